package tpb.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.Box;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.insight.Importance;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.plots.AlongFrontPlot;
import tpb.view.internal.plots.ContourPlot;
import tpb.view.internal.plots.CrossValidationPlot;
import tpb.view.internal.plots.FrontPlot;
import tpb.view.internal.plots.ImportancePlot;
import tpb.view.internal.plots.ParallelPlot;
import tpb.view.internal.plots.ProgressPlot;
import tpb.view.internal.plots.SlicePlot;

/**
 * Pictures of results, in the user's own names, units and signs. They work after any optimizer.
 *
 * <pre>{@code
 * Result result = Optimizers.tpbGp().run(problem, 40);
 * Plots.overview(result).save("overview.png");
 * }</pre>
 *
 * <p>Cross-validation, importance, slices and contours show Gaussian processes that are fitted to
 * the evaluations, and evaluate nothing. They throw an {@link IllegalStateException} if no
 * evaluation has succeeded. A name that the problem does not have causes an {@link
 * IllegalArgumentException}.
 */
public final class Plots {
  private static final int MAX_HYPERVOLUME_POINTS = 200;
  private static final int MAX_IMPORTANCE_BARS = 30;
  private static final int OVERVIEW_BARS = 8;

  private Plots() {}

  /** Returns the {@link #summary}, the most important variables, and the cross-validation. */
  public static Figure overview(Result result) {
    List<Sheet> sheets =
        new ArrayList<>(
            List.of(
                ProgressPlot.besideFront(result)
                    .withHeading(result.toString().lines().findFirst().orElse(""))));
    if (result.problem().objectiveCount() > 2 && !result.front().isEmpty()) {
      sheets.add(ParallelPlot.of(result, Quantity.objectives(result.problem())));
    }
    if (result.evaluations().stream().anyMatch(Evaluation::succeeded)
        && !Quantity.freeVariables(result.problem()).isEmpty()) {
      sheets.add(ImportancePlot.of(result, OVERVIEW_BARS));
      sheets.add(CrossValidationPlot.of(result));
    }
    return new Figure(sheets);
  }

  /** Returns the front beside the {@link #progress}, as a notebook shows them for a result. */
  public static Figure summary(Result result) {
    return new Figure(ProgressPlot.besideFront(result));
  }

  /**
   * Returns the front, and the other evaluations near it. Infeasible ones are faint, and limits are
   * dashed lines. With noise, the front has intervals, and every measurement is shown. Three to
   * eight objectives give a matrix of all pairs. One objective is shown in the order of evaluation.
   */
  public static Figure front(Result result) {
    return new Figure(FrontPlot.of(result));
  }

  /** Returns the front in any two objectives, constraints or variables. */
  public static Figure front(Result result, String xName, String yName) {
    return new Figure(
        FrontPlot.of(
            result,
            Quantity.named(xName, result.problem()),
            Quantity.named(yName, result.problem())));
  }

  /**
   * Returns the evaluated designs in each pair among the first five variables. A single variable is
   * plotted against each objective. For real variables in a box, the model's Bezier curve is drawn.
   */
  public static Figure searchSpace(Result result) {
    return new Figure(FrontPlot.searchSpace(result));
  }

  /** Like {@link #searchSpace(Result)}, in two named variables. */
  public static Figure searchSpace(Result result, String xName, String yName) {
    return new Figure(
        FrontPlot.searchSpace(
            result,
            Quantity.named(xName, result.problem()),
            Quantity.named(yName, result.problem())));
  }

  /**
   * Returns the front in parallel coordinates: an axis for each name, and a line for each design.
   *
   * @param names the axes; without any, the objectives, the constraints and the variables
   */
  public static Figure parallel(Result result, String... names) {
    Problem problem = result.problem();
    List<Quantity> all =
        Stream.concat(Quantity.outputs(problem).stream(), Quantity.freeVariables(problem).stream())
            .toList();
    return new Figure(ParallelPlot.of(result, names.length == 0 ? all : named(result, names)));
  }

  /**
   * Returns each variable of the front's designs against the first objective, and says whether it
   * stays fixed, sits on a bound or drives the trade-off.
   *
   * @throws IllegalStateException if the front is empty
   */
  public static Figure alongFront(Result result) {
    return alongFront(result, result.problem().objectives().get(0).name());
  }

  /** Like {@link #alongFront(Result)}, against a named objective. */
  public static Figure alongFront(Result result, String objective) {
    freeVariables(result, 1);
    if (result.front().isEmpty()) {
      throw new IllegalStateException("There is no front to follow. " + result);
    }
    return new Figure(
        AlongFrontPlot.of(
            result, Quantity.named(objective, "objective", Quantity.objectives(result.problem()))));
  }

