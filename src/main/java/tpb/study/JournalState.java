package tpb.study;

import org.jspecify.annotations.Nullable;
import tpb.core.Problem;
import tpb.core.internal.Text;
import tpb.core.internal.history.History;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.storage.Fields;
import tpb.core.internal.storage.Records;

/** The state of a study that its journal's records add up to: its history and its settings. */
final class JournalState {
  private static final int MAX_EVALUATIONS = 100_000;

  /** The most values of variables and objectives in a study. This bounds its memory. */
  private static final int MAX_NUMBERS = 2_000_000;

  private final Problem problem;
  private final History history = new History();
  private int visibleFromStart;
  private @Nullable Plan plan;
  private String source = "";

  JournalState(Problem problem) {
    this.problem = problem;
  }

  /** Returns how many evaluations of a problem, earlier ones included, a study may hold. */
  static int capacity(Problem problem) {
    return Math.min(
        MAX_EVALUATIONS, MAX_NUMBERS / (problem.dimension() + problem.objectiveCount()));
  }

  static void requireRoom(Problem problem, long evaluations) {
    if (evaluations > capacity(problem)) {
      throw new IllegalArgumentException(
          "%s evaluations are above the limit of %s for a study of %s"
              .formatted(
                  evaluations, capacity(problem), Text.count(problem.dimension(), "variable")));
    }
  }

  /** Takes in the next record, and returns it. */
  Fields apply(Fields record) {
    switch (record.kind()) {
      case "plan" -> plan = Plan.of(record);
      case "source" -> source = record.text(1);
      case "afresh" -> visibleFromStart = record.whole(1);
      case "ask" -> ask(record);
      case "evaluation" ->
          add(Records.evaluation(record, problem.definition()), record.whole(Records.ASK_ID));
      default ->
          throw new IllegalArgumentException(
              "there is no record of the kind " + Text.quote(record.kind()));
    }
    requireRoom(problem, (long) history.earlier().size() + history.committed());
    return record;
  }

  Problem problem() {
    return problem;
  }

  /** Returns the history. Only the journal's records may change it. */
  History history() {
    return history;
  }

  /** Returns how many paid evaluations the latest search was given as data when it began. */
  int visibleFromStart() {
    return visibleFromStart;
  }

  @Nullable Plan plan() {
    return plan;
  }

  String source() {
    return source;
  }

  private void ask(Fields record) {
    requireNext("point", record.whole(1), history.lastId());
    double[] x = record.numbers(3, problem.dimension());
    history.addPending(TrialRecord.pending(problem.definition(), x, record.text(2)));
  }

  private void add(TrialRecord trial, int askId) {
    if (trial.number() == 0) {
      history.addEarlier(trial);
      return;
    }
    requireNext("evaluation", trial.number(), history.paid().size());
    if (askId > 0) {
      history.finish(askId, trial);
    } else {
      history.addPaid(trial, trial.phase());
    }
  }

  private static void requireNext(String what, int number, int last) {
    if (number != last + 1) {
      throw new IllegalArgumentException(
          "expected %s %s, not %s; a line is missing or repeated"
              .formatted(what, last + 1, number));
    }
  }
}
