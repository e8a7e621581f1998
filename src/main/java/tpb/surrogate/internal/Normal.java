package tpb.surrogate.internal;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * The standard normal distribution, to seven digits far into its tail. Commons Math's error
 * function is too slow for millions of calls, so it only fills a table of the Mills ratio, which is
 * the tail probability divided by the density.
 */
public final class Normal {
  private static final int STEPS_PER_UNIT = 64;
  private static final int TABLE_END = 8;
  private static final int FRACTION_TERMS = 12;
  private static final double[] MILLS_RATIOS =
      IntStream.rangeClosed(0, TABLE_END * STEPS_PER_UNIT)
          .mapToDouble(i -> (double) i / STEPS_PER_UNIT)
          .map(z -> Erf.erfc(z / Math.sqrt(2)) / 2 / density(z))
          .toArray();

  private Normal() {}

  /** Returns the density. */
  public static double density(double z) {
    return FastMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  /** Returns the probability of a value above z. */
  public static double tail(double z) {
    return z < 0 ? 1 - tail(-z) : density(z) * millsRatio(z);
  }

  /** Returns the expected amount by which a normal number falls below {@code level}. */
  public static double expectedImprovement(double level, double mean, double deviation) {
    double z = Math.abs(level - mean) / deviation;
    double bonus = Double.isFinite(z) ? deviation * density(z) * (1 - z * millsRatio(z)) : 0;
    return Math.max(0, level - mean) + bonus;
  }

  /** Interpolates in the table, and uses Laplace's continued fraction beyond its end. */
  private static double millsRatio(double z) {
    if (!(z < TABLE_END)) {
      double denominator = z;
      for (int k = FRACTION_TERMS; k > 0; k--) {
        denominator = z + k / denominator;
      }
      return 1 / denominator;
    }
    // Cubic Hermite interpolation; the ratio m has the derivative zm - 1.
    int i = (int) (z * STEPS_PER_UNIT);
    double t = z * STEPS_PER_UNIT - i;
    double left = MILLS_RATIOS[i];
    double rise = MILLS_RATIOS[i + 1] - left;
    double leftSlope = (i * left / STEPS_PER_UNIT - 1) / STEPS_PER_UNIT;
    double rightSlope = ((i + 1) * MILLS_RATIOS[i + 1] / STEPS_PER_UNIT - 1) / STEPS_PER_UNIT;
    return left + t * (rise + (1 - t) * ((1 - t) * (leftSlope - rise) - t * (rightSlope - rise)));
  }
}
