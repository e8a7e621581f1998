package tpb.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While open, turns Ctrl-C into an interrupt and holds the exit until the results are saved. */
final class CtrlC implements AutoCloseable {
  private static final long LONGEST_WAIT_SECONDS = 30;

  private final CountDownLatch saved = new CountDownLatch(1);
  private final Thread worker = Thread.currentThread();
  private final Thread hook = new Thread(this::interruptAndWait);
  private final Duration grace;

  CtrlC() {
    this(Duration.ZERO);
  }

  /** Takes how much longer to wait, for a program that is given time to end. */
  CtrlC(Duration grace) {
    this.grace = grace;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void interruptAndWait() {
    worker.interrupt();
    try {
      saved.await(LONGEST_WAIT_SECONDS + grace.toSeconds(), TimeUnit.SECONDS);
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
      // Ctrl-C was pressed, so the hook is running; the count-down above lets it end.
    }
  }
}
