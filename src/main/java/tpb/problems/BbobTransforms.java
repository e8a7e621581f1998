package tpb.problems;

import java.util.Arrays;

/**
 * The transformations that the BBOB functions share. StrictMath makes every value, and so every
 * run, the same on all processors.
 */
final class BbobTransforms {
  private BbobTransforms() {}

  /** T_osz: smooth irregularities around the identity. */
  static double oscillate(double a) {
    if (a == 0) {
      return 0;
    }
    double h = StrictMath.log(Math.abs(a));
    double wiggle =
        a > 0
            ? StrictMath.sin(10 * h) + StrictMath.sin(7.9 * h)
            : StrictMath.sin(5.5 * h) + StrictMath.sin(3.1 * h);
    return Math.copySign(StrictMath.exp(h + 0.049 * wiggle), a);
  }

  static double[] oscillate(double[] v) {
    return Arrays.stream(v).map(BbobTransforms::oscillate).toArray();
  }

  /** T_asy: stretches positive coordinates, the later ones more. */
  static double[] skew(double beta, double[] v) {
    double[] skewed = v.clone();
    for (int j = 0; j < v.length; j++) {
      if (v[j] > 0) {
        skewed[j] = StrictMath.pow(v[j], 1 + beta * j / (v.length - 1) * Math.sqrt(v[j]));
      }
    }
    return skewed;
  }

  /** Returns factors that rise geometrically from 1 to {@code last}. */
  static double[] ramp(double last, int dimension) {
    double[] factors = new double[dimension];
    Arrays.setAll(factors, j -> StrictMath.pow(last, (double) j / (dimension - 1)));
    return factors;
  }

  /** The squared distance from [-5, 5]^N. */
  static double penalty(double[] x) {
    double sum = 0;
    for (double coordinate : x) {
      double excess = Math.max(0, Math.abs(coordinate) - 5);
      sum += excess * excess;
    }
    return sum;
  }

  static double[] times(double[][] matrix, double[] v) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, r -> dot(matrix[r], v));
    return product;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
