package tpb.optimizers.guided;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import tpb.optimizers.internal.Sampling;

/** The search for one step's point: descents, then single coordinates, then small moves. */
final class Candidates {
  private static final int DESCENTS = 8;
  private static final int REDRAWS = 8;
  private static final int PERTURBATIONS = 20;

  /** All lengths are per coordinate, in a box of width 2. */
  private static final double LEAST_RADIUS = 0.02;

  private static final double LARGEST_RADIUS = 0.5;
  private static final double NOISE_PER_RADIUS = 0.8;
  private static final double FIRST_PERTURBATION = 0.05;
  private static final double LEAST_DISTANCE = 1e-4;

  private final Goal goal;
  private final boolean descends;
  private final ToDoubleFunction<double[]> chanceOfSuccess;
  private final List<double[]> evaluated;
  private final RandomGenerator random;
  private double @Nullable [] best;

  /**
   * The expected gain; where that is 0, a negative number that falls with the distance from any
   * gain.
   */
  private double bestScore = Double.NEGATIVE_INFINITY;

  Candidates(
      Goal goal,
      Predicate<Part> parts,
      ToDoubleFunction<double[]> chanceOfSuccess,
      List<double[]> evaluated,
      RandomGenerator random) {
    this.goal = goal;
    descends = parts.test(Part.DESCENT);
    this.chanceOfSuccess = chanceOfSuccess;
    this.evaluated = evaluated;
    this.random = random;
  }

  /** Returns the best new point found, unless its score is below {@code leastScore}. */
  Optional<double[]> search(double leastScore) {
    for (int i = 0; i < DESCENTS; i++) {
      Goal.Lead lead = goal.lead(random);
      double radius =
          LEAST_RADIUS * FastMath.pow(LARGEST_RADIUS / LEAST_RADIUS, random.nextDouble());
      double[] start = lead.start();
      double[] end =
          descends
              ? Descent.minimize(lead.function(), start, radius * Math.sqrt(start.length))
              : start;
      offer(end);
      offer(near(end, NOISE_PER_RADIUS * radius));
    }
    for (int i = 0; i < REDRAWS; i++) {
      double[] point =
          (random.nextBoolean() && best != null ? best : goal.goodPoint(random)).clone();
      point[random.nextInt(point.length)] = 2 * random.nextDouble() - 1;
      offer(point);
    }
    double deviation = FIRST_PERTURBATION;
    for (int i = 0; i < PERTURBATIONS && best != null; i++) {
      deviation *= offer(near(best, deviation)) ? 1.5 : 0.8;
    }
    return bestScore < leastScore ? Optional.empty() : Optional.ofNullable(best);
  }

  private boolean offer(double[] point) {
    double chance = chanceOfSuccess.applyAsDouble(point);
    double score = goal.gain(point) * chance * chance;
    if (score == 0 && bestScore <= 0) {
      score = -FastMath.exp(goal.distance(point)) / chance;
    }
    boolean better = score > bestScore && evaluated.stream().noneMatch(old -> coincide(old, point));
    if (better) {
      best = point;
      bestScore = score;
    }
    return better;
  }

  private double[] near(double[] point, double deviation) {
    double[] moved = new double[point.length];
    for (int j = 0; j < moved.length; j++) {
      moved[j] = point[j] + deviation * Sampling.gaussian(random);
    }
    return Descent.intoBox(moved);
  }

  private static boolean coincide(double[] a, double[] b) {
    double room = LEAST_DISTANCE * LEAST_DISTANCE * a.length;
    for (int j = 0; j < a.length && room > 0; j++) {
      room -= (a[j] - b[j]) * (a[j] - b[j]);
    }
    return room > 0;
  }
}
