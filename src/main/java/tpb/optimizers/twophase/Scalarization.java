package tpb.optimizers.twophase;

/** How a weight vector turns normalised objective values into one number: g in the paper. */
public enum Scalarization {
  /** The weighted sum, as in the paper. It cannot reach the concave parts of a front. */
  WEIGHTED_SUM,
  /** The largest weighted distance from the ideal point. It reaches any part, but has kinks. */
  TCHEBYCHEFF;

  /**
   * Returns g, which is to be minimised.
   *
   * @param weights M non-negative numbers that sum to 1
   * @param normalized the M objective values, scaled to be 0 at the ideal point and 1 at the nadir
   *     point
   */
  public double apply(double[] weights, double[] normalized) {
    double sum = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < weights.length; m++) {
      if (weights[m] > 0) {
        sum += weights[m] * normalized[m];
        // The ideal point is only an estimate, so a negative distance is an improvement.
        largest = Math.max(largest, weights[m] * normalized[m]);
      }
    }
    return this == WEIGHTED_SUM ? sum : largest;
  }
}
