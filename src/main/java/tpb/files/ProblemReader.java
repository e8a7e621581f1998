package tpb.files;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import tpb.common.internal.Text;
import tpb.core.Problem;

/** Turns a problem file into calls of the builder, which checks the values. */
final class ProblemReader {
  private static final List<String> TOP_KEYS =
      List.of("name", "rules", "variables", "objectives", "constraints");
  private static final List<String> VARIABLE_KEYS =
      List.of("from", "to", "integer", "step", "log", "levels", "choices", "unit");
  private static final List<String> OBJECTIVE_KEYS =
      List.of("goal", "at_most", "at_least", "noise", "unit");
  private static final List<String> CONSTRAINT_KEYS =
      List.of("at_most", "at_least", "noise", "unit");
  private static final List<String> GOALS = List.of("minimize", "maximize");

  private final Problem.Builder builder = Problem.builder();
  private final Set<String> objectiveNames = new HashSet<>();

  private ProblemReader() {}

  /**
   * Returns the problem that a text describes.
   *
   * @param source the file's name, for messages
   */
  static Problem read(String text, String source) {
    return new ProblemReader().problem(TomlValue.parse(text, source));
  }

  private Problem problem(TomlValue file) {
    file.requireKeysAmong(TOP_KEYS);
    file.find("name").ifPresent(name -> name.locating(() -> builder.name(name.text())));
    section(required(file, "variables"), VARIABLE_KEYS, this::variable);
    section(required(file, "objectives"), OBJECTIVE_KEYS, this::objective);
    file.find("constraints").ifPresent(table -> section(table, CONSTRAINT_KEYS, this::constraint));
    for (TomlValue rule : file.find("rules").map(TomlValue::items).orElse(List.of())) {
      rule.locating(() -> builder.rule(rule.text()));
    }
    // What is left for the builder to find out is that no design obeys all the rules.
    return file.find("rules").orElse(file).locating(builder::build);
  }

  private static TomlValue required(TomlValue file, String section) {
    TomlValue table = file.find(section).orElse(null);
    if (table == null || table.entries().isEmpty()) {
      throw (table == null ? file : table)
          .error("a problem needs at least one entry under [" + section + "]");
    }
    return table;
  }

  private void section(
      TomlValue table, List<String> keys, Function<TomlValue, Problem.Builder> declaration) {
    for (TomlValue entry : table.entries()) {
      if (!entry.isTable() && TOP_KEYS.contains(entry.key())) {
        throw entry.error(
            "'%s' is read as part of [%s]; move it above the first heading"
                .formatted(entry.key(), table.key()));
      }
      entry.requireKeysAmong(keys);
      entry.locating(() -> declaration.apply(entry));
      entry
          .find("unit")
          .filter(unit -> !unit.text().isEmpty())
          .ifPresent(unit -> unit.locating(() -> builder.unit(entry.key(), unit.text())));
    }
  }

  private Problem.Builder variable(TomlValue entry) {
    TomlValue choices = entry.find("choices").orElse(null);
    if (choices != null) {
      refuseBeside(entry, "choices", "from", "to", "step", "levels", "integer", "log");
      return builder.choice(
          entry.key(), choices.items().stream().map(TomlValue::text).toArray(String[]::new));
    }
    TomlValue levels = entry.find("levels").orElse(null);
    if (levels != null) {
      refuseBeside(entry, "levels", "from", "to", "step");
      double[] values = levels.items().stream().mapToDouble(item -> value(entry, item)).toArray();
      String written = levels.writtenNumbers();
      if (TomlHints.suggestsDecimalCommas(written, values)) {
        throw levels.error(
            "the levels %s seem to have decimal commas; write decimal points, and a space after each comma"
                .formatted(Text.quote(written)));
      }
      return entry.flag("log")
          ? builder.logLevels(entry.key(), values)
          : builder.levels(entry.key(), values);
    }
    return range(entry);
  }

  private Problem.Builder range(TomlValue entry) {
    String name = entry.key();
    String needs = "; a variable needs from and to, or levels, or choices";
    TomlValue from = entry.required("from", "lacks 'from'" + needs);
    TomlValue to = entry.required("to", "lacks 'to'" + needs);
    TomlValue step = entry.find("step").orElse(null);
    if (step != null) {
      refuseBeside(entry, "step", "log");
      return builder.stepped(name, value(entry, from), value(entry, to), value(entry, step));
    }
    if (entry.flag("integer")) {
      return entry.flag("log")
          ? builder.logInteger(name, from.wholeNumber(), to.wholeNumber())
          : builder.integer(name, from.wholeNumber(), to.wholeNumber());
    }
    return entry.flag("log")
        ? builder.logVariable(name, from.number(), to.number())
        : builder.variable(name, from.number(), to.number());
  }

  private Problem.Builder objective(TomlValue entry) {
    String name = entry.key();
    TomlValue goal = entry.required("goal", "needs goal = \"minimize\" or \"maximize\"");
    switch (goal.text()) {
      case "minimize" -> builder.minimize(name);
      case "maximize" -> builder.maximize(name);
      default ->
          throw goal.error(
              "the goal %s is unknown; %s"
                  .formatted(Text.quote(goal.text()), TomlHints.insteadOf(goal.text(), GOALS)));
    }
    objectiveNames.add(name);
    return limitsAndNoise(entry);
  }

  private Problem.Builder constraint(TomlValue entry) {
    if (objectiveNames.contains(entry.key())) {
      throw entry.error(
          Text.quote(entry.key())
              + " is an objective already; give its limit there, or name the constraint differently");
    }
    if (entry.find("at_most").isEmpty() && entry.find("at_least").isEmpty()) {
      throw entry.error(Text.quote(entry.key()) + " needs at_most, at_least or both");
    }
    return limitsAndNoise(entry);
  }

  private Problem.Builder limitsAndNoise(TomlValue entry) {
    String name = entry.key();
    entry.find("at_least").ifPresent(at -> at.locating(() -> builder.atLeast(name, at.number())));
    entry.find("at_most").ifPresent(at -> at.locating(() -> builder.atMost(name, at.number())));
    return entry.flag("noise") ? builder.noisy(name) : builder;
  }

  /** Beside a step or levels, {@code integer = true} only asserts that the values are whole. */
  private static double value(TomlValue entry, TomlValue number) {
    return entry.flag("integer") ? (double) number.wholeNumber() : number.number();
  }

  private static void refuseBeside(TomlValue entry, String key, String... others) {
    for (String other : others) {
      boolean isFlag = other.equals("integer") || other.equals("log");
      if (isFlag ? entry.flag(other) : entry.find(other).isPresent()) {
        throw entry.error(
            "%s has both '%s' and '%s', which exclude each other"
                .formatted(Text.quote(entry.key()), key, other));
      }
    }
  }
}
