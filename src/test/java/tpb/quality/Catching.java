package tpb.quality;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Finds how much more budget a plain search needs to catch up with an informed one. */
final class Catching {
  private Catching() {}

  /**
   * Returns the multiple of the budget at which a mean score is reached, interpolating between the
   * multiples that are tried. It is infinite if the largest is not enough, and 1 if none is needed.
   */
  static double factor(double wanted, double largest, DoubleUnaryOperator scoreAtMultiple) {
    double before = 1;
    double reached = scoreAtMultiple.applyAsDouble(1);
    for (double times : new double[] {1.5, 2, 3, 4, 6}) {
      if (reached >= wanted || times > largest) {
        break;
      }
      double score = scoreAtMultiple.applyAsDouble(times);
      if (score >= wanted) {
        return before + (times - before) * (wanted - reached) / (score - reached);
      }
      before = times;
      reached = score;
    }
    return reached >= wanted ? 1 : Double.POSITIVE_INFINITY;
  }

  static String text(double factor, int largest) {
    return Double.isInfinite(factor)
        ? "over " + largest
        : String.format(Locale.ROOT, "%.1f", factor);
  }

  static SummaryStatistics over(int[] seeds, IntToDoubleFunction score) {
    SummaryStatistics scores = new SummaryStatistics();
    Arrays.stream(seeds).mapToDouble(score).forEach(scores::addValue);
    return scores;
  }

  /** Returns the mean with its standard error. */
  static String mean(SummaryStatistics scores) {
    return String.format(
        Locale.ROOT,
        "%.4f +- %.4f",
        scores.getMean(),
        Math.sqrt(scores.getVariance() / scores.getN()));
  }
}
