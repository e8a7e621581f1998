package tpb.core;

import java.util.List;
import java.util.function.Function;
import tpb.common.internal.Fronts;

/** Pareto dominance between objective vectors that are to be minimised. */
public final class Dominance {
  private Dominance() {}

  /** Returns whether {@code a} is nowhere worse than {@code b} and somewhere better. */
  public static boolean dominates(double[] a, double[] b) {
    return Fronts.dominates(a, b);
  }

  /** Returns the points that no other dominates, in their given order, with any duplicates. */
  public static List<double[]> nonDominated(List<double[]> points) {
    return nonDominated(points, point -> point);
  }

  /** Returns the items whose values no other's dominate, in their given order. */
  public static <T> List<T> nonDominated(List<T> items, Function<T, double[]> values) {
    return Fronts.nonDominated(items, values);
  }
}
