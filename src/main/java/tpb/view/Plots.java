package tpb.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import tpb.core.Box;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Objective;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.core.internal.Text;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Panel;

/**
 * Pictures of results, in the user's own names, units and signs.
 *
 * <pre>{@code
 * Result result = Optimizers.tpbGp().run(problem, 40);
 * Plots.front(result).save("front.png");
 * }</pre>
 */
public final class Plots {
  private static final int MAX_PAIRED_OBJECTIVES = 6;
  private static final int MAX_PAIRED_VARIABLES = 4;
  private static final int CURVE_POINTS = 101;
  private static final int SURFACE_POINTS = 300;
  private static final int MAX_HYPERVOLUME_POINTS = 200;

  private Plots() {}

  /**
   * Returns the front, and the dominated evaluations near it. With more than two objectives, there
   * is a panel for each pair among the first six. With one objective, its values are shown in the
   * order of evaluation.
   */
  public static Figure front(Result result) {
    List<String> names = result.problem().objectives().stream().map(Objective::name).toList();
    if (names.size() == 1) {
      List<double[]> values =
          result.evaluations().stream().map(e -> new double[] {e.number(), e.values()[0]}).toList();
      return Plot.of(title(result), "evaluation", axisTitle(result, names.get(0)))
          .points("", values)
          .figure();
    }
    return pairs(names, MAX_PAIRED_OBJECTIVES, (x, y) -> front(result, x, y));
  }

  /**
   * Returns the front in two named objectives.
   *
   * @throws IllegalArgumentException if the problem has no variable or objective of such a name
   */
  public static Figure front(Result result, String xName, String yName) {
    Set<Evaluation> front = new HashSet<>(result.front());
    List<Evaluation> dominated =
        result.evaluations().stream().filter(e -> e.succeeded() && !front.contains(e)).toList();
    List<double[]> frontPoints = points(result.front(), xName, yName);
    List<double[]> others = points(dominated, xName, yName);
    Plot plot = Plot.of(title(result), axisTitle(result, xName), axisTitle(result, yName));
    String othersName = "dominated";
    // Early evaluations can be worse by orders of magnitude, which would shrink the front to a dot.
    if (front.size() > 1) {
      Box view = widened(Box.around(frontPoints), 0.5);
      others = others.stream().filter(point -> Arrays.equals(point, view.clip(point))).toList();
      othersName = "dominated, near the front";
    }
    return plot.points(othersName, others, Ink.GREY, Mark.DOT)
        .points("front", frontPoints, Ink.BLUE, Mark.DISC)
        .figure();
  }

  /**
   * Returns the evaluated designs with the model's Bezier curve. With more than two variables,
   * there is a panel for each pair among the first four. A single variable is plotted against each
   * objective.
   */
  public static Figure searchSpace(Result result) {
    List<String> names = result.problem().variables().stream().map(Variable::name).toList();
    if (names.size() == 1) {
      return Figure.grid(
          3,
          result.problem().objectives().stream()
              .map(objective -> searchSpace(result, names.get(0), objective.name()))
              .toList());
    }
    return pairs(names, MAX_PAIRED_VARIABLES, (x, y) -> searchSpace(result, x, y));
  }

  /**
   * Returns the evaluated designs with the model's Bezier curve, in two named variables.
   *
   * @throws IllegalArgumentException if the problem has no variable or objective of such a name
   */
  public static Figure searchSpace(Result result, String xName, String yName) {
    List<Evaluation> successes =
        result.evaluations().stream().filter(Evaluation::succeeded).toList();
    Plot plot = Plot.of(title(result), xName, yName);
    if (result.hasModel() && result.problem().objectiveCount() == 2) {
      plot.line(
          "Bezier curve", points(result.model().sample(CURVE_POINTS), xName, yName), Ink.ORANGE);
    } else if (result.hasModel() && result.problem().objectiveCount() > 2) {
      List<double[]> surface = points(result.model().sample(SURFACE_POINTS), xName, yName);
      plot.points("Bezier simplex", surface, Ink.ORANGE, Mark.DOT);
    }
    return plot.points("evaluated", points(successes, xName, yName), Ink.GREY, Mark.DOT)
        .points("failed", points(result.failures(), xName, yName), Ink.VERMILION, Mark.CROSS)
        .points("front", points(result.front(), xName, yName), Ink.BLUE, Mark.DISC)
        .figure();
  }

