package tpb.files;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.common.internal.Text;
import tpb.core.Catalogue;
import tpb.core.Problem;
import tpb.definition.internal.DefinitionBuilder;
import tpb.files.internal.DescriptorFile;
import tpb.simulators.internal.LogPattern;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;

/** Turns a problem file into calls of the builder, which checks the values. */
final class ProblemReader {
  private static final List<String> TOP_KEYS =
      words("name rules variables objectives constraints measurements fidelity");
  private static final List<String> VARIABLE_KEYS =
      words(
          "from to integer step log levels series choices table descriptors only_if per_batch tolerance unit");
  private static final String OUTPUT_KEYS = "noise formula pattern file unit";
  private static final List<String> OBJECTIVE_KEYS =
      words("goal at_most at_least target within " + OUTPUT_KEYS);
  private static final List<String> CONSTRAINT_KEYS = words("at_most at_least " + OUTPUT_KEYS);
  private static final List<String> GOALS = words("minimize maximize match");
  private static final Pattern PERCENTAGE = Pattern.compile("(?:±|\\+/?-)? *(\\d*[.,]?\\d+)\\h*%");

  /** The first key of each line excludes the others. */
  private static final List<String> EXCLUSIONS =
      List.of(
          "table from to step levels series integer log choices descriptors",
          "choices from to step levels series integer log",
          "levels from to step series descriptors",
          "from descriptors",
          "series step integer",
          "step log",
          "formula pattern file");

  private final DefinitionBuilder builder = new DefinitionBuilder();
  private final Set<String> objectiveNames = new HashSet<>();
  private final Path folder;
  private final Consumer<String> warnings;

  /** The formulas and rules, which the builder checks last, under what its messages say of them. */
  private final Map<String, TomlValue> checkedLast = new LinkedHashMap<>();

  /** Takes the folder that the names of tables are relative to. */
  ProblemReader(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
  }

