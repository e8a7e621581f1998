package tpb.core;

/** An optimizer's model of the objectives, which {@link Result#predict} offers to the user. */
@FunctionalInterface
public interface Surrogate {
  /**
   * Returns for each objective, as minimised, a quantile of what an evaluation would give.
   *
   * @param x a point of the evaluator's box
   * @param deviations the quantile as a standard normal number; 0 asks for the medians
   */
  double[] quantiles(double[] x, double deviations);
}
