package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.optimizers.Optimizers;
import tpb.space.internal.SearchSpace;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;

/** The front among the other evaluations, and the same designs in the space of the variables. */
public final class FrontPlot {
  private static final int MAX_PAIRED_OBJECTIVES = 8;
  private static final int MAX_PAIRED_VARIABLES = 5;
  private static final int CURVE_STEPS = 100;
  private static final int SURFACE_POINTS = 300;

  private static final Style CHEAP = Style.points(Palette.faint(Palette.ORANGE, 0.7), Symbol.WEDGE);
  private static final Style RISKY = Style.points(Palette.FAILING, Symbol.DISC);
  private static final Style INFEASIBLE =
      Style.points(Palette.faint(Palette.PURPLE, 0.6), Symbol.SMALL_RING);

  private FrontPlot() {}

  /** Returns the front: against the order of evaluation, in a plane, or as a matrix of pairs. */
  public static Sheet of(ResultView view) {
    int count = view.objectives().size();
    Sheet sheet =
        count <= 2
            ? new Sheet(first(view, title(view)))
            : pairs(view, view.objectives().stream().limit(MAX_PAIRED_OBJECTIVES).toList(), false);
    Optional<Evaluation> nearest = view.result().nearestToFeasible();
    if (nearest.isPresent()) {
      String violations = String.join("; ", nearest.get().violations());
      sheet.say("In the design that is nearest to feasible, " + violations + ".");
    } else {
      String binding = String.join(", ", view.binding());
      sheet.sayIf(!binding.isEmpty(), "Binding along the front: " + binding + ".");
      view.result().warnings().forEach(sheet::say);
    }
    boolean cut = count > 2 && view.focus().size() < view.front().size();
    return sheet
        .sayIf(cut, "The axes cover the part of the front within the limits.")
        .sayLeftOut(MAX_PAIRED_OBJECTIVES, count, "objectives");
  }

  /** Returns the designs in each pair of variables, or one variable against each objective. */
  public static Sheet searchSpace(ResultView view) {
    List<Attribute> free = view.variables();
    List<Attribute> all = free.isEmpty() ? view.all().subList(0, view.problem().dimension()) : free;
    if (all.size() > 1) {
      return pairs(view, all.stream().limit(MAX_PAIRED_VARIABLES).toList(), true)
          .sayLeftOut(MAX_PAIRED_VARIABLES, all.size(), "variables");
    }
    List<Panel> panels =
        view.objectives().stream().map(y -> panel(view, "", all.get(0), y, List.of())).toList();
    return Sheet.wrapped(panels, 3, 260).heading(title(view));
  }

  /**
   * Returns two attributes against each other, or more of them as the lower triangle of a matrix.
   *
   * @param withBezier whether to draw the model's Bezier simplex, if all of them are variables
   */
  public static Sheet pairs(ResultView view, List<Attribute> shown, boolean withBezier) {
    List<double[]> bezier =
        withBezier && shown.stream().noneMatch(Attribute::isOutput) ? bezier(view) : List.of();
    if (shown.size() == 2) {
      return new Sheet(panel(view, title(view), shown.get(0), shown.get(1), bezier));
    }
    List<List<Panel>> rows = new ArrayList<>();
    for (Attribute y : shown.subList(1, shown.size())) {
      rows.add(
          shown.stream().limit(rows.size() + 1).map(x -> panel(view, "", x, y, bezier)).toList());
    }
    return Sheet.table(rows, Math.min(280, 740 / rows.size())).heading(title(view));
  }

  /** Returns the panel of the first two objectives, or of the only one against the evaluations. */
  public static Panel first(ResultView view, String title) {
    List<Attribute> objectives = view.objectives();
    return objectives.size() > 1
        ? panel(view, title, objectives.get(0), objectives.get(1), List.of())
        : panel(view, title, Attribute.NUMBER, objectives.get(0), List.of());
  }

  private static String title(ResultView view) {
    String run = Optimizers.label(view.result().optimizer()) + " on " + view.problem().name();
    if (view.result().nearestToFeasible().isPresent()) {
      return run + ": no feasible design";
    }
    return view.front().isEmpty() ? run + ": no successful evaluation" : run;
  }

