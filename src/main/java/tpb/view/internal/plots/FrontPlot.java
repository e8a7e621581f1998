package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.common.internal.Text;
import tpb.core.Constraint;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.space.internal.SearchSpace;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;
import tpb.view.internal.plots.Attribute.Role;

/** The front among the other evaluations, and the same designs in the space of the variables. */
public final class FrontPlot {
  private static final int MAX_PAIRED_OBJECTIVES = 8;
  private static final int MAX_PAIRED_VARIABLES = 5;
  private static final int CURVE_STEPS = 100;
  private static final int SURFACE_POINTS = 300;

  private static final BezierSample NO_BEZIER = new BezierSample(List.of(), List.of());

  /** Designs on the model's Bezier simplex, and those of them that would probably fail. */
  private record BezierSample(List<double[]> designs, List<double[]> failing) {}

  private FrontPlot() {}

  /** Returns the front: against the order of evaluation, in a plane, or as a matrix of pairs. */
  public static Sheet of(Result result) {
    Outcomes outcomes = Outcomes.of(result);
    List<Attribute> objectives = Attribute.objectives(result.problem());
    if (objectives.size() <= 2) {
      return captioned(new Sheet(first(title(result), outcomes)), result);
    }
    boolean cut = outcomes.focus().size() < outcomes.front().size();
    List<Attribute> shown = objectives.stream().limit(MAX_PAIRED_OBJECTIVES).toList();
    return captioned(pairs(result, shown, false), result)
        .sayIf(cut, "The axes cover the part of the front within the limits.")
        .sayLeftOut(MAX_PAIRED_OBJECTIVES, objectives.size(), "objectives");
  }

  /** Returns the designs in each pair of variables, or one variable against each objective. */
  public static Sheet searchSpace(Result result) {
    Problem problem = result.problem();
    List<Attribute> free = Attribute.freeVariables(problem);
    List<Attribute> variables =
        free.isEmpty() ? Attribute.all(problem).subList(0, problem.dimension()) : free;
    if (variables.size() > 1) {
      return pairs(result, variables.stream().limit(MAX_PAIRED_VARIABLES).toList(), true)
          .sayLeftOut(MAX_PAIRED_VARIABLES, variables.size(), "variables");
    }
    Outcomes outcomes = Outcomes.of(result);
    List<Panel> panels =
        Attribute.objectives(problem).stream()
            .map(objective -> panel("", outcomes, variables.get(0), objective, NO_BEZIER))
            .toList();
    return Sheet.wrapped(panels, 3, 260).heading(title(result));
  }

  /**
   * Returns two attributes against each other, or more of them as the lower triangle of a matrix.
   *
   * @param withBezier whether to draw the model's Bezier simplex, if all of them are variables
   */
  public static Sheet pairs(Result result, List<Attribute> shown, boolean withBezier) {
    Outcomes outcomes = Outcomes.of(result);
    boolean variables = shown.stream().allMatch(one -> one.role() == Role.VARIABLE);
    BezierSample bezier = withBezier && variables ? sampleBezier(result) : NO_BEZIER;
    int columns = shown.size() - 1;
    if (columns == 1) {
      return new Sheet(panel(title(result), outcomes, shown.get(0), shown.get(1), bezier));
    }
    List<List<Panel>> rows = new ArrayList<>();
    for (int row = 1; row <= columns; row++) {
      Attribute y = shown.get(row);
      rows.add(shown.subList(0, row).stream().map(x -> panel("", outcomes, x, y, bezier)).toList());
    }
    return Sheet.table(rows, Math.min(280, 740 / columns)).heading(title(result));
  }

  /** Returns the panel of the first two objectives, or of the only one against the evaluations. */
  public static Panel first(String title, Outcomes outcomes) {
    List<Attribute> objectives = Attribute.objectives(outcomes.problem());
    return objectives.size() > 1
        ? panel(title, outcomes, objectives.get(0), objectives.get(1), NO_BEZIER)
        : panel(title, outcomes, Attribute.NUMBER, objectives.get(0), NO_BEZIER);
  }

  private static String title(Result result) {
    String run = Optimizers.label(result.optimizer()) + " on " + result.problem().name();
    String lack =
        result.nearestToFeasible().isPresent()
            ? ": no feasible design"
            : ": no successful evaluation";
    return result.front().isEmpty() ? run + lack : run;
  }

