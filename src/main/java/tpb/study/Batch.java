package tpb.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.core.Variable;

/**
 * The settings that all points of one ask share.
 *
 * @param held the value of each such variable by its name; for a choice, the index of its label
 */
record Batch(Problem problem, Map<String, Double> held) {
  /**
   * Returns the batch with the user's settings. Pending points that fit in are asked for again, so
   * the oldest of them decide the variables that have one value per batch.
   */
  static Batch of(Problem problem, Map<String, Double> given, List<Trial> pending) {
    Batch batch = new Batch(problem, new LinkedHashMap<>(given));
    for (Trial trial : pending) {
      if (batch.includes(trial.x())) {
        problem.variables().stream()
            .filter(variable -> variable.perBatch() && problem.applies(variable.name(), trial.x()))
            .forEach(variable -> batch.held.put(variable.name(), trial.get(variable.name())));
      }
    }
    return batch;
  }

  /** Reads a user's numbers and labels. */
  static Map<String, Double> parse(Problem problem, Map<String, ?> settings) {
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    Map<String, Double> held = new LinkedHashMap<>();
    for (Map.Entry<String, ?> setting : settings.entrySet()) {
      if (!names.contains(setting.getKey())) {
        throw new IllegalArgumentException(
            "There is no variable %s to hold; the names are %s"
                .formatted(Text.quote(setting.getKey()), names));
      }
      Variable variable = problem.variables().get(names.indexOf(setting.getKey()));
      held.put(variable.name(), variable.parse(String.valueOf(setting.getValue())));
    }
    // This refuses settings with which no design obeys the rules.
    new Batch(problem, held).restrict(problem);
    return held;
  }

  /** Returns whether a design has the shared value of each variable that applies to it. */
  boolean includes(double[] x) {
    return held.entrySet().stream()
        .filter(setting -> problem.applies(setting.getKey(), x))
        .allMatch(setting -> problem.inputs(x).get(setting.getKey()) == setting.getValue());
  }

  /** Returns a problem in which an optimizer finds only designs of this batch. */
  Problem restrict(Problem whole) {
    return held.isEmpty() ? whole : Problem.of(whole.definition().holding(held));
  }
}
