package tpb.optimizers.twophase;

import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import tpb.core.Box;

/** One of TPB's scalar problems, as a {@link ScalarOptimizer} sees it. */
public sealed interface ScalarProblem permits ScalarRun {
  /**
   * Returns the value to minimise at the point of the box nearest to {@code x}. It is always finite
   * and shifted and scaled to be of order 1; a failed evaluation is worse than any value seen.
   */
  double value(double[] x);

  /**
   * Names the points that the next calls of {@link #value} will ask for, whatever the answers, so
   * that a run with several evaluations at once can overlap them.
   */
  void announce(Supplier<List<double[]>> points);

  /** Returns the box to search, which is the unit box unless TPB works in the problem's units. */
  Box box();

  /** Returns the point to start from. */
  double[] start();

  /** Returns how long the first steps should be. */
  double firstRadius();

  /** Returns how many evaluations this problem may use; budget^opt in the paper. */
  int allowance();

  /** Returns the run's own seeded generator. */
  RandomGenerator random();
}
