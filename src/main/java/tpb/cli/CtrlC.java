package tpb.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While open, turns Ctrl-C into an interrupt and holds the exit until the results are saved. */
final class CtrlC implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 30;

  private final CountDownLatch saved = new CountDownLatch(1);
  private final Thread hook;

  CtrlC() {
    Thread worker = Thread.currentThread();
    hook = new Thread(() -> interruptAndWait(worker));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void interruptAndWait(Thread worker) {
    worker.interrupt();
    try {
      saved.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    saved.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running, and ends now.
    }
  }
}
