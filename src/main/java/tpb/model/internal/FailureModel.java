package tpb.model.internal;

import java.util.List;
import java.util.stream.DoubleStream;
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

  /**
   * An answer's distance to a success is at most this share of its distance to any failure with its
   * labels. A larger share gains little, and lets answers cross a border that the process has
   * misjudged.
   */
  private static final double NEARER = 0.1;

  private final ScaledSpace space;
  private final OutputModel model;
  private final List<double[]> failed;
  private final List<double[]> succeeded;

  /** The distance from each failed point to the nearest success. */
  private final double[] clearances;

  FailureModel(TrainingTable table, List<Integer> rows) {
    int column = table.failureColumn();
    space = table.space();
    model = Fitting.fit(table, column, rows);
    succeeded =
        rows.stream().filter(row -> table.value(row, column) == 0).map(table::point).toList();
    failed = rows.stream().filter(row -> table.value(row, column) > 0).map(table::point).toList();
    clearances = failed.stream().mapToDouble(point -> distance(point, succeeded)).toArray();
  }

  /**
   * Returns a number that is at most 0 where an evaluation will almost surely succeed.
   *
   * @param interpolated whether the design lies on the line between two safe ones. A smooth border
   *     seldom cuts that line, so the process need not be sure there
   */
  double risk(double[] design, boolean interpolated) {
    double risk = localRisk(design, interpolated);
    if (interpolated) {
      return risk;
    }
    double[] point = space.pointOf(design);
    List<double[]> alike =
        failed.stream().filter(other -> space.hasSameLabels(point, other)).toList();
    return alike.isEmpty()
        ? risk
        : Math.max(risk, distance(point, succeeded) - NEARER * distance(point, alike));
  }

  /**
   * In many variables the process can misjudge the direction of a border, so a safe design is also
   * no nearer to any failure than some success is.
   */
  private synchronized double localRisk(double[] design, boolean interpolated) {
    double[] point = space.pointOf(design);
    double risk = model.valueAt(design) - 0.5;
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
    return Math.max(model.valueAt(design) - 0.5, depth(space.pointOf(design)));
  }

  /** Returns about the probability that a design fails. It is 0 wherever the design is safe. */
  synchronized double probability(double[] design) {
    double least = depth(space.pointOf(design)) > 0 ? 0.5 : 0;
    return Math.max(least, localRisk(design, false) <= 0 ? 0 : Math.min(1, model.valueAt(design)));
  }

  /**
   * Returns how much nearer a point is to two failures than to any success. A search leaves its
   * failures along a border, and behind them the process may fall back to predicting success. One
   * failure alone may be an accident.
   */
  private double depth(double[] point) {
    DoubleStream distances = failed.stream().mapToDouble(other -> space.distance(point, other));
    return distance(point, succeeded)
        - distances.sorted().skip(1).findFirst().orElse(Double.MAX_VALUE);
  }

  private double distance(double[] point, List<double[]> others) {
    return others.stream().mapToDouble(other -> space.distance(point, other)).min().orElse(0);
  }
}
