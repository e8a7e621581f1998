package tpb.view.internal.plots;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;

/** Parallel coordinates: an axis for each attribute, and a line for each design of the front. */
public final class ParallelPlot {
  private static final int MAX_AXES_IN_A_ROW = 10;
  private static final int MAX_AXES = 50;
  private static final int MAX_LINES = 300;
  private static final int MAX_LABELS = 12;

  private ParallelPlot() {}

  /** Returns the front in some attributes; many of them take several rows. */
  public static Sheet of(ResultView view, List<Attribute> attributes) {
    List<List<Attribute>> rows =
        Sheet.evenRows(attributes.stream().limit(MAX_AXES).toList(), MAX_AXES_IN_A_ROW);
    List<List<Panel>> panels = rows.stream().map(axes -> List.of(panel(view, axes))).toList();
    int width = Math.min(Sheet.PAGE_WIDTH, 300 + 110 * rows.get(0).size());
    String first = view.objectives().get(0).name();
    return new Sheet(panels, width, rows.size() > 1 ? 190 : 290)
        .heading("The front in parallel coordinates")
        .say(
            view.front().isEmpty()
                ? "The front is empty."
                : "Each line is one design; the darker it is, the better its " + first + ".")
        .sayLeftOut(MAX_LINES, view.front().size(), "designs")
        .sayLeftOut(MAX_AXES, attributes.size(), "axes");
  }

  private static Panel panel(ResultView view, List<Attribute> axes) {
    List<Evaluation> front = view.front();
    PlotAxis names = PlotAxis.categories("", axes.stream().map(Attribute::axisTitle).toList());
    Panel panel = new Panel("", names, new PlotAxis("", new Range(-0.06, 1.06), false, List.of()));
    int count = Math.min(MAX_LINES, front.size());
    double[][][] lines = new double[count][axes.size()][];
    List<double[]> limits = new ArrayList<>();
    List<double[]> targets = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      Attribute axis = axes.get(i);
      DoubleStream binding = axis.limits().filter(limit -> !axis.isObjective());
      Range range =
          axis.isOutput()
              ? Range.of(axis.in(front), binding, axis.target())
              : view.wholeRange(axis);
      for (int k = 0; k < count; k++) {
        lines[k][i] = new double[] {i, range.share(axis.of(front.get(k * front.size() / count)))};
      }
      int x = i;
      DoubleFunction<List<double[]>> mark = at -> Panel.segment(x - 0.15, at, x + 0.15, at);
      axis.limits().filter(range::holds).map(range::share).mapToObj(mark).forEach(limits::addAll);
      axis.target().map(range::share).mapToObj(mark).forEach(targets::addAll);
      panel.add("", Panel.segment(i, 0, i, 1), Style.line(Palette.GREY, 1));
      letter(panel, i, axis, range, front);
    }
    // The front is sorted best first, so the dark lines are drawn last.
    for (int k = count - 1; k >= 0; k--) {
      Color colour = Palette.shade(1 - 0.72 * k / Math.max(1, count - 1));
      panel.add(
          "", List.of(lines[k]), Style.line(Palette.faint(colour, count > 60 ? 0.5 : 0.85), 1.4));
    }
    return panel
        .add("limit", limits, Style.line(Palette.VERMILION, 2.5))
        .add("target", targets, Style.line(Palette.GREEN, 2.5));
  }

  /** Writes the ends of an axis, or the labels of a choice: of many, only those on the front. */
  private static void letter(
      Panel panel, int x, Attribute axis, Range range, List<Evaluation> front) {
    int count = axis.labels().size();
    if (count == 0) {
      // The ends of a narrow range differ only in their later digits.
      double narrowness = Math.abs(range.high() / (range.high() - range.low()));
      int digits = Double.isFinite(narrowness) ? (int) Math.max(4, 3 + Math.log10(narrowness)) : 6;
      panel.label(Text.number(range.low(), digits), x, -0.055, 0.5);
      panel.label(Text.number(range.high(), digits), x, 1.055, 0.5);
    }
    DoubleStream labels =
        count > MAX_LABELS ? axis.in(front) : IntStream.range(0, count).asDoubleStream();
    double written = Double.NEGATIVE_INFINITY;
    for (double label : labels.sorted().toArray()) {
      if (range.share(label) - written >= 1.0 / MAX_LABELS) {
        written = range.share(label);
        panel.label(axis.labels().get((int) label), x, written, 0.5);
      }
    }
  }
}
