package tpb.benchmark;

import java.util.Arrays;
import tpb.common.internal.Staircase;
import tpb.problems.BbobBiobj;

/**
 * COCO's quality indicator of all evaluations so far; lower is better. It is the best known
 * hypervolume less ours, between the ideal and the nadir point; while ours is zero, the distance to
 * that region is added. See Brockhoff et al., "Biobjective performance assessment with the COCO
 * platform" (2016).
 */
public final class CocoIndicator {
  private static final double GRID = 5e-13;
  private static final double LEAST_AREA = 1e-13;

  private final double[] ideal;
  private final double[] nadir;
  private final double reference;
  private final Staircase staircase = new Staircase();
  private double area;
  private double distance = Double.POSITIVE_INFINITY;

  private CocoIndicator(RunKey key) {
    BbobBiobj problem = key.problem();
    ideal = problem.ideal();
    nadir = problem.nadir();
    reference = key.referenceHypervolume();
  }

  /** Returns the indicator for a run that has evaluated nothing yet. */
  public static CocoIndicator of(RunKey key) {
    return new CocoIndicator(key);
  }

  /**
   * Takes the next evaluation's objective values, and returns the indicator of all so far.
   *
   * @throws IllegalArgumentException unless there are two values and both are finite
   */
  public double add(double... values) {
    if (values.length != 2 || !Double.isFinite(values[0]) || !Double.isFinite(values[1])) {
      throw new IllegalArgumentException(
          "The indicator needs two finite objective values, not " + Arrays.toString(values));
    }
    double y1 = normalized(values, 0);
    double y2 = normalized(values, 1);
    // Only an end of the front can be ideal in one objective; anything else is rounding.
    if (y1 == 0 && y2 < 1) {
      y2 = 1;
    }
    if (y2 == 0 && y1 < 1) {
      y1 = 1;
    }
    distance = Math.min(distance, StrictMath.hypot(Math.max(0, y1 - 1), Math.max(0, y2 - 1)));
    if (y1 < 1 && y2 < 1) {
      area = staircase.add(y1 - 1, y2 - 1);
    }
    return reference - area + (area < LEAST_AREA ? distance : 0);
  }

  private double normalized(double[] values, int m) {
    double y = (values[m] - ideal[m]) / (nadir[m] - ideal[m]);
    return Math.max(0, Math.floor(y / GRID + 0.5) * GRID);
  }
}
