package tpb.model.internal;

import java.util.function.DoubleUnaryOperator;
import tpb.common.internal.Text;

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

  /** Returns whether the interval holds a value. */
  public boolean holds(double other) {
    return low <= other && other <= high;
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
