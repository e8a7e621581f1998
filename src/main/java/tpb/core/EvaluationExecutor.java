package tpb.core;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.lang3.Validate;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.StoppableThread;
import tpb.core.RunSettings.RunOptions;
import tpb.core.internal.running.RunEnded;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/**
 * Gets the trials of one run evaluated: on the caller's thread, on a pool of threads, or by someone
 * elsewhere. It adds each outcome to the history as it arrives, and knows why the run must end.
 * Once it must, every method that an optimizer's request reaches throws {@link RunEnded}.
 */
final class EvaluationExecutor {
  private static final ThreadFactory THREADS =
      BasicThreadFactory.builder().namingPattern("tpb-evaluation").daemon().build();

  private final RunState run;
  private final RunOptions options;
  private final History history;
  private final Thread caller = Thread.currentThread();
  private final Progress.Task progress;
  private final @Nullable ExecutorService pool;

  /** Stored failures do not count toward giving up, since their cause may have been mended. */
  private int failuresLeft;

  private long failures;
  private boolean anyAnswer;

  /** Answers at a cheap level do not show that the true one works. */
  private boolean anyTrueAnswer;

  private boolean closed;
  private @Nullable StopReason halt;
  private @Nullable Throwable error;

  /** Takes how many evaluations may fail before the first success. */
  EvaluationExecutor(RunState run, int failureLimit, Progress.Task progress) {
    this.run = run;
    this.progress = progress;
    options = run.options();
    history = run.history();
    failuresLeft = failureLimit;
    failures = history.paid().stream().filter(TrialRecord::failed).count();
    anyAnswer = history.hasAnswer();
    anyTrueAnswer = anyAnswer && !run.trueTrials().stream().allMatch(TrialRecord::failed);
    boolean threaded = options.parallel > 1 && options.handOver == null;
    pool = threaded ? Executors.newFixedThreadPool(options.parallel, THREADS) : null;
  }

  /** Waits for room, and begins to evaluate a pending trial. The receiver gets the finished one. */
  void start(TrialRecord trial, Consumer<TrialRecord> receiver) {
    Runnable evaluation;
    synchronized (this) {
      awaitRoom();
      requireRunning();
      if (!anyTrueAnswer && failuresLeft <= 0) {
        throw end(StopReason.OPTIMIZER_FINISHED);
      }
      int id = history.addPending(trial);
      int number = history.committed();
      evaluation = () -> evaluate(id, number, trial.x(), receiver);
      tellKeeper();
    }
    if (options.handOver != null) {
      options.handOver.accept(trial);
    } else if (pool != null) {
      pool.execute(evaluation);
    } else {
      evaluation.run();
    }
  }

  /** Waits until fewer evaluations are under way than may be. */
  void awaitRoom() {
    await(() -> history.pending().size() < options.parallel);
  }

  /** Waits for a condition that only an answer can bring about. */
  synchronized void await(BooleanSupplier condition) {
    while (isRunning() && !condition.getAsBoolean()) {
      if (pool == null) {
        throw end(StopReason.WAITING);
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw end(StopReason.INTERRUPTED);
      }
    }
    if (!isRunning()) {
      throw new RunEnded();
    }
  }

  /** Returns whether further evaluations may start. */
  synchronized boolean isRunning() {
    return halt == null;
  }

  /** Ends the search if the run has halted or the thread is interrupted. */
  void requireRunning() {
    if (!isRunning() || Thread.currentThread().isInterrupted()) {
      throw end(StopReason.INTERRUPTED);
    }
  }

  /** Halts the run, and returns the error to throw. Of several reasons, the first one counts. */
  synchronized RunEnded end(StopReason reason) {
    halt = halt == null ? reason : halt;
    notifyAll();
    return new RunEnded();
  }

  /** Halts the run because of an exception that is not a failed evaluation. */
  synchronized void fail(Throwable cause) {
    error = error == null ? cause : error;
    end(StopReason.ERROR);
  }

  /** Returns the first exception that halted the run, if any. */
  synchronized @Nullable Throwable error() {
    return error;
  }

  void stopIfLittleToGain() {
    if (options.stopWhen > 0
        && run.snapshot().outlook().filter(gain -> gain.isBelow(options.stopWhen)).isPresent()) {
      end(StopReason.LITTLE_TO_GAIN);
    }
  }

  /**
   * Lets running evaluations finish, and returns why the run ended. The history does not change
   * afterwards. A first interrupt is passed on to the evaluations, and a second ends the waiting.
   */
  StopReason close() {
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
      options.keeper.underWay(List.of());
      boolean elsewhere = options.handOver != null && !history.pending().isEmpty();
      if (interrupts > 0) {
        halt = StopReason.INTERRUPTED;
        Thread.currentThread().interrupt();
      } else if (elsewhere && halt != StopReason.INTERRUPTED) {
        halt = StopReason.WAITING;
      } else if (halt == null) {
        halt = StopReason.OPTIMIZER_FINISHED;
      }
      return halt;
    }
  }

  private void evaluate(int id, int number, double[] design, Consumer<TrialRecord> receiver) {
    try {
      record(id, ObjectiveCall.make(run.problem(), design, number, progress::threw), receiver);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      end(StopReason.INTERRUPTED);
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private synchronized void record(int id, ObjectiveCall call, Consumer<TrialRecord> receiver) {
    if (closed) {
      return;
    }
    TrialRecord trial = history.finish(id, call.trial());
    history.stopAwaiting(id); // A function gives no further value later.
    boolean isTruth = run.problem().definition().isTruth(trial.x());
    boolean isFirstAnswer = !anyAnswer;
    anyAnswer |= !trial.failed();
    anyTrueAnswer |= !trial.failed() && isTruth;
    if (trial.failed()) {
      failures++;
      failuresLeft -= isTruth || !anyAnswer ? 1 : 0;
    }
    try {
      Evaluation evaluation = Evaluation.of(run.problem(), trial);
      options.listeners.forEach(listener -> listener.evaluated(evaluation));
      progress.evaluated(evaluation);
      // A function that catches the InterruptedException clears the flag by which a run stops.
      if (caller instanceof StoppableThread cell
          && cell.wasStopped()
          && !Thread.currentThread().isInterrupted()) {
        cell.warnOfCaughtInterrupt(trial.number());
        Thread.currentThread().interrupt();
      }
      boolean equalCosts = run.problem().definition().levelCosts().isEmpty();
      long done = equalCosts ? trial.number() : (long) run.spent();
      progress.update(done, failures == 0 ? "" : failures + " failed");
      stopIfLittleToGain();
      tellKeeper();
      // Before any success, a wrong count means that the problem is declared wrongly.
      Validate.isTrue(anyAnswer || !call.wrongCount(), "%s", trial.failure());
      if (isFirstAnswer && trial.isPartial()) {
        List<String> keys = trial.misspeltKeys(run.problem().definition());
        Validate.isTrue(keys.isEmpty(), "The answer has %s, but %s", keys, trial.failure());
      }
      receiver.accept(trial);
      notifyAll();
    } catch (RuntimeException | Error e) {
      // The run halts before the lock is released, so that the freed place is not filled again.
      fail(e);
    }
  }

  private void tellKeeper() {
    options.keeper.underWay(options.handOver == null ? history.pending().values() : List.of());
  }
}
