package tpb.optimizers.comparison.internal.shared;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import tpb.surrogate.internal.Rows;

/** A point of the unit box with its true or predicted objective values. */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(double[] x, double[] values) {
  /** Returns the x of each solution. */
  public static List<double[]> points(List<Solution> solutions) {
    return solutions.stream().map(Solution::x).toList();
  }

  /** Returns the objective values of each solution. */
  public static List<double[]> values(List<Solution> solutions) {
    return solutions.stream().map(Solution::values).toList();
  }

  /** Returns one objective's value for each solution. */
  public static double[] objective(List<Solution> solutions, int index) {
    return solutions.stream().mapToDouble(solution -> solution.values[index]).toArray();
  }

  /** Pairs the points with the predictions of one model per objective. */
  public static <M> List<Solution> predicted(
      List<double[]> points, List<M> models, BiFunction<M, List<double[]>, double[]> means) {
    double[][] values =
        Rows.transpose(models.stream().map(m -> means.apply(m, points)).toArray(double[][]::new));
    return IntStream.range(0, points.size())
        .mapToObj(i -> new Solution(points.get(i), values[i]))
        .toList();
  }

  /** Sorts by x, lexicographically, and keeps the first of each x. */
  public static List<Solution> distinctInOrder(List<Solution> solutions) {
    Set<Solution> distinct = new TreeSet<>(Comparator.comparing(Solution::x, Arrays::compare));
    distinct.addAll(solutions);
    return List.copyOf(distinct);
  }
}
