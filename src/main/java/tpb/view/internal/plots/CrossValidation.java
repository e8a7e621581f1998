package tpb.view.internal.plots;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import tpb.model.internal.Estimate;
import tpb.model.internal.LeaveOneOut.LeftOut;
import tpb.model.internal.LeaveOneOut.LeftOutErrors;
import tpb.model.internal.OutputModels;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;

/**
 * How well the model of one output predicts each measurement that is left out in turn.
 *
 * @param accuracy the errors on and near the front, where designs are chosen
 */
public record CrossValidation(Attribute output, List<LeftOut> leftOut, LeftOutErrors accuracy) {
  /** Intervals that hold a smaller share of the measurements are called too narrow. */
  private static final double MIN_COVERAGE = 0.8;

  /** The share of the variance that a model must explain to show the trend. */
  private static final double MIN_EXPLAINED = 0.5;

  /** Checks the model of each of some outputs. */
  public static List<CrossValidation> of(ResultView view, List<Attribute> outputs) {
    OutputModels models = view.result().outputModels();
    return outputs.stream()
        .map(
            o ->
                new CrossValidation(
                    o, models.check().predictions(o.index()), models.check().accuracy(o.index())))
        .toList();
  }

  /** Returns a panel for each output, with the verdicts as the caption. */
  public static Sheet picture(ResultView view) {
    List<CrossValidation> checks = of(view, view.shownOutputs());
    Stream<String> verdicts = checks.stream().map(CrossValidation::sentence);
    List<Panel> panels = checks.stream().map(CrossValidation::panel).toList();
    return Sheet.wrapped(panels, 4, panels.size() > 2 ? 180 : 250)
        .heading("Cross-validation: each measurement, predicted from all the others")
        .say(Stream.concat(verdicts, view.result().warnings().stream()).collect(joining("\n")))
        .sayLeftOut(checks.size(), view.outputs().size(), "outputs");
  }

  /** Returns a warning that names those outputs whose models cannot be trusted, or "". */
  static String warning(ResultView view, List<Attribute> outputs) {
    Stream<CrossValidation> poor = of(view, outputs).stream().filter(check -> !check.showsTrend());
    String names = poor.map(check -> check.output.name()).collect(joining(", "));
    return names.isEmpty()
        ? ""
        : "Cross-validation finds no reliable model of " + names + ", so take this as a guess.";
  }

  /** Returns the share of the measurements that lie within their 95% interval. */
  public double coverage() {
    return leftOut.stream().filter(left -> left.predicted().holds(left.measured())).count()
        / (double) leftOut.size();
  }

  /** Returns R squared: 1 for perfect predictions, 0 for ones no better than the mean. */
  public double explained() {
    Range range = Range.of(leftOut, LeftOut::measured).linear();
    Variance variance = new Variance(false);
    double squares = 0;
    for (LeftOut left : leftOut) {
      variance.increment(range.share(left.measured()));
      squares += Math.pow(range.share(left.measured()) - range.share(left.predicted().value()), 2);
    }
    return variance.getResult() > 0 ? 1 - squares / leftOut.size() / variance.getResult() : 1;
  }

  /** Returns the verdict in a few words. */
  public String verdict() {
    if (!accuracy.trusted()) {
      return showsTrend() ? "shows only the trend" : "cannot be trusted";
    }
    return coverage() < MIN_COVERAGE ? "is accurate, but too sure of itself" : "can be trusted";
  }

  /** Returns whether the model shows at least the trend over all evaluations. */
  private boolean showsTrend() {
    return accuracy.trusted() || explained() >= MIN_EXPLAINED;
  }

  /** Returns the verdict with the figures behind it. */
  String sentence() {
    String error = output.text(accuracy.typicalError(), 2);
    String span = output.text(accuracy.span(), 2);
    return "The model of %s %s: its median error near the front is %s in a span of %s, and its intervals hold %s%%."
        .formatted(output.name(), verdict(), error, span, Math.round(100 * coverage()));
  }

  private Panel panel() {
    DoubleStream predictions = leftOut.stream().mapToDouble(left -> left.predicted().value());
    Range range = Range.of(leftOut.stream().mapToDouble(LeftOut::measured), predictions);
    List<double[]> intervals = new ArrayList<>();
    List<double[]> inside = new ArrayList<>();
    List<double[]> outside = new ArrayList<>();
    for (LeftOut left : leftOut) {
      Estimate predicted = left.predicted();
      double at = left.measured();
      intervals.addAll(
          Panel.segment(at, range.near(predicted.low()), at, range.near(predicted.high())));
      (predicted.holds(at) ? inside : outside).add(new double[] {at, predicted.value()});
    }
    List<double[]> diagonal = Panel.segment(range.low(), range.low(), range.high(), range.high());
    return new Panel(
            output.title(), new PlotAxis("measured", range), new PlotAxis("predicted", range))
        .subtitle("The model " + verdict() + ".")
        .add("", diagonal, Style.line(Palette.PALE, 1.5))
        .add("95% interval", intervals, Style.INTERVAL)
        .add("within its interval", inside, Style.FRONT)
        .add("outside it", outside, Style.FAILED);
  }
}
