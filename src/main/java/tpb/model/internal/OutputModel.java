package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import tpb.surrogate.internal.GaussianProcess;
import tpb.surrogate.internal.GaussianProcess.Moments;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;
import tpb.surrogate.internal.KnownNoise;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.RobustScale;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The Gaussian process of one column of a {@link TrainingTable}. {@link Fitting} decides how much
 * it is fitted. It belongs to one thread, but as a source it answers the models of several.
 *
 * <p>Questions about a design are answered in the user's units. With other sources, the process
 * learns only what their {@link SourceTrend} leaves.
 */
public final class OutputModel implements Predictor {
  private final TrainingTable table;
  private final int column;
  private final ModelForm form;
  private final Encoding encoding;
  private final GaussianProcess process;

  private final List<Integer> rows = new ArrayList<>();
  private final List<double[]> features = new ArrayList<>();
  private CostScale scale;

  private Supplier<List<SourceModels>> knowing = List::of;
  private @Nullable SourceTrend trend;
  private boolean onlyTrendInDoubt;

  /** The deviation of a measurement that states none of its own; NaN unless the noise is known. */
  private double knownNoise = Double.NaN;

  /** Makes a model without data that can take so many pending points. */
  OutputModel(TrainingTable table, int column, ModelForm form, Options options, int maxPending) {
    this.table = table;
    this.column = column;
    this.form = form;
    encoding = table.encoding(form.logInputs());

    double halfSign =
        column == table.failureColumn() ? 0.5 : table.outputs().get(column).sign() / 2.0;
    scale = new CostScale(halfSign, form.logOutput(), new RobustScale(0, 1));
    process =
        new GaussianProcess(
            encoding.kinds(), options, maxPending, target -> scale.scaledOf(target));
    if (column < table.failureColumn() && table.problem().isRaw(column)) {
      process.adaptToMeasurement();
    }
  }

  /** Makes a model without data whose trend comes from sources that all have the column. */
  static OutputModel informed(
      TrainingTable table,
      int column,
      ModelForm form,
      Supplier<List<SourceModels>> sources,
      int maxPending) {
    Options options = new Options(Transform.NONE, true, true, table.outputs().get(column).noisy());
    OutputModel model = new OutputModel(table, column, form, options, maxPending);
    model.knowing = sources;
    return model;
  }

  /** Replaces the rows, and improves the hyperparameters on them by a few steps. */
  void refit(List<Integer> usable) {
    int known = setRows(usable);
    double[] targets = targets();
    if (!usable.isEmpty()) {
      process.refit(features, targets, known);
    }
  }

  /** Takes in further rows, which must follow those that it has. */
  void extend(List<Integer> usable) {
    setRows(usable);
    process.extend(features, targets());
  }

  /** Returns whether some rows begin with its own, and have the same kind of noise. */
  boolean canExtendTo(List<Integer> usable) {
    return !usable.isEmpty()
        && usable.size() >= rows.size()
        && usable.subList(0, rows.size()).equals(rows)
        && (!Double.isNaN(knownNoise) || Double.isNaN(table.knownNoise(column, usable)));
  }

  /** Returns the log marginal likelihood of the scaled costs, which forms can be compared by. */
  double logLikelihood() {
    return process.logLikelihood()
        + rows.stream().mapToDouble(row -> scale.logSlope(valueOf(row))).sum();
  }

  int dimension() {
    return table.space().dimension();
  }

  /** Treats the prediction at a point as measured, until the model is trained again. */
  void addPending(double[] point) {
    process.addPending(encoding.ofPoint(point));
    if (trend != null) {
      trend.addPending(point);
    }
  }

  /** Has its deviations show only what a cheap evaluation could reveal, or else all doubt again. */
  void doubtOnlyTrend(boolean only) {
    onlyTrendInDoubt = only;
  }

  Optional<SourceTrend> trend() {
    return Optional.ofNullable(trend);
  }

  ModelForm form() {
    return form;
  }

