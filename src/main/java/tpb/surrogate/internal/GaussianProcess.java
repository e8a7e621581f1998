package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * A Gaussian process model of one output over [-1, 1]^N. Its hyperparameters are a {@link BoxCox}
 * transform, a {@link Metric} and the weights of the {@link Kernel}'s parts. They are not fitted to
 * convergence: each refit improves them by a few steps, starting from their last values. A model
 * belongs to one thread.
 */
public final class GaussianProcess {
  /** New data are only appended to the posterior until they have grown by this factor. */
  private static final double GROWTH_PER_REFIT = 1.05;

  private static final int ROUNDS_PER_REFIT = 2;

  private static final double INITIAL_POWER = 0.5;
  private static final double INITIAL_OFFSET = 0.3;

  /** Damps the update of a weight, so that it stays put while its part explains almost nothing. */
  private static final double WEIGHT_INERTIA = 0.1;

  private static final double LEAST_WEIGHT = 1e-9;
  private static final double LARGEST_WEIGHT = 1e5;
  private static final double LARGEST_WEIGHT_CHANGE = 20;

  private final Metric metric;
  private final double[] weights = Kernel.initialWeights();
  private final Options options;
  private final int maxPending;
  private int refitAbove;
  private double transformStep = 0.25;
  private BoxCox transform;
  private Posterior posterior;

  /** The value of a function at a point, and its gradient there. */
  @SuppressWarnings("ArrayRecordComponent")
  public record ValueAndGradient(double value, double[] gradient) {}

  /**
   * Whether a model learns the Box-Cox transform, learns the metric, and has quadratic kernel
   * parts.
   */
  public record Options(boolean transform, boolean metric, boolean quadratic) {}

  /**
   * Creates a model without data that accepts up to {@code maxPending} calls of {@link
   * #addPending}.
   */
  public GaussianProcess(int dimension, Options options, int maxPending) {
    this.options = options;
    this.maxPending = maxPending;
    metric = new Metric(dimension);
    transform = BoxCox.of(new double[1], options.transform() ? INITIAL_POWER : 1, INITIAL_OFFSET);
    if (!options.quadratic()) {
      Arrays.fill(weights, Kernel.SQUARES, Kernel.FIRST_MATERN, 0);
    }
    posterior = new Posterior(List.of(), metric, weights, 0);
  }

  /**
   * Updates the model with all points so far and their values. The points must begin with those of
   * the last call, but any value may have changed. Pending points are forgotten.
   */
  public void extend(List<double[]> points, double[] values) {
    if (points.size() > refitAbove) {
      refit(points, values);
      return;
    }
    posterior.truncate(transform.targets().length);
    points.subList(posterior.size(), points.size()).forEach(posterior::append);
    transform = BoxCox.of(values, transform.power(), transform.offset());
    posterior.condition(transform.targets());
  }

  /** Replaces the data, and improves the hyperparameters on them. */
  public void refit(List<double[]> points, double[] values) {
    int n = points.size();
    transform = BoxCox.of(values, transform.power(), transform.offset());
    for (int round = 0; round < ROUNDS_PER_REFIT; round++) {
      Posterior trial = new Posterior(points, metric, weights, n);
      if (options.transform()) {
        improveTransform(trial.factorization());
      }
      trial.condition(transform.targets());
      Posterior.LikelihoodGradient gradient = trial.likelihoodGradient();
      if (options.metric()) {
        metric.ascend(gradient.byMatrix());
      }
      improveWeights(gradient);
    }
    refitAbove = (int) (GROWTH_PER_REFIT * n);
    posterior = new Posterior(points, metric, weights, refitAbove + maxPending);
    posterior.condition(transform.targets());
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

  /**
   * Returns the distribution of a new evaluation, with its deviation multiplied by {@code
   * inflation}.
   */
  public PredictiveDistribution predict(double[] point, double inflation) {
    Posterior.Moments target = posterior.predict(point);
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
    transformStep = Math.max(0.02, Math.min(0.4, transformStep * (fullStepHelped ? 1.5 : 0.6)));
  }

  /**
   * Takes one step of MacKay's fixed-point iteration: each weight is multiplied by how much of the
   * data its part explains, divided by the degrees of freedom that the part uses.
   */
  private void improveWeights(Posterior.LikelihoodGradient gradient) {
    for (int part = 0; part < weights.length; part++) {
      double factor =
          (weights[part] * gradient.fits()[part] + WEIGHT_INERTIA)
              / (weights[part] * gradient.traces()[part] + WEIGHT_INERTIA);
      if (factor > 0 && weights[part] > 0) {
        factor = Math.max(1 / LARGEST_WEIGHT_CHANGE, Math.min(LARGEST_WEIGHT_CHANGE, factor));
        weights[part] = Math.max(LEAST_WEIGHT, Math.min(LARGEST_WEIGHT, factor * weights[part]));
      }
    }
  }
}
