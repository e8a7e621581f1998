package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import tpb.common.internal.PointKey;
import tpb.definition.internal.ProblemDefinition;
import tpb.model.internal.Estimate;
import tpb.model.internal.OutputModels;
import tpb.space.internal.SearchSpace;

/**
 * Predicts how the built copies of a design fare against the constraints and some requirements.
 * Each variable of a copy deviates uniformly within its tolerance, independently of the others.
 * Every design gets the same quasi-random deviations. An instance belongs to one thread.
 */
public final class Copies {
  /** So many copies give a share near 0.95 to within about 0.005. */
  private static final int COUNT = 1024;

  /** The interval is widened by so many standard errors of independent copies. */
  private static final double SAMPLING_ERRORS = 1.5;

  private final OutputModels models;
  private final SearchSpace space;
  private final List<Limit> limits;
  private final int[] limited;
  private final int[] varying;
  private final List<double[]> deviations;
  private final Map<PointKey, double[]> spreads = new HashMap<>();

  /** Takes the requirements that count beside the constraints. */
  public Copies(OutputModels models, List<Limit> requirements) {
    this.models = models;
    ProblemDefinition problem = models.data().problem();
    space = problem.space();
    limits = new ArrayList<>(requirements);
    limits.addAll(
        Limit.declared(problem.outputs(), problem.objectives().size(), problem.criterionCount()));
    limited = limits.stream().mapToInt(Limit::output).distinct().toArray();
    varying = withTolerance(problem);
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.max(1, varying.length));
    deviations = Stream.generate(sobol::nextVector).skip(COUNT).limit(COUNT).toList();
  }

  /** Returns the positions of the variables that have a tolerance. */
  public static int[] withTolerance(ProblemDefinition problem) {
    return IntStream.range(0, problem.dimension())
        .filter(j -> problem.space().domains().get(j).traits().tolerance() > 0)
        .toArray();
  }

  /**
   * Returns the expected share of good copies. The copies lie close together, so a model errs alike
   * at all of them: the interval counts them at the bad and at the good ends of their predictions.
   */
  public Estimate share(double[] design) {
    double share = expectedShare(design, -1, 0);
    int sure = 0;
    int possible = 0;
    for (double[] deviation : deviations) {
      double[] copy = copy(design, deviation, -1);
      boolean surely = true;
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
   * @param exact a variable that is taken to have no tolerance, or -1
   * @param wanted once this share is out of reach, that of the copies so far is returned
   */
  public double expectedShare(double[] design, int exact, double wanted) {
    double bad = 0;
    int count = 0;
    while (count < COUNT && bad <= (1 - wanted) * COUNT) {
      bad += 1 - probability(copy(design, deviations.get(count++), exact));
    }
    return 1 - bad / count;
  }

  /**
   * Returns about the standard deviation of the copies toward the bad side of a limit, from one
   * step to each side in each variable. It is 0 for a limit that copies need not meet.
   */
  double spread(double[] design, Limit limit) {
    int position = limits.indexOf(limit);
    return position < 0
        ? 0
        : spreads.computeIfAbsent(new PointKey(design), key -> spreads(design))[position];
  }

  private double[] spreads(double[] design) {
    double[] squares = new double[limits.size()];
    for (int k : limited) {
      double nominal = models.median(k, design);
      for (int j : varying) {
        double[] moved = design.clone();
        moved[j] = design[j] + tolerance(j, design);
        double up = models.median(k, moved) - nominal;
        moved[j] = design[j] - tolerance(j, design);
        double down = models.median(k, moved) - nominal;
        for (int i = 0; i < squares.length; i++) {
          double worse = Math.max(limits.get(i).sign() * up, limits.get(i).sign() * down);
          squares[i] += limits.get(i).output() == k && worse > 0 ? worse * worse : 0;
        }
      }
    }
    // The variance of a uniform deviation is a third of the square of its largest size.
    return Arrays.stream(squares).map(square -> Math.sqrt(square / 3)).toArray();
  }

  private double probability(double[] copy) {
    double product = 1;
    for (int k : limited) {
      double least = Double.NEGATIVE_INFINITY;
      double most = Double.POSITIVE_INFINITY;
      for (Limit limit : limits) {
        least = limit.output() == k && limit.sign() < 0 ? Math.max(least, limit.bound()) : least;
        most = limit.output() == k && limit.sign() > 0 ? Math.min(most, limit.bound()) : most;
      }
      product *= models.predict(k, copy).probabilityWithin(least, most);
    }
    return product;
  }

  private double[] copy(double[] design, double[] deviation, int exact) {
    double[] copy = design.clone();
    for (int i = 0; i < varying.length; i++) {
      int j = varying[i];
      copy[j] += j == exact ? 0 : (2 * deviation[i] - 1) * tolerance(j, design);
    }
    return copy;
  }

  private double tolerance(int variable, double[] design) {
    return space.applies(variable, design)
        ? space.domains().get(variable).toleranceAt(design[variable])
        : 0;
  }

  /** Returns one end of Wilson's interval for a count of copies. */
  private double widened(int good, int side) {
    double square = limits.isEmpty() ? 0 : SAMPLING_ERRORS * SAMPLING_ERRORS;
    double reach = Math.sqrt(square * (good * (1 - (double) good / COUNT) + square / 4));
    return (good + square / 2 + side * reach) / (COUNT + square);
  }
}
