package tpb.optimizers.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import tpb.core.Observation;

/**
 * Turns observations into values that are safe for a scalar optimizer: finite and of moderate size.
 * A failure gets a value worse than any seen. Without this, BOBYQA loops for ever once its products
 * overflow.
 */
public final class ScalarValues {
  /** Beyond this size, a scaled value grows only with its logarithm. */
  private static final double COMPRESSED_ABOVE = 1e30;

  /**
   * Unit-free values are rounded to this many bits. A change of units alters the last bits of a
   * value, and BOBYQA would break ties differently because of them.
   */
  private static final int UNIT_FREE_BITS = 28;

  private final ToDoubleFunction<double[]> function;
  private final boolean unitFree;
  private double best = Double.POSITIVE_INFINITY;
  private double worst = Double.NEGATIVE_INFINITY;
  private double offset;

  /** The divisor of all values. It is 0 until a value other than the offset has been seen. */
  private double scale;

  /**
   * Sets the offset and the scale from the observations so far.
   *
   * @param function turns the objective values into one number
   * @param unitFree whether to give the same numbers after any change of units; if not, values are
   *     only scaled by a power of two, which causes no rounding
   */
  public ScalarValues(
      ToDoubleFunction<double[]> function, List<Observation> seen, boolean unitFree) {
    this.function = function;
    this.unitFree = unitFree;
    double[] known =
        seen.stream().filter(Observation::succeeded).mapToDouble(this::raw).sorted().toArray();
    if (known.length > 0) {
      // The least value sets the offset and the median the scale, so that outliers set neither.
      rescale(known[0]);
      rescale(known[known.length / 2]);
      rescale(known[known.length - 1]);
    }
  }

  /** Returns whether any successful observation has been seen. */
  public boolean hasAny() {
    return best <= worst;
  }

  /** Returns the scalar value. For a failure, call this only if {@link #hasAny()} is true. */
  public double of(Observation observation) {
    if (observation.succeeded()) {
      return rescale(raw(observation));
    }
    return worst + (worst > best ? worst - best : Math.max(1, Math.abs(worst)));
  }

  private double raw(Observation observation) {
    return finite(function.applyAsDouble(observation.values()));
  }

  private double rescale(double raw) {
    if (unitFree && !hasAny()) {
      offset = raw;
    }
    double shifted = finite(raw - offset);
    if (scale == 0 && shifted != 0) {
      scale = unitFree ? Math.abs(shifted) : Math.scalb(1.0, Math.getExponent(shifted));
    }
    double value = shifted == 0 ? 0 : compressed(finite(shifted / scale));
    if (unitFree) {
      double step = Math.scalb(1.0, Math.max(0, Math.getExponent(value)) - UNIT_FREE_BITS);
      value = Math.rint(value / step) * step;
    }
    best = Math.min(best, value);
    worst = Math.max(worst, value);
    return value;
  }

  private static double finite(double value) {
    return Double.isNaN(value)
        ? Double.MAX_VALUE
        : Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }

  private static double compressed(double value) {
    double excess = Math.abs(value) / COMPRESSED_ABOVE;
    return excess <= 1
        ? value
        : Math.copySign(COMPRESSED_ABOVE * (1 + StrictMath.log(excess)), value);
  }
}