  /**
   * Returns how the hypervolume grew, or the best value of a single objective. The {@link
   * Figure#caption() caption} hints at whether more evaluations would pay.
   */
  public static Figure progress(Result result) {
    return new Figure(ProgressPlot.of(result));
  }

  /**
   * Returns each measurement against its prediction from all the others, with 95% intervals. The
   * {@link Figure#caption() caption} says whether each model can be trusted.
   */
  public static Figure crossValidation(Result result) {
    return new Figure(CrossValidationPlot.of(result));
  }

  /**
   * Returns how much each variable matters for each output, as total Sobol indices of the models: 0
   * for no effect, and 1 if the output cannot vary without it.
   */
  public static Figure importance(Result result) {
    freeVariables(result, 1);
    return new Figure(ImportancePlot.of(result, MAX_IMPORTANCE_BARS));
  }

  /**
   * Returns the {@link #slices(Result, Design, String...) slices} through the knee of the front.
   */
  public static Figure slices(Result result, String... names) {
    return slices(result, centre(result), names);
  }

  /**
   * Returns what the models predict when one variable of a design changes, with 95% bands.
   *
   * @param names the variables and outputs to show. Without a variable, up to six with the largest
   *     effects are shown; without an output, all up to twelve.
   * @throws IllegalArgumentException if the design belongs to a problem with other variables
   */
  public static Figure slices(Result result, Design through, String... names) {
    freeVariables(result, 1);
    return new Figure(SlicePlot.of(result, requireOwn(result, through), named(result, names)));
  }

  /** Returns the contours through the knee of the front, over the two most important variables. */
  public static Figure contours(Result result) {
    freeVariables(result, 2);
    List<Quantity> ranked = new Importance(result, Quantity.objectives(result.problem())).ranked();
    return contours(result, ranked.get(0).name(), ranked.get(1).name());
  }

  /** Returns the contours through the knee of the front, over two named variables. */
  public static Figure contours(Result result, String xName, String yName, String... outputs) {
    return contours(result, centre(result), xName, yName, outputs);
  }

  /**
   * Returns what the models predict over two variables, with the others held as in a design. Where
   * a rule is broken or a constraint is predicted to be violated, the picture is hatched.
   *
   * @param outputs the objectives and constraints to show; without any, the objectives
   * @throws IllegalArgumentException unless the names are two different variables that are not
   *     fixed
   */
  public static Figure contours(
      Result result, Design through, String xName, String yName, String... outputs) {
    List<Quantity> free = freeVariables(result, 2);
    if (xName.equals(yName)) {
      throw new IllegalArgumentException(
          "Contours need two different variables, not " + Text.quote(xName) + " twice");
    }
    List<Quantity> shown =
        Stream.of(outputs)
            .map(
                name ->
                    Quantity.named(
                        name, "objective or constraint", Quantity.outputs(result.problem())))
            .toList();
    return new Figure(
        ContourPlot.of(
            result,
            requireOwn(result, through),
            Quantity.named(xName, "free variable", free),
            Quantity.named(yName, "free variable", free),
            shown.isEmpty() ? Quantity.objectives(result.problem()) : shown));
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

  private static List<Quantity> named(Result result, String... names) {
    return Stream.of(names).map(name -> Quantity.named(name, result.problem())).toList();
  }

  private static Design centre(Result result) {
    return result.nearestToFeasible().orElseGet(result::knee);
  }

  private static List<Quantity> freeVariables(Result result, int needed) {
    List<Quantity> free = Quantity.freeVariables(result.problem());
    if (free.size() < needed) {
      throw new IllegalArgumentException(
          "This picture needs %s that can change, but the problem has %s"
              .formatted(Text.count(needed, "variable"), free.size()));
    }
    return free;
  }

  private static Design requireOwn(Result result, Design design) {
    List<String> own = result.problem().definition().names();
    if (!design.problem().definition().names().equals(own)) {
      throw new IllegalArgumentException(
          "The design has the names %s, but the result has %s"
              .formatted(design.problem().definition().names(), own));
    }
    return design;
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

  private static List<Result> requireSameObjectives(List<Result> results) {
    if (results.isEmpty()) {
      throw new IllegalArgumentException("A hypervolume plot needs at least one result");
    }
    List<List<String>> kinds =
        results.stream()
            .map(
                result ->
                    Quantity.objectives(result.problem()).stream()
                        .map(Quantity::axisTitle)
                        .toList())
            .distinct()
            .toList();
    if (kinds.size() > 1) {
      throw new IllegalArgumentException(
          "Hypervolumes of %s and of %s cannot be compared".formatted(kinds.get(0), kinds.get(1)));
    }
    return results;
  }
}
