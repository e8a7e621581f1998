package tpb.surrogate.internal;

import java.util.Arrays;

/** The least of some values, and a positive measure of their spread that outliers do not move. */
public record RobustScale(double minimum, double scale) {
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
}
