package tpb.view.internal.insight;

import java.util.stream.DoubleStream;

/**
 * The values that an axis shows.
 *
 * @param logarithmic whether they are better shown on a log scale
 */
public record Range(double low, double high, boolean logarithmic) {
  /** Values that span this ratio, and crowd at its low end, get a log scale. */
  private static final double LOG_RATIO = 200;

  /** Returns the range of the finite ones among some values; 0 to 1 if there is none. */
  public static Range of(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return new Range(0, 1, false);
    }
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    boolean crowded = sorted.length > 3 && sorted[sorted.length / 2] < high / 10;
    return new Range(low, high, low > 0 && high > LOG_RATIO * low && crowded);
  }

  /** Returns whether a value lies within it. */
  public boolean holds(double value) {
    return low <= value && value <= high;
  }

  /** Returns this range with a share of its length added at each end, on a linear scale. */
  public Range widened(double share) {
    double margin = share * high - share * low;
    return new Range(
        Math.max(-Double.MAX_VALUE, low - margin),
        Math.min(Double.MAX_VALUE, high + margin),
        false);
  }

  /** Returns where a value lies, from 0 at the low end to 1; or one half if the ends are equal. */
  public double share(double value) {
    if (low == high) {
      return 0.5;
    }
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value / 2 - low / 2) / (high / 2 - low / 2);
  }
}
