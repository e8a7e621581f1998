package tpb.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import tpb.problems.ExternalProgram;
import tpb.study.Study;

/**
 * While open, turns Ctrl-C, TERM or HUP into an interrupt and holds the exit until the results are
 * saved.
 */
final class CtrlC implements AutoCloseable {
  private static final long LONGEST_WAIT_SECONDS = 30;

  private final CountDownLatch saved = new CountDownLatch(1);
  private final Thread worker = Thread.currentThread();
  private final Thread hook = new Thread(this::interruptAndWait);
  private final Duration grace;

  CtrlC() {
    this(Duration.ZERO);
  }

  /** Waits longer for a study whose program is given time to end. */
  CtrlC(Study study) {
    this(
        study.problem().function() instanceof ExternalProgram program
            ? program.simulator().grace()
            : Duration.ZERO);
  }

  private CtrlC(Duration grace) {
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
