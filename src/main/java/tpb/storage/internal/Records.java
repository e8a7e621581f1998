package tpb.storage.internal;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.definition.internal.DefinitionBuilder;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Descriptors;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;
import tpb.space.internal.Traits;

/** The records that journals and saved models have in common: a problem, and an evaluation. */
public final class Records {
  /** The position, in an evaluation's record, of the id under which it was asked for. */
  public static final int ASK_ID = 3;

  /** An evaluation's record has this many fields before its optional parts. */
  private static final int EVALUATION_FIELDS = 7;

  /** Extras beyond this many characters are dropped, so that the evaluation fits into a line. */
  private static final int MAX_EXTRAS_LENGTH = 150_000;

  /** Format 2 allows a choice this many labels. One with more is stored as a table. */
  private static final int MAX_CHOICE_LABELS = 1000;

  /** The words of the parts that each of the first two formats brought. */
  private static final String FORMAT_1 = "variable|minimize|maximize";

  private static final String FORMAT_2 =
      FORMAT_1 + "|log-.*|integer|stepped|levels|choice|at-least|at-most|noisy|unit|rule";

  private final Fields fields;
  private final DefinitionBuilder builder = new DefinitionBuilder();
  private int at;

  private Records(Fields fields, int firstPart) {
    this.fields = fields;
    at = firstPart;
  }

  /**
   * Returns a problem without its function: its name, and then its parts. Each part is a word, a
   * name and the part's own fields. Format 1 has only "variable", "minimize" and "maximize". An
   * output that Java code computes is stored like a measured one.
   */
  public static Fields of(ProblemDefinition problem) {
    Stream<Object> parts = parts(problem).stream().flatMap(List::stream);
    return Fields.of(Stream.concat(Stream.of("problem", problem.name()), parts).toArray());
  }

  /**
   * Returns an evaluation, with the id under which it was asked for, or 0. It holds a value or NaN
   * for every output. Standard errors, extras and what a failed one measured follow as parts.
   */
  public static Fields of(TrialRecord trial, int askId) {
    boolean measured = trial.succeeded() || trial.isPartial();
    List<Object> all =
        new ArrayList<>(List.of("evaluation", trial.number(), trial.phase(), askId, trial.x()));
    all.add(trial.succeeded() ? "ok" : measured ? "partial" : "failed");
    all.add(measured ? trial.values() : Text.shortened(trial.failure()));
    if (!measured && trial.hasValues()) {
      Collections.addAll(all, "values", trial.values());
    }
    if (trial.errors().length > 0) {
      Collections.addAll(all, "errors", trial.errors());
    }
    int length = 0;
    for (Map.Entry<String, String> extra : new TreeMap<>(trial.extras()).entrySet()) {
      length += extra.getKey().length() + extra.getValue().length() + "extra".length();
      if (length <= MAX_EXTRAS_LENGTH) {
        Collections.addAll(all, "extra", extra.getKey(), extra.getValue());
      }
    }
    return Fields.of(all.toArray());
  }

  /** Returns the first version of the stored formats that can describe a problem: 1, 2 or 3. */
  public static int version(ProblemDefinition problem) {
    List<String> words = parts(problem).stream().map(part -> part.get(0).toString()).toList();
    return words.stream().allMatch(word -> word.matches(FORMAT_1))
        ? 1
        : words.stream().allMatch(word -> word.matches(FORMAT_2)) ? 2 : 3;
  }

  /** Returns the first version of the stored formats that has an evaluation's record: 1 or 3. */
  public static int version(Fields evaluation) {
    boolean plain = evaluation.all().size() == EVALUATION_FIELDS;
    return plain && !evaluation.text(5).equals("partial") ? 1 : 3;
  }

  /** Reads a problem, which has no function. */
  public static ProblemDefinition problem(Fields fields) {
    Records reader = new Records(fields, 2);
    reader.builder.name(fields.text(1));
    while (reader.at < fields.all().size()) {
      reader.readPart(reader.text(), reader.text());
    }
    return reader.builder.build();
  }

