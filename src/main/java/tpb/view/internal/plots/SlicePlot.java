package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.core.Result;
import tpb.model.internal.Estimate;
import tpb.model.internal.OutputModels;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;
import tpb.view.internal.plots.Attribute.Role;

/**
 * What the models predict when one variable of a design changes.
 *
 * @param designs those along the variable that obey the rules, in rising order
 * @param predicted the estimate of every output, for each of them
 */
public record SlicePlot(
    Section section, Attribute variable, List<double[]> designs, List<List<Estimate>> predicted) {
  private static final int POINTS = 61;
  private static final int MAX_COLUMNS = 6;

  /** A variable with at most so many values is drawn as points, not as a line. */
  private static final int FEW_VALUES = 16;

  private static final Style BAND = Style.area(Palette.faint(Palette.BLUE, 0.16));
  private static final Style FAILING = Style.area(Palette.faint(Palette.FAILING, 0.4));

  /**
   * Returns a row for each output and a column for each variable.
   *
   * @param named the variables and outputs to show; if it holds none of a kind, some are chosen
   */
  public static List<Sheet> of(Section section, List<Attribute> named) {
    Result result = section.result();
    List<Attribute> namedOutputs = named.stream().filter(a -> a.role() != Role.VARIABLE).toList();
    List<Attribute> outputs =
        namedOutputs.isEmpty() ? CrossValidation.shownOutputs(result) : namedOutputs;
    List<Attribute> variables = named.stream().filter(Attribute::isFree).toList();
    List<Attribute> all = Attribute.freeVariables(result.problem());
    List<Attribute> free = all.stream().filter(one -> one.isIn(section.centre())).toList();
    boolean tooMany = variables.isEmpty() && free.size() > MAX_COLUMNS;
    if (variables.isEmpty()) {
      variables = tooMany ? Importance.leading(result, outputs, free, MAX_COLUMNS) : free;
    }
    List<SlicePlot> slices = variables.stream().map(variable -> along(section, variable)).toList();
    List<Sheet> sheets = new ArrayList<>();
    for (List<SlicePlot> columns : Sheet.evenRows(slices, MAX_COLUMNS)) {
      List<List<Panel>> rows = new ArrayList<>();
      for (Attribute output : outputs) {
        PlotAxis up = output.axis(output.title(), range(slices, output));
        rows.add(columns.stream().map(slice -> slice.panel(output, up)).toList());
      }
      sheets.add(Sheet.table(rows, outputs.size() > 3 ? 115 : 160));
    }
    sheets.get(0).heading("What happens if one variable changes");
    sheets
        .get(sheets.size() - 1)
        .sayIf(result.problem().dimension() > 1, section.describe())
        .sayIf(
            !variables.containsAll(all) && free.size() < all.size(),
            "Variables that do not apply to this design have no effect.")
        .sayIf(
            variables.stream().anyMatch(one -> one.labels().size() > LeadingDescriptor.MOST_LABELS),
            "A long list of labels is shown by a sample.")
        .sayIf(!result.problem().rules().isEmpty(), "Values that break a rule are left out.")
        .sayIf(
            tooMany,
            "These are the %s of the %s variables that change the outputs most; name others to see them."
                .formatted(MAX_COLUMNS, free.size()))
        .say(CrossValidation.warning(result, outputs));
    return sheets;
  }

  private static SlicePlot along(Section section, Attribute variable) {
    int count = variable.labels().isEmpty() ? POINTS : LeadingDescriptor.MOST_LABELS;
    DoubleStream own = DoubleStream.of(section.held()[variable.index()]);
    List<double[]> designs =
        DoubleStream.concat(own, Arrays.stream(Section.values(variable, count)))
            .distinct()
            .sorted()
            .mapToObj(value -> section.moved(List.of(variable), value))
            .filter(section.result().problem()::admits)
            .toList();
    OutputModels models = section.result().outputModels();
    return new SlicePlot(
        section, variable, designs, designs.stream().map(models::predict).toList());
  }

  /** Covers the medians, and the bands and limits as far as they leave the medians readable. */
  private static Range range(List<SlicePlot> slices, Attribute output) {
    List<Estimate> all =
        slices.stream()
            .flatMap(slice -> slice.predicted.stream())
            .map(p -> p.get(output.index()))
            .toList();
    Range span = Range.of(all, Estimate::value);
    DoubleStream bands =
        all.stream()
            .flatMapToDouble(estimate -> DoubleStream.of(estimate.low(), estimate.high()))
            .filter(end -> span.low() == span.high() || span.widened(0.6).holds(end));
    DoubleStream limits =
        DoubleStream.concat(output.limits(), output.target()).filter(span.widened(2)::holds);
    return span.logarithmic() ? span : Range.of(span.ends(), bands, limits).linear();
  }

  private Panel panel(Attribute output, PlotAxis up) {
    Result result = section.result();
    Range range = up.range();
    Optional<LeadingDescriptor> leading = LeadingDescriptor.of(result, variable, output);
    // A few labels are best shown by name, and many by the descriptor that orders them.
    LeadingDescriptor axis = variable.labels().size() > FEW_VALUES ? leading.orElse(null) : null;
    DoubleUnaryOperator place = axis == null ? value -> value : axis::of;
    PlotAxis across =
        axis == null
            ? variable.axis(variable.title(), variable.bounds())
            : new PlotAxis(axis.name(), Range.of(designs, x -> axis.of(x[variable.index()])));
    Panel panel = new Panel("", across, up);
    leading
        .filter(unused -> axis == null)
        .ifPresent(one -> panel.subtitle("follows " + one.name()));
    for (int[] run :
        runs(i -> axis == null && result.outputModels().probablyFails(designs.get(i)))) {
      // The shade reaches halfway to the neighbours, so that a single value gets some too.
      double from = at(Math.max(run[0] - 1, 0)) / 2 + at(run[0]) / 2;
      double to = at(run[1] - 1) / 2 + at(Math.min(run[1], designs.size() - 1)) / 2;
      panel.add(
          "would probably fail", Panel.rectangle(from, range.at(-0.1), to, range.at(1.1)), FAILING);
    }
    panel.limits(DoubleStream.empty(), output.limits());
    panel.targets(DoubleStream.empty(), output.target());
    List<List<double[]>> intervals = new ArrayList<>();
    List<double[]> band = new ArrayList<>();
    List<double[]> medians = new ArrayList<>();
    for (int i = 0; i < designs.size(); i++) {
      Estimate estimate = predicted.get(i).get(output.index());
      double x = place.applyAsDouble(at(i));
      intervals.add(range.interval(x, estimate.low(), estimate.high()));
      // The band's outline runs forward along the lower ends, and back along the upper ones.
      band.addAll(i, intervals.get(i));
      medians.add(new double[] {x, estimate.value()});
    }
    List<List<double[]>> feasible =
        runs(this::isFeasible).stream().map(run -> medians.subList(run[0], run[1])).toList();
    int count = variable.domain().count();
    if (!variable.labels().isEmpty() || (count > 0 && count <= FEW_VALUES)) {
      panel
          .addPieces("", intervals, Style.line(BAND.color(), count > FEW_VALUES ? 1.5 : 7))
          .add("", medians, Style.points(Palette.PURPLE, Symbol.SMALL_RING))
          .addPieces("", feasible, PointStyles.FRONT);
    } else {
      boolean allFeasible = IntStream.range(0, designs.size()).allMatch(this::isFeasible);
      panel
          .add("95% interval", band, BAND)
          .add(allFeasible ? "" : "predicted, infeasible", medians, Style.line(Palette.PURPLE, 1.2))
          .addPieces("predicted", feasible, Style.line(Palette.BLUE, 2.2));
    }
    double[] held = section.held();
    double[] own = {
      place.applyAsDouble(held[variable.index()]),
      result.outputModels().median(output.index(), held)
    };
    return panel.add("the design", List.of(own), PointStyles.CHOSEN);
  }

  private double at(int position) {
    return designs.get(position)[variable.index()];
  }

  private boolean isFeasible(int position) {
    double[] medians = predicted.get(position).stream().mapToDouble(Estimate::value).toArray();
    return section.result().problem().definition().isFeasible(designs.get(position), medians);
  }

  /** Returns the first position and the end of each unbroken run of designs that pass a test. */
  private List<int[]> runs(IntPredicate test) {
    BitSet passed = new BitSet();
    IntStream.range(0, designs.size()).filter(test).forEach(passed::set);
    return passed.stream()
        .filter(i -> i == 0 || !passed.get(i - 1))
        .mapToObj(i -> new int[] {i, passed.nextClearBit(i)})
        .toList();
  }
}
