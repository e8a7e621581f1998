package tpb.optimizers.comparison.internal.kta2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import tpb.common.internal.FarthestFirst;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.surrogate.internal.Rows;

/** How KTA2 cuts its two archives down. Survivors keep their order. */
final class TwoArchives {
  private static final double INDICATOR_SCALE = 0.05;

  private TwoArchives() {}

  /** Removes one by one the point that the others cover best, by the additive ε-indicator. */
  static List<Solution> forConvergence(List<Solution> pool, int size) {
    if (pool.size() <= size) {
      return pool;
    }
    double[][] columns = Rows.transpose(scaled(pool, pool).toArray(double[][]::new));
    int n = pool.size();
    double[] row = new double[n];
    double[] scales = new double[n];
    for (int a = 0; a < n; a++) {
      indicators(columns, a, row);
      for (int b = 0; b < n; b++) {
        scales[b] = Math.max(scales[b], Math.abs(row[b]));
      }
    }
    Arrays.setAll(scales, b -> INDICATOR_SCALE * (scales[b] > 0 ? scales[b] : 1));
    double[] fitness = new double[n];
    for (int a = 0; a < n; a++) {
      indicators(columns, a, row);
      for (int b = 0; b < n; b++) {
        fitness[b] -= a == b ? 0 : FastMath.exp(-row[b] / scales[b]);
      }
    }
    boolean[] removed = new boolean[n];
    for (int left = n; left > size; left--) {
      int worst =
          Lists.least(n, i -> removed[i] ? Double.NaN : Math.min(fitness[i], Double.MAX_VALUE));
      removed[worst] = true;
      indicators(columns, worst, row);
      for (int b = 0; b < n; b++) {
        // A quirk of the original: the scale is that of the removed point, not of b.
        fitness[b] += removed[b] ? 0 : FastMath.exp(-row[b] / scales[worst]);
      }
    }
    return IntStream.range(0, n).filter(i -> !removed[i]).mapToObj(pool::get).toList();
  }

  /** Keeps the front of evaluated points, spread out from its extremes. */
  static List<Solution> forDiversity(List<Solution> pool, int size) {
    List<Solution> front = Dominance.nonDominated(pool, Solution::values);
    if (front.size() <= size) {
      return front;
    }
    List<Integer> extremes = new ArrayList<>();
    for (int m = 0; m < pool.get(0).values().length; m++) {
      double[] objective = Solution.objective(front, m);
      extremes.add(Lists.least(objective.length, i -> objective[i]));
      extremes.add(Lists.least(objective.length, i -> -objective[i]));
    }
    return spread(front, Solution.values(front), extremes.stream().distinct().toList(), size);
  }

  /** Keeps the front of predictions. A quirk of the original: the first or second is the seed. */
  static List<Solution> forPredictedDiversity(
      List<Solution> pool, int size, RandomGenerator random) {
    List<Solution> front = Dominance.nonDominated(pool, Solution::values);
    return front.size() <= size
        ? front
        : spread(front, scaled(front, pool), List.of(random.nextInt(2)), size);
  }

  /** Returns up to {@code count} positions, each the farthest from the taken vectors and picks. */
  static List<Integer> farthest(List<double[]> candidates, List<double[]> taken, int count) {
    return FarthestFirst.pick(candidates, taken, count, TwoArchives::distance);
  }

  /** Returns the values of some solutions as fractions of the range of others. */
  static List<double[]> scaled(List<Solution> solutions, List<Solution> range) {
    return Solution.values(solutions).stream()
        .map(Box.around(Solution.values(range))::toUnit)
        .toList();
  }

  private static List<Solution> spread(
      List<Solution> front, List<double[]> vectors, List<Integer> seeds, int size) {
    return Lists.at(front, FarthestFirst.fill(vectors, seeds, size, TwoArchives::distance));
  }

  /**
   * The distance has the exponent p = 1/M. Only its order counts, so the outer root is left out.
   */
  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int m = 0; m < a.length; m++) {
      double gap = Math.abs(a[m] - b[m]);
      sum += a.length == 2 ? Math.sqrt(gap) : FastMath.pow(gap, 1.0 / a.length);
    }
    return sum;
  }

  /** Writes I(a, b) for every b: by how much a must improve to cover b. */
  private static void indicators(double[][] columns, int a, double[] row) {
    Arrays.fill(row, Double.NEGATIVE_INFINITY);
    for (double[] column : columns) {
      double own = column[a];
      for (int b = 0; b < row.length; b++) {
        row[b] = Math.max(row[b], own - column[b]);
      }
    }
  }
}
