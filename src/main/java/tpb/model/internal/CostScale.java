package tpb.model.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.RobustScale;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The map between an output's values, its scaled costs, and the targets that its Gaussian process
 * learns. A target is the scaled cost, or else the logarithm of the cost's size.
 *
 * @param halfSign half the sign that makes a value a cost. Halving keeps the difference of two
 *     costs finite
 */
record CostScale(double halfSign, boolean logarithmic, RobustScale robust) {
  /** Returns the map of the same kind for some values. */
  CostScale fittedTo(DoubleStream values) {
    return new CostScale(
        halfSign,
        logarithmic,
        RobustScale.upTo(0.5, values.map(value -> halfSign * value).toArray()));
  }

  double scaled(double value) {
    return robust.apply(halfSign * value);
  }

  double cost(double scaled) {
    return 2
        * Math.max(-Double.MAX_VALUE / 2, Math.min(Double.MAX_VALUE / 2, robust.invert(scaled)));
  }

  double unscaled(double scaled) {
    return 2 * halfSign * cost(scaled);
  }

  /** Rounding to single precision keeps a change of units from leading to a different model. */
  double target(double value) {
    double size = Math.max(Double.MIN_NORMAL, logSign() * halfSign * value / robust.scale());
    return logarithmic ? (float) (logSign() * FastMath.log(size)) : scaled(value);
  }

  /** Returns the logarithm of the target's derivative by the scaled cost. */
  double logSlope(double value) {
    return logarithmic ? -logSign() * target(value) : 0;
  }

  /** Returns the size of a deviation from a value, on the scale of the targets. */
  double targetDeviation(double deviation, double value) {
    return logarithmic
        ? FastMath.log1p(deviation / Math.abs(value))
        : deviation / 2 / robust.scale();
  }

  double value(double target) {
    return logarithmic
        ? 2
            * halfSign
            * (logSign()
                * Math.min(Double.MAX_VALUE, 2 * robust.scale() * FastMath.exp(logSign() * target)))
        : unscaled(target);
  }

  double scaledOf(double target) {
    return logarithmic ? scaled(value(target)) : target;
  }

  ValueAndGradient scaledOf(ValueAndGradient target) {
    return logarithmic
        ? new ValueAndGradient(
            scaledOf(target.value()),
            MathArrays.scale(FastMath.exp(logSign() * target.value()), target.gradient()))
        : target;
  }

  /** Returns the rising quantiles of the value. */
  DoubleUnaryOperator inUnits(PredictiveDistribution target) {
    return deviations -> value(target.at(2 * halfSign * deviations));
  }

  /** All costs share this sign, if their logarithm is taken. */
  private double logSign() {
    return Math.signum(robust.minimum());
  }
}
