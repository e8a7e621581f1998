package tpb.model.internal;

import tpb.space.internal.Domain;
import tpb.space.internal.Kind;

/**
 * A variable, as far as a model needs to know it.
 *
 * @param lower the least value
 * @param upper the largest value
 * @param logarithmic whether the user declared a log scale
 * @param unordered whether a value only names a label
 */
record Input(double lower, double upper, boolean logarithmic, boolean unordered) {
  /** Over a narrower ratio of the bounds, a logarithm is nearly linear. */
  private static final double LEAST_RATIO = 1.5;

  static Input of(Domain variable) {
    return new Input(
        variable.lower(), variable.upper(), variable.logarithmic(), variable.kind() == Kind.CHOICE);
  }

  /** Returns whether a log scale is possible and worth trying, although none was declared. */
  boolean mayBeLogarithmic() {
    return !logarithmic && !unordered && lower > 0 && upper > LEAST_RATIO * lower;
  }

  /**
   * Maps the bounds to -1 and 1, on a log scale also if {@code tryLogarithm} makes that possible.
   */
  double scale(double value, boolean tryLogarithm) {
    double share = (value / 2 - lower / 2) / (upper / 2 - lower / 2);
    if (logarithmic || (tryLogarithm && mayBeLogarithmic())) {
      double from = StrictMath.log(lower);
      share = (StrictMath.log(Math.max(value, lower)) - from) / (StrictMath.log(upper) - from);
    }
    // The bounds may be equal, or too close for these differences to tell them apart.
    return Double.isFinite(share) ? 2 * share - 1 : 0;
  }

  /** Returns this variable with bounds that hold a value, which earlier data may have. */
  Input including(double value) {
    return logarithmic && value <= 0
        ? this
        : new Input(Math.min(lower, value), Math.max(upper, value), logarithmic, unordered);
  }
}
