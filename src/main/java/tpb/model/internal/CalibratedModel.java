package tpb.model.internal;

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
import tpb.common.internal.Lazy;
import tpb.surrogate.internal.AdditiveNoiseModel;
import tpb.surrogate.internal.OutputModel;
import tpb.surrogate.internal.PredictiveDistribution;

/**
 * The Gaussian process of one output, checked against its own leave-one-out predictions. They
 * decide whether to take logarithms, which make the power laws of engineering linear, and whether
 * noise has one size or grows with the value. They also scale the intervals to the real errors.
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
   * Under noise, intervals widen by this share times the variables per measurement: the fewer
   * measurements each length scale has, the more it fits the noise.
   */
  private static final double INFLATION_PER_VARIABLE = 4;

  /** The gain in log likelihood that noise which grows with the value must bring. */
  private static final double LEAST_NOISE_EVIDENCE = 7;

  /**
   * A form that takes noise for signal flatters its own left-out errors. So the noise level has a
   * prior that grows with this power of it, and so avoids zero .
   */
  private static final double NOISE_PRIOR_POWER = 2;

  /** Nine in ten standard normal numbers are smaller than this in size. */
  private static final double NINE_IN_TEN = 1.645;

  /**
   * A value below this share of a large one, such as cos(π/2), is 0 and has no useful logarithm.
   */
  private static final double ROUNDED_ZERO = 1e-12;

  /** At this distance from the front in [-1, 1]^N, intervals have at least the inflation below. */
  private static final double FAR = 0.5;

  private static final double FAR_INFLATION = 1.5;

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

  /** The rows on and near the front, whose left-out errors gave the inflation. */
  private List<Integer> checked = List.of();

  /** Answers in place of the process, if the noise is taken to have one size everywhere. */
  private final @Nullable AdditiveNoiseModel additive;

  /**
   * Whether the process sees the logarithms of the positive variables, and of the output; and
   * whether the noise has one size in the user's units.
   */
  private record Scales(boolean logInputs, boolean logOutput, boolean additiveNoise) {
    Scales withAdditiveNoise() {
      return new Scales(logInputs, logOutput, true);
    }
  }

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
    double[] measured = rows.stream().mapToDouble(row -> data.value(row, output)).toArray();
    additive =
        scales.additiveNoise
            ? new AdditiveNoiseModel(process, this::value, points, measured, unordered)
            : null;
  }

  static CalibratedModel fit(Measurements data, int output, TrainingRows training) {
    List<Integer> rows = usual(data, output, training.all());
    List<Integer> trial = TrainingRows.evenly(rows, MOST_TRIAL_ROWS);
    List<CalibratedModel> forms = new ArrayList<>();
    for (Scales scales : possibleScales(data, output, rows)) {
      CalibratedModel form = new CalibratedModel(data, output, trial, scales, null);
      forms.add(form);
      if (form.isNoisy()) {
        forms.add(
            new CalibratedModel(
                data, output, trial, scales.withAdditiveNoise(), form.process.parameters()));
      }
    }
    CalibratedModel best =
        forms.stream()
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
    Scales scales = new Scales(parameters[0] == 1, parameters[1] % 2 == 1, parameters[1] >= 2);
    double[] fitted = Arrays.copyOfRange(parameters, 3, parameters.length);
    CalibratedModel model = new CalibratedModel(data, output, rows, scales, fitted);
    model.inflation = parameters[2];
    model.checked = usual(data, output, training.nearFront());

    return model;
  }

  synchronized double[] parameters() {
    DoubleStream own =
        DoubleStream.of(
            scales.logInputs ? 1 : 0,
            (scales.logOutput ? 1 : 0) + (additive == null ? 0 : 2),
            inflation);
    return DoubleStream.concat(own, Arrays.stream(process.parameters())).toArray();
  }

  synchronized double median(double[] design) {
    return additive != null ? additive.median(point(design)) : value(process.median(point(design)));
  }

  synchronized Estimate predict(double[] design) {
    DoubleUnaryOperator quantiles =
        additive != null
            ? additive.predict(point(design), inflation)
            : process.predict(point(design), inflationAt(design)).quantiles().andThen(this::value);
    Estimate own = Estimate.of(quantiles);
    if (!isNoisy()) {
      return own;
    }
    // The process takes the mean of the measurements for known, but it has a standard error too.
    return own.widened(noiseAt(own.value()) / Math.sqrt(rows.size()));
  }

  /** Predicts the measurement of a row from the other rows. */
  synchronized Estimate leaveOneOut(int row) {
    int position = Collections.binarySearch(rows, row);
    if (position < 0) {
      return predict(data.design(row));
    }
    double widening = isNoisy() ? 1 : inflation;
    DoubleUnaryOperator quantiles = leftOut(position);
    return Estimate.of(deviations -> quantiles.applyAsDouble(widening * deviations));
  }

  /** Returns the standard deviation of the noise, at a typical one of the given rows. */
  synchronized double noise(List<Integer> typical) {
    double[] levels =
        typical.stream().mapToDouble(row -> noiseAt(median(data.design(row)))).sorted().toArray();
    return levels[levels.length / 2];
  }

  private double noiseAt(double value) {
    return additive != null
        ? additive.noise()
        : noise.get() * (scales.logOutput ? Math.abs(value) : 1);
  }

  /** Returns the rising quantiles of the measurement at a position, given all the others. */
  private DoubleUnaryOperator leftOut(int position) {
    if (additive != null) {
      return additive.leaveOneOut(position);
    }
    PredictiveDistribution targets = process.leaveOneOut(position);
    return deviations -> value(targets.at(data.outputs().get(output).sign() * deviations));
  }

  private static List<Integer> usual(Measurements data, int output, List<Integer> rows) {
    List<Integer> usual = rows.stream().filter(row -> !data.wild(output).contains(row)).toList();
    return usual.isEmpty() ? rows : usual;
  }

  private static List<Scales> possibleScales(Measurements data, int output, List<Integer> rows) {
    boolean logInputs = data.inputs().stream().anyMatch(Input::mayBeLogarithmic);
    double[] values = rows.stream().mapToDouble(row -> data.value(row, output)).toArray();
    double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
    boolean logOutput =
        (Arrays.stream(values).allMatch(v -> v > 0) || Arrays.stream(values).allMatch(v -> v < 0))
            && sizes[0] > ROUNDED_ZERO * sizes[3 * sizes.length / 4];
    List<Scales> possible = new ArrayList<>(List.of(new Scales(false, false, false)));
    if (logOutput) {
      possible.add(new Scales(false, true, false));
    }
    if (logInputs) {
      possible.add(new Scales(true, logOutput, false));
    }
    return possible;
  }

  /**
   * Returns the log density of the left-out values, less the price of an unusual form. It uses
   * Student's t with 4 degrees of freedom, so that no single row decides.
   */
  private double evidence() {
    double sum = scales.logInputs || scales.logOutput ? -LEAST_EVIDENCE : 0;
    sum += scales.additiveNoise ? LEAST_NOISE_EVIDENCE : 0;
    sum += isNoisy() ? NOISE_PRIOR_POWER * StrictMath.log(noise(rows)) : 0;
    for (int position = 0; position < rows.size(); position++) {
      DoubleUnaryOperator left = leftOut(position);
      double measured = data.value(rows.get(position), output);
      double score = standardScore(left, measured);
      double slope = left.applyAsDouble(score + 0.5) - left.applyAsDouble(score - 0.5);
      sum -= 2.5 * StrictMath.log1p(score * score / 4);
      sum -= StrictMath.log(Math.max(slope, Math.ulp(measured)));
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** Small errors near the front say nothing of designs far from it. */
  private double inflationAt(double[] design) {
    if (isNoisy() || inflation >= FAR_INFLATION) {
      return inflation;
    }
    double[] point = data.point(design);
    double distance = FAR;
    for (int row : checked) {
      distance = Math.min(distance, data.distance(point, data.pointAt(row)));
    }
    return inflation + (FAR_INFLATION - inflation) * (distance / FAR) * (distance / FAR);
  }

  private void calibrate(List<Integer> nearFront) {
    checked = nearFront;
    if (isNoisy()) {
      // Left-out errors are mostly noise here, and say little about the error of the true value.
      inflation =
          1 + INFLATION_PER_VARIABLE * Math.min(0.5, (double) data.inputs().size() / rows.size());
      return;
    }
    double[] scores =
        nearFront.stream()
            .filter(rows::contains)
            .mapToDouble(row -> standardScore(leftOut(rows.indexOf(row)), data.value(row, output)))
            .map(Math::abs)
            .sorted()
            .toArray();
    double ratio = scores.length == 0 ? 1 : scores[9 * scores.length / 10] / NINE_IN_TEN;
    inflation = EXACT_INFLATION * Math.max(LEAST_RATIO, ratio);
  }

  /** Returns how many deviations from the median a value lies, by bisection. */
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
