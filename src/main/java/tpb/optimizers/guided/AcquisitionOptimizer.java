package tpb.optimizers.guided;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.PointKey;
import tpb.model.internal.LocalSearch;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;
import tpb.optimizers.guided.Acquisition.Aim;
import tpb.optimizers.internal.Sampling;
import tpb.surrogate.internal.SmoothFunction;

/**
 * Maximises an acquisition function, weighted by the probabilities that the evaluation succeeds and
 * that the design is feasible (Gardner et al., 2014). It tries the ends of gradient descents, then
 * good points with one coordinate redrawn, then the discrete neighbours of good points, and last
 * small perturbations of the best candidate. An instance serves one search.
 */
final class AcquisitionOptimizer {

  /** The effort of one search, which balances its time against that of training the models. */
  private static final int DESCENTS = 8;

  private static final int REDRAWS = 8;
  private static final int PERTURBATIONS = 20;

  /**
   * A front of three or more objectives has many more gaps, and limits can block most of them. A
   * formula needs as many descents, since its kinks end them early.
   */
  private static final int DESCENTS_ON_SURFACE = 24;

  /** Descents from random designs, which can find another part of a broken feasible region. */
  private static final int DISTANT_DESCENTS = 2;

  /** These are scored as they are, since a repair would lead back to the known feasible region. */
  private static final int RANDOM_DESIGNS = 50;

  /** How many good points have their neighbours scored, and how many neighbours each. */
  private static final int NEIGHBOURHOODS = 3;

  private static final int MOST_NEIGHBOURS = 40;

  /** With tables, all designs are scored if there are at most this many, and else as many draws. */
  private static final int MOST_LISTED = 5000;

  /** Each branch of a space needs its own descents, which start from neighbours of good points. */
  private static final int DESCENTS_ON_BRANCHES = 8;

  /** How often the best candidate may move on to one of its neighbours. */
  private static final int CLIMBS = 6;

  /** A descent's radius is log-uniform between these bounds. Lengths are per coordinate. */
  private static final double LEAST_RADIUS = 0.02;

  private static final double LARGEST_RADIUS = 0.5;

  /** A descent in a cube goes this much farther, since limits and rounding take back much of it. */
  private static final double CUBE_PER_RADIUS = 3;

  /** A descent follows the median alone, so a point scattered about its end is tried as well. */
  private static final double NOISE_PER_RADIUS = 0.8;

  /** Perturbations start about as large as the gaps between the designs of a front. */
  private static final double FIRST_PERTURBATION = 0.05;

  /** A design nearer than this to a known one would only repeat its evaluation. */
  private static final double LEAST_DISTANCE = 1e-4;

  /** A candidate is moved inside the predicted limits by between so many standard deviations. */
  private static final double LEAST_MARGIN = 0.5;

  private static final double LARGEST_MARGIN = 3;

  /**
   * A replicate also shows the noise itself, so it may promise less by this share and still win.
   */
  private static final double REPLICATE_PREFERENCE = 0.02;

  private final Acquisition acquisition;
  private final boolean descends;
  private final TrainingTable table;
  private final ScaledSpace space;
  private final SearchModels models;
  private final RandomGenerator random;
  private final boolean plain;

  /** The points that must not be chosen. With noise, a design may be measured again. */
  private final List<double[]> taken;

  /** Many candidates round to the same design, or need no repair, so their values are kept. */
  private final Map<PointKey, Double> values = new HashMap<>();

  private double @Nullable [] best;

  /**
   * The best candidate's weighted acquisition value. If that is 0, the score is negative instead,
   * and the further the candidate is from any gain, the lower it is.
   */
  private double bestScore = Double.NEGATIVE_INFINITY;

  /** A {@code plain} problem needs no candidates far from the front, and descends within balls. */
  AcquisitionOptimizer(
      Acquisition acquisition,
      boolean descends,
      boolean plain,
      KnownPoints data,
      ScaledSpace space,
      SearchModels models,
      RandomGenerator random) {
    this.acquisition = acquisition;
    this.descends = descends;
    this.plain = plain;
    this.models = models;
    this.random = random;
    this.space = space;
    table = data.table();
    taken =
        table.hasNoise()
            ? table.rows(row -> table.trial(row).failed()).stream().map(table::point).toList()
            : data.taken();
  }

