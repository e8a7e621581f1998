package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The distribution that a model predicts for a value. It need not be normal.
 *
 * @param quantiles the value as an increasing function of a standard normal number
 */
public record PredictiveDistribution(DoubleUnaryOperator quantiles) {
  private static final double[] NODES =
      IntStream.rangeClosed(-8, 8).mapToDouble(i -> i / 2.0).toArray();
  private static final double[] DENSITIES = Arrays.stream(NODES).map(Normal::density).toArray();
  private static final double TOTAL = Arrays.stream(DENSITIES).reduce(0, Double::sum);

  /** Returns the quantile that lies this many standard normal deviations above the median. */
  public double at(double deviations) {
    return quantiles.applyAsDouble(deviations);
  }

  /**
   * Returns the expected improvement E[max(a - Y, 0)] over each level a, by quadrature on 17 nodes.
   * The levels must be in ascending order.
   */
  public double[] expectedImprovements(double... levels) {
    double[] improvements = new double[levels.length];
    double mass = 0;
    double moment = 0;
    int node = 0;
    double value = at(NODES[0]);
    for (int i = 0; i < levels.length; i++) {
      while (value < levels[i]) {
        mass += DENSITIES[node] / TOTAL;
        moment += DENSITIES[node] / TOTAL * value;
        value = ++node < NODES.length ? at(NODES[node]) : Double.POSITIVE_INFINITY;
      }
      improvements[i] = mass == 0 ? 0 : mass * levels[i] - moment;
    }
    return improvements;
  }
}
