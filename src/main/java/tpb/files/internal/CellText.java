package tpb.files.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import tpb.common.internal.Numbers;

/** The words that people write into cells in place of a number. */
final class CellText {
  /** The cell is empty, or says that its value is still to come. */
  static final Predicate<String> NOT_MEASURED =
      matching(
          "[-–—−?.…_]*|pending|tb[dc]|to ?do|running|waiting|not (yet|(yet )?(measured|run|done))");

  /** The cell says that there is no value, but not whether that is because the run failed. */
  static final Predicate<String> NOT_AVAILABLE =
      matching("#?n[./]? ?[adv]\\.?|<na>|k\\. ?a\\.|null|nil|none|missing|no data|not available");

  /** The cell is one of the above or NaN, in a column where none of these can mean a failure. */
  static final Predicate<String> NO_VALUE = NOT_MEASURED.or(NOT_AVAILABLE).or(matching("nan"));

  static final Predicate<String> FAILURE = matching("fail(ed|ure)?|error|crashed");
  static final Predicate<String> SPREADSHEET_ERROR = matching("#[A-Z/0]+[!?]?|Err:\\d+");
  static final Predicate<String> FORMULA = matching("=[^=]*\\w.*");

  /** The cell labels a row that sums up others. */
  static final Predicate<String> SUMMARY =
      matching(
          "(mean|average|avg|median|(grand |sub)?totals?|sum|summe|mittelwert|moyenne|sd|st(d|andard)?\\.? ?dev(iation)?|std|variance)[.:]?");

  /** The cell may label a summary or a real run. */
  static final Predicate<String> EXTREME = matching("(min|max)(imum)?[.:]?|best|count");

  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x00\\x1A]+");
  private static final Predicate<String> STARTS_AS_A_NUMBER =
      matching("(\\(?-?[A-Z]{0,3}\\p{Sc} ?\\(?)?[-+−<>~]? ?[.,]?\\p{Nd}(?!/\\p{L}).*");

  private CellText() {}

  /** Drops odd blanks, and the apostrophe that keeps a spreadsheet from computing a cell. */
  static String tidy(String cell) {
    // A large table is too slow with patterns, so one is used only on a cell that may need it.
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) <= '\'' || cell.charAt(i) > '~') {
        String text = BLANKS.matcher(cell).replaceAll(" ").strip();
        return text.startsWith("'") ? text.substring(1).strip() : text;
      }
    }
    return cell;
  }

  /** Returns the form in which words are compared, whatever their letter case. */
  static String fold(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Reads a number without a unit or thousands separators, and returns NaN for any other text. Up
   * to 15 digits and their power of ten are exact as doubles, so their quotient is correctly
   * rounded.
   */
  static double plainNumber(String text, char decimalMark) {
    boolean negative = text.startsWith("-");
    boolean exact = text.length() <= 15;
    double digits = Double.NaN;
    double power = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = (digits > 0 ? 10 * digits : 0) + (c - '0');
        power *= 10;
      } else if (c == decimalMark && power == 0) {
        power = 1;
      } else if ("eE+-".indexOf(c) >= 0) {
        exact = false;
      } else {
        return Double.NaN;
      }
    }
    return exact
        ? (negative ? -digits : digits) / Math.max(1, power)
        : Numbers.tryParse(text.replace(',', '.')).orElse(Double.NaN);
  }

  /** Returns whether a cell is meant as a number, be it a readable one or not. */
  static boolean looksNumeric(String text) {
    return STARTS_AS_A_NUMBER.test(text)
        || Numbers.tryParse(text).isPresent()
        || FORMULA.test(text);
  }

  /** Returns a test of whether a whole text matches a pattern, in any letter case. */
  static Predicate<String> matching(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate();
  }
}
