package tpb.surrogate.internal;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * A Box-Cox map from objective values to standardised targets, which a Gaussian process can follow
 * where the values span orders of magnitude. With v = (y - min) / (median - min) + c, the target is
 * (v^λ - 1) / λ, standardised.
 */
final class Warp {
  /** Below it the power would lose digits, and equals the logarithm for our purposes. */
  private static final double LEAST_POWER = 1e-6;

  private static final double LARGEST_POWER = 2;
  private static final double LEAST_OFFSET = 0.001;
  private static final double LARGEST_OFFSET = 20;

  /** Keeps a wild prediction, and sums of its like, finite. */
  private static final double LARGEST_LOG = 200;

  private final double[] values;
  private final double minimum;
  private final double scale;
  private final double power;
  private final double offset;
  private final Standardization standardization;
  private final double[] targets;
  private final double logSum;

  private Warp(double[] values, double minimum, double scale, double power, double offset) {
    this.values = values;
    this.minimum = minimum;
    this.scale = scale;
    this.power = power;
    this.offset = offset;
    double[] raw = new double[values.length];
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double secondLeast = Double.POSITIVE_INFINITY;
    for (int i = 0; i < raw.length; i++) {
      double log = FastMath.log((values[i] - minimum) / scale + offset);
      raw[i] = power < LEAST_POWER ? log : (FastMath.exp(power * log) - 1) / power;
      sum += log;
      secondLeast = Math.min(secondLeast, Math.max(least, log));
      least = Math.min(least, log);
    }
    // The least v is c by construction, and would reward c = 0 without bound.
    logSum = raw.length > 1 ? sum - least + secondLeast : sum;
    standardization = Standardization.of(raw);
    targets = standardization.apply(raw);
  }

  static Warp of(double[] values, double power, double offset) {
    Spread spread = Spread.of(values);
    return new Warp(values, spread.minimum(), spread.scale(), power, offset);
  }

  /** Returns λ. */
  double power() {
    return power;
  }

  /** Returns c. */
  double offset() {
    return offset;
  }

  double[] targets() {
    return targets;
  }

  /** Returns the same values under another λ and c, both kept within their bounds. */
  Warp with(double newPower, double newOffset) {
    return new Warp(
        values,
        minimum,
        scale,
        Math.max(0, Math.min(LARGEST_POWER, newPower)),
        Math.max(LEAST_OFFSET, Math.min(LARGEST_OFFSET, newOffset)));
  }

  /** Returns the log posterior of λ and c, with the kernel fixed up to its scale. */
  double plausibility(Cholesky kernel) {
    int n = targets.length;
    double[] solved = Arrays.copyOf(targets, n);
    kernel.solveLower(solved);
    double offsetError = FastMath.log(offset) + 1;
    return -n / 2.0 * FastMath.log(Rows.dot(solved, solved))
        - n * FastMath.log(standardization.deviation())
        + (power - 1) * logSum
        - (power - 1) * (power - 1) / 2
        - offsetError * offsetError / 8;
  }

  /** Returns the objective value of a target. */
  double invert(double target) {
    double raw = standardization.invert(target);
    double base = 1 + power * raw;
    double v;
    if (power < LEAST_POWER || base > 0) {
      double log = power < LEAST_POWER ? raw : FastMath.log(base) / power;
      v = FastMath.exp(Math.min(log, LARGEST_LOG));
    } else {
      v = power >= 1 ? -FastMath.pow(-base, 1 / power) : 0;
    }
    return minimum + scale * (v - offset);
  }

  /** Returns the derivative of {@link #invert} at a target, given its value there. */
  double slope(double target, double value) {
    double base = 1 + power * standardization.invert(target);
    double v = (value - minimum) / scale + offset;
    return base == 0 ? 0 : scale * standardization.deviation() * v / base;
  }
}
