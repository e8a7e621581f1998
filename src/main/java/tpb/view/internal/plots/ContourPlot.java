package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.space.internal.SearchSpace;
import tpb.view.internal.drawing.ColourMap;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;

/** What the models predict over two variables, with the infeasible part hatched. */
public final class ContourPlot {
  /** The models are asked on a grid of this size, and interpolated in between. */
  private static final int POINTS = 57;

  private final Result result;
  private final Section section;
  private final Attribute x;
  private final Attribute y;
  private final List<List<double[]>> grid = new ArrayList<>();
  private final double[] columnOfPixel;
  private final double[] rowOfPixel;

  /** Prepares the grid over two different free variables. */
  public ContourPlot(Result result, Design centre, Attribute x, Attribute y) {
    this.result = result;
    this.x = x;
    this.y = y;
    section = new Section(result.problem(), centre);
    double[] ys = Section.values(y, POINTS);
    for (double across : Section.values(x, POINTS)) {
      grid.add(Arrays.stream(ys).mapToObj(up -> section.moved(List.of(x, y), across, up)).toList());
    }
    columnOfPixel = gridPositions(x);
    rowOfPixel = gridPositions(y);
  }

  /** Returns a panel for each of some outputs. */
  public Sheet of(List<Attribute> outputs) {
    Problem problem = result.problem();
    BitSet hatched = hatched();
    List<List<Panel>> rows =
        Sheet.evenRows(outputs.stream().map(output -> panel(output, hatched)).toList(), 3);
    int columns = rows.get(0).size();
    int width = columns == 1 ? Sheet.widthFor(1) : Sheet.PAGE_WIDTH;
    Sheet sheet = new Sheet(rows, width, columns > 2 ? 210 : 300, Shared.BOTH);
    if (problem.dimension() > 2) {
      sheet.say(
          section.describe(), "The points show where all evaluations lie in these two variables.");
    }
    if (!problem.rules().isEmpty() || !problem.constraints().isEmpty()) {
      sheet.say("Hatched designs break a rule or are predicted to be infeasible.");
    }
    return sheet
        .heading("Predicted over two variables")
        .say(CrossValidation.warning(result, outputs));
  }

  private Panel panel(Attribute output, BitSet hatched) {
    double[][] values = onGrid(design -> result.outputModels().median(output.index(), design));
    Range range = Range.of(Arrays.stream(values).flatMapToDouble(Arrays::stream));
    List<Evaluation> evaluated =
        result.evaluations().stream().filter(Evaluation::succeeded).toList();
    Style faint = Style.points(Palette.faint(Palette.BLACK, 0.5), Symbol.DOT);
    Style ring = Style.points(Palette.VERMILION, Symbol.SMALL_RING);
    return new Panel(output.axisTitle(), axis(x), axis(y))
        .background(new ColourMap(range, pixels(values), hatched))
        .add("evaluated", Attribute.points(evaluated, x, y), faint)
        .add("failed", Attribute.points(result.failures(), x, y), Outcomes.FAILED)
        .add("front", Attribute.points(result.front(), x, y), ring)
        .add("the design", Attribute.points(List.of(section.centre()), x, y), Outcomes.CHOSEN);
  }

  /** Returns the pixels at which a rule or a predicted constraint is violated. */
  private BitSet hatched() {
    Problem problem = result.problem();
    SearchSpace space = problem.definition().space();
    List<ToDoubleFunction<double[]>> margins = new ArrayList<>();
    if (section.hasEquality()) {
      margins.add(design -> problem.admits(design) ? -1 : 1);
    } else if (space.hasRules()) {
      margins.add(
          design ->
              Arrays.stream(space.ruleMargins(space.encode(design)))
                  .reduce(
                      -Double.MAX_VALUE, (worst, m) -> Math.max(worst, Double.isNaN(m) ? 1 : m)));
    }
    for (int k = problem.objectiveCount(); k < problem.outputCount(); k++) {
      int index = k;
      Output constraint = problem.definition().outputs().get(index);
      margins.add(design -> constraint.margin(result.outputModels().median(index, design)));
    }
    BitSet hatched = new BitSet();
    for (ToDoubleFunction<double[]> margin : margins) {
      double[] pixels = pixels(onGrid(margin));
      IntStream.range(0, pixels.length).filter(i -> pixels[i] > 0).forEach(hatched::set);
    }
    return hatched;
  }

  private double[][] onGrid(ToDoubleFunction<double[]> function) {
    return grid.stream()
        .map(column -> column.stream().mapToDouble(function).toArray())
        .toArray(double[][]::new);
  }

  /** Interpolates values on the grid bilinearly, row by row. */
  private double[] pixels(double[][] values) {
    DoubleStream.Builder pixels = DoubleStream.builder();
    for (double row : rowOfPixel) {
      double[] line = Arrays.stream(values).mapToDouble(column -> between(column, row)).toArray();
      Arrays.stream(columnOfPixel).forEach(column -> pixels.add(between(line, column)));
    }
    return pixels.build().toArray();
  }

  private static double between(double[] values, double position) {
    double share = position % 1;
    return (1 - share) * values[(int) position] + share * values[(int) Math.ceil(position)];
  }

  /** Returns each pixel's position among a variable's grid values; whole if they are discrete. */
  private static double[] gridPositions(Attribute variable) {
    double[] values = Section.values(variable, POINTS);
    double[] positions = new double[ColourMap.PIXELS];
    int above = 1;
    for (int pixel = 0; pixel < positions.length; pixel++) {
      double value = axis(variable).range().at((pixel + 0.5) / positions.length);
      while (above < values.length - 1 && values[above] < value) {
        above++;
      }
      double position = above - 1 + new Range(values[above - 1], values[above]).share(value);
      positions[pixel] =
          variable.domain().count() == values.length ? Math.rint(position) : position;
    }
    return positions;
  }

  /** Each label of a choice gets a stripe of the same width. */
  private static PlotAxis axis(Attribute variable) {
    Range range = variable.bounds().padded(variable.labels().isEmpty() ? 0 : 0.5);
    return variable.axis(variable.title(), range).over(range);
  }
}
