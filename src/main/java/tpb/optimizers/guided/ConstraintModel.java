package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import tpb.surrogate.internal.GaussianProcess;
import tpb.surrogate.internal.GaussianProcess.Moments;
import tpb.surrogate.internal.GaussianProcess.ValueAndGradient;
import tpb.surrogate.internal.Normal;

/**
 * A Gaussian process of a constraint's value, with its limit. Both are compared after the Box-Cox
 * transform, where the prediction is normal and the constraint is closest to linear.
 *
 * @param process the model of the value
 * @param limit the largest feasible value, transformed
 */
record ConstraintModel(GaussianProcess process, double limit) {
  /**
   * The share of a prediction that follows Student's t distribution with two degrees of freedom. A
   * normal tail would rule out, for good, a further feasible region that the model has not seen.
   */
  private static final double DOUBT = 0.3;

  /** Returns the model of an output, unless all its values are equal and say nothing. */
  static Optional<ConstraintModel> of(TrainingData data, int output, GaussianProcess process) {
    double[] margins = data.raw(output);
    if (isConstant(margins)) {
      return Optional.empty();
    }
    // A flag, a count or a violation that is cut off at 0 meets its limit exactly over a whole
    // region. A model would call that region feasible by chance, so the limit goes between levels.
    double below = 0;
    double above = 0;
    double[] feasible = Arrays.stream(margins).filter(margin -> margin <= 0).toArray();
    if (feasible.length > 1 && isConstant(feasible)) {
      below = feasible[0];
      above = Arrays.stream(margins).filter(margin -> margin > 0).min().orElseThrow();
    } else if (Arrays.stream(margins).allMatch(margin -> margin == Math.rint(margin))) {
      above = 1;
    }
    double sum =
        process.toTarget(data.scale(output).apply(below))
            + process.toTarget(data.scale(output).apply(above));
    return Optional.of(new ConstraintModel(process, sum / 2));
  }

  static boolean isConstant(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }

  /** Returns the logarithm of the probability that the constraint holds. */
  double logProbability(double[] point) {
    Moments target = process.predictTarget(point);
    double excess = (target.mean() - limit) / target.deviation();
    double root = Math.sqrt(2 + excess * excess);
    double studentTail = excess > 0 ? 1 / (root * (root + excess)) : (root - excess) / (2 * root);
    return FastMath.log((1 - DOUBT) * Normal.tail(excess) + DOUBT * studentTail);
  }

  double deviation(double[] point) {
    return process.predictTarget(point).deviation();
  }

  /** Returns by how much the prediction exceeds the limit, with the gradient. */
  ValueAndGradient excess(double[] point) {
    ValueAndGradient mean = process.targetWithGradient(point);
    return new ValueAndGradient(mean.value() - limit, mean.gradient());
  }
}
