package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * One step of sequential linear programming. Within a box, it minimises the largest of some linear
 * terms, and keeps further linear functions below 0 as far as it can.
 */
final class LinearStep {
  /** The cost of exceeding a limit, when each function changes by at most 1 across the box. */
  private static final double PENALTY = 100;

  /** A step aims this far inside each limit, because the true functions are curved. */
  private static final double MARGIN = 0.01;

  private static final double EPSILON = 1e-9;
  private static final int MOST_PIVOTS = 2000;

  private LinearStep() {}

  /**
   * Returns the step, which is 0 if the solver fails.
   *
   * @param values of the terms, and then of the limits
   * @param slopes one gradient per value
   * @param ruleCount how many of the last limits need no margin, as a repair will enforce them
   * @param lower the least step in each coordinate, 0 or less
   * @param upper the largest step in each coordinate, 0 or more
   */
  static double[] of(
      double[] values,
      double[][] slopes,
      int termCount,
      int ruleCount,
      double[] lower,
      double[] upper) {
    // The unknowns: the place in the box from 0 to 1, the largest term, and the largest excess.
    int n = lower.length;
    double[][] rows = new double[values.length][n + 2];
    double[] atLower = values.clone();
    double[] changes = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < n; j++) {
        rows[i][j] = slopes[i][j] * (upper[j] - lower[j]);
        atLower[i] += slopes[i][j] * lower[j];
        changes[i] += Math.abs(rows[i][j]);
      }
    }
    double termChange = Arrays.stream(changes, 0, termCount).max().orElseThrow();
    double floor = Arrays.stream(values, 0, termCount).max().orElseThrow() - termChange;
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double size = i < termCount ? termChange : changes[i];
      double margin = i < values.length - ruleCount ? MARGIN : 0;
      // A limit that cannot be reached in this step only asks to go toward it.
      double room =
          i < termCount ? (floor - atLower[i]) / size : Math.max(-1, -atLower[i] / size - margin);
      if (size > 0 && Double.isFinite(size) && room < 1) {
        double[] row = Arrays.stream(rows[i]).map(factor -> factor / size).toArray();
        row[i < termCount ? n : n + 1] = -1;
        constraints.add(new LinearConstraint(row, Relationship.LEQ, room));
      }
    }
    double[] step = new double[n];
    try {
      double[] place = solve(constraints, n);
      Arrays.setAll(step, j -> lower[j] + place[j] * (upper[j] - lower[j]));
      return step;
    } catch (MathIllegalStateException degenerate) {
      return step;
    }
  }

  private static double[] solve(List<LinearConstraint> constraints, int n) {
    for (int j = 0; j < n; j++) {
      double[] row = new double[n + 2];
      row[j] = 1;
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 1));
    }
    double[] costs = new double[n + 2];
    costs[n] = 1;
    costs[n + 1] = PENALTY;
    return new SimplexSolver(EPSILON)
        .optimize(
            new MaxIter(MOST_PIVOTS),
            new LinearObjectiveFunction(costs, 0),
            new LinearConstraintSet(constraints),
            new NonNegativeConstraint(true))
        .getPoint();
  }
}
