package tpb.model.internal;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * Says which designs would fail, from a table that has both failures and successes. It has the
 * Gaussian process of the failure column, as a search does, and is more cautious: a search can
 * afford a failure, and an answer cannot. Safe for several threads.
 */
final class FailureModel {
  /** A safe design's failure column stays below this level by so many standard deviations. */
  private static final double SAFE_LEVEL = 0.3;

  private static final double SAFE_DEVIATIONS = 3;

  /** It also keeps this far from where the column reaches that level, in the cube of width 2. */
  private static final double SAFE_DISTANCE = 0.02;

  /**
   * A search ends close to a border, so an answer keeps a little farther from a failure than it.
   */
  private static final double RESERVE = 1.02;

  private final ScaledSpace space;
  private final OutputModel model;
  private final List<double[]> failed;

  /** The distance from each failed point to the nearest success. */
  private final double[] clearances;

  FailureModel(TrainingTable table, List<Integer> rows) {
    int column = table.failureColumn();
    space = table.space();
    model = Fitting.fit(table, column, rows);
    List<Integer> successes = rows.stream().filter(row -> table.value(row, column) == 0).toList();
    failed = rows.stream().filter(row -> table.value(row, column) > 0).map(table::point).toList();
    clearances =
        failed.stream()
            .mapToDouble(
                point ->
                    table
                        .nearest(point, successes)
                        .map(row -> space.distance(point, table.point(row)))
                        .orElse(0.0))
            .toArray();
  }

  /**
   * Returns a number that is at most 0 where an evaluation will almost surely succeed. In many
   * variables the process can misjudge the direction of a border, so a safe design is also no
   * nearer to any failure than some success is.
   *
   * @param interpolated whether the design lies on the line between two safe ones. A smooth border
   *     seldom cuts that line, so the process need not be sure there
   */
  synchronized double risk(double[] design, boolean interpolated) {
    double[] point = space.pointOf(design);
    double risk = excess(design);
    if (!interpolated) {
      double slope =
          (model.cost(1) - model.cost(0))
              * MathArrays.safeNorm(model.medianWithGradient(point).gradient());
      risk =
          model.quantiles(design).applyAsDouble(SAFE_DEVIATIONS)
              + SAFE_DISTANCE * slope
              - SAFE_LEVEL;
    }
    for (int i = 0; i < clearances.length; i++) {
      risk = Math.max(risk, RESERVE * clearances[i] - space.distance(point, failed.get(i)));
    }
    return risk;
  }

  /**
   * Returns a number that is above 0 where an evaluation is more likely to fail than to succeed.
   */
  synchronized double excess(double[] design) {
    return model.valueAt(design) - 0.5;
  }

  /** Returns about the probability that a design fails. It is 0 wherever the design is safe. */
  double probability(double[] design) {
    return risk(design, false) <= 0 ? 0 : Math.max(0, Math.min(1, excess(design) + 0.5));
  }
}
