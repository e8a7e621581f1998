package tpb.simulators.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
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
      Pattern.compile("Columns? (\\d+)(?: (?:through|and) \\d+)?:?$");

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
    return read(output, lines -> inOrder(lines, count));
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
            double[] values = inOrder(lines, names.size());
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

  /** Returns the numbers that a line consists of, or none if it holds anything else. */
  private static double[] numbersIn(String line) {
    try {
      return Numbers.parseList(line);
    } catch (IllegalArgumentException notNumbers) {
      return new double[0];
    }
  }

  /** Returns the number that a text consists of, if it is just one. */
  static OptionalDouble single(String text) {
    double[] numbers = numbersIn(text);
    return numbers.length == 1 ? OptionalDouble.of(numbers[0]) : OptionalDouble.empty();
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
        && (numbersIn(lines.get(above)).length > 0
            || COLUMNS.matcher(lines.get(above)).matches())) {
      above--;
    }
    Matcher factor = COMMON_FACTOR.matcher(above < 0 ? "" : lines.get(above));
    // With a factor above them, the numbers are a row or a column, and nothing else may follow.
    if (factor.matches() && (first != above + 1 || ROUNDED_TO_ZERO.matcher(answer).find())) {
      String fault = first != above + 1 ? "may belong to other lines" : "leaves a value no digits";
      throw Text.fault(
          "the common factor '%s' above it %s; print the numbers with fprintf('%%.17g ', y)",
          factor.group(), fault);
    } else if (count != null && values.length != count) {
      throw new IllegalArgumentException(
          "expected " + Text.count(count, "number") + ", not " + values.length);
    } else if (!factor.matches()) {
      return values;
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
    int wrapped = Math.max(firstPart(lines, COLUMNS, 2), firstPart(lines, R_INDEX, 1));
    if (wrapped >= 0) {
      return wrapped;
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
    while (column <= last && single(lines.get(last - column)).isPresent()) {
      column++;
    }
    // In a longer column, nothing shows which of the numbers are the answer.
    return count != null && count > 0 && column == count ? lines.size() - column : last;
  }

  /**
   * Goes up through parts of so many lines, each led by its position, to the first; or gives -1.
   */
  private static int firstPart(List<String> lines, Pattern position, int linesPerPart) {
    for (int line = lines.size() - linesPerPart; line >= 0; line -= linesPerPart) {
      Matcher start = position.matcher(lines.get(line));
      if (!start.lookingAt() || start.group(1).equals("1")) {
        return start.lookingAt() ? line : -1;
      }
    }
    return -1;
  }

  private static String last(List<String> lines) {
    return lines.get(lines.size() - 1);
  }
}
