package tpb.model.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import tpb.common.internal.PointKey;

/**
 * An {@link OutputModel} that is fitted thoroughly, in its best form, and whose intervals are
 * scaled to the errors that it really makes. Safe for several threads.
 */
final class CalibratedModel {
  /** The first of the stored parameters. Older versions began with 0 or 1, and are fitted anew. */
  private static final double VERSION = 2;

  /**
   * Logarithms or a trend must raise the log likelihood by this much, so that luck does not choose
   * them.
   */
  private static final double PRICE_OF_LOGARITHMS = 2;

  /**
   * Intervals are this much wider than the left-out errors suggest. The process has seen those
   * values while it fitted its hyperparameters, and a search picks the designs that it overrates.
   */
  private static final double EXACT_INFLATION = 1.6;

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
   * doubt by this share of the output's standard deviation.
   */
  private static final double UNTRIED_DOUBT = 0.4;

  /** Noise hides some of that in the first runs, but at most this multiple of its own size. */
  private static final double MOST_HIDDEN = 8;

  /**
   * With fewer rows per variable than this, the hyperparameters can explain any data, and left-out
   * errors say little. The doubt then grows toward the share below of the output's standard
   * deviation.
   */
  private static final double ENOUGH_PER_VARIABLE = 10;

  private static final double SPARSE_DOUBT = 0.7;

  /** That doubt vanishes at the rows, and is whole at this distance from them. */
  private static final double SPARSE_DISTANCE = 0.25;

  /** Left-out errors below this share of the deviation show a law that the model has exactly. */
  private static final double EXACT_LAW = 1e-5;

  private final TrainingTable table;
  private final OutputModel model;
  private final boolean noisy;
  private final double inflation;

  /** The points on and near the front, whose left-out errors gave the inflation. */
  private final List<double[]> checkedPoints;

  private final int[] choices;
  private final double hiddenDoubt;
  private final double sparseDoubt;

  /**
   * A few rows can be fitted as if they had no noise, so it may be as large as this all the same.
   */
  private final double hiddenNoise;

  private final Map<PointKey, Integer> runsOfLabels = new HashMap<>();

  /** Takes the stored {@link #parameters} if they belong to these rows, and otherwise fits. */
  CalibratedModel(
      TrainingTable table,
      int output,
      List<Integer> rows,
      List<Integer> nearFront,
      double[] stored,
      List<SourceModels> sources) {
    this.table = table;
    noisy = table.outputs().get(output).noisy();
    Function<ModelForm, OutputModel> maker =
        form -> new OutputModel(table, output, form, ModelTrainer.usualOptions(table, output), 0);
    OutputModel plain = restored(stored, rows, maker).orElseGet(() -> fitted(output, rows, maker));
    model =
        sources.isEmpty()
            ? plain
            : better(
                plain,
                Fitting.fit(
                    OutputModel.informed(
                        table,
                        output,
                        ModelForm.beside(sources, table, output, rows),
                        () -> sources,
                        0),
                    rows));
    List<Integer> checked = nearFront.stream().filter(rows::contains).toList();
    checkedPoints = checked.stream().filter(table::isAdmitted).map(table::point).toList();
    inflation = calibrate(checked);
    choices = table.space().axes().filter(table.space()::isChoice).toArray();
    rows.forEach(row -> runsOfLabels.merge(labels(table.point(row)), 1, Integer::sum));
    double noise =
        checked.stream().mapToDouble(row -> model.noiseAt(table.design(row))).max().orElse(0);
    double spread =
        new StandardDeviation().evaluate(rows.stream().mapToDouble(model::valueOf).toArray());
    double lack = Math.max(0, 1 - rows.size() / (ENOUGH_PER_VARIABLE * table.space().dimension()));
    double[] misses =
        IntStream.range(0, lack > 0 ? rows.size() : 0)
            .mapToDouble(i -> Math.abs(model.leftOut(i).applyAsDouble(0) - model.measured(i)))
            .toArray();
    boolean sparse = !noisy && Arrays.stream(misses).anyMatch(each -> each > EXACT_LAW * spread);
    boolean learnsNoise = noisy && Double.isNaN(table.knownNoise(output, rows));
    // A single measurement shows nothing of the noise, which may be as large as its value.
    double miss = rows.size() == 1 ? Math.abs(model.measured(0)) : StatUtils.percentile(misses, 90);
    hiddenNoise = learnsNoise && lack > 0 ? lack * lack * miss : 0;
    sparseDoubt = sparse ? SPARSE_DOUBT * lack * lack * lack : 0;
    hiddenDoubt =
        choices.length > 0 && spread > 0
            ? Math.min(UNTRIED_DOUBT, MOST_HIDDEN * noise / spread)
            : 0;
  }

