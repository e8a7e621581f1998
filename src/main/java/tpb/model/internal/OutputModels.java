package tpb.model.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * One Gaussian process for each objective and constraint of a finished history, each fitted when it
 * is first needed. Designs and values are in the user's units and signs. Safe for several threads.
 */
public final class OutputModels {
  /** A model is trusted if its typical error, beyond the noise, is below this share of the span. */
  private static final double LARGEST_ERROR = 0.05;

  /** With more noise than this share of the span, the model has found little else. */
  private static final double LARGEST_NOISE = 0.3;

  private final Measurements data;
  private final TrainingRows training;
  private final @Nullable CalibratedModel[] models;
  private final Map<Integer, Accuracy> accuracies = new ConcurrentHashMap<>();

  /**
   * A measurement, and what the other rows predict for it.
   *
   * @param row the position among the successful evaluations
   * @param measured the value that was left out
   * @param predicted its prediction, whose interval includes the noise
   */
  public record LeftOut(int row, double measured, Estimate predicted) {}

  /**
   * How well the rows on and near the front are predicted when each is left out.
   *
   * @param typicalError the median size of the errors, in the output's unit
   * @param span the range of the measurements of these rows
   * @param coverage the share of them that lie within their 95% interval
   * @param trusted whether the errors are small enough to rely on the model
   */
  public record Accuracy(double typicalError, double span, double coverage, boolean trusted) {}

  /** Takes measurements with at least one row. */
  public OutputModels(Measurements data) {
    this.data = data;
    training = TrainingRows.of(data);
    models = new CalibratedModel[data.outputs().size()];
  }

  /** Returns the measurements that the models are fitted to. */
  public Measurements data() {
    return data;
  }

  /** Returns the number of objectives and constraints. */
  public int outputCount() {
    return models.length;
  }

  /** Returns the predicted median, which costs far less than {@link #predict}. */
  public double median(int output, double[] design) {
    int penalized = penalizedNeighbour(output, design);
    return penalized < 0 ? model(output).median(design) : data.value(penalized, output);
  }

  /** Predicts the true value of an output, without the noise of a measurement. */
  public Estimate predict(int output, double[] design) {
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
    return IntStream.range(0, models.length).mapToObj(k -> predict(k, design)).toList();
  }

  /**
   * Returns the best knowledge of every output at a design: what was measured there if the output
   * is not noisy, and otherwise the prediction. Replicates that should agree but do not give their
   * range as the interval.
   */
  public List<Estimate> estimate(double[] design) {
    return IntStream.range(0, models.length).mapToObj(k -> estimate(k, design)).toList();
  }

  /** Predicts each row from the others. A long run gives a few hundred of its rows. */
  public List<LeftOut> leaveOneOut(int output) {
    return leaveOneOut(output, training.all());
  }

  /** Returns the learned standard deviation of the noise, in the output's unit. */
  public double noise(int output) {
    return model(output).noise(training.nearFront());
  }

  /** Returns the rows whose values of an output the model ignores. */
  public List<Integer> wildRows(int output) {
    return IntStream.range(0, data.size()).filter(data.wild(output)::contains).boxed().toList();
  }

  /** Measures the model of an output by leaving out one row at a time. */
  public Accuracy accuracy(int output) {
    return accuracies.computeIfAbsent(output, this::measureAccuracy);
  }

  /**
   * Returns, for each row on or near the front, the largest error in any objective when it is left
   * out, as a share of that objective's span.
   */
  public double[] largestErrors() {
    Map<Integer, Double> errors = new TreeMap<>();
    for (int m = 0; m < data.objectiveCount(); m++) {
      double span = accuracy(m).span();
      for (LeftOut left : leaveOneOut(m, training.nearFront())) {
        double error = Math.abs(left.measured - left.predicted.value());
        errors.merge(left.row, span > 0 ? error / span : 0, Math::max);
      }
    }
    return errors.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private Accuracy measureAccuracy(int output) {
    List<LeftOut> checked = leaveOneOut(output, training.nearFront());
    double error =
        new Median()
            .evaluate(
                checked.stream()
                    .mapToDouble(left -> Math.abs(left.measured - left.predicted.value()))
                    .toArray());
    DoubleSummaryStatistics measured =
        checked.stream().mapToDouble(LeftOut::measured).summaryStatistics();
    double span = measured.getMax() - measured.getMin();
    long inside = checked.stream().filter(left -> left.predicted.holds(left.measured)).count();
    double noise = data.outputs().get(output).noisy() ? noise(output) : 0;
    boolean accurate = error <= LARGEST_ERROR * span + noise && noise <= LARGEST_NOISE * span;
    boolean trusted = data.size() > data.inputs().size() + 1 && (accurate || span == 0);
    return new Accuracy(error, span, (double) inside / checked.size(), trusted);
  }

  /** Returns what was fitted for an output, for {@link #restore}. */
  public double[] parameters(int output) {
    return model(output).parameters();
  }

  /**
   * Takes the {@link #parameters} that an output had with the same measurements, instead of
   * fitting. If they come from a version whose processes have another form, the output is fitted
   * anew.
   */
  public synchronized void restore(int output, double[] parameters) {
    try {
      models[output] =
          parameters.length < 4
              ? null
              : CalibratedModel.restore(data, output, training, parameters);
    } catch (IllegalArgumentException ofAnotherVersion) {
      models[output] = null;
    }
  }

  private Estimate estimate(int output, double[] design) {
    List<Integer> rows = data.rowsOf(design);
    if (rows.isEmpty() || data.outputs().get(output).noisy()) {
      return predict(output, design);
    }
    List<Integer> usual = rows.stream().filter(row -> !data.wild(output).contains(row)).toList();
    DoubleSummaryStatistics measured =
        (usual.isEmpty() ? rows : usual)
            .stream().mapToDouble(row -> data.value(row, output)).summaryStatistics();
    return measured.getMin() == measured.getMax()
        ? Estimate.exactly(measured.getMin())
        : new Estimate(measured.getAverage(), measured.getMin(), measured.getMax());
  }

  private List<LeftOut> leaveOneOut(int output, List<Integer> rows) {
    return rows.stream()
        .filter(row -> !data.wild(output).contains(row))
        .map(row -> new LeftOut(row, data.value(row, output), model(output).leaveOneOut(row)))
        .toList();
  }

  /** Returns the row nearest to a design if its value is a penalty, and otherwise -1. */
  private int penalizedNeighbour(int output, double[] design) {
    if (data.wild(output).penalties().isEmpty()) {
      return -1;
    }
    int nearest = data.nearest(data.point(design));
    return data.wild(output).penalties().contains(nearest) ? nearest : -1;
  }

  private synchronized CalibratedModel model(int output) {
    CalibratedModel model = models[output];
    if (model == null) {
      model = CalibratedModel.fit(data, output, training);
      models[output] = model;
    }
    return model;
  }
}
