package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import tpb.core.Result;
import tpb.model.internal.Estimate;
import tpb.model.internal.OutputModels.LeftOut;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.insight.CrossValidation;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Range;

/** Left-out predictions against the measurements, for each output. */
public final class CrossValidationPlot {
  private CrossValidationPlot() {}

  /** Returns a panel for each output, with the verdicts as the caption. */
  public static Sheet of(Result result) {
    List<CrossValidation> checks =
        Parts.shownOutputs(result).stream()
            .map(output -> CrossValidation.of(result, output))
            .toList();
    int columns = Parts.columns(checks.size(), 4);
    List<String> caption = new ArrayList<>(checks.stream().map(CrossValidation::sentence).toList());
    caption.addAll(result.warnings());
    caption.add(Parts.leftOut(checks.size(), result.problem().outputCount(), "outputs"));
    return Sheet.wrapped(
            checks.stream().map(CrossValidationPlot::panel).toList(),
            columns,
            Parts.width(columns),
            columns > 2 ? 180 : 250,
            Shared.NONE)
        .withHeading("Cross-validation: each measurement, predicted from all the others")
        .withCaption(String.join("\n", caption));
  }

  private static Panel panel(CrossValidation check) {
    Quantity output = check.output();
    Range range =
        Range.of(
            check.leftOut().stream()
                .flatMapToDouble(
                    left -> DoubleStream.of(left.measured(), left.predicted().value())));
    Range reach =
        range.logarithmic()
            ? new Range(range.low() / 10, range.high() * 10, true)
            : range.widened(0.2);
    List<double[]> intervals = new ArrayList<>();
    List<double[]> inside = new ArrayList<>();
    List<double[]> outside = new ArrayList<>();
    for (LeftOut left : check.leftOut()) {
      Estimate predicted = left.predicted();
      intervals.add(
          new double[] {
            left.measured(),
            Math.max(reach.low(), predicted.low()),
            left.measured(),
            Math.min(reach.high(), predicted.high())
          });
      (predicted.holds(left.measured()) ? inside : outside)
          .add(new double[] {left.measured(), predicted.value()});
    }
    return new Panel(
            output.title(),
            Parts.axis("measured", output, range),
            Parts.axis("predicted", output, range))
        .small()
        .subtitle("The model " + check.verdict() + ".")
        .addSegments(
            "",
            List.of(new double[] {range.low(), range.low(), range.high(), range.high()}),
            Style.line(Palette.PALE, 1.5))
        .addSegments("95% interval", intervals, Parts.INTERVAL)
        .add("within its interval", inside, Parts.FRONT)
        .add("outside it", outside, Parts.FAILED);
  }
}
