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

  /** Returns a number of a rule or a design. Whole numbers of up to 15 digits are exact. */
  static Inexact of(double value) {
    boolean exact = value == Math.rint(value) && Math.abs(value) < 1e15;
    return new Inexact(value, exact || !Double.isFinite(value) ? 0 : INPUT_ERROR * Math.abs(value));
  }

  /** Applies a continuous function. */
  Inexact map(DoubleUnaryOperator function) {
    return combine((x, unused) -> function.applyAsDouble(x), of(0));
  }

  /** Applies a continuous operator. The errors are carried over by trying them out. */
  Inexact combine(DoubleBinaryOperator operator, Inexact right) {
    double result = operator.applyAsDouble(value, right.value);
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
