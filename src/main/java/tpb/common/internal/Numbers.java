package tpb.common.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as programs print them, the same in every locale. */
public final class Numbers {
  /** Fortran writes D for E, and drops the letter before an exponent of three digits. */
  private static final Pattern FINITE =
      Pattern.compile(
          "([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[eEdDqQ]([-+]?\\d++)|(?<=\\.\\d{1,40})([-+]\\d{3}))?");

  private static final Pattern NAN =
      Pattern.compile("(?i)[-+]?(?:[qs]?nan(?:\\(\\w*\\))?|1\\.#(?:IND|QNAN)0*|NA)");
  private static final Pattern INFINITE =
      Pattern.compile("(?i)[-+]?(?:inf(?:inity)?|1\\.#INF0*|∞)");

  /** NumPy 2 prints the items of a list so. */
  private static final Pattern NUMPY_SCALAR =
      Pattern.compile("np\\.(?:float|int)\\d{1,3}\\(([^()]{1,40})\\)");

  /** Brackets; before them perhaps the name of an array type, or R's index. */
  private static final Pattern OPENING =
      Pattern.compile("^(?:\\[1] (?=\\s*\\S)|(?:array|tensor)?[\\[({]++)");

  private static final Pattern SEPARATOR = Pattern.compile("\\s*+[,;]\\s*+|\\s++");

  private Numbers() {}

  /** Returns the number that a word stands for, if any. */
  public static OptionalDouble tryParse(String word) {
    String text = word.strip().replace('−', '-');
    Matcher finite = FINITE.matcher(text);
    if (finite.matches()) {
      String exponent = finite.group(2) != null ? finite.group(2) : finite.group(3);
      return OptionalDouble.of(
          Double.parseDouble(finite.group(1) + (exponent == null ? "" : "e" + exponent)));
    }
    if (INFINITE.matcher(text).matches()) {
      return OptionalDouble.of(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return NAN.matcher(text).matches() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
  }

  /** Returns the number that a word stands for, or throws {@link IllegalArgumentException}. */
  public static double parse(String word) {
    return tryParse(word)
        .orElseThrow(() -> new IllegalArgumentException(Text.quote(word) + " is not a number"));
  }

  /** Reads numbers with spaces, tabs, commas or semicolons between, and perhaps brackets around. */
  public static double[] parseList(String line) {
    String text = NUMPY_SCALAR.matcher(line.replace('\uFEFF', ' ').strip()).replaceAll("$1");
    Matcher opening = OPENING.matcher(text);
    int end = text.length();
    if (opening.lookingAt()) {
      int brackets =
          opening.group().endsWith(" ") ? 0 : opening.group().replaceAll("\\w", "").length();
      for (; brackets > 0; brackets--) {
        if (end <= opening.end() || "])}".indexOf(text.charAt(--end)) < 0) {
          throw new IllegalArgumentException("a bracket is not closed");
        }
      }
      text = text.substring(opening.end(), end).strip();
    }
    if (Pattern.compile("\\d,\\d").matcher(text).find()
        && Pattern.compile("\\d(?:\\s++|\\s*+;\\s*+)[-+.\\d]").matcher(text).find()) {
      throw new IllegalArgumentException("it seems to have decimal commas; write points instead");
    }
    String[] words = SEPARATOR.split(text, -1);
    int count =
        words.length > 1 && words[words.length - 1].isEmpty() ? words.length - 1 : words.length;
    return Arrays.stream(words, 0, count).mapToDouble(Numbers::parse).toArray();
  }
}
