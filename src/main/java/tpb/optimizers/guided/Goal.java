package tpb.optimizers.guided;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import tpb.surrogate.internal.GaussianProcess.Slope;

/** What one step is after: an end of the front, or its gaps. */
interface Goal {
  /** A place to begin a descent, and the smooth function of the predictions that it lowers. */
  @SuppressWarnings("ArrayRecordComponent")
  record Lead(double[] start, Function<double[], Slope> function) {}

  /** Draws a lead to follow. */
  Lead lead(RandomGenerator random);

  /** Draws an evaluated point that is good for this goal. */
  double[] goodPoint(RandomGenerator random);

  /** Returns the expected gain of evaluating a point, in units of the front's extent. */
  double gain(double[] point);

  /** Returns how far the point is predicted to be from any gain. */
  double distance(double[] point);
}
