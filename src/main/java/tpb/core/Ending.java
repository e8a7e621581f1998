package tpb.core;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;
import tpb.core.internal.running.EvaluationExecutor.Halt;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.SearchSpace;

/** Why a run ended, by name and in words. */
record Ending(StopReason reason, String message) {
  static Ending of(
      ProblemDefinition problem,
      Halt halt,
      @Nullable Throwable error,
      History history,
      int budget) {
    List<TrialRecord> trials = history.finished();
    double spent = History.cost(problem, history.paid());
    String after =
        " after "
            + (spent == Math.rint(spent) ? String.valueOf((int) spent) : Text.number(spent))
            + " of "
            + Text.count(budget, "evaluation");
    if (error != null) {
      return new Ending(StopReason.ERROR, "Stopped" + after + " by " + Text.reason(error));
    }
    if (halt == Halt.INTERRUPTED) {
      return new Ending(StopReason.INTERRUPTED, "Interrupted" + after);
    }
    if (halt == Halt.WAITING) {
      return new Ending(StopReason.WAITING, "Open" + after);
    }
    if (!trials.isEmpty() && trials.stream().allMatch(TrialRecord::failed)) {
      String cause = trials.get(trials.size() - 1).failure();
      return new Ending(
          StopReason.ALL_FAILED, "Stopped" + after + ", as all failed. The last cause: " + cause);
    }
    if (isExhausted(problem, trials)) {
      return new Ending(
          StopReason.SPACE_EXHAUSTED, "Evaluated every design that exists, and stopped" + after);
    }
    if (spent > budget - 1) {
      return new Ending(
          StopReason.BUDGET_SPENT, "Spent the budget of " + Text.count(budget, "evaluation"));
    }
    return halt == Halt.NO_NEW_POINTS
        ? new Ending(StopReason.NO_NEW_POINTS, "Found no new point to evaluate" + after)
        : new Ending(StopReason.OPTIMIZER_FINISHED, "The optimizer finished" + after);
  }

  static Ending littleToGain(double share, History history) {
    return new Ending(
        StopReason.LITTLE_TO_GAIN,
        "Stopped after %s, as doubling the run would add less than %s%% to the hypervolume"
            .formatted(Text.count(history.paid().size(), "evaluation"), Text.number(100 * share)));
  }

  /** Describes a study that is only looked at: it is open while it has something left to do. */
  static Ending ofStudy(ProblemDefinition problem, History history, int budget) {
    boolean over =
        (problem.space().bounds().dimension() == 0 && !history.paid().isEmpty())
            || isExhausted(problem, history.finished());
    Halt halt =
        over
            ? Halt.NO_NEW_POINTS
            : History.cost(problem, history.paid()) <= budget - 1 ? Halt.WAITING : Halt.DONE;
    return of(problem, halt, null, history, budget);
  }

  /** A noisy problem is never exhausted, since a replicate still tells something new. */
  private static boolean isExhausted(ProblemDefinition problem, List<TrialRecord> trials) {
    SearchSpace space = problem.space();
    if (problem.isNoisy() || space.bounds().dimension() == 0) {
      return false;
    }
    return space
        .all(trials.size())
        .filter(
            all ->
                trials.stream()
                    .map(trial -> new PointKey(trial.x()))
                    .collect(Collectors.toSet())
                    .containsAll(all.stream().map(x -> new PointKey(space.decode(x))).toList()))
        .isPresent();
  }
}
