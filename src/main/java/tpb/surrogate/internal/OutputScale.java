package tpb.surrogate.internal;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * Frees the values of one output from the user's units: the least value becomes 0, and the median
 * becomes 1. The results are rounded to single precision, so that the rounding errors of a change
 * of units do not lead to a different model.
 *
 * <p>A simulator may answer an impossible design with a penalty such as 1e10. No Box-Cox transform
 * can follow the values on both sides of such a jump, so the jump is shrunk to a factor of 2.
 */
public final class OutputScale {
  /**
   * The least ratio of two consecutive values, measured from the minimum, that counts as a jump.
   */
  private static final double LEAST_JUMP = 1e4;

  private static final double SHRUNK_JUMP = 2;
  private static final double LARGEST_VALUE = 1e30;

  private final double minimum;
  private final double scale;

  /**
   * The values on either side of the jump, as {@link #shift} gives them; infinite if there is none.
   */
  private double belowJump = Double.POSITIVE_INFINITY;

  private double aboveJump = Double.POSITIVE_INFINITY;

  /**
   * Fits the scale to finite values, of which there must be at least one. Only a jump that has a
   * third of the values, and at least three, below it is shrunk.
   */
  public OutputScale(double[] values) {
    minimum = Arrays.stream(values).min().orElseThrow();
    double[] sorted = Arrays.stream(values).map(this::shift).sorted().toArray();
    for (int i = sorted.length - 1; i >= Math.max(3, sorted.length / 3); i--) {
      if (sorted[i - 1] > 0 && sorted[i] > LEAST_JUMP * sorted[i - 1]) {
        belowJump = sorted[i - 1];
        aboveJump = sorted[i];
      }
    }
    scale = RobustScale.upTo(0.5, Arrays.stream(sorted).map(this::shrinkJump).toArray()).scale();
  }

  /** Scales a value. */
  public double apply(double value) {
    return (float)
        Math.max(-LARGEST_VALUE, Math.min(LARGEST_VALUE, shrinkJump(shift(value)) / scale));
  }

  /**
   * Returns any scaled value to the user's units. Within the jump, the result rises geometrically.
   */
  public double invert(double scaled) {
    double shifted = scale * scaled;
    if (shifted > belowJump) {
      double across = (shifted / belowJump - 1) / (SHRUNK_JUMP - 1);
      shifted =
          across >= 1
              ? aboveJump * (shifted / (SHRUNK_JUMP * belowJump))
              : FastMath.pow(belowJump, 1 - across) * FastMath.pow(aboveJump, across);
    }
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, 2 * (minimum / 2 + shifted)));
  }

  /** Returns the derivative of {@link #invert}. */
  double derivative(double scaled) {
    double shifted = scale * scaled;
    if (shifted <= belowJump) {
      return 2 * scale;
    }
    double logRatio = FastMath.log(aboveJump / belowJump);
    return shifted >= SHRUNK_JUMP * belowJump
        ? 2 * scale * aboveJump / (SHRUNK_JUMP * belowJump)
        : 2 * scale * shift(invert(scaled)) * logRatio / ((SHRUNK_JUMP - 1) * belowJump);
  }

  /** Returns half the distance from the minimum, because the whole distance can overflow. */
  private double shift(double value) {
    return value / 2 - minimum / 2;
  }

  private double shrinkJump(double shifted) {
    if (shifted > belowJump && shifted < aboveJump) {
      double across = FastMath.log(shifted / belowJump) / FastMath.log(aboveJump / belowJump);
      return belowJump * (1 + (SHRUNK_JUMP - 1) * across);
    }
    return shifted <= belowJump ? shifted : SHRUNK_JUMP * belowJump * (shifted / aboveJump);
  }
}
