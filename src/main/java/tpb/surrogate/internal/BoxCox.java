package tpb.surrogate.internal;

import org.apache.commons.math3.util.FastMath;

/**
 * The Box-Cox transform from an output's values to the targets of a Gaussian process. It lets the
 * process follow values that span orders of magnitude. With v = (y - min) / (median - min) + c, the
 * target is (v^λ - 1) / λ, standardised to mean 0 and deviation 1.
 */
final class BoxCox {
  /** Below this power the formula loses digits, so its limit, the logarithm, is used. */
  private static final double LEAST_POWER = 1e-6;

  private static final double LARGEST_POWER = 2;
  private static final double LEAST_OFFSET = 0.001;
  private static final double LARGEST_OFFSET = 20;

  /** Caps log v in a prediction, so that predictions and their sums stay finite. */
  private static final double LARGEST_LOG = 200;

  private final double[] values;
  private final RobustScale range;
  private final double power;
  private final double offset;
  private final Standardization standardization;
  private final double[] targets;
  private final double logSum;

  private BoxCox(double[] values, RobustScale range, double power, double offset) {
    this.values = values;
    this.range = range;
    this.power = power;
    this.offset = offset;
    double[] raw = new double[values.length];
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double secondLeast = Double.POSITIVE_INFINITY;
    for (int i = 0; i < raw.length; i++) {
      double log = FastMath.log(normalize(values[i]));
      raw[i] = power < LEAST_POWER ? log : (FastMath.exp(power * log) - 1) / power;
      sum += log;
      secondLeast = Math.min(secondLeast, Math.max(least, log));
      least = Math.min(least, log);
    }
    // The least v equals c, so counting it would drive c to 0. The second least counts instead.
    logSum = raw.length > 1 ? sum - least + secondLeast : sum;
    standardization = Standardization.of(raw);
    targets = standardization.apply(raw);
  }

  static BoxCox of(double[] values, double power, double offset) {
    return new BoxCox(values, RobustScale.upTo(0.5, values), power, offset);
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
  BoxCox with(double newPower, double newOffset) {
    return new BoxCox(
        values,
        range,
        Math.max(0, Math.min(LARGEST_POWER, newPower)),
        Math.max(LEAST_OFFSET, Math.min(LARGEST_OFFSET, newOffset)));
  }

  /**
   * Returns the log posterior density of λ and c, up to a constant: the marginal likelihood of the
   * targets under the given kernel matrix at its best scale, the Jacobian of the transform, and the
   * priors λ ~ N(1, 1) and log c ~ N(-1, 4).
   */
  double logPosterior(Cholesky kernel) {
    int n = targets.length;
    double[] solved = targets.clone();
    kernel.solveLower(solved);
    double offsetError = FastMath.log(offset) + 1;
    return -n / 2.0 * FastMath.log(Rows.dot(solved, solved))
        - n * FastMath.log(standardization.deviation())
        + (power - 1) * logSum
        - (power - 1) * (power - 1) / 2
        - offsetError * offsetError / 8;
  }

  /** Returns the value that has this target. */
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
    return range.minimum() + range.scale() * (v - offset);
  }

  /** Returns the derivative of {@link #invert} at a target, given its value there. */
  double derivative(double target, double value) {
    double base = 1 + power * standardization.invert(target);
    return base == 0 ? 0 : range.scale() * standardization.deviation() * normalize(value) / base;
  }

  /** Returns v. */
  private double normalize(double value) {
    return (value - range.minimum()) / range.scale() + offset;
  }
}
