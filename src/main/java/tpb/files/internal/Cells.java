package tpb.files.internal;

import java.util.regex.Pattern;
import tpb.core.internal.Numbers;

/** The words that people write into cells in place of a number. */
final class Cells {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x00\\x1A]+");
  private static final Pattern NOT_MEASURED =
      Pattern.compile(
          "(?i)[-–—−?.…_]*|pending|tb[dc]|to ?do|running|waiting|not (yet|(yet )?(measured|run|done))");
  private static final Pattern FAILED =
      Pattern.compile("(?i)#[A-Z/0]+[!?]?|n/a|null|none|fail(ed|ure)?|error|crashed");
  private static final Pattern STARTS_AS_A_NUMBER =
      Pattern.compile("[-+−<>~]? ?[.,]?\\p{Nd}(?!/\\p{L})");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(mean|average|avg|median|(grand |sub)?totals?|sum|summe|mittelwert|moyenne|sd|st(d|andard)?\\.? ?dev(iation)?|std|variance)[.:]?");
  private static final Pattern EXTREME = Pattern.compile("(?i)(min|max)(imum)?[.:]?|best|count");

  private Cells() {}

  /** Drops odd blanks, and the apostrophe that keeps a spreadsheet from computing a cell. */
  static String tidy(String cell) {
    String text = BLANKS.matcher(cell).replaceAll(" ").strip();
    return text.startsWith("'") ? text.substring(1).strip() : text;
  }

  /** Returns whether a cell is empty, or says that its value is still to come. */
  static boolean isNotMeasured(String text) {
    return NOT_MEASURED.matcher(text).matches();
  }

  /** Returns whether a cell holds a spreadsheet's error, or says that there was no result. */
  static boolean isFailure(String text) {
    return FAILED.matcher(text).matches();
  }

  /** Returns whether a cell is meant as a number, be it a readable one or not. */
  static boolean looksNumeric(String text) {
    return STARTS_AS_A_NUMBER.matcher(text).lookingAt() || Numbers.tryParse(text).isPresent();
  }

  /** Returns whether a cell labels a row that sums up others, such as "Mean". */
  static boolean isSummary(String text) {
    return SUMMARY.matcher(text).matches();
  }

  /** Returns whether a cell is a word such as "Max", which may label a summary or a real run. */
  static boolean isExtreme(String text) {
    return EXTREME.matcher(text).matches();
  }
}
