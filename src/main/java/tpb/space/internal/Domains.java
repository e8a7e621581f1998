package tpb.space.internal;

import java.util.Arrays;
import java.util.List;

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
    return range(name, VariableKind.REAL, lower, upper, logarithmic, 0);
  }

  /** Returns a variable that takes whole numbers. */
  public static Domain integer(String name, long lower, long upper, boolean logarithmic) {
    if (lower < -MAX_WHOLE_NUMBER || upper > MAX_WHOLE_NUMBER) {
      throw fault(
          "The bounds of the integer '%s' must be between -%s and %s, not %s and %s",
          name, MAX_WHOLE_NUMBER, MAX_WHOLE_NUMBER, lower, upper);
    }
    return range(name, VariableKind.INTEGER, (double) lower, (double) upper, logarithmic, 0);
  }

  /** Returns a variable whose greatest value is the last step that does not pass {@code upper}. */
  public static Domain stepped(String name, double lower, double upper, double step) {
    requireBounds(name, lower, upper, false);
    if (!(step > 0 && Double.isFinite(step))) {
      throw fault("The step of '%s' must be a finite number above 0, not %s", name, step);
    }
    double roundingError = 4 * Math.ulp(Math.max(Math.abs(lower), Math.abs(upper)));
    double steps = Math.floor((upper - lower + roundingError) / step);
    // A step must stand well clear of the rounding error, or its values would be uneven.
    if (steps > MAX_WHOLE_NUMBER || step < 100 * roundingError) {
      throw fault(
          "The step %s is too small for the bounds of '%s'; leave it out to allow any value",
          step, name);
    }
    if (steps == 0 && lower < upper) {
      throw fault(
          "The step %s of '%s' is longer than its range, %s to %s", step, name, lower, upper);
    }
    double last = Math.min(upper, Decimals.stepsFrom(lower, step, (int) steps));
    return range(name, VariableKind.STEPPED, lower, last, false, step);
  }

  /** Returns a variable that takes one of these numbers, which may come in any order. */
  public static Domain levels(String name, double[] values, boolean logarithmic) {
    requireCount(name, values.length, MAX_LEVELS, "levels");
    List<Double> levels = Arrays.stream(values).map(value -> value + 0.0).sorted().boxed().toList();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(levels.get(i))) {
        throw fault("The levels of '%s' must be finite, not %s", name, levels.get(i));
      }
      if (i > 0 && levels.get(i).equals(levels.get(i - 1))) {
        throw fault("The level %s of '%s' is given twice", levels.get(i), name);
      }
    }
    double lower = levels.get(0);
    double upper = levels.get(values.length - 1);
    requireBounds(name, lower, upper, logarithmic);
    return new Domain(
        name,
        VariableKind.LEVELS,
        lower,
        upper,
        logarithmic,
        0,
        levels,
        List.of(),
        Descriptors.NONE,
        Traits.NONE);
  }

  /** Returns a variable that takes the values of a standard series, such as E24, within bounds. */
  public static Domain series(String name, String series, double lower, double upper) {
    requireBounds(name, lower, upper, true);
    double[] values = StandardSeries.values(name, series, lower, upper);
    if (values.length == 0) {
      throw fault("The series %s of '%s' has no value from %s to %s", series, name, lower, upper);
    }
    return levels(name, values, true);
  }

  /** Returns a variable that takes one of these labels. */
  public static Domain choice(String name, List<String> labels) {
    requireCount(name, labels.size(), MAX_LABELS, "labels");
    return table(name, labels, Descriptors.NONE);
  }

  /** Returns a choice whose labels have descriptors, in the order of the labels. */
  public static Domain table(String name, List<String> labels, Descriptors descriptors) {
    requireCount(name, labels.size(), MAX_TABLE_ROWS, "rows");
    return new Domain(
        name,
        VariableKind.CHOICE,
        0,
        labels.size() - 1,
        false,
        0,
        List.of(),
        new Labels(name, labels),
        descriptors,
        Traits.NONE);
  }

  /** Returns the levels of a fidelity: a choice that is fixed at its last label, the truth. */
  public static Domain fidelity(String name, List<String> labels) {
    double last = choice(name, labels).upper();
    return new Domain(
        name,
        VariableKind.CHOICE,
        last,
        last,
        false,
        0,
        List.of(),
        new Labels(name, labels),
        Descriptors.NONE,
        Traits.NONE);
  }

  private static Domain range(
      String name,
      VariableKind kind,
      double lower,
      double upper,
      boolean logarithmic,
      double step) {
    requireBounds(name, lower, upper, logarithmic);
    return new Domain(
        name,
        kind,
        lower,
        upper,
        logarithmic,
        step,
        List.of(),
        List.of(),
        Descriptors.NONE,
        Traits.NONE);
  }

  private static void requireBounds(String name, double lower, double upper, boolean logarithmic) {
    if (!Double.isFinite(lower) || !Double.isFinite(upper)) {
      throw fault("The bounds of '%s' must be finite, not %s and %s", name, lower, upper);
    }
    if (lower > upper) {
      throw fault(
          "The bounds of '%s' are reversed: lower %s is above upper %s", name, lower, upper);
    }
    if (logarithmic && lower <= 0) {
      throw fault("'%s' is on a log scale, so it must start above 0, not at %s", name, lower);
    }
  }

  private static void requireCount(String name, int count, int limit, String what) {
    if (count < 1 || count > limit) {
      throw fault("'%s' must have between 1 and %s %s, not %s", name, limit, what, count);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static IllegalArgumentException fault(String format, Object... values) {
    return new IllegalArgumentException(format.formatted(values));
  }
}
