package tpb.benchmark.internal.runs;

import java.util.Arrays;
import tpb.core.internal.Staircase;
import tpb.problems.BbobBiobj;

/** The state behind {@code CocoIndicator}, whose documentation defines the indicator. */
public final class Indicator {
  private static final double GRID = 5e-13;
  private static final double LEAST_AREA = 1e-13;

  private final double[] ideal;
  private final double[] nadir;
  private final double reference;
  private final Staircase staircase = new Staircase();
  private double area;
  private double distance = Double.POSITIVE_INFINITY;

  /** Starts a run that has evaluated nothing yet. */
  public Indicator(ProblemId key) {
    BbobBiobj problem = key.problem();
    ideal = problem.ideal();
    nadir = problem.nadir();
    reference = ReferenceData.hypervolume(key);
  }

  /** Takes the next evaluation's two objective values, and returns the indicator. */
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
