package tpb.optimizers.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import tpb.core.Observation;

/**
 * Turns observations into numbers that a scalar optimizer can digest: finite, of moderate size, and
 * worse after a failure than any seen. BOBYQA loops for ever once its products overflow.
 */
public final class ScalarValues {
  private static final double COMPRESSED_ABOVE = 1e30;

  /**
   * BOBYQA breaks ties by the last bit, so mere rounding in a change of units would send it another
   * way. Unit-free values keep this many bits, which hides that rounding from it.
   */
  private static final int UNIT_FREE_BITS = 28;

  private final ToDoubleFunction<double[]> function;
  private final boolean unitFree;
  private double best = Double.POSITIVE_INFINITY;
  private double worst = Double.NEGATIVE_INFINITY;
  private double offset;

  /** 0 until a value other than the offset is seen. */
  private double scale;

  /**
   * Takes the function of the objective values, and what has been seen already.
   *
   * @param unitFree whether to give the same numbers after any change of units; if not, values are
   *     only scaled by a power of two, which rounds nothing
   */
  public ScalarValues(
      ToDoubleFunction<double[]> function, List<Observation> seen, boolean unitFree) {
    this.function = function;
    this.unitFree = unitFree;
    double[] known =
        seen.stream().filter(Observation::succeeded).mapToDouble(this::raw).sorted().toArray();
    if (known.length > 0) {
      // The least value sets the offset and the median the scale, so that outliers set neither.
      digest(known[0]);
      digest(known[known.length / 2]);
      digest(known[known.length - 1]);
    }
  }

  /** Returns whether any successful observation has been seen. */
  public boolean hasAny() {
    return best <= worst;
  }

  /** Returns the scalar value. A failure has one only if {@link #hasAny()}. */
  public double of(Observation observation) {
    if (observation.succeeded()) {
      return digest(raw(observation));
    }
    return worst + (worst > best ? worst - best : Math.max(1, Math.abs(worst)));
  }

  private double raw(Observation observation) {
    return finite(function.applyAsDouble(observation.values()));
  }

  private double digest(double raw) {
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
