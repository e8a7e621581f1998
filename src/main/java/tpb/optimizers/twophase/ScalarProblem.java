package tpb.optimizers.twophase;

import java.util.random.RandomGenerator;
import tpb.core.Box;

/** One of TPB's scalar problems, as a {@link ScalarOptimizer} sees it. */
public sealed interface ScalarProblem permits ScalarRun {
  /**
   * Returns the value to minimise at the point of the box nearest to {@code x}. It is always finite
   * and shifted and scaled to be of order 1; a failed evaluation is worse than any value seen.
   */
  double value(double[] x);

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
