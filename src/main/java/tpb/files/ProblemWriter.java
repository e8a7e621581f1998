package tpb.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.Constraint;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Variable;

/** Writes a problem as a person would: one line for each variable, objective and constraint. */
final class ProblemWriter {
  private ProblemWriter() {}

  static String text(Problem problem) {
    String rules =
        problem.rules().isEmpty()
            ? ""
            : "rules = " + list(problem.rules().stream().map(ProblemWriter::quoted)) + "\n";
    return "name = "
        + quoted(problem.name())
        + "\n"
        + rules
        + section("variables", problem.variables(), ProblemWriter::variable)
        + section("objectives", problem.objectives(), ProblemWriter::objective)
        + section("constraints", problem.constraints(), ProblemWriter::constraint);
  }

  private static <T> String section(String heading, List<T> entries, Function<T, String> line) {
    return entries.isEmpty()
        ? ""
        : entries.stream().map(line).collect(Collectors.joining("", "\n[" + heading + "]\n", ""));
  }

  private static String variable(Variable variable) {
    String range = "from = " + number(variable.lower()) + ", to = " + number(variable.upper());
    List<String> settings = new ArrayList<>();
    settings.add(
        switch (variable.kind()) {
          case REAL -> range;
          case INTEGER -> range + ", integer = true";
          case STEPPED -> range + ", step = " + number(variable.step());
          case LEVELS ->
              "levels = " + list(Arrays.stream(variable.levels()).mapToObj(ProblemWriter::number));
          case CHOICE -> "choices = " + list(variable.labels().stream().map(ProblemWriter::quoted));
        });
    if (variable.logarithmic()) {
      settings.add("log = true");
    }
    return line(variable.name(), settings, false, variable.unit());
  }

  private static String objective(Objective objective) {
    List<String> settings = new ArrayList<>();
    settings.add(objective.maximized() ? "goal = \"maximize\"" : "goal = \"minimize\"");
    String limitKey = objective.maximized() ? "at_least = " : "at_most = ";
    objective.limit().ifPresent(limit -> settings.add(limitKey + number(limit)));
    return line(objective.name(), settings, objective.noisy(), objective.unit());
  }

  private static String constraint(Constraint constraint) {
    List<String> settings = new ArrayList<>();
    constraint.atLeast().ifPresent(limit -> settings.add("at_least = " + number(limit)));
    constraint.atMost().ifPresent(limit -> settings.add("at_most = " + number(limit)));
    return line(constraint.name(), settings, constraint.noisy(), constraint.unit());
  }

  private static String line(String name, List<String> settings, boolean noisy, String unit) {
    return "%s = { %s%s%s }\n"
        .formatted(
            name.matches("[\\w-]+") ? name : quoted(name),
            String.join(", ", settings),
            noisy ? ", noise = true" : "",
            unit.isEmpty() ? "" : ", unit = " + quoted(unit));
  }

  private static String list(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "[", "]"));
  }

  private static String number(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Unlike the TOML library's own writer, this leaves letters such as µ readable. */
  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (Character.isISOControl(letter)) {
        quoted.append("\\u%04x".formatted((int) letter));
      } else {
        quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
      }
    }
    return quoted.append('"').toString();
  }
}
