package tpb.view.internal.plots;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.plots.Attribute.Role;

/** Parallel coordinates: an axis for each attribute, and a line for each design of the front. */
public final class ParallelPlot {
  private static final int MAX_AXES_IN_A_ROW = 10;
  private static final int MAX_AXES = 50;
  private static final int MAX_LINES = 300;
  private static final int MAX_LABELS = 12;

  private ParallelPlot() {}

  /** Returns the front in some attributes; many of them take several rows. */
  public static Sheet of(Result result, List<Attribute> attributes) {
    Outcomes outcomes = Outcomes.of(result);
    List<List<Attribute>> rows =
        Sheet.evenRows(attributes.stream().limit(MAX_AXES).toList(), MAX_AXES_IN_A_ROW);
    List<List<Panel>> panels = rows.stream().map(axes -> List.of(panel(outcomes, axes))).toList();
    int width = Math.min(Sheet.PAGE_WIDTH, 300 + 110 * rows.get(0).size());
    String first = result.problem().objectives().get(0).name();
    return new Sheet(panels, width, rows.size() > 1 ? 190 : 290)
        .heading("The front in parallel coordinates")
        .say("Each line is one design; the darker it is, the better its " + first + ".")
        .sayLeftOut(MAX_LINES, result.front().size(), "designs")
        .sayLeftOut(MAX_AXES, attributes.size(), "axes");
  }

  private static Panel panel(Outcomes outcomes, List<Attribute> axes) {
    List<Evaluation> front = outcomes.front();
    List<Range> ranges = new ArrayList<>();
    PlotAxis names = PlotAxis.categories("", axes.stream().map(Attribute::axisTitle).toList());
    Panel panel = new Panel("", names, new PlotAxis("", new Range(-0.06, 1.06), false, List.of()));
    for (Attribute axis : axes) {
      panel.add("", Panel.segment(ranges.size(), 0, ranges.size(), 1), Style.line(Palette.GREY, 1));
      DoubleStream limits = axis.limits().filter(limit -> !axis.isObjective());
      ranges.add(
          axis.role() == Role.VARIABLE
              ? outcomes.wholeRange(axis)
              : Range.of(front.stream().mapToDouble(axis::of), limits, axis.target()));
    }
    // The front is sorted best first, so the dark lines are drawn last.
    int count = Math.min(MAX_LINES, front.size());
    for (int k = count - 1; k >= 0; k--) {
      Evaluation design = front.get(k * front.size() / count);
      Color colour = Palette.shade(1 - 0.72 * k / Math.max(1, count - 1));
      // A line breaks where a value is missing, or it would seem to have one there.
      List<List<double[]>> pieces = new ArrayList<>(List.of(new ArrayList<>()));
      for (int i = 0; i < axes.size(); i++) {
        if (axes.get(i).isIn(design)) {
          pieces
              .get(pieces.size() - 1)
              .add(new double[] {i, ranges.get(i).share(axes.get(i).of(design))});
        } else {
          pieces.add(new ArrayList<>());
        }
      }
      panel.addPieces("", pieces, Style.line(Palette.faint(colour, count > 60 ? 0.5 : 0.85), 1.4));
    }
    for (int i = 0; i < axes.size(); i++) {
      letter(panel, i, axes.get(i), ranges.get(i), front);
    }
    return panel;
  }

  /** Writes the ends of an axis, or the labels of a choice, and marks the limits. */
  private static void letter(
      Panel panel, int position, Attribute attribute, Range range, List<Evaluation> front) {
    List<String> labels = attribute.labels();
    if (labels.isEmpty()) {
      panel.label(Text.number(range.low(), 4), position, -0.055, 0.5);
      panel.label(Text.number(range.high(), 4), position, 1.055, 0.5);
    }
    // Of many labels, only those on the front are of interest.
    double written = Double.NEGATIVE_INFINITY;
    for (double label :
        (labels.size() <= MAX_LABELS
                ? IntStream.range(0, labels.size()).asDoubleStream()
                : front.stream().filter(attribute::isIn).mapToDouble(attribute::of).sorted())
            .toArray()) {
      if (range.share(label) - written >= 1.0 / MAX_LABELS) {
        written = range.share(label);
        panel.label(labels.get((int) label), position, written, 0.5);
      }
    }
    DoubleFunction<List<double[]>> mark =
        at -> Panel.segment(position - 0.15, range.share(at), position + 0.15, range.share(at));
    panel.addPieces(
        "limit",
        attribute.limits().filter(range::holds).mapToObj(mark).toList(),
        Style.line(Palette.VERMILION, 2.5));
    panel.addPieces(
        "target", attribute.target().mapToObj(mark).toList(), Style.line(Palette.GREEN, 2.5));
  }
}
