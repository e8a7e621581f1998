package tpb.storage.internal;

import java.util.regex.Pattern;

/** Text as a CSV cell. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\t\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]|^\\s|\\s$");

  private Csv() {}

  /** Quotes where needed, and puts an apostrophe before what a spreadsheet would compute. */
  public static String text(String text) {
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
