package tpb.core;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.ModelProposal;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;
import tpb.core.RunSettings.RunOptions;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.SearchSpace;

/**
 * A run as it stands: what was asked for, and the history that grows while it goes on.
 *
 * @param optimizer the name that its result reports
 */
record RunState(Problem problem, String optimizer, RunOptions options, History history) {
  /** Returns how much of the budget the finished trials have taken. */
  double spent() {
    return History.cost(problem.definition(), history.paid());
  }

  /** Returns the finished trials, without those at a cheap level. */
  List<TrialRecord> trueTrials() {
    return history.finished().stream().filter(t -> problem.definition().isTruth(t.x())).toList();
  }

  /** Cheap trials say whether a run has failed only as long as it has no true one. */
  private List<TrialRecord> decisiveTrials() {
    List<TrialRecord> truths = trueTrials();
    return truths.isEmpty() ? history.finished() : truths;
  }

  /** Returns the result of a study that is only looked at. It is open while it has work left. */
  Result snapshot() {
    boolean onlyDesign = space().bounds().dimension() == 0 && !history.paid().isEmpty();
    StopReason halt =
        onlyDesign || isExhausted()
            ? StopReason.NO_NEW_POINTS
            : isSpent() ? StopReason.BUDGET_SPENT : StopReason.WAITING;
    return result(halt, null, null, null);
  }

  /** Returns the result of a run that has halted, perhaps because of an error. */
  Result result(
      StopReason halt,
      @Nullable Throwable error,
      @Nullable ModelProposal proposal,
      @Nullable Surrogate surrogate) {
    StopReason reason = error != null ? StopReason.ERROR : reason(halt);
    return new Result(this, reason, message(reason, error), proposal, surrogate);
  }

  /** Unless the run was cut short, its history may tell more than the cause of the halt does. */
  private StopReason reason(StopReason halt) {
    List<TrialRecord> trials = decisiveTrials();
    if (halt == StopReason.INTERRUPTED || halt == StopReason.WAITING) {
      return halt;
    } else if (!trials.isEmpty() && trials.stream().allMatch(TrialRecord::failed)) {
      return StopReason.ALL_FAILED;
    }
    return isExhausted() ? StopReason.SPACE_EXHAUSTED : isSpent() ? StopReason.BUDGET_SPENT : halt;
  }

  private String message(StopReason reason, @Nullable Throwable error) {
    String budget = Text.count(options.budget, "evaluation");
    String after = " after %s of %s".formatted(Text.number(spent()), budget);
    List<TrialRecord> trials = decisiveTrials();
    String all = trials.size() < history.finished().size() ? "all at the true level" : "all";
    return switch (reason) {
      case ERROR -> "Stopped" + after + " by " + Text.reason(Objects.requireNonNull(error));
      case INTERRUPTED -> "Interrupted" + after;
      case WAITING -> "Open" + after;
      case ALL_FAILED ->
          "Stopped%s, as %s failed. The last cause: %s"
              .formatted(after, all, trials.get(trials.size() - 1).failure());
      case SPACE_EXHAUSTED -> "Evaluated every design that exists, and stopped" + after;
      case BUDGET_SPENT -> "Spent the budget of " + budget;
      case NO_NEW_POINTS -> "Found no new point to evaluate" + after;
      case OPTIMIZER_FINISHED -> "The optimizer finished" + after;
      case LITTLE_TO_GAIN ->
          "Stopped after %s, as doubling the run would add less than %s%% to %s"
              .formatted(
                  Text.count(history.paid().size(), "evaluation"),
                  Text.number(100 * options.stopWhen),
                  Outlook.measure(problem.objectiveCount()));
    };
  }

  private boolean isSpent() {
    return spent() > options.budget - 1;
  }

  /** A noisy problem is never exhausted, since a replicate still tells something new. */
  private boolean isExhausted() {
    if (problem.definition().isNoisy() || space().bounds().dimension() == 0) {
      return false;
    }
    List<TrialRecord> trials = history.finished();
    Optional<List<double[]>> all = space().all(trials.size());
    Set<PointKey> untried = new HashSet<>();
    all.orElse(List.of()).forEach(x -> untried.add(new PointKey(space().decode(x))));
    trials.forEach(trial -> untried.remove(new PointKey(trial.x())));
    return all.isPresent() && untried.isEmpty();
  }

  private SearchSpace space() {
    return problem.definition().space();
  }
}
