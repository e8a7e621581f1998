package tpb.surrogate.internal;

/**
 * The vector operations that form the inner loops of all the models.
 *
 * <p>The JIT of Java 17 vectorises a loop only if it is short, sums nothing up, and reads and
 * writes each array at one index. So a matrix is an array per row rather than one flat array, and
 * products are formed by adding whole rows. Only the four basic operations and the square root are
 * used, so every machine gives the same bits.
 */
public final class Rows {
  /** For a larger x, exp(-x) is below the rounding error of 1. */
  private static final double NEGLIGIBLE_EXPONENT = 40;

  private Rows() {}

  /** Adds {@code factors[k] * rows[k]} for k in [first, last) to the columns [from, to). */
  public static void addAll(
      double[] target, double[] factors, double[][] rows, int first, int last, int from, int to) {
    int k = first;
    for (; k + 4 <= last; k += 4) {
      addFour(
          target, factors[k], factors[k + 1], factors[k + 2], factors[k + 3], rows, k, from, to);
    }
    for (; k < last; k++) {
      add(target, factors[k], rows[k], from, to);
    }
  }

  /** Adds a multiple of one row to the columns [from, to). */
  public static void add(double[] target, double factor, double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += factor * row[j];
    }
  }

  /** Adds {@code factor * (row - centre)²} to the columns [from, to). */
  public static void addSquares(
      double[] target, double factor, double[] row, double centre, int from, int to) {
    for (int j = from; j < to; j++) {
      double difference = row[j] - centre;
      target[j] += factor * difference * difference;
    }
  }

  /** Multiplies the columns [from, to). */
  public static void scale(double[] target, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] *= factor;
    }
  }

  /** Returns the scalar product over the columns [from, to). */
  public static double dot(double[] a, double[] b, int from, int to) {
    // Four sums, so that no addition waits for the one before it.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      s0 += a[j] * b[j];
      s1 += a[j + 1] * b[j + 1];
      s2 += a[j + 2] * b[j + 2];
      s3 += a[j + 3] * b[j + 3];
    }
    for (; j < to; j++) {
      s0 += a[j] * b[j];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the scalar product over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Returns the {@link #dot} of a vector with each row, over the first n columns. */
  public static double[] dots(double[] vector, double[][] rows, int n) {
    double[] products = new double[rows.length];
    for (int k = 0; k + 1 < rows.length; k += 2) {
      dotTwo(vector, rows, k, n, products);
    }
    if (rows.length % 2 == 1) {
      products[rows.length - 1] = dot(vector, rows[rows.length - 1], 0, n);
    }
    return products;
  }

  /** Returns the matrix with rows and columns exchanged. It must have a row. */
  public static double[][] transpose(double[][] matrix) {
    double[][] result = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = matrix[i][j];
      }
    }
    return result;
  }

  /**
   * Replaces each x &ge; 0 of the columns [from, to) by exp(-x), with an absolute error of a few
   * 1e-16.
   */
  public static void decay(double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] = Math.min(row[j], NEGLIGIBLE_EXPONENT) * (-1.0 / 256);
    }
    // A Padé approximant of exp(y) - 1, then eight squarings in a form that keeps its small digits.
    for (int j = from; j < to; j++) {
      double y = row[j];
      double square = y * y;
      double odd = y * (840 + 20 * square);
      row[j] = 2 * odd / (1680 + square * (180 + square) - odd);
    }
    for (int pass = 0; pass < 2; pass++) {
      double offset = pass;
      for (int j = from; j < to; j++) {
        double e = row[j];
        e *= e + 2;
        e *= e + 2;
        e *= e + 2;
        row[j] = e * (e + 2) + offset;
      }
    }
  }

  /** Forms the same sums as {@link #dot} for rows k and k + 1, but reads the vector only once. */
  private static void dotTwo(double[] vector, double[][] rows, int k, int n, double[] products) {
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double a0 = 0;
    double a1 = 0;
    double a2 = 0;
    double a3 = 0;
    double b0 = 0;
    double b1 = 0;
    double b2 = 0;
    double b3 = 0;
    int j = 0;
    for (; j < n - 3; j += 4) {
      a0 += vector[j] * a[j];
      b0 += vector[j] * b[j];
      a1 += vector[j + 1] * a[j + 1];
      b1 += vector[j + 1] * b[j + 1];
      a2 += vector[j + 2] * a[j + 2];
      b2 += vector[j + 2] * b[j + 2];
      a3 += vector[j + 3] * a[j + 3];
      b3 += vector[j + 3] * b[j + 3];
    }
    for (; j < n; j++) {
      a0 += vector[j] * a[j];
      b0 += vector[j] * b[j];
    }
    products[k] = (a0 + a1) + (a2 + a3);
    products[k + 1] = (b0 + b1) + (b2 + b3);
  }

  /** Adds multiples of the rows k to k + 3 to the columns [from, to). */
  static void addFour(
      double[] target,
      double f0,
      double f1,
      double f2,
      double f3,
      double[][] rows,
      int k,
      int from,
      int to) {
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    for (int j = from; j < to; j++) {
      target[j] += (f0 * r0[j] + f1 * r1[j]) + (f2 * r2[j] + f3 * r3[j]);
    }
  }
}
