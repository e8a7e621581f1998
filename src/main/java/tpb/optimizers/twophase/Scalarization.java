package tpb.optimizers.twophase;

/** How a weight vector turns normalised objective values into one number: g in the paper. */
public enum Scalarization {
  /** The weighted sum, as in the paper. It cannot reach the concave parts of a front. */
  WEIGHTED_SUM,
  /** The largest weighted distance from the ideal point. It reaches any part, but has kinks. */
  TCHEBYCHEFF;

  /** Returns g for objective values that are 0 at the ideal point and 1 at the nadir point. */
  public double apply(double[] weights, double[] normalized) {
    double sum = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < weights.length; m++) {
      if (weights[m] > 0) {
        sum += weights[m] * normalized[m];
        // No absolute value: the ideal point is an estimate, and beating it is good.
        largest = Math.max(largest, weights[m] * normalized[m]);
      }
    }
    return this == WEIGHTED_SUM ? sum : largest;
  }
}