  /** Reads an evaluation, and computes its formulas anew. */
  public static TrialRecord evaluation(Fields fields, ProblemDefinition problem) {
    double[] x = fields.numbers(4, problem.dimension());
    int count = problem.outputCount();
    TrialRecord trial =
        fields.text(5).equals("failed")
            ? TrialRecord.failed(problem, x, fields.text(6))
            : TrialRecord.of(problem, x, fields.numbers(6, count));
    double[] values = trial.values();
    double[] errors = trial.errors();
    Map<String, String> extras = new TreeMap<>();
    for (Records reader = new Records(fields, EVALUATION_FIELDS);
        reader.at < fields.all().size(); ) {
      String word = reader.text();
      switch (word) {
        case "values" -> values = fields.numbers(reader.at++, count);
        case "errors" -> errors = fields.numbers(reader.at++, count);
        case "extra" -> extras.put(reader.text(), reader.text());
        default ->
            throw new IllegalArgumentException(Text.quote(word) + " is no part of an evaluation");
      }
    }
    return new TrialRecord(
        trial.state(),
        x,
        values,
        errors,
        extras.isEmpty() ? Map.of() : extras,
        trial.failure(),
        fields.whole(1),
        fields.text(2));
  }

  private static List<List<?>> parts(ProblemDefinition problem) {
    List<List<?>> parts = new ArrayList<>();
    for (Domain variable : problem.space().domains()) {
      parts.add(declaration(variable, problem.levelCosts()));
    }
    for (Output objective : problem.objectives()) {
      parts.add(
          objective.hasTarget()
              ? List.of("match", objective.name(), objective.target(), objective.within())
              : List.of(objective.maximized() ? "maximize" : "minimize", objective.name()));
    }
    problem.measurements().forEach(output -> parts.add(List.of("measurement", output.name())));
    problem.outputs().forEach(output -> addDetails(output, parts));
    problem.space().domains().forEach(variable -> addDetails(variable, parts));
    problem.statedRules().forEach(rule -> parts.add(List.of("rule", rule)));
    return parts;
  }

  private static List<?> declaration(Domain variable, List<Double> levelCosts) {
    String log = variable.logarithmic() ? "log-" : "";
    double lower = variable.lower() + 0.0;
    double upper = variable.upper() + 0.0;
    String name = variable.name();
    return switch (variable.kind()) {
      case REAL -> List.of(log + "variable", name, lower, upper);
      case INTEGER -> List.of(log + "integer", name, lower, upper);
      case STEPPED -> List.of("stepped", name, lower, upper, variable.step());
      case LEVELS -> withLists(log + "levels", name, variable.levels());
      case CHOICE -> {
        List<String> labels = variable.labels();
        List<String> names = variable.descriptors().names();
        if (variable.isFidelity()) {
          yield withLists("fidelity", name, labels, levelCosts);
        } else if (names.isEmpty() && labels.size() <= MAX_CHOICE_LABELS) {
          yield withLists("choice", name, labels);
        }
        Stream<?> columns =
            IntStream.range(0, names.size()).mapToObj(k -> new StoredColumn(variable, k));
        yield withLists("table", name, labels, names, columns.toList());
      }
    };
  }

  /** Returns a part in which each list follows its length. */
  private static List<Object> withLists(String word, String name, List<?>... lists) {
    List<Object> part = new ArrayList<>(List.of(word, name));
    for (List<?> list : lists) {
      part.add(list.size());
      part.addAll(list);
    }
    return part;
  }

  /** A descriptor is stored as doubles in Base64, since millions of decimals take seconds. */
  private record StoredColumn(Domain table, int descriptor) {
    @Override
    public String toString() {
      double[] values = new double[table.count()];
      Arrays.setAll(values, label -> table.descriptors().value(label, descriptor));
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      bytes.asDoubleBuffer().put(values);
      return Base64.getEncoder().encodeToString(bytes.array());
    }
  }

