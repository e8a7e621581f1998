package tpb.optimizers.comparison.internal.kta2;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import tpb.surrogate.internal.Normal;
import tpb.surrogate.internal.Rows;

/**
 * Wilcoxon's two-sided signed-rank test as MATLAB makes it. Commons Math's keeps zero differences,
 * ignores ties and corrects for continuity.
 *
 * @param mostlyNegative whether the negative differences hold at least half of the rank sum
 */
record SignedRankTest(double pValue, boolean mostlyNegative) {
  private static final int MAX_EXACT = 15;

  static SignedRankTest of(double[] allDifferences) {
    double[] differences = Arrays.stream(allDifferences).filter(d -> d != 0).toArray();
    int n = differences.length;
    if (n == 0) {
      return new SignedRankTest(1, true);
    }
    double[] ranks = new NaturalRanking().rank(Arrays.stream(differences).map(Math::abs).toArray());
    double balance =
        IntStream.range(0, n).mapToDouble(i -> Math.signum(differences[i]) * ranks[i]).sum();
    double p =
        n <= MAX_EXACT
            ? shareAsUneven(ranks, 0, 0, Math.abs(balance))
            : 2 * Normal.tail(Math.abs(balance) / Math.sqrt(Rows.dot(ranks, ranks)));
    return new SignedRankTest(p, balance <= 0);
  }

  /** The share of all signs for the remaining ranks that leave the sum at least so far from 0. */
  private static double shareAsUneven(double[] ranks, int next, double sum, double observed) {
    if (next == ranks.length) {
      return Math.abs(sum) >= observed ? 1 : 0;
    }
    return (shareAsUneven(ranks, next + 1, sum + ranks[next], observed)
            + shareAsUneven(ranks, next + 1, sum - ranks[next], observed))
        / 2;
  }
}
