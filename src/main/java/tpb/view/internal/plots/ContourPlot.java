package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.space.internal.SearchSpace;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.ColourMap;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;
import tpb.view.internal.insight.CrossValidation;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Range;
import tpb.view.internal.insight.Section;

/** What the models predict over two variables, with the infeasible part hatched. */
public final class ContourPlot {
  private static final int POINTS = 57;

  private final Result result;
  private final Section section;
  private final GridAxis x;
  private final GridAxis y;
  private final double[][][] designs;

  /** The values of a variable at which the models are asked. */
  private static final class GridAxis {
    private final Quantity variable;
    private final double[] values;

    GridAxis(Quantity variable, double[] values) {
      this.variable = variable;
      this.values = values;
    }

    /** Returns the position among the values at a share of the axis; whole if they are discrete. */
    double position(double share) {
      if (!variable.labels().isEmpty()) {
        return Math.min(values.length - 1, Math.floor(share * values.length));
      }
      int above = 1;
      double value = variable.at(share);
      while (above < values.length - 1 && values[above] < value) {
        above++;
      }
      double position =
          above - 1 + (value - values[above - 1]) / (values[above] - values[above - 1]);
      return variable.declared().domain().count() == values.length ? Math.rint(position) : position;
    }

    Axis axis() {
      Variable declared = variable.declared();
      Axis axis =
          Parts.axis(
              variable, new Range(declared.lower(), declared.upper(), declared.logarithmic()));
      return variable.labels().isEmpty() ? axis : axis.range(-0.5, values.length - 0.5);
    }
  }

  private ContourPlot(Result result, Design centre, Quantity across, Quantity up) {
    this.result = result;
    section = new Section(result.problem(), centre);
    x = new GridAxis(across, section.values(across, POINTS));
    y = new GridAxis(up, section.values(up, POINTS));
    designs = new double[x.values.length][y.values.length][];
    for (int i = 0; i < x.values.length; i++) {
      for (int j = 0; j < y.values.length; j++) {
        designs[i][j] = section.moved(List.of(across, up), x.values[i], y.values[j]);
      }
    }
  }

  /** Returns a panel for each of some outputs, over two different free variables. */
  public static Sheet of(
      Result result, Design centre, Quantity across, Quantity up, List<Quantity> outputs) {
    ContourPlot plot = new ContourPlot(result, centre, across, up);
    DoubleBinaryOperator violation = plot.violation();
    int columns = Parts.columns(outputs.size(), 3);
    boolean restricted =
        !result.problem().rules().isEmpty() || !result.problem().constraints().isEmpty();
    boolean held = Quantity.freeVariables(result.problem()).size() > 2;
    return Sheet.wrapped(
            outputs.stream().map(output -> plot.panel(output, violation)).toList(),
            columns,
            columns == 2 ? Sheet.PAGE_WIDTH : Parts.width(columns),
            columns > 2 ? 210 : 300,
            Shared.BOTH)
        .withHeading("Predicted over two variables")
        .withCaption(
            Parts.sentences(
                held
                    ? plot.section.describe()
                        + " The points show where all evaluations lie in these two variables."
                    : "",
                restricted ? "Hatched designs break a rule or are predicted to be infeasible." : "",
                CrossValidation.warning(result, outputs)));
  }

  private Panel panel(Quantity output, DoubleBinaryOperator violation) {
    double[][] values = grid(design -> result.outputModels().median(output.index(), design));
    Range range = Range.of(Arrays.stream(values).flatMapToDouble(Arrays::stream));
    List<Evaluation> evaluated =
        result.evaluations().stream().filter(Evaluation::succeeded).toList();
    return new Panel(output.axisTitle(), x.axis(), y.axis())
        .background(
            new ColourMap(
                DoubleStream.of(range.low(), range.high()),
                range.logarithmic(),
                interpolated(values),
                violation))
        .add(
            "evaluated",
            Parts.points(evaluated, x.variable, y.variable),
            Style.points(Palette.faint(Palette.BLACK, 0.5), Symbol.DOT))
        .add("failed", Parts.points(result.failures(), x.variable, y.variable), Parts.FAILED)
        .add(
            "front",
            Parts.points(result.front(), x.variable, y.variable),
            Style.points(Palette.VERMILION, Symbol.SMALL_RING))
        .add(
            "the design",
            Parts.points(List.of(section.centre()), x.variable, y.variable),
            Parts.CHOSEN);
  }

  /** Returns a function that is positive where a rule or a predicted constraint is violated. */
  private DoubleBinaryOperator violation() {
    Problem problem = result.problem();
    List<double[][]> margins = new ArrayList<>();
    SearchSpace space = problem.definition().space();
    if (section.hasEquality()) {
      margins.add(grid(design -> problem.admits(design) ? -1 : 1));
    } else if (space.hasRules()) {
      margins.add(
          grid(
              design ->
                  Arrays.stream(space.ruleMargins(space.encode(design)))
                      .map(m -> Double.isNaN(m) ? 1 : m)
                      .max()
                      .orElse(-1)));
    }
    for (Quantity constraint :
        Quantity.outputs(problem).subList(problem.objectiveCount(), problem.outputCount())) {
      margins.add(
          grid(
              design ->
                  constraint.margin(result.outputModels().median(constraint.index(), design))));
    }
    return margins.stream()
        .map(this::interpolated)
        .reduce(
            (a, b) ->
                (across, up) -> Math.max(a.applyAsDouble(across, up), b.applyAsDouble(across, up)))
        .orElse((across, up) -> -1);
  }

  private double[][] grid(ToDoubleFunction<double[]> function) {
    return Arrays.stream(designs)
        .map(column -> Arrays.stream(column).mapToDouble(function).toArray())
        .toArray(double[][]::new);
  }

  /** Interpolates a grid bilinearly, at shares of the panel's width and height. */
  private DoubleBinaryOperator interpolated(double[][] grid) {
    Map<Double, Double> columns = new HashMap<>();
    Map<Double, Double> rows = new HashMap<>();
    return (across, up) -> {
      double i = columns.computeIfAbsent(across, x::position);
      double j = rows.computeIfAbsent(up, y::position);
      double[] left = grid[(int) i];
      double[] right = grid[(int) Math.ceil(i)];
      return between(
          between(left[(int) j], left[(int) Math.ceil(j)], j % 1),
          between(right[(int) j], right[(int) Math.ceil(j)], j % 1),
          i % 1);
    };
  }

  private static double between(double from, double to, double share) {
    return (1 - share) * from + share * to;
  }
}
