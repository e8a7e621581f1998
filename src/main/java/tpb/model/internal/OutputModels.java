package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.Lazy;

/**
 * The thoroughly fitted models of a finished table: one for each measured output, and one for the
 * failures. A formula is predicted from what it reads, and an output that was never measured is
 * NaN. Each is fitted when it is first needed. Designs and values are in the user's units and
 * signs. Safe for several threads.
 */
public final class OutputModels {
  /** The most rows that are fitted. Noise averages out, so further rows keep paying for longer. */
  private static final int MOST_EXACT_ROWS = 300;

  private static final int MOST_NOISY_ROWS = 600;

  /** This is more than the usual 1.96, because a front consists of lucky measurements. */
  private static final double STANDARD_ERRORS = 2.5;

  private final TrainingTable data;
  final Supplier<List<Integer>> rows;
  final Supplier<List<Integer>> nearFront;
  private final LeaveOneOut check = new LeaveOneOut(this);
  private final List<Supplier<CalibratedModel>> models = new ArrayList<>();
  private final Supplier<List<SourceModels>> sources = new Lazy<>(this::fitSources);
  private final Supplier<Optional<FailureModel>> failures = new Lazy<>(this::fitFailures);

  /**
   * Takes a table that {@link TrainingTable#hasData has data}.
   *
   * @param stored the {@link #parameters} of each output, which spare the fitting; or none
   */
  public OutputModels(TrainingTable data, List<double[]> stored) {
    this.data = data;
    rows =
        new Lazy<>(
            () -> TrainingRows.subset(data, data.hasNoise() ? MOST_NOISY_ROWS : MOST_EXACT_ROWS));
    nearFront = new Lazy<>(() -> TrainingRows.nearFront(data, rows.get()));
    for (int k = 0; k < data.outputs().size(); k++) {
      int output = k;
      double[] parameters = stored.isEmpty() ? new double[0] : stored.get(k);
      models.add(
          new Lazy<>(
              () ->
                  new CalibratedModel(
                      data,
                      output,
                      usable(output, rows),
                      nearFront.get(),
                      parameters,
                      sources.get().stream()
                          .filter(source -> source.has(output) && source.agreesWith(data))
                          .toList())));
    }
  }

  /** Returns the table that the models are fitted to. */
  public TrainingTable data() {
    return data;
  }

  /** Returns the check of these models. */
  public LeaveOneOut check() {
    return check;
  }

  /** Returns the number of outputs, with the measurements. */
  public int outputCount() {
    return models.size();
  }

  /** Returns the predicted median, which costs far less than {@link #predict}. */
  public double median(int output, double[] design) {
    if (!isModelled(output)) {
      return data.canPredict(output)
          ? data.problem().formulas().valueOrNaN(output, design, source -> median(source, design))
          : Double.NaN;
    }
    int penalized = penalizedNeighbour(output, design);
    return penalized < 0 ? model(output).median(design) : data.value(penalized, output);
  }

  /** Predicts the true value of an output, without the noise of a measurement. */
  public Estimate predict(int output, double[] design) {
    if (!isModelled(output)) {
      return through(output, design, source -> predict(source, design));
    }
    Estimate smooth = model(output).predict(design);
    int penalized = penalizedNeighbour(output, design);
    if (penalized < 0) {
      return smooth;
    }
    double penalty = data.value(penalized, output);
    return new Estimate(penalty, Math.min(penalty, smooth.low()), Math.max(penalty, smooth.high()));
  }

  /** Predicts every output. */
  public List<Estimate> predict(double[] design) {
    return all(design, k -> predict(k, design));
  }

  /**
   * Returns the best knowledge of every output at a design: what was measured there if the output
   * is not noisy, and otherwise the prediction. Replicates that should agree but do not give their
   * range as the interval.
   */
  public List<Estimate> estimate(double[] design) {
    return all(design, k -> estimate(k, design));
  }

  /**
   * Returns what the model of a source, by its place among the table's, predicts at a design; or
   * NaN.
   */
  public double sourcePrediction(int source, int output, double[] design) {
    SourceModels own = sources.get().get(source);
    double[] point = data.space().pointOf(design);
    return data.problem()
        .formulas()
        .valueOrNaN(
            output,
            design,
            k -> own.has(k) ? own.quantiles(k, point).applyAsDouble(0) : Double.NaN);
  }

  /**
   * Returns a number that is at most 0 where an evaluation will almost surely succeed, and rises
   * toward the designs that failed or were penalised. An {@code interpolated} design lies between
   * two safe ones.
   */
  public double failureRisk(double[] design, boolean interpolated) {
    return failures.get().map(model -> model.risk(design, interpolated)).orElse(-1.0);
  }

  /** Returns whether an evaluation of a design is more likely to fail than to succeed. */
  public boolean probablyFails(double[] design) {
    return failureExcess(design) > 0;
  }

  /** Returns about the probability that an evaluation of a design fails. */
  public double failureProbability(double[] design) {
    return failures.get().map(model -> model.probability(design)).orElse(0.0);
  }

