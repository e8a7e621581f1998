package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.space.internal.SearchSpace;
import tpb.view.internal.drawing.ColourMap;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;

/** What the models predict over two variables, with the designs that are of no use hatched. */
public final class ContourPlot {
  /** The models are asked on a grid of this size, and interpolated in between. */
  private static final int POINTS = 57;

  private final Section section;
  private final Attribute x;
  private final Attribute y;
  private final List<List<double[]>> grid = new ArrayList<>();

  /** Prepares the grid over two different free variables. */
  public ContourPlot(Section section, Attribute x, Attribute y) {
    this.section = section;
    this.x = x;
    this.y = y;
    double[] ys = values(y);
    for (double across : values(x)) {
      grid.add(Arrays.stream(ys).mapToObj(up -> section.moved(Map.of(x, across, y, up))).toList());
    }
  }

  /** Returns whether a variable has an order, or so few labels that each gets a stripe. */
  public static boolean canShow(Attribute variable) {
    return variable.labels().size() <= LeadingDescriptor.MOST_LABELS;
  }

  /** Returns a panel for each of some outputs. */
  public Sheet of(List<Attribute> outputs) {
    ResultView view = section.view();
    BitSet infeasible = infeasible(view.problem().definition());
    BitSet failing = positive(design -> section.models().probablyFails(design) ? 1 : -1);
    Style faint = Style.points(Palette.faint(Palette.BLACK, 0.5), Symbol.DOT);
    Style ring = Style.points(Palette.VERMILION, Symbol.SMALL_RING);
    List<Panel> panels = new ArrayList<>();
    for (Attribute output : outputs) {
      double[] values = pixels(design -> section.models().median(output.index(), design));
      panels.add(
          new Panel(output.axisTitle(), axis(x), axis(y))
              .background(new ColourMap(values, infeasible, failing))
              .add("evaluated", x.against(y, view.where(Evaluation::succeeded)), faint)
              .add("failed", x.against(y, view.result().failures()), Style.FAILED)
              .add("front", x.against(y, view.front()), ring)
              .add("the design", x.against(y, List.of(section.centre())), Style.CHOSEN));
    }
    String points = " The points show where all evaluations lie in these two variables.";
    return Sheet.wrapped(panels, 3, panels.size() == 3 || panels.size() > 4 ? 210 : 300)
        .heading("Predicted over two variables")
        .sayIf(view.problem().dimension() > 2, section.describe() + points)
        .sayIf(
            !infeasible.isEmpty(),
            "Designs hatched in grey break a rule or are predicted to be infeasible.")
        .sayIf(!failing.isEmpty(), "Designs hatched in orange would probably fail.")
        .say(CrossValidation.warning(view, outputs));
  }

  /** Returns the pixels at which a rule or a predicted constraint is violated. */
  private BitSet infeasible(ProblemDefinition problem) {
    SearchSpace space = problem.space();
    // An inequality's margin gives a smooth border. That of an equality is 0 wherever it holds.
    ToDoubleFunction<double[]> margin =
        design -> Arrays.stream(space.ruleMargins(space.encode(design))).max().orElse(-1);
    BitSet pixels =
        positive(section.hasEquality() ? design -> space.admits(design) ? -1 : 1 : margin);
    for (Output limit : problem.constraints()) {
      int index = problem.outputs().indexOf(limit);
      pixels.or(positive(design -> limit.margin(section.models().median(index, design))));
    }
    return pixels;
  }

  /** A function that has no value, as a rule may, counts as positive. */
  private BitSet positive(ToDoubleFunction<double[]> function) {
    double[] pixels = pixels(function);
    BitSet found = new BitSet();
    IntStream.range(0, pixels.length).filter(i -> !(pixels[i] <= 0)).forEach(found::set);
    return found;
  }

  /** Evaluates a function on the grid, and interpolates it bilinearly, row by row. */
  private double[] pixels(ToDoubleFunction<double[]> function) {
    List<double[]> values =
        grid.stream().map(c -> c.stream().mapToDouble(function).toArray()).toList();
    double[] columns = gridPositions(x);
    DoubleStream.Builder pixels = DoubleStream.builder();
    for (double row : gridPositions(y)) {
      double[] line = values.stream().mapToDouble(column -> between(column, row)).toArray();
      Arrays.stream(columns).forEach(column -> pixels.add(between(line, column)));
    }
    return pixels.build().toArray();
  }

  private static double between(double[] values, double position) {
    double below = values[(int) position];
    return below + position % 1 * (values[(int) Math.ceil(position)] - below);
  }

  /** Returns each pixel's position among a variable's grid values; whole if they are discrete. */
  private static double[] gridPositions(Attribute variable) {
    double[] values = values(variable);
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

  private static double[] values(Attribute variable) {
    if (!canShow(variable)) {
      throw Text.fault(
          "Contours cannot show the %s labels of %s; its slices can",
          variable.labels().size(), Text.quote(variable.name()));
    }
    return Section.values(variable, Math.max(POINTS, variable.labels().size()));
  }

  private static PlotAxis axis(Attribute variable) {
    return variable.axis(variable.title(), variable.bounds());
  }
}
