package tpb.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.problems.BbobBiobj;

/**
 * Pictures of how a run spent its evaluations, on a problem of bbob-biobj with two variables. They
 * call the problem's functions for their reference points, which the optimizer never saw.
 *
 * <pre>{@code
 * var spheres = BbobBiobj.of(1, 2, 1);
 * PhasePlots.interpolation(spheres, Optimizers.tpbPaper().run(spheres.problem(), 40), "");
 * }</pre>
 */
public final class PhasePlots {
  private static final int GRID_STEPS = 1000;
  private static final int CURVE_STEPS = 400;

  private record Phase(String name, String label, Ink ink, Mark mark) {}

  private static final List<Phase> PHASES =
      List.of(
          new Phase("first", "first phase", Ink.GREY, Mark.DOT),
          new Phase("second", "second phase", Ink.VERMILION, Mark.RING),
          new Phase("initial", "first points", Ink.BLACK, Mark.CROSS),
          new Phase("extreme", "aimed at an end", Ink.ORANGE, Mark.SQUARE),
          new Phase("front", "aimed at a gap", Ink.BLUE, Mark.DISC),
          new Phase("escape", "aimed at another valley", Ink.GREEN, Mark.RING));

  private PhasePlots() {}

  /**
   * Returns a run of TPB in the search space and in the objective space: its two phases, the
   * solutions B* and the Bezier curve with its true values. Behind them lies the Pareto set of a
   * grid of 1001 by 1001 points.
   *
   * @param note a line for both panels, which may be empty
   * @throws IllegalArgumentException unless the problem has two variables
   */
  public static Figure interpolation(BbobBiobj known, Result run, String note) {
    Problem problem = planar(run);
    List<Evaluation> paretoSet = gridParetoSet(known).stream().map(problem::evaluate).toList();
    BezierSimplex simplex = run.model().simplex();
    Box box = Box.around(List.of(new double[] {-5, -5}, new double[] {5, 5}));
    List<Evaluation> curve =
        Simplex.lattice(2, CURVE_STEPS).stream()
            .map(t -> problem.evaluate(box.clip(simplex.at(t))))
            .toList();
    BiFunction<String, String, Plot> panel =
        (x, y) ->
            byPhase(
                    empty(run, x, y)
                        .note(note)
                        .points(
                            "Pareto set and front",
                            Plots.points(paretoSet, x, y),
                            Ink.PALE,
                            Mark.DISC)
                        .line("Bézier curve", Plots.points(curve, x, y), Ink.GREEN),
                    run,
                    x,
                    y)
                .points("B*", Plots.points(run.model().solutions(), x, y), Ink.BLUE, Mark.DISC);
    List<double[]> shown = new ArrayList<>(List.of(known.ideal(), known.nadir()));
    run.model().solutions().forEach(solution -> shown.add(solution.values()));
    inPhase(run, "second").forEach(point -> shown.add(point.values()));
    return Figure.sideBySide(
        within(box, panel.apply("x1", "x2")), within(Box.around(shown), panel.apply("f1", "f2")));
  }

  /**
   * Returns a column for each run: above its designs, and below their values up to the nadir point.
   * Each phase of TPB and of tpb-gp has a marker of its own.
   *
   * @throws IllegalArgumentException unless the problem has two variables
   */
  public static Figure phases(BbobBiobj known, Result... runs) {
    List<Figure> designs = new ArrayList<>();
    List<Figure> values = new ArrayList<>();
    Box front = Box.around(List.of(known.ideal(), known.nadir()));
    for (Result run : runs) {
      planar(run);
      designs.add(
          byPhase(empty(run, "x1", "x2"), run, "x1", "x2").xRange(-5, 5).yRange(-5, 5).figure());
      values.add(within(front, byPhase(empty(run, "f1", "f2"), run, "f1", "f2")).figure());
    }
    return Figure.grid(runs.length, Stream.concat(designs.stream(), values.stream()).toList());
  }

  private static Problem planar(Result run) {
    if (run.problem().dimension() != 2) {
      throw new IllegalArgumentException(
          "This picture needs two variables, not " + run.problem().dimension());
    }
    return run.problem();
  }

  private static Plot empty(Result run, String x, String y) {
    String space = x.equals("x1") ? "Search space" : "Objective space";
    return Plot.of("%s: %s, budget %s".formatted(space, run.optimizer(), run.budget()), x, y);
  }

  private static Plot byPhase(Plot plot, Result run, String x, String y) {
    Plot marked = plot;
    for (Phase phase : PHASES) {
      marked =
          marked.points(
              phase.label(),
              Plots.points(inPhase(run, phase.name()), x, y),
              phase.ink(),
              phase.mark());
    }
    return marked;
  }

  private static List<Evaluation> inPhase(Result run, String phase) {
    return run.evaluations().stream().filter(e -> e.phase().equals(phase)).toList();
  }

  private static Plot within(Box view, Plot plot) {
    return plot.xRange(view.lower()[0], view.upper()[0]).yRange(view.lower()[1], view.upper()[1]);
  }

  /** Sifts one column of the grid at a time, so that its million points are never held at once. */
  private static List<double[]> gridParetoSet(BbobBiobj known) {
    List<double[]> survivors = new ArrayList<>();
    for (int i = 0; i <= GRID_STEPS; i++) {
      List<double[]> column = new ArrayList<>();
      for (int j = 0; j <= GRID_STEPS; j++) {
        column.add(new double[] {-5 + 10.0 * i / GRID_STEPS, -5 + 10.0 * j / GRID_STEPS});
      }
      survivors.addAll(Dominance.nonDominated(column, known::values));
    }
    return Dominance.nonDominated(survivors, known::values);
  }
}