  /** Returns a smooth number that is above 0 where a design {@link #probablyFails}. */
  public double failureExcess(double[] design) {
    return failures.get().map(model -> model.excess(design)).orElse(-1.0);
  }

  /**
   * Returns the root mean square of the noise's standard deviation at some designs, in the output's
   * unit. Given none, it takes the rows near the front.
   */
  public double noise(int output, List<double[]> designs) {
    List<double[]> places =
        designs.isEmpty() ? nearFront.get().stream().map(data::design).toList() : designs;
    return MathArrays.safeNorm(
            places.stream().mapToDouble(place -> noiseAt(output, place)).toArray())
        / Math.sqrt(places.size());
  }

  /** Returns what was fitted for an output, to be stored. */
  public double[] parameters(int output) {
    return isModelled(output) ? model(output).parameters() : new double[0];
  }

  boolean isModelled(int output) {
    return !data.problem().formulas().isComputed(output) && data.count(output) > 0;
  }

  Estimate through(int output, double[] design, IntFunction<Estimate> measured) {
    return data.canPredict(output)
        ? FormulaSamples.estimate(data.problem(), output, design, measured)
        : Estimate.exactly(Double.NaN);
  }

  /** Asks for each measured output only once, however many formulas read it. */
  private List<Estimate> all(double[] design, IntFunction<Estimate> measured) {
    Map<Integer, Estimate> known = new HashMap<>();
    IntFunction<Estimate> once = k -> known.computeIfAbsent(k, measured::apply);
    return IntStream.range(0, outputCount())
        .mapToObj(k -> isModelled(k) ? once.apply(k) : through(k, design, once))
        .toList();
  }

  private double noiseAt(int output, double[] design) {
    if (!data.canPredict(output)) {
      return Double.NaN;
    }
    return isModelled(output)
        ? model(output).noiseAt(design)
        : new StandardDeviation()
            .evaluate(
                Arrays.stream(
                        FormulaSamples.of(
                            data.problem(),
                            output,
                            design,
                            source -> {
                              double median = median(source, design);
                              double noise = noiseAt(source, design);
                              return FormulaSamples.scores(source, z -> median + z * noise);
                            }))
                    .filter(Double::isFinite)
                    .toArray());
  }

  private List<SourceModels> fitSources() {
    List<SourceModels> all = SourceModels.of(data, 0);
    all.forEach(source -> source.models().update(any -> List.of()));
    return all;
  }

  private Estimate estimate(int output, double[] design) {
    List<Integer> own =
        data.rowsOf(design).stream().filter(row -> !Double.isNaN(data.value(row, output))).toList();
    List<Integer> usual = own.stream().filter(row -> !data.wild(output).contains(row)).toList();
    if (own.isEmpty() || data.outputs().get(output).noisy()) {
      return withinKnownNoise(predict(output, design), output, usual);
    }
    DoubleSummaryStatistics measured =
        (usual.isEmpty() ? own : usual)
            .stream().mapToDouble(row -> data.value(row, output)).summaryStatistics();
    return measured.getMin() == measured.getMax()
        ? Estimate.exactly(measured.getMin())
        : new Estimate(measured.getAverage(), measured.getMin(), measured.getMax());
  }

  /** However unsure a model is, replicates with a known noise already confine the true value. */
  private Estimate withinKnownNoise(Estimate predicted, int output, List<Integer> replicates) {
    double mean =
        replicates.stream().mapToDouble(row -> data.value(row, output)).average().orElse(0);
    double variance =
        replicates.stream()
            .mapToDouble(row -> data.trial(row).error(output))
            .map(own -> Double.isNaN(own) ? data.knownNoise(output, replicates) : own)
            .map(deviation -> deviation * deviation)
            .sum();
    double reach = STANDARD_ERRORS * Math.sqrt(variance) / replicates.size();
    return reach > 0 ? predicted.cutTo(mean - reach, mean + reach) : predicted;
  }

  /** Returns the row nearest to a design if its value is a penalty, and otherwise -1. */
  private int penalizedNeighbour(int output, double[] design) {
    if (data.wild(output).penalties().isEmpty()) {
      return -1;
    }
    List<Integer> successes =
        rows.get().stream().filter(row -> !Double.isNaN(data.value(row, output))).toList();
    int nearest = data.nearest(data.space().pointOf(design), successes).orElseThrow();
    return data.wild(output).penalties().contains(nearest) ? nearest : -1;
  }

  private Optional<FailureModel> fitFailures() {
    int column = data.failureColumn();
    return Optional.of(usable(column, rows))
        .filter(all -> all.stream().anyMatch(row -> data.value(row, column) > 0))
        .map(all -> new FailureModel(data, all));
  }

  List<Integer> usable(int column, Supplier<List<Integer>> among) {
    return among.get().stream().filter(row -> data.isUsable(row, column)).toList();
  }

  CalibratedModel model(int output) {
    return models.get(output).get();
  }
}
