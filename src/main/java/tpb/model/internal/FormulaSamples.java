package tpb.model.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import tpb.definition.internal.ProblemDefinition;

/**
 * Pushes the uncertainty of the measured outputs through a formula, with a fixed set of
 * quasi-random samples (Astudillo and Frazier, 2019). The samples treat the outputs' errors as
 * independent.
 */
final class FormulaSamples {
  /** With so many samples, the second from each end marks a 95% interval. */
  static final int COUNT = 64;

  private static final double[] SCORES =
      IntStream.range(0, COUNT)
          .mapToDouble(
              i ->
                  new NormalDistribution(null, 0, 1)
                      .inverseCumulativeProbability((i + 0.5) / COUNT))
          .toArray();

  private static final Map<Integer, int[]> ORDERS = new ConcurrentHashMap<>();

  private FormulaSamples() {}

  /** Maps the standard normal numbers of one output. Those of all outputs are a Latin hypercube. */
  static double[] scores(int output, DoubleUnaryOperator quantile) {
    int[] order = ORDERS.computeIfAbsent(output, FormulaSamples::order);
    double[] values = new double[COUNT];
    Arrays.setAll(values, s -> quantile.applyAsDouble(SCORES[order[s]]));
    return values;
  }

  /**
   * Returns the values of an output at a design, which are NaN where its formula is undefined.
   *
   * @param samples gives a measured output's quantiles at its {@link #scores}. It is asked once for
   *     each output that the formula reads, and if there is none, one value is returned
   */
  static double[] of(
      ProblemDefinition problem, int output, double[] design, IntFunction<double[]> samples) {
    double[][] drawn = new double[problem.outputCount()][];
    double[] values = new double[COUNT];
    for (int s = 0; s < COUNT; s++) {
      int sample = s;
      values[s] =
          problem
              .formulas()
              .valueOrNaN(
                  output,
                  design,
                  source -> {
                    drawn[source] = drawn[source] == null ? samples.apply(source) : drawn[source];
                    return drawn[source][sample];
                  });
      if (s == 0 && Arrays.stream(drawn).allMatch(Objects::isNull)) {
        return new double[] {values[0]};
      }
    }
    return values;
  }

  /** Returns the estimate of a formula, given those of the measured outputs. */
  static Estimate estimate(
      ProblemDefinition problem, int output, double[] design, IntFunction<Estimate> measured) {
    Map<Integer, Estimate> known = new HashMap<>();
    double value =
        problem
            .formulas()
            .valueOrNaN(
                output, design, source -> known.computeIfAbsent(source, measured::apply).value());
    if (known.values().stream().noneMatch(estimate -> estimate.halfWidth() > 0)) {
      return Estimate.exactly(value);
    }
    double[] sorted =
        Arrays.stream(
                of(
                    problem,
                    output,
                    design,
                    source ->
                        scores(source, known.computeIfAbsent(source, measured::apply)::quantile)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    // A chosen design is one that all models flatter, so their errors may also add up.
    double lowest = value;
    double highest = value;
    for (Map.Entry<Integer, Estimate> each : new TreeMap<>(known).entrySet()) {
      DoubleSummaryStatistics changes =
          DoubleStream.of(each.getValue().low(), each.getValue().value(), each.getValue().high())
              .map(
                  end ->
                      problem
                              .formulas()
                              .valueOrNaN(
                                  output,
                                  design,
                                  source ->
                                      source == each.getKey()
                                          ? end
                                          : known.computeIfAbsent(source, measured::apply).value())
                          - value)
              .filter(Double::isFinite)
              .summaryStatistics();
      lowest += Math.min(0, changes.getMin());
      highest += Math.max(0, changes.getMax());
    }
    int tail = sorted.length / COUNT;
    return sorted.length == 0
        ? Estimate.exactly(value)
        : new Estimate(
            value,
            Math.min(lowest, sorted[tail]),
            Math.max(highest, sorted[sorted.length - 1 - tail]));
  }

  private static int[] order(int output) {
    int[] order = MathArrays.natural(COUNT);
    MathArrays.shuffle(order, new Well19937c(output));
    return order;
  }
}
