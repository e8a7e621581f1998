package tpb.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;
import tpb.core.Design;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.study.Measurement;
import tpb.study.Study;

/** Reads the lists that options take: all values in order, or some as NAME=VALUE. */
final class OptionLists {
  /** NAME=v or NAME=a:b. A name may hold an equals sign, and a range needs one of its ends. */
  private static final Pattern RANGE = Pattern.compile("(.*)=(?!\\s*:\\s*$)([^:=]*)(?::(.*))?");

  private OptionLists() {}

  /** Reads 0.95 or 95%. */
  static double share(String text) {
    return Numbers.parse(text.replaceFirst("%$", "")) / (text.endsWith("%") ? 100 : 1);
  }

  /** Reads each --meet, and returns the limits as a model with these outputs takes them. */
  static Map<String, Double> limits(List<String> texts, List<String> names) {
    Map<String, Double> limits = new LinkedHashMap<>();
    for (String text : texts) {
      Matcher range = RANGE.matcher(text);
      if (!range.matches()) {
        throw Text.fault("--meet %s must be NAME=VALUE, such as mass=12", text);
      }
      String name = range.group(1).strip();
      String first = range.group(2).strip();
      if (range.group(3) == null) {
        boolean sided = !names.contains(name) && (name.endsWith("<") || name.endsWith(">"));
        add(limits, sided ? name + "=" : name, first);
      } else if (!first.isEmpty()) {
        add(limits, name + ">=", first);
      }
      if (range.group(3) != null && !range.group(3).isBlank()) {
        add(limits, name + "<=", range.group(3).strip());
      }
    }
    return limits;
  }

  private static void add(Map<String, Double> limits, String key, String value) {
    if (limits.put(key, Numbers.parse(value)) != null) {
      throw Text.fault("--meet names %s twice", Text.quote(key));
    }
  }

  /** Reads --refine into a study. */
  static Study refined(Study study, String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches() || range.group(3) == null) {
      throw Text.fault("--refine %s must be NAME=a:b, such as mass=10:12", text);
    }
    double from = Numbers.parse(range.group(2));
    return study.withRefinement(range.group(1), from, Numbers.parse(range.group(3)));
  }

  static double[] numbers(String option, String text) {
    try {
      return Numbers.parseList(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + " " + text + ": " + e.getMessage(), e);
    }
  }

  /** Reads --values. As in a sheet, 84% is 84. Beside a limit such as 0.9, it might mean 0.84. */
  static Measurement measurement(Problem problem, String text) {
    String plain = text.replaceAll("(?<=\\d) ?%(?=[,;\\s]|$)", "");
    for (Output output : problem.definition().outputs()) {
      boolean limitIsFraction =
          DoubleStream.of(output.atLeast(), output.atMost())
              .anyMatch(limit -> limit != 0 && Math.abs(limit) <= 1);
      if (!plain.equals(text) && limitIsFraction && !output.unit().equals("%")) {
        throw Text.fault(
            "--values %s has a percentage, while the limit of '%s' may be a fraction; write plain numbers",
            text, output.name());
      }
    }
    Map<String, String> cells = cells(problem.definition(), plain);
    if (cells.isEmpty()) {
      return Measurement.of(numbers("--values", plain));
    }
    cells.values().removeIf(String::isBlank);
    return Measurement.named(cells);
  }

  /** Reads each --hold, which names one variable or several. */
  static Map<String, String> held(Problem problem, List<String> texts) {
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    for (String text : texts) {
      if (byName(names, text).isEmpty()) {
        throw Text.fault("--hold %s must be NAME=VALUE, with a name among %s", text, names);
      }
    }
    return byName(names, String.join(",", texts));
  }

  /** Returns the cells of --values by name if they are named, or if some are left empty. */
  private static Map<String, String> cells(ProblemDefinition problem, String text) {
    List<String> measured = problem.answered().stream().map(Output::name).toList();
    List<String> names = new ArrayList<>(problem.outputNames());
    measured.forEach(name -> names.add(name + TrialRecord.ERROR_SUFFIX));
    Map<String, String> cells = byName(names, text);
    for (String name : problem.outputNames()) {
      if (cells.containsKey(name) && !measured.contains(name)) {
        throw Text.fault("'%s' comes from its formula; --values takes %s", name, measured);
      }
    }
    String[] parts = text.split(",", -1);
    if (cells.isEmpty() ? text.contains("=") : String.join("", cells.values()).contains("=")) {
      throw Text.fault("--values %s has an unknown name; it takes %s", text, measured);
    } else if (cells.isEmpty()
        && (parts.length == measured.size()
            || (parts.length < measured.size() && text.endsWith(",")))
        && Stream.of(parts).anyMatch(String::isBlank)) {
      IntStream.range(0, parts.length).forEach(k -> cells.put(measured.get(k), parts[k].strip()));
    }
    return cells;
  }

  /** Reads --at, and returns the text of each variable's value by name. A label may hold commas. */
  static Map<String, String> settings(Problem problem, String text) {
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    Map<String, String> settings = byName(names, text);
    if (settings.isEmpty()) {
      String rest = text + ",";
      for (int j = 0; j < names.size() && !rest.isEmpty(); j++) {
        int end = endOfValue(problem.variables().get(j).labels(), rest);
        settings.put(names.get(j), unquoted(rest.substring(0, end)));
        rest = rest.substring(end + 1);
      }
      if (settings.size() < names.size() || !rest.isBlank()) {
        throw Text.fault(
            "--at %s needs %s with commas between, for %s; or NAME=VALUE for some of them",
            Text.shortened(text), Text.count(names.size(), "value"), names);
      }
    }
    // The CSV that ask prints has an empty cell for a variable that does not apply.
    settings.values().removeIf(String::isEmpty);
    return settings;
  }

  /** Returns a design as --at takes it. */
  static String text(Design design) {
    return design.problem().variables().stream()
        .map(variable -> design.label(variable.name()))
        .collect(Collectors.joining(","));
  }

  /** Splits a text such as "a=1,b=2". The map is empty unless it begins with one of the names. */
  private static Map<String, String> byName(List<String> names, String text) {
    String name = names.stream().map(Pattern::quote).collect(Collectors.joining("|"));
    Matcher item =
        Pattern.compile(
                "(?siu)\\G\\s*(%1$s)\\s*=(.*?)(?:,(?=\\s*(?:%1$s)\\s*=)|\\z)".formatted(name))
            .matcher(text);
    Map<String, String> values = new LinkedHashMap<>();
    while (item.find()) {
      String key = names.stream().filter(item.group(1)::equalsIgnoreCase).findFirst().orElseThrow();
      if (values.put(key, unquoted(item.group(2))) != null) {
        throw Text.fault("%s gives '%s' twice", Text.quote(text), key);
      }
    }
    return values;
  }

  /** Returns the comma after the longest label that the text begins with, or else the first one. */
  private static int endOfValue(List<String> labels, String text) {
    int end = text.indexOf(',');
    int longest = 2 * labels.stream().mapToInt(String::length).max().orElse(0) + 4;
    for (int comma = end; comma >= 0 && comma <= longest; comma = text.indexOf(',', comma + 1)) {
      String start = unquoted(text.substring(0, comma));
      end = labels.stream().anyMatch(start::equalsIgnoreCase) ? comma : end;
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
