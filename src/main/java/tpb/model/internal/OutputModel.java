package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.GaussianProcess;
import tpb.surrogate.internal.GaussianProcess.Moments;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.RobustScale;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The Gaussian process of one column of a {@link TrainingTable}. A search {@link #train trains} it
 * a little at each step, and a choice {@link #fit fits} it once and thoroughly. It belongs to one
 * thread.
 *
 * <p>Questions about a design are answered in the user's units. Questions about a point are
 * answered in <em>scaled costs</em>, which are free of units: smaller is better, the least value of
 * the rows is 0, and their median is 1.
 */
public final class OutputModel {
  /**
   * A thorough fit makes most refits on at most this many rows, because they are far cheaper so.
   */
  private static final int SAMPLE_SIZE = 150;

  /** The hyperparameters have about settled after so many refits. */
  private static final int REFITS_ON_SAMPLE = 10;

  private static final int REFITS_ON_ALL = 2;

  private final TrainingTable table;
  private final int column;
  private final ModelForm form;
  private final Encoding encoding;
  private final GaussianProcess process;

  /** Half the sign that makes a value a cost. Halving keeps the difference of two costs finite. */
  private final double halfSign;

  private final List<Integer> rows = new ArrayList<>();
  private final List<double[]> features = new ArrayList<>();
  private RobustScale scale = new RobustScale(0, 1);

  /** The sign that all costs share, if their logarithm is taken. */
  private double logSign = 1;

  /** Makes a model without data that can take so many pending points. */
  OutputModel(TrainingTable table, int column, ModelForm form, Options options, int maxPending) {
    this.table = table;
    this.column = column;
    this.form = form;
    encoding = table.encoding(form.logInputs());
    process = new GaussianProcess(encoding.labels(), options, maxPending, this::scaledOf);
    halfSign = column == table.failureColumn() ? 0.5 : table.outputs().get(column).sign() / 2.0;
  }

  /** Returns the options for a thorough fit of a column. */
  static Options options(TrainingTable table, int column) {
    // The failure column holds only 0 and 1, so no Box-Cox transform is fitted.
    return column == table.failureColumn()
        ? new Options(Transform.NONE, true, true, false)
        : new Options(Transform.TWO_SIDED, true, true, table.outputs().get(column).noisy());
  }

  /** Fits a model without logarithms to at least one usable row. */
  static OutputModel fit(TrainingTable table, int column, List<Integer> rows) {
    return new OutputModel(table, column, ModelForm.PLAIN, options(table, column), 0).fit(rows);
  }

  /** Fits this model thoroughly to at least one usable row, and returns it. */
  OutputModel fit(List<Integer> usable) {
    // Hyperparameters that more rows have taught would only be spoiled by a sample.
    int onSample = rows.size() > SAMPLE_SIZE ? 0 : REFITS_ON_SAMPLE;
    for (int i = 0; i < onSample + REFITS_ON_ALL; i++) {
      int known = setRows(i < onSample ? TrainingRows.evenly(usable, SAMPLE_SIZE) : usable);
      process.refit(features, targets(), known);
    }
    return this;
  }

  /** Takes in new rows quickly. It fits thoroughly if they come in bulk, or old ones have gone. */
  void train(List<Integer> usable) {
    int added = usable.size() - rows.size();
    if (added < 0
        || added > Math.max(2 * table.space().dimension() + 1, rows.size() / 2)
        || !usable.subList(0, rows.size()).equals(rows)) {
      fit(usable);
    } else {
      setRows(usable);
      process.extend(features, targets());
    }
  }

  /** Treats the prediction at a point as measured, until the model is trained again. */
  void addPending(double[] point) {
    process.addPending(encoding.ofPoint(point));
  }

  ModelForm form() {
    return form;
  }

  /** Returns the rows that the model has learned from. */
  public List<Integer> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns the measurement of one of its {@link #rows}, by its position among them. */
  double measured(int position) {
    return valueOf(rows.get(position));
  }

  double valueOf(int row) {
    return table.value(row, column);
  }

  /** Returns the scaled cost of a value. */
  public double scaled(double value) {
    return scale.apply(halfSign * value);
  }

  /** Returns the cost in the user's units that has this scaled cost. */
  public double cost(double scaled) {
    return 2
        * Math.max(-Double.MAX_VALUE / 2, Math.min(Double.MAX_VALUE / 2, scale.invert(scaled)));
  }

  /** Returns the predicted median at a point, as a scaled cost. */
  public double median(double[] point) {
    return scaledOf(process.median(encoding.ofPoint(point)));
  }

  /** Returns {@link #median} with its gradient. */
  public ValueAndGradient medianWithGradient(double[] point) {
    ValueAndGradient median =
        encoding.pullBack(point, process.medianWithGradient(encoding.ofPoint(point)));
    return form.logOutput()
        ? new ValueAndGradient(
            scaledOf(median.value()),
            MathArrays.scale(FastMath.exp(logSign * median.value()), median.gradient()))
        : median;
  }

  /** Returns the distribution of the scaled cost that one evaluation at a point would reveal. */
  public PredictiveDistribution predictEstimate(double[] point, double inflation) {
    PredictiveDistribution target = process.predictEstimate(encoding.ofPoint(point), inflation);
    return form.logOutput() ? new PredictiveDistribution(z -> scaledOf(target.at(z))) : target;
  }

  /** Returns a value on the scale on which predictions are normal. */
  double latentOf(double value) {
    return process.toTarget(target(value));
  }

  Moments latent(double[] point) {
    return process.predictTarget(encoding.ofPoint(point));
  }

  ValueAndGradient latentWithGradient(double[] point) {
    return encoding.pullBack(point, process.targetWithGradient(encoding.ofPoint(point)));
  }

  /** Returns the predicted median at a design. */
  double valueAt(double[] design) {
    return value(process.median(encoding.ofDesign(design)));
  }

  /** Returns the rising quantiles of the true value at a design, with its deviation inflated. */
  DoubleUnaryOperator quantiles(double[] design, double inflation) {
    return quantiles(design, inflation, 0);
  }

  /** Adds a further doubt, given as a share of the output's standard deviation. */
  DoubleUnaryOperator quantiles(double[] design, double inflation, double doubt) {
    return inUnits(process.predict(encoding.ofDesign(design), inflation, doubt));
  }

  /** Returns the rising quantiles of the measurement at a position, given all the others. */
  DoubleUnaryOperator leftOut(int position) {
    return inUnits(process.leaveOneOut(position));
  }

  /** Returns the standard deviation of the noise at a design, which is 0 for an exact output. */
  double noiseAt(double[] design) {
    DoubleUnaryOperator measurement = inUnits(process.scatter(encoding.ofDesign(design)));
    return measurement.applyAsDouble(1) / 2 - measurement.applyAsDouble(-1) / 2;
  }

  /** Writes all that the model has learned. Its data are in the table. */
  void save(DoubleConsumer out) {
    out.accept(form.logInputs() ? 1 : 0);
    out.accept(form.logOutput() ? 1 : 0);
    out.accept(encoding.labels().length);
    out.accept(rows.size());
    rows.forEach(out::accept);
    process.save(out);
  }

  /**
   * Reads what {@link #save} wrote. After the next call of {@link #train}, the two models are
   * equal, bit for bit.
   *
   * @param maker makes a model of the stored form
   * @throws IllegalArgumentException if the numbers belong to other data
   */
  static OutputModel restore(DoubleSupplier in, Function<ModelForm, OutputModel> maker) {
    OutputModel model = maker.apply(new ModelForm(in.getAsDouble() == 1, in.getAsDouble() == 1));
    boolean sameFeatures = in.getAsDouble() == model.encoding.labels().length;
    List<Integer> rows = readRows(in);
    if (!sameFeatures || rows.stream().anyMatch(row -> row < 0 || row >= model.table.size())) {
      throw new IllegalArgumentException("The parameters of a model do not belong to its data");
    }
    model.setRows(rows);
    model.process.restore(in, model.features);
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
    return known;
  }

  /** Scales the costs of the rows anew, and returns what the process is to learn for each. */
  private double[] targets() {
    double[] values = IntStream.range(0, rows.size()).mapToDouble(this::measured).toArray();
    scale = RobustScale.upTo(0.5, MathArrays.scale(halfSign, values));
    logSign = Math.signum(scale.minimum());
    return Arrays.stream(values).map(this::target).toArray();
  }

  /** Rounding to single precision keeps a change of units from leading to a different model. */
  private double target(double value) {
    double size = Math.max(Double.MIN_NORMAL, logSign * halfSign * value / scale.scale());
    return form.logOutput() ? (float) (logSign * FastMath.log(size)) : scaled(value);
  }

  private double scaledOf(double target) {
    return form.logOutput() ? scaled(value(target)) : target;
  }

  private double value(double target) {
    double cost =
        form.logOutput()
            ? logSign
                * Math.min(Double.MAX_VALUE, 2 * scale.scale() * FastMath.exp(logSign * target))
            : cost(target);
    return 2 * halfSign * cost;
  }

  private DoubleUnaryOperator inUnits(PredictiveDistribution target) {
    return deviations -> value(target.at(2 * halfSign * deviations));
  }
}
