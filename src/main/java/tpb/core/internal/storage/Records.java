package tpb.core.internal.storage;

import java.util.ArrayList;
import java.util.List;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.internal.Text;

/** The records that journals and saved models have in common. */
public final class Records {
  /** The position, in an evaluation's record, of the id under which it was asked for. */
  public static final int ASK_ID = 3;

  private Records() {}

  /** Returns a problem without its function. */
  public static Fields of(Problem problem) {
    List<Object> fields = new ArrayList<>(List.of("problem", problem.name()));
    problem
        .variables()
        .forEach(
            v -> fields.addAll(List.of("variable", v.name(), v.lower() + 0.0, v.upper() + 0.0)));
    problem
        .objectives()
        .forEach(o -> fields.addAll(List.of(o.maximized() ? "maximize" : "minimize", o.name())));
    return Fields.of(fields.toArray());
  }

  /** Returns an evaluation, with the id under which it was asked for, or 0. */
  public static Fields of(Evaluation evaluation, int askId) {
    return Fields.of(
        "evaluation",
        evaluation.number(),
        evaluation.phase(),
        askId,
        evaluation.x(),
        evaluation.succeeded() ? "ok" : "failed",
        evaluation.succeeded()
            ? evaluation.values()
            : Text.shortened(evaluation.failure().orElseThrow()));
  }

  /** Reads a problem, which has no function. */
  public static Problem problem(Fields fields) {
    Problem.Builder builder = Problem.builder().name(fields.text(1));
    for (int at = 2; at < fields.all().size(); at += fields.text(at).equals("variable") ? 4 : 2) {
      switch (fields.text(at)) {
        case "variable" ->
            builder.variable(fields.text(at + 1), fields.number(at + 2), fields.number(at + 3));
        case "minimize" -> builder.minimize(fields.text(at + 1));
        case "maximize" -> builder.maximize(fields.text(at + 1));
        default ->
            throw new IllegalArgumentException(
                Text.quote(fields.text(at)) + " is no part of a problem");
      }
    }
    return builder.build();
  }

  /** Reads an evaluation. */
  public static Evaluation evaluation(Fields fields, Problem problem) {
    double[] x = fields.numbers(4, problem.dimension());
    Evaluation evaluation =
        fields.text(5).equals("ok")
            ? Evaluation.of(problem, x, fields.numbers(6, problem.objectiveCount()))
            : Evaluation.failed(problem, x, fields.text(6));
    return evaluation.withPlace(fields.whole(1), fields.text(2));
  }
}