  /** A limit on a name that is no objective declares a constraint, as it does in the builder. */
  private static void addDetails(Output output, List<List<?>> parts) {
    String name = output.name();
    boolean limited = !output.hasTarget();
    boolean noisy = output.noisy() && output.formula().isEmpty();

    addIf(limited && Double.isFinite(output.atLeast()), parts, "at-least", name, output.atLeast());
    addIf(limited && Double.isFinite(output.atMost()), parts, "at-most", name, output.atMost());
    addIf(!output.formula().isEmpty(), parts, "formula", name, output.formula());
    addIf(noisy && output.noise() > 0, parts, "noise", name, output.noise());
    addIf(noisy && !(output.noise() > 0), parts, "noisy", name);
    addIf(output.isLogged(), parts, "pattern", name, output.pattern(), output.file());
    addIf(!output.unit().isEmpty(), parts, "unit", name, output.unit());
  }

  private static void addDetails(Domain variable, List<List<?>> parts) {
    String name = variable.name();
    Traits traits = variable.traits();
    String tolerance = traits.percent() ? "percent-tolerance" : "tolerance";
    addIf(!traits.unit().isEmpty(), parts, "unit", name, traits.unit());
    addIf(variable.isConditional(), parts, "only-if", name, traits.onlyIf());
    addIf(traits.perBatch(), parts, "per-batch", name);
    addIf(traits.tolerance() > 0, parts, tolerance, name, traits.tolerance());
  }

  private static void addIf(boolean applies, List<List<?>> parts, Object... part) {
    if (applies) {
      parts.add(List.of(part));
    }
  }

  private void readPart(String word, String name) {
    boolean log = word.startsWith("log-");
    switch (word) {
      case "variable", "log-variable" ->
          builder.variable(Domains.real(name, number(), number(), log));
      case "integer", "log-integer" ->
          builder.variable(Domains.integer(name, (long) number(), (long) number(), log));
      case "stepped" -> builder.variable(Domains.stepped(name, number(), number(), number()));
      case "levels", "log-levels" -> builder.variable(Domains.levels(name, numbers(), log));
      case "choice" -> builder.variable(Domains.choice(name, texts()));
      case "table" -> builder.variable(table(name, texts(), texts(), texts()));
      case "fidelity" -> builder.fidelity(name, texts(), numbers());
      case "only-if" -> builder.onlyIf(name, text(), true);
      case "per-batch" -> builder.perBatch(name);
      case "tolerance" -> builder.tolerance(name, number(), false);
      case "percent-tolerance" -> builder.tolerance(name, number(), true);
      case "match" -> builder.match(name, number(), number());
      case "measurement" -> builder.measurement(name);
      case "formula" -> builder.formula(name, text());
      case "pattern" -> builder.pattern(name, text(), text());
      case "noise" -> builder.noisy(name, number());
      case "minimize" -> builder.objective(name, false);
      case "maximize" -> builder.objective(name, true);
      case "at-least" -> builder.limit(name, number(), false);
      case "at-most" -> builder.limit(name, number(), true);
      case "noisy" -> builder.noisy(name);
      case "unit" -> builder.unit(name, text());
      case "rule" -> builder.rule(name, true);
      default -> throw new IllegalArgumentException(Text.quote(word) + " is no part of a problem");
    }
  }

  private static Domain table(
      String name, List<String> labels, List<String> names, List<String> columns) {
    double[][] rows = new double[labels.size()][columns.size()];
    for (int k = 0; k < columns.size(); k++) {
      DoubleBuffer column =
          ByteBuffer.wrap(Base64.getDecoder().decode(columns.get(k))).asDoubleBuffer();
      if (column.remaining() != rows.length) {
        throw new IllegalArgumentException("a descriptor of '" + name + "' has the wrong length");
      }
      for (double[] row : rows) {
        row[k] = column.get();
      }
    }
    return Domains.table(name, labels, Descriptors.of(labels, names, rows));
  }

  private List<String> texts() {
    return list().mapToObj(fields::text).toList();
  }

  private double[] numbers() {
    return list().mapToDouble(fields::number).toArray();
  }

  private String text() {
    return fields.text(at++);
  }

  private double number() {
    return fields.number(at++);
  }

  /** Reads a count, and returns the positions of so many fields. */
  private IntStream list() {
    int count = fields.whole(at++);
    at += count;
    fields.text(at - 1);
    return IntStream.range(at - count, at);
  }
}
