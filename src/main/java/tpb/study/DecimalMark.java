package tpb.study;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.core.internal.Numbers;
import tpb.core.internal.Text;

/**
 * Reads a table's numbers with a decimal point or comma, and makes sure that it is one of these.
 */
final class DecimalMark {
  private static final Pattern MAY_BE_GROUPED = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** Thousands set off by blanks or apostrophes, or by the mark that the decimals do not have. */
  private static final Pattern PLAINLY_GROUPED =
      Pattern.compile(
          "[-+−]?[1-9]\\d{0,2}([ '’]|[.,](?=.*[.,]))\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)[.,]\\d+)?");

  private final char usual;
  private char found;
  private String example = "";
  private boolean certain = true;

  DecimalMark(boolean commaIsUsual) {
    usual = commaIsUsual ? ',' : '.';
  }

  double parse(String cell, String column, String where) {
    if (cell.isEmpty()) {
      throw new IllegalArgumentException("the column '" + column + "' is empty");
    }
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC);
    Matcher grouped = PLAINLY_GROUPED.matcher(text);
    if (grouped.matches()) {
      text = text.replace(grouped.group(1), "");
    }
    double value =
        Numbers.tryParse(text.replace(',', '.'))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "%s in the column '%s' is not a number"
                            .formatted(Text.quote(cell), column)));
    char mark = text.contains(",") ? ',' : text.contains(".") ? '.' : 0;
    if (mark != 0 && found == 0) {
      found = mark;
      example = Text.quote(text) + " (" + where + ")";
      certain = mark == usual || grouped.matches();
    }
    if (mark != 0 && mark != found) {
      throw new IllegalArgumentException(
          "%s and %s mix points and commas; use one decimal mark and no thousands separators"
              .formatted(Text.quote(text), example));
    }
    certain |= mark != 0 && (grouped.matches() || !MAY_BE_GROUPED.matcher(text).matches());
    return value;
  }

  void requireCertain() {
    if (!certain) {
      throw new IllegalArgumentException(
          "The number %s is ambiguous: its '%s' may be a decimal mark or a thousands separator. Use '%s' for decimals, and no separators"
              .formatted(example, found, usual));
    }
  }
}