  synchronized double[] parameters() {
    DoubleStream.Builder numbers = DoubleStream.builder().add(VERSION);
    // A model with a trend is fitted anew, since its sources must be.
    if (model.trend().isEmpty()) {
      model.save(numbers);
    }
    return numbers.build().toArray();
  }

  synchronized double median(double[] design) {
    return model.valueAt(design);
  }

  synchronized Estimate predict(double[] design) {
    double[] point = table.space().pointOf(design);
    int runs = runsOfLabels.getOrDefault(labels(point), 0);
    double doubt = runs == 0 ? UNTRIED_DOUBT : hiddenDoubt / (1 + runs);
    if (sparseDoubt > 0) {
      double[] nearest = table.point(table.nearest(point, model.rows()).orElseThrow());
      doubt =
          Math.max(
              doubt,
              sparseDoubt * Math.min(1, table.space().distance(point, nearest) / SPARSE_DISTANCE));
    }
    Estimate own = Estimate.of(model.quantiles(design, inflationAt(point), doubt));
    // The process takes the mean of the measurements for known, but it has a standard error too.
    return noisy
        ? own.widened(noiseAt(design) / Math.sqrt(model.rows().size())).widened(hiddenNoise)
        : own;
  }

  /** Predicts the measurement of one of its rows from the others. */
  synchronized Estimate leaveOneOut(int row) {
    DoubleUnaryOperator quantiles = model.leftOut(Collections.binarySearch(model.rows(), row));
    double widening = noisy ? 1 : inflationAt(table.point(row));
    return Estimate.of(deviations -> quantiles.applyAsDouble(widening * deviations));
  }

  synchronized double noiseAt(double[] design) {
    return model.noiseAt(design);
  }

  private OutputModel better(OutputModel plain, OutputModel informed) {
    return ModelForm.prefers(informed, plain, table.space().dimension(), -PRICE_OF_LOGARITHMS)
        ? informed
        : plain;
  }

  private OutputModel fitted(
      int output, List<Integer> rows, Function<ModelForm, OutputModel> maker) {
    List<Integer> trial = TrainingRows.evenly(rows, ModelForm.MOST_TRIAL_ROWS);
    OutputModel best =
        ModelForm.best(
            ModelForm.possible(table, output, rows).stream()
                .map(form -> Fitting.fit(maker.apply(form), trial))
                .toList(),
            PRICE_OF_LOGARITHMS);
    return trial.size() < rows.size() ? Fitting.fit(best, rows) : best;
  }

  private static Optional<OutputModel> restored(
      double[] stored, List<Integer> rows, Function<ModelForm, OutputModel> maker) {
    PrimitiveIterator.OfDouble in = Arrays.stream(stored).iterator();
    try {
      if (in.nextDouble() != VERSION) {
        return Optional.empty();
      }
      OutputModel model = OutputModel.restore(in::nextDouble, maker);
      Fitting.train(model, rows);
      return Optional.of(model);
    } catch (NoSuchElementException | IllegalArgumentException ofOtherData) {
      return Optional.empty();
    }
  }

  private double calibrate(List<Integer> checked) {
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

  private PointKey labels(double[] point) {
    return new PointKey(Arrays.stream(choices).mapToDouble(axis -> point[axis]).toArray());
  }

  private double inflationAt(double[] point) {
    if (noisy || inflation >= FAR_INFLATION) {
      return inflation;
    }
    double share = 1;
    for (double[] other : checkedPoints) {
      share = Math.min(share, table.space().distance(point, other) * Math.sqrt(point.length) / FAR);
    }
    return inflation + (FAR_INFLATION - inflation) * share * share;
  }
}
