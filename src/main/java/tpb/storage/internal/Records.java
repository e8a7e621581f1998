package tpb.storage.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.definition.internal.DefinitionBuilder;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;

/** The records that journals and saved models have in common: a problem, and an evaluation. */
public final class Records {
  /** The position, in an evaluation's record, of the id under which it was asked for. */
  public static final int ASK_ID = 3;

  private final Fields fields;
  private final DefinitionBuilder builder = new DefinitionBuilder();
  private int at = 2;

  private Records(Fields fields) {
    this.fields = fields;
  }

  /**
   * Returns a problem without its function: its name, and then its parts. Each part is a word, a
   * name and the part's own fields. Format 1 has only "variable", "minimize" and "maximize".
   */
  public static Fields of(ProblemDefinition problem) {
    List<Object> parts = new ArrayList<>(List.of("problem", problem.name()));
    for (Domain variable : problem.space().domains()) {
      parts.addAll(head(variable));
      parts.addAll(variable.isChoice() ? variable.labels() : variable.levels());
    }
    for (Output objective : problem.objectives()) {
      Collections.addAll(parts, objective.maximized() ? "maximize" : "minimize", objective.name());
    }
    parts.addAll(details(problem));
    return Fields.of(parts.toArray());
  }

  /** Returns an evaluation, with the id under which it was asked for, or 0. */
  public static Fields of(TrialRecord evaluation, int askId) {
    return Fields.of(
        "evaluation",
        evaluation.number(),
        evaluation.phase(),
        askId,
        evaluation.x(),
        evaluation.succeeded() ? "ok" : "failed",
        evaluation.succeeded() ? evaluation.values() : Text.shortened(evaluation.failure()));
  }

  /** Returns the first version of the stored formats that can describe a problem: 1 or 2. */
  public static int version(ProblemDefinition problem) {
    boolean plain =
        problem.space().domains().stream().allMatch(v -> v.isReal() && !v.logarithmic());
    return plain && details(problem).isEmpty() ? 1 : 2;
  }

  /** Reads a problem, which has no function. */
  public static ProblemDefinition problem(Fields fields) {
    Records reader = new Records(fields);
    reader.builder.name(fields.text(1));
    while (reader.at < fields.all().size()) {
      reader.readPart(reader.text(), reader.text());
    }
    return reader.builder.build();
  }

  /** Reads an evaluation. */
  public static TrialRecord evaluation(Fields fields, ProblemDefinition problem) {
    double[] x = fields.numbers(4, problem.dimension());
    TrialRecord evaluation =
        fields.text(5).equals("ok")
            ? TrialRecord.measured(problem, x, fields.numbers(6, problem.outputCount()))
            : TrialRecord.failed(problem, x, fields.text(6));
    return evaluation.numbered(fields.whole(1), fields.text(2));
  }

  /** Returns a variable's part, up to its levels or labels. */
  private static List<?> head(Domain variable) {
    String log = variable.logarithmic() ? "log-" : "";
    double lower = variable.lower() + 0.0;
    double upper = variable.upper() + 0.0;
    return switch (variable.kind()) {
      case REAL -> List.of(log + "variable", variable.name(), lower, upper);
      case INTEGER -> List.of(log + "integer", variable.name(), lower, upper);
      case STEPPED -> List.of("stepped", variable.name(), lower, upper, variable.step());
      case LEVELS -> List.of(log + "levels", variable.name(), variable.count());
      case CHOICE -> List.of("choice", variable.name(), variable.count());
    };
  }

  /** A limit on a name that is no objective declares a constraint, as it does in the builder. */
  private static List<Object> details(ProblemDefinition problem) {
    List<Object> parts = new ArrayList<>();
    for (Output output : problem.outputs()) {
      if (Double.isFinite(output.atLeast())) {
        Collections.addAll(parts, "at-least", output.name(), output.atLeast());
      }
      if (Double.isFinite(output.atMost())) {
        Collections.addAll(parts, "at-most", output.name(), output.atMost());
      }
      if (output.noisy()) {
        Collections.addAll(parts, "noisy", output.name());
      }
      addUnit(parts, output.name(), output.unit());
    }
    problem.space().domains().forEach(variable -> addUnit(parts, variable.name(), variable.unit()));
    problem.statedRules().forEach(rule -> Collections.addAll(parts, "rule", rule));
    return parts;
  }

  private static void addUnit(List<Object> parts, String name, String unit) {
    if (!unit.isEmpty()) {
      Collections.addAll(parts, "unit", name, unit);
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
      case "levels", "log-levels" ->
          builder.variable(Domains.levels(name, list().mapToDouble(fields::number).toArray(), log));
      case "choice" ->
          builder.variable(Domains.choice(name, list().mapToObj(fields::text).toList()));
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
