package tpb.view.internal.insight;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import tpb.common.internal.Text;
import tpb.core.Result;
import tpb.model.internal.OutputModels;
import tpb.model.internal.OutputModels.Accuracy;
import tpb.model.internal.OutputModels.LeftOut;

/**
 * How well the model of one output predicts each measurement that is left out in turn.
 *
 * @param accuracy the errors on and near the front, where designs are chosen
 */
public record CrossValidation(Quantity output, List<LeftOut> leftOut, Accuracy accuracy) {
  /** Intervals that hold a smaller share of the measurements are called too narrow. */
  private static final double MIN_COVERAGE = 0.8;

  /** The share of the variance that a model must explain to show the trend. */
  private static final double MIN_EXPLAINED = 0.5;

  /** Checks the model of an output. */
  public static CrossValidation of(Result result, Quantity output) {
    OutputModels models = result.outputModels();
    return new CrossValidation(
        output, models.leaveOneOut(output.index()), models.accuracy(output.index()));
  }

  /** Returns the share of the measurements that lie within their 95% interval. */
  public double coverage() {
    return leftOut.stream().filter(left -> left.predicted().holds(left.measured())).count()
        / (double) leftOut.size();
  }

  /** Returns R squared: 1 for perfect predictions, 0 for ones no better than the mean. */
  public double explained() {
    Range range = Range.of(leftOut.stream().mapToDouble(LeftOut::measured)).widened(0);
    double variance =
        StatUtils.populationVariance(
            leftOut.stream().mapToDouble(left -> range.share(left.measured())).toArray());
    double squares =
        leftOut.stream()
            .mapToDouble(
                left ->
                    Math.pow(
                        range.share(left.measured()) - range.share(left.predicted().value()), 2))
            .average()
            .orElse(0);
    return variance > 0 ? 1 - squares / variance : 1;
  }

  /** Returns whether the model shows at least the trend over all evaluations. */
  public boolean showsTrend() {
    return accuracy.trusted() || explained() >= MIN_EXPLAINED;
  }

  /** Returns the verdict in a few words. */
  public String verdict() {
    if (!accuracy.trusted()) {
      return showsTrend() ? "shows only the trend" : "cannot be trusted";
    }
    return coverage() < MIN_COVERAGE ? "is accurate, but too sure of itself" : "can be trusted";
  }

  /** Returns the verdict with the figures behind it. */
  public String sentence() {
    return "The model of %s %s: its median error near the front is %s in a span of %s, and its intervals hold %s%%."
        .formatted(
            output.name(),
            verdict(),
            rough(accuracy.typicalError()),
            rough(accuracy.span()),
            Math.round(100 * coverage()));
  }

  /** Returns a warning that names those outputs whose models cannot be trusted, or "". */
  public static String warning(Result result, List<Quantity> outputs) {
    List<String> poor =
        outputs.stream()
            .filter(output -> !of(result, output).showsTrend())
            .map(Quantity::name)
            .toList();
    return poor.isEmpty()
        ? ""
        : "Cross-validation finds no reliable model of "
            + String.join(", ", poor)
            + ", so take this as a guess.";
  }

  private String rough(double value) {
    return (Text.number(value, 2) + " " + output.unit()).strip();
  }
}
