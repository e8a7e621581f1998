package tpb.files;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.space.internal.Domain;

/** Writes a problem as a person would: one line for each variable, objective and constraint. */
final class ProblemWriter {
  /** A JSON string is a TOML string, and unlike the TOML library's it keeps a µ readable. */
  private static final Gson STRINGS = new GsonBuilder().disableHtmlEscaping().create();

  private ProblemWriter() {}

  static String text(ProblemDefinition problem) {
    List<String> lines = new ArrayList<>(List.of("name = " + toml(problem.name())));
    if (!problem.space().rules().isEmpty()) {
      lines.add("rules = " + toml(problem.space().rules()));
    }
    lines.add("\n[variables]");
    problem.space().domains().forEach(variable -> lines.add(line(variable)));
    lines.add("\n[objectives]");
    problem.objectives().forEach(objective -> lines.add(line(objective, true)));
    if (!problem.constraints().isEmpty()) {
      lines.add("\n[constraints]");
    }
    problem.constraints().forEach(constraint -> lines.add(line(constraint, false)));
    return String.join("\n", lines) + "\n";
  }

  private static String line(Domain variable) {
    String range = "from = " + toml(variable.lower()) + ", to = " + toml(variable.upper());
    String values =
        switch (variable.kind()) {
          case REAL -> range;
          case INTEGER -> range + ", integer = true";
          case STEPPED -> range + ", step = " + toml(variable.step());
          case LEVELS -> "levels = " + toml(variable.levels());
          case CHOICE -> "choices = " + toml(variable.labels());
        };
    return line(
        variable.name(), variable.unit(), values, variable.logarithmic() ? "log = true" : "");
  }

  private static String line(Output output, boolean isObjective) {
    return line(
        output.name(),
        output.unit(),
        isObjective ? "goal = " + toml(output.maximized() ? "maximize" : "minimize") : "",
        Double.isFinite(output.atLeast()) ? "at_least = " + toml(output.atLeast()) : "",
        Double.isFinite(output.atMost()) ? "at_most = " + toml(output.atMost()) : "",
        output.noisy() ? "noise = true" : "");
  }

  /** Leaves out the settings that are empty. */
  private static String line(String name, String unit, String... settings) {
    return "%s = { %s%s }"
        .formatted(
            name.matches("[\\w-]+") ? name : toml(name),
            Stream.of(settings).filter(text -> !text.isEmpty()).collect(Collectors.joining(", ")),
            unit.isEmpty() ? "" : ", unit = " + toml(unit));
  }

  /** Spells a list, a number or a text. */
  private static String toml(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(ProblemWriter::toml).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      boolean whole = number == number.longValue() && Math.abs(number) < 1e15;
      return whole ? Long.toString(number.longValue()) : number.toString();
    }
    // TOML forbids the one control character that JSON allows.
    return STRINGS.toJson(value).replace("\177", "\\u007f");
  }
}
