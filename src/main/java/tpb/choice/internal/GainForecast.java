package tpb.choice.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.Bounds;
import tpb.common.internal.Fronts;
import tpb.common.internal.PointKey;
import tpb.definition.internal.Output;

/**
 * Forecasts the hypervolume that further evaluations add, without a model of the outputs. As in
 * Good and Turing's estimate of unseen species, the share that rests on one or two designs tells
 * how much is still missing. A quantile regression on the benchmarks' runs turns it into a gain.
 *
 * @param thinShare the share of the hypervolume that at most two evaluated designs dominate
 * @param recentShare the share that the later half of the run added; infinite if that tells nothing
 */
public record GainForecast(
    double thinShare,
    double recentShare,
    int frontSize,
    int evaluations,
    int objectives,
    int variables) {
  /** The regression is of the logarithm of the gain plus this share, since a gain may be 0. */
  public static final double FLOOR = 3e-4;

  /** The factors of the {@link #features} for the 10%, 50% and 90% quantile. */
  private static final double[][] COEFFICIENTS = {
    {-6.688, 0.205, 0.605, -0.500, -0.151, 1.180},
    {-2.413, 0.851, -0.239, 0.506, 0.279, 0.877},
    {-1.178, 0.865, -1.001, 2.507, 0.635, 0.775}
  };

  /** The reference point lies this far from the front's best values, in units of its extent. */
  private static final double REFERENCE = 1.1;

  /** A front of one design has no extent, so it is measured against so many first designs. */
  private static final int FIRST_DESIGNS = 10;

  /** So many directions give the thin share to within a few percent of itself. */
  private static final int DIRECTIONS = 1000;

  /**
   * An optimum in a corner or on a limit keeps its thin share for good, since the search has no
   * reason to evaluate beside it. So at most this many times the recent share counts as missing.
   */
  private static final double MISSING_PER_RECENT = 3;

  /**
   * Takes the minimised objectives of the feasible designs, of which there is at least one.
   *
   * @param halfway the least cost of a single objective halfway through the run, or infinity
   */
  public static GainForecast of(
      List<double[]> costs,
      double halfway,
      List<Output> objectives,
      int evaluations,
      int variables) {
    // Designs that tie show a plateau, and not that the front is filled.
    Set<PointKey> seen = new HashSet<>();
    List<double[]> distinct = costs.stream().filter(y -> seen.add(new PointKey(y))).toList();
    List<double[]> front = frontOfInterest(distinct, objectives);
    double[] best = Bounds.around(front).lower();
    double[] reference = reference(distinct, objectives);
    double thin = thinShare(distinct, best, reference);
    return new GainForecast(
        thin,
        thin < 1 ? (halfway - best[0]) / (reference[0] - best[0]) : Double.POSITIVE_INFINITY,
        front.size(),
        evaluations,
        objectives.size(),
        variables);
  }

  /**
   * Returns the reference point of the hypervolume. It lies at the objectives' limits if a design
   * is within them all, and otherwise a little beyond the front's worst costs.
   */
  public static double[] reference(List<double[]> costs, List<Output> objectives) {
    List<double[]> front = frontOfInterest(costs, objectives);
    boolean withinLimits = isWithinLimits(front.get(0), objectives);
    double[] best = Bounds.around(front).lower();
    double[] reference = new double[best.length];
    for (int m = 0; m < best.length; m++) {
      double[] own = sorted(front, m);
      double[] first = sorted(costs.subList(0, Math.min(costs.size(), FIRST_DESIGNS)), m);
      double extent = (own.length > 1 ? own[own.length - 1] : first[first.length / 2]) - best[m];
      double limit = objectives.get(m).costLimit();
      reference[m] =
          withinLimits && Double.isFinite(limit) && best.length > 1
              ? limit
              : best[m] + (extent > 0 ? REFERENCE * extent : Math.max(1, Math.abs(best[m])));
    }
    return reference;
  }

  /** Returns the 10%, 50% and 90% quantile of the share that so many more evaluations add. */
  public double[] quantiles(int more) {
    return Arrays.stream(COEFFICIENTS)
        .mapToDouble(factors -> MathArrays.linearCombination(factors, features(more)))
        .map(logarithm -> Math.max(0, FastMath.exp(logarithm) - FLOOR))
        .sorted()
        .toArray();
  }

  /**
   * Returns the terms of the regression. {@code bin/benchmark Stopping --fit} fits their factors.
   */
  public double[] features(int more) {
    // What is missing falls as 1 / n, so this is the gain as a multiple of that of doubling.
    double horizon = 2.0 * more / ((double) evaluations + more);
    double missing =
        Math.min(thinShare * evaluations / frontSize, MISSING_PER_RECENT * recentShare);
    return Arrays.stream(
            new double[] {Math.E, missing + FLOOR, frontSize, objectives, variables, horizon})
        .map(FastMath::log)
        .toArray();
  }

  /**
   * A hypervolume is proportional to the mean, over directions from the reference point, of the
   * M-th power of the distance to the front. Unlike the exact volume, that is quick for any M.
   */
  private static double thinShare(List<double[]> costs, double[] best, double[] reference) {
    Random random = new Random(1);
    double whole = 0;
    double thick = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
      double[] direction = new double[best.length];
      Arrays.setAll(direction, m -> Math.abs(random.nextGaussian()));
      double norm = MathArrays.safeNorm(direction);
      Arrays.setAll(direction, m -> norm / direction[m] / (reference[m] - best[m]));
      double[] longest = new double[3];
      for (double[] cost : costs) {
        double length = Double.POSITIVE_INFINITY;
        for (int m = 0; m < best.length; m++) {
          length = Math.min(length, (reference[m] - cost[m]) * direction[m]);
        }
        if (length > longest[0]) {
          longest[0] = length;
          Arrays.sort(longest);
        }
      }
      whole += FastMath.pow(longest[2], best.length);
      thick += FastMath.pow(longest[0], best.length);
    }
    return thick < whole ? 1 - thick / whole : 1;
  }

  private static List<double[]> frontOfInterest(List<double[]> costs, List<Output> objectives) {
    List<double[]> within = costs.stream().filter(y -> isWithinLimits(y, objectives)).toList();
    return Fronts.nonDominated(within.isEmpty() ? costs : within, y -> y);
  }

  private static boolean isWithinLimits(double[] cost, List<Output> objectives) {
    return IntStream.range(0, cost.length).allMatch(m -> cost[m] < objectives.get(m).costLimit());
  }

  private static double[] sorted(List<double[]> costs, int objective) {
    return costs.stream().mapToDouble(y -> y[objective]).sorted().distinct().toArray();
  }
}
