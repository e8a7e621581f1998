package tpb.view.internal.plots;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.insight.Outcomes;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Quantity.Role;
import tpb.view.internal.insight.Range;

/** Parallel coordinates: an axis for each quantity, and a line for each design of the front. */
public final class ParallelPlot {
  private static final int MAX_AXES_IN_A_ROW = 10;
  private static final int MAX_AXES = 50;
  private static final int MAX_LINES = 300;
  private static final int MAX_LABELS = 12;

  private ParallelPlot() {}

  /** Returns the front in some quantities; many of them take several rows. */
  public static Sheet of(Result result, List<Quantity> quantities) {
    Outcomes outcomes = Outcomes.of(result);
    List<Evaluation> front = result.front();
    int count = Math.min(MAX_LINES, front.size());
    List<Evaluation> lines =
        IntStream.range(0, count).mapToObj(i -> front.get(i * front.size() / count)).toList();
    List<Quantity> shown = quantities.stream().limit(MAX_AXES).toList();
    int perRow = Parts.columns(shown.size(), MAX_AXES_IN_A_ROW);
    List<Panel> panels = new ArrayList<>();
    for (int start = 0; start < shown.size(); start += perRow) {
      panels.add(
          panel(outcomes, lines, shown.subList(start, Math.min(shown.size(), start + perRow))));
    }
    return Sheet.wrapped(
            panels,
            1,
            Math.min(Sheet.PAGE_WIDTH, 300 + 110 * perRow),
            panels.size() > 1 ? 190 : 290,
            Shared.NONE)
        .withHeading("The front in parallel coordinates")
        .withCaption(
            Parts.sentences(
                "Each line is one design; the darker it is, the better its "
                    + result.problem().objectives().get(0).name()
                    + ".",
                Parts.leftOut(count, front.size(), "designs"),
                Parts.leftOut(shown.size(), quantities.size(), "axes")));
  }

  private static Panel panel(Outcomes outcomes, List<Evaluation> lines, List<Quantity> axes) {
    List<Range> ranges = new ArrayList<>();
    for (Quantity quantity : axes) {
      DoubleStream limits = quantity.limits().filter(limit -> !quantity.isObjective());
      ranges.add(
          quantity.role() == Role.VARIABLE
              ? outcomes.wholeRange(quantity)
              : Range.of(
                  DoubleStream.concat(
                      outcomes.front().stream().mapToDouble(quantity::of), limits)));
    }
    Axis names = new Axis("").categories(axes.stream().map(Quantity::axisTitle).toList());
    Panel panel = new Panel("", names, new Axis("").labels(List.of()).range(-0.06, 1.06));
    panel.addSegments(
        "",
        IntStream.range(0, axes.size()).mapToObj(i -> new double[] {i, 0, i, 1}).toList(),
        Style.line(Palette.GREY, 1));
    // The front is sorted best first, so the dark lines are drawn last.
    for (int k = lines.size() - 1; k >= 0; k--) {
      Evaluation design = lines.get(k);
      Color colour = Palette.shade(1 - 0.72 * k / Math.max(1, lines.size() - 1));
      panel.add(
          "",
          IntStream.range(0, axes.size())
              .mapToObj(i -> new double[] {i, ranges.get(i).share(axes.get(i).of(design))})
              .toList(),
          Style.line(Palette.faint(colour, lines.size() > 60 ? 0.5 : 0.85), 1.4));
    }
    for (int i = 0; i < axes.size(); i++) {
      letter(panel, i, axes.get(i), ranges.get(i));
    }
    return panel;
  }

  /** Writes the ends of an axis, or the labels of a choice, and marks the limits. */
  private static void letter(Panel panel, int position, Quantity quantity, Range range) {
    List<String> labels = quantity.labels();
    if (labels.isEmpty()) {
      panel
          .label(Text.number(range.low(), 4), position, -0.055, 0.5)
          .label(Text.number(range.high(), 4), position, 1.055, 0.5);
    }
    for (int i = 0; i < labels.size(); i += 1 + (labels.size() - 1) / MAX_LABELS) {
      panel.label(labels.get(i), position, range.share(i), 0.5);
    }
    List<double[]> limits =
        quantity
            .limits()
            .filter(range::holds)
            .map(range::share)
            .mapToObj(at -> new double[] {position - 0.15, at, position + 0.15, at})
            .toList();
    panel.addSegments(limits.isEmpty() ? "" : "limit", limits, Style.line(Palette.VERMILION, 2.5));
  }
}