  /** Names binding constraints and wild values, or what the design nearest to feasible violates. */
  private static Sheet captioned(Sheet sheet, Result result) {
    if (result.nearestToFeasible().isPresent()) {
      String violations = String.join("; ", result.nearestToFeasible().get().violations());
      return sheet.say("In the design that is nearest to feasible, " + violations + ".");
    }
    List<String> binding = result.bindingConstraints().stream().map(Constraint::name).toList();
    sheet.sayIf(!binding.isEmpty(), "Binding along the front: " + String.join(", ", binding) + ".");
    return sheet.say(String.join(" ", result.warnings()));
  }

  /** Samples the model's Bezier simplex where that means something: in a plain box. */
  private static BezierSample sampleBezier(Result result) {
    SearchSpace space = result.problem().definition().space();
    int objectives = result.problem().objectiveCount();
    boolean plain = space.isPlainBox() && result.problem().constraints().isEmpty();
    if (!plain || objectives < 2 || result.front().size() < objectives) {
      return NO_BEZIER;
    }
    BezierSimplex simplex = result.model().simplex();
    List<double[]> weights =
        simplex.vertexCount() == 2
            ? Simplex.lattice(2, CURVE_STEPS)
            : Simplex.spreadBetweenVertices(simplex.vertexCount(), SURFACE_POINTS);
    List<double[]> all = weights.stream().map(simplex::at).map(space.designBounds()::clip).toList();
    return new BezierSample(
        all, all.stream().filter(result.outputModels()::probablyFails).toList());
  }

  private static Panel panel(
      String title, Outcomes outcomes, Attribute x, Attribute y, BezierSample bezier) {
    Range xRange = outcomes.nearRange(x);
    Range yRange = outcomes.nearRange(y);
    Panel panel = new Panel(title, x.axis(x.axisTitle(), xRange), y.axis(y.axisTitle(), yRange));
    panel.limits(x.limits(), y.limits());
    panel.targets(x.target(), y.target());
    UnaryOperator<double[]> place = design -> new double[] {design[x.index()], design[y.index()]};
    List<double[]> failing = bezier.failing.stream().map(place).toList();
    panel.add("would probably fail", failing, Style.points(Palette.FAILING, Symbol.DISC));
    List<double[]> modelled = bezier.designs.stream().map(place).toList();
    if (outcomes.problem().objectiveCount() == 2) {
      panel.add("Bezier curve", modelled, Style.line(Palette.ORANGE, 2));
    } else {
      panel.add("Bezier simplex", modelled, Style.points(Palette.ORANGE, Symbol.DOT));
    }
    List<List<double[]>> intervals = new ArrayList<>();
    for (Evaluation e : outcomes.front()) {
      if (x.declaration().noisy()) {
        intervals.add(Panel.segment(e.low(x.name()), y.of(e), e.high(x.name()), y.of(e)));
      }
      if (y.declaration().noisy()) {
        intervals.add(Panel.segment(x.of(e), e.low(y.name()), x.of(e), e.high(y.name())));
      }
    }
    long hidden =
        Stream.of(outcomes.front(), outcomes.others(), outcomes.infeasible())
            .flatMap(List::stream)
            .filter(e -> x.isIn(e) && y.isIn(e))
            .filter(e -> !xRange.holds(x.of(e)) || !yRange.holds(y.of(e)))
            .count();
    // A panel of a matrix has no title, and no room for a note.
    if (hidden > 0 && !title.isEmpty()) {
      panel.subtitle(Text.count(hidden, "point") + " beyond the axes");
    }
    boolean inOrder = x.role() == Role.NUMBER;
    String others = outcomes.noisy() ? "measured" : inOrder ? "evaluated" : "dominated";
    String best = (inOrder ? "best" : "front") + (outcomes.noisy() ? ", estimated" : "");
    return panel
        .add("cheap level", x.against(y, outcomes.cheap()), PointStyles.CHEAP)
        .add("partial", x.against(y, outcomes.partial()), PointStyles.PARTIAL)
        .add("infeasible", x.against(y, outcomes.infeasible()), PointStyles.INFEASIBLE)
        .add(others, x.against(y, outcomes.others()), PointStyles.OTHER)
        .add("failed", x.against(y, outcomes.failed()), PointStyles.FAILED)
        .addPieces("95% interval", intervals, PointStyles.INTERVAL)
        .add(best, x.against(y, outcomes.front()), PointStyles.FRONT);
  }
}
