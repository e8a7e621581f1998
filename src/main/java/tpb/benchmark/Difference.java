package tpb.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The first algorithm's score less the second's, on the same problems.
 *
 * @param low the lower end of the 95% paired bootstrap interval, which is unbounded with fewer than
 *     six pairs
 * @param high its upper end
 */
public record Difference(String first, String second, double estimate, double low, double high) {
  private static final int RESAMPLES = 10_000;

  /** With fewer pairs, even a unanimous sign has a chance of more than 5%. */
  private static final int LEAST_PAIRS = 6;

  /** Resamples so many pairs from a fixed seed. The statistic is given the chosen positions. */
  static Difference bootstrap(
      String first, String second, int pairs, ToDoubleFunction<int[]> statistic) {
    SplittableRandom random = new SplittableRandom(1);
    int[] chosen = IntStream.range(0, pairs).toArray();
    double estimate = statistic.applyAsDouble(chosen);
    if (pairs < LEAST_PAIRS) {
      return new Difference(
          first, second, estimate, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double[] values = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      Arrays.setAll(chosen, draw -> random.nextInt(pairs));
      values[r] = statistic.applyAsDouble(chosen);
    }
    Arrays.sort(values);
    // The plain percentiles are too narrow for few pairs, so they are expanded (Hesterberg, 2014).
    double t = new TDistribution(pairs - 1).inverseCumulativeProbability(0.975);
    double z = t * Math.sqrt(pairs / (pairs - 1.0));
    int tail = (int) Math.round(RESAMPLES * new NormalDistribution().cumulativeProbability(-z));
    return new Difference(first, second, estimate, values[tail], values[RESAMPLES - 1 - tail]);
  }

  /** Returns whether the interval excludes zero. */
  public boolean isClear() {
    return low > 0 || high < 0;
  }

  @Override
  public String toString() {
    return Double.isInfinite(low)
        ? String.format(Locale.ROOT, "%+.3f (too few runs for an interval)", estimate)
        : String.format(Locale.ROOT, "%+.3f (%+.3f to %+.3f)", estimate, low, high);
  }
}
