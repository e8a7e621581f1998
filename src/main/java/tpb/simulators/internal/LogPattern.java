package tpb.simulators.internal;

import java.util.regex.MatchResult;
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
  /**
   * What follows a pattern without a group. A number's unit must stand apart from it. A word for a
   * failure, Fortran's stars and any word after an equals sign match too, or an earlier iteration's
   * value would be taken.
   */
  private static final String NUMBER_AFTER =
      "\\h*+[=:]?\\h*+([-+]?(?:\\.?\\d|(?<==\\h{0,40})\\p{L}|(?<=[=:]\\h{0,40})\\*{3}"
          + "|(?i:nan[qs]?|n/a|inf|infinity|failed|diverged)(?!\\p{L}))\\S*?)[.,;)]?(?!\\S)";

  /** Brackets around a plain word before any group, as in v(out), are meant as they stand. */
  private static final Pattern PLAIN_BRACKETS =
      Pattern.compile("\\G([^(]*)(?<!\\\\)\\(([\\w,]+)\\)");

  private static final Pattern NUMBER =
      Pattern.compile("(?:(?<![\\w-])-)?(?:\\.\\d++|\\d++(?:\\.\\d++)?)(?:[eEdD][-+]?\\d++)?");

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
    String expression =
        text.isEmpty()
            ? "(?i)" + Pattern.quote(name)
            : PLAIN_BRACKETS.matcher(text).replaceAll("$1\\\\($2\\\\)");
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

  /**
   * Returns the output's value.
   *
   * @throws IllegalArgumentException if nothing matches, or the last match is not all of a number
   */
  double find(String log) {
    MatchResult last =
        pattern
            .matcher(log)
            .results()
            .filter(m -> m.group(1) != null)
            .reduce((a, b) -> b)
            .orElseThrow(() -> miss("nothing"));
    String found = last.group(1);
    // A group such as ([\d.]+) would silently lose a sign or an exponent.
    Matcher number =
        NUMBER.matcher(log).region(log.lastIndexOf('\n', last.start(1) - 1) + 1, log.length());
    while (number.find() && number.start() <= last.start(1)) {
      if (number.end() >= last.end(1) && !number.group().equals(found)) {
        throw miss(
            "%s, which is only a part of %s,"
                .formatted(Text.quote(found), Text.quote(number.group())));
      }
    }
    return Answers.single(found)
        .orElseThrow(() -> miss(Text.quote(found) + ", which is not a number,"));
  }

  private IllegalArgumentException miss(String found) {
    String log = file.isEmpty() ? "the program's output" : file;
    return Text.fault(
        "the pattern %s of '%s' finds %s in %s", Text.quote(written), name, found, log);
  }
}
