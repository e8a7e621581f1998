package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What a value may turn out to be: a rising function of a standard normal number. */
public record Forecast(DoubleUnaryOperator quantiles) {
  private static final double[] NODES =
      IntStream.rangeClosed(-8, 8).mapToDouble(i -> i / 2.0).toArray();
  private static final double[] DENSITIES = Arrays.stream(NODES).map(Normal::density).toArray();
  private static final double TOTAL = Arrays.stream(DENSITIES).reduce(0, Double::sum);

  /** Returns the value so many deviations above the median. */
  public double at(double deviations) {
    return quantiles.applyAsDouble(deviations);
  }

  /** Returns Ψ(a) = E[max(a - Y, 0)] for each of some rising levels a, by quadrature. */
  public double[] shortfalls(double[] levels) {
    double[] shortfalls = new double[levels.length];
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
      shortfalls[i] = mass == 0 ? 0 : mass * levels[i] - moment;
    }
    return shortfalls;
  }
}
