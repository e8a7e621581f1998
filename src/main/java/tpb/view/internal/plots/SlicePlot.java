package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Design;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.model.internal.Estimate;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;
import tpb.view.internal.insight.CrossValidation;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Quantity.Role;
import tpb.view.internal.insight.Range;
import tpb.view.internal.insight.Section;

/** What the models predict when one variable of a design changes. */
public final class SlicePlot {
  private static final int POINTS = 61;
  private static final int MAX_COLUMNS = 6;

  /** A variable with at most so many values is drawn as points, not as a line. */
  private static final int FEW_VALUES = 16;

  private static final Style BAND = Style.area(Palette.faint(Palette.BLUE, 0.16));

  /** One value of the variable, with the prediction of every output. */
  private record Step(double value, List<Estimate> outputs, boolean feasible) {}

  private record Slice(Quantity variable, List<Step> steps) {
    DoubleStream medians(Quantity output) {
      return steps.stream().mapToDouble(step -> step.outputs.get(output.index()).value());
    }
  }

  private SlicePlot() {}

  /**
   * Returns a row for each output and a column for each variable.
   *
   * @param named the variables and outputs to show; if it holds none of a kind, some are chosen
   */
  public static List<Sheet> of(Result result, Design centre, List<Quantity> named) {
    Section section = new Section(result.problem(), centre);
    List<Quantity> free = Quantity.freeVariables(result.problem());
    List<Quantity> namedVariables = named.stream().filter(free::contains).toList();
    List<Quantity> namedOutputs = named.stream().filter(q -> q.role() != Role.VARIABLE).toList();
    List<Quantity> outputs = namedOutputs.isEmpty() ? Parts.shownOutputs(result) : namedOutputs;
    List<Slice> slices =
        (namedVariables.isEmpty() ? free : namedVariables)
            .stream().map(variable -> slice(result, section, variable)).toList();
    String choice = "";
    if (namedVariables.isEmpty() && slices.size() > MAX_COLUMNS) {
      slices = strongest(slices, outputs);
      choice =
          "These are the %s of the %s variables that change the outputs most; name others to see them."
              .formatted(MAX_COLUMNS, free.size());
    }
    int columns = Parts.columns(slices.size(), MAX_COLUMNS);
    List<Sheet> sheets = new ArrayList<>();
    for (int start = 0; start < slices.size(); start += columns) {
      List<List<Panel>> rows = new ArrayList<>();
      for (Quantity output : outputs) {
        Range range = range(slices, output);
        rows.add(
            slices.stream()
                .skip(start)
                .limit(columns)
                .map(slice -> panel(result, centre, slice, output, range))
                .toList());
      }
      sheets.add(
          Sheet.table(rows, Parts.width(columns), outputs.size() > 3 ? 115 : 160, Shared.BOTH));
    }
    sheets.set(0, sheets.get(0).withHeading("What happens if one variable changes"));
    int last = sheets.size() - 1;
    sheets.set(
        last,
        sheets
            .get(last)
            .withCaption(
                Parts.sentences(
                    section.describe(),
                    result.problem().rules().isEmpty()
                        ? ""
                        : "Values that break a rule are left out.",
                    choice,
                    CrossValidation.warning(result, outputs))));
    return sheets;
  }

