package tpb.notebook.internal.kernel;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import tpb.common.internal.StoppableThread;
import tpb.notebook.internal.KernelBridge;

/**
 * Runs each statement of a cell on a thread of its own, in place of IJava's pool. The Stop button
 * only cancels a task, whose code may go on; this class knows whether it does. It also keeps what a
 * cell threw, of which JShell passes on neither the cause nor the right lines.
 */
final class CellThreads extends ThreadPoolExecutor {
  private volatile CellThread latest = new CellThread(new FutureTask<>(() -> ""));

  private static final class CellThread extends Thread implements StoppableThread {
    private final FutureTask<?> task;

    CellThread(FutureTask<?> task) {
      super(task, "tpb-cell");
      this.task = task;
    }

    @Override
    public boolean wasStopped() {
      return task.isCancelled();
    }

    @Override
    public void warnOfCaughtInterrupt(int evaluation) {
      String text =
          "Your function caught the interrupt in evaluation %s. Check that its values are complete.";
      KernelBridge.running().ifPresent(kernel -> kernel.warn(text.formatted(evaluation)));
    }
  }

  CellThreads() {
    super(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
  }

  @Override
  public <T> Future<T> submit(Callable<T> code) {
    FutureTask<T> task = new FutureTask<>(code);
    latest = new CellThread(task);
    latest.start();
    return task;
  }

  /** Returns what the latest statement threw. */
  Optional<Throwable> thrown() {
    try {
      latest.task.get(0, TimeUnit.SECONDS);
      return Optional.empty();
    } catch (Exception e) {
      // JShell calls a statement by reflection, which wraps what it throws.
      return Optional.ofNullable(e.getCause()).map(Throwable::getCause);
    }
  }

  /** Makes every thread so far one of an earlier cell. */
  void beginCell() {
    latest = new CellThread(new FutureTask<>(() -> ""));
  }

  /**
   * Returns whether the calling thread belongs to an earlier cell that was stopped, or runs a
   * function that a check has given up on and interrupted.
   */
  boolean callerIsAbandoned() {
    return Thread.currentThread() instanceof CellThread own
        ? own != latest && own.wasStopped()
        : Thread.currentThread().isInterrupted();
  }

  /** Waits for the code of a stopped cell to end, and returns whether it did in that time. */
  boolean awaitStopped(long millis) {
    try {
      latest.join(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !latest.isAlive();
  }
}
