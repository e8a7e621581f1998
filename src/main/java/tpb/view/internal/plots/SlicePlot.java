package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tpb.core.Design;
import tpb.core.Result;
import tpb.model.internal.Estimate;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;
import tpb.view.internal.plots.Attribute.Role;

/** What the models predict when one variable of a design changes. */
public final class SlicePlot {
  private static final int POINTS = 61;
  private static final int MAX_COLUMNS = 6;

  /** A variable with at most so many values is drawn as points, not as a line. */
  private static final int FEW_VALUES = 16;

  private static final Style BAND = Style.area(Palette.faint(Palette.BLUE, 0.16));

  private final Result result;
  private final Section section;

  /** One value of the variable, with the prediction of every output. */
  private record SlicePoint(double value, List<Estimate> outputs, boolean feasible) {}

  private record Slice(Attribute variable, List<SlicePoint> points) {
    Stream<Estimate> estimates(Attribute output) {
      return points.stream().map(point -> point.outputs.get(output.index()));
    }
  }

  /** Takes the design that all slices pass through. */
  public SlicePlot(Result result, Design centre) {
    this.result = result;
    section = new Section(result.problem(), centre);
  }

  /**
   * Returns a row for each output and a column for each variable.
   *
   * @param named the variables and outputs to show; if it holds none of a kind, some are chosen
   */
  public List<Sheet> of(List<Attribute> named) {
    List<Attribute> free = Attribute.freeVariables(result.problem());
    List<Attribute> variables = named.stream().filter(Attribute::isFree).toList();
    List<Attribute> namedOutputs = named.stream().filter(a -> a.role() != Role.VARIABLE).toList();
    List<Attribute> outputs =
        namedOutputs.isEmpty() ? CrossValidation.shownOutputs(result) : namedOutputs;
    List<Slice> slices =
        variables.isEmpty()
            ? strongest(free.stream().map(this::slice).toList(), outputs)
            : variables.stream().map(this::slice).toList();
    List<Sheet> sheets = new ArrayList<>();
    for (List<Slice> columns : Sheet.evenRows(slices, MAX_COLUMNS)) {
      List<List<Panel>> rows = new ArrayList<>();
      for (Attribute output : outputs) {
        Range range = range(slices, output);
        rows.add(columns.stream().map(slice -> panel(slice, output, range)).toList());
      }
      int height = outputs.size() > 3 ? 115 : 160;
      sheets.add(new Sheet(rows, Sheet.widthFor(columns.size()), height, Shared.BOTH));
    }
    sheets.get(0).heading("What happens if one variable changes");
    Sheet last = sheets.get(sheets.size() - 1).say(section.describe());
    if (!result.problem().rules().isEmpty()) {
      last.say("Values that break a rule are left out.");
    }
    if (!result.failures().isEmpty()) {
      last.say(
          "Crosses mark the values of failed evaluations, whatever their other variables were.");
    }
    if (variables.isEmpty() && free.size() > MAX_COLUMNS) {
      last.say(
          "These are the %s of the %s variables that change the outputs most; name others to see them."
              .formatted(MAX_COLUMNS, free.size()));
    }
    last.say(CrossValidation.warning(result, outputs));
    return sheets;
  }

  private Slice slice(Attribute variable) {
    List<Attribute> outputs = Attribute.outputs(result.problem());
    TreeSet<Double> values = new TreeSet<>(List.of(section.held()[variable.index()]));
    Arrays.stream(Section.values(variable, POINTS)).forEach(values::add);
    List<SlicePoint> points = new ArrayList<>();
    for (double value : values) {
      double[] design = section.moved(List.of(variable), value);
      if (result.problem().admits(design)) {
        List<Estimate> predicted = result.outputModels().predict(design);
        boolean feasible =
            outputs.stream()
                .filter(output -> !output.isObjective())
                .allMatch(c -> c.declaration().margin(predicted.get(c.index()).value()) <= 0);
        points.add(new SlicePoint(value, predicted, feasible));
      }
    }
    return new Slice(variable, points);
  }

