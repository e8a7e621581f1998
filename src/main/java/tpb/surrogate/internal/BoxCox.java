package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.util.FastMath;

/**
 * The Box-Cox transform from an output's values to the targets of a Gaussian process. It lets the
 * process follow values that span orders of magnitude. With v = (y - min) / (median - min) + c, the
 * target is (v^λ - 1) / λ, standardised to mean 0 and deviation 1.
 *
 * <p>That shortens a long tail of large values. A two-sided transform can shorten a long tail of
 * small values too: for λ above 1, it applies the power 2 - λ to the negated values, as Yeo and
 * Johnson (2000) do. At λ = 1 both sides are the same straight line.
 */
final class BoxCox {
  /** Below this power the formula loses digits, so its limit, the logarithm, is used. */
  private static final double LEAST_POWER = 1e-6;

  private static final double LARGEST_POWER = 2;

  /** Beyond these offsets the transform is all but singular, or all but straight. */
  private static final double LEAST_OFFSET = 0.001;

  private static final double LARGEST_OFFSET = 20;

  /** Caps log v in a prediction, so that predictions and their sums stay finite. */
  private static final double LARGEST_LOG = 200;

  private final double[] values;
  private final DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
  private final boolean twoSided;
  private final double lambda;

  /** -1 if the values are negated, and 1 otherwise. The range and the power refer to the result. */
  private final double sign;

  private final RobustScale range;
  private final double power;
  private final double offset;
  private final Standardization standardization;
  private final double[] targets;
  private final double logSum;

  BoxCox(double[] values, double lambda, double offset, boolean twoSided) {
    this.values = values;
    this.lambda = lambda;
    this.offset = offset;
    this.twoSided = twoSided;
    sign = twoSided && lambda > 1 ? -1 : 1;
    power = sign < 0 ? 2 - lambda : lambda;
    range = RobustScale.upTo(0.5, Arrays.stream(values).map(value -> sign * value).toArray());
    double[] raw = new double[values.length];
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double secondLeast = Double.POSITIVE_INFINITY;
    for (int i = 0; i < raw.length; i++) {
      extremes.accept(values[i]);
      double log = FastMath.log(normalize(values[i]));
      raw[i] = raise(log);
      sum += log;
      secondLeast = Math.min(secondLeast, Math.max(least, log));
      least = Math.min(least, log);
    }
    // The least v equals c, so counting it would drive c to 0. The second least counts instead.
    logSum = raw.length > 1 ? sum - least + secondLeast : sum;
    standardization = Standardization.of(raw);
    targets = standardization.apply(raw);
    Rows.scale(targets, sign, 0, targets.length);
  }

  /** Returns the transform with the same λ and c for other values. */
  BoxCox of(double[] newValues) {
    return new BoxCox(newValues, lambda, offset, twoSided);
  }

  /** Returns λ. */
  double power() {
    return lambda;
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
        Math.max(0, Math.min(LARGEST_POWER, newPower)),
        Math.max(LEAST_OFFSET, Math.min(LARGEST_OFFSET, newOffset)),
        twoSided);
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
    // The two sides divide the values by different scales, which their Jacobians must reflect.
    double logScale = twoSided ? FastMath.log(range.scale()) : 0;
    return -n / 2.0 * FastMath.log(Rows.dot(solved, solved))
        - n * (FastMath.log(standardization.deviation()) + logScale)
        + (power - 1) * logSum
        - (power - 1) * (power - 1) / 2
        - offsetError * offsetError / 8;
  }

  /**
   * Returns the target of any value. Below v = c / 2, which no observed value reaches, the
   * transform continues along its tangent, since it is not defined for v below 0.
   */
  double apply(double value) {
    double v = normalize(value);
    double inside = Math.max(v, offset / 2);
    double raw = raise(FastMath.log(inside)) + (v - inside) * FastMath.pow(inside, power - 1);
    return sign * (raw - standardization.mean()) / standardization.deviation();
  }

  /** Returns the value that has this target. */
  double invert(double target) {
    double raw = standardization.invert(sign * target);
    double base = 1 + power * raw;
    double v;
    if (power < LEAST_POWER || base > 0) {
      double log = power < LEAST_POWER ? raw : FastMath.log(base) / power;
      v = FastMath.exp(Math.min(log, LARGEST_LOG));
    } else {
      v = power >= 1 ? -FastMath.pow(-base, 1 / power) : 0;
    }
    return sign * (range.minimum() + range.scale() * (v - offset));
  }

  /**
   * Returns how far a target lies beyond v = c / 2, where the values begin to crowd at their floor.
   */
  double overshoot(double target) {
    double edge =
        (raise(FastMath.log(offset / 2)) - standardization.mean()) / standardization.deviation();
    return power >= 1 ? 0 : Math.max(0, edge - sign * target);
  }

  /** Returns the distance of the median from the values' end at the floor. */
  double spread() {
    return range.scale();
  }

  /** Returns the derivative of {@link #invert} at a target, given its value there. */
  double derivative(double target, double value) {
    double base = 1 + power * standardization.invert(sign * target);
    return base == 0 ? 0 : range.scale() * standardization.deviation() * normalize(value) / base;
  }

  /** Returns the least and the largest value. */
  DoubleSummaryStatistics extremes() {
    return extremes;
  }

  /** Returns (v^λ - 1) / λ, given log v. */
  private double raise(double log) {
    return power < LEAST_POWER ? log : (FastMath.exp(power * log) - 1) / power;
  }

  /** Returns v. */
  private double normalize(double value) {
    return (sign * value - range.minimum()) / range.scale() + offset;
  }
}