  private static Slice slice(Result result, Section section, Quantity variable) {
    List<Quantity> outputs = Quantity.outputs(result.problem());
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(section.values(variable, POINTS)),
                DoubleStream.of(variable.of(section.centre())))
            .distinct()
            .sorted()
            .toArray();
    List<Step> steps = new ArrayList<>();
    for (double value : values) {
      double[] design = section.moved(List.of(variable), value);
      if (result.problem().admits(design)) {
        List<Estimate> predicted = result.outputModels().predict(design);
        boolean feasible =
            outputs.stream()
                .allMatch(q -> q.isObjective() || q.margin(predicted.get(q.index()).value()) <= 0);
        steps.add(new Step(value, predicted, feasible));
      }
    }
    return new Slice(variable, steps);
  }

  /** Keeps the slices that span the largest share of some output's range, in their own order. */
  private static List<Slice> strongest(List<Slice> slices, List<Quantity> outputs) {
    double[] effects = new double[slices.size()];
    for (Quantity output : outputs) {
      Range whole = Range.of(slices.stream().flatMapToDouble(slice -> slice.medians(output)));
      for (int i = 0; i < effects.length; i++) {
        Range own = Range.of(slices.get(i).medians(output));
        effects[i] =
            slices.get(i).steps.isEmpty()
                ? 0
                : Math.max(effects[i], whole.share(own.high()) - whole.share(own.low()));
      }
    }
    return IntStream.range(0, effects.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -effects[i]))
        .limit(MAX_COLUMNS)
        .sorted()
        .map(slices::get)
        .toList();
  }

  /** Covers the medians, and the bands and limits as far as they leave the medians readable. */
  private static Range range(List<Slice> slices, Quantity output) {
    double[] medians = slices.stream().flatMapToDouble(slice -> slice.medians(output)).toArray();
    Range span = Range.of(DoubleStream.of(medians));
    if (span.logarithmic()) {
      return span;
    }
    Range reach = span.widened(0.6);
    DoubleStream bands =
        slices.stream()
            .flatMap(slice -> slice.steps.stream())
            .map(step -> step.outputs.get(output.index()))
            .flatMapToDouble(estimate -> DoubleStream.of(estimate.low(), estimate.high()))
            .filter(end -> span.low() == span.high() || reach.holds(end));
    return Range.of(
            Stream.of(
                    DoubleStream.of(medians), bands, output.limits().filter(span.widened(2)::holds))
                .flatMapToDouble(part -> part))
        .widened(0);
  }

  private static Panel panel(
      Result result, Design centre, Slice slice, Quantity output, Range range) {
    Quantity variable = slice.variable;
    Variable declared = variable.declared();
    Axis across =
        Parts.axis(variable, new Range(declared.lower(), declared.upper(), declared.logarithmic()));
    Panel panel = new Panel("", across, Parts.axis(output.title(), output, range)).small();
    Parts.limits(panel, output, false);
    Range reach =
        range.logarithmic()
            ? new Range(range.low() / 10, range.high() * 10, true)
            : range.widened(0.2);
    List<double[]> lows = new ArrayList<>();
    List<double[]> highs = new ArrayList<>();
    List<double[]> medians = new ArrayList<>();
    List<List<double[]>> feasible = new ArrayList<>(List.of(new ArrayList<>()));
    for (Step step : slice.steps) {
      Estimate estimate = step.outputs.get(output.index());
      lows.add(new double[] {step.value, Math.max(reach.low(), estimate.low())});
      highs.add(new double[] {step.value, Math.min(reach.high(), estimate.high())});
      medians.add(new double[] {step.value, estimate.value()});
      if (step.feasible) {
        feasible.get(feasible.size() - 1).add(new double[] {step.value, estimate.value()});
      } else {
        feasible.add(new ArrayList<>());
      }
    }
    feasible.removeIf(List::isEmpty);
    String infeasible =
        slice.steps.stream().allMatch(Step::feasible) ? "" : "predicted, infeasible";
    int count = declared.domain().count();
    if (!variable.labels().isEmpty() || (count > 0 && count <= FEW_VALUES)) {
      panel
          .addPieces(
              "",
              IntStream.range(0, lows.size())
                  .mapToObj(i -> List.of(lows.get(i), highs.get(i)))
                  .toList(),
              Style.line(BAND.color(), 7))
          .add("", medians, Style.points(Palette.PURPLE, Symbol.SMALL_RING))
          .addPieces("", feasible, Parts.FRONT);
    } else {
      Collections.reverse(highs);
      panel
          .add("95% interval", Stream.concat(lows.stream(), highs.stream()).toList(), BAND)
          .add(infeasible, medians, Style.line(Palette.PURPLE, 1.2))
          .addPieces("predicted", feasible, Style.line(Palette.BLUE, 2.2));
    }
    double[] own = {variable.of(centre), result.outputModels().median(output.index(), centre.x())};
    return panel.add("the design", List.of(own), Parts.CHOSEN);
  }
}