  @Override
  public List<Integer> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns the measurement of one of its {@link #rows}, by its position among them. */
  double measured(int position) {
    return valueOf(rows.get(position));
  }

  @Override
  public double valueOf(int row) {
    return table.value(row, column);
  }

  @Override
  public double scaled(double value) {
    return scale.scaled(value);
  }

  @Override
  public double cost(double scaled) {
    return scale.cost(scaled);
  }

  /** Returns the value that has this scaled cost. */
  double unscaled(double scaled) {
    return scale.unscaled(scaled);
  }

  @Override
  public synchronized double median(double[] point) {
    return scale.scaledOf(medianTarget(encoding.ofPoint(point), point));
  }

  @Override
  public ValueAndGradient medianWithGradient(double[] point) {
    return scale.scaledOf(targetWithGradient(point));
  }

  @Override
  public PredictiveDistribution predictEstimate(double[] point, double inflation) {
    PredictiveDistribution target =
        withTrend(process.predictEstimate(encoding.ofPoint(point), inflation), point, inflation);
    return form.logOutput()
        ? new PredictiveDistribution(z -> scale.scaledOf(target.at(z)))
        : target;
  }

  @Override
  public double latentOf(double value) {
    return trend == null ? process.toTarget(scale.target(value)) : scale.target(value);
  }

  @Override
  public Moments latent(double[] point) {
    if (trend == null) {
      return process.predictTarget(encoding.ofPoint(point));
    }
    PredictiveDistribution target = withTrend(process.predict(encoding.ofPoint(point)), point, 1);
    return new Moments(target.at(0), Math.max(Double.MIN_NORMAL, target.at(1) - target.at(0)));
  }

  @Override
  public ValueAndGradient latentWithGradient(double[] point) {
    return trend == null
        ? encoding.pullBack(point, process.targetWithGradient(encoding.ofPoint(point)))
        : targetWithGradient(point);
  }

  /** Returns the predicted median at a design. */
  double valueAt(double[] design) {
    return scale.value(medianTarget(encoding.ofDesign(design), trendPoint(design)));
  }

  /** Returns the rising quantiles of the true value at a point. */
  synchronized DoubleUnaryOperator quantilesAt(double[] point) {
    return scale.inUnits(process.predict(encoding.ofPoint(point)));
  }

  /** Returns the rising quantiles of the true value at a design, for a model without a trend. */
  DoubleUnaryOperator quantiles(double[] design) {
    return scale.inUnits(process.predict(encoding.ofDesign(design)));
  }

  /**
   * Returns the rising quantiles for a user's interval. The deviation is inflated, and a further
   * doubt is added that is given as a share of the output's standard deviation.
   */
  DoubleUnaryOperator quantiles(double[] design, double inflation, double doubt) {
    PredictiveDistribution own =
        process.predictWithoutFloor(encoding.ofDesign(design), inflation, doubt);
    return scale.inUnits(withTrend(own, trendPoint(design), inflation));
  }

  /** Returns the rising quantiles of the measurement at a position, given all the others. */
  DoubleUnaryOperator leftOut(int position) {
    return scale.inUnits(shifted(process.leaveOneOut(position), table.point(rows.get(position))));
  }

  /** Returns the standard deviation of the noise at a design, which is 0 for an exact output. */
  double noiseAt(double[] design) {
    if (!Double.isNaN(knownNoise)) {
      return knownNoise;
    }
    DoubleUnaryOperator measurement =
        scale.inUnits(shifted(process.scatter(encoding.ofDesign(design)), trendPoint(design)));
    return measurement.applyAsDouble(1) / 2 - measurement.applyAsDouble(-1) / 2;
  }

  /** Writes all that the model has learned. Its data are in the table. */
  void save(DoubleConsumer out) {
    out.accept(form.logInputs() ? 1 : 0);
    out.accept(form.logOutput() ? 1 : 0);
    out.accept(encoding.kinds().size());
    out.accept(rows.size());
    rows.forEach(out::accept);
    if (!rows.isEmpty()) {
      process.save(out);
    }
  }

  /**
   * Reads what {@link #save} wrote. After the next call of {@link Fitting#train}, the two models
   * are equal, bit for bit.
   *
   * @param maker makes a model of the stored form
   * @throws IllegalArgumentException if the numbers belong to other data
   */
  static OutputModel restore(DoubleSupplier in, Function<ModelForm, OutputModel> maker) {
    OutputModel model = maker.apply(new ModelForm(in.getAsDouble() == 1, in.getAsDouble() == 1));
    boolean sameFeatures = in.getAsDouble() == model.encoding.kinds().size();
    List<Integer> rows = readRows(in);
    if (!sameFeatures || rows.stream().anyMatch(row -> row < 0 || row >= model.table.size())) {
      throw new IllegalArgumentException("The parameters of a model do not belong to its data");
    }
    model.setRows(rows);
    if (!rows.isEmpty()) {
      model.process.restore(in, model.features);
    }
    return model;
  }

  static List<Integer> readRows(DoubleSupplier in) {
    return Stream.generate(() -> (int) in.getAsDouble()).limit((int) in.getAsDouble()).toList();
  }

  /** Returns how many of the first rows stay as they were. */
  private int setRows(List<Integer> wanted) {
    int known = 0;
    while (known < Math.min(rows.size(), wanted.size())
        && rows.get(known).equals(wanted.get(known))) {
      known++;
    }
    rows.subList(known, rows.size()).clear();
    features.subList(known, features.size()).clear();
    for (int row : wanted.subList(known, wanted.size())) {
      rows.add(row);
      features.add(table.features(row, form.logInputs()));
    }
    double usual = table.knownNoise(column, rows);
    if (Double.isNaN(knownNoise) && !Double.isNaN(usual)) {
      process.setKnownNoise(
          new KnownNoise(
              this::noiseOfRow,
              target ->
                  scale.targetDeviation(
                      knownNoise, trend == null ? scale.value(target) : unscaled(1))));
    }
    knownNoise = Double.isNaN(usual) ? knownNoise : usual;
    return known;
  }

  private double noiseOfRow(int position) {
    double own = table.trial(rows.get(position)).error(column);
    return scale.targetDeviation(Double.isNaN(own) ? knownNoise : own, measured(position));
  }

  private double[] trendPoint(double[] design) {
    return trend == null ? design : table.space().pointOf(design);
  }

  private double medianTarget(double[] encoded, double[] point) {
    return trend == null
        ? process.median(encoded)
        : trend.mean(point) + (rows.isEmpty() ? 0 : process.median(encoded));
  }

  private ValueAndGradient targetWithGradient(double[] point) {
    ValueAndGradient own =
        rows.isEmpty()
            ? new ValueAndGradient(0, new double[point.length])
            : encoding.pullBack(point, process.medianWithGradient(encoding.ofPoint(point)));
    return trend == null
        ? own
        : new ValueAndGradient(
            own.value() + trend.mean(point),
            MathArrays.ebeAdd(own.gradient(), trend.gradient(point)));
  }

  private PredictiveDistribution withTrend(
      PredictiveDistribution own, double[] point, double inflation) {
    if (trend == null) {
      return onlyTrendInDoubt ? new PredictiveDistribution(z -> own.at(0)) : own;
    }
    return trend.add(own, point, inflation, onlyTrendInDoubt);
  }

  private PredictiveDistribution shifted(PredictiveDistribution own, double[] point) {
    return trend == null ? own : trend.shift(own, point);
  }

  /** Scales the costs of the rows anew, and returns what the process is to learn for each. */
  private double[] targets() {
    double[] values = IntStream.range(0, rows.size()).mapToDouble(this::measured).toArray();
    List<SourceModels> sources = knowing.get();
    DoubleStream others =
        sources.stream()
            .map(source -> source.models().measured(column))
            .flatMapToDouble(model -> model.rows.stream().mapToDouble(model::valueOf));
    scale = scale.fittedTo(DoubleStream.concat(Arrays.stream(values), others));
    SourceTrend found =
        sources.isEmpty() ? null : new SourceTrend(table, column, sources, rows, scale::target);
    trend = found;
    Arrays.setAll(
        values,
        i ->
            found == null
                ? scale.target(values[i])
                : scale.target(values[i]) - found.mean(table.point(rows.get(i))));
    return values;
  }
}
