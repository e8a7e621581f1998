package tpb.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import tpb.common.internal.Text;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.OutputModels;
import tpb.model.internal.SourceData;
import tpb.model.internal.TrainingTable;

/**
 * A related study or a cheap level, and how well it predicts the true evaluations.
 *
 * @param evaluations how many rows it has
 * @param cost how much of the budget was spent on it, in true evaluations
 * @param correlations for each measured output that it has, the correlation of its predictions with
 *     the true values; NaN while fewer than three of those differ
 */
public record Source(String name, int evaluations, double cost, Map<String, Double> correlations) {
  /** Below this correlation, a source explains less than a quarter of the variance. */
  private static final double USEFUL = 0.5;

  /** Two points always lie on a line. */
  private static final int LEAST_PAIRS = 3;

  /** Copies the map. */
  public Source {
    correlations = Collections.unmodifiableMap(new LinkedHashMap<>(correlations));
  }

  static Source of(OutputModels models, int index) {
    TrainingTable truth = models.data();
    SourceData source = truth.sources().get(index);
    Map<String, Double> correlations = new LinkedHashMap<>();
    for (int k : truth.needed()) {
      List<Integer> rows = truth.rows(row -> truth.isUsable(row, k));
      double[] values = rows.stream().mapToDouble(row -> truth.value(row, k)).toArray();
      double[] predicted =
          rows.stream()
              .mapToDouble(row -> models.sourcePrediction(index, k, truth.design(row)))
              .toArray();
      if (source.table().count(k) > 0) {
        correlations.put(
            truth.outputs().get(k).name(),
            Arrays.stream(values).distinct().count() < LEAST_PAIRS
                ? Double.NaN
                : new PearsonsCorrelation().correlation(values, predicted));
      }
    }
    List<TrialRecord> paid =
        truth
            .rows(row -> source.isLevel() && truth.levelOf(truth.design(row)) == source.level())
            .stream()
            .map(truth::trial)
            .filter(trial -> trial.number() > 0)
            .toList();
    return new Source(
        source.name(), source.table().size(), History.cost(truth.problem(), paid), correlations);
  }

  @Override
  public String toString() {
    String spent = cost > 0 ? ", which cost " + Text.number(cost, 3) + " of the budget" : "";
    String subject =
        "The source '" + name + "' has " + Text.count(evaluations, "evaluation") + spent;
    Map<String, Double> known = new LinkedHashMap<>(correlations);
    known.values().removeIf(correlation -> correlation.isNaN());
    if (known.isEmpty() && evaluations == 0) {
      return subject + ".";
    } else if (correlations.isEmpty()) {
      return subject + ", but none of the outputs that matter.";
    } else if (known.isEmpty()) {
      return subject + "; it is too early to say how well it predicts.";
    }
    StringJoiner figures = new StringJoiner(", ", "; its correlation with the true values is ", "");
    known.forEach((output, value) -> figures.add(Text.number(value, 2) + " in " + output));
    boolean useless = known.values().stream().allMatch(value -> Math.abs(value) < USEFUL);
    return subject + figures + (useless ? ", so it is of little use." : ".");
  }
}
