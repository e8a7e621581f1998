package tpb.optimizers.comparison.internal.motpe;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import tpb.optimizers.internal.Sampling;
import tpb.surrogate.internal.Normal;
import tpb.surrogate.internal.Rows;

/** A density on [0, 1]: a truncated normal on each point, and a broad one as the prior. */
final class ParzenMixture {
  /** So many deviations away, a normal is below the rounding error of the prior's density. */
  private static final double NEGLIGIBLE = 9;

  private static final int MAX_RESOLUTION = 100;

  private final double[] centres;
  private final double[] deviations;
  private final double[] weights;
  private final double[] heights;
  private final double[] sharpness;
  private final double[] bumps;

  /** Takes the points in rising order. */
  ParzenMixture(double[] points, double[] pointWeights) {
    int prior = points.length;
    centres = Arrays.copyOf(points, prior + 1);
    centres[prior] = 0.5;
    weights = Arrays.copyOf(pointWeights, prior + 1);
    weights[prior] = 1;
    deviations = largerGaps(centres);
    deviations[prior] = 1;
    heights = new double[prior + 1];
    sharpness = new double[prior + 1];
    bumps = new double[prior + 1];
    double total = StatUtils.sum(weights);
    for (int k = 0; k <= prior; k++) {
      weights[k] /= total;
      double inside = 1 - tail(centres[k] / deviations[k]) - tail((1 - centres[k]) / deviations[k]);
      heights[k] = weights[k] / (Math.sqrt(2 * Math.PI) * deviations[k] * inside);
      sharpness[k] = 1 / (2 * deviations[k] * deviations[k]);
    }
  }

  double density(double x) {
    for (int k = 0; k < bumps.length; k++) {
      bumps[k] = sharpness[k] * (x - centres[k]) * (x - centres[k]);
    }
    Rows.decay(bumps, 0, bumps.length);
    return Rows.dot(heights, bumps);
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
   * Returns each centre's larger gap to a neighbour or a bound. The more centres, the smaller a gap
   * may be.
   */
  private static double[] largerGaps(double[] centres) {
    int count = centres.length - 1;
    double prior = centres[count];
    double floor = 1.0 / Math.min(MAX_RESOLUTION, count + 2);
    double[] gaps = new double[centres.length];
    for (int k = 0; k < count; k++) {
      double below = k == 0 ? 0 : centres[k - 1];
      double above = k == count - 1 ? 1 : centres[k + 1];
      if (centres[k] <= prior) {
        above = Math.min(above, prior);
      } else {
        below = Math.max(below, prior);
      }
      gaps[k] = Math.max(floor, Math.max(centres[k] - below, above - centres[k]));
    }
    return gaps;
  }

  private static double tail(double z) {
    return z > NEGLIGIBLE ? 0 : Normal.tail(z);
  }
}
