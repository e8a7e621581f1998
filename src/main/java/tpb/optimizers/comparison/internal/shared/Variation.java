package tpb.optimizers.comparison.internal.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;

/**
 * Deb's simulated binary crossover (SBX) and polynomial mutation (PM) in the unit box, both with
 * the distribution index 20. As in PlatEMO, an odd last parent is ignored.
 */
public final class Variation {
  private static final int INDEX_PLUS_ONE = 21;

  private Variation() {}

  /** Applies crossover, then mutation. */
  public static List<double[]> crossAndMutate(List<double[]> parents, RandomGenerator random) {
    return mutate(cross(parents, random), random);
  }

  /** Mates the first half with the second; returns all first children, then all second ones. */
  public static List<double[]> cross(List<double[]> parents, RandomGenerator random) {
    int half = parents.size() / 2;
    double[][] children = new double[2 * half][];
    for (int i = 0; i < half; i++) {
      double[] a = parents.get(i).clone();
      double[] b = parents.get(half + i).clone();
      for (int j = 0; j < a.length; j++) {
        if (random.nextBoolean()) {
          double u = random.nextDouble();
          double spread = u <= 0.5 ? root(2 * u) : 1 / root(2 - 2 * u);
          double offset = (random.nextBoolean() ? spread : -spread) * (a[j] - b[j]) / 2;
          double middle = (a[j] + b[j]) / 2;
          a[j] = clip(middle + offset);
          b[j] = clip(middle - offset);
        }
      }
      children[i] = a;
      children[half + i] = b;
    }
    return List.of(children);
  }

  /** Returns copies in which each variable has moved with probability 1/N. */
  public static List<double[]> mutate(List<double[]> parents, RandomGenerator random) {
    List<double[]> children = new ArrayList<>(parents.size());
    for (double[] parent : parents.subList(0, parents.size() / 2 * 2)) {
      double[] x = parent.clone();
      for (int j = 0; j < x.length; j++) {
        if (random.nextDouble() * x.length < 1) {
          double u = random.nextDouble();
          x[j] = clip(u <= 0.5 ? x[j] - stepDown(u, x[j]) : x[j] + stepDown(1 - u, 1 - x[j]));
        }
      }
      children.add(x);
    }
    return children;
  }

  private static double stepDown(double u, double room) {
    return 1 - root(2 * u + (1 - 2 * u) * FastMath.pow(1 - room, INDEX_PLUS_ONE));
  }

  private static double root(double value) {
    return FastMath.exp(FastMath.log(value) / INDEX_PLUS_ONE);
  }

  private static double clip(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
