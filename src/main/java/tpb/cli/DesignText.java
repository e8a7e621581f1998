package tpb.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.core.Variable;

/** Reads a list of a command's option: all values in order, or some as NAME=VALUE. */
final class DesignText {
  private DesignText() {}

  /** Returns the text of each variable's value, by name. A label may hold commas. */
  static Map<String, String> settings(Problem problem, String text) {
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    if (isNamed(names, text)) {
      return byName(names, text);
    }
    Map<String, String> settings = new LinkedHashMap<>();
    String rest = text + ",";
    for (Variable variable : problem.variables()) {
      int end = endOfValue(variable, rest);
      if (end < 0) {
        break;
      }
      settings.put(variable.name(), unquoted(rest.substring(0, end)));
      rest = rest.substring(end + 1);
    }
    if (settings.size() < names.size() || !rest.isBlank()) {
      throw new IllegalArgumentException(
          "--at %s needs %s with commas between, for %s; or NAME=VALUE for some of them"
              .formatted(Text.shortened(text), Text.count(names.size(), "value"), names));
    }
    return settings;
  }

  /** Returns whether the text begins with one of the names and an equals sign. */
  static boolean isNamed(List<String> names, String text) {
    return nameAndSign(names).matcher(text).lookingAt();
  }

  /** Splits a text such as "a=1,b=2", which must be {@link #isNamed}. */
  static Map<String, String> byName(List<String> names, String text) {
    Pattern start = nameAndSign(names);
    Map<String, String> values = new LinkedHashMap<>();
    for (String part : text.split(",(?=" + start.pattern() + ")", -1)) {
      start
          .matcher(part)
          .results()
          .findFirst()
          .ifPresent(
              name -> {
                if (values.put(name.group(1), unquoted(part.substring(name.end()))) != null) {
                  throw new IllegalArgumentException(
                      Text.quote(text) + " gives '" + name.group(1) + "' twice");
                }
              });
    }
    return values;
  }

  private static Pattern nameAndSign(List<String> names) {
    return Pattern.compile(
        names.stream().map(Pattern::quote).collect(Collectors.joining("|", "\\s*(", ")\\s*=")));
  }

  /** Returns the comma after the longest label that the text begins with, or else the first one. */
  private static int endOfValue(Variable variable, String text) {
    int end = text.indexOf(',');
    int longest = 2 * variable.labels().stream().mapToInt(String::length).max().orElse(0) + 4;
    for (int comma = end; comma >= 0 && comma <= longest; comma = text.indexOf(',', comma + 1)) {
      String start = unquoted(text.substring(0, comma));
      end = variable.labels().stream().anyMatch(start::equalsIgnoreCase) ? comma : end;
    }
    return end;
  }

  /** A cell may be copied from the CSV that ask prints, with its quotes. */
  private static String unquoted(String cell) {
    String text = cell.strip();
    return text.matches("\".*\"")
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }
}
