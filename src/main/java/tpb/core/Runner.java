package tpb.core;

import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.history.History;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.running.EvaluationExecutor;
import tpb.core.internal.running.EvaluationExecutor.Halt;
import tpb.core.internal.running.ReplayCache;
import tpb.core.internal.running.RunEnded;

/**
 * One run, from its settings to its result. A resumed run first replays the search over the stored
 * answers. If the optimizer then asks for something else, as it does after a change of seed or
 * budget, the search restarts with all the stored answers as its data.
 */
final class Runner {
  private final Optimizer optimizer;
  private final Problem problem;
  private final RunSettings settings;
  private final History history;
  private final Progress.Task progress;
  private final EvaluationExecutor executor;
  private long failures;

  private Runner(
      Optimizer optimizer,
      Problem problem,
      RunSettings settings,
      History history,
      Progress.Task progress) {
    this.optimizer = optimizer;
    this.problem = problem;
    this.settings = settings;
    this.history = history;
    this.progress = progress;
    failures = history.paid().stream().filter(trial -> !trial.succeeded()).count();
    executor =
        new EvaluationExecutor(
            history,
            settings.parallel(),
            settings.failureLimit(optimizer.defaultFailureLimit(problem.dimension())),
            (design, number) -> ObjectiveCall.make(problem, design, number),
            settings.handOver(),
            this::report);
  }

  static Result run(Optimizer optimizer, Problem problem, RunSettings settings) {
    History history = settings.history(problem);
    try (Progress.Task progress = settings.progress().start(optimizer.name(), settings.budget())) {
      progress.resumeAt(history.paid().size());
      return new Runner(optimizer, problem, settings, history, progress).run();
    }
  }

  @SuppressWarnings("deprecation")
  private Result run() {
    int stored = history.paid().size();
    Evaluator evaluator = evaluator(settings.visibleFromStart(), false);
    attempt(evaluator::search);
    if (evaluator.cache().withholdsTrials() && executor.isRunning()) {
      evaluator = evaluator(stored, true);
      attempt(() -> settings.listeners().forEach(listener -> listener.startedAfresh(stored)));
      attempt(evaluator::search);
    }
    Halt halt = executor.close();
    evaluator.cache().showRest(history);
    Throwable error = executor.error();
    Result result =
        new Result(
            problem,
            optimizer.name(),
            settings,
            history.finished(),
            Ending.of(problem.definition(), halt, error, history, settings.budget()),
            evaluator.proposal(),
            evaluator.surrogate());
    settings.progress().finished(result);
    if (error != null) {
      throw new RunException(result, error);
    }
    return result;
  }

  private Evaluator evaluator(int visible, boolean pendingVisible) {
    ProblemDefinition definition = problem.definition();
    ReplayCache<Observation> cache =
        new ReplayCache<>(
            history, visible, pendingVisible, trial -> new Observation(definition, trial));
    return new Evaluator(optimizer, definition, settings, cache, executor);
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

  private void report(TrialRecord trial) {
    failures += trial.succeeded() ? 0 : 1;
    settings.listeners().forEach(listener -> listener.evaluated(Evaluation.of(problem, trial)));
    progress.update(trial.number(), failures == 0 ? "" : failures + " failed");
  }
}
