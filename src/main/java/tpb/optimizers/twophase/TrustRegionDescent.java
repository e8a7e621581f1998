package tpb.optimizers.twophase;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Evaluator;
import tpb.model.internal.LocalSearch;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;

/**
 * The scalar optimizer of TPB's constrained form: a trust-region method on the models of the
 * outputs. Unlike BOBYQA it needs no new points to begin, because those models serve every scalar
 * problem. Lengths are in the cube of width 2.
 */
final class TrustRegionDescent {
  /** A descent ends when its step is shorter than this. */
  private static final double LEAST_STEP = 4e-3;

  /** The same while the design is infeasible, when a short step may be all that is missing. */
  private static final double LEAST_RESTORING_STEP = 4e-5;

  /** A step may cross half of each range, and one that does not improve shrinks the region. */
  private static final double GREATEST_RADIUS = 1;

  private static final double SHRINKING = 0.6;

  /** A step stays this many standard deviations inside each predicted limit. */
  private static final double MARGIN = 0.5;

  private final Evaluator evaluator;
  private final TrainingTable table;
  private final SearchModels models;
  private final double firstRadius;
  private boolean withObjectiveLimits;

  TrustRegionDescent(Evaluator evaluator, double firstRadius) {
    this.evaluator = evaluator;
    this.firstRadius = firstRadius;
    table = evaluator.table();
    models = new SearchModels(table, UnaryOperator.identity(), 0);
  }

  /** Sets whether the limits of the objectives count as constraints. */
  void countObjectiveLimits(boolean count) {
    withObjectiveLimits = count;
  }

  /** Returns the problem of minimising g on the models of all evaluations so far. */
  ModelProblem problem(ToDoubleFunction<double[]> g) {
    return new ModelProblem(models, evaluator.table(), g, withObjectiveLimits);
  }

  /** Returns whether a row meets every limit that counts. */
  boolean isOfInterest(int row) {
    return table.meetsConstraints(row)
        && IntStream.range(0, withObjectiveLimits ? table.objectiveCount() : 0)
            .allMatch(m -> table.outputs().get(m).margin(table.value(row, m)) <= 0);
  }

  /** Returns whether a point differs from all evaluated ones by more than rounding errors. */
  boolean isNew(double[] point) {
    return table
        .rows(row -> MathArrays.distanceInf(table.point(row), point) < LEAST_RESTORING_STEP / 100)
        .isEmpty();
  }

  /** Reduces the violation until the design is of interest, or it can get no further. */
  void reach(int startRow, int allowance) {
    descend(costs -> 0, startRow, allowance, true);
  }

  /** Minimises g among the designs of interest. */
  void minimize(ToDoubleFunction<double[]> g, int startRow, int allowance) {
    descend(g, startRow, allowance, false);
  }

  private void descend(
      ToDoubleFunction<double[]> g, int startRow, int allowance, boolean untilWithin) {
    evaluator.beginPhase("first");
    int best = startRow;
    double radius = firstRadius;
    for (int paid = 0; paid < allowance && evaluator.remaining() > 0; paid++) {
      boolean within = isOfInterest(best);
      if (within && untilWithin) {
        return;
      }
      ModelProblem problem = problem(g);
      double[] from = table.point(best);
      // The model is solved twice, since the margins depend on where the solution lies.
      double[] solution = problem.solve(problem.search(from, 0, radius), from);
      LocalSearch cautious = problem.search(solution, MARGIN, radius);
      double[] trial =
          problem.newDesignNear(problem.solve(cautious, from), cautious, this::isNew).orElse(from);
      double length = MathArrays.distanceInf(trial, from);
      if (length < (within ? LEAST_STEP : LEAST_RESTORING_STEP)) {
        return;
      }
      boolean succeeded = evaluator.evaluate(table.space().toBox(trial)).succeeded();
      int row = evaluator.table().size() - 1;
      if (succeeded && problem.meritOf(row).compareTo(problem.meritOf(best)) < 0) {
        best = row;
        radius = Math.min(GREATEST_RADIUS, Math.max(radius, 2 * length));
      } else {
        radius = SHRINKING * Math.min(radius, 2 * length);
      }
    }
  }
}
