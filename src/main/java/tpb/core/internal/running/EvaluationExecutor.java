package tpb.core.internal.running;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/**
 * Gets the trials of one run evaluated: on the caller's thread, on a pool of threads, or by someone
 * elsewhere. It adds each outcome to the history as it arrives, and knows why the run must end.
 * Once it must, every method that an optimizer's request reaches throws {@link RunEnded}.
 */
public final class EvaluationExecutor {
  /** Why no further evaluation may start. */
  public enum Halt {
    /** The budget is spent, too many evaluations failed, or the optimizer has returned. */
    DONE,
    /** The optimizer only asks for designs that are known. */
    NO_NEW_POINTS,
    /** An answer from elsewhere is needed. */
    WAITING,
    /** A thread was interrupted. */
    INTERRUPTED
  }

  /** Evaluates one design, on whichever thread calls it. */
  @FunctionalInterface
  public interface Evaluate {
    /** Returns the finished trial. A failed evaluation is an outcome, not an exception. */
    Outcome at(double[] design, int number) throws InterruptedException;
  }

  /**
   * What one call of the function gave.
   *
   * @param wrongCount whether it failed by returning too few or too many values
   */
  public record Outcome(TrialRecord trial, boolean wrongCount) {}

  private final History history;
  private final int parallel;
  private final int failureLimit;
  private final Evaluate function;
  private final @Nullable Consumer<TrialRecord> handOver;
  private final Consumer<TrialRecord> listener;
  private final RunKeeper keeper;
  private final @Nullable ExecutorService pool;

  /** Stored failures do not count toward giving up, since their cause may have been mended. */
  private int newFailures;

  private boolean anySuccess;
  private boolean closed;
  private @Nullable Halt halt;
  private @Nullable Throwable error;

  /**
   * Prepares a run that adds to this history.
   *
   * @param failureLimit how many evaluations may fail before the first success
   * @param handOver if not null, it receives each pending trial and the function is never called
   * @param listener receives each finished trial before the optimizer does, one at a time
   */
  public EvaluationExecutor(
      History history,
      int parallel,
      int failureLimit,
      Evaluate function,
      @Nullable Consumer<TrialRecord> handOver,
      Consumer<TrialRecord> listener,
      RunKeeper keeper) {
    this.history = history;
    this.parallel = parallel;
    this.failureLimit = failureLimit;
    this.function = function;
    this.handOver = handOver;
    this.listener = listener;
    this.keeper = keeper;
    anySuccess = history.hasAnswer();
    pool =
        parallel > 1 && handOver == null
            ? Executors.newFixedThreadPool(parallel, EvaluationExecutor::daemon)
            : null;
  }

  /** Waits until there is room for another evaluation, and begins it. */
  public void start(Request request) {
    int id;
    int number;
    synchronized (this) {
      awaitRoom();
      requireRunning();
      if (!anySuccess && newFailures >= failureLimit) {
        throw end(Halt.DONE);
      }
      id = history.addPending(request.trial);
      number = history.committed();
      tellKeeper();
    }
    if (handOver != null) {
      handOver.accept(request.trial);
    } else if (pool != null) {
      pool.execute(() -> evaluate(id, number, request));
    } else {
      evaluate(id, number, request);
    }
  }

  /** Waits until fewer evaluations are under way than may be. */
  public void awaitRoom() {
    await(() -> history.pending().size() < parallel);
  }

  /** Waits for a condition that only an answer can bring about. */
  public synchronized void await(BooleanSupplier condition) {
    while (isRunning() && !condition.getAsBoolean()) {
      if (pool == null) {
        throw end(Halt.WAITING);
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw end(Halt.INTERRUPTED);
      }
    }
    if (!isRunning()) {
      throw new RunEnded();
    }
  }

  /** Returns whether further evaluations may start. */
  public synchronized boolean isRunning() {
    return halt == null;
  }

  /** Ends the search if the run has halted or the thread is interrupted. */
  public void requireRunning() {
    if (!isRunning() || Thread.currentThread().isInterrupted()) {
      throw end(Halt.INTERRUPTED);
    }
  }

  /** Halts the run, and returns the error to throw. Of several reasons, the first one counts. */
  public RunEnded end(Halt reason) {
    stop(reason);
    return new RunEnded();
  }

  /** Halts the run because of an exception that is not a failed evaluation. */
  public synchronized void fail(Throwable cause) {
    error = error == null ? cause : error;
    stop(Halt.DONE);
  }

  /** Returns the first exception that halted the run, if any. */
  public synchronized @Nullable Throwable error() {
    return error;
  }

  /**
   * Lets running evaluations finish, and returns why the run ended. The history does not change
   * afterwards. A first interrupt is passed on to the evaluations, and a second ends the waiting.
   */
  public Halt close() {
    int interrupts = 0;
    while (pool != null && interrupts < 2 && !pool.isTerminated()) {
      try {
        pool.shutdown();
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupts++;
        pool.shutdownNow();
      }
    }
    synchronized (this) {
      closed = true;
      keeper.underWay(List.of());
      if (interrupts > 0) {
        halt = Halt.INTERRUPTED;
        Thread.currentThread().interrupt();
      } else if (halt != Halt.INTERRUPTED && handOver != null && !history.pending().isEmpty()) {
        halt = Halt.WAITING;
      }
      return stop(Halt.DONE);
    }
  }

  private synchronized Halt stop(Halt reason) {
    halt = halt == null ? reason : halt;
    notifyAll();
    return halt;
  }

  private void evaluate(int id, int number, Request request) {
    try {
      record(id, request, function.at(request.trial.x(), number));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop(Halt.INTERRUPTED);
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private synchronized void record(int id, Request request, Outcome outcome) {
    if (closed) {
      return;
    }
    TrialRecord trial = history.finish(id, outcome.trial());
    anySuccess |= !trial.failed();
    newFailures += trial.failed() ? 1 : 0;
    try {
      listener.accept(trial);
      tellKeeper();
      // Before any success, a wrong count means that the problem is declared wrongly.
      if (outcome.wrongCount() && !anySuccess) {
        throw new IllegalArgumentException(trial.failure());
      }
      request.trial = trial;
      notifyAll();
    } catch (RuntimeException | Error e) {
      // The run halts before the lock is released, so that the freed place is not filled again.
      fail(e);
    }
  }

  private void tellKeeper() {
    keeper.underWay(handOver == null ? history.pending().values() : List.of());
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tpb-evaluation");
    thread.setDaemon(true);
    return thread;
  }
}
