package tpb.space.internal;

import java.util.function.BinaryOperator;
import java.util.function.Function;

/** A part of a rule or a formula, which has a value for each design. */
interface Expression extends Function<double[], Inexact> {
  default Expression join(BinaryOperator<Inexact> how, Expression right) {
    return design -> how.apply(apply(design), right.apply(design));
  }

  /** Returns whether one of some variables does not apply in a design. */
  static boolean isBlank(double[] design, int[] variables) {
    for (int j : variables) {
      if (Double.isNaN(design[j])) {
        return true;
      }
    }
    return false;
  }
}
