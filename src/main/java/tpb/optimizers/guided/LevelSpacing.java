package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import tpb.space.internal.Domain;

/**
 * Where the models place a variable's levels. The search space spaces them by rank, which makes a
 * smooth function of irregular levels look jagged. So they are placed by their values or by their
 * logarithms, whichever is more even, unless that would crowd some of them together.
 */
final class LevelSpacing {
  /** Levels keep their ranks if the widest gap would be more than this many times the narrowest. */
  private static final double MOST_UNEVEN = 8;

  /** The ends of the range and the levels between them, as shares of the range. */
  private final double[] byRank;

  private final double[] byValue;

  LevelSpacing(Domain domain) {
    int count = domain.count();
    double[] values = IntStream.range(0, count).mapToDouble(domain::valueAt).toArray();
    double[] logs = Arrays.stream(values).map(FastMath::log).toArray();
    double[] ranks = IntStream.range(0, count).asDoubleStream().toArray();
    double[] places = domain.logarithmic() || unevenness(logs) < unevenness(values) ? logs : values;

    byRank = shares(ranks);
    byValue = unevenness(places) <= MOST_UNEVEN ? shares(places) : byRank;
  }

  /** Maps a share of the search space's range to a share of the models' range. */
  double toModel(double share) {
    return interpolate(byRank, byValue, share);
  }

  /** The inverse of {@link #toModel}. */
  double fromModel(double share) {
    return interpolate(byValue, byRank, share);
  }

  /** Returns the largest distance between neighbouring levels, as a share of the range. */
  double widestGap() {
    return gaps(byValue).getMax();
  }

  /** Returns the ratio of the widest gap to the narrowest, which is NaN if one is undefined. */
  private static double unevenness(double[] places) {
    return gaps(places).getMax() / gaps(places).getMin();
  }

  private static DoubleSummaryStatistics gaps(double[] places) {
    return IntStream.range(1, places.length)
        .mapToDouble(i -> places[i] - places[i - 1])
        .summaryStatistics();
  }

  /** The first and the last level stay at the centres of their cells. */
  private static double[] shares(double[] places) {
    int count = places.length;
    double[] shares = new double[count + 2];
    for (int i = 0; i < count; i++) {
      double along = (places[i] - places[0]) / (places[count - 1] - places[0]);
      shares[i + 1] = (0.5 + along * (count - 1)) / count;
    }
    shares[count + 1] = 1;
    return shares;
  }

  private static double interpolate(double[] from, double[] to, double share) {
    int found = Arrays.binarySearch(from, share);
    int i = Math.max(0, Math.min(from.length - 2, found < 0 ? -found - 2 : found));
    return to[i] + (share - from[i]) / (from[i + 1] - from[i]) * (to[i + 1] - to[i]);
  }
}
