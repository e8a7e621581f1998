package tpb.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import tpb.common.internal.Text;

/**
 * An interval for a measured quantity, from which the verdict on a claim follows.
 *
 * <pre>{@code
 * Finding better = comparison.lead("tpb", "random", 10).above(0);
 * Finding best = comparison.rank("tpb", 10).within(1, 1);
 * }</pre>
 *
 * @param low the lower end of the interval
 * @param high its upper end
 * @param measurement the result in words
 * @param basis the optimizers and runs that it rests on
 */
public record Evidence(double low, double high, String measurement, String basis) {
  /**
   * Checks the interval.
   *
   * @throws IllegalArgumentException if an end is NaN, or the lower end is above the upper one
   */
  public Evidence {
    Validate.isTrue(
        low <= high, "'%s' has no interval: its ends are %s and %s", measurement, low, high);
  }

  /**
   * Returns a quantity that chance has no part in, such as a count in one deterministic run.
   *
   * @param what the name of the quantity
   */
  public static Evidence exact(String what, double value, String basis) {
    String number =
        BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
    return new Evidence(value, value, what + ": " + number, basis);
  }

  /**
   * Returns the 95% bootstrap interval for the mean of paired differences. With fewer than six of
   * them the interval is unbounded, so every claim is too close to call.
   *
   * @param what the name of the difference
   * @throws IllegalArgumentException if there is no difference, or one is not finite
   */
  public static Evidence paired(String what, double[] differences, String basis) {
    if (differences.length == 0 || !DoubleStream.of(differences).allMatch(Double::isFinite)) {
      throw Text.fault("'%s' needs finite differences, not %s", what, Arrays.toString(differences));
    }
    int n = differences.length;
    ToDoubleFunction<int[]> mean =
        chosen -> IntStream.of(chosen).mapToDouble(i -> differences[i]).sum() / n;
    return of(what, Difference.bootstrap("", "", n, mean), basis);
  }

  static Evidence of(String what, Difference difference, String basis) {
    return new Evidence(difference.low(), difference.high(), what + " " + difference, basis);
  }

  /** Judges the claim that the quantity is greater than a limit. */
  public Finding above(double limit) {
    return within(Math.nextUp(limit), Double.POSITIVE_INFINITY);
  }

  /** Judges the claim that the quantity is less than a limit. */
  public Finding below(double limit) {
    return within(Double.NEGATIVE_INFINITY, Math.nextDown(limit));
  }

  /**
   * Judges the claim that the quantity lies in a range, its ends included.
   *
   * @throws IllegalArgumentException if the range is empty
   */
  public Finding within(double least, double most) {
    Validate.isTrue(least <= most, "The range from %s to %s is empty", least, most);
    if (low >= least && high <= most) {
      return new Finding(Finding.Verdict.REPRODUCED, this);
    }
    boolean outside = high < least || low > most;
    return new Finding(
        outside ? Finding.Verdict.NOT_REPRODUCED : Finding.Verdict.TOO_CLOSE_TO_CALL, this);
  }

  @Override
  public String toString() {
    return measurement + " [" + basis + "]";
  }
}
