package tpb.optimizers.comparison;

import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import tpb.optimizers.internal.Sampling;

/** A density on [0, 1]: a truncated normal on each point, and a broad one as the prior. */
final class ParzenMixture {
  /** So many deviations away, a normal is below the rounding error of the prior's density. */
  private static final double NEGLIGIBLE = 9;

  private static final int MAX_RESOLUTION = 100;

  private final double[] centres;
  private final double[] deviations;
  private final double[] weights;
  private final double[] heights;

  ParzenMixture(double[] points, double[] pointWeights) {
    int prior = points.length;
    centres = Arrays.copyOf(points, prior + 1);
    centres[prior] = 0.5;
    weights = Arrays.copyOf(pointWeights, prior + 1);
    weights[prior] = 1;
    deviations = largerGaps(centres);
    deviations[prior] = 1;
    heights = new double[prior + 1];
    double total = Arrays.stream(weights).sum();
    for (int k = 0; k <= prior; k++) {
      weights[k] /= total;
      double inside = 1 - tail(centres[k] / deviations[k]) - tail((1 - centres[k]) / deviations[k]);
      heights[k] = weights[k] / (Math.sqrt(2 * Math.PI) * deviations[k] * inside);
    }
  }

  double density(double x) {
    double sum = 0;
    for (int k = 0; k < centres.length; k++) {
      double z = (x - centres[k]) / deviations[k];
      if (Math.abs(z) < NEGLIGIBLE) {
        sum += heights[k] * FastMath.exp(-z * z / 2);
      }
    }
    return sum;
  }

  double sample(RandomGenerator random) {
    int k = 0;
    for (double left = random.nextDouble() - weights[0]; left > 0 && k < weights.length - 1; ) {
      left -= weights[++k];
    }
    // At least a third of each normal lies inside.
    double x;
    do {
      x = centres[k] + deviations[k] * Sampling.gaussian(random);
    } while (x < 0 || x > 1);
    return x;
  }

  /**
   * Each centre's larger gap to a neighbour or a bound, kept above a floor that falls with their
   * number.
   */
  private static double[] largerGaps(double[] centres) {
    int[] order =
        IntStream.range(0, centres.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> centres[k]))
            .mapToInt(Integer::intValue)
            .toArray();
    double floor = 1.0 / Math.min(MAX_RESOLUTION, centres.length + 1);
    double[] gaps = new double[centres.length];
    for (int place = 0; place < order.length; place++) {
      double centre = centres[order[place]];
      double below = place == 0 ? 0 : centres[order[place - 1]];
      double above = place == order.length - 1 ? 1 : centres[order[place + 1]];
      gaps[order[place]] = Math.max(floor, Math.max(centre - below, above - centre));
    }
    return gaps;
  }

  private static double tail(double z) {
    return z > NEGLIGIBLE ? 0 : Erf.erfc(z / Math.sqrt(2)) / 2;
  }
}
