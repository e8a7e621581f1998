package tpb.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.Lazy;
import tpb.surrogate.internal.OutputModel;
import tpb.surrogate.internal.PredictiveDistribution;

/**
 * The Gaussian process of one output, checked against its own leave-one-out predictions in two
 * ways. They decide whether to take logarithms, which make the power laws of engineering linear.
 * And they widen the intervals, if the process is more confident than its errors allow.
 */
final class CalibratedModel {
  /** The scales are compared on at most this many rows. */
  private static final int MOST_TRIAL_ROWS = 100;

  /** The gain in log likelihood that a logarithm must bring, so that luck does not choose it. */
  private static final double LEAST_EVIDENCE = 2;

  /**
   * Intervals are this much wider than the left-out errors suggest. The process has seen those
   * values while it fitted its hyperparameters, and a search picks the designs that it overrates.
   */
  private static final double EXACT_INFLATION = 1.2;

  /** The left-out errors may narrow the process's own intervals to this share, but no further. */
  private static final double LEAST_RATIO = 0.25;

  /**
   * Under noise, intervals widen by the first factor, plus the second times the variables per
   * measurement: the fewer measurements each length scale has, the more it fits the noise.
   */
  private static final double NOISY_INFLATION = 1.1;

  private static final double INFLATION_PER_VARIABLE = 3.5;

  /** Nine in ten standard normal numbers are smaller than this in size. */
  private static final double NINE_IN_TEN = 1.645;

  private static final double LARGEST_SCORE = 12;

  private final Measurements data;
  private final int output;
  private final List<Integer> rows;
  private final Scales scales;

  /** The sign that all values share, if their logarithm is taken. */
  private final double valueSign;

  private final OutputModel process;
  private final Supplier<Double> noise;
  private double inflation = 1;

  /** Whether the process sees the logarithms of the positive variables, and of the output. */
  private record Scales(boolean logInputs, boolean logOutput) {}

  private CalibratedModel(
      Measurements data,
      int output,
      List<Integer> rows,
      Scales scales,
      double @Nullable [] fitted) {
    this.data = data;
    this.output = output;
    this.rows = rows;
    this.scales = scales;
    valueSign = Math.signum(data.value(rows.get(0), output));
    List<double[]> points = rows.stream().map(row -> point(data.design(row))).toList();
    double[] targets = rows.stream().mapToDouble(row -> target(data.value(row, output))).toArray();
    boolean[] unordered = data.unordered();
    boolean noisy = data.outputs().get(output).noisy();
    process =
        fitted == null
            ? OutputModel.fit(points, targets, unordered, noisy)
            : OutputModel.restore(points, targets, unordered, noisy, fitted);
    noise = new Lazy<>(process::noise);
  }

  static CalibratedModel fit(Measurements data, int output, TrainingRows training) {
    List<Integer> rows = usual(data, output, training.all());
    List<Integer> trial = TrainingRows.evenly(rows, MOST_TRIAL_ROWS);
    CalibratedModel best =
        possibleScales(data, output, rows).stream()
            .map(scales -> new CalibratedModel(data, output, trial, scales, null))
            .map(model -> Map.entry(model, model.evidence()))
            .max(Comparator.comparingDouble(Map.Entry::getValue))
            .orElseThrow()
            .getKey();
    if (trial.size() < rows.size()) {
      best = new CalibratedModel(data, output, rows, best.scales, null);
    }
    best.calibrate(usual(data, output, training.nearFront()));
    return best;
  }

  /** Returns the model that had these {@link #parameters}. */
  static CalibratedModel restore(
      Measurements data, int output, TrainingRows training, double[] parameters) {
    List<Integer> rows = usual(data, output, training.all());
    Scales scales = new Scales(parameters[0] == 1, parameters[1] == 1);
    double[] fitted = Arrays.copyOfRange(parameters, 3, parameters.length);
    CalibratedModel model = new CalibratedModel(data, output, rows, scales, fitted);
    model.inflation = parameters[2];
    return model;
  }

  synchronized double[] parameters() {
    DoubleStream own =
        DoubleStream.of(scales.logInputs ? 1 : 0, scales.logOutput ? 1 : 0, inflation);
    return DoubleStream.concat(own, Arrays.stream(process.parameters())).toArray();
  }

  synchronized double median(double[] design) {
    return value(process.median(point(design)));
  }

  synchronized Estimate predict(double[] design) {
    PredictiveDistribution posterior = process.predict(point(design), inflation);
    if (!isNoisy()) {
      return estimate(posterior, 1);
    }
    // The process takes the mean of the measurements for known, but it has a standard error too.
    double error = inflation * noise.get() / Math.sqrt(rows.size());
    double median = posterior.at(0);
    return Estimate.of(
        z ->
            value(median + Math.signum(z) * StrictMath.hypot(posterior.at(z) - median, z * error)));
  }

