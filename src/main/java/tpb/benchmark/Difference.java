package tpb.benchmark;

import java.util.Locale;

/**
 * The first algorithm's score less the second's, on the same problems.
 *
 * @param low the lower end of the 95% paired bootstrap interval
 * @param high its upper end
 */
public record Difference(String first, String second, double estimate, double low, double high) {
  /** Returns whether the interval excludes zero. */
  public boolean isClear() {
    return low > 0 || high < 0;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%+.3f (%+.3f to %+.3f)", estimate, low, high);
  }
}
