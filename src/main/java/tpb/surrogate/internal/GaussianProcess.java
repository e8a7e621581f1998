package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * A Gaussian process model of one output over [-1, 1]^N. Its hyperparameters are a {@link BoxCox}
 * transform, a {@link Metric} and the weights of the {@link Kernel}'s parts. They are not fitted to
 * convergence: each refit improves them by a few steps, starting from their last values. A model
 * belongs to one thread.
 */
public final class GaussianProcess {
  /** New data are only appended to the posterior until they have grown by this factor. */
  private static final double GROWTH_PER_REFIT = 1.06;

  /** Each round costs a factorisation, and the next refit goes on where this one stops. */
  private static final int ROUNDS_PER_REFIT = 2;

  private static final double INITIAL_OFFSET = 0.3;

  /** Damps the update of a weight, so that it stays put while its part explains almost nothing. */
  private static final double WEIGHT_INERTIA = 0.1;

  /** These bounds keep the kernel matrix within what a Cholesky factorisation can take. */
  private static final double LEAST_WEIGHT = 1e-9;

  private static final double LARGEST_WEIGHT = 1e5;
  private static final double LARGEST_WEIGHT_CHANGE = 20;

  private final Metric metric;
  private final double[] weights;
  private final Options options;

  /** Null unless the values scatter by an amount that must be learned. */
  private @Nullable NoiseProfile noise;

  private @Nullable KnownNoise knownNoise;

  private final int maxPending;
  private int sizeAtRefit;
  private double transformStep = 0.25;
  private BoxCox transform;
  private Posterior posterior;

  /** The mean and the standard deviation of a target. */
  public record Moments(double mean, double deviation) {}

  /** Which Box-Cox transforms a model may learn. */
  public enum Transform {
    /** None; the values are only standardised. */
    NONE,
    /** The usual ones, starting from the square root, which suits values that are minimised. */
    ONE_SIDED,
    /** Those for a long tail on either side, starting from none. */
    TWO_SIDED
  }

  /**
   * The form of a model.
   *
   * @param transform which transforms of the values it may learn
   * @param metric whether it learns the metric
   * @param quadratic whether its kernel has the quadratic parts
   * @param noisy whether the nugget is the scatter of measurements, and no part of the true value
   */
  public record Options(Transform transform, boolean metric, boolean quadratic, boolean noisy) {}

  /**
   * Creates a model without data that accepts up to {@code maxPending} calls of {@link
   * #addPending}. {@code kinds} has one entry per coordinate. {@code measured} undoes any logarithm
   * that was taken of the values.
   */
  public GaussianProcess(
      List<FeatureKind> kinds, Options options, int maxPending, DoubleUnaryOperator measured) {
    this.options = options;
    this.maxPending = maxPending;
    metric = new Metric(kinds);
    noise = options.noisy() ? new NoiseProfile(measured) : null;
    weights = options.noisy() ? Kernel.initialWeightsWithNoise() : Kernel.initialWeights();
    if (kinds.contains(FeatureKind.DESCRIPTOR)) {
      Kernel.adaptToDescriptors(weights);
    }
    double power = options.transform() == Transform.ONE_SIDED ? 0.5 : 1;
    transform =
        new BoxCox(
            new double[1], power, INITIAL_OFFSET, options.transform() == Transform.TWO_SIDED);
    if (!options.quadratic()) {
      Arrays.fill(weights, Kernel.SQUARES, Kernel.FIRST_MATERN, 0);
    }
    posterior = posterior(List.of(), 0);
  }

  /** Takes the priors for an output that is no goal as it stands, but only leads to one. */
  public void adaptToMeasurement() {
    Kernel.adaptToMeasurement(weights);
    metric.adaptToMeasurement();
  }

  /**
   * Takes the noise as stated instead of learning it. The model must be refitted or restored next.
   */
  public void setKnownNoise(KnownNoise stated) {
    knownNoise = stated;
    noise = null;
  }

  /**
   * Updates the model with all points so far and their values. The points must begin with those of
   * the last call, but any value may have changed. Pending points are forgotten.
   */
  public void extend(List<double[]> points, double[] values) {
    if (points.size() > refitAbove()) {
      refit(points, values, size());
      return;
    }
    posterior.truncate(Math.min(size(), posterior.size()));
    setValues(values, size());
    points.subList(posterior.size(), points.size()).forEach(posterior::append);
    posterior.condition(transform.targets());
  }

