package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Prepares descriptors for the models. Each is standardised, an unknown value becomes the mean, and
 * those that are constant or nearly repeat an earlier one are dropped.
 */
final class DescriptorScaling {
  /** A descriptor whose correlation with an earlier one exceeds this adds next to nothing. */
  private static final double MOST_CORRELATION = 0.95;

  /** A few dozen evaluations cannot tell more apart, so the limit on correlation falls to fit. */
  private static final int MOST_KEPT = 24;

  /** Correlations on this many rows are accurate to a few hundredths. */
  private static final int COMPARED_ROWS = 2000;

  /** A value beyond this many deviations is drawn in, so that one outlier cannot rule a trend. */
  private static final double SOFT_LIMIT = 2;

  private DescriptorScaling() {}

  /** Returns the columns that are kept, each with a mean of 0 and a variance of 1. */
  static double[][] of(double[][] columns) {
    List<double[]> varying =
        Arrays.stream(columns)
            .map(DescriptorScaling::standardized)
            .map(z -> Arrays.stream(z).map(DescriptorScaling::drawnIn).toArray())
            .map(DescriptorScaling::standardized)
            .filter(z -> Arrays.stream(z).anyMatch(value -> value != 0))
            .toList();
    List<double[]> kept = distinct(varying, MOST_CORRELATION);
    for (double limit = 0.9; kept.size() > MOST_KEPT && limit > 0.35; limit -= 0.1) {
      kept = distinct(varying, limit);
    }
    return kept.stream().limit(MOST_KEPT).toArray(double[][]::new);
  }

  private static double drawnIn(double z) {
    double beyond = Math.abs(z) - SOFT_LIMIT;
    return beyond > 0 ? Math.copySign(SOFT_LIMIT + StrictMath.log1p(beyond), z) : z;
  }

  private static double[] standardized(double[] column) {
    double size = Arrays.stream(column).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    double[] known = Arrays.stream(column).map(x -> x / size).filter(Double::isFinite).toArray();
    double mean = StatUtils.mean(known);
    double deviation = Math.sqrt(StatUtils.populationVariance(known));
    // Values that differ only by rounding errors are constant.
    return Arrays.stream(column)
        .map(x -> deviation > 1e-12 && !Double.isNaN(x) ? (x / size - mean) / deviation : 0)
        .toArray();
  }

  private static List<double[]> distinct(List<double[]> columns, double limit) {
    List<double[]> kept = new ArrayList<>();
    for (double[] column : columns) {
      if (kept.size() <= MOST_KEPT
          && kept.stream().allMatch(earlier -> Math.abs(correlation(earlier, column)) <= limit)) {
        kept.add(column);
      }
    }
    return kept;
  }

  private static double correlation(double[] a, double[] b) {
    double product = 0;
    double squaresOfA = Double.MIN_NORMAL;
    double squaresOfB = Double.MIN_NORMAL;
    for (int i = 0; i < a.length; i += 1 + a.length / COMPARED_ROWS) {
      product += a[i] * b[i];
      squaresOfA += a[i] * a[i];
      squaresOfB += b[i] * b[i];
    }
    return product / Math.sqrt(squaresOfA) / Math.sqrt(squaresOfB);
  }
}
