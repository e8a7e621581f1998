package tpb.benchmark;

import java.util.Locale;

/** A difference between two algorithms on the same problems, with its 95% bootstrap interval. */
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
