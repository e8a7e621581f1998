package tpb.files.internal;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.core.internal.Numbers;
import tpb.core.internal.Text;

/** Reads the numbers of one variable or output, and checks that they are in its unit. */
final class NumberColumn {
  private static final Pattern WITH_UNIT = Pattern.compile("(.{0,60}?\\d) ?([\\p{L}°%].{0,30})");

  /** What the problem shows about the meaning of a cell such as 84%. */
  enum Scale {
    /** Nothing speaks against reading it as 84. */
    AS_WRITTEN,
    /** The variable's bounds are within 1, so it is 0.84. */
    FRACTION,
    /** The output's limit is within 1, so it may be either. */
    UNCLEAR
  }

  private final String name;
  private final String declaredUnit;
  private final Scale scale;
  private final DecimalMark decimalMark;
  private String unit;
  private String percentage = "";
  private String possibleFraction = "";
  private String possiblyAsWritten = "";
  private boolean anyAboveOne;
  private boolean anyAboveOnePercent;

  NumberColumn(String name, String declaredUnit, Scale scale, DecimalMark decimalMark) {
    this.name = name;
    this.declaredUnit = declaredUnit;
    this.scale = scale;
    this.decimalMark = decimalMark;
    unit = declaredUnit;
  }

  /**
   * Takes the unit from a heading or from a row of units.
   *
   * @throws IllegalArgumentException if the problem has another, since nothing is converted
   */
  void setUnit(String written) {
    if (written.isEmpty() || written.matches("[-–—:]+")) {
      return;
    }
    if (!declaredUnit.isEmpty() && !Columns.sameUnit(written, declaredUnit)) {
      throw new IllegalArgumentException(
          "the column '%s' is in %s, but the problem has it in '%s'; convert it, or correct the unit"
              .formatted(name, Text.quote(written), declaredUnit));
    }
    unit = written;
  }

  /** Reads a cell that is not empty. The place is remembered for later messages. */
  double parse(Table.Cell cell, String place) {
    String text = cell.text();
    Matcher withUnit = WITH_UNIT.matcher(text);
    boolean hasUnit = !Character.isDigit(text.charAt(text.length() - 1)) || !unit.isEmpty();
    String cellUnit = hasUnit && withUnit.matches() ? withUnit.group(2) : "";
    if (text.endsWith("%") && text.length() > 1 && (unit.isEmpty() || isPercent(unit))) {
      cellUnit = "%";
      text = text.substring(0, text.length() - 1).strip();
    } else if (!cellUnit.isEmpty() && Columns.sameUnit(cellUnit, unit)) {
      text = withUnit.group(1);
    }
    double value =
        cell.typedNumber() && Numbers.tryParse(text).isPresent()
            ? Numbers.parse(text)
            : decimalMark.parse(text, name, place);
    String example = Text.quote(cell.text()) + " (" + place + ")";
    if (!cellUnit.equals("%")) {
      anyAboveOne |= Math.abs(value) > 1;
      possibleFraction = value != 0 && Math.abs(value) <= 1 ? example : possibleFraction;
    } else if (percentage.isEmpty()) {
      percentage = example;
    }
    boolean inPercent = cellUnit.equals("%") || isPercent(unit);
    if (!inPercent || isPercent(declaredUnit) || scale == Scale.AS_WRITTEN) {
      return value;
    }
    if (scale == Scale.UNCLEAR) {
      throw new IllegalArgumentException(
          "%s in the column '%s' is a percentage, but its limit looks like a fraction; write plain numbers, or give it the unit %%"
              .formatted(Text.quote(cell.text()), name));
    }
    anyAboveOnePercent |= Math.abs(value) > 1;
    possiblyAsWritten = value == 0 ? possiblyAsWritten : example;
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  /**
   * Checks, after the last row, that the column has one scale.
   *
   * @throws IllegalArgumentException if it holds both 84% and numbers such as 0.84, or if its
   *     percentages fit the variable's bounds both as written and as fractions
   */
  void requireOneScale() {
    if (!possiblyAsWritten.isEmpty() && !anyAboveOnePercent) {
      throw new IllegalArgumentException(
          "The column '%s' is ambiguous: %s is a percentage, and the variable's bounds may be fractions or percentages; give the variable the unit %%, or write plain numbers"
              .formatted(name, possiblyAsWritten));
    }
    if (!percentage.isEmpty()
        && !possibleFraction.isEmpty()
        && !anyAboveOne
        && scale != Scale.FRACTION) {
      throw new IllegalArgumentException(
          "The column '%s' is ambiguous: it has the percentage %s, and %s, which may be a fraction; write both the same way"
              .formatted(name, percentage, possibleFraction));
    }
  }

  private static boolean isPercent(String unit) {
    return unit.contains("%") || Columns.sameUnit(unit, "%");
  }
}