  private static DoubleStream medians(List<Slice> slices, Attribute output) {
    return slices.stream().flatMap(slice -> slice.estimates(output)).mapToDouble(Estimate::value);
  }

  /** Keeps the slices that span the largest share of some output's range, in their own order. */
  private static List<Slice> strongest(List<Slice> slices, List<Attribute> outputs) {
    Map<Attribute, Double> effects = new HashMap<>();
    for (Attribute output : outputs) {
      Range whole = Range.of(medians(slices, output));
      for (Slice slice : slices) {
        Range own = Range.of(medians(List.of(slice), output));
        double effect = whole.share(own.high()) - whole.share(own.low());
        effects.merge(slice.variable, slice.points.isEmpty() ? 0 : effect, Math::max);
      }
    }
    return slices.stream()
        .sorted(Comparator.comparingDouble(slice -> -effects.getOrDefault(slice.variable, 0.0)))
        .limit(MAX_COLUMNS)
        .sorted(Comparator.comparingInt(slice -> slice.variable.index()))
        .toList();
  }

  /** Covers the medians, and the bands and limits as far as they leave the medians readable. */
  private static Range range(List<Slice> slices, Attribute output) {
    Range span = Range.of(medians(slices, output));
    DoubleStream bands =
        slices.stream()
            .flatMap(slice -> slice.estimates(output))
            .flatMapToDouble(estimate -> DoubleStream.of(estimate.low(), estimate.high()))
            .filter(end -> span.low() == span.high() || span.widened(0.6).holds(end));
    DoubleStream limits = output.limits().filter(span.widened(2)::holds);
    return span.logarithmic() ? span : Range.of(medians(slices, output), bands, limits).linear();
  }

  private Panel panel(Slice slice, Attribute output, Range range) {
    Attribute variable = slice.variable;
    PlotAxis up = output.axis(output.title(), range);
    Panel panel = new Panel("", variable.axis(variable.title(), variable.bounds()), up).small();
    panel.limits(new double[0], output.limits().toArray());
    List<List<double[]>> intervals = new ArrayList<>();
    List<double[]> band = new ArrayList<>();
    List<double[]> medians = new ArrayList<>();
    List<List<double[]>> feasible = new ArrayList<>(List.of(new ArrayList<>()));
    for (SlicePoint point : slice.points) {
      Estimate estimate = point.outputs.get(output.index());
      double at = point.value;
      List<double[]> interval =
          Panel.segment(at, range.drawable(estimate.low()), at, range.drawable(estimate.high()));
      // The band's outline runs forward along the lower ends, and back along the upper ones.
      band.addAll(intervals.size(), interval);
      intervals.add(interval);
      medians.add(new double[] {at, estimate.value()});
      if (point.feasible) {
        feasible.get(feasible.size() - 1).add(new double[] {at, estimate.value()});
      } else {
        feasible.add(new ArrayList<>());
      }
    }
    feasible.removeIf(List::isEmpty);
    int count = variable.domain().count();
    if (!variable.labels().isEmpty() || (count > 0 && count <= FEW_VALUES)) {
      panel
          .addPieces("", intervals, Style.line(BAND.color(), 7))
          .add("", medians, Style.points(Palette.PURPLE, Symbol.SMALL_RING))
          .addPieces("", feasible, Outcomes.FRONT);
    } else {
      boolean allFeasible = slice.points.stream().allMatch(SlicePoint::feasible);
      panel
          .add("95% interval", band, BAND)
          .add(allFeasible ? "" : "predicted, infeasible", medians, Style.line(Palette.PURPLE, 1.2))
          .addPieces("predicted", feasible, Style.line(Palette.BLUE, 2.2));
    }
    List<double[]> failed =
        result.failures().stream()
            .map(failure -> new double[] {variable.position(failure), up.range().low()})
            .toList();
    double[] held = section.held();
    double[] own = {held[variable.index()], result.outputModels().median(output.index(), held)};
    return panel
        .add("failed", failed, Outcomes.FAILED)
        .add("the design", List.of(own), Outcomes.CHOSEN);
  }
}
