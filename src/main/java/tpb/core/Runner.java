package tpb.core;

import org.jspecify.annotations.Nullable;
import tpb.core.RunSettings.RunOptions;
import tpb.core.internal.running.Checkpoint;
import tpb.core.internal.running.RunEnded;

/**
 * Takes one run from its settings to its result. A resumed run first replays the search over the
 * stored answers, from its latest checkpoint if it has one. If the optimizer then asks for
 * something else, as it does after a change of seed or budget, the search restarts with all the
 * stored answers as its data.
 */
record Runner(Optimizer optimizer, RunState run, EvaluationExecutor executor) {
  /**
   * A checkpoint that does not fit shows that the settings or the data have changed, so a replay
   * would probably go astray. It is not tried over more steps than this.
   */
  private static final int LONGEST_DOUBTFUL_REPLAY = 50;

  static Result run(Optimizer optimizer, RunState run) {
    RunOptions options = run.options();
    int failureLimit =
        options.failureLimit > 0
            ? options.failureLimit
            : optimizer.defaultFailureLimit(run.problem().dimension(), options.budget);
    try (Progress.Task progress = options.progress.get().start(optimizer.name(), options.budget)) {
      run.history().finished().forEach(t -> progress.evaluated(Evaluation.of(run.problem(), t)));
      progress.resumeAt((long) run.spent());
      var executor = new EvaluationExecutor(run, failureLimit, progress);
      Evaluator evaluator = new Runner(optimizer, run, executor).search();
      StopReason halt = executor.close();
      evaluator.requests.showRest();
      Throwable error = executor.error();
      Result result = run.result(halt, error, evaluator.proposal, evaluator.surrogate);
      options.progress.get().finished(result);
      if (error != null) {
        throw new RunException(result, error);
      }
      return result;
    }
  }

  /** Searches to the end, and returns the evaluator that got there. */
  @SuppressWarnings("deprecation")
  private Evaluator search() {
    int stored = run.history().paid().size();
    Evaluator evaluator = forReplay();
    attempt(executor::stopIfLittleToGain);
    if (evaluator != null) {
      attempt(evaluator::search);
    }
    if (evaluator == null || (evaluator.requests.withholdsTrials() && executor.isRunning())) {
      run.options().keeper.keep(null);
      evaluator = new Evaluator(optimizer, run, executor, true);
      attempt(() -> run.options().listeners.forEach(listener -> listener.startedAfresh(stored)));
      attempt(evaluator::search);
    }
    return evaluator;
  }

  /** Returns the evaluator for a replay, at the checkpoint if that fits; or null to restart. */
  private @Nullable Evaluator forReplay() {
    Checkpoint checkpoint = run.options().keeper.checkpoint();
    Evaluator evaluator = new Evaluator(optimizer, run, executor, false);
    if (checkpoint == null || evaluator.restore(checkpoint)) {
      return evaluator;
    }
    int steps = run.history().paid().size() - run.options().visibleFromStart;
    return steps > LONGEST_DOUBTFUL_REPLAY ? null : new Evaluator(optimizer, run, executor, false);
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (RunEnded expected) {
      // This is how a search normally ends. The executor holds the reason.
    } catch (RuntimeException | Error e) {
      if (executor.isRunning()) {
        executor.fail(e);
      }
    }
  }
}
