package tpb.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tpb.common.internal.Text;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.PassRate;
import tpb.core.Result;
import tpb.core.TradeOffModel;
import tpb.definition.internal.Output;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.ContourPlot;
import tpb.view.internal.plots.Convergence;
import tpb.view.internal.plots.CrossValidation;
import tpb.view.internal.plots.FrontPlot;
import tpb.view.internal.plots.FrontVariable;
import tpb.view.internal.plots.Importance;
import tpb.view.internal.plots.ParallelPlot;
import tpb.view.internal.plots.Section;
import tpb.view.internal.plots.SlicePlot;
import tpb.view.internal.plots.SourcePlot;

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
  private static final int MAX_IMPORTANCE_BARS = 30;
  private static final int OVERVIEW_BARS = 8;

  private Plots() {}

  /**
   * Returns the {@link #summary}, the most important variables, the cross-validation, and any
   * {@link #sources}.
   */
  public static Figure overview(Result result) {
    Convergence progress = Convergence.of(result);
    // The sentences on the sources and the outlook stand below their own pictures.
    String heading =
        result.toString().replace(progress.outlook(), "").split("\n| The source ", 2)[0];
    List<Sheet> sheets = new ArrayList<>();
    sheets.add(progress.besideFront().heading(heading).say(progress.outlook()));
    if (result.problem().objectiveCount() > 2 && !result.front().isEmpty()) {
      sheets.add(ParallelPlot.of(result, Attribute.objectives(result.problem())));
    }
    if (result.canPredict() && !Attribute.freeVariables(result.problem()).isEmpty()) {
      sheets.add(Importance.picture(result, OVERVIEW_BARS));
      sheets.add(CrossValidation.picture(result));
    }
    if (!result.sources().isEmpty()) {
      sheets.add(SourcePlot.of(result));
    }
    return new Figure(sheets);
  }

  /** Returns the front beside the {@link #progress}, as a notebook shows them for a result. */
  public static Figure summary(Result result) {
    return new Figure(Convergence.of(result).besideFront());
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
    return new Figure(FrontPlot.pairs(result, named(result, xName, yName), false));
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
    return new Figure(FrontPlot.pairs(result, named(result, xName, yName), true));
  }

  /**
   * Returns the front in parallel coordinates: an axis for each name, and a line for each design.
   *
   * @param names the axes; without any, the objectives, the constraints and the variables
   */
  public static Figure parallel(Result result, String... names) {
    List<Attribute> all = new ArrayList<>(Attribute.outputs(result.problem()));
    all.addAll(Attribute.freeVariables(result.problem()));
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
    List<Attribute> objectives = Attribute.objectives(result.problem());
    Attribute along = Attribute.named("objective", objectives, objective).get(0);
    return new Figure(FrontVariable.picture(result, along));
  }

  /**
   * Returns how the hypervolume grew, or the best value of a single objective. The {@link
   * Figure#caption() caption} says what more evaluations are likely to add.
   */
  public static Figure progress(Result result) {
    return new Figure(Convergence.of(result).picture());
  }

  /**
   * Returns each measurement against its prediction from all the others, with 95% intervals. The
   * {@link Figure#caption() caption} says whether each model can be trusted.
   */
  public static Figure crossValidation(Result result) {
    return new Figure(CrossValidation.picture(result));
  }

  /**
   * Returns how much each variable matters for each output, as total Sobol indices of the models: 0
   * for no effect, and 1 if the output cannot vary without it.
   */
  public static Figure importance(Result result) {
    freeVariables(result, 1);
    return new Figure(Importance.picture(result, MAX_IMPORTANCE_BARS));
  }

  /**
   * Returns the {@link #slices(Result, Design, String...) slices} through the knee of the front.
   */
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
    freeVariables(result, 1);
    return new Figure(SlicePlot.of(new Section(result, through), named(result, names)));
  }

  /** Returns the contours through the knee of the front, over the two most important variables. */
  public static Figure contours(Result result) {
    freeVariables(result, 2);
    Design centre = centre(result);
    List<Attribute> ranked =
        Importance.ranked(result, Attribute.objectives(result.problem())).stream()
            .map(Importance::variable)
            .sorted(
                Comparator.comparing(
                    one -> Double.isNaN(one.of(centre)) || !ContourPlot.canShow(one)))
            .toList();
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
    List<Attribute> free = freeVariables(result, 2);
    if (xName.equals(yName)) {
      throw new IllegalArgumentException(
          "Contours need two different variables, not " + Text.quote(xName) + " twice");
    }
    List<Attribute> shown =
        outputs.length == 0
            ? Attribute.objectives(result.problem())
            : Attribute.named(
                "objective or constraint", Attribute.outputs(result.problem()), outputs);
    List<Attribute> axes = Attribute.named("free variable", free, xName, yName);
    return new Figure(
        new ContourPlot(new Section(result, through), axes.get(0), axes.get(1)).of(shown));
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
    return new Figure(SourcePlot.of(result));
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
    PassRate rate = result.model().passRate(new Section(result, design).centre(), requirements);
    List<String> names = rate.losses().keySet().stream().limit(MAX_IMPORTANCE_BARS).toList();
    if (names.isEmpty()) {
      throw new IllegalArgumentException("No variable of the design has a tolerance");
    }
    List<Double> losses =
        names.stream().map(name -> 100 * rate.losses().getOrDefault(name, 0.0)).toList();
    double end = Math.max(2, 100 * (1 - rate.share()));
    Panel bars =
        Panel.bars(
            "Which tolerance costs most",
            "copies lost, in % of all",
            end,
            names,
            losses,
            Palette.BLUE);
    return new Figure(
        Sheet.wrapped(List.of(bars), 1, 40 + 22 * names.size())
            .say(
                rate
                    + ". The bars split the bad copies by how much of the scatter each part causes.")
            .sayIf(
                requirements.isEmpty() && result.problem().constraints().isEmpty(),
                "Without a constraint or a requirement, every copy is good.")
            .sayLeftOut(names.size(), rate.losses().size(), "tolerances"));
  }

  /**
   * Returns how the hypervolume grew during runs on one problem. The reference point lies a tenth
   * of the fronts' extent beyond their worst values, and is shown in the title.
   *
   * @throws IllegalArgumentException if there is no result, the results have different objectives,
   *     or all their fronts are empty
   */
  public static Figure hypervolume(Result... results) {
    List<Evaluation> fronts =
        requireSameObjectives(List.of(results)).stream().flatMap(r -> r.front().stream()).toList();
    if (fronts.isEmpty()) {
      throw new IllegalArgumentException("There is no hypervolume: " + results[0].stopMessage());
    }
    double[] reference = new double[results[0].problem().objectiveCount()];
    for (Attribute objective : Attribute.objectives(results[0].problem())) {
      // A front without extent gets a margin of a tenth of its value.
      Output output = objective.declaration();
      Range span = Range.of(fronts, e -> output.cost(objective.of(e)));
      double size = span.high() == 0 ? 1 : Math.abs(span.high());
      Range around = span.low() < span.high() ? span.widened(0.1) : span.padded(0.1 * size);
      reference[objective.index()] =
          output.hasTarget() ? output.target() + around.high() : output.cost(around.high());
    }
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
      List<double[]> curve = Convergence.curve(result, n -> result.hypervolumeAfter(n, reference));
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

  private static List<Attribute> named(Result result, String... names) {
    return Attribute.named(result.problem(), names);
  }

  private static Design centre(Result result) {
    return result.nearestToFeasible().orElseGet(result::knee);
  }

  private static List<Attribute> freeVariables(Result result, int needed) {
    List<Attribute> free = Attribute.freeVariables(result.problem());
    if (free.size() < needed) {
      throw new IllegalArgumentException(
          "This picture needs %s that can change, but the problem has %s"
              .formatted(Text.count(needed, "variable"), free.size()));
    }
    return free;
  }

  private static List<Result> requireSameObjectives(List<Result> results) {
    if (results.isEmpty()) {
      throw new IllegalArgumentException("A hypervolume plot needs at least one result");
    }
    List<List<String>> kinds =
        results.stream()
            .map(result -> Attribute.objectives(result.problem()))
            .map(objectives -> objectives.stream().map(Attribute::axisTitle).toList())
            .distinct()
            .toList();
    if (kinds.size() > 1) {
      throw new IllegalArgumentException(
          "Hypervolumes of %s and of %s cannot be compared".formatted(kinds.get(0), kinds.get(1)));
    }
    return results;
  }
}
