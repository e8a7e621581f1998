package tpb.optimizers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Latin hypercubes in the unit box, and random numbers that are the same on every JDK. */
public final class Sampling {
  private Sampling() {}

  /** Returns 11N - 1, the size of the initial design of the paper's model-based optimizers. */
  public static int initialDesignSize(int dimension) {
    return 11 * dimension - 1;
  }

  /** Returns a Latin hypercube whose points lie anywhere in their cells. */
  public static List<double[]> latinHypercube(int count, int dimension, RandomGenerator random) {
    return latinHypercube(count, dimension, random, random::nextDouble);
  }

  /** Returns a standard normal number. The JDK's own method differs between its versions. */
  public static double gaussian(RandomGenerator random) {
    return Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
        * StrictMath.cos(2 * Math.PI * random.nextDouble());
  }

  /** Returns 0 to count - 1 in random order. */
  public static int[] permutation(int count, RandomGenerator random) {
    int[] order = IntStream.range(0, count).toArray();
    for (int i = count - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int kept = order[i];
      order[i] = order[other];
      order[other] = kept;
    }
    return order;
  }

  /** Returns a Latin hypercube whose points lie at the given fractions of their cells. */
  public static List<double[]> latinHypercube(
      int count, int dimension, RandomGenerator random, DoubleSupplier placeInCell) {
    double[][] points = new double[count][dimension];
    for (int j = 0; j < dimension; j++) {
      int[] cells = permutation(count, random);
      for (int i = 0; i < count; i++) {
        points[i][j] = (cells[i] + placeInCell.getAsDouble()) / count;
      }
    }
    return Arrays.asList(points);
  }
}
