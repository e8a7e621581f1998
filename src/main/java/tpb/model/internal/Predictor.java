package tpb.model.internal;

import java.util.List;
import tpb.surrogate.internal.GaussianProcess.Moments;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * What a search asks about one output, whether that is measured or follows from a formula. It
 * belongs to one thread.
 *
 * <p>Answers are in <em>scaled costs</em>, which are free of units: smaller is better, the least
 * cost so far is 0, and the median is 1. A limit is compared with the <em>latent</em> value, whose
 * predictions are about normal and whose data have a deviation of about 1.
 */
public interface Predictor {
  /** Returns the rows of the table that it has learned from. */
  List<Integer> rows();

  /** Returns the output's value in a row of the table. */
  double valueOf(int row);

  /** Returns the scaled cost of a value. */
  double scaled(double value);

  /** Returns the cost in the user's units that has this scaled cost. */
  double cost(double scaled);

  /** Returns the predicted median at a point, as a scaled cost. */
  double median(double[] point);

  /** Returns {@link #median} with its gradient. */
  ValueAndGradient medianWithGradient(double[] point);

  /** Returns the distribution of the scaled cost that one evaluation at a point would reveal. */
  PredictiveDistribution predictEstimate(double[] point, double inflation);

  /** Returns the latent value of a value. */
  double latentOf(double value);

  /** Returns the distribution of the latent value at a point. */
  Moments latent(double[] point);

  /** Returns the mean of {@link #latent} with its gradient. */
  ValueAndGradient latentWithGradient(double[] point);
}