  /**
   * Replaces the data, and improves the hyperparameters on them.
   *
   * @param known how many of the first points the model had before
   */
  public void refit(List<double[]> points, double[] values, int known) {
    setValues(values, known);
    for (int round = 0; round < ROUNDS_PER_REFIT; round++) {
      Posterior trial = posterior(points, points.size());
      if (options.transform() != Transform.NONE) {
        improveTransform(trial.factorization());
      }
      trial.condition(transform.targets());
      Posterior.LikelihoodGradient gradient = trial.likelihoodGradient();
      if (options.metric()) {
        metric.ascend(gradient.byMatrix());
      }
      improveWeights(gradient);
    }
    if (knownNoise != null) {
      knownNoise.placeFrom(0, transform);
    }
    sizeAtRefit = points.size();
    posterior = posterior(points, refitAbove() + maxPending);
    posterior.condition(transform.targets());
  }

  /** Writes all that the model has learned, apart from its data. */
  public void save(DoubleConsumer out) {
    out.accept(sizeAtRefit);
    out.accept(transform.power());
    out.accept(transform.offset());
    out.accept(transformStep);
    Arrays.stream(weights).forEachOrdered(out);
    metric.save(out);
    if (noise != null) {
      noise.save(out);
    } else if (knownNoise != null) {
      knownNoise.save(out);
    }
  }

  /**
   * Reads what {@link #save} wrote, given the points that the saved model had. After the next call
   * of {@link #extend}, the two models are equal, bit for bit.
   */
  public void restore(DoubleSupplier in, List<double[]> points) {
    sizeAtRefit = (int) in.getAsDouble();
    transform =
        transform
            .of(new double[Math.max(1, points.size())])
            .with(in.getAsDouble(), in.getAsDouble());
    transformStep = in.getAsDouble();
    Arrays.setAll(weights, part -> in.getAsDouble());
    metric.restore(in);
    if (noise != null) {
      noise.restore(in, points.size());
    } else if (knownNoise != null) {
      knownNoise.restore(in, points.size());
    }
    posterior = posterior(points.subList(0, sizeAtRefit), refitAbove() + maxPending);
  }

  /**
   * Treats the prediction at a point as if it had been observed, until the next data come (the
   * "kriging believer" heuristic). Points beyond the number given to the constructor may be
   * ignored.
   */
  public void addPending(double[] point) {
    if (!posterior.isFull()) {
      posterior.append(point);
    }
  }

  /** Returns the log marginal likelihood of the values at the last refit, up to a constant. */
  public double logLikelihood() {
    Cholesky kernel = posterior.factorization();
    return transform.logPosterior(kernel) - kernel.logDeterminant() / 2;
  }

  /** Returns the predicted median. */
  public double median(double[] point) {
    return transform.invert(posterior.mean(point));
  }

  /** Returns the predicted median with its gradient. */
  public ValueAndGradient medianWithGradient(double[] point) {
    ValueAndGradient mean = posterior.meanWithGradient(point);
    double median = transform.invert(mean.value());
    Rows.scale(mean.gradient(), transform.derivative(mean.value(), median), 0, point.length);
    return new ValueAndGradient(median, mean.gradient());
  }

  /** Returns the distribution of the true value. */
  public PredictiveDistribution predict(double[] point) {
    return distribution(predictTarget(point), 1);
  }

  /**
   * Like {@link #predict}, for an interval. The transform has a floor just beyond the values so
   * far, but the truth has none. So a prediction that presses against it gets wider, and not
   * narrower. Its deviation is multiplied by {@code inflation}, and an independent error is added
   * whose deviation, as a target, is {@code doubt}.
   */
  public PredictiveDistribution predictWithoutFloor(
      double[] point, double inflation, double doubt) {
    Moments target = predictTarget(point);
    double deviation = FastMath.hypot(inflation * target.deviation(), doubt);
    BoxCox current = transform;
    double spread = current.spread();
    return new PredictiveDistribution(
        z -> {
          double at = target.mean() + z * deviation;
          double beyond = Math.max(current.overshoot(target.mean()), current.overshoot(at));
          return current.invert(at) + Math.max(-1, Math.min(1, z)) * spread * beyond;
        });
  }

  /**
   * Returns the distribution of what the model will estimate at a point after one evaluation there.
   * Without noise, that is the true value. With noise, one evaluation moves the estimate less, and
   * hardly at all where the true value is already known better than a measurement would tell it.
   */
  public PredictiveDistribution predictEstimate(double[] point, double inflation) {
    Moments target = predictTarget(point);
    double variance = target.deviation() * target.deviation();
    double share =
        noise == null && knownNoise == null
            ? 1
            : Math.sqrt(variance / (variance + noiseVariance(target.mean())));
    return distribution(target, share * inflation);
  }

