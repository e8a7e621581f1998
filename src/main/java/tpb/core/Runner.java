package tpb.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tpb.core.RunSettings.RunOptions;
import tpb.core.internal.running.Checkpoint;
import tpb.core.internal.running.EvaluationExecutor;
import tpb.core.internal.running.EvaluationExecutor.Halt;
import tpb.core.internal.running.ReplayCache;
import tpb.core.internal.running.RunEnded;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;
import tpb.space.internal.VariableKind;

/**
 * One run, from its settings to its result. A resumed run first replays the search over the stored
 * answers, from its latest checkpoint if it has one. If the optimizer then asks for something else,
 * as it does after a change of seed or budget, the search restarts with all the stored answers as
 * its data.
 */
final class Runner {
  /**
   * A checkpoint that does not fit shows that the settings or the data have changed, so a replay
   * would probably go astray. It is not tried over more steps than this.
   */
  private static final int LONGEST_DOUBTFUL_REPLAY = 50;

  /** A design that lies more widths of the box outside it would only distort a model's scales. */
  private static final double FARTHEST_SHOWN = 20;

  private final Optimizer optimizer;
  private final Problem problem;
  private final RunOptions options;
  private final History history;
  private final Progress.Task progress;
  private final EvaluationExecutor executor;
  private long failures;
  private boolean littleToGain;

  private Runner(
      Optimizer optimizer,
      Problem problem,
      RunOptions options,
      History history,
      Progress.Task progress) {
    this.optimizer = optimizer;
    this.problem = problem;
    this.options = options;
    this.history = history;
    this.progress = progress;
    failures = history.paid().stream().filter(TrialRecord::failed).count();
    executor =
        new EvaluationExecutor(
            history,
            options.parallel,
            options.failureLimit > 0
                ? options.failureLimit
                : optimizer.defaultFailureLimit(problem.dimension(), options.budget),
            (design, number) -> ObjectiveCall.make(problem, design, number, progress::threw),
            options.handOver,
            this::report,
            options.keeper);
  }

  static Result run(Optimizer optimizer, Problem problem, RunSettings settings) {
    History history = settings.history(problem);
    RunOptions options = settings.options;
    try (Progress.Task progress = options.progress.start(optimizer.name(), options.budget)) {
      history.finished().forEach(trial -> progress.evaluated(Evaluation.of(problem, trial)));
      progress.resumeAt((long) History.cost(problem.definition(), history.paid()));
      return new Runner(optimizer, problem, options, history, progress).run();
    }
  }

  @SuppressWarnings("deprecation")
  private Result run() {
    int stored = history.paid().size();
    Evaluator evaluator = resumed();
    attempt(this::stopIfLittleToGain);
    if (evaluator != null) {
      attempt(evaluator::search);
    }
    if (evaluator == null || (evaluator.cache.withholdsTrials() && executor.isRunning())) {
      options.keeper.keep(null);
      evaluator = evaluator(stored, true);
      attempt(() -> options.listeners.forEach(listener -> listener.startedAfresh(stored)));
      attempt(evaluator::search);
    }
    Halt halt = executor.close();
    evaluator.cache.showRest(history);
    Throwable error = executor.error();
    Ending ending = Ending.of(problem.definition(), halt, error, history, options.budget);
    boolean early = littleToGain && ending.reason() == StopReason.OPTIMIZER_FINISHED;
    Result result =
        new Result(
            problem,
            optimizer.name(),
            options,
            history.finished(),
            history.related(),
            early ? Ending.littleToGain(options.stopWhen, history) : ending,
            evaluator.proposal,
            evaluator.surrogate);
    options.progress.finished(result);
    if (error != null) {
      throw new RunException(result, error);
    }
    return result;
  }

  /** Returns the evaluator for a replay, at the checkpoint if that fits; or null to restart. */
  private @Nullable Evaluator resumed() {
    int visible = options.visibleFromStart;
    Checkpoint checkpoint = options.keeper.checkpoint();
    Evaluator evaluator = evaluator(visible, false);
    if (checkpoint == null || evaluator.restore(checkpoint)) {
      return evaluator;
    }
    return history.paid().size() - visible > LONGEST_DOUBTFUL_REPLAY
        ? null
        : evaluator(visible, false);
  }

  /** After a study's problem has changed, the optimizer may have no use for some of its designs. */
  private boolean canShow(double[] design) {
    List<Domain> variables = problem.definition().space().domains();
    for (int j = 0; j < design.length; j++) {
      Domain variable = variables.get(j);
      boolean extrapolates =
          optimizer.supports(Feature.OUTSIDE_DATA) && (design[j] > 0 || !variable.logarithmic());
      double reach = extrapolates ? FARTHEST_SHOWN * (variable.upper() - variable.lower()) : 0;
      boolean usable =
          variable.kind() == VariableKind.LEVELS
              ? variable.contains(design[j])
              : design[j] >= variable.lower() - reach && design[j] <= variable.upper() + reach;
      if (!usable && !(variable.isFidelity() && extrapolates)) {
        return false;
      }
    }
    return true;
  }

  private Evaluator evaluator(int visible, boolean pendingVisible) {
    ProblemDefinition definition = problem.definition();
    ReplayCache<Observation> cache =
        new ReplayCache<>(
            history,
            visible,
            pendingVisible,
            this::canShow,
            definition::cost,
            trial -> new Observation(definition, trial));
    return new Evaluator(optimizer, definition, options, cache, executor);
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
    failures += trial.failed() ? 1 : 0;
    Evaluation evaluation = Evaluation.of(problem, trial);
    options.listeners.forEach(listener -> listener.evaluated(evaluation));
    progress.evaluated(evaluation);
    long done =
        problem.definition().levelCosts().isEmpty()
            ? trial.number()
            : (long) History.cost(problem.definition(), history.paid());
    progress.update(done, failures == 0 ? "" : failures + " failed");
    stopIfLittleToGain();
  }

  private void stopIfLittleToGain() {
    if (options.stopWhen > 0
        && Result.of(problem, optimizer.name(), RunSettings.budget(options.budget), history)
            .outlook()
            .filter(outlook -> outlook.isBelow(options.stopWhen))
            .isPresent()) {
      littleToGain = true;
      executor.end(Halt.DONE);
    }
  }
}
