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

  private final ToDoubleFunction<double[]> function;
  private double best = Double.POSITIVE_INFINITY;
  private double worst = Double.NEGATIVE_INFINITY;

  /** A power of two, so that scaling rounds nothing; 0 until a value other than 0 is seen. */
  private double scale;

  /** Takes the function of the objective values, and what has been seen already. */
  public ScalarValues(ToDoubleFunction<double[]> function, List<Observation> seen) {
    this.function = function;
    seen.stream().filter(Observation::succeeded).forEach(this::of);
  }

  /** Returns whether any successful observation has been seen. */
  public boolean hasAny() {
    return best <= worst;
  }

  /** Returns the scalar value. A failure has one only if {@link #hasAny()}. */
  public double of(Observation observation) {
    if (!observation.succeeded()) {
      return worst + (worst > best ? worst - best : worst == 0 ? 1 : Math.abs(worst));
    }
    double raw = finite(function.applyAsDouble(observation.values()));
    if (scale == 0 && raw != 0) {
      scale = Math.scalb(1.0, Math.getExponent(raw));
    }
    double value = raw == 0 ? 0 : compressed(finite(raw / scale));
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
