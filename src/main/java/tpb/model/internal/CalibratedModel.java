package tpb.model.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * An {@link OutputModel} that is fitted thoroughly, in its best form, and whose intervals are
 * scaled to the errors that it really makes. Safe for several threads.
 */
final class CalibratedModel {
  /** The first of the stored parameters. Older versions began with 0 or 1, and are fitted anew. */
  private static final double VERSION = 2;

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

  /** Nine in ten standard normal numbers are smaller than this in size. */
  private static final double NINE_IN_TEN = 1.645;

  /**
   * Small errors near the front say nothing of designs far from it. At this Euclidean distance in
   * the cube, intervals have at least the inflation below.
   */
  private static final double FAR = 0.5;

  private static final double FAR_INFLATION = 1.5;

  /**
   * Labels can interact in ways that no other combination reveals. So one that was never run is in
   * doubt by this share of the output's standard deviation. Under noise, the doubt fades only as
   * the combination is run again and again.
   */
  private static final double UNTRIED_DOUBT = 0.4;

  private final TrainingTable table;
  private final OutputModel model;
  private final boolean noisy;
  private final double inflation;

  /** The rows on and near the front, whose left-out errors gave the inflation. */
  private final List<Integer> checked;

  /** Takes the stored {@link #parameters} if they belong to these rows, and otherwise fits. */
  CalibratedModel(
      TrainingTable table,
      int output,
      List<Integer> rows,
      List<Integer> nearFront,
      double[] stored) {
    this.table = table;
    noisy = table.outputs().get(output).noisy();
    Function<ModelForm, OutputModel> maker =
        form -> new OutputModel(table, output, form, OutputModel.options(table, output), 0);
    model = restored(stored, rows, maker).orElseGet(() -> fitted(output, rows, maker));
    checked = nearFront.stream().filter(rows::contains).toList();
    inflation = calibrate();
  }

  synchronized double[] parameters() {
    DoubleStream.Builder numbers = DoubleStream.builder().add(VERSION);
    model.save(numbers);
    return numbers.build().toArray();
  }

  synchronized double median(double[] design) {
    return model.valueAt(design);
  }

  synchronized Estimate predict(double[] design) {
    Estimate own = Estimate.of(model.quantiles(design, inflationAt(design), doubtOfLabels(design)));
    // The process takes the mean of the measurements for known, but it has a standard error too.
    return noisy ? own.widened(noiseAt(design) / Math.sqrt(model.rows().size())) : own;
  }

  /** Predicts the measurement of one of its rows from the others. */
  synchronized Estimate leaveOneOut(int row) {
    DoubleUnaryOperator quantiles = model.leftOut(Collections.binarySearch(model.rows(), row));
    return Estimate.of(deviations -> quantiles.applyAsDouble((noisy ? 1 : inflation) * deviations));
  }

  synchronized double noiseAt(double[] design) {
    return model.noiseAt(design);
  }

  private OutputModel fitted(
      int output, List<Integer> rows, Function<ModelForm, OutputModel> maker) {
    List<Integer> trial = TrainingRows.evenly(rows, ModelForm.MOST_TRIAL_ROWS);
    OutputModel best =
        ModelForm.best(
            ModelForm.possible(table, output, rows).stream()
                .map(form -> maker.apply(form).fit(trial))
                .toList());
    return trial.size() < rows.size() ? best.fit(rows) : best;
  }

  private static Optional<OutputModel> restored(
      double[] stored, List<Integer> rows, Function<ModelForm, OutputModel> maker) {
    PrimitiveIterator.OfDouble in = Arrays.stream(stored).iterator();
    try {
      if (in.nextDouble() != VERSION) {
        return Optional.empty();
      }
      OutputModel model = OutputModel.restore(in::nextDouble, maker);
      model.train(rows);
      return Optional.of(model);
    } catch (NoSuchElementException | IllegalArgumentException ofOtherData) {
      return Optional.empty();
    }
  }

  private double calibrate() {
    if (noisy) {
      // Left-out errors are mostly noise here, and say little about the error of the true value.
      double variablesPerRow = (double) table.space().dimension() / model.rows().size();
      return 1 + INFLATION_PER_VARIABLE * Math.min(0.5, variablesPerRow);
    }
    double[] scores =
        checked.stream()
            .map(model.rows()::indexOf)
            .mapToDouble(
                at -> Math.abs(ModelForm.standardScore(model.leftOut(at), model.measured(at))))
            .sorted()
            .toArray();
    double ratio = scores.length == 0 ? 1 : scores[9 * scores.length / 10] / NINE_IN_TEN;
    return EXACT_INFLATION * Math.max(LEAST_RATIO, ratio);
  }

  private double doubtOfLabels(double[] design) {
    int[] choices = table.space().axes().filter(table.space()::isChoice).toArray();
    if (choices.length == 0) {
      return 0;
    }
    double[] point = table.space().pointOf(design);
    long runs =
        model.rows().stream()
            .filter(row -> Arrays.stream(choices).allMatch(j -> table.point(row)[j] == point[j]))
            .count();
    return runs == 0 || noisy ? UNTRIED_DOUBT / (1 + runs) : 0;
  }

  private double inflationAt(double[] design) {
    if (noisy || inflation >= FAR_INFLATION) {
      return inflation;
    }
    double[] point = table.space().pointOf(design);
    double share = 1;
    for (int row : checked) {
      if (table.isAdmitted(row)) {
        double distance = table.space().distance(point, table.point(row)) * Math.sqrt(point.length);
        share = Math.min(share, distance / FAR);
      }
    }
    return inflation + (FAR_INFLATION - inflation) * share * share;
  }
}
