package tpb.space.internal;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A number with a bound on its rounding error (running error analysis). A result that is within its
 * error of a whole number becomes that number. So 0.3 / 0.1 is 3 and 0.1 + 0.2 - 0.3 is 0, as on
 * paper, and {@code floor} or {@code sqrt} never sees the wrong side of a whole number.
 */
record Inexact(double value, double error) {
  /** The relative error of a decimal that a spreadsheet has saved with 15 digits. */
  private static final double INPUT_ERROR = 1e-14;

  /** Stands for a variable that does not apply, and for all that is computed from it. */
  static final Inexact VOID = new Inexact(Double.NaN, Double.NaN);

  /** Returns a number of a rule or a design. Whole numbers of up to 15 digits are exact. */
  static Inexact of(double value) {
    boolean exact = value == Math.rint(value) && Math.abs(value) < 1e15;
    return new Inexact(value, exact || !Double.isFinite(value) ? 0 : INPUT_ERROR * Math.abs(value));
  }

  /** Tells {@link #VOID} from a value that is undefined, such as the root of -1. */
  boolean isVoid() {
    return Double.isNaN(error);
  }

  /** Applies a function whose values are whole numbers, and so exact. */
  Inexact round(DoubleUnaryOperator function) {
    return Double.isNaN(value) ? this : of(function.applyAsDouble(value));
  }

  /** Applies a continuous function. */
  Inexact map(DoubleUnaryOperator function) {
    return combine((x, unused) -> function.applyAsDouble(x), of(0));
  }

  /** Applies a continuous operator. The errors are carried over by trying them out. */
  Inexact combine(DoubleBinaryOperator operator, Inexact right) {
    double result = operator.applyAsDouble(value, right.value);
    if (Double.isNaN(result) && (isVoid() || right.isVoid())) {
      return VOID;
    }
    double bound = finiteSize(Math.ulp(result));
    if (error > 0) {
      bound += finiteSize(operator.applyAsDouble(value + error, right.value) - result);
    }
    if (right.error > 0) {
      bound += finiteSize(operator.applyAsDouble(value, right.value + right.error) - result);
    }
    double whole = Math.rint(result);
    return new Inexact(Math.abs(result - whole) <= bound ? whole : result, bound);
  }

  Inexact plus(Inexact right) {
    return combine(Double::sum, right);
  }

  Inexact plusUnlessVoid(Inexact right) {
    return isVoid() ? right : right.isVoid() ? this : plus(right);
  }

  Inexact power(Inexact right) {
    return combine(StrictMath::pow, right);
  }

  Inexact minus(Inexact right) {
    return combine((x, y) -> x - y, right);
  }

  Inexact times(Inexact right) {
    return combine((x, y) -> x * y, right);
  }

  /** Returns the quotient, which is undefined for a divisor of 0. */
  Inexact over(Inexact right) {
    return combine((x, y) -> y == 0 ? Double.NaN : x / y, right);
  }

  /** Returns the remainder of Euclidean division, which is never negative: -7 % 3 is 2. */
  Inexact remainder(Inexact right) {
    Inexact divisor = right.map(Math::abs);
    return minus(divisor.times(of(Math.floor(over(divisor).value))));
  }

  private static double finiteSize(double difference) {
    return Double.isFinite(difference) ? Math.abs(difference) : 0;
  }
}
