package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/** A trust region: the part of the unit box in which a {@link LocalModel} is believed. */
@SuppressWarnings("ArrayRecordComponent")
record Region(double[] lower, double[] upper) {
  /** Returns the box about a point, with a radius for each coordinate. */
  static Region around(double[] centre, IntToDoubleFunction radius) {
    double[] lower = new double[centre.length];
    double[] upper = new double[centre.length];
    Arrays.setAll(lower, j -> Math.max(0, centre[j] - radius.applyAsDouble(j)));
    Arrays.setAll(upper, j -> Math.min(1, centre[j] + radius.applyAsDouble(j)));
    return new Region(lower, upper);
  }

  /** Returns the length of the longest side. */
  double width() {
    return MathArrays.distanceInf(lower, upper);
  }

  double[] clip(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, j -> Math.max(lower[j], Math.min(upper[j], point[j])));
    return inside;
  }

  /**
   * Returns the squared length of a gradient, without the coordinates that a move from the point
   * down or up that gradient cannot change, because they stay beyond a side.
   */
  double squaredSlope(double[] gradient, double[] point, boolean down) {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      boolean rises = (gradient[j] < 0) == down;
      if (lower[j] < upper[j] && (rises ? point[j] < upper[j] : point[j] > lower[j])) {
        sum += gradient[j] * gradient[j];
      }
    }
    return sum;
  }
}
