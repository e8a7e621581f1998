package tpb.core.internal.storage;

import tpb.core.internal.Text;
import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.history.TrialRecord;

/** The records that journals and saved models have in common. */
public final class Records {
  /** The position, in an evaluation's record, of the id under which it was asked for. */
  public static final int ASK_ID = 3;

  private Records() {}

  /** Returns a problem without its function. */
  public static Fields of(ProblemDefinition problem) {
    return ProblemRecord.write(problem);
  }

  /** Returns the first version of the stored formats that can describe a problem: 1 or 2. */
  public static int version(ProblemDefinition problem) {
    return ProblemRecord.version(problem);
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
    return ProblemRecord.read(fields);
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
