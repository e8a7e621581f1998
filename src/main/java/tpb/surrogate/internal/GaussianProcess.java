package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * A model of one objective over [-1, 1]^N that learns its warp, its metric and the weights of its
 * kernel a little at a time, as data come in. It belongs to one thread.
 */
public final class GaussianProcess {
  private static final double GROWTH_PER_REFIT = 1.05;
  private static final int ROUNDS_PER_REFIT = 2;

  private static final double FIRST_POWER = 0.5;
  private static final double FIRST_OFFSET = 0.3;

  /** Holds a weight where it is while its part explains next to nothing. */
  private static final double WEIGHT_INERTIA = 0.1;

  private static final double LEAST_WEIGHT = 1e-9;
  private static final double LARGEST_WEIGHT = 1e5;
  private static final double LARGEST_WEIGHT_CHANGE = 20;

  private final Metric metric;
  private final double[] weights = Kernel.firstWeights();
  private final Abilities abilities;
  private final int room;
  private int refitAbove;
  private double warpStep = 0.25;
  private Warp warp;
  private Posterior posterior;

  /** A predicted median with its gradient. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Slope(double value, double[] gradient) {}

  /** What a model may learn beyond a smooth interpolation. */
  public record Abilities(boolean warp, boolean metric, boolean quadratic) {}

  /** Starts without data, and with room to {@link #assume} so many points. */
  public GaussianProcess(int dimension, Abilities abilities, int room) {
    this.abilities = abilities;
    this.room = room;
    metric = new Metric(dimension);
    warp = Warp.of(new double[1], abilities.warp() ? FIRST_POWER : 1, FIRST_OFFSET);
    if (!abilities.quadratic()) {
      Arrays.fill(weights, Kernel.SQUARES, Kernel.FIRST_MATERN, 0);
    }
    posterior = new Posterior(List.of(), metric, weights, 0);
  }

  /**
   * Takes the points so far, which must begin with those of the last call, and all their values.
   */
  public void extend(List<double[]> points, double[] values) {
    if (points.size() > refitAbove) {
      refit(points, values);
      return;
    }
    posterior.truncate(warp.targets().length);
    points.subList(posterior.size(), points.size()).forEach(posterior::append);
    warp = Warp.of(values, warp.power(), warp.offset());
    posterior.condition(warp.targets());
  }

  /** Replaces the data, and improves the model's parameters on them. */
  public void refit(List<double[]> points, double[] values) {
    int n = points.size();
    warp = Warp.of(values, warp.power(), warp.offset());
    for (int round = 0; round < ROUNDS_PER_REFIT; round++) {
      Posterior trial = new Posterior(points, metric, weights, n);
      if (abilities.warp()) {
        improveWarp(trial.factorization());
      }
      trial.condition(warp.targets());
      Posterior.Evidence evidence = trial.evidence();
      if (abilities.metric()) {
        metric.ascend(evidence.byMatrix());
      }
      improveWeights(evidence);
    }
    refitAbove = (int) (GROWTH_PER_REFIT * n);
    posterior = new Posterior(points, metric, weights, refitAbove + room);
    posterior.condition(warp.targets());
  }

  /** Until the next data come, takes the prediction at a point for certain, if there is room. */
  public void assume(double[] point) {
    if (!posterior.isFull()) {
      posterior.append(point);
    }
  }

  /** Returns the predicted median. */
  public double median(double[] point) {
    return warp.invert(posterior.mean(point));
  }

  /** Returns the predicted median with its gradient. */
  public Slope slope(double[] point) {
    double mean = posterior.mean(point);
    double value = warp.invert(mean);
    double[] gradient = posterior.gradient();
    Rows.scale(gradient, warp.slope(mean, value), 0, gradient.length);
    return new Slope(value, gradient);
  }

  /** Returns the distribution of a new evaluation, with the deviation multiplied by a factor. */
  public Forecast forecast(double[] point, double widening) {
    double mean = posterior.mean(point);
    double deviation = widening * posterior.deviation();
    Warp current = warp;
    return new Forecast(z -> current.invert(mean + z * deviation));
  }

  /** A compass search over λ and log c, with a full step and then a third of it. */
  private void improveWarp(Cholesky kernel) {
    double best = warp.plausibility(kernel);
    boolean fullStepHelped = false;
    for (double step : new double[] {warpStep, warpStep / 3}) {
      for (int move = 0; move < 4; move++) {
        double signed = move % 2 == 0 ? -step : step;
        Warp trial =
            move < 2
                ? warp.with(warp.power() + signed, warp.offset())
                : warp.with(warp.power(), warp.offset() * FastMath.exp(3 * signed));
        double plausibility = trial.plausibility(kernel);
        if (plausibility > best) {
          best = plausibility;
          warp = trial;
          fullStepHelped |= step == warpStep;
        }
      }
    }
    warpStep = Math.max(0.02, Math.min(0.4, warpStep * (fullStepHelped ? 1.5 : 0.6)));
  }

  /** MacKay's fixed point: what a part explains, over the degrees of freedom that it takes. */
  private void improveWeights(Posterior.Evidence evidence) {
    for (int part = 0; part < weights.length; part++) {
      double factor =
          (weights[part] * evidence.fits()[part] + WEIGHT_INERTIA)
              / (weights[part] * evidence.traces()[part] + WEIGHT_INERTIA);
      if (factor > 0 && weights[part] > 0) {
        factor = Math.max(1 / LARGEST_WEIGHT_CHANGE, Math.min(LARGEST_WEIGHT_CHANGE, factor));
        weights[part] = Math.max(LEAST_WEIGHT, Math.min(LARGEST_WEIGHT, factor * weights[part]));
      }
    }
  }
}
