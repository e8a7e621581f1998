package tpb.optimizers.twophase;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Evaluator;
import tpb.core.Observation;

/**
 * The scalar optimizer of TPB's constrained form: a trust-region method that fits a {@link
 * LocalModel} for each step. Unlike BOBYQA it needs no new points to begin, because the models of
 * the outputs serve every scalar problem.
 */
final class TrustRegionDescent {
  /** A descent ends when its step is shorter than this share of each range. */
  private static final double LEAST_STEP = 2e-3;

  /** The same while the design is infeasible, when a short step may be all that is missing. */
  private static final double LEAST_RESTORING_STEP = 2e-5;

  private static final double GREATEST_RADIUS = 0.5;
  private static final double SHRINKING = 0.6;

  /** A step stays this many standard errors inside each predicted limit. */
  private static final double MARGIN = 0.5;

  private final Evaluator evaluator;
  private final KnownDesigns known;
  private final double firstRadius;

  TrustRegionDescent(Evaluator evaluator, KnownDesigns known, double firstRadius) {
    this.evaluator = evaluator;
    this.known = known;
    this.firstRadius = firstRadius;
  }

  /** Reduces the violation until no output is above its ceiling, or it can get no further. */
  void reach(double[] ceilings, Sample start, int allowance) {
    descend(values -> 0, ceilings, start, allowance, true);
  }

  /** Minimises g among the designs that have no output above its ceiling. */
  void minimize(ToDoubleFunction<double[]> g, double[] ceilings, Sample start, int allowance) {
    descend(g, ceilings, start, allowance, false);
  }

  private void descend(
      ToDoubleFunction<double[]> g,
      double[] ceilings,
      Sample start,
      int allowance,
      boolean untilWithin) {
    evaluator.beginPhase("first");
    Sample best = start;
    double radius = firstRadius;
    for (int paid = 0; paid < allowance && evaluator.remaining() > 0; paid++) {
      boolean within = best.isWithin(ceilings);
      if (within && untilWithin) {
        return;
      }
      ModelProblem problem = known.problemAround(best.point(), g, ceilings);
      Optional<double[]> trial = step(problem, best.point(), radius);
      double length = MathArrays.distanceInf(trial.orElse(best.point()), best.point());
      if (length < (within ? LEAST_STEP : LEAST_RESTORING_STEP)) {
        return;
      }
      Observation answer = known.evaluate(List.of(trial.orElseThrow())).get(0);
      Sample next = answer.succeeded() ? Sample.of(answer, evaluator.box()) : best;
      if (problem.meritOf(next).compareTo(problem.meritOf(best)) < 0) {
        best = next;
        radius = Math.min(GREATEST_RADIUS, Math.max(radius, 2 * length));
      } else {
        radius = SHRINKING * Math.min(radius, 2 * length);
      }
    }
  }

  /** Solves the model twice, since the margins depend on where the solution lies. */
  private Optional<double[]> step(ModelProblem problem, double[] from, double radius) {
    Region region = known.regionAround(from, radius);
    double[] solution = problem.minimize(from, region);
    ModelProblem cautious = problem.withMargin(solution, MARGIN);
    return known.newDesignNear(cautious.minimize(solution, region), cautious, region);
  }
}
