package tpb.space.internal;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;

/**
 * The values that one variable may take. {@link Domains} makes and checks one. The values of a
 * discrete variable are indexed from 0, in ascending order.
 *
 * <p>An optimizer moves a variable's <em>coordinate</em>. A real variable is its own coordinate, or
 * its natural logarithm on a log scale. The value of a discrete variable with the index k has the
 * coordinate k + 0.5, and a coordinate is rounded to the nearest value. So levels are spaced by
 * rank. The exception is an integer on a log scale, whose coordinate is its logarithm.
 *
 * @param lower the least value
 * @param upper the greatest value
 * @param step the distance between the values of a stepped variable; otherwise 0
 * @param levels in ascending order; empty for the other kinds
 * @param labels empty unless it is a choice
 * @param descriptors of the labels; none unless the choice was given by a table
 */
public record Domain(
    String name,
    VariableKind kind,
    double lower,
    double upper,
    boolean logarithmic,
    double step,
    List<Double> levels,
    List<String> labels,
    Descriptors descriptors,
    Traits traits) {
  /** A little more than the rounding of single precision, in which some programs store data. */
  private static final double RELATIVE_ROUNDING_ERROR = 1e-7;

  /** Values on a log scale are rounded to this many digits, which survive log and exp unchanged. */
  static final int LOG_DIGITS = 12;

  /** A message lists this many levels or labels, which fill about one line. */
  private static final int MAX_LISTED = 12;

  /** Makes a variable of numbers without any traits. */
  Domain(
      String name,
      VariableKind kind,
      double low,
      double high,
      boolean log,
      double step,
      List<Double> levels) {
    this(name, kind, low, high, log, step, levels, List.of(), Descriptors.NONE, Traits.NONE);
  }

  /** Returns a copy with these traits. */
  public Domain with(Traits newTraits) {
    return new Domain(
        name, kind, lower, upper, logarithmic, step, levels, labels, descriptors, newTraits);
  }

  /** Returns a copy with changed traits. */
  public Domain change(UnaryOperator<Traits> change) {
    return with(change.apply(traits));
  }

  /** Returns its unit, which is empty if none was given. */
  public String unit() {
    return traits.unit();
  }

  /** Returns a copy whose only value is this one. */
  public Domain fixedAt(double value) {
    List<Double> only = levels.isEmpty() ? levels : List.of(value);
    return new Domain(
        name, kind, value, value, logarithmic, step, only, labels, descriptors, traits);
  }

  /** Returns whether it is a choice with descriptors, or with more labels than a plain one has. */
  public boolean isTable() {
    return !descriptors.names().isEmpty() || labels.size() > Domains.MAX_LABELS;
  }

  /** Returns the value in the middle of its coordinate. */
  double middle() {
    return decode(lowerCoordinate() / 2 + upperCoordinate() / 2);
  }

  /** Returns whether it applies only under a condition. */
  public boolean isConditional() {
    return !traits.onlyIf().isEmpty();
  }

  /** Returns the value that it holds where it does not apply: the one that is nearest to 0. */
  public double placeholder() {
    return nearest(0);
  }

  /** Returns by how much a built part may deviate to either side of a nominal value. */
  public double toleranceAt(double nominal) {
    return traits.percent() ? Math.abs(nominal) * traits.tolerance() / 100 : traits.tolerance();
  }

  /** Returns the index of a label in any letter case, or -1. */
  public int labelIndex(String label) {
    return labels instanceof Labels indexed ? indexed.find(label) : labels.indexOf(label);
  }

  /** Returns whether it has only one value. */
  public boolean isFixed() {
    return lower == upper;
  }

  /** Returns whether it takes any number between its bounds. */
  public boolean isReal() {
    return kind == VariableKind.REAL;
  }

  /** Returns whether its values are labels. */
  public boolean isChoice() {
    return kind == VariableKind.CHOICE;
  }

  /** Returns whether it is a fidelity. Its cheap levels can be evaluated, but are not contained. */
  public boolean isFidelity() {
    return isChoice() && lower > 0;
  }

  private boolean isLabel(double value) {
    return value >= 0 && value < labels.size() && value == Math.rint(value);
  }

  /** Returns whether it is real and can vary. */
  boolean isContinuous() {
    return isReal() && !isFixed();
  }

  double range() {
    return upper - lower;
  }

  /** Returns the greatest absolute value. */
  double magnitude() {
    return Math.max(Math.abs(lower), Math.abs(upper));
  }

  /** Returns how many values a discrete variable has, or 0 for a real one. */
  public int count() {
    return switch (kind) {
      case REAL -> 0;
      case LEVELS -> levels.size();
      case STEPPED -> (int) Math.rint((upper - lower) / step) + 1;
      case INTEGER, CHOICE -> (int) (upper - lower) + 1;
    };
  }

  /** Returns the value with this index. */
  public double valueAt(int index) {
    return switch (kind) {
      case LEVELS -> levels.get(index);
      case STEPPED -> Math.min(upper, Decimals.stepsFrom(lower, step, index));
      default -> lower + index;
    };
  }

  /** Returns the index of the value that is nearest to a number. */
  public int indexOf(double value) {
    if (kind != VariableKind.LEVELS) {
      double steps = (value - lower) / (kind == VariableKind.STEPPED ? step : 1);
      return (int) Math.max(0, Math.min(count() - 1, Math.rint(steps)));
    }
    int found = Collections.binarySearch(levels, value + 0.0);
    int above = Math.min(found >= 0 ? found : -found - 1, levels.size() - 1);
    return above > 0 && value - levels.get(above - 1) < levels.get(above) - value
        ? above - 1
        : above;
  }

  /** Returns the value that is nearest to a number. */
  public double nearest(double value) {
    return isReal() ? Math.max(lower, Math.min(upper, value)) : valueAt(indexOf(value));
  }

  /** Returns whether the variable may take exactly this value. */
  public boolean contains(double value) {
    return nearest(value) == value;
  }

  /**
   * Returns the bound, step or level that is within a rounding error of a number, or the number.
   */
  public double withoutRoundingError(double value) {
    double nearest = nearest(value);
    double relative = RELATIVE_ROUNDING_ERROR * Math.abs(nearest);
    // The tolerance is relative to the value, but stays far below the width of a narrow range.
    // For the value 0, which has no relative error, it is a tiny share of the range.
    double tolerance =
        (isFixed() ? relative : Math.min(relative, 1e-6 * range()))
            + 4 * Math.ulp(nearest)
            + (nearest == 0 ? 1e-12 * range() : 0);
    return Math.abs(value - nearest) <= tolerance ? nearest : value;
  }

  /** Returns the value, or throws {@link IllegalArgumentException} if the variable lacks it. */
  public double require(double value) {
    if (contains(value) || isLabel(value)) {
      return value;
    }
    String fault = value >= lower && value <= upper ? "not a value" : "outside the bounds";
    throw Text.fault("The value %s is %s of %s", value, fault, this);
  }

  /** Returns whether the coordinate is the logarithm of the value. */
  boolean hasLogCoordinate() {
    return logarithmic && kind != VariableKind.LEVELS;
  }

  double lowerCoordinate() {
    return isReal() ? encode(lower) : hasLogCoordinate() ? encode(lower - 0.5) : 0;
  }

  double upperCoordinate() {
    return isReal() ? encode(upper) : hasLogCoordinate() ? encode(upper + 0.5) : count();
  }

  /** Returns a value's coordinate. A number between two values lies between their coordinates. */
  public double encode(double value) {
    if (hasLogCoordinate() || isReal()) {
      return logarithmic ? StrictMath.log(Math.max(value, Double.MIN_VALUE)) : value;
    }
    int index = indexOf(value);
    double offset = value - valueAt(index);
    int below = Math.max(0, Math.min(count() - 2, offset < 0 ? index - 1 : index));
    return index + 0.5 + (offset == 0 ? 0 : offset / (valueAt(below + 1) - valueAt(below)));
  }

  /** Returns the value whose cell holds the coordinate, or the nearer bound. */
  double decode(double coordinate) {
    if (!hasLogCoordinate()) {
      return isReal()
          ? nearest(coordinate)
          : valueAt((int) Math.max(0, Math.min(count() - 1, coordinate)));
    }
    if (coordinate <= lowerCoordinate() || coordinate >= upperCoordinate()) {
      return coordinate <= lowerCoordinate() ? lower : upper;
    }
    double value = StrictMath.exp(coordinate);
    return nearest(Decimals.round(value, value, LOG_DIGITS));
  }

  /**
   * Returns a value whose coordinate is uniformly distributed. A fixed variable draws no random
   * number.
   */
  double draw(RandomGenerator random) {
    if (isFixed()) {
      return lower;
    }
    double share = random.nextDouble();
    return decode((1 - share) * lowerCoordinate() + share * upperCoordinate());
  }

  /** Returns how likely {@link #draw} is to give a value on a log scale, up to a factor. */
  double densityOnLogScale(double value) {
    return isReal() ? 1 / value : StrictMath.log1p(1 / (value - 0.5));
  }

  /** Returns a value as a program reads it: a label, or a number that loses no digit. */
  public String text(double value) {
    if (isLabel(value)) {
      return labels.get((int) value);
    }
    boolean plain = value == 0 || (Math.abs(value) >= 1e-7 && Math.abs(value) < 1e15);
    return !isReal() && plain ? Decimals.asWritten(value).toPlainString() : Double.toString(value);
  }

  /** Returns a value for a person to read, with six digits at most if it is real. */
  public String shortText(double value) {
    return isReal() ? Text.number(value) : text(value);
  }

  /** Returns the value that a text stands for, or throws {@link IllegalArgumentException}. */
  public double parse(String text) {
    if (isChoice() && labelIndex(text) < 0) {
      throw Text.fault("%s is not a label of %s", Text.quote(text), describeValues());
    } else if (isChoice()) {
      return labelIndex(text);
    }
    OptionalDouble number = Numbers.tryParse(text);
    if (number.isEmpty()) {
      throw Text.fault("%s is not a number, as '%s' must be", Text.quote(text), name);
    }
    return require(withoutRoundingError(number.getAsDouble()));
  }

  @Override
  public String toString() {
    return describeValues() + traits.describe();
  }

  /** Returns its name and the values that it may take, in words. */
  String describeValues() {
    String range = " in [" + text(lower) + ", " + text(upper) + "]";
    String values =
        switch (kind) {
          case REAL -> range;
          case INTEGER -> range + ", whole";
          case STEPPED -> range + ", in steps of " + text(step);
          case LEVELS, CHOICE ->
              IntStream.range(0, Math.min(Math.max(count(), labels.size()), MAX_LISTED))
                  .mapToObj(index -> isChoice() ? labels.get(index) : text(valueAt(index)))
                  .collect(
                      Collectors.joining(", ", " in {", count() > MAX_LISTED ? ", ...}" : "}"));
        };
    return Text.withUnit(name, unit()) + values + (logarithmic ? ", on a log scale" : "");
  }
}
