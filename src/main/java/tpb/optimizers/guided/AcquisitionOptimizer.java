package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import tpb.optimizers.internal.Sampling;

/**
 * Maximises an acquisition function, weighted by the probability that the evaluation succeeds. It
 * tries the ends of gradient descents, then good points with one coordinate redrawn, and last small
 * perturbations of the best candidate. An instance serves one search.
 */
final class AcquisitionOptimizer {
  private static final int DESCENTS = 8;
  private static final int REDRAWS = 8;
  private static final int PERTURBATIONS = 20;

  /**
   * A descent's radius is log-uniform between these bounds. All lengths are per coordinate, in [-1,
   * 1].
   */
  private static final double LEAST_RADIUS = 0.02;

  private static final double LARGEST_RADIUS = 0.5;
  private static final double NOISE_PER_RADIUS = 0.8;
  private static final double FIRST_PERTURBATION = 0.05;
  private static final double LEAST_DISTANCE = 1e-4;

  private final Acquisition acquisition;
  private final boolean descends;
  private final SurrogateModels models;
  private final List<double[]> submitted;
  private final RandomGenerator random;
  private double @Nullable [] best;

  /**
   * The best candidate's weighted acquisition value. If that is 0, the score is negative instead,
   * and the further the candidate is from any gain, the lower it is.
   */
  private double bestScore = Double.NEGATIVE_INFINITY;

  AcquisitionOptimizer(
      Acquisition acquisition,
      boolean descends,
      SurrogateModels models,
      List<double[]> submitted,
      RandomGenerator random) {
    this.acquisition = acquisition;
    this.descends = descends;
    this.models = models;
    this.submitted = submitted;
    this.random = random;
  }

  /** Returns the best new point found, unless its score is below {@code leastScore}. */
  Optional<double[]> search(double leastScore) {
    for (int i = 0; i < DESCENTS; i++) {
      ProjectedGradient descent = acquisition.descent(random);
      double radius =
          LEAST_RADIUS * FastMath.pow(LARGEST_RADIUS / LEAST_RADIUS, random.nextDouble());
      double[] start = descent.start();
      double[] end = descends ? descent.minimize(radius * Math.sqrt(start.length)) : start;
      offer(end);
      offer(near(end, NOISE_PER_RADIUS * radius));
    }
    for (int i = 0; i < REDRAWS; i++) {
      double[] point =
          (random.nextBoolean() && best != null ? best : acquisition.incumbent(random)).clone();
      point[random.nextInt(point.length)] = 2 * random.nextDouble() - 1;
      offer(point);
    }
    double deviation = FIRST_PERTURBATION;
    for (int i = 0; i < PERTURBATIONS && best != null; i++) {
      deviation *= offer(near(best, deviation)) ? 1.5 : 0.8;
    }
    return bestScore < leastScore ? Optional.empty() : Optional.ofNullable(best);
  }

  /** Scores a candidate, and returns whether it is the best so far and not yet submitted. */
  private boolean offer(double[] point) {
    double chance = models.successProbability(point);
    double score = acquisition.value(point) * chance * chance;
    if (score == 0 && bestScore <= 0) {
      score = -FastMath.exp(acquisition.distanceToGain(point)) / chance;
    }
    boolean better = score > bestScore && submitted.stream().noneMatch(old -> coincide(old, point));
    if (better) {
      best = point;
      bestScore = score;
    }
    return better;
  }

  private double[] near(double[] point, double deviation) {
    return ProjectedGradient.intoBox(
        Arrays.stream(point).map(z -> z + deviation * Sampling.gaussian(random)).toArray());
  }

  private static boolean coincide(double[] a, double[] b) {
    double slack = LEAST_DISTANCE * LEAST_DISTANCE * a.length;
    for (int j = 0; j < a.length && slack > 0; j++) {
      slack -= (a[j] - b[j]) * (a[j] - b[j]);
    }
    return slack > 0;
  }
}
