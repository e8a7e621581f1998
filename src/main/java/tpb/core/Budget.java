package tpb.core;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/** A number of evaluations, fixed ("40") or per variable ("20N"). Immutable. */
public final class Budget implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})\\s*([nN]?)");

  private final int count;
  private final boolean perVariable;

  private Budget(int count, boolean perVariable) {
    this.count = count;
    this.perVariable = perVariable;
  }

  /** Reads a budget such as "40" or "20N". */
  public static Budget parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches() || Integer.parseInt(match.group(1)) == 0) {
      throw Text.fault(
          "The budget '%s' must be a whole number from 1 to %s, such as 40, or a multiple of N, such as 20N",
          text, RunSettings.MAX_BUDGET);
    }
    return new Budget(Integer.parseInt(match.group(1)), !match.group(2).isEmpty());
  }

  /** Returns the number of evaluations for a problem with so many variables. */
  public int evaluations(int dimension) {
    long evaluations = perVariable ? (long) count * dimension : count;
    if (evaluations > RunSettings.MAX_BUDGET) {
      throw Text.fault(
          "The budget %s is above the limit of %s evaluations",
          perVariable ? this + " at N = " + dimension : this, RunSettings.MAX_BUDGET);
    }
    return (int) evaluations;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Budget that && count == that.count && perVariable == that.perVariable;
  }

  @Override
  public int hashCode() {
    return perVariable ? -count : count;
  }

  @Override
  public String toString() {
    return count + (perVariable ? "N" : "");
  }
}
