package tpb.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The first algorithm's score less the second's, on the same problems.
 *
 * @param low the lower end of the 95% paired bootstrap interval
 * @param high its upper end
 */
public record Difference(String first, String second, double estimate, double low, double high) {
  private static final int RESAMPLES = 2000;

  /** Resamples so many pairs from a fixed seed. The statistic is given the chosen positions. */
  static Difference bootstrap(
      String first, String second, int pairs, ToDoubleFunction<int[]> statistic) {
    SplittableRandom random = new SplittableRandom(1);
    int[] chosen = IntStream.range(0, pairs).toArray();
    double estimate = statistic.applyAsDouble(chosen);
    double[] values = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      Arrays.setAll(chosen, draw -> random.nextInt(pairs));
      values[r] = statistic.applyAsDouble(chosen);
    }
    Arrays.sort(values);
    int tail = RESAMPLES / 40;
    return new Difference(first, second, estimate, values[tail], values[RESAMPLES - 1 - tail]);
  }

  /** Returns whether the interval excludes zero. */
  public boolean isClear() {
    return low > 0 || high < 0;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%+.3f (%+.3f to %+.3f)", estimate, low, high);
  }
}
