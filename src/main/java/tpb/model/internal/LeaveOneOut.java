package tpb.model.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Checks the {@link OutputModels} by predicting each row from the others. Safe for several threads.
 */
public final class LeaveOneOut {
  /** A model is trusted if its typical error, beyond the noise, is below this share of the span. */
  private static final double LARGEST_ERROR = 0.05;

  /** With more noise than this share of the span, the model has found little else. */
  private static final double LARGEST_NOISE = 0.3;

  private final OutputModels models;
  private final Map<Integer, LeftOutErrors> accuracies = new ConcurrentHashMap<>();

  /**
   * A measurement, and what the other rows predict for it.
   *
   * @param row the position among all evaluations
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
  public record LeftOutErrors(double typicalError, double span, double coverage, boolean trusted) {}

  LeaveOneOut(OutputModels models) {
    this.models = models;
  }

  /** Predicts each row from the others. A long run gives a few hundred of its rows. */
  public List<LeftOut> predictions(int output) {
    return predictions(output, models.rows);
  }

  /** Measures the model of an output by leaving out one row at a time. */
  public LeftOutErrors accuracy(int output) {
    return accuracies.computeIfAbsent(output, this::measureAccuracy);
  }

  /**
   * Returns, for each row on or near the front, the largest error in any objective when it is left
   * out, as a share of that objective's span.
   */
  public double[] largestErrors() {
    Map<Integer, Double> errors = new TreeMap<>();
    for (int m = 0; m < models.data().objectiveCount(); m++) {
      double span = accuracy(m).span();
      for (LeftOut left : predictions(m, models.nearFront)) {
        double error = Math.abs(left.measured - left.predicted.value());
        errors.merge(left.row, span > 0 ? error / span : 0, Math::max);
      }
    }
    return errors.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private LeftOutErrors measureAccuracy(int output) {
    List<LeftOut> checked = predictions(output, models.nearFront);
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
    double noise = models.noise(output, List.of());
    boolean accurate = error <= LARGEST_ERROR * span + noise && noise <= LARGEST_NOISE * span;
    boolean trusted =
        models.usable(output, models.rows).size() > models.data().space().dimension() + 1
            && (accurate || span == 0);
    return new LeftOutErrors(error, span, (double) inside / checked.size(), trusted);
  }

  private Estimate leaveOut(int output, int row) {
    return models.isModelled(output)
        ? models.model(output).leaveOneOut(row)
        : models.through(
            output,
            models.data().design(row),
            source ->
                models.data().isUsable(row, source)
                    ? leaveOut(source, row)
                    : models.predict(source, models.data().design(row)));
  }

  private List<LeftOut> predictions(int output, Supplier<List<Integer>> among) {
    return models.usable(output, among).stream()
        .map(row -> new LeftOut(row, models.data().value(row, output), leaveOut(output, row)))
        .toList();
  }
}
