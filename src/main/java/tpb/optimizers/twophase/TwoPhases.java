package tpb.optimizers.twophase;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;

/** One run of TPB, in the order of the paper's Section 4. */
final class TwoPhases {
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
    this.weights =
        weights(objectives, settings.weightCount == 0 ? objectives + 1 : settings.weightCount);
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

  /** W in the order solved: the last objective to the first, then by rising weight of the first. */
  private static List<double[]> weights(int objectives, int count) {
    List<double[]> weights = new ArrayList<>(Simplex.lattice(objectives, 1));
    Collections.reverse(weights);
    Simplex.spreadBetweenVertices(objectives, count - objectives).stream()
        .sorted(Arrays::compare)
        .forEach(weights::add);
    return weights;
  }

  /** Section 4.1, Algorithm 1: one scalar problem per weight, each from its best point so far. */
  private void firstPhase() {
    // In decimal, because in binary 0.7 * 90 falls short of 63.
    BigDecimal share =
        BigDecimal.valueOf(settings.firstPhaseRatio)
            .multiply(new BigDecimal(evaluator.remaining()));
    int allowance = share.intValue() / weights.size();

    solveFirst(allowance);
    for (int k = 1; k < weights.size(); k++) {
      solve(k, allowance);
    }
  }

  /** With nothing known, the first problem starts at the centre, or wherever a point succeeds. */
  private void solveFirst(int allowance) {
    int before = evaluator.remaining();
    if (!Exploration.anySuccess(evaluator)) {
      minimize(ScalarFunctions.objective(objectives - 1), box.centre(), allowance);
      if (Exploration.anySuccess(evaluator)) {
        return;
      }
      Exploration.untilSuccesses(evaluator, 1);
    }
    solve(0, allowance - (before - evaluator.remaining()));
  }

  private void solve(int k, int allowance) {
    if (Exploration.anySuccess(evaluator)) {
      ScalarFunctions g = scalarFunctions();
      boolean fromCentre = settings.extremesFromCentre && k < objectives;
      double[] start = fromCentre ? box.centre() : g.best(weights.get(k)).x();
      minimize(g.of(weights.get(k)), start, allowance);
    }
  }

  private void minimize(ToDoubleFunction<double[]> function, double[] start, int allowance) {
    int affordable = Math.min(allowance, evaluator.remaining());
    if (affordable > 0) {
      evaluator.beginPhase("first");
      new ScalarRun(
              evaluator, new Frame(box, start, settings.radiusFraction()), function, affordable)
          .solveWith(settings.scalarOptimizer);
    }
  }

  /** Section 4.2: fit a Bezier simplex to B*, and spend what is left on points of it. */
  private void secondPhase() {
    if (Exploration.untilSuccesses(evaluator, weights.size()) < weights.size()) {
      return;
    }
    List<Observation> best = scalarFunctions().distinctBest(weights);
    evaluator.proposeModel(best, weights, settings.degree);
    List<double[]> solutions = best.stream().map(solution -> box.toUnit(solution.x())).toList();
    BezierSimplex simplex = BezierSimplex.fit(weights, solutions, settings.degree);

    evaluator.beginPhase("second");
    List<double[]> parameters =
        settings.paidRepeats
            ? Simplex.spreadBetweenVertices(objectives, evaluator.remaining())
            : NewPoints.parameters(simplex, evaluator);
    List<double[]> points = parameters.stream().map(t -> box.fromUnit(simplex.at(t))).toList();
    evaluator.reportOnModel(evaluator.evaluateAll(points), parameters);
    Exploration.withTheRest(evaluator);
  }

  /** Section 6.3: what TPB2 does instead of the first phase. */
  private void latinHypercube() {
    evaluator.beginPhase("initial");
    int missing = Sampling.initialDesignSize(box.dimension()) - evaluator.history().size();
    int count = Math.max(0, Math.min(evaluator.remaining(), missing));
    evaluator.evaluateAll(
        Sampling.centredLatinHypercube(count, box.dimension(), evaluator.random()).stream()
            .map(box::fromUnit)
            .toList());
  }

  private ScalarFunctions scalarFunctions() {
    return new ScalarFunctions(
        evaluator.history(), settings.scalarization, settings.radiusFraction().isPresent());
  }
}
