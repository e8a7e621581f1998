package tpb.space.internal;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.lang3.Validate;
import tpb.common.internal.Text;

/** Makes each kind of variable, and refuses a wrong one with {@link IllegalArgumentException}. */
public final class Domains {
  /** These limits exceed any real catalogue, and let a variable fit in one line of a journal. */
  static final int MAX_LABELS = 1000;

  private static final int MAX_LEVELS = 10_000;

  /** A search scores the rows of a table at every step, which takes seconds at this size. */
  private static final int MAX_TABLE_ROWS = 200_000;

  /** With this limit on integers and on numbers of steps, every index fits in an int. */
  private static final int MAX_WHOLE_NUMBER = 1_000_000_000;

  private Domains() {}

  /** Returns a real variable. */
  public static Domain real(String name, double lower, double upper, boolean logarithmic) {
    requireBounds(name, lower, upper, logarithmic);
    return new Domain(name, VariableKind.REAL, lower, upper, logarithmic, 0, List.of());
  }

  /** Returns a variable that takes whole numbers. */
  public static Domain integer(String name, long lower, long upper, boolean logarithmic) {
    if (lower < -MAX_WHOLE_NUMBER || upper > MAX_WHOLE_NUMBER) {
      throw Text.fault(
          "The bounds of the integer '%s' must be between -%s and %s, not %s and %s",
          name, MAX_WHOLE_NUMBER, MAX_WHOLE_NUMBER, lower, upper);
    }
    requireBounds(name, (double) lower, (double) upper, logarithmic);
    return new Domain(
        name, VariableKind.INTEGER, (int) lower, (int) upper, logarithmic, 0, List.of());
  }

  /** Returns a variable whose greatest value is the last step that does not pass {@code upper}. */
  public static Domain stepped(String name, double lower, double upper, double step) {
    requireBounds(name, lower, upper, false);
    if (!(step > 0 && Double.isFinite(step))) {
      throw Text.fault("The step of '%s' must be a finite number above 0, not %s", name, step);
    }
    double roundingError = 4 * Math.ulp(Math.max(Math.abs(lower), Math.abs(upper)));
    double steps = Math.floor((upper - lower + roundingError) / step);
    // A step must stand well clear of the rounding error, or its values would be uneven.
    if (steps > MAX_WHOLE_NUMBER || step < 100 * roundingError) {
      throw Text.fault(
          "The step %s is too small for the bounds of '%s'; leave it out to allow any value",
          step, name);
    } else if (steps == 0 && lower < upper) {
      throw Text.fault(
          "The step %s of '%s' is longer than its range, %s to %s", step, name, lower, upper);
    }
    double last = Math.min(upper, Decimals.stepsFrom(lower, step, (int) steps));
    return new Domain(name, VariableKind.STEPPED, lower, last, false, step, List.of());
  }

  /** Returns a variable that takes one of these numbers, which may come in any order. */
  public static Domain levels(String name, double[] values, boolean logarithmic) {
    requireCount(name, values.length, MAX_LEVELS, "levels");
    SortedSet<Double> set = new TreeSet<>();
    for (double level : values) {
      Validate.finite(level, "The levels of '%s' must be finite, not %s", name, level);
      Validate.isTrue(set.add(level + 0.0), "The level %s of '%s' is given twice", level, name);
    }
    requireBounds(name, set.first(), set.last(), logarithmic);
    return new Domain(
        name, VariableKind.LEVELS, set.first(), set.last(), logarithmic, 0, List.copyOf(set));
  }

  /** Returns a variable that takes the values of a standard series, such as E24, within bounds. */
  public static Domain series(String name, String series, double lower, double upper) {
    requireBounds(name, lower, upper, true);
    double[] values = StandardSeries.values(name, series, lower, upper);
    if (values.length == 0) {
      throw Text.fault(
          "The series %s of '%s' has no value from %s to %s", series, name, lower, upper);
    }
    return levels(name, values, true);
  }

  /** Returns a variable that takes one of these labels. */
  public static Domain choice(String name, List<String> labels) {
    requireCount(name, labels.size(), MAX_LABELS, "labels");
    return table(name, labels, Descriptors.NONE);
  }

  /** Returns a choice whose labels have descriptors, in the order of the labels. */
  public static Domain table(String name, List<String> labels, Descriptors rows) {
    requireCount(name, labels.size(), MAX_TABLE_ROWS, "rows");
    Labels index = new Labels(name, labels);
    int last = labels.size() - 1;
    return new Domain(
        name, VariableKind.CHOICE, 0, last, false, 0, List.of(), index, rows, Traits.NONE);
  }

  private static void requireBounds(String name, double lower, double upper, boolean logarithmic) {
    if (!Double.isFinite(lower) || !Double.isFinite(upper)) {
      throw Text.fault("The bounds of '%s' must be finite, not %s and %s", name, lower, upper);
    } else if (lower > upper) {
      throw Text.fault(
          "The bounds of '%s' are reversed: lower %s is above upper %s", name, lower, upper);
    } else if (logarithmic && lower <= 0) {
      throw Text.fault("'%s' is on a log scale, so it must start above 0, not at %s", name, lower);
    }
  }

  private static void requireCount(String name, int count, int limit, String what) {
    if (count < 1 || count > limit) {
      throw Text.fault("'%s' must have between 1 and %s %s, not %s", name, limit, what, count);
    }
  }
}
