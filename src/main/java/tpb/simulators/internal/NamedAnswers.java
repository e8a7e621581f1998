package tpb.simulators.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.history.internal.TrialRecord;

/**
 * Reads an answer that names its values: a JSON object or Python dictionary, pairs such as {@code
 * mass = 3}, or a line of numbers under a line of names.
 */
final class NamedAnswers {
  private static final Pattern MEMBER =
      Pattern.compile("(?s)\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|[^:=]++)\\s*+(?::|=>?)(.*)");

  private static final Pattern ESCAPED = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(\\p{Punct}))");

  /** A further number belongs to the value, so that "1 250" or "1e3 * 1.25" is not read in part. */
  private static final String VALUE =
      "\\s*[=:]\\s*(\\S+?(?:\\s++(?:[*×x]\\s*+)?[-+.]?\\d[\\d.]*+(?=\\s|$))?)[,;]?(?=\\s|$|[,;]\\D)";

  /** The unit after a heading, as in "mass (kg)" and "mass[kg]". */
  private static final Pattern UNIT = Pattern.compile(" \\([^)]*+\\)| ?\\[[^]]*+]");

  private NamedAnswers() {}

  /**
   * Returns the outputs under their names, or nothing if the answer does not name them. An object
   * may lack some of them, and its other members are returned as text.
   *
   * @throws IllegalArgumentException if a name is missing or repeated, or its value is no number
   */
  static Map<String, Object> read(List<String> lines, List<String> names) {
    List<Map.Entry<String, String>> members = object(String.join("\n", lines));
    List<Map.Entry<String, String>> entries = members.isEmpty() ? pairs(lines, names) : members;
    entries = entries.isEmpty() ? underHeader(lines, names) : entries;
    Map<String, Object> answer = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    members.forEach(member -> answer.putIfAbsent(member.getKey(), member.getValue()));
    boolean mayLack = names.stream().anyMatch(answer::containsKey);
    for (String name : entries.isEmpty() ? List.<String>of() : names) {
      if (answer.containsKey(name) || !mayLack) {
        answer.put(name, value(name, entries));
      }
      // A standard error that could not be estimated must not cost the evaluation.
      String error = name + TrialRecord.ERROR_SUFFIX;
      entries.stream()
          .filter(entry -> entry.getKey().equalsIgnoreCase(error) && !names.contains(error))
          .findFirst()
          .ifPresent(
              entry -> answer.put(error, Answers.single(entry.getValue()).orElse(Double.NaN)));
    }
    return answer;
  }

  private static double value(String name, List<Map.Entry<String, String>> entries) {
    boolean exact = entries.stream().anyMatch(entry -> entry.getKey().equals(name));
    List<String> texts =
        entries.stream()
            .filter(e -> exact ? e.getKey().equals(name) : e.getKey().equalsIgnoreCase(name))
            .map(Map.Entry::getValue)
            .toList();
    if (texts.size() != 1) {
      throw new IllegalArgumentException(
          "it has " + (texts.isEmpty() ? "no value" : "several values") + " for '" + name + "'");
    }
    String text = texts.get(0);
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "null", "none", "n/a", "na", "" -> Double.NaN;
      case "true" -> 1;
      case "false" -> 0;
      // A spreadsheet may write a negative number in round brackets, so that is not read.
      default ->
          Answers.single(text.matches("\\([\\d.]+\\)") ? "" : text)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "'" + name + "' is " + Text.quote(text) + ", which is not a number"));
    };
  }

  /**
   * Returns the members of the object with which the output ends, on one line or on several. Only
   * brackets and quotes are followed, from the end backward. A value that is not JSON, such as
   * Python's NaN, (1, 2) or array([1., 2.]), therefore matters only if the problem uses it.
   */
  private static List<Map.Entry<String, String>> object(String text) {
    List<Map.Entry<String, String>> members = new ArrayList<>();
    int end = text.length() - 1;
    int depth = 1;
    for (int at = end - 1; at >= 0 && text.endsWith("}"); at--) {
      char c = text.charAt(at);
      depth += "}])".indexOf(c) >= 0 ? 1 : "{[(".indexOf(c) >= 0 ? -1 : 0;
      if (c == '"' || c == '\'') {
        do {
          at = text.lastIndexOf(c, at - 1);
        } while (at > 0 && text.charAt(at - 1) == '\\');
      } else if (depth == 0 || (depth == 1 && (c == ',' || c == ';'))) {
        Matcher member = MEMBER.matcher(text).region(at + 1, end);
        if (member.matches()) {
          members.add(Map.entry(unquoted(member.group(1)), unquoted(member.group(2))));
        }
        end = at;
      }
      if (depth == 0) {
        return members;
      }
    }
    return List.of();
  }

  private static String unquoted(String text) {
    return ESCAPED
        .matcher(text.strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2"))
        .replaceAll(
            escape ->
                escape.group(1) == null
                    ? "$2"
                    : Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  /** The pairs must be on the last lines, so that an iteration's log is not taken for them. */
  private static List<Map.Entry<String, String>> pairs(List<String> lines, List<String> names) {
    Map<String, Pattern> patterns = new LinkedHashMap<>();
    for (String name : names) {
      for (String key : List.of(name, name + TrialRecord.ERROR_SUFFIX)) {
        String start = "(?iu)(?:^|[,;]\\s*|(?<=[\\d.:])\\s+)" + Pattern.quote(key);
        patterns.put(key, Pattern.compile(start + VALUE));
      }
    }
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    long lacking = names.size();
    for (int line = lines.size() - 1; line >= 0; line--) {
      String text = lines.get(line);
      List<Map.Entry<String, String>> found = new ArrayList<>();
      patterns.forEach(
          (key, pair) ->
              pair.matcher(text).results().forEach(m -> found.add(Map.entry(key, m.group(1)))));
      long values = found.stream().map(Map.Entry::getKey).filter(names::contains).count();
      if (found.isEmpty() || (lacking <= 0 && values > 0)) {
        break;
      }
      entries.addAll(found);
      lacking -= values;
    }
    return entries;
  }

  /** Earlier rows, units and a line of dashes may stand between the header and the last row. */
  private static List<Map.Entry<String, String>> underHeader(
      List<String> lines, List<String> names) {
    String last = lines.get(lines.size() - 1);
    String separator = last.matches(".*[,;\t].*") ? "\\s*+[,;]\\s*+|\t" : "\\s+";
    String[] cells = last.split(separator, -1);
    for (int line = lines.size() - 2; line >= 0 && !last.endsWith("]"); line--) {
      String text = lines.get(line).replaceAll("^#\\s*|\"", "");
      boolean namesHaveBrackets = names.stream().anyMatch(name -> UNIT.matcher(name).find());
      text = namesHaveBrackets ? text : UNIT.matcher(text).replaceAll("");
      List<String> header =
          List.of(text.split(text.matches(".*[,;\t].*") ? separator : "\\s+", -1));
      List<String> found =
          names.stream().filter(name -> header.stream().anyMatch(name::equalsIgnoreCase)).toList();
      if (header.size() == cells.length && found.equals(names)) {
        return IntStream.range(0, cells.length)
            .mapToObj(i -> Map.entry(header.get(i), unquoted(cells[i])))
            .toList();
      } else if (header.size() == cells.length && !found.isEmpty()) {
        // One name among words with spaces between may be a line of the log.
        requireOrder(
            header, names, found.size() > 1 || !separator.equals("\\s+") ? found : List.of());
        break;
      } else if (lines.get(line).split(separator, -1).length != cells.length
          && !text.matches("[-=+| ]+")) {
        break;
      }
    }
    return List.of();
  }

  /** Under a header that lacks a name, the values are read in order, so it must have that order. */
  private static void requireOrder(List<String> header, List<String> names, List<String> found) {
    if (header.size() == names.size()
        && found.stream()
            .anyMatch(name -> !name.equalsIgnoreCase(header.get(names.indexOf(name))))) {
      throw Text.fault(
          "its header %s has another order than %s, and lacks one of those names", header, names);
    }
  }
}
