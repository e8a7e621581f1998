package tpb.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tpb.bezier.Simplex;
import tpb.core.Box;
import tpb.core.Design;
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

  private static final Box DOMAIN = Box.around(List.of(new double[] {-5, -5}, new double[] {5, 5}));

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
    List<double[]> shown = new ArrayList<>(List.of(known.ideal(), known.nadir()));
    run.model().solutions().forEach(solution -> shown.add(solution.values()));
    inPhase(run, "second").forEach(point -> shown.add(point.values()));
    Plot[] plots = {empty(run, "x", DOMAIN), empty(run, "f", Box.around(shown))};
    Problem problem = run.problem();
    List<Evaluation> paretoSet = gridParetoSet(known).stream().map(problem::evaluate).toList();
    List<Evaluation> curve =
        Simplex.lattice(2, CURVE_STEPS).stream()
            .map(t -> problem.evaluate(DOMAIN.clip(run.model().simplex().at(t))))
            .toList();
    for (int i = 0; i < plots.length; i++) {
      String space = i == 0 ? "x" : "f";
      plots[i]
          .note(note)
          .points("Pareto set and front", points(paretoSet, space), Ink.PALE, Mark.DISC);
      plots[i].line("Bézier curve", points(curve, space), Ink.GREEN);
      withPhases(plots[i], run, space)
          .points("B*", points(run.model().solutions(), space), Ink.BLUE, Mark.DISC);
    }
    return Figure.sideBySide(plots);
  }

  /**
   * Returns a column for each run: above its designs, and below their values up to the nadir point.
   * Each phase of TPB and of tpb-gp has a marker of its own.
   *
   * @throws IllegalArgumentException unless the problem has two variables
   */
  public static Figure phases(BbobBiobj known, Result... runs) {
    Box front = Box.around(List.of(known.ideal(), known.nadir()));
    List<Figure> panels = new ArrayList<>();
    Stream.of(runs)
        .forEach(run -> panels.add(withPhases(empty(run, "x", DOMAIN), run, "x").figure()));
    Stream.of(runs)
        .forEach(run -> panels.add(withPhases(empty(run, "f", front), run, "f").figure()));
    return Figure.grid(runs.length, panels);
  }

  /** A space is named by the letter of its two coordinates, "x" or "f". */
  private static Plot empty(Result run, String space, Box view) {
    if (run.problem().dimension() != 2) {
      throw new IllegalArgumentException(
          "This picture needs two variables, not " + run.problem().dimension());
    }
    String title = space.equals("x") ? "Search space: " : "Objective space: ";
    return Plot.of(title + run.optimizer() + ", budget " + run.budget(), space + 1, space + 2)
        .xRange(view.lower()[0], view.upper()[0])
        .yRange(view.lower()[1], view.upper()[1]);
  }

  private static Plot withPhases(Plot plot, Result run, String space) {
    PHASES.forEach(p -> plot.points(p.label, points(inPhase(run, p.name), space), p.ink, p.mark));
    return plot;
  }

  private static List<double[]> points(List<? extends Design> designs, String space) {
    return Plots.points(designs, space + 1, space + 2);
  }

  private static List<Evaluation> inPhase(Result run, String phase) {
    return run.evaluations().stream().filter(e -> e.phase().equals(phase)).toList();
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
