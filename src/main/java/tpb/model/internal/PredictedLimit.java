package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import tpb.definition.internal.Output;
import tpb.surrogate.internal.GaussianProcess.Moments;
import tpb.surrogate.internal.Normal;
import tpb.surrogate.internal.SmoothFunction;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * A limit on a modelled output. It is compared with predictions after the model's transform, where
 * they are normal and the limit is closest to a plane.
 *
 * @param side 1 if the transformed value must be below the bound, and -1 if above
 * @param bound the limit, transformed
 * @param tolerances gives each coordinate's tolerance at a point, if the copies of a design must
 *     meet the limit too
 */
public record PredictedLimit(
    Predictor model, int side, double bound, @Nullable UnaryOperator<double[]> tolerances) {
  /** At so many of their standard deviations from two limits, about 95% of copies meet both. */
  private static final double COPY_DEVIATIONS = 2;

  /**
   * The share of a prediction that follows Student's t distribution with two degrees of freedom. A
   * normal tail would rule out, for good, a further feasible region that the model has not seen.
   */
  private static final double DOUBT = 0.3;

  /** Makes a limit for the nominal design. */
  public PredictedLimit(Predictor model, int side, double bound) {
    this(model, side, bound, null);
  }

  /**
   * Returns the limits of an output. It has none if all its values are equal and so say nothing,
   * unless the model is {@code informed} by other sources.
   */
  public static List<PredictedLimit> of(Predictor model, Output output, boolean informed) {
    List<PredictedLimit> limits = new ArrayList<>();
    for (int direction : new int[] {-1, 1}) {
      double limit = direction < 0 ? output.atLeast() : output.atMost();
      double[] margins =
          model.rows().stream()
              .mapToDouble(row -> direction * (model.valueOf(row) - limit))
              .toArray();
      if (Double.isFinite(limit) && (informed || !isConstant(margins))) {
        double bound =
            Arrays.stream(isConstant(margins) ? new double[2] : levelsBeside(margins))
                    .map(m -> model.latentOf(limit + direction * m))
                    .sum()
                / 2;
        limits.add(new PredictedLimit(model, direction * output.sign(), bound));
      }
    }
    return limits;
  }

  /** Returns by how many standard deviations the prediction at a point exceeds the limit. */
  public double standardExcess(double[] point) {
    Moments latent = model.latent(point);
    return (side * (latent.mean() - bound) + clearance(point)) / latent.deviation();
  }

  /** Returns the logarithm of the probability that the limit holds at a point. */
  public double logProbability(double[] point) {
    double excess = standardExcess(point);
    double root = Math.sqrt(2 + excess * excess);
    double studentTail = excess > 0 ? 1 / (root * (root + excess)) : (root - excess) / (2 * root);
    return FastMath.log((1 - DOUBT) * Normal.tail(excess) + DOUBT * studentTail);
  }

  /** Returns by how much the prediction at a point exceeds the limit, with the gradient. */
  public ValueAndGradient excess(double[] point) {
    return model.latentWithGradient(point).affine(side, clearance(point) - side * bound);
  }

  /**
   * Returns by how much the measurement of a row exceeds the limit, in the unit of {@link #excess}.
   */
  public double excessOf(int row) {
    return side * (model.latentOf(model.valueOf(row)) - bound);
  }

  /**
   * Returns {@link #excess} with a margin of so many standard deviations, as they are at a point.
   */
  public SmoothFunction withMargin(double deviations, double[] near) {
    double margin = deviations == 0 ? 0 : deviations * model.latent(near).deviation();
    return point ->
        model.latentWithGradient(point).affine(side, margin + clearance(point) - side * bound);
  }

  /** Returns how far inside the limit a design must be for its copies' sake, to first order. */
  double clearance(double[] point) {
    if (tolerances == null) {
      return 0;
    }
    double[] slopes = model.latentWithGradient(point).gradient();
    // The standard deviation of a uniform deviation is its largest size over the root of 3.
    return COPY_DEVIATIONS
        * MathArrays.safeNorm(MathArrays.ebeMultiply(slopes, tolerances.apply(point)))
        / Math.sqrt(3);
  }

  /**
   * Returns the two margins between which the limit is put. A flag, a count or a violation that is
   * cut off at 0 meets its limit exactly over a whole region, which a model would call feasible
   * only by chance.
   */
  private static double[] levelsBeside(double[] margins) {
    double[] met = Arrays.stream(margins).filter(margin -> margin <= 0).toArray();
    if (met.length > 1 && isConstant(met)) {
      return new double[] {met[0], Arrays.stream(margins).filter(m -> m > 0).min().orElseThrow()};
    }
    return new double[] {0, Arrays.stream(margins).allMatch(m -> m == Math.rint(m)) ? 1 : 0};
  }

  private static boolean isConstant(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }
}
