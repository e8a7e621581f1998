package tpb.simulators.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;

/** Finds the answer at the end of what a program printed. */
final class Answers {
  /** MATLAB and Octave print a factor such as "1.0e+03 *" above numbers that share it. */
  private static final Pattern COMMON_FACTOR =
      Pattern.compile(
          "(?:[^=]*=\\s*)?([\\d.][-+\\w.^]{0,30})\\s*[*×]|Common scale factor is (\\S{1,30})");

  /** MATLAB and Octave break a long row into parts with these headings. */
  private static final Pattern COLUMNS =
      Pattern.compile("Columns? (\\d+)(?: (?:through|and) \\d+)?:?");

  /** R begins each line of a long vector with the position of its first item. */
  private static final Pattern R_INDEX = Pattern.compile("\\[(\\d+)]\\s+(?=\\S)");

  private static final Pattern ROUNDED_TO_ZERO = Pattern.compile("(?<![\\d.])0\\.0+(?![\\d.])");

  private static final int LONGEST_PLAIN_ANSWER = 1 << 16;

  private Answers() {}

  /**
   * Returns the numbers of an answer that belongs to no problem.
   *
   * @param output the end of the output, which is not empty
   * @param count how many numbers the answer must have, or null if any number will do
   * @throws IllegalArgumentException with the last line and the cause, if it is no such answer
   */
  static double[] numbers(String output, @Nullable Integer count) {
    return read(output, lines -> counted(inOrder(lines, count), count));
  }

  /**
   * Like {@link #numbers}, for these outputs. See {@link NamedAnswers#read} for what else it holds.
   */
  static Map<String, Object> byName(String output, List<String> names) {
    return read(
        output,
        lines -> {
          Map<String, Object> answer = NamedAnswers.read(lines, names);
          if (answer.isEmpty()) {
            double[] values = counted(inOrder(lines, names.size()), names.size());
            names.forEach(name -> answer.put(name, values[answer.size()]));
          }
          return answer;
        });
  }

  private static <T> T read(String output, Function<List<String>, T> parser) {
    // Only an object may be long, since it can hold arrays that the problem does not use.
    int start = output.endsWith("}") ? 0 : Math.max(0, output.length() - LONGEST_PLAIN_ANSWER);
    String end = (start > 0 ? "..." : "") + output.substring(start);
    List<String> lines =
        new ArrayList<>(end.lines().map(String::strip).filter(s -> !s.isEmpty()).toList());
    while (lines.size() > 1 && last(lines).matches("[> ]+")) {
      lines.remove(lines.size() - 1); // MATLAB and R show their prompt once more as they exit.
    }
    try {
      return parser.apply(lines);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "cannot read the answer " + Text.quote(last(lines)) + ": " + e.getMessage(), e);
    }
  }

  /** Returns how many numbers a line consists of, or 0 if it holds anything else. */
  static int countNumbers(String line) {
    try {
      return Numbers.parseList(line).length;
    } catch (IllegalArgumentException notNumbers) {
      return 0;
    }
  }

  private static double[] counted(double[] values, @Nullable Integer count) {
    if (count != null && values.length != count) {
      throw new IllegalArgumentException(
          "expected " + Text.count(count, "number") + ", not " + values.length);
    }
    return values;
  }

  private static double[] inOrder(List<String> lines, @Nullable Integer count) {
    int first = firstLine(lines, count);
    List<String> parts =
        lines.subList(first, lines.size()).stream()
            .filter(line -> !COLUMNS.matcher(line).matches())
            .map(line -> R_INDEX.matcher(line).lookingAt() ? line.split("\\s+", 2)[1] : line)
            .toList();
    String answer = String.join(" ", parts);
    double[] values = Numbers.parseList(answer);
    int above = first - 1;
    while (above >= 0
        && (countNumbers(lines.get(above)) > 0 || COLUMNS.matcher(lines.get(above)).matches())) {
      above--;
    }
    Matcher factor = COMMON_FACTOR.matcher(above < 0 ? "" : lines.get(above));
    if (!factor.matches()) {
      return values;
    }
    // With a factor above them, the numbers are a row or a column, and nothing else may follow.
    if (first != above + 1 || ROUNDED_TO_ZERO.matcher(answer).find()) {
      throw new IllegalArgumentException(
          "the common factor '%s' above it %s; print the numbers with fprintf('%%.17g ', y)"
              .formatted(
                  factor.group(),
                  first != above + 1 ? "may belong to other lines" : "leaves a value no digits"));
    }
    String written = Objects.requireNonNullElse(factor.group(1), factor.group(2));
    BigDecimal scale = BigDecimal.valueOf(Numbers.parse(written.replaceFirst("^10\\^", "1e")));
    return Arrays.stream(values)
        .map(v -> Double.isFinite(v) ? BigDecimal.valueOf(v).multiply(scale).doubleValue() : v)
        .toArray();
  }

  /** Returns where the answer begins. That is the last line, unless the answer is wrapped. */
  private static int firstLine(List<String> lines, @Nullable Integer count) {
    int last = lines.size() - 1;
    for (int heading = last - 1; heading >= 0; heading -= 2) {
      Matcher columns = COLUMNS.matcher(lines.get(heading));
      if (!columns.matches()) {
        break;
      }
      if (columns.group(1).equals("1")) {
        return heading;
      }
    }
    for (int line = last; line >= 0; line--) {
      Matcher index = R_INDEX.matcher(lines.get(line));
      if (!index.lookingAt()) {
        break;
      }
      if (index.group(1).equals("1")) {
        return line;
      }
    }
    if (last(lines).matches("[^\\[]*][)]?")) {
      // NumPy wraps a long array, and indented JSON has one item a line.
      for (int line = last; line >= 0; line--) {
        if (lines.get(line).contains("[")) {
          return line;
        }
      }
    }
    int column = 0;
    while (column <= last && countNumbers(lines.get(last - column)) == 1) {
      column++;
    }
    // In a longer column, nothing shows which of the numbers are the answer.
    return count != null && count > 0 && column == count ? lines.size() - column : last;
  }

  private static String last(List<String> lines) {
    return lines.get(lines.size() - 1);
  }
}
