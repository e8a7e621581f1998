package tpb.common.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Pareto dominance and non-dominated sorting, beneath the public {@code Dominance}. */
public final class Fronts {
  private Fronts() {}

  /** Returns whether {@code a} is nowhere worse than {@code b} and somewhere better. */
  public static boolean dominates(double[] a, double[] b) {
    if (a.length != b.length) {
      throw Text.fault("%s and %s differ in length", Arrays.toString(a), Arrays.toString(b));
    }
    boolean better = false;
    for (int m = 0; m < a.length; m++) {
      if (!(a[m] <= b[m])) {
        return false;
      }
      better |= a[m] < b[m];
    }
    return better;
  }

  /** Returns the items whose values no other's dominate, in their given order. */
  public static <T> List<T> nonDominated(List<T> items, Function<T, double[]> values) {
    List<T> all = List.copyOf(items);
    double[][] points = all.stream().map(values).map(Fronts::comparable).toArray(double[][]::new);
    // In lexicographic order a point can be dominated only by one before it.
    List<Integer> order =
        IntStream.range(0, points.length)
            .boxed()
            .sorted(Comparator.comparing(i -> points[i], Arrays::compare))
            .toList();
    List<double[]> front = new ArrayList<>();
    boolean[] kept = new boolean[points.length];
    for (int i : order) {
      boolean repeated = !front.isEmpty() && Arrays.equals(front.get(front.size() - 1), points[i]);
      kept[i] = repeated || !anyDominates(front, points[i]);
      if (kept[i] && !repeated) {
        front.add(points[i]);
      }
    }
    return IntStream.range(0, points.length).filter(i -> kept[i]).mapToObj(all::get).toList();
  }

  private static boolean anyDominates(List<double[]> sortedFront, double[] point) {
    // With two objectives the last member is the best in the second, so it alone decides.
    int first = point.length <= 2 ? Math.max(0, sortedFront.size() - 1) : 0;
    for (int i = sortedFront.size() - 1; i >= first; i--) {
      if (dominates(sortedFront.get(i), point)) {
        return true;
      }
    }
    return false;
  }

  private static double[] comparable(double[] point) {
    double[] copy = new double[point.length];
    for (int m = 0; m < copy.length; m++) {
      if (Double.isNaN(point[m])) {
        throw new IllegalArgumentException(Arrays.toString(point) + " holds NaN");
      }
      copy[m] = point[m] + 0.0; // Sorting would put -0.0 before 0.0.
    }
    return copy;
  }
}
