package tpb.view.internal.plots;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import tpb.model.internal.Estimate;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;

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

  private static final Color BAND = Palette.faint(Palette.BLUE, 0.16);

  /**
   * Returns a row for each output and a column for each variable.
   *
   * @param named the variables and outputs to show; if it holds none of a kind, some are chosen
   */
  public static List<Sheet> of(Section section, List<Attribute> named) {
    ResultView view = section.view();
    List<Attribute> namedOutputs = named.stream().filter(Attribute::isOutput).toList();
    List<Attribute> outputs = namedOutputs.isEmpty() ? view.shownOutputs() : namedOutputs;
    List<Attribute> variables = named.stream().filter(Attribute::isFree).toList();
    List<Attribute> free = view.variables().stream().filter(v -> v.isIn(section.centre())).toList();
    boolean tooMany = variables.isEmpty() && free.size() > MAX_COLUMNS;
    if (variables.isEmpty()) {
      List<Attribute> ranked = tooMany ? new Importance(view, outputs).ranked() : free;
      List<Attribute> leading = ranked.stream().filter(free::contains).limit(MAX_COLUMNS).toList();
      variables = free.stream().filter(leading::contains).toList();
    }
    List<SlicePlot> slices = variables.stream().map(variable -> along(section, variable)).toList();
    List<Sheet> sheets = new ArrayList<>();
    for (List<SlicePlot> columns : Sheet.evenRows(slices, MAX_COLUMNS)) {
      List<List<Panel>> rows = new ArrayList<>();
      for (Attribute output : outputs) {
        Range range = range(slices, output);
        rows.add(columns.stream().map(slice -> slice.panel(output, range)).toList());
      }
      sheets.add(Sheet.table(rows, outputs.size() > 3 ? 115 : 160));
    }
    sheets.get(0).heading("What happens if one variable changes");
    sheets
        .get(sheets.size() - 1)
        .sayIf(view.problem().dimension() > 1, section.describe())
        .sayIf(
            !variables.containsAll(view.variables()) && free.size() < view.variables().size(),
            "Variables that do not apply to this design have no effect.")
        .sayIf(
            variables.stream().anyMatch(one -> one.labels().size() > LeadingDescriptor.MOST_LABELS),
            "A long list of labels is shown by a sample.")
        .sayIf(!view.problem().rules().isEmpty(), "Values that break a rule are left out.")
        .sayIf(
            tooMany,
            "These are the %s of the %s variables that change the outputs most; name others to see them."
                .formatted(MAX_COLUMNS, free.size()))
        .say(CrossValidation.warning(view, outputs));
    return sheets;
  }

  private static SlicePlot along(Section section, Attribute variable) {
    int count = variable.labels().isEmpty() ? POINTS : LeadingDescriptor.MOST_LABELS;
    DoubleStream own = DoubleStream.of(section.held()[variable.index()]);
    List<double[]> designs =
        DoubleStream.concat(own, Arrays.stream(Section.values(variable, count)))
            .distinct()
            .sorted()
            .mapToObj(value -> section.moved(Map.of(variable, value)))
            .filter(section.view().problem()::admits)
            .toList();
    List<List<Estimate>> predicted = designs.stream().map(section.models()::predict).toList();
    return new SlicePlot(section, variable, designs, predicted);
  }

  /** Covers the medians, and the bands and limits as far as they leave the medians readable. */
  private static Range range(List<SlicePlot> slices, Attribute output) {
    List<Estimate> all = new ArrayList<>();
    slices.forEach(slice -> slice.predicted.forEach(one -> all.add(one.get(output.index()))));
    Range span = Range.of(all, Estimate::value);
    DoubleStream bands =
        all.stream()
            .flatMapToDouble(estimate -> DoubleStream.of(estimate.low(), estimate.high()))
            .filter(end -> span.low() == span.high() || span.widened(0.6).holds(end));
    DoubleStream limits =
        DoubleStream.concat(output.limits(), output.target()).filter(span.widened(2)::holds);
    return span.logarithmic() ? span : Range.of(span.ends(), bands, limits).linear();
  }

  private Panel panel(Attribute output, Range shown) {
    Optional<LeadingDescriptor> leading = LeadingDescriptor.of(section.view(), variable, output);
    // A few labels are best shown by name, and many by the descriptor that orders them.
    LeadingDescriptor axis = variable.labels().size() > FEW_VALUES ? leading.orElse(null) : null;
    ToDoubleFunction<double[]> place =
        x -> axis == null ? x[variable.index()] : axis.of(x[variable.index()]);
    PlotAxis across =
        axis == null
            ? variable.axis(variable.title(), variable.bounds())
            : new PlotAxis(axis.name(), Range.of(designs, place));
    PlotAxis up = new PlotAxis(output.title(), shown);
    Range range = up.range();
    List<double[]> failing = new ArrayList<>();
    List<double[]> intervals = new ArrayList<>();
    List<double[]> band = new ArrayList<>();
    List<double[]> medians = new ArrayList<>();
    List<double[]> feasible = new ArrayList<>();
    double[] xs = designs.stream().mapToDouble(place).toArray();
    for (int i = 0; i < xs.length; i++) {
      if (axis == null && section.models().probablyFails(designs.get(i))) {
        // The shade reaches halfway to the neighbours, so that a single value gets some too.
        double from = xs[Math.max(i - 1, 0)] / 2 + xs[i] / 2;
        double to = xs[Math.min(i + 1, xs.length - 1)] / 2 + xs[i] / 2;
        failing.addAll(Panel.rectangle(from, range.at(-0.1), to, range.at(1.1)));
      }
      Estimate estimate = predicted.get(i).get(output.index());
      List<double[]> interval =
          Panel.segment(xs[i], range.near(estimate.low()), xs[i], range.near(estimate.high()));
      intervals.addAll(interval);
      // The band's outline runs forward along the lower ends, and back along the upper ones.
      band.addAll(i, interval.subList(0, 2));
      medians.add(new double[] {xs[i], estimate.value()});
      feasible.add(isFeasible(i) ? medians.get(i) : new double[] {xs[i], Double.NaN});
    }
    Panel panel =
        new Panel("", across, up)
            .subtitle(axis == null ? leading.map(one -> "follows " + one.name()).orElse("") : "")
            .add("would probably fail", failing, Style.area(Palette.faint(Palette.FAILING, 0.4)))
            .limits(variable.declaration(), output.declaration());
    boolean allFeasible = feasible.equals(medians);
    int count = variable.domain().count();
    if (!variable.labels().isEmpty() || (count > 0 && count <= FEW_VALUES)) {
      panel
          .add("95% interval", intervals, Style.line(BAND, count > FEW_VALUES ? 1.5 : 7))
          .add(
              allFeasible ? "" : "infeasible",
              medians,
              Style.points(Palette.PURPLE, Symbol.SMALL_RING))
          .add("predicted", feasible, Style.FRONT);
    } else {
      panel
          .add("95% interval", band, Style.area(BAND))
          .add(allFeasible ? "" : "predicted, infeasible", medians, Style.line(Palette.PURPLE, 1.2))
          .add("predicted", feasible, Style.line(Palette.BLUE, 2.2));
    }
    double[] held = section.held();
    double[] own = {place.applyAsDouble(held), section.models().median(output.index(), held)};
    return panel.add("the design", List.of(own), Style.CHOSEN);
  }

  private boolean isFeasible(int position) {
    double[] medians = predicted.get(position).stream().mapToDouble(Estimate::value).toArray();
    return section.view().problem().definition().isFeasible(designs.get(position), medians);
  }
}
