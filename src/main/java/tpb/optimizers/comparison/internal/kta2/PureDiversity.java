package tpb.optimizers.comparison.internal.kta2;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import tpb.optimizers.comparison.internal.shared.Lists;

/**
 * The length of a greedy spanning tree: H. Wang, Y. Jin and X. Yao, "Diversity assessment in
 * many-objective optimization", IEEE Trans. Cybernetics 47(6), 2017.
 */
final class PureDiversity {
  private static final int ROOT = 10;

  private PureDiversity() {}

  static double of(List<double[]> vectors) {
    int n = vectors.size();
    // A pair that is used up has an infinite distance.
    double[][] distances = new double[n][n];
    for (int a = 0; a < n; a++) {
      distances[a][a] = Double.POSITIVE_INFINITY;
      for (int b = 0; b < a; b++) {
        distances[a][b] = distance(vectors.get(a), vectors.get(b));
        distances[b][a] = distances[a][b];
      }
    }
    int[] partners = IntStream.range(0, n).map(a -> nearest(distances[a])).toArray();
    int[] components = IntStream.range(0, n).toArray();
    boolean[] closed = new boolean[n];
    double total = 0;
    for (int links = 0; links < n - 1; ) {
      int a = Lists.least(n, i -> closed[i] ? Double.NaN : -distances[i][partners[i]]);
      int b = partners[a];
      int joined = components[a];
      int joining = components[b];
      if (joined != joining) {
        Arrays.setAll(components, i -> components[i] == joining ? joined : components[i]);
        total += distances[a][b];
        closed[a] = true;
        links++;
      }
      distances[a][b] = Double.POSITIVE_INFINITY;
      distances[b][a] = Double.POSITIVE_INFINITY;
      partners[a] = nearest(distances[a]);
      partners[b] = nearest(distances[b]);
    }
    return total;
  }

  private static int nearest(double[] distances) {
    return Lists.least(distances.length, i -> distances[i]);
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int m = 0; m < a.length; m++) {
      sum += FastMath.pow(Math.abs(a[m] - b[m]), 1.0 / ROOT);
    }
    return FastMath.pow(sum, ROOT);
  }
}