  /** Returns the best point found, unless its score is below {@code leastScore}. */
  Optional<double[]> search(double leastScore) {
    List<double[]> all = space.hasTables() ? space.all(MOST_LISTED) : List.of();
    all.forEach(this::score);
    if (all.isEmpty()) {
      tryCandidates();
    }
    if (table.hasNoise()) {
      tryReplicate();
    }
    return bestScore < leastScore ? Optional.empty() : Optional.ofNullable(best);
  }

  private void tryCandidates() {
    boolean simple = table.objectiveCount() < 3 && !table.hasDerivedObjective();
    int descents = plain || simple ? DESCENTS : DESCENTS_ON_SURFACE;
    for (int i = 0; i < descents; i++) {
      Aim aim = acquisition.aim(random);
      double radius =
          LEAST_RADIUS * FastMath.pow(LARGEST_RADIUS / LEAST_RADIUS, random.nextDouble());
      double[] end = descend(aim.function(), aim.start(), radius);
      offer(end);
      offer(near(end, NOISE_PER_RADIUS * radius));
    }
    if (!plain) {
      tryDistantPoints();
    }
    for (int i = 0; i < REDRAWS; i++) {
      double[] point =
          (random.nextBoolean() && best != null ? best : acquisition.incumbent(random)).clone();
      point[random.nextInt(point.length)] = 2 * random.nextDouble() - 1;
      offer(point);
      if (!plain && !models.limits().isEmpty()) {
        score(space.snap(point));
      }
    }
    if (!space.isContinuous()) {
      tryNeighbours();
    }
    double deviation = FIRST_PERTURBATION;
    for (int i = 0; i < PERTURBATIONS && best != null; i++) {
      deviation *= offer(near(best, deviation)) ? 1.5 : 0.8;
    }
  }

  /** With choices, one start in three gets another label. */
  private double[] descend(SmoothFunction function, double[] start, double radius) {
    if (!descends) {
      return start;
    }
    if (plain) {
      return localSearch(radius * Math.sqrt(start.length), 0, start)
          .minimizeInBall(function, start);
    }
    double[] point = start.clone();
    int[] choices = space.axes().filter(space::isChoice).toArray();
    if (choices.length > 0 && random.nextInt(3) == 0) {
      point[choices[random.nextInt(choices.length)]] = 2 * random.nextDouble() - 1;
      point = space.round(point);
    }
    return localSearch(CUBE_PER_RADIUS * radius, 0, point).minimize(List.of(function), point);
  }

  private void tryDistantPoints() {
    List<double[]> designs = space.random(RANDOM_DESIGNS, random);
    for (double[] start : designs.subList(0, DISTANT_DESCENTS)) {
      offer(descend(acquisition.aim(random).function(), start, LARGEST_RADIUS));
    }
    designs.forEach(this::score);
    if (space.hasTables() && best != null) {
      tryRows(best);
    }
    for (int i = 0; i < DESCENTS_ON_BRANCHES && !space.unscaled().isOnePiece(); i++) {
      Aim aim = acquisition.aim(random);
      List<double[]> starts = i % 2 == 0 ? designs : space.neighbours(aim.start());
      if (!starts.isEmpty()) {
        offer(descend(aim.function(), starts.get(random.nextInt(starts.size())), LARGEST_RADIUS));
      }
    }
  }

  /** Tries the rows of each table at a point, or a random part of them if there are too many. */
  private void tryRows(double[] point) {
    for (int j : space.axes().filter(axis -> space.unscaled().domain(axis).isTable()).toArray()) {
      int count = space.unscaled().valueCount(j);
      for (int i = 0; i < Math.min(count, MOST_LISTED); i++) {
        double[] moved = point.clone();
        moved[j] = ((count > MOST_LISTED ? random.nextInt(count) : i) + 0.5) * space.gap(j) - 1;
        score(space.snap(moved));
      }
    }
  }

