package tpb.problems;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The seeded random numbers from which COCO builds an instance. There is no state between calls, so
 * the same seed always gives the same numbers.
 */
final class BbobRandom {
  private static final long MODULUS = 2147483647;
  private static final int SLOTS = 32;
  private static final int WARM_UP = 40;

  private BbobRandom() {}

  /** The minimal standard generator of Park and Miller behind a Bays-Durham shuffle. */
  static double[] uniform(int count, long seed) {
    long state = seed;
    long[] table = new long[SLOTS];
    for (int step = 1; step <= WARM_UP; step++) {
      state = 16807 * state % MODULUS;
      if (WARM_UP - step < SLOTS) {
        table[WARM_UP - step] = state;
      }
    }
    long drawn = state;
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      state = 16807 * state % MODULUS;
      int slot = (int) (drawn / 67108865);
      drawn = table[slot];
      table[slot] = state;
      values[i] = (double) drawn / MODULUS;
    }
    return values;
  }

  static double[] gaussian(int count, long seed) {
    double[] u = uniform(2 * count, seed);
    double[] values = new double[count];
    Arrays.setAll(
        values,
        j -> Math.sqrt(-2 * StrictMath.log(u[j])) * StrictMath.cos(2 * Math.PI * u[count + j]));
    return values;
  }

  /** Gaussian columns, made orthonormal by modified Gram-Schmidt; returned row by row. */
  static double[][] rotation(int dimension, long seed) {
    double[] entries = gaussian(dimension * dimension, seed);
    double[][] columns = new double[dimension][];
    double[][] rows = new double[dimension][dimension];
    for (int c = 0; c < dimension; c++) {
      double[] column = Arrays.copyOfRange(entries, c * dimension, (c + 1) * dimension);
      for (int earlier = 0; earlier < c; earlier++) {
        double overlap = dot(column, columns[earlier]);
        for (int r = 0; r < dimension; r++) {
          column[r] -= overlap * columns[earlier][r];
        }
      }
      double length = Math.sqrt(dot(column, column));
      for (int r = 0; r < dimension; r++) {
        column[r] /= length;
        rows[r][c] = column[r];
      }
      columns[c] = column;
    }
    return rows;
  }

  /** Returns the indices of uniform numbers from the smallest number to the largest. */
  static int[] order(int count, long seed) {
    double[] u = uniform(count, seed);
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> u[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
