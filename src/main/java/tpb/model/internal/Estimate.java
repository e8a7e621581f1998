package tpb.model.internal;

import java.util.function.DoubleUnaryOperator;
import tpb.common.internal.Text;
import tpb.surrogate.internal.Normal;

/**
 * A value with a 95% interval.
 *
 * @param value the median
 * @param low the lower end of the interval
 * @param high the upper end of the interval
 */
public record Estimate(double value, double low, double high) {
  /** The interval reaches this many standard normal deviations to either side. */
  private static final double DEVIATIONS = 1.959964;

  /** Returns a value that is known exactly. */
  public static Estimate exactly(double value) {
    return new Estimate(value, value, value);
  }

  /** Takes the quantiles as a rising or falling function of a standard normal number. */
  public static Estimate of(DoubleUnaryOperator quantiles) {
    double one = quantiles.applyAsDouble(-DEVIATIONS);
    double other = quantiles.applyAsDouble(DEVIATIONS);
    return new Estimate(quantiles.applyAsDouble(0), Math.min(one, other), Math.max(one, other));
  }

  /** Returns the estimate with a further, independent error of this standard deviation. */
  Estimate widened(double deviation) {
    double reach = DEVIATIONS * deviation;
    return new Estimate(
        value,
        value - StrictMath.hypot(value - low, reach),
        value + StrictMath.hypot(high - value, reach));
  }

  /**
   * Returns the estimate with its interval within some bounds, as far as it still holds the value.
   */
  Estimate cutTo(double least, double largest) {
    return value < least || value > largest
        ? this
        : new Estimate(value, Math.max(low, least), Math.min(high, largest));
  }

  /** Returns a quantile of the distribution that is normal on each side of the median. */
  double quantile(double deviations) {
    return value + deviations / DEVIATIONS * (deviations < 0 ? value - low : high - value);
  }

  /** Returns whether the interval holds a value. */
  public boolean holds(double other) {
    return low <= other && other <= high;
  }

  /**
   * Returns the probability of a value above a bound, for a normal law on each side of the median.
   */
  public double probabilityAbove(double bound) {
    double score = DEVIATIONS * (bound - value) / (bound < value ? value - low : high - value);
    return Double.isFinite(score) ? Normal.tail(score) : value > bound ? 1 : 0;
  }

  /** Returns the standard deviation of a normal distribution with such an interval. */
  double deviation() {
    return halfWidth() / DEVIATIONS;
  }

  /** Returns half the length of the interval. */
  public double halfWidth() {
    return high / 2 - low / 2;
  }

  /** Returns the interval in brackets after a space, or nothing if there is none. */
  public String describeInterval() {
    return low < high ? " (%s to %s)".formatted(Text.number(low), Text.number(high)) : "";
  }
}