  Problem problem(TomlValue file) {
    file.requireKeysAmong(TOP_KEYS);
    file.with("name", name -> builder.name(name.text()));
    TomlValue variables = required(file, "variables");
    section(variables, VARIABLE_KEYS, this::variable);
    // A condition may name a variable that is declared further down.
    for (TomlValue entry : variables.entries()) {
      entry.with("only_if", condition -> builder.onlyIf(entry.key(), condition.text(), false));
    }
    section(required(file, "objectives"), OBJECTIVE_KEYS, this::objective);
    file.with("constraints", table -> section(table, CONSTRAINT_KEYS, this::constraint));
    file.with("measurements", table -> section(table, words(OUTPUT_KEYS), this::measurement));
    file.with("fidelity", table -> section(table, words("choices costs"), this::fidelity));
    for (TomlValue rule : file.find("rules").map(TomlValue::items).orElse(List.of())) {
      rule.apply(() -> builder.rule(rule.text(), false));
      checkedLast.put(Text.quote(rule.text()), rule);
    }
    try {
      return Problem.of(builder.build());
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      throw checkedLast.keySet().stream()
          .filter(message::contains)
          .min(Comparator.comparingInt(message::indexOf))
          .map(checkedLast::get)
          .orElse(message.contains("rule") ? file.find("rules").orElse(file) : file)
          .error(message);
    }
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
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
      requireConsistent(entry);
      entry.apply(() -> declaration.accept(entry));
      entry.with("unit", unit -> builder.unit(entry.key(), unit.text()));
    }
  }

  private void variable(TomlValue entry) {
    TomlValue table = entry.find("table").orElse(null);
    if (table != null) {
      Path file = folder.resolve(table.text().replace('\\', '/'));
      builder.variable(DescriptorFile.read(file, warnings).domain(entry.key()));
    } else {
      builder.variable(entry.find("choices").isPresent() ? labels(entry) : numbers(entry));
    }
    if (entry.flag("per_batch")) {
      builder.perBatch(entry.key());
    }
    entry.with("tolerance", tolerance -> tolerance(entry.key(), tolerance));
  }

  private static Domain labels(TomlValue entry) {
    List<String> labels = entry.required("choices", "").texts();
    TomlValue descriptors = entry.find("descriptors").orElse(null);
    if (descriptors == null) {
      return Domains.choice(entry.key(), labels);
    }
    List<TomlValue> columns = descriptors.entries();
    double[][] rows = new double[labels.size()][columns.size()];
    for (int k = 0; k < columns.size(); k++) {
      TomlValue column = columns.get(k);
      List<TomlValue> cells = column.items();
      if (cells.size() != rows.length) {
        throw column.error(Text.quote(column.key()) + " needs one number for each of the choices");
      }
      for (int i = 0; i < rows.length; i++) {
        rows[i][k] = cells.get(i).value().equals(Double.NaN) ? Double.NaN : cells.get(i).number();
      }
    }
    return Catalogue.of(labels, columns.stream().map(TomlValue::key).toList(), rows)
        .domain(entry.key());
  }

  private static Domain numbers(TomlValue entry) {
    String name = entry.key();
    TomlValue levels = entry.find("levels").orElse(null);
    if (levels != null) {
      double[] values = levels.items().stream().mapToDouble(item -> value(entry, item)).toArray();
      String written = levels.writtenNumbers();
      if (TomlHints.suggestsDecimalCommas(written, values)) {
        throw levels.error(
            "the levels %s seem to have decimal commas; write decimal points, and a space after each comma"
                .formatted(Text.quote(written)));
      }
      return Domains.levels(name, values, entry.flag("log"));
    }
    String needs = "; a variable needs from and to, or levels, or choices, or a table";
    TomlValue from = entry.required("from", "lacks 'from'" + needs);
    TomlValue to = entry.required("to", "lacks 'to'" + needs);
    TomlValue series = entry.find("series").orElse(null);
    TomlValue step = entry.find("step").orElse(null);
    if (series != null) {
      return Domains.series(name, series.text(), from.number(), to.number());
    } else if (step != null) {
      return Domains.stepped(name, value(entry, from), value(entry, to), value(entry, step));
    }
    return entry.flag("integer")
        ? Domains.integer(name, from.wholeNumber(), to.wholeNumber(), entry.flag("log"))
        : Domains.real(name, from.number(), to.number(), entry.flag("log"));
  }

  private void tolerance(String name, TomlValue tolerance) {
    if (!(tolerance.value() instanceof String text)) {
      builder.tolerance(name, tolerance.number(), false);
      return;
    }
    Matcher percentage = PERCENTAGE.matcher(text.strip());
    if (!percentage.matches()) {
      throw tolerance.error(
          "the tolerance %s must be a number without quotes, or a percentage such as \"5%%\""
              .formatted(Text.quote(text)));
    }
    builder.tolerance(name, Double.parseDouble(percentage.group(1).replace(',', '.')), true);
  }

  private void fidelity(TomlValue entry) {
    List<String> levels = entry.required("choices", "needs choices, with the truth last").texts();
    List<TomlValue> costs = entry.required("costs", "needs costs, one for each choice").items();
    builder.fidelity(entry.key(), levels, costs.stream().mapToDouble(TomlValue::number).toArray());
  }

  private void objective(TomlValue entry) {
    TomlValue goal = entry.required("goal", "needs goal = \"minimize\", \"maximize\" or \"match\"");
    if (!GOALS.contains(goal.text())) {
      throw goal.error(
          "the goal %s is unknown; %s"
              .formatted(Text.quote(goal.text()), TomlHints.insteadOf(goal.text(), GOALS)));
    }
    if (goal.text().equals("match")) {
      builder.match(
          entry.key(),
          entry.required("target", "needs the target that it is to match").number(),
          entry.find("within").map(TomlValue::number).orElse(Double.POSITIVE_INFINITY));
    } else if (entry.find("target").or(() -> entry.find("within")).isPresent()) {
      throw entry.error(
          Text.quote(entry.key()) + " may have target and within only with goal = \"match\"");
    } else {
      builder.objective(entry.key(), goal.text().equals("maximize"));
    }
    objectiveNames.add(entry.key());
    details(entry);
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
    details(entry);
  }

  private void measurement(TomlValue entry) {
    builder.measurement(entry.key());
    details(entry);
  }

  private void details(TomlValue entry) {
    String name = entry.key();
    entry.with("at_least", limit -> builder.limit(name, limit.number(), false));
    entry.with("at_most", limit -> builder.limit(name, limit.number(), true));
    entry.with("noise", noise -> noise(name, noise));
    TomlValue formula = entry.find("formula").orElse(null);
    if (formula != null) {
      formula.apply(() -> builder.formula(name, formula.text()));
      checkedLast.put("of '" + name + "'", formula);
      // A constraint on the variables alone becomes a rule.
      checkedLast.put(formula.text().strip() + " <= ", formula);
      checkedLast.put(" <= " + formula.text().strip(), formula);
      String ignored =
          "the noise of '" + name + "' is ignored, since it follows from what its formula reads";
      entry.with("noise", noise -> warnings.accept(noise.error(ignored).getMessage()));
    } else if (entry.find("pattern").or(() -> entry.find("file")).isPresent()) {
      String pattern = entry.find("pattern").map(TomlValue::text).orElse("");
      LogPattern.compile(name, pattern);
      builder.pattern(name, pattern, entry.find("file").map(TomlValue::text).orElse(""));
    }
  }

  private void noise(String name, TomlValue noise) {
    if (noise.value().equals(true)) {
      builder.noisy(name);
    } else if (!noise.value().equals(false)) {
      double deviation =
          noise.as(Number.class, "true, false or a standard deviation").doubleValue();
      if (deviation != 0) {
        builder.noisy(name, deviation);
      }
    }
  }

  /** Beside a step or levels, {@code integer = true} only asserts that the values are whole. */
  private static double value(TomlValue entry, TomlValue number) {
    return entry.flag("integer") ? (double) number.wholeNumber() : number.number();
  }

  private static void requireConsistent(TomlValue entry) {
    for (String exclusion : EXCLUSIONS) {
      String key = words(exclusion).get(0);
      for (String other : entry.find(key).isPresent() ? words(exclusion) : List.<String>of()) {
        boolean isFlag = other.equals("integer") || other.equals("log");
        if (!other.equals(key) && (isFlag ? entry.flag(other) : entry.find(other).isPresent())) {
          throw entry.error(
              "%s has both '%s' and '%s', which exclude each other"
                  .formatted(Text.quote(entry.key()), key, other));
        }
      }
    }
  }
}
