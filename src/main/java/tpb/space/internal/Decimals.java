package tpb.space.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/** Arithmetic whose results are the decimal numbers that a person would write. */
final class Decimals {
  /** These powers of ten are exact in double precision. */
  private static final double[] POWERS = DoubleStream.iterate(1, p -> 10 * p).limit(23).toArray();

  /** Whole numbers up to this size, and their sums, are exact in double precision. */
  private static final double EXACT_WHOLE_NUMBERS = 1e15;

  /** Every decimal with so few digits survives as a double. */
  private static final int SAFE_DIGITS = 15;

  private Decimals() {}

  /** Returns the shortest decimal of a finite value. Before Java 19, BigDecimal.valueOf may not. */
  static BigDecimal asWritten(double value) {
    for (int digits = SAFE_DIGITS; ; digits++) {
      BigDecimal decimal = new BigDecimal(value, new MathContext(digits));
      if (decimal.doubleValue() == value) {
        return decimal.stripTrailingZeros();
      }
    }
  }

  /** Returns start + count * step, such that 0.1 + 1 * 0.2 is 0.3. */
  static double stepsFrom(double start, double step, int count) {
    // A search calls this for every candidate, so the usual case avoids BigDecimal.
    for (double power : POWERS) {
      double first = Math.rint(start * power);
      double stride = Math.rint(step * power);
      if (Math.abs(first) + stride * (count + 1.0) > EXACT_WHOLE_NUMBERS) {
        break;
      }
      if (first / power == start && stride / power == step) {
        return (first + count * stride) / power + 0.0;
      }
    }
    return asWritten(step).multiply(BigDecimal.valueOf(count)).add(asWritten(start)).doubleValue();
  }

  /** Rounds a value at the place of the given significant digit of a positive magnitude. */
  static double round(double value, double magnitude, int digits) {
    int places = digits - 1 - (int) Math.floor(StrictMath.log10(magnitude));
    return places >= 0 && places < POWERS.length
        ? Math.rint(value * POWERS[places]) / POWERS[places] + 0.0
        : new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
  }
}
