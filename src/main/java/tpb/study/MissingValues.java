package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import tpb.common.internal.Fronts;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/** Says what partial evaluations lack, and which of them are most worth completing. */
final class MissingValues {
  private static final int MOST_NAMED = 5;

  private MissingValues() {}

  /** Returns the measured outputs that a trial lacks. */
  static List<String> names(ProblemDefinition problem, TrialRecord trial) {
    return problem
        .answeredPositions()
        .filter(k -> Double.isNaN(trial.values()[k]))
        .mapToObj(problem.outputNames()::get)
        .toList();
  }

  /** Returns advice on the partial evaluations that are not pending, if there are any. */
  static Optional<String> advice(ProblemDefinition problem, History history) {
    List<TrialRecord> partial =
        history.finished().stream()
            .filter(trial -> trial.isPartial() && !history.awaited().containsValue(trial.number()))
            .toList();
    if (partial.isEmpty()) {
      return Optional.empty();
    }
    List<String> lacking =
        partial.stream().flatMap(trial -> names(problem, trial).stream()).distinct().toList();
    List<String> options =
        mostPromising(problem, partial).stream()
            .map(
                trial ->
                    trial.number() > 0
                        ? "--number " + trial.number()
                        : "--earlier " + (history.earlier().indexOf(trial) + 1))
            .toList();
    String worth = ". Most worth measuring, and filling in with amend: ";
    return Optional.of(
        "%s cannot be on the front for lack of %s"
                .formatted(Text.count(partial.size(), "evaluation"), String.join(" or ", lacking))
            + (options.isEmpty() ? "" : worth + String.join(", ", options)));
  }

  /**
   * A design that no other beats in the known objectives is on the front, if it is feasible,
   * whatever the missing ones are. So the best layers of those come first, each spread evenly.
   */
  private static List<TrialRecord> mostPromising(
      ProblemDefinition problem, List<TrialRecord> partial) {
    List<TrialRecord> rest = new ArrayList<>(partial);
    rest.removeIf(
        trial ->
            !problem.space().violations(trial.x()).isEmpty()
                || Arrays.stream(problem.margins(trial.values())).anyMatch(margin -> margin > 0));
    List<TrialRecord> chosen = new ArrayList<>();
    // A missing objective counts as the worst, so that rows compete in what they do have.
    Function<TrialRecord, double[]> costs =
        trial ->
            Arrays.stream(problem.flipMaximized(trial.values()))
                .map(cost -> Double.isNaN(cost) ? Double.MAX_VALUE : cost)
                .toArray();
    while (chosen.size() < MOST_NAMED && !rest.isEmpty()) {
      List<TrialRecord> layer =
          Fronts.nonDominated(rest, costs).stream()
              .sorted(Comparator.comparing(costs, Arrays::compare))
              .toList();
      int count = Math.min(layer.size(), MOST_NAMED - chosen.size());
      IntStream.range(0, count)
          .forEach(i -> chosen.add(layer.get(i * (layer.size() - 1) / Math.max(1, count - 1))));
      rest.removeAll(chosen);
    }
    return chosen;
  }
}
