package tpb.optimizers.guided;

import java.util.random.RandomGenerator;
import tpb.surrogate.internal.SmoothFunction;

/**
 * An acquisition function, which says how much the evaluation of a point is expected to gain, with
 * the hints that {@link AcquisitionOptimizer} needs to maximise it. Points lie in [-1, 1]^N.
 */
interface Acquisition {
  /** Returns the expected gain of evaluating a point, in units of the front's extent. */
  double value(double[] point);

  /**
   * Returns how far the prediction at a point is from any gain. It ranks points whose value is 0.
   */
  double distanceToGain(double[] point);

  /** Draws a start, and a smooth function of the predictions whose descent leads to a gain. */
  Aim aim(RandomGenerator random);

  /** Draws one of the best points so far. */
  double[] incumbent(RandomGenerator random);

  /** Where a descent starts, and the function that it minimises. */
  @SuppressWarnings("ArrayRecordComponent")
  record Aim(double[] start, SmoothFunction function) {}
}