  private void tryNeighbours() {
    for (int i = 0; i < NEIGHBOURHOODS; i++) {
      offerNeighbours(acquisition.incumbent(random));
    }
    boolean improved = true;
    for (int i = 0; i < CLIMBS && improved && best != null; i++) {
      improved = offerNeighbours(best);
    }
  }

  private boolean offerNeighbours(double[] point) {
    List<double[]> neighbours = space.neighbours(point);
    int[] order = Sampling.permutation(neighbours.size(), random);
    boolean improved = false;
    for (int i = 0; i < Math.min(order.length, MOST_NEIGHBOURS); i++) {
      improved |= offer(neighbours.get(order[i]));
    }
    return improved;
  }

  /** Measures the nearest evaluated design again, if that promises as much as the best new one. */
  private void tryReplicate() {
    double[] found = best;
    if (found != null) {
      bestScore -= REPLICATE_PREFERENCE * Math.abs(bestScore);
      table
          .nearest(found, table.rows(row -> table.isUsual(row) && table.isAdmitted(row)))
          .ifPresent(row -> score(table.point(row)));
    }
  }

  /** Turns a candidate into a design, and returns whether that is the best so far. */
  private boolean offer(double[] candidate) {
    if (models.limits().isEmpty()) {
      return score(space.snap(candidate));
    }
    double[] point = space.round(candidate);
    // Repairing is costly and seldom raises the value, so a weak candidate is dropped before it.
    if (value(point) < bestScore) {
      return false;
    }
    double margin = LEAST_MARGIN + (LARGEST_MARGIN - LEAST_MARGIN) * random.nextDouble();
    double[] repaired = localSearch(LARGEST_RADIUS, margin, point).repair(point);
    // If no point can keep the margins, the repair may lead away from the likeliest one.
    boolean hopeless = !models.seemsFeasible(repaired);
    boolean improved = hopeless && score(space.snap(point));
    return score(space.snap(repaired)) || improved;
  }

  /** Scores a design, and returns whether it is the best so far and not yet taken. */
  private boolean score(double[] point) {
    double value = value(point);
    if (value < bestScore) {
      return false;
    }
    double chance = models.successProbability(point);
    double logFeasibility = models.logFeasibility(point);
    double score = value * chance * chance * FastMath.exp(logFeasibility);
    if (score == 0 && bestScore <= 0) {
      score = -FastMath.exp(acquisition.distanceToGain(point)) / chance + logFeasibility;
    }
    boolean better = score > bestScore && taken.stream().noneMatch(old -> coincide(old, point));
    if (better) {
      best = point;
      bestScore = score;
    }
    return better;
  }

  private double value(double[] point) {
    return values.computeIfAbsent(new PointKey(point), key -> acquisition.value(point));
  }

  /** Keeps so many standard deviations, as they are at the start, inside the predicted limits. */
  private LocalSearch localSearch(double halfWidth, double margin, double[] start) {
    return new LocalSearch(
        space,
        models.limits().stream().map(limit -> limit.withMargin(margin, start)).toList(),
        halfWidth);
  }

  /** Adds normal noise to every coordinate but the labels. */
  private double[] near(double[] point, double deviation) {
    double[] moved = point.clone();
    for (int j = 0; j < moved.length; j++) {
      if (!space.isChoice(j)) {
        moved[j] = Math.max(-1, Math.min(1, moved[j] + deviation * Sampling.gaussian(random)));
      }
    }
    return moved;
  }

  private boolean coincide(double[] a, double[] b) {
    double slack = LEAST_DISTANCE * LEAST_DISTANCE * a.length;
    for (int j = 0; j < a.length && slack > 0; j++) {
      // The labels of a long table lie closer together than any two different numbers may.
      slack -= a[j] != b[j] && space.isChoice(j) ? 1 : (a[j] - b[j]) * (a[j] - b[j]);
    }
    return slack > 0;
  }
}