  /**
   * Returns how the hypervolume grew during runs on one problem. The reference point lies a tenth
   * of the fronts' extent beyond their worst values, and is shown in the title.
   *
   * @throws IllegalArgumentException if there is no result, the results have different objectives,
   *     or all their fronts are empty
   */
  public static Figure hypervolume(Result... results) {
    List<double[]> fronts =
        requireSameObjectives(List.of(results)).stream()
            .flatMap(result -> result.front().stream())
            .map(Design::values)
            .toList();
    if (fronts.isEmpty()) {
      throw new IllegalArgumentException("There is no hypervolume: " + results[0].stopMessage());
    }
    Box around = widened(Box.around(fronts), 0.1);
    List<Objective> objectives = results[0].problem().objectives();
    double[] reference = new double[objectives.size()];
    Arrays.setAll(
        reference, m -> objectives.get(m).maximized() ? around.lower()[m] : around.upper()[m]);
    return hypervolume(List.of(results), reference);
  }

  /**
   * Returns how the hypervolume grew during runs on one problem.
   *
   * @param reference the worst value of interest of each objective, in the user's own units and
   *     signs
   * @throws IllegalArgumentException if there is no result, the results have different objectives,
   *     or the reference has the wrong length
   */
  public static Figure hypervolume(List<Result> results, double... reference) {
    String corner =
        Arrays.stream(reference).mapToObj(v -> Text.number(v, 3)).collect(Collectors.joining(", "));
    Plot plot = Plot.of("Reference point (" + corner + ")", "evaluations", "hypervolume");
    for (Result result : requireSameObjectives(results)) {
      int spent = result.evaluations().stream().mapToInt(Evaluation::number).max().orElse(0);
      int steps = Math.min(spent, MAX_HYPERVOLUME_POINTS);
      List<double[]> curve = new ArrayList<>();
      for (long step = 0; step <= steps; step++) {
        int count = step == 0 ? 0 : (int) (step * spent / steps);
        curve.add(new double[] {count, result.hypervolumeAfter(count, reference)});
      }
      plot.line(Optimizers.label(result.optimizer()), Panel.staircase(curve));
    }
    return plot.figure();
  }

  /**
   * Returns two named values of each design, as points for a {@link Plot}.
   *
   * @throws IllegalArgumentException if the problem has no variable or objective of such a name
   */
  public static List<double[]> points(List<? extends Design> designs, String xName, String yName) {
    return designs.stream().map(d -> new double[] {d.get(xName), d.get(yName)}).toList();
  }

  private static Figure pairs(
      List<String> names, int limit, BiFunction<String, String, Figure> panel) {
    List<Figure> panels = new ArrayList<>();
    for (int second = 1; second < Math.min(limit, names.size()); second++) {
      for (int first = 0; first < second; first++) {
        panels.add(panel.apply(names.get(first), names.get(second)));
      }
    }
    return Figure.grid(3, panels);
  }

  /**
   * Adds a share of its extent to each side of a box. Where the extent is 0, a share of the value
   * is added.
   */
  private static Box widened(Box box, double share) {
    double[] lower = box.lower();
    double[] upper = box.upper();
    for (int m = 0; m < lower.length; m++) {
      double extent = upper[m] > lower[m] ? upper[m] - lower[m] : Math.abs(upper[m]);
      double margin = share * (extent == 0 ? 1 : extent);
      lower[m] = Math.max(-Double.MAX_VALUE, lower[m] - margin);
      upper[m] = Math.min(Double.MAX_VALUE, upper[m] + margin);
    }
    return Box.around(List.of(lower, upper));
  }

  private static String title(Result result) {
    String title = Optimizers.label(result.optimizer()) + " on " + result.problem().name();
    return result.front().isEmpty() ? title + ": no successful evaluation" : title;
  }

  private static String axisTitle(Result result, String name) {
    return result.problem().objectives().stream()
        .filter(objective -> objective.name().equals(name))
        .map(objective -> name + (objective.maximized() ? ", maximized" : ", minimized"))
        .findFirst()
        .orElse(name);
  }

  private static List<Result> requireSameObjectives(List<Result> results) {
    if (results.isEmpty()) {
      throw new IllegalArgumentException("A hypervolume plot needs at least one result");
    }
    List<List<Objective>> kinds =
        results.stream().map(result -> result.problem().objectives()).distinct().toList();
    if (kinds.size() > 1) {
      throw new IllegalArgumentException(
          "Hypervolumes of %s and of %s cannot be compared".formatted(kinds.get(0), kinds.get(1)));
    }
    return results;
  }
}
