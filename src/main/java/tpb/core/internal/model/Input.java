package tpb.core.internal.model;

/**
 * A variable, as far as a model needs to know it.
 *
 * @param lower the least value
 * @param upper the largest value
 * @param logarithmic whether the user declared a log scale
 * @param unordered whether a value only names a label
 */
public record Input(double lower, double upper, boolean logarithmic, boolean unordered) {
  /** Over a narrower ratio of the bounds, a logarithm is nearly linear. */
  private static final double LEAST_RATIO = 1.5;

  /** Returns whether a log scale is possible and worth trying, although none was declared. */
  boolean mayBeLogarithmic() {
    return !logarithmic && !unordered && lower > 0 && upper > LEAST_RATIO * lower;
  }

  /**
   * Maps the bounds to -1 and 1, on a log scale also if {@code tryLogarithm} makes that possible.
   */
  double scale(double value, boolean tryLogarithm) {
    if (lower == upper) {
      return 0;
    }
    if (logarithmic || (tryLogarithm && mayBeLogarithmic())) {
      double from = StrictMath.log(lower);
      return 2 * (StrictMath.log(value) - from) / (StrictMath.log(upper) - from) - 1;
    }
    return 2 * ((value / 2 - lower / 2) / (upper / 2 - lower / 2)) - 1;
  }

  /** Returns this variable with bounds that hold a value, which earlier data may have. */
  Input including(double value) {
    return logarithmic && value <= 0
        ? this
        : new Input(Math.min(lower, value), Math.max(upper, value), logarithmic, unordered);
  }
}
