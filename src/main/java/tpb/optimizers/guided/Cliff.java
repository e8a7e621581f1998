package tpb.optimizers.guided;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * A jump of many orders of magnitude between an objective's ordinary values and its largest ones,
 * as a penalty makes. No warp can follow both sides, so the jump is lowered. Values count from 0.
 *
 * @param foot the largest ordinary value
 * @param top the least value above it
 */
record Cliff(double foot, double top) {
  private static final double LEAST_JUMP = 1e4;
  private static final double LOWERED_JUMP = 2;
  private static final Cliff NONE = new Cliff(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Finds the lowest one that has a third of the values, and at least three, below it. */
  static Cliff in(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    for (int i = Math.max(3, sorted.length / 3); i < sorted.length; i++) {
      if (sorted[i - 1] > 0 && sorted[i] > LEAST_JUMP * sorted[i - 1]) {
        return new Cliff(sorted[i - 1], sorted[i]);
      }
    }
    return NONE;
  }

  /** Takes one of the values that it was found in. */
  double lower(double value) {
    return value <= foot ? value : LOWERED_JUMP * foot * (value / top);
  }

  /** Undoes {@link #lower}, with a geometric rise across the jump. */
  double raise(double lowered) {
    if (lowered <= foot) {
      return lowered;
    }
    double across = (lowered / foot - 1) / (LOWERED_JUMP - 1);
    return across >= 1
        ? top * (lowered / (LOWERED_JUMP * foot))
        : FastMath.pow(foot, 1 - across) * FastMath.pow(top, across);
  }
}
