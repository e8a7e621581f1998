package tpb.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/** The state of a study that its journal's records add up to: its history and its settings. */
final class JournalState {
  private static final int MAX_EVALUATIONS = 100_000;

  /** The most values of variables and outputs in a study. This bounds its memory. */
  private static final int MAX_NUMBERS = 2_000_000;

  private final Map<Integer, Integer> numbersById = new HashMap<>();
  private final List<TrialRecord> superseded = new ArrayList<>();
  private final List<String> changes = new ArrayList<>();
  private final List<Problem> formerProblems = new ArrayList<>();
  private Problem problem;
  private History history = new History();
  private int visibleFromStart;
  private @Nullable StoredSettings plan;
  private ValueSource source = new ValueSource("", null);

  JournalState(Problem problem) {
    this.problem = problem;
  }

  /** Returns how many evaluations of a problem, earlier ones included, a study may hold. */
  static int capacity(Problem problem) {
    return Math.min(MAX_EVALUATIONS, MAX_NUMBERS / (problem.dimension() + problem.outputCount()));
  }

  static void requireRoom(Problem problem, long evaluations) {
    if (evaluations > capacity(problem)) {
      throw new IllegalArgumentException(
          "%s evaluations are above the limit of %s for a study of %s"
              .formatted(
                  evaluations, capacity(problem), Text.count(problem.dimension(), "variable")));
    }
  }

  /** Returns the first version of the journal's format that has this kind of record. */
  static int versionOf(Fields record) {
    return List.of("problem", "amend", "abandon").contains(record.kind()) ? 2 : 1;
  }

  /** Takes in the next record, and returns it. */
  Fields apply(Fields record) {
    switch (record.kind()) {
      case "plan" -> plan = StoredSettings.of(record);
      case "source" -> source = ValueSource.of(record);
      case "afresh" -> visibleFromStart = record.whole(1);
      case "ask" -> ask(record);
      case "evaluation" ->
          add(Records.evaluation(record, problem.definition()), record.whole(Records.ASK_ID));
      case "amend" ->
          amend(Records.evaluation(record, problem.definition()), record.whole(Records.ASK_ID));
      case "abandon" -> abandon(record.whole(1));
      case "problem" -> adopt(Problem.of(Records.problem(record)));
      default ->
          throw new IllegalArgumentException(
              "there is no record of the kind " + Text.quote(record.kind()));
    }
    requireRoom(problem, (long) history.earlier().size() + history.committed());
    return record;
  }

  /**
   * Goes on with another object for the problem, and returns whether that has changed it.
   *
   * @throws IllegalArgumentException with the difference, if the trials do not fit the new problem
   */
  boolean adopt(Problem next) {
    boolean changed = !Records.of(problem.definition()).equals(Records.of(next.definition()));
    if (changed) {
      ProblemChange change = new ProblemChange(problem, next);
      history = history.converted(change::keepsLabelsOf, change::convert);
      superseded.removeIf(trial -> !change.keepsLabelsOf(trial.x()));
      superseded.replaceAll(change::convert);
      formerProblems.add(problem);
      // The search that made these trials cannot be replayed on another problem.
      visibleFromStart = history.paid().size();
      changes.add(
          "After %s, the problem changed: %s"
              .formatted(Text.count(visibleFromStart, "evaluation"), change.describe()));
    }
    problem = next;
    return changed;
  }

  Problem problem() {
    return problem;
  }

  /**
   * Refuses a setting for a point of the search that the variable could never take, since that is
   * probably a slip. Former bounds count too, because the point may have been asked for under them.
   */
  void requireSetting(int j, double value) {
    try {
      if (formerProblems.stream()
          .noneMatch(old -> old.variables().get(j).domain().contains(value))) {
        problem.variables().get(j).domain().require(value);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          e.getMessage()
              + ". If that was really set, allow it in the problem, pass the problem to the study again, and then tell the result",
          e);
    }
  }

  /** Returns the history. Only the journal's records may change it. */
  History history() {
    return history;
  }

  /** Returns the evaluation that was told for a point, or null if none was. */
  @Nullable TrialRecord toldFor(int id) {
    Integer number = numbersById.get(id);
    return number == null ? null : history.paid().get(number - 1);
  }

  /** Returns the evaluations as they were before they were amended. */
  List<TrialRecord> superseded() {
    return Collections.unmodifiableList(superseded);
  }

  /** Returns all evaluations that the study holds, or held before they were amended. */
  Stream<TrialRecord> everTold() {
    return Stream.concat(history.finished().stream(), superseded.stream());
  }

  /** Returns a sentence for each record that has changed what earlier ones say. */
  List<String> changes() {
    return Collections.unmodifiableList(changes);
  }

  /** Returns how many paid evaluations the latest search was given as data when it began. */
  int visibleFromStart() {
    return visibleFromStart;
  }

  @Nullable StoredSettings plan() {
    return plan;
  }

  ValueSource source() {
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
      numbersById.put(askId, history.finish(askId, trial).number());
    } else {
      history.addPaid(trial, trial.phase());
    }
  }

  private void amend(TrialRecord trial, int placeAmongEarlier) {
    TrialRecord old = history.amend(trial, placeAmongEarlier);
    superseded.add(old);
    changes.add(
        "%s %s was amended from [%s] to [%s]"
            .formatted(
                trial.number() > 0 ? "Evaluation" : "Earlier evaluation",
                trial.number() > 0 ? trial.number() : placeAmongEarlier,
                describeApart(old, trial),
                describeApart(trial, old)));
  }

  /** Describes what a trial has that the other has not. */
  private String describeApart(TrialRecord trial, TrialRecord other) {
    StringJoiner text = new StringJoiner(", ");
    for (int j = 0; j < problem.dimension(); j++) {
      if (trial.x()[j] != other.x()[j]) {
        text.add(
            problem.variables().get(j).name()
                + " = "
                + problem.variables().get(j).text(trial.x()[j]));
      }
    }
    for (int m = 0; m < problem.outputCount() && trial.succeeded(); m++) {
      if (trial.values()[m] != other.values()[m]) {
        text.add(problem.definition().outputNames().get(m) + " = " + trial.values()[m]);
      }
    }
    return (trial.succeeded() ? text : text.add("failed: " + trial.failure())).toString();
  }

  private void abandon(int id) {
    Trial trial = new Trial(id, problem, history.abandon(id));
    changes.add("Point %s was abandoned: %s".formatted(id, trial.describeDesign()));
  }

  private static void requireNext(String what, int number, int last) {
    if (number != last + 1) {
      throw new IllegalArgumentException(
          "expected %s %s, not %s; a line is missing or repeated"
              .formatted(what, last + 1, number));
    }
  }
}
