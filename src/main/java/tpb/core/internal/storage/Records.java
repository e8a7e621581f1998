package tpb.core.internal.storage;

import java.util.ArrayList;
import java.util.List;
import tpb.core.internal.Text;
import tpb.core.internal.definition.DefinitionBuilder;
import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.space.Domains;

/** The records that journals and saved models have in common. */
public final class Records {
  /** The position, in an evaluation's record, of the id under which it was asked for. */
  public static final int ASK_ID = 3;

  private Records() {}

  /** Returns a problem without its function. */
  public static Fields of(ProblemDefinition problem) {
    List<Object> fields = new ArrayList<>(List.of("problem", problem.name()));
    problem
        .space()
        .domains()
        .forEach(
            v -> fields.addAll(List.of("variable", v.name(), v.lower() + 0.0, v.upper() + 0.0)));
    problem
        .objectives()
        .forEach(o -> fields.addAll(List.of(o.maximized() ? "maximize" : "minimize", o.name())));
    return Fields.of(fields.toArray());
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

  /** Reads a problem, which has no function. */
  public static ProblemDefinition problem(Fields fields) {
    DefinitionBuilder builder = new DefinitionBuilder();
    builder.name(fields.text(1));
    for (int at = 2; at < fields.all().size(); at += fields.text(at).equals("variable") ? 4 : 2) {
      switch (fields.text(at)) {
        case "variable" ->
            builder.variable(
                Domains.real(
                    fields.text(at + 1), fields.number(at + 2), fields.number(at + 3), false));
        case "minimize" -> builder.objective(fields.text(at + 1), false);
        case "maximize" -> builder.objective(fields.text(at + 1), true);
        default ->
            throw new IllegalArgumentException(
                Text.quote(fields.text(at)) + " is no part of a problem");
      }
    }
    return builder.build();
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
}
