package tpb.optimizers.twophase;

import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import tpb.core.Box;

/** One of TPB's scalar problems, as a {@link ScalarOptimizer} sees it. */
public sealed interface ScalarProblem permits ScalarSubproblem {
  /**
   * Returns the value to minimise at the point of the box nearest to {@code x}. The value is always
   * finite, and is scaled to be of order 1. A failed evaluation gets a value worse than any seen.
   *
   * @throws IllegalArgumentException if x has the wrong length or holds NaN
   */
  double value(double[] x);

  /**
   * Lists the points that the next calls of {@link #value} will ask for, whatever the answers are.
   * A parallel run evaluates them together; any other run ignores the list. Calling this is
   * optional.
   */
  void announce(Supplier<List<double[]>> points);

  /** Returns the box to search, which is the unit box unless TPB works in the problem's units. */
  Box box();

  /** Returns a copy of the point to start from, which lies in {@link #box()}. */
  double[] start();

  /** Returns how long the first steps should be, in the coordinates of {@link #box()}. */
  double firstRadius();

  /** Returns how many evaluations this problem may use; budget^opt in the paper. */
  int allowance();

  /** Returns the run's own seeded generator. */
  RandomGenerator random();
}
