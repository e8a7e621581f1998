package tpb.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tpb.surrogate.internal.Posterior.LikelihoodGradient;

/**
 * How the variance of the noise varies with the true value. In the units of the values it has three
 * parts: one of one size everywhere, one that grows toward the lowest values, and one that grows
 * toward the highest. So a yield can be exact near 0 and scatter where it is high. The profile
 * gives each training point a factor for the kernel's nugget.
 */
final class NoiseProfile {
  /**
   * The prior for noise of one size counts as much as this many measurements. Without it, a few
   * lucky measurements at one end would be taken for exact.
   */
  private static final double PRIOR_STRENGTH = 1.5;

  /** The transform may be nearly flat or vertical, so it stretches the noise by at most this. */
  private static final double LARGEST_STRETCH = 10;

  /** Slopes are taken over this distance to either side of a target. */
  private static final double SECANT = 0.02;

  /** The weights of the parts, relative to the first. */
  private final double[] shares = {1, 0.1, 0.1};

  /** For each training point, the size of each part on the scale of the targets. */
  private final List<double[]> parts = new ArrayList<>();

  private final DoubleUnaryOperator measured;

  /** Takes the rising function that undoes any logarithm, since noise arises before that. */
  NoiseProfile(DoubleUnaryOperator measured) {
    this.measured = measured;
  }

  /** Keeps the first points, and places the further ones at their targets. */
  void placeFrom(int first, BoxCox transform, double[] targets) {
    parts.subList(first, parts.size()).clear();
    Arrays.stream(targets).skip(first).forEach(target -> parts.add(partsAt(transform, target)));
  }

  /** Returns the factor of a training point. A pending point, which has no place yet, gets 1. */
  double factor(int point) {
    return point < parts.size() ? Rows.dot(shares, parts.get(point)) : 1;
  }

  /** Returns the factor at a true target. */
  double factorAt(BoxCox transform, double target) {
    return Rows.dot(shares, partsAt(transform, target));
  }

  /**
   * Takes one of MacKay's steps for each part, and moves each point from its measured target to the
   * one that the posterior estimates.
   *
   * @return the factor for the nugget, which is the weight of the first part
   */
  double improve(double nugget, LikelihoodGradient gradient, BoxCox transform) {
    double[] fits = new double[shares.length];
    double[] traces = new double[shares.length];
    double[] estimates = transform.targets().clone();
    for (int i = 0; i < estimates.length; i++) {
      double alpha = gradient.alpha()[i];
      Rows.add(fits, nugget * alpha * alpha, parts.get(i), 0, shares.length);
      Rows.add(traces, nugget * gradient.precisions()[i], parts.get(i), 0, shares.length);
      estimates[i] -= nugget * factor(i) * alpha;
    }
    placeFrom(0, transform, estimates);
    double pull = PRIOR_STRENGTH / (shares[0] + shares[1] + shares[2]);
    double common =
        GaussianProcess.weightFactor(fits[0] + pull * (shares[1] + shares[2]), traces[0]);
    for (int part = 1; part < shares.length; part++) {
      double own =
          GaussianProcess.weightFactor(
              shares[part] * fits[part], shares[part] * (traces[part] + pull));
      shares[part] *= own / common;
    }
    return common;
  }

  void save(DoubleConsumer out) {
    Arrays.stream(shares).forEachOrdered(out);
    parts.forEach(sizes -> Arrays.stream(sizes).forEachOrdered(out));
  }

  void restore(DoubleSupplier in, int pointCount) {
    Supplier<double[]> next = () -> DoubleStream.generate(in).limit(shares.length).toArray();
    System.arraycopy(next.get(), 0, shares, 0, shares.length);
    parts.clear();
    Stream.generate(next).limit(pointCount).forEach(parts::add);
  }

  private double[] partsAt(BoxCox transform, double target) {
    double stretch = slope(transform, 0) / slope(transform, target);
    stretch = stretch > 0 ? Math.max(1 / LARGEST_STRETCH, Math.min(LARGEST_STRETCH, stretch)) : 1;
    double least = measured.applyAsDouble(transform.extremes().getMin());
    double range = measured.applyAsDouble(transform.extremes().getMax()) - least;
    double share = (measured.applyAsDouble(transform.invert(target)) - least) / range;
    double high = share > 0 ? stretch * Math.min(1, share) : 0;
    return new double[] {stretch * stretch, (stretch - high) * (stretch - high), high * high};
  }

  private double slope(BoxCox transform, double target) {
    return measured.applyAsDouble(transform.invert(target + SECANT))
        - measured.applyAsDouble(transform.invert(target - SECANT));
  }
}
