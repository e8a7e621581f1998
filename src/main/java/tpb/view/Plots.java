package tpb.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.Design;
import tpb.core.Result;
import tpb.core.TradeOffModel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.ContourPlot;
import tpb.view.internal.plots.Convergence;
import tpb.view.internal.plots.CrossValidation;
import tpb.view.internal.plots.FrontPlot;
import tpb.view.internal.plots.FrontVariable;
import tpb.view.internal.plots.Importance;
import tpb.view.internal.plots.ParallelPlot;
import tpb.view.internal.plots.ResultView;
import tpb.view.internal.plots.Section;
import tpb.view.internal.plots.SlicePlot;
import tpb.view.internal.plots.SourcePlot;
import tpb.view.internal.plots.TolerancePlot;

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
  private static final int MAX_BARS = 30;
  private static final int OVERVIEW_BARS = 8;

  private Plots() {}

  /**
   * Returns the {@link #summary}, the most important variables, the cross-validation, and any
   * {@link #sources}.
   */
  public static Figure overview(Result result) {
    ResultView view = new ResultView(result);
    // The sentences on the sources and the outlook stand below their own pictures.
    String heading = result.toString().replace(outlook(result), "").split("\n| The source ", 2)[0];
    List<Sheet> sheets = new ArrayList<>();
    sheets.add(new Convergence(view).besideFront().heading(heading).say(outlook(result)));
    if (view.objectives().size() > 2 && !view.front().isEmpty()) {
      sheets.add(ParallelPlot.of(view, view.objectives()));
    }
    if (result.canPredict() && !view.variables().isEmpty()) {
      sheets.add(Importance.picture(view, OVERVIEW_BARS));
      sheets.add(CrossValidation.picture(view));
    }
    if (!result.sources().isEmpty()) {
      sheets.add(SourcePlot.of(view));
    }
    return new Figure(sheets.toArray(Sheet[]::new));
  }

  /** Returns the front beside the {@link #progress}, as a notebook shows them for a result. */
  public static Figure summary(Result result) {
    return new Figure(new Convergence(new ResultView(result)).besideFront());
  }

  /**
   * Returns the front, and the other evaluations near it. Infeasible ones are faint, and limits are
   * dashed lines. With noise, the front has intervals, and every measurement is shown. Three to
   * eight objectives give a matrix of all pairs. One objective is shown in the order of evaluation.
   */
  public static Figure front(Result result) {
    return new Figure(FrontPlot.of(new ResultView(result)));
  }

  /** Returns the front in any two objectives, constraints or variables. */
  public static Figure front(Result result, String xName, String yName) {
    return new Figure(FrontPlot.pairs(new ResultView(result), named(result, xName, yName), false));
  }

  /**
   * Returns the evaluated designs in each pair among the first five variables. A single variable is
   * plotted against each objective. For real variables in a box, the model's Bezier curve is drawn.
   */
  public static Figure searchSpace(Result result) {
    return new Figure(FrontPlot.searchSpace(new ResultView(result)));
  }

  /** Like {@link #searchSpace(Result)}, in two named variables. */
  public static Figure searchSpace(Result result, String xName, String yName) {
    return new Figure(FrontPlot.pairs(new ResultView(result), named(result, xName, yName), true));
  }

  /**
   * Returns the front in parallel coordinates: an axis for each name, and a line for each design.
   *
   * @param names the axes; without any, the objectives, the constraints and the variables
   */
  public static Figure parallel(Result result, String... names) {
    ResultView view = new ResultView(result);
    List<Attribute> all =
        Stream.concat(view.outputs().stream(), view.variables().stream()).toList();
    return new Figure(ParallelPlot.of(view, names.length == 0 ? all : named(result, names)));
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
    ResultView view = withVariables(result, 1);
    if (result.front().isEmpty()) {
      throw new IllegalStateException("There is no front to follow. " + result);
    }
    Attribute along = Attribute.named("objective", view.objectives(), objective).get(0);
    return new Figure(FrontVariable.picture(view, along));
  }

  /**
   * Returns how the hypervolume grew, or the best value of a single objective. The {@link
   * Figure#caption() caption} says what more evaluations are likely to add.
   */
  public static Figure progress(Result result) {
    return new Figure(new Convergence(new ResultView(result)).picture().say(outlook(result)));
  }

  /**
   * Returns each measurement against its prediction from all the others, with 95% intervals. The
   * {@link Figure#caption() caption} says whether each model can be trusted.
   */
  public static Figure crossValidation(Result result) {
    return new Figure(CrossValidation.picture(new ResultView(result)));
  }

  /**
   * Returns the sensitivity of each output to each variable, as total Sobol indices of the models:
   * 0 for no effect, and 1 if the output cannot vary without it.
   */
  public static Figure importance(Result result) {
    return new Figure(Importance.picture(withVariables(result, 1), MAX_BARS));
  }

  /** Like {@link #slices(Result, Design, String...)}, through the knee of the front. */
  public static Figure slices(Result result, String... names) {
    return slices(result, centre(result), names);
  }

  /**
   * Returns what the models predict when one variable of a design changes, with 95% bands. Values
   * at which an evaluation would probably fail are shaded.
   *
   * @param names the variables and outputs to show. Without a variable, up to six with the largest
   *     {@link #importance} are shown; without an output, all up to twelve.
   * @throws IllegalArgumentException if the design belongs to a problem with other variables
   */
  public static Figure slices(Result result, Design through, String... names) {
    Section section = new Section(withVariables(result, 1), through);
    return new Figure(SlicePlot.of(section, named(result, names)).toArray(Sheet[]::new));
  }

  /** Returns the contours through the knee of the front, over the two most important variables. */
  public static Figure contours(Result result) {
    ResultView view = withVariables(result, 2);
    Design centre = centre(result);
    List<Attribute> ranked = new ArrayList<>(new Importance(view, view.objectives()).ranked());
    ranked.sort(Comparator.comparing(one -> !one.isIn(centre) || !ContourPlot.canShow(one)));
    return contours(result, centre, ranked.get(0).name(), ranked.get(1).name());
  }

  /** Returns the contours through the knee of the front, over two named variables. */
  public static Figure contours(Result result, String xName, String yName, String... outputs) {
    return contours(result, centre(result), xName, yName, outputs);
  }

  /**
   * Returns what the models predict over two variables, with the others held as in a design. Where
   * a rule is broken or a constraint is predicted to be violated, the picture is hatched in grey,
   * and where an evaluation would probably fail, in orange.
   *
   * @param outputs the objectives and constraints to show; without any, the objectives
   * @throws IllegalArgumentException unless the names are two different variables that are not
   *     fixed
   */
  public static Figure contours(
      Result result, Design through, String xName, String yName, String... outputs) {
    ResultView view = withVariables(result, 2);
    if (xName.equals(yName)) {
      throw new IllegalArgumentException(
          "Contours need two different variables, not " + Text.quote(xName) + " twice");
    }
    List<Attribute> named = Attribute.named("objective or constraint", view.outputs(), outputs);
    List<Attribute> axes = Attribute.named("free variable", view.variables(), xName, yName);
    ContourPlot plot = new ContourPlot(new Section(view, through), axes.get(0), axes.get(1));
    return new Figure(plot.of(named.isEmpty() ? view.objectives() : named));
  }

  /**
   * Returns how well each related study and each cheap level predicts the true evaluations, and how
   * much of the budget each took.
   *
   * @throws IllegalStateException if the run had no such source
   */
  public static Figure sources(Result result) {
    if (result.sources().isEmpty()) {
      throw new IllegalStateException("The run has no related data and no cheaper level to show");
    }
    return new Figure(SourcePlot.of(new ResultView(result)));
  }

  /** Like {@link #tolerances(Result, Design, Map)}, for the knee and the constraints alone. */
  public static Figure tolerances(Result result) {
    return tolerances(result, result.knee(), Map.of());
  }

  /**
   * Returns which tolerance costs most: for each part of a design, the share of its built copies
   * that is lost to its scatter. A copy is good if it meets the constraints and the requirements,
   * which are as in {@link TradeOffModel#meeting(Map)}.
   *
   * @throws IllegalArgumentException if no variable of the design has a tolerance
   */
  public static Figure tolerances(
      Result result, Design design, Map<String, ? extends Number> requirements) {
    return new Figure(TolerancePlot.of(new Section(new ResultView(result), design), requirements));
  }

  /**
   * Returns how the hypervolume grew during runs on one problem. The reference point lies a tenth
   * of the fronts' extent beyond their worst values, and is shown in the title.
   *
   * @throws IllegalArgumentException if there is no result, the results have different objectives,
   *     or all their fronts are empty
   */
  public static Figure hypervolume(Result... results) {
    return hypervolume(List.of(results), new HypervolumePlot(List.of(results)).reference());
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
    return new HypervolumePlot(results).figure(reference);
  }

  /**
   * Returns two named values of each design, as points for a {@link Plot}.
   *
   * @throws IllegalArgumentException if the problem has no variable or objective of such a name
   */
  public static List<double[]> points(List<? extends Design> designs, String xName, String yName) {
    return designs.stream().map(d -> new double[] {d.get(xName), d.get(yName)}).toList();
  }

  private static List<Attribute> named(Result result, String... names) {
    return Attribute.named(
        "variable, objective or constraint", Attribute.all(result.problem()), names);
  }

  private static Design centre(Result result) {
    return result.nearestToFeasible().orElseGet(result::knee);
  }

  private static String outlook(Result result) {
    return result.outlook().map(Object::toString).orElse("");
  }

  private static ResultView withVariables(Result result, int needed) {
    ResultView view = new ResultView(result);
    if (view.variables().size() < needed) {
      throw Text.fault(
          "This picture needs %s that can change, but the problem has %s",
          Text.count(needed, "variable"), view.variables().size());
    }
    return view;
  }
}
