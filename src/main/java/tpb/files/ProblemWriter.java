package tpb.files;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.definition.internal.Output;

/** Writes a problem as a person would: one line for each variable, objective and constraint. */
final class ProblemWriter {
  /** A JSON string is a TOML string, and unlike the TOML library's it keeps a µ readable. */
  private static final Gson STRINGS = new GsonBuilder().disableHtmlEscaping().create();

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
        + section("objectives", problem.definition().objectives(), output -> output(output, true))
        + section(
            "constraints", problem.definition().constraints(), output -> output(output, false));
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
    return line(variable.name(), settings, variable.unit());
  }

  private static String output(Output output, boolean isObjective) {
    List<String> settings = new ArrayList<>();
    if (isObjective) {
      settings.add("goal = " + quoted(output.maximized() ? "maximize" : "minimize"));
    }
    if (Double.isFinite(output.atLeast())) {
      settings.add("at_least = " + number(output.atLeast()));
    }
    if (Double.isFinite(output.atMost())) {
      settings.add("at_most = " + number(output.atMost()));
    }
    if (output.noisy()) {
      settings.add("noise = true");
    }
    return line(output.name(), settings, output.unit());
  }

  private static String line(String name, List<String> settings, String unit) {
    return "%s = { %s%s }\n"
        .formatted(
            name.matches("[\\w-]+") ? name : quoted(name),
            String.join(", ", settings),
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

  /** TOML forbids the one control character that JSON allows. */
  private static String quoted(String text) {
    return STRINGS.toJson(text).replace("\177", "\\u007f");
  }
}
