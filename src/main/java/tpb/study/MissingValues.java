package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import tpb.common.internal.Fronts;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/** Says what partial evaluations lack, and which of them are most worth completing. */
final class MissingValues {
  private static final int MOST_NAMED = 5;

  private MissingValues() {}

  /** Returns the measured outputs that a trial lacks. */
  static List<String> names(Problem problem, TrialRecord trial) {
    IntStream lacking =
        problem.definition().answeredPositions().filter(k -> Double.isNaN(trial.values()[k]));
    return lacking.mapToObj(problem.definition().outputNames()::get).toList();
  }

  /** Returns advice on the partial evaluations that are not pending, if there are any. */
  static Optional<String> advice(Journal journal) {
    History history = journal.history;
    List<TrialRecord> partial = new ArrayList<>(history.finished());
    partial.removeIf(t -> !t.isPartial() || history.awaited().containsValue(t.number()));
    partial.removeIf(trial -> !journal.problem().definition().isTruth(trial.x()));
    if (partial.isEmpty()) {
      return Optional.empty();
    }
    Set<String> lacking = new LinkedHashSet<>();
    partial.forEach(trial -> lacking.addAll(names(journal.problem(), trial)));
    StringJoiner worth =
        new StringJoiner(", ", ". Most worth measuring, and filling in with amend: ", "");
    for (TrialRecord trial : mostPromising(journal.problem().definition(), partial)) {
      int place = history.earlier().indexOf(trial) + 1;
      worth.add(place == 0 ? "--number " + trial.number() : "--earlier " + place);
    }
    String lack = " cannot be on the front for lack of " + String.join(" or ", lacking);
    return Optional.of(Text.count(partial.size(), "evaluation") + lack + worth.setEmptyValue(""));
  }

  /**
   * A design that no other beats in the known objectives is on the front, if it is feasible,
   * whatever the missing ones are. So the best layers of those come first, each spread evenly.
   */
  private static List<TrialRecord> mostPromising(ProblemDefinition problem, List<TrialRecord> all) {
    List<TrialRecord> rest = new ArrayList<>(all);
    rest.removeIf(trial -> !problem.space().violations(trial.x()).isEmpty());
    rest.removeIf(trial -> Arrays.stream(problem.margins(trial.values())).anyMatch(m -> m > 0));
    // A missing objective counts as the worst, so that rows compete in what they do have.
    Function<TrialRecord, double[]> costs =
        trial ->
            Arrays.stream(problem.flipMaximized(trial.values()))
                .map(cost -> Double.isNaN(cost) ? Double.MAX_VALUE : cost)
                .toArray();
    List<TrialRecord> chosen = new ArrayList<>();
    while (chosen.size() < MOST_NAMED && !rest.isEmpty()) {
      List<TrialRecord> layer = new ArrayList<>(Fronts.nonDominated(rest, costs));
      layer.sort(Comparator.comparing(costs, Arrays::compare));
      int count = Math.min(layer.size(), MOST_NAMED - chosen.size());
      for (int i = 0; i < count; i++) {
        chosen.add(layer.get(i * (layer.size() - 1) / Math.max(1, count - 1)));
      }
      rest.removeAll(chosen);
    }
    return chosen;
  }
}