  /** Returns the distribution of the true value after the transform, where it is normal. */
  public Moments predictTarget(double[] point) {
    // The nugget of an exact output stands for ripples, which belong to its true value.
    return posterior.predict(point, noise == null ? weights[Kernel.NUGGET] : LEAST_WEIGHT);
  }

  /** Returns the mean of {@link #predictTarget} with its gradient. */
  public ValueAndGradient targetWithGradient(double[] point) {
    return posterior.meanWithGradient(point);
  }

  /** Returns a value after the transform, so that it can be compared with predicted targets. */
  public double toTarget(double value) {
    return transform.apply(value);
  }

  /** Returns the distribution of the measurement at training point i, given all the others. */
  public PredictiveDistribution leaveOneOut(int i) {
    return distribution(posterior.leaveOneOut(i, transform.targets()[i]), 1);
  }

  /** Returns the distribution of a measurement, given that its true value is the one predicted. */
  public PredictiveDistribution scatter(double[] point) {
    double mean = posterior.mean(point);
    return distribution(new Moments(mean, Math.sqrt(noiseVariance(mean))), 1);
  }

  /**
   * Returns the factor of one step of MacKay's fixed-point iteration for a weight: how much of the
   * data its part explains, divided by the degrees of freedom that the part uses.
   */
  static double weightFactor(double explained, double degreesOfFreedom) {
    double factor = (explained + WEIGHT_INERTIA) / (degreesOfFreedom + WEIGHT_INERTIA);
    return factor > 0
        ? Math.max(1 / LARGEST_WEIGHT_CHANGE, Math.min(LARGEST_WEIGHT_CHANGE, factor))
        : 1;
  }

  private double noiseVariance(double target) {
    if (knownNoise != null) {
      return knownNoise.varianceAt(transform, target);
    }
    return weights[Kernel.NUGGET] * (noise == null ? 0 : noise.factorAt(transform, target));
  }

  private int size() {
    return sizeAtRefit == 0 ? 0 : transform.targets().length;
  }

  private void setValues(double[] values, int known) {
    transform = transform.of(values);
    if (noise != null) {
      noise.placeFrom(known, transform, transform.targets());
    } else if (knownNoise != null) {
      knownNoise.placeFrom(known, transform);
    }
  }

  private Posterior posterior(List<double[]> points, int capacity) {
    return new Posterior(points, metric, weights, capacity, this::nuggetFactor);
  }

  private double nuggetFactor(int point) {
    if (knownNoise != null) {
      return 1 + knownNoise.variance(point, transform) / weights[Kernel.NUGGET];
    }
    return noise == null ? 1 : noise.factor(point);
  }

  private int refitAbove() {
    return (int) (GROWTH_PER_REFIT * sizeAtRefit);
  }

  private PredictiveDistribution distribution(Moments target, double inflation) {
    double deviation = inflation * target.deviation();
    BoxCox current = transform;
    return new PredictiveDistribution(z -> current.invert(target.mean() + z * deviation));
  }

  /**
   * Improves λ and log c by a compass search, first with the full step and then with a third of it.
   */
  private void improveTransform(Cholesky kernel) {
    double best = transform.logPosterior(kernel);
    boolean fullStepHelped = false;
    for (double step : new double[] {transformStep, transformStep / 3}) {
      for (int move = 0; move < 4; move++) {
        double signed = move % 2 == 0 ? -step : step;
        BoxCox trial =
            move < 2
                ? transform.with(transform.power() + signed, transform.offset())
                : transform.with(transform.power(), transform.offset() * FastMath.exp(3 * signed));
        double logPosterior = trial.logPosterior(kernel);
        if (logPosterior > best) {
          best = logPosterior;
          transform = trial;
          fullStepHelped |= step == transformStep;
        }
      }
    }
    // The steps would only come close to λ = 1, which alone keeps a quadratic exactly quadratic.
    if (options.transform() == Transform.TWO_SIDED) {
      BoxCox straight = transform.with(1, transform.offset());
      transform = straight.logPosterior(kernel) > best ? straight : transform;
    }
    transformStep = Math.max(0.02, Math.min(0.4, transformStep * (fullStepHelped ? 1.5 : 0.6)));
  }

  private void improveWeights(Posterior.LikelihoodGradient gradient) {
    for (int part = 0; part < weights.length; part++) {
      double weight = weights[part];
      double factor =
          part == Kernel.NUGGET && noise != null
              ? noise.improve(weight, gradient, transform)
              : weightFactor(weight * gradient.fits()[part], weight * gradient.traces()[part]);
      if (weight > 0) {
        weights[part] = Math.max(LEAST_WEIGHT, Math.min(LARGEST_WEIGHT, factor * weight));
      }
    }
  }
}
