package tpb.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gets one run's requests answered: on the caller's thread, on several others, or by someone
 * elsewhere. It records each answer as it arrives, and knows why the run ends.
 */
final class Calls {
  private final Problem problem;
  private final RunSettings settings;
  private final Progress.Task progress;
  private final List<Evaluation> evaluations;
  private final @Nullable ExecutorService pool;
  private int paid;
  private int failures;

  /** Stored failures do not count toward giving up: their cause may have been mended since. */
  private int newFailures;

  private boolean anySuccess;
  private int running;
  private boolean abandoned;
  private @Nullable StopReason stopReason;
  private @Nullable Throwable error;

  Calls(Problem problem, RunSettings settings, List<Evaluation> known, Progress.Task progress) {
    this.problem = problem;
    this.settings = settings;
    this.progress = progress;
    evaluations = new ArrayList<>();
    known.forEach(this::count);
    running = settings.pending().size();
    pool =
        settings.parallel() > 1 && settings.elsewhere() == null
            ? Executors.newFixedThreadPool(settings.parallel(), Calls::daemon)
            : null;
    progress.resumeAt(paid);
  }

  /** Waits for room, then begins an evaluation. */
  void start(Request request, String phase) {
    synchronized (this) {
      awaitRoom();
      requireGoingOn();
      if (!anySuccess && newFailures >= settings.failureLimit(problem.dimension())) {
        throw end(StopReason.ALL_FAILED);
      }
      running++;
    }
    BiConsumer<double[], String> elsewhere = settings.elsewhere();
    if (elsewhere != null) {
      elsewhere.accept(request.design.clone(), phase);
    } else if (pool != null) {
      pool.execute(() -> call(request, phase));
    } else {
      call(request, phase);
    }
  }

  synchronized void awaitRoom() {
    await(() -> running < settings.parallel());
  }

  synchronized void await(BooleanSupplier condition) {
    while (stopReason == null && !condition.getAsBoolean()) {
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
    if (stopReason != null) {
      throw new RunEnded();
    }
  }

  synchronized boolean goesOn() {
    return stopReason == null;
  }

  synchronized void requireGoingOn() {
    if (stopReason != null || Thread.currentThread().isInterrupted()) {
      throw end(StopReason.INTERRUPTED);
    }
  }

  /** The first reason counts. */
  synchronized void stop(StopReason reason) {
    stopReason = stopReason == null ? reason : stopReason;
    notifyAll();
  }

  RunEnded end(StopReason reason) {
    stop(reason);
    return new RunEnded();
  }

  synchronized void fail(Throwable cause) {
    error = error == null ? cause : error;
    stop(StopReason.ERROR);
  }

  /** Lets running evaluations finish. One interrupt breaks them off; a second stops the waiting. */
  void drain() {
    if (pool == null) {
      return;
    }
    pool.shutdown();
    int interrupts = 0;
    while (interrupts < 2 && !pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupts++;
        pool.shutdownNow();
      }
    }
    synchronized (this) {
      abandoned = true;
      if (interrupts > 0) {
        stopReason = StopReason.INTERRUPTED;
        Thread.currentThread().interrupt();
      }
    }
  }

  synchronized List<Evaluation> evaluations() {
    return List.copyOf(evaluations);
  }

  synchronized Ending ending() {
    boolean waiting =
        settings.elsewhere() != null && running > 0 && stopReason != StopReason.INTERRUPTED;
    return Ending.of(
        waiting ? StopReason.WAITING : stopReason, error, evaluations, settings.budget());
  }

  synchronized @Nullable Throwable error() {
    return error;
  }

  private void call(Request request, String phase) {
    try {
      record(request, ObjectiveCall.make(problem, request.design), phase);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop(StopReason.INTERRUPTED);
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private synchronized void record(Request request, ObjectiveCall call, String phase) {
    if (abandoned) {
      return;
    }
    Evaluation evaluation = call.evaluation().withPlace(paid + 1, phase);
    count(evaluation);
    newFailures += evaluation.succeeded() ? 0 : 1;
    settings.listeners().forEach(listener -> listener.evaluated(evaluation));
    progress.update(paid, failures == 0 ? "" : failures + " failed");
    // After a success the declaration is known to be right, and a short answer is a mishap.
    if (call.wrongCount() && !anySuccess) {
      throw new IllegalArgumentException(evaluation.failure().orElseThrow());
    }
    request.answer = evaluation;
    running--;
    notifyAll();
  }

  private void count(Evaluation evaluation) {
    evaluations.add(evaluation);
    anySuccess |= evaluation.succeeded();
    paid = evaluation.number();
    failures += paid > 0 && !evaluation.succeeded() ? 1 : 0;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tpb-evaluation");
    thread.setDaemon(true);
    return thread;
  }
}
