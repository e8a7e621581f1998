package tpb.optimizers.twophase;

import java.util.Comparator;
import java.util.Optional;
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

  /** A descent that has ended goes on elsewhere at most so often, each time the best of so many. */
  private static final int JUMPS = 2;

  private static final int JUMP_STARTS = 8;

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

  /** Returns whether a point differs from all evaluated ones by so much in some coordinate. */
  boolean isApart(double[] point, double distance) {
    return table.rows(row -> MathArrays.distanceInf(table.point(row), point) < distance).isEmpty();
  }

  /** Reduces the violation until the design is of interest, or it can get no further. */
  void reach(int startRow, int allowance) {
    descend(costs -> 0, startRow, allowance, true);
  }

  /** Minimises g among the designs of interest. */
  void minimize(ToDoubleFunction<double[]> g, int startRow, int allowance) {
    descend(g, startRow, allowance, false);
  }

  /** The models cover the whole space, so descents on them can find a better local optimum. */
  private Optional<double[]> betterElsewhere(ModelProblem problem, int best) {
    return table.space().random(JUMP_STARTS, evaluator.random()).stream()
        .map(start -> problem.solve(problem.search(start, 0, 2), start))
        .map(
            end -> table.space().snap(problem.solve(problem.search(end, MARGIN, firstRadius), end)))
        .filter(end -> isApart(end, 10 * LEAST_STEP))
        .min(Comparator.comparing(problem::meritAt))
        .filter(end -> problem.meritAt(end).compareTo(problem.meritOf(best)) < 0);
  }

  private void descend(
      ToDoubleFunction<double[]> g, int startRow, int allowance, boolean untilWithin) {
    evaluator.beginPhase("first");
    int best = startRow;
    double radius = firstRadius;
    int jumps = 0;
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
          problem
              .newDesignNear(
                  problem.solve(cautious, from),
                  cautious,
                  point -> isApart(point, LEAST_RESTORING_STEP / 100))
              .orElse(from);
      double length = MathArrays.distanceInf(trial, from);
      if (length < (within ? LEAST_STEP : LEAST_RESTORING_STEP)) {
        Optional<double[]> elsewhere =
            within && jumps++ < JUMPS ? betterElsewhere(problem, best) : Optional.empty();
        if (elsewhere.isEmpty()) {
          return;
        }
        trial = elsewhere.get();
        length = MathArrays.distanceInf(trial, from);
        radius = firstRadius;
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
