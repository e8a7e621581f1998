package tpb.surrogate.internal;

import java.util.Arrays;

/** Where some values start, and a positive measure of their extent that outliers do not move. */
public record Spread(double minimum, double scale) {
  /** Measures up to the median. */
  public static Spread of(double[] values) {
    return upTo(0.5, values);
  }

  /** Measures up to a quantile; if that is the minimum, up to the next value; or else takes 1. */
  public static Spread upTo(double quantile, double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    for (int i = (int) (quantile * sorted.length); i < sorted.length; i++) {
      if (sorted[i] > sorted[0]) {
        return new Spread(sorted[0], sorted[i] - sorted[0]);
      }
    }
    return new Spread(sorted[0], 1);
  }
}
