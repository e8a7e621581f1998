package tpb.core.internal.model;

/**
 * A value with a 95% interval.
 *
 * @param value the median
 * @param low the lower end of the interval
 * @param high the upper end of the interval
 */
public record Estimate(double value, double low, double high) {
  /** The interval reaches this many standard normal deviations to either side. */
  static final double DEVIATIONS = 1.959964;

  /** Returns a value that is known exactly. */
  public static Estimate exactly(double value) {
    return new Estimate(value, value, value);
  }

  /** Returns whether the interval holds a value. */
  public boolean holds(double other) {
    return low <= other && other <= high;
  }

  /** Returns half the length of the interval. */
  public double halfWidth() {
    return high / 2 - low / 2;
  }
}