  /** Samples the model's Bezier simplex where that means something: in a plain box. */
  private static List<double[]> bezier(ResultView view) {
    SearchSpace space = view.problem().definition().space();
    int objectives = view.problem().objectiveCount();
    boolean plain = space.isPlainBox() && view.problem().constraints().isEmpty();
    if (!plain || objectives < 2 || view.front().size() < objectives) {
      return List.of();
    }
    BezierSimplex simplex = view.result().model().simplex();
    List<double[]> weights =
        simplex.vertexCount() == 2
            ? Simplex.lattice(2, CURVE_STEPS)
            : Simplex.spreadBetweenVertices(simplex.vertexCount(), SURFACE_POINTS);
    return weights.stream().map(simplex::at).map(space.designBounds()::clip).toList();
  }

  private static Panel panel(
      ResultView view, String title, Attribute x, Attribute y, List<double[]> bezier) {
    Range xRange = view.nearRange(x);
    Range yRange = view.nearRange(y);
    Panel panel = new Panel(title, x.axis(x.axisTitle(), xRange), y.axis(y.axisTitle(), yRange));
    panel.limits(x.declaration(), y.declaration());
    UnaryOperator<double[]> place = design -> new double[] {design[x.index()], design[y.index()]};
    Stream<double[]> failing =
        bezier.stream().filter(d -> view.result().outputModels().probablyFails(d));
    panel.add("would probably fail", failing.map(place).toList(), RISKY);
    List<double[]> modelled = bezier.stream().map(place).toList();
    if (view.problem().objectiveCount() == 2) {
      panel.add("Bezier curve", modelled, Style.line(Palette.ORANGE, 2));
    } else {
      panel.add("Bezier simplex", modelled, Style.points(Palette.ORANGE, Symbol.DOT));
    }
    List<double[]> intervals = new ArrayList<>();
    for (Evaluation e : view.front()) {
      if (x.declaration().noisy()) {
        intervals.addAll(Panel.segment(e.low(x.name()), y.of(e), e.high(x.name()), y.of(e)));
      }
      if (y.declaration().noisy()) {
        intervals.addAll(Panel.segment(x.of(e), e.low(y.name()), x.of(e), e.high(y.name())));
      }
    }
    Set<Evaluation> best = view.noisy() ? Set.of() : Set.copyOf(view.front());
    // A noisy measurement may exceed a limit although its design is on the front by estimate.
    Set<PointKey> onFront =
        view.front().stream().map(e -> new PointKey(e.x())).collect(Collectors.toSet());
    Predicate<Evaluation> feasible =
        e -> e.feasible() || (e.succeeded() && onFront.contains(new PointKey(e.x())));
    List<Evaluation> others = view.where(e -> feasible.test(e) && !best.contains(e));
    List<Evaluation> infeasible =
        view.where(e -> e.succeeded() && view.isTruth(e) && !feasible.test(e));
    long hidden =
        Stream.of(view.front(), others, infeasible)
            .flatMap(List::stream)
            .filter(e -> x.isIn(e) && y.isIn(e))
            .filter(e -> !xRange.holds(x.of(e)) || !yRange.holds(y.of(e)))
            .count();
    // A panel of a matrix has no title, and no room for a note.
    if (hidden > 0 && !title.isEmpty()) {
      panel.subtitle(Text.count(hidden, "point") + " beyond the axes");
    }
    boolean inOrder = x.equals(Attribute.NUMBER);
    String rest = view.noisy() ? "measured" : inOrder ? "evaluated" : "dominated";
    String front = (inOrder ? "best" : "front") + (view.noisy() ? ", estimated" : "");
    List<Evaluation> partial = view.where(Evaluation::partial);
    return panel
        .add("cheap level", x.against(y, view.where(e -> e.succeeded() && !view.isTruth(e))), CHEAP)
        .add("partial", x.against(y, partial), Style.points(Palette.GREY, Symbol.RING))
        .add("infeasible", x.against(y, infeasible), INFEASIBLE)
        .add(rest, x.against(y, others), Style.points(Palette.GREY, Symbol.DOT))
        .add("failed", x.against(y, view.result().failures()), Style.FAILED)
        .add("95% interval", intervals, Style.INTERVAL)
        .add(front, x.against(y, view.front()), Style.FRONT);
  }
}
