package tpb.files;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.definition.internal.DefinitionBuilder;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;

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

  private final DefinitionBuilder builder = new DefinitionBuilder();
  private final Set<String> objectiveNames = new HashSet<>();

  Problem problem(TomlValue file) {
    file.requireKeysAmong(TOP_KEYS);
    file.find("name").ifPresent(name -> name.apply(() -> builder.name(name.text())));
    section(required(file, "variables"), VARIABLE_KEYS, entry -> builder.variable(variable(entry)));
    section(required(file, "objectives"), OBJECTIVE_KEYS, this::objective);
    file.find("constraints").ifPresent(table -> section(table, CONSTRAINT_KEYS, this::constraint));
    for (TomlValue rule : file.find("rules").map(TomlValue::items).orElse(List.of())) {
      rule.apply(() -> builder.rule(rule.text(), false));
    }
    try {
      return Problem.of(builder.build());
    } catch (IllegalArgumentException e) {
      // What is left for the builder to find out is that no design obeys all the rules.
      throw file.find("rules").orElse(file).error(String.valueOf(e.getMessage()));
    }
  }

  private static TomlValue required(TomlValue file, String section) {
    TomlValue table = file.find(section).orElse(null);
    if (table == null || table.entries().isEmpty()) {
      throw (table == null ? file : table)
          .error("a problem needs at least one entry under [" + section + "]");
    }
    return table;
  }

  private void section(TomlValue table, List<String> keys, Consumer<TomlValue> declaration) {
    for (TomlValue entry : table.entries()) {
      if (!entry.isTable() && TOP_KEYS.contains(entry.key())) {
        throw entry.error(
            "'%s' is read as part of [%s]; move it above the first heading"
                .formatted(entry.key(), table.key()));
      }
      entry.requireKeysAmong(keys);
      entry.apply(() -> declaration.accept(entry));
      entry
          .find("unit")
          .ifPresent(unit -> unit.apply(() -> builder.unit(entry.key(), unit.text())));
    }
  }

  private static Domain variable(TomlValue entry) {
    String name = entry.key();
    TomlValue choices = entry.find("choices").orElse(null);
    if (choices != null) {
      refuseBeside(entry, "choices", "from", "to", "step", "levels", "integer", "log");
      return Domains.choice(name, choices.items().stream().map(TomlValue::text).toList());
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
      return Domains.levels(name, values, entry.flag("log"));
    }
    String needs = "; a variable needs from and to, or levels, or choices";
    TomlValue from = entry.required("from", "lacks 'from'" + needs);
    TomlValue to = entry.required("to", "lacks 'to'" + needs);
    TomlValue step = entry.find("step").orElse(null);
    if (step != null) {
      refuseBeside(entry, "step", "log");
      return Domains.stepped(name, value(entry, from), value(entry, to), value(entry, step));
    }
    boolean integer = entry.flag("integer");
    boolean log = entry.flag("log");
    return integer
        ? Domains.integer(name, from.wholeNumber(), to.wholeNumber(), log)
        : Domains.real(name, from.number(), to.number(), log);
  }

  private void objective(TomlValue entry) {
    TomlValue goal = entry.required("goal", "needs goal = \"minimize\" or \"maximize\"");
    if (!GOALS.contains(goal.text())) {
      throw goal.error(
          "the goal %s is unknown; %s"
              .formatted(Text.quote(goal.text()), TomlHints.insteadOf(goal.text(), GOALS)));
    }
    builder.objective(entry.key(), goal.text().equals("maximize"));
    objectiveNames.add(entry.key());
    limitsAndNoise(entry);
  }

  private void constraint(TomlValue entry) {
    if (objectiveNames.contains(entry.key())) {
      throw entry.error(
          Text.quote(entry.key())
              + " is an objective already; give its limit there, or name the constraint differently");
    }
    if (entry.find("at_most").isEmpty() && entry.find("at_least").isEmpty()) {
      throw entry.error(Text.quote(entry.key()) + " needs at_most, at_least or both");
    }
    limitsAndNoise(entry);
  }

  private void limitsAndNoise(TomlValue entry) {
    String name = entry.key();
    entry.find("at_least").ifPresent(at -> at.apply(() -> builder.limit(name, at.number(), false)));
    entry.find("at_most").ifPresent(at -> at.apply(() -> builder.limit(name, at.number(), true)));
    if (entry.flag("noise")) {
      builder.noisy(name);
    }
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
