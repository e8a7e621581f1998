package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;

/**
 * The model y = g(f(x)) + ε, where f is a Gaussian process and the noise ε has one size in the
 * units of y. An {@link OutputModel} has y = g(f(x) + ε) instead, so its noise shrinks wherever its
 * transform g is flat, although an instrument's error does not.
 *
 * <p>This model takes g from an OutputModel. It is fitted by Gauss-Newton steps: with g linearised
 * at the current estimate m of f, a measurement says that f is m + (y - g(m)) / g'(m), with a noise
 * variance proportional to 1 / g'(m)². A model belongs to one thread.
 */
public final class AdditiveNoiseModel {
  private static final int SAMPLE_SIZE = 150;
  private static final int STEPS_ON_SAMPLE = 10;
  private static final int STEPS_ON_ALL = 2;

  /** No slope counts as less than this share of the median one, since g can be flat. */
  private static final double LEAST_SLOPE = 0.03;

  /** No noise counts as less than this share of the median, on the scale of f. */
  private static final double LEAST_NOISE = 0.1;

  /**
   * Slopes are taken over this distance to either side, on the scale of f, whose deviation is 1.
   */
  private static final double SECANT = 0.02;

  private final List<double[]> points;
  private final double[] measured;
  private final DoubleUnaryOperator link;
  private final GaussianProcess process;
  private final double typicalSlope;
  private double[] noiseFactors = {};

  /**
   * Fits the model.
   *
   * @param first a model of the same points
   * @param toMeasured turns the values of {@code first} into the units of {@code measured}
   */
  public AdditiveNoiseModel(
      OutputModel first,
      DoubleUnaryOperator toMeasured,
      List<double[]> points,
      double[] measured,
      boolean[] unordered) {
    this.points = points;
    this.measured = measured;
    link = latent -> toMeasured.applyAsDouble(first.fromLatent(latent));
    process = new GaussianProcess(unordered, new Options(Transform.NONE, true, true, true), 0);
    double[] estimates = points.stream().mapToDouble(first::latentMean).toArray();
    double[] slopes = Arrays.stream(estimates).map(m -> Math.abs(slope(m))).sorted().toArray();
    typicalSlope = slopes[slopes.length / 2];
    int count = points.size();
    for (int step = 0; step < STEPS_ON_SAMPLE + STEPS_ON_ALL; step++) {
      int size = step < STEPS_ON_SAMPLE ? Math.min(count, SAMPLE_SIZE) : count;
      refit(IntStream.range(0, size).map(i -> i * count / size).toArray(), estimates);
      // Half steps, because a full one overshoots where g bends.
      Arrays.setAll(estimates, i -> (estimates[i] + process.median(points.get(i))) / 2);
    }
  }

  /** Returns the predicted median. */
  public double median(double[] point) {
    return link.applyAsDouble(process.median(point));
  }

  /** Returns the quantiles of the true value, rising or falling, with its deviation inflated. */
  public DoubleUnaryOperator predict(double[] point, double inflation) {
    return process.predict(point, inflation).quantiles().andThen(link);
  }

  /** Returns the rising quantiles of the measurement at a position, given all the others. */
  public DoubleUnaryOperator leaveOneOut(int position) {
    PredictiveDistribution left = process.leaveOneOut(position);
    double mean = left.at(0);
    double variance =
        StrictMath.pow(left.at(1) - mean, 2)
            - noiseFactors[position] * StrictMath.pow(latentNoise(), 2);
    double deviation = Math.sqrt(Math.max(0, variance));
    double spread = link.applyAsDouble(mean + deviation) - link.applyAsDouble(mean - deviation);
    double noise = Math.max(noise(), LEAST_NOISE * latentNoise() * Math.abs(slope(mean)));
    double total = StrictMath.hypot(spread / 2, noise);
    double median = link.applyAsDouble(mean);
    return deviations -> median + deviations * total;
  }

  /** Returns the standard deviation of the noise. */
  public double noise() {
    return latentNoise() * typicalSlope;
  }

  private void refit(int[] rows, double[] estimates) {
    double[] targets = new double[rows.length];
    noiseFactors = new double[rows.length];
    double direction = Math.signum(link.applyAsDouble(1) - link.applyAsDouble(-1));
    for (int i = 0; i < rows.length; i++) {
      double estimate = estimates[rows[i]];
      double slope = Math.max(Math.abs(slope(estimate)), LEAST_SLOPE * typicalSlope);
      double shift = direction * (measured[rows[i]] - link.applyAsDouble(estimate)) / slope;
      double noise = slope > 0 ? Math.max(LEAST_NOISE, typicalSlope / slope) : 1;
      targets[i] = estimate + (Double.isFinite(shift) ? shift : 0);
      noiseFactors[i] = Double.isFinite(noise) ? noise * noise : 1;
    }
    process.refit(Arrays.stream(rows).mapToObj(points::get).toList(), targets, noiseFactors);
  }

  private double latentNoise() {
    PredictiveDistribution scatter = process.scatter(points.get(0));
    return scatter.at(1) - scatter.at(0);
  }

  private double slope(double latent) {
    return (link.applyAsDouble(latent + SECANT) - link.applyAsDouble(latent - SECANT))
        / (2 * SECANT);
  }
}
