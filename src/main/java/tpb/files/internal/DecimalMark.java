package tpb.files.internal;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;

/** Reads the numbers of one table, which may have decimal points or decimal commas but not both. */
final class DecimalMark {
  private static final Pattern MAY_BE_GROUPED = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** A number whose thousands are clearly separated, such as 1 234, 1'234 or 1.234,5. */
  private static final Pattern PLAINLY_GROUPED =
      Pattern.compile(
          "[-+−]?[1-9]\\d{0,2}([ '’]|[.,](?=.*[.,]))\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)[.,]\\d+)?");

  private final char usual;
  private char found;
  private String example = "";
  private boolean certain = true;

  /** Files with semicolons usually have decimal commas. */
  DecimalMark(Table table) {
    usual = table.delimiter().equals(";") ? ',' : '.';
  }

  /**
   * Returns the number that digits stand for, if any. The place is used in later messages.
   *
   * @throws IllegalArgumentException if an earlier cell had the other mark
   */
  OptionalDouble parse(String digits, String where) {
    String text = digits;
    Matcher grouped = PLAINLY_GROUPED.matcher(text);
    if (grouped.matches()) {
      text = text.replace(grouped.group(1), "");
    }
    OptionalDouble value = Numbers.tryParse(text.replace(',', '.'));
    if (value.isEmpty()) {
      return value;
    }
    char mark = text.contains(",") ? ',' : text.contains(".") ? '.' : 0;
    if (mark != 0 && found == 0) {
      found = mark;
      example = Text.quote(text) + " (" + where + ")";
      certain = mark == usual || grouped.matches();
    }
    if (mark != 0 && mark != found) {
      throw Text.fault(
          "%s: %s and %s mix points and commas; use one decimal mark and no thousands separators",
          where, Text.quote(text), example);
    }
    certain |= mark != 0 && (grouped.matches() || !MAY_BE_GROUPED.matcher(text).matches());
    return value;
  }

  /** Returns the mark once a number has shown it beyond doubt, and until then 0. */
  char known() {
    return certain ? found : 0;
  }

  /**
   * Checks, after the last cell, that some number showed what its point or comma means.
   *
   * @throws IllegalArgumentException if each could also be a thousands separator, as in 1,234
   */
  void requireCertain() {
    if (!certain) {
      throw Text.fault(
          "The number %s is ambiguous: its '%s' may be a decimal mark or a thousands separator. Use '%s' for decimals, and no separators",
          example, found, usual);
    }
  }
}
