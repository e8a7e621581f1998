package tpb.files;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.files.internal.TableWriter;
import tpb.space.internal.Domain;
import tpb.space.internal.Traits;
import tpb.storage.internal.AtomicFiles;

/** Writes a problem as a person would: one line for each variable and output. */
final class ProblemWriter {
  /** A JSON string is a TOML string, and unlike the TOML library's it keeps a µ readable. */
  private static final Gson STRINGS = new GsonBuilder().disableHtmlEscaping().create();

  /** A problem file takes no more choices than this, unless they come from a table. */
  private static final int MOST_LABELS_IN_A_LINE = 1000;

  private ProblemWriter() {}

  /** Saves a problem, and its tables beside it. */
  static void write(ProblemDefinition problem, Path file) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    Map<String, String> tables = new HashMap<>();
    for (Domain variable : problem.space().domains()) {
      if (variable.descriptors().names().isEmpty()
          && variable.labels().size() <= MOST_LABELS_IN_A_LINE) {
        continue;
      }
      String name =
          variable.name().matches("[\\p{L}\\d_-]{1,60}")
              ? variable.name()
              : "table " + (tables.size() + 1);
      Path table = file.resolveSibling(stem + "-" + name + ".csv");
      if (Files.exists(table) && !Files.exists(file)) {
        throw new IllegalArgumentException(
            table + " exists already; give another name for " + file);
      }
      writeTable(variable, table);
      tables.put(variable.name(), String.valueOf(table.getFileName()));
    }
    AtomicFiles.write(file, text(problem, tables));
  }

  /** Takes the files of those variables whose tables are not to be written out in the text. */
  static String text(ProblemDefinition problem, Map<String, String> tables) {
    List<String> lines = new ArrayList<>(List.of("name = " + toml(problem.name())));
    if (!problem.statedRules().isEmpty()) {
      lines.add("rules = " + toml(problem.statedRules()));
    }
    List<Domain> all = problem.space().domains();
    addSection(
        lines, "variables", all.stream().filter(v -> !v.isFidelity()).map(v -> line(v, tables)));
    addSection(lines, "objectives", problem.objectives().stream().map(o -> line(o, true)));
    addSection(lines, "constraints", problem.constraints().stream().map(o -> line(o, false)));
    addSection(lines, "measurements", problem.measurements().stream().map(o -> line(o, false)));
    String costs = "costs = " + toml(problem.levelCosts());
    addSection(
        lines,
        "fidelity",
        all.stream().filter(Domain::isFidelity).map(v -> table(v.name(), values(v), costs)));
    return String.join("\n", lines) + "\n";
  }

  private static void addSection(List<String> lines, String heading, Stream<String> entries) {
    String text = entries.collect(Collectors.joining("\n"));
    if (!text.isEmpty()) {
      lines.add("\n[" + heading + "]\n" + text);
    }
  }

  private static String line(Domain variable, Map<String, String> tables) {
    Traits traits = variable.traits();
    String file = tables.get(variable.name());
    Object tolerance =
        traits.percent()
            ? BigDecimal.valueOf(traits.tolerance()).stripTrailingZeros().toPlainString() + "%"
            : traits.tolerance();
    return table(
        variable.name(),
        file == null ? values(variable) : setting("table", file),
        file == null ? descriptors(variable) : "",
        variable.logarithmic() ? "log = true" : "",
        setting("only_if", traits.onlyIf()),
        traits.perBatch() ? "per_batch = true" : "",
        traits.tolerance() > 0 ? setting("tolerance", tolerance) : "",
        setting("unit", traits.unit()));
  }

  private static String values(Domain variable) {
    String range = "from = " + toml(variable.lower()) + ", to = " + toml(variable.upper());
    return switch (variable.kind()) {
      case REAL -> range;
      case INTEGER -> range + ", integer = true";
      case STEPPED -> range + ", step = " + toml(variable.step());
      case LEVELS -> "levels = " + toml(variable.levels());
      case CHOICE -> "choices = " + toml(variable.labels());
    };
  }

  private static String descriptors(Domain variable) {
    List<String> names = variable.descriptors().names();
    String[] columns = new String[names.size()];
    Arrays.setAll(
        columns,
        k ->
            setting(
                names.get(k),
                IntStream.range(0, variable.count())
                    .mapToObj(i -> variable.descriptors().value(i, k))
                    .toList()));
    return names.isEmpty() ? "" : table("descriptors", columns);
  }

  private static void writeTable(Domain variable, Path file) {
    List<List<Object>> rows = new ArrayList<>();
    for (String label : variable.labels()) {
      Stream<Object> cells =
          Arrays.stream(variable.descriptors().row(rows.size())).mapToObj(TableWriter::cell);
      rows.add(Stream.concat(Stream.of(label), cells).toList());
    }
    List<String> header = new ArrayList<>(variable.descriptors().names());
    header.add(0, variable.name());
    TableWriter.write(file, header, rows);
  }

  private static String line(Output output, boolean isObjective) {
    String goal = output.hasTarget() ? "match" : output.maximized() ? "maximize" : "minimize";
    return table(
        output.name(),
        isObjective ? setting("goal", goal) : "",
        output.hasTarget()
            ? setting("target", output.target())
            : setting("at_least", output.atLeast()),
        output.hasTarget()
            ? setting("within", output.within())
            : setting("at_most", output.atMost()),
        setting("formula", output.formula()),
        output.noisy() && output.formula().isEmpty()
            ? setting("noise", output.noise() > 0 ? output.noise() : true)
            : "",
        setting("pattern", output.pattern()),
        setting("file", output.file()),
        setting("unit", output.unit()));
  }

  /** Leaves out the settings that are empty. */
  private static String table(String name, String... settings) {
    String all =
        Stream.of(settings).filter(text -> !text.isEmpty()).collect(Collectors.joining(", "));
    return key(name) + (all.isEmpty() ? " = {}" : " = { " + all + " }");
  }

  /** Returns nothing for an empty text or an infinite limit, which say that there is none. */
  private static String setting(String key, Object value) {
    boolean absent = value.equals("") || (value instanceof Double number && number.isInfinite());
    return absent ? "" : key(key) + " = " + toml(value);
  }

  private static String key(String name) {
    return name.matches("[\\w-]+") ? name : toml(name);
  }

  /** Spells a list, a number or a text. */
  private static String toml(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(ProblemWriter::toml).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      boolean whole = number == number.longValue() && Math.abs(number) < 1e15;
      return whole ? Long.toString(number.longValue()) : number.toString().replace("NaN", "nan");
    }
    // TOML forbids the one control character that JSON allows.
    return STRINGS.toJson(value).replace("\177", "\\u007f");
  }
}
