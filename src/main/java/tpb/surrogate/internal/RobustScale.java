package tpb.surrogate.internal;

import java.util.Arrays;

/** The least of some values, and a positive measure of their spread that outliers do not move. */
public record RobustScale(double minimum, double scale) {
  /** Scaled values are cut off here, so that they fit into single precision. */
  private static final double LARGEST = 1e30;

  /**
   * Measures the spread from the minimum up to a quantile between 0 and 1. If the two are equal, it
   * measures up to the next larger value, and if all values are equal, the spread is 1.
   */
  public static RobustScale upTo(double quantile, double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    for (int i = (int) (quantile * sorted.length); i < sorted.length; i++) {
      if (sorted[i] > sorted[0]) {
        return new RobustScale(sorted[0], sorted[i] - sorted[0]);
      }
    }
    return new RobustScale(sorted[0], 1);
  }

  /**
   * Returns a value's distance from the minimum in units of the spread. It is rounded to single
   * precision, so that the rounding errors of a change of units do not show in it.
   */
  public double apply(double value) {
    return (float) Math.max(-LARGEST, Math.min(LARGEST, (value - minimum) / scale));
  }

  /** The inverse of {@link #apply}. */
  public double invert(double scaled) {
    return minimum + scale * scaled;
  }
}
