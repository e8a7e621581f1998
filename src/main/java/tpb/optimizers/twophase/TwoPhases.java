package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;

/** One run of TPB, in the order of the paper's Section 4. */
final class TwoPhases {
  /**
   * Each range is divided into this many cells, and two points in one cell count as the same. The
   * fitted simplex passes through known points only up to rounding errors.
   */
  private static final double CELLS = 0x1p23;

  /** Spreading again rarely helps after so many tries, and the rest of the budget explores. */
  private static final int MAX_TRIES = 4;

  private final TpbSettings settings;
  private final Evaluator evaluator;
  private final Box box;
  private final int objectives;
  private final List<double[]> weights;

  TwoPhases(TpbSettings settings, Evaluator evaluator) {
    this.settings = settings;
    this.evaluator = evaluator;
    this.box = evaluator.box();
    this.objectives = evaluator.objectiveCount();
    this.weights = settings.weights(objectives);
  }

  void run() {
    if (settings.firstPhase) {
      firstPhase();
    } else {
      latinHypercube();
    }
    if (settings.secondPhase) {
      secondPhase();
    }
  }

  /** Section 4.1, Algorithm 1: one scalar problem per weight, each from its best point so far. */
  private void firstPhase() {
    int allowance = settings.allowance(evaluator.remaining(), objectives);
    solveFirst(allowance);
    for (int k = 1; k < weights.size(); k++) {
      solve(k, allowance);
    }
  }

  /**
   * Solves the first scalar problem. With no earlier data it starts at the centre. If the centre
   * fails, it starts at the first random point that succeeds.
   */
  private void solveFirst(int allowance) {
    int before = evaluator.remaining();
    if (!Exploration.anySuccess(evaluator)) {
      minimize(ScalarizingFunctions.objective(objectives - 1), box.centre(), allowance);
      if (Exploration.anySuccess(evaluator)) {
        return;
      }
      Exploration.untilSuccesses(evaluator, 1);
    }
    solve(0, allowance - (before - evaluator.remaining()));
  }

  private void solve(int k, int allowance) {
    if (Exploration.anySuccess(evaluator)) {
      ScalarizingFunctions g = scalarizingFunctions();
      boolean fromCentre = settings.extremesFromCentre && k < objectives;
      double[] start = fromCentre ? box.centre() : g.best(weights.get(k)).x();
      minimize(g.of(weights.get(k)), start, allowance);
    }
  }

  private void minimize(ToDoubleFunction<double[]> function, double[] start, int allowance) {
    int affordable = Math.min(allowance, evaluator.remaining());
    if (affordable > 0) {
      evaluator.beginPhase("first");
      new ScalarSubproblem(evaluator, settings, function, start, affordable)
          .solveWith(settings.scalarOptimizer);
    }
  }

  /**
   * Section 4.2: fits a Bezier simplex to B*, the best point for each weight vector, and spends the
   * rest of the budget on points of that simplex.
   */
  private void secondPhase() {
    if (Exploration.untilSuccesses(evaluator, weights.size()) < weights.size()) {
      return;
    }
    List<Observation> best = scalarizingFunctions().distinctBest(weights);
    evaluator.proposeModel(best, weights, settings.degree);
    List<double[]> solutions = best.stream().map(solution -> box.toUnit(solution.x())).toList();
    BezierSimplex simplex = BezierSimplex.fit(weights, solutions, settings.degree);

    evaluator.beginPhase("second");
    List<double[]> parameters =
        settings.paidRepeats
            ? Simplex.spreadBetweenVertices(objectives, evaluator.remaining())
            : newParameters(simplex);
    List<double[]> points = parameters.stream().map(t -> box.fromUnit(simplex.at(t))).toList();
    evaluator.reportOnModel(evaluator.evaluateAll(points), parameters);
    Exploration.spendRemainingBudget(evaluator);
  }

  /**
   * Returns one parameter of the simplex for each remaining evaluation, such that none falls on a
   * known point; or fewer if the simplex holds too few new points.
   */
  private List<double[]> newParameters(BezierSimplex unitSimplex) {
    int wanted = evaluator.remaining();
    List<double[]> fresh = List.of();
    int count = 0;
    for (int tries = 0; tries < MAX_TRIES && fresh.size() < wanted; tries++) {
      count += wanted - fresh.size();
      Set<PointKey> taken = new HashSet<>();
      evaluator.history().forEach(observation -> taken.add(cell(observation.x())));
      fresh =
          Simplex.spreadBetweenVertices(objectives, count).stream()
              .filter(t -> taken.add(cell(box.fromUnit(unitSimplex.at(t)))))
              .limit(wanted)
              .toList();
    }
    return fresh;
  }

  private PointKey cell(double[] x) {
    return new PointKey(Arrays.stream(box.toUnit(x)).map(u -> Math.rint(u * CELLS)).toArray());
  }

  /** Section 6.3: what TPB2 does instead of the first phase. */
  private void latinHypercube() {
    evaluator.beginPhase("initial");
    int missing = Sampling.initialDesignSize(box.dimension()) - evaluator.history().size();
    int count = Math.max(0, Math.min(evaluator.remaining(), missing));
    List<double[]> design =
        Sampling.latinHypercube(count, box.dimension(), evaluator.random(), () -> 0.5);
    evaluator.evaluateAll(design.stream().map(box::fromUnit).toList());
  }

  private ScalarizingFunctions scalarizingFunctions() {
    return new ScalarizingFunctions(
        evaluator.history(), settings.scalarization, settings.isUnitFree());
  }
}
