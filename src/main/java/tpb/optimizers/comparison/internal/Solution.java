package tpb.optimizers.comparison.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tpb.surrogate.internal.Rows;

/** A point of the unit box with its true or predicted objective values. */
@SuppressWarnings("ArrayRecordComponent")
record Solution(double[] x, double[] values) {
  static List<double[]> points(List<Solution> solutions) {
    return solutions.stream().map(Solution::x).toList();
  }

  static List<double[]> values(List<Solution> solutions) {
    return solutions.stream().map(Solution::values).toList();
  }

  static double[] objective(List<Solution> solutions, int index) {
    return solutions.stream().mapToDouble(solution -> solution.values[index]).toArray();
  }

  /** Pairs points with predictions that are given as one array per objective. */
  static List<Solution> of(List<double[]> points, double[][] objectives) {
    double[][] values = Rows.transpose(objectives);
    return IntStream.range(0, points.size())
        .mapToObj(i -> new Solution(points.get(i), values[i]))
        .toList();
  }

  /** Sorts by x, lexicographically, and keeps the first of each x. */
  static List<Solution> distinctInOrder(List<Solution> solutions) {
    List<Solution> distinct = new ArrayList<>();
    for (Solution next :
        solutions.stream().sorted(Comparator.comparing(Solution::x, Arrays::compare)).toList()) {
      if (distinct.isEmpty() || !Arrays.equals(distinct.get(distinct.size() - 1).x, next.x)) {
        distinct.add(next);
      }
    }
    return distinct;
  }
}
