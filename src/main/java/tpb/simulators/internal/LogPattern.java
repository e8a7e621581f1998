package tpb.simulators.internal;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;

/**
 * Finds an output in a solver's log. The number is the pattern's first group. If it has none, the
 * number is the word after it, so that "gain" finds "gain = 1.2e+01". The last match counts, since
 * a solver prints its iterations first.
 */
public final class LogPattern {
  /** What follows a pattern without a group. A number's unit must stand apart from it. */
  private static final String NUMBER_AFTER =
      "\\h*+[=:]?\\h*+([-+]?(?:\\.?\\d|(?i:nan|inf)(?!\\p{L}))\\S*?)[.,;)]?(?!\\S)";

  /** Anywhere but inside a word, so that "gain" finds neither "maxgain" nor "gain2". */
  private static final String EDGE = "(?:(?<!\\w)|(?!\\w))";

  final String name;

  /** The log's name, or empty for the standard output. */
  final String file;

  private final String written;
  private final Pattern pattern;

  LogPattern(Output output) {
    name = output.name();
    file = output.file();
    written = output.pattern().isEmpty() ? name : output.pattern();
    pattern = compile(name, output.pattern());
  }

  /**
   * Compiles an output's pattern. Without one, its name is looked for.
   *
   * @throws IllegalArgumentException if the text is no regular expression
   */
  public static Pattern compile(String name, String text) {
    String expression = text.isEmpty() ? "(?i)" + Pattern.quote(name) : text;
    try {
      boolean hasGroup = Pattern.compile(expression).matcher("").groupCount() > 0;
      String whole = EDGE + "(?>" + expression + ")" + EDGE + NUMBER_AFTER;
      return Pattern.compile(hasGroup ? expression : whole, Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "The pattern %s of '%s' is no regular expression: %s"
              .formatted(Text.quote(text), name, e.getDescription()),
          e);
    }
  }

  /** Returns whether an output is read from a log, and not from the program's answer. */
  static boolean reads(Output output) {
    return !output.pattern().isEmpty() || !output.file().isEmpty();
  }

  /**
   * Returns the output's value.
   *
   * @throws IllegalArgumentException if nothing matches, or the last match is not a number
   */
  double find(String log) {
    String found = null;
    for (Matcher match = pattern.matcher(log); match.find(); ) {
      found = match.group(1) == null ? found : match.group(1);
    }
    OptionalDouble value = found == null ? OptionalDouble.empty() : Answers.single(found);
    if (value.isEmpty()) {
      throw new IllegalArgumentException(
          "the pattern %s of '%s' finds %s in %s"
              .formatted(
                  Text.quote(written),
                  name,
                  found == null ? "nothing" : Text.quote(found) + ", which is not a number,",
                  file.isEmpty() ? "the program's output" : file));
    }
    return value.getAsDouble();
  }
}
