package tpb.view.internal.plots;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.Constraint;
import tpb.core.Design;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Range;

/** The axes, styles and phrases that the pictures of a result share. */
final class Parts {
  static final Style FRONT = Style.points(Palette.BLUE, Symbol.DISC);
  static final Style OTHER = Style.points(Palette.GREY, Symbol.DOT);
  static final Style INFEASIBLE =
      Style.points(Palette.faint(Palette.PURPLE, 0.6), Symbol.SMALL_RING);
  static final Style FAILED = Style.points(Palette.VERMILION, Symbol.CROSS);
  static final Style CHOSEN = Style.points(Palette.BLACK, Symbol.SQUARE);
  static final Style INTERVAL = Style.line(Palette.faint(Palette.BLUE, 0.45), 1.2);

  /** A picture has panels for at most so many outputs, unless the user names them. */
  private static final int MAX_OUTPUTS = 12;

  private Parts() {}

  static Axis axis(Quantity quantity, Range range) {
    return axis(quantity.axisTitle(), quantity, range);
  }

  static Axis axis(String title, Quantity quantity, Range range) {
    Axis axis = new Axis(title);
    if (!quantity.labels().isEmpty()) {
      return axis.categories(quantity.labels());
    }
    Variable variable = quantity.variable();
    if (variable != null && variable.kind() == Variable.Kind.INTEGER) {
      axis.whole();
    }
    return axis.logarithmic(range.logarithmic()).range(range.low(), range.high());
  }

  /** Draws the limits of an output as lines. */
  static void limits(Panel panel, Quantity quantity, boolean vertical) {
    quantity.limits().forEach(limit -> panel.limit("limit", limit, vertical));
  }

  /** Returns a point for each design. Designs that share a label are spread a little around it. */
  static List<double[]> points(List<? extends Design> designs, Quantity x, Quantity y) {
    return designs.stream()
        .map(design -> new double[] {spread(design, x), spread(design, y)})
        .toList();
  }

  private static double spread(Design design, Quantity quantity) {
    if (quantity.labels().isEmpty()) {
      return quantity.of(design);
    }
    SplittableRandom random =
        new SplittableRandom(31L * Arrays.hashCode(design.x()) + quantity.index());
    return quantity.of(design) + random.nextDouble(-0.15, 0.15);
  }

  static String title(Result result) {
    String title = Optimizers.label(result.optimizer()) + " on " + result.problem().name();
    if (!result.front().isEmpty()) {
      return title;
    }
    return title
        + (result.nearestToFeasible().isPresent()
            ? ": no feasible design"
            : ": no successful evaluation");
  }

  /**
   * Returns the outputs that get a panel: the objectives, then binding constraints, then others.
   */
  static List<Quantity> shownOutputs(Result result) {
    List<Quantity> all = Quantity.outputs(result.problem());
    List<String> binding = result.bindingConstraints().stream().map(Constraint::name).toList();
    return all.stream()
        .sorted(
            Comparator.comparing(
                output -> !output.isObjective() && !binding.contains(output.name())))
        .limit(MAX_OUTPUTS)
        .sorted(Comparator.comparingInt(Quantity::index))
        .toList();
  }

  /** Returns a sentence that says how many things a picture leaves out, or "" if it shows all. */
  static String leftOut(int shown, int all, String things) {
    return shown >= all ? "" : "Only %s of the %s %s are shown.".formatted(shown, all, things);
  }

  static String sentences(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
  }

  /** Returns how many columns, up to a limit, fill the rows of so many panels most evenly. */
  static int columns(int panels, int most) {
    int rows = (panels + most - 1) / most;
    return (panels + rows - 1) / rows;
  }

  /** Returns a width that gives few panels no more room than they need. */
  static int width(int columns) {
    return Math.min(Sheet.PAGE_WIDTH, 200 + 320 * columns);
  }
}