  /** Predicts the measurement of a row from the other rows. */
  synchronized Estimate leaveOneOut(int row) {
    int position = Collections.binarySearch(rows, row);
    if (position < 0) {
      return predict(data.design(row));
    }
    return estimate(process.leaveOneOut(position), isNoisy() ? 1 : inflation);
  }

  /** Returns the standard deviation of the noise, at a typical one of the given rows. */
  synchronized double noise(List<Integer> typical) {
    if (!scales.logOutput) {
      return noise.get();
    }
    double[] sizes =
        typical.stream().mapToDouble(row -> Math.abs(median(data.design(row)))).sorted().toArray();
    return noise.get() * sizes[sizes.length / 2];
  }

  private static List<Integer> usual(Measurements data, int output, List<Integer> rows) {
    List<Integer> usual = rows.stream().filter(row -> !data.wild(output).contains(row)).toList();
    return usual.isEmpty() ? rows : usual;
  }

  private static List<Scales> possibleScales(Measurements data, int output, List<Integer> rows) {
    boolean logInputs = data.inputs().stream().anyMatch(Input::mayBeLogarithmic);
    boolean logOutput =
        rows.stream().allMatch(row -> data.value(row, output) > 0)
            || rows.stream().allMatch(row -> data.value(row, output) < 0);
    List<Scales> possible = new ArrayList<>(List.of(new Scales(false, false)));
    if (logOutput) {
      possible.add(new Scales(false, true));
    }
    if (logInputs) {
      possible.add(new Scales(true, logOutput));
    }
    return possible;
  }

  /**
   * Returns the log density of the left-out values, less the price of the logarithms. It uses
   * Student's t with 4 degrees of freedom, so that no single row decides.
   */
  private double evidence() {
    double sum = scales.logInputs || scales.logOutput ? -LEAST_EVIDENCE : 0;
    for (int position = 0; position < rows.size(); position++) {
      PredictiveDistribution left = process.leaveOneOut(position);
      double measured = data.value(rows.get(position), output);
      double score = standardScore(left::at, target(measured));
      double slope = Math.abs(value(left.at(score + 0.5)) - value(left.at(score - 0.5)));
      sum -= 2.5 * StrictMath.log1p(score * score / 4);
      sum -= StrictMath.log(Math.max(slope, Math.ulp(measured)));
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  private void calibrate(List<Integer> nearFront) {
    if (isNoisy()) {
      // Left-out errors are mostly noise here, and say little about the error of the true value.
      inflation =
          NOISY_INFLATION
              + INFLATION_PER_VARIABLE * Math.min(0.5, (double) data.inputs().size() / rows.size());
      return;
    }
    double[] scores =
        nearFront.stream()
            .filter(rows::contains)
            .mapToDouble(
                row ->
                    standardScore(
                        process.leaveOneOut(rows.indexOf(row))::at,
                        target(data.value(row, output))))
            .map(Math::abs)
            .sorted()
            .toArray();
    double ratio = scores.length == 0 ? 1 : scores[9 * scores.length / 10] / NINE_IN_TEN;
    inflation = EXACT_INFLATION * Math.max(LEAST_RATIO, ratio);
  }

  /** Returns how many deviations from the median a target lies, by bisection. */
  private static double standardScore(DoubleUnaryOperator quantiles, double target) {
    if (quantiles.applyAsDouble(0) == target) {
      return 0;
    }
    double score = 0;
    for (double step = LARGEST_SCORE / 2; step > 0.005; step /= 2) {
      score += quantiles.applyAsDouble(score) < target ? step : -step;
    }
    return score;
  }

  private Estimate estimate(PredictiveDistribution distribution, double widening) {
    return Estimate.of(deviations -> value(distribution.at(widening * deviations)));
  }

  private boolean isNoisy() {
    return data.outputs().get(output).noisy();
  }

  private double[] point(double[] design) {
    return data.point(design, scales.logInputs);
  }

  /** The process resolves small targets best, so the good side of an output becomes the low one. */
  private double target(double value) {
    double scaled = scales.logOutput ? valueSign * StrictMath.log(valueSign * value) : value;
    return data.outputs().get(output).sign() * scaled;
  }

  private double value(double target) {
    double scaled = data.outputs().get(output).sign() * target;
    return scales.logOutput
        ? valueSign * Math.min(Double.MAX_VALUE, StrictMath.exp(valueSign * scaled))
        : scaled;
  }
}
