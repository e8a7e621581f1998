package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.PointKey;
import tpb.definition.internal.ProblemDefinition;
import tpb.model.internal.Estimate;
import tpb.model.internal.OutputModels;
import tpb.model.internal.Tolerances;

/**
 * Predicts how the built copies of a design fare against the constraints and some requirements. A
 * copy that would fail is bad. Each variable of a copy deviates uniformly within its tolerance,
 * independently of the others. Every design gets the same quasi-random deviations. An instance
 * belongs to one thread.
 */
public final class Copies {
  /** So many copies give a share near 0.95 to within about 0.005. */
  private static final int COUNT = 1024;

  /** The interval is widened by so many standard errors of independent copies. */
  private static final double SAMPLING_ERRORS = 1.5;

  /**
   * A copy that fails with a smaller probability counts as sure, as one within a 95% interval does.
   */
  private static final double LEAST_RISK = 0.025;

  private final OutputModels models;
  private final Tolerances tolerances;
  private final List<Limit> limits;
  private final int[] varying;
  private final List<double[]> deviations;
  private final Map<Map.Entry<PointKey, Limit>, Double> spreads = new HashMap<>();

  /** Takes the requirements that count beside the constraints. */
  public Copies(OutputModels models, List<Limit> requirements) {
    this.models = models;
    ProblemDefinition problem = models.data().problem();
    tolerances = new Tolerances(problem.space());
    limits = new ArrayList<>(requirements);
    limits.addAll(
        Limit.declared(problem.outputs(), problem.objectives().size(), problem.criterionCount()));
    varying = tolerances.variables();
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.max(1, varying.length));
    deviations = Stream.generate(sobol::nextVector).skip(COUNT).limit(COUNT).toList();
  }

  /**
   * Returns the expected share of good copies. The copies lie close together, so a model errs alike
   * at all of them: the interval counts them at the bad and at the good ends of their predictions.
   */
  public Estimate share(double[] design) {
    double share = expectedShare(design, 0);
    int sure = 0;
    int possible = 0;
    for (double[] deviation : deviations) {
      double[] copy = copy(design, deviation);
      boolean surely = models.failureProbability(copy) < LEAST_RISK;
      boolean possibly = true;
      for (Limit limit : limits) {
        Estimate value = models.predict(limit.output(), copy);
        surely &= Math.max(limit.excess(value.low()), limit.excess(value.high())) <= 0;
        possibly &= Math.min(limit.excess(value.low()), limit.excess(value.high())) <= 0;
      }
      sure += surely ? 1 : 0;
      possible += possibly ? 1 : 0;
    }
    return new Estimate(
        share, Math.min(share, widened(sure, -1)), Math.max(share, widened(possible, 1)));
  }

  /**
   * Returns the expected share of good copies.
   *
   * @param wanted once this share is out of reach, that of the copies so far is returned
   */
  double expectedShare(double[] design, double wanted) {
    double bad = 0;
    int count = 0;
    while (count < COUNT && bad <= (1 - wanted) * COUNT) {
      double[] copy = copy(design, deviations.get(count++));
      double good = 1 - models.failureProbability(copy);
      for (Limit limit : limits) {
        good *= limit.probability(models.predict(limit.output(), copy));
      }
      bad += 1 - good;
    }
    return 1 - bad / count;
  }

  /**
   * Splits the share of bad copies among the variables. Each limit gets its part by how often it is
   * missed, and passes that on by the variables' shares in its variance.
   */
  public double[] losses(double[] design, double bad) {
    double[] losses = new double[design.length];
    for (Limit limit : limits) {
      double missed =
          deviations.stream()
              .map(deviation -> models.predict(limit.output(), copy(design, deviation)))
              .mapToDouble(value -> 1 - limit.probability(value))
              .sum();
      double[] variances = variances(design, limit);
      double whole = StatUtils.sum(variances);
      Arrays.setAll(losses, j -> losses[j] + (whole > 0 ? missed * variances[j] / whole : 0));
    }
    return StatUtils.sum(losses) > 0 ? MathArrays.normalizeArray(losses, bad) : losses;
  }

  /**
   * Returns about the standard deviation of the copies toward the bad side of a limit, from one
   * step to each side in each variable. It is 0 for a limit that copies need not meet.
   */
  double spread(double[] design, Limit limit) {
    return limits.contains(limit)
        ? spreads.computeIfAbsent(
            Map.entry(new PointKey(design), limit),
            key -> Math.sqrt(StatUtils.sum(variances(design, limit))))
        : 0;
  }

  private double[] variances(double[] design, Limit limit) {
    double nominal = models.median(limit.output(), design);
    double[] variances = new double[design.length];
    for (int j : varying) {
      double worse = 0;
      for (int side : new int[] {-1, 1}) {
        double[] moved = design.clone();
        moved[j] += side * tolerances.at(j, design);
        worse = Math.max(worse, limit.sign() * (models.median(limit.output(), moved) - nominal));
      }
      // The variance of a uniform deviation is a third of the square of its largest size.
      variances[j] = worse * worse / 3;
    }
    return variances;
  }

  private double[] copy(double[] design, double[] deviation) {
    double[] copy = design.clone();
    for (int i = 0; i < varying.length; i++) {
      int j = varying[i];
      copy[j] += (2 * deviation[i] - 1) * tolerances.at(j, design);
    }
    return copy;
  }

  /** Returns one end of Wilson's interval for a count of copies. */
  private double widened(int good, int side) {
    double square = limits.isEmpty() ? 0 : SAMPLING_ERRORS * SAMPLING_ERRORS;
    double reach = Math.sqrt(square * (good * (1 - (double) good / COUNT) + square / 4));
    return (good + square / 2 + side * reach) / (COUNT + square);
  }
}
