package tpb.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.Text;

/** Why a run ended, by name and in words. */
record Ending(StopReason reason, String message) {
  /**
   * Sums a run up.
   *
   * @param forced why the evaluator ended the search; null if the optimizer returned by itself
   */
  static Ending of(
      @Nullable StopReason forced,
      @Nullable Throwable error,
      List<Evaluation> evaluations,
      int budget) {
    long spent = evaluations.stream().filter(e -> e.number() > 0).count();
    String after = " after " + spent + " of " + Text.count(budget, "evaluation");
    if (error != null) {
      return new Ending(StopReason.ERROR, "Stopped" + after + " by " + Text.reason(error));
    }
    if (forced == StopReason.INTERRUPTED) {
      return new Ending(forced, "Interrupted" + after);
    }
    if (forced == StopReason.WAITING) {
      return new Ending(forced, "Open" + after);
    }
    if (!evaluations.isEmpty() && evaluations.stream().noneMatch(Evaluation::succeeded)) {
      String cause = evaluations.get(evaluations.size() - 1).failure().orElseThrow();
      return new Ending(
          StopReason.ALL_FAILED, "Stopped" + after + ", as all failed. The last cause: " + cause);
    }
    if (spent == budget) {
      return new Ending(
          StopReason.BUDGET_SPENT, "Spent the budget of " + Text.count(budget, "evaluation"));
    }
    return forced == StopReason.NO_NEW_POINTS
        ? new Ending(forced, "Found no new point to evaluate" + after)
        : new Ending(StopReason.OPTIMIZER_FINISHED, "The optimizer finished" + after);
  }
}
