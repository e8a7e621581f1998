package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.common.internal.Text;
import tpb.core.Constraint;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;
import tpb.view.internal.insight.Outcomes;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Quantity.Role;
import tpb.view.internal.insight.Range;

/** The front among the other evaluations, and the same designs in the space of the variables. */
public final class FrontPlot {
  private static final int MAX_PAIRED_OBJECTIVES = 8;
  private static final int MAX_PAIRED_VARIABLES = 5;
  private static final int CURVE_STEPS = 100;
  private static final int SURFACE_POINTS = 300;

  private FrontPlot() {}

  /** Returns the front: against the order of evaluation, in a plane, or as a matrix of pairs. */
  public static Sheet of(Result result) {
    Outcomes outcomes = Outcomes.of(result);
    List<Quantity> objectives = Quantity.objectives(result.problem());
    if (objectives.size() <= 2) {
      return single(first(Parts.title(result), outcomes)).withCaption(caption(result));
    }
    List<Quantity> shown = objectives.stream().limit(MAX_PAIRED_OBJECTIVES).toList();
    return matrix(shown, (x, y) -> panel("", outcomes, x, y, List.of()))
        .withHeading(Parts.title(result))
        .withCaption(
            Parts.sentences(
                caption(result),
                outcomes.focus().size() < outcomes.front().size()
                    ? "The axes cover the part of the front within the limits."
                    : "",
                Parts.leftOut(shown.size(), objectives.size(), "objectives")));
  }

  /** Returns any two quantities against each other. */
  public static Sheet of(Result result, Quantity x, Quantity y) {
    return single(panel(Parts.title(result), Outcomes.of(result), x, y, List.of()));
  }

  /** Returns the designs in each pair of variables, or one variable against each objective. */
  public static Sheet searchSpace(Result result) {
    Outcomes outcomes = Outcomes.of(result);
    List<Quantity> free = Quantity.freeVariables(result.problem());
    List<Quantity> variables = free.isEmpty() ? Quantity.variables(result.problem()) : free;
    if (variables.size() == 1) {
      List<Panel> panels =
          Quantity.objectives(result.problem()).stream()
              .map(objective -> panel("", outcomes, variables.get(0), objective, List.of()))
              .toList();
      int columns = Parts.columns(panels.size(), 3);
      return Sheet.wrapped(panels, columns, Parts.width(columns), 260, Shared.X)
          .withHeading(Parts.title(result));
    }
    if (variables.size() == 2) {
      return searchSpace(result, variables.get(0), variables.get(1));
    }
    List<Quantity> shown = variables.stream().limit(MAX_PAIRED_VARIABLES).toList();
    List<double[]> curve = bezierPoints(result);
    return matrix(shown, (x, y) -> panel("", outcomes, x, y, curve))
        .withHeading(Parts.title(result))
        .withCaption(Parts.leftOut(shown.size(), variables.size(), "variables"));
  }

  /** Returns the designs in two variables. */
  public static Sheet searchSpace(Result result, Quantity x, Quantity y) {
    boolean variables = x.role() == Role.VARIABLE && y.role() == Role.VARIABLE;
    return single(
        panel(
            Parts.title(result),
            Outcomes.of(result),
            x,
            y,
            variables ? bezierPoints(result) : List.of()));
  }

  /** Returns the panel of the first two objectives, or of the only one against the evaluations. */
  public static Panel first(String title, Outcomes outcomes) {
    List<Quantity> objectives = Quantity.objectives(outcomes.problem());
    Quantity first = objectives.get(0);
    if (objectives.size() > 1) {
      return panel(title, outcomes, first, objectives.get(1), List.of());
    }
    Panel panel =
        new Panel(
            title, new Axis("evaluation").whole(), Parts.axis(first, outcomes.nearRange(first)));
    Parts.limits(panel, first, false);
    Function<List<Evaluation>, List<double[]>> points =
        designs -> designs.stream().map(e -> new double[] {e.number(), first.of(e)}).toList();
    return panel
        .add("infeasible", points.apply(outcomes.infeasible()), Parts.INFEASIBLE)
        .add(
            outcomes.noisy() ? "measured" : "evaluated",
            points.apply(outcomes.others()),
            Parts.OTHER)
        .addSegments(
            "95% interval",
            outcomes.front().stream()
                .filter(e -> first.noisy())
                .map(
                    e ->
                        new double[] {
                          e.number(), e.low(first.name()), e.number(), e.high(first.name())
                        })
                .toList(),
            Parts.INTERVAL)
        .add(
            outcomes.noisy() ? "best, estimated" : "best",
            points.apply(outcomes.front()),
            Parts.FRONT);
  }

