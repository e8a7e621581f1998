package tpb.files;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tpb.common.internal.Spelling;

/** Guesses what the author of a faulty problem file meant. */
final class TomlHints {
  /** What other libraries call our keys. */
  private static final Map<String, List<String>> SYNONYMS =
      Map.of(
          "from", List.of("min", "low", "lower", "minimum", "bounds", "range"),
          "to", List.of("max", "high", "upper", "maximum"),
          "at_least", List.of("min", "low", "lower", "minimum"),
          "at_most", List.of("max", "high", "upper", "maximum", "limit"),
          "levels", List.of("values"),
          "choices", List.of("labels", "categories", "options"),
          "goal", List.of("direction"),
          "only_if", List.of("if", "when", "condition", "active_if"),
          "formula", List.of("expression", "equation"),
          "variables", List.of("parameters", "inputs"));

  /** Usual slips of syntax, each with its remedy. The first that matches a line is given. */
  private static final List<Map.Entry<Pattern, String>> SLIPS =
      List.of(
          slip("[\\u00a0\\u202f]", "replace the no-break space by a plain one"),
          slip("\"[^\"]*\\\\[^\"\\\\]", "put text with a backslash in single quotes"),
          slip("=\\s*+[\\d.]++\\s*+%", "put a percentage in quotes"),
          slip("[“”‘’„]", "use straight quotes"),
          slip("=\\s*+-?\\d++,\\d|\\d,(0\\d|\\d++\\s*+;)", "write a decimal point, not a comma"),
          slip("=\\s*+(True|False|TRUE|FALSE)\\b", "write true and false in lower case"),
          slip("[=\\[,]\\s*+-?\\.\\d|\\d\\.\\s*+[,}\\]]", "write a digit on each side of a point"),
          slip("^[\\w-]*+(?:[^\\w\\s=.\"'#\\[:-]| ++\\w)[^=]*+=", "put this name in quotes"),
          slip("[=\\[,]\\s*+(?!true|false)\\p{L}[^=,}\\]]*+(?:$|[,}\\]])", "put text in quotes"));

  private TomlHints() {}

  /** Suggests the nearest of the known words, or lists them all if none is near. */
  static String insteadOf(String word, List<String> known) {
    String lowerCase = word.toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(key -> SYNONYMS.getOrDefault(key, List.of()).contains(lowerCase))
        .findFirst()
        .or(
            () ->
                known.stream()
                    .filter(key -> Spelling.isNear(lowerCase, key))
                    .min(Comparator.comparingInt(key -> Spelling.editDistance(lowerCase, key))))
        .map(key -> "did you mean '" + key + "'?")
        .orElse("use one of " + String.join(", ", known));
  }

  /** Returns a remedy to append to a syntax error in this line, or an empty text. */
  static String forLine(String line) {
    String start = line.substring(0, Math.min(line.length(), 500));
    return SLIPS.stream()
        .filter(slip -> slip.getKey().matcher(start).find())
        .map(slip -> "; " + slip.getValue())
        .findFirst()
        .orElse("");
  }

  /**
   * Returns whether a list that is valid TOML was probably meant as half as many decimal numbers.
   * Either only some of its commas are followed by a space, or none is and it is out of order.
   */
  static boolean suggestsDecimalCommas(String written, double[] values) {
    List<String> groups = List.of(written.split(",(\\s++|$)"));
    if (groups.size() > 1) {
      return groups.stream().allMatch(group -> group.matches("[^,]*|[-+]?\\d+,\\d[^,.]*"))
          && groups.size() < values.length;
    }
    long rises = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    return !written.contains(".")
        && values.length % 2 == 0
        && rises > 0
        && rises < values.length - 1;
  }

  private static Map.Entry<Pattern, String> slip(String pattern, String remedy) {
    return Map.entry(Pattern.compile(pattern), remedy);
  }
}