  /** Names binding constraints and wild values, or what the design nearest to feasible violates. */
  static String caption(Result result) {
    Optional<Evaluation> nearest = result.nearestToFeasible();
    if (nearest.isPresent()) {
      return "In the design that is nearest to feasible, "
          + String.join("; ", nearest.get().violations())
          + ".";
    }
    List<String> binding = result.bindingConstraints().stream().map(Constraint::name).toList();
    return Parts.sentences(
        binding.isEmpty() ? "" : "Binding along the front: " + String.join(", ", binding) + ".",
        String.join(" ", result.warnings()));
  }

  /** Returns designs on the model's Bezier simplex, where that means something: in a plain box. */
  private static List<double[]> bezierPoints(Result result) {
    Problem problem = result.problem();
    boolean plain = problem.definition().space().isPlainBox() && problem.constraints().isEmpty();
    if (!plain
        || problem.objectiveCount() < 2
        || result.front().size() < problem.objectiveCount()) {
      return List.of();
    }
    BezierSimplex simplex = result.model().simplex();
    int vertices = simplex.vertexCount();
    List<double[]> weights =
        vertices == 2
            ? Simplex.lattice(2, CURVE_STEPS)
            : Simplex.spreadBetweenVertices(vertices, SURFACE_POINTS);
    return weights.stream()
        .map(simplex::at)
        .map(problem.definition().space().designBounds()::clip)
        .toList();
  }

  private static Panel panel(
      String title, Outcomes outcomes, Quantity x, Quantity y, List<double[]> bezier) {
    Range xRange = outcomes.nearRange(x);
    Range yRange = outcomes.nearRange(y);
    Panel panel = new Panel(title, Parts.axis(x, xRange), Parts.axis(y, yRange));
    Parts.limits(panel, x, true);
    Parts.limits(panel, y, false);
    List<double[]> modelled =
        bezier.stream().map(point -> new double[] {point[x.index()], point[y.index()]}).toList();
    if (outcomes.problem().objectiveCount() == 2) {
      panel.add("Bezier curve", modelled, Style.line(Palette.ORANGE, 2));
    } else {
      panel.add("Bezier simplex", modelled, Style.points(Palette.ORANGE, Symbol.DOT));
    }
    List<double[]> intervals = new ArrayList<>();
    for (Evaluation e : outcomes.front()) {
      if (x.noisy()) {
        intervals.add(new double[] {e.low(x.name()), y.of(e), e.high(x.name()), y.of(e)});
      }
      if (y.noisy()) {
        intervals.add(new double[] {x.of(e), e.low(y.name()), x.of(e), e.high(y.name())});
      }
    }
    long hidden =
        Stream.of(outcomes.front(), outcomes.others(), outcomes.infeasible())
            .flatMap(List::stream)
            .filter(e -> !xRange.holds(x.of(e)) || !yRange.holds(y.of(e)))
            .count();
    // A panel of a matrix has no title, and no room for a note.
    if (hidden > 0 && !title.isEmpty()) {
      panel.subtitle(Text.count(hidden, "point") + " beyond the axes");
    }
    return panel
        .add("infeasible", Parts.points(outcomes.infeasible(), x, y), Parts.INFEASIBLE)
        .add(
            outcomes.noisy() ? "measured" : "dominated",
            Parts.points(outcomes.others(), x, y),
            Parts.OTHER)
        .add("failed", Parts.points(outcomes.failed(), x, y), Parts.FAILED)
        .addSegments("95% interval", intervals, Parts.INTERVAL)
        .add(
            outcomes.noisy() ? "front, estimated" : "front",
            Parts.points(outcomes.front(), x, y),
            Parts.FRONT);
  }

  private static Sheet single(Panel panel) {
    return Sheet.grid(1, List.of(panel.chart()));
  }

  /** Lays out a panel for each pair, as the lower triangle of a matrix. */
  private static Sheet matrix(
      List<Quantity> quantities, BiFunction<Quantity, Quantity, Panel> pair) {
    int columns = quantities.size() - 1;
    List<List<Panel>> rows = new ArrayList<>();
    for (int row = 1; row <= columns; row++) {
      Quantity y = quantities.get(row);
      rows.add(
          quantities.subList(0, row).stream()
              .map(x -> columns > 2 ? pair.apply(x, y).small() : pair.apply(x, y))
              .toList());
    }
    return Sheet.table(
        rows, columns == 2 ? 720 : Sheet.PAGE_WIDTH, Math.min(230, 740 / columns), Shared.BOTH);
  }
}
