package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.AppendOnlyFile;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/**
 * The state that the records of a study's {@link JournalFile} add up to.
 *
 * <p>A record that is staged counts at once, but reaches the file only with {@link #commit}. So a
 * call that is refused halfway stores nothing, and a call that only looks can try settings out.
 */
final class Journal {
  private static final int MAX_EVALUATIONS = 100_000;

  /** The most values of variables and outputs in a study. This bounds its memory. */
  private static final int MAX_NUMBERS = 2_000_000;

  final Path folder;

  /** Every version of the problem, with the current one last. */
  final List<Problem> problems = new ArrayList<>();

  /** The evaluations as they were before they were amended. */
  final List<TrialRecord> superseded = new ArrayList<>();

  /** A sentence for each record that has changed what earlier ones say. */
  final List<String> changes = new ArrayList<>();

  private final JournalFile file;
  private final List<Fields> staged = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final Map<Integer, Integer> numbersById = new HashMap<>();
  private Fields source = Fields.of("source", "");
  private History history = new History();
  private @Nullable StoredSettings plan;
  private int visibleFromStart;

  private Consumer<String> warnings;

  /**
   * Reads a journal as it stands, and stages the problem if that is new or has changed.
   *
   * @param problem the problem to go on with; null keeps that of the journal, which must exist
   * @param writer null to look without a lock, in which case nothing can be committed
   */
  Journal(
      Path folder,
      @Nullable Problem problem,
      @Nullable AppendOnlyFile writer,
      Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
    file = new JournalFile(folder);
    file.read(writer, this::apply, warnings);
    if (problem != null) {
      stageProblem(problem);
    } else if (problems.isEmpty()) {
      throw new IllegalArgumentException(
          file.path + " is empty; begin the study again with its problem");
    }
  }

  /**
   * Makes the journal of a finished call ready for another call, without reading it again. If this
   * returns false, the journal must not be used.
   */
  boolean reopen(@Nullable AppendOnlyFile writer, Consumer<String> newWarnings) {
    if (!staged.isEmpty() || !file.resume(writer)) {
      return false;
    }
    warnings = newWarnings;
    remarks.clear();
    return true;
  }

  /** Refuses more evaluations, earlier ones included, than a study of the problem may hold. */
  static void requireRoom(Problem problem, long evaluations) {
    int most =
        Math.min(MAX_EVALUATIONS, MAX_NUMBERS / (problem.dimension() + problem.outputCount()));
    if (evaluations > most) {
      throw new IllegalArgumentException(
          "%s evaluations are above the limit of %s for a study of %s"
              .formatted(evaluations, most, Text.count(problem.dimension(), "variable")));
    }
  }

  Problem problem() {
    return problems.get(problems.size() - 1);
  }

  /** Returns the history. Only the journal's records may change it. */
  History history() {
    return history;
  }

  @Nullable StoredSettings plan() {
    return plan;
  }

  /** Returns the record that says what computes the values. */
  Fields source() {
    return source;
  }

  /** Returns how many paid evaluations the latest search was given as data when it began. */
  int visibleFromStart() {
    return visibleFromStart;
  }

  /** Returns the evaluation that was told for a point, or null if none was. */
  @Nullable TrialRecord toldFor(int id) {
    Integer number = numbersById.get(id);
    return number == null ? null : history.paid().get(number - 1);
  }

  /** Returns all evaluations that the study holds, or held before they were amended. */
  Stream<TrialRecord> everTold() {
    return Stream.concat(history.finished().stream(), superseded.stream());
  }

  boolean isWritable() {
    return file.isWritable();
  }

  boolean isInUse() {
    return file.isInUse();
  }

  void stage(Fields record) {
    staged.add(apply(record));
  }

  /** Keeps a warning back until the staged records are stored, so that an error stands alone. */
  void remark(String sentence) {
    remarks.add(sentence);
  }

  /**
   * Writes the staged records and these further ones, and returns once they are on the disk itself.
   * If that fails, the file is as it was, and the further records do not count.
   */
  synchronized void commit(Fields... further) {
    requireRoom(problem(), history.earlier().size() + (plan == null ? 0L : plan.budget()));
    List<Fields> lines = new ArrayList<>(staged);
    Collections.addAll(lines, further);
    file.append(lines, lines.stream().mapToInt(this::versionOf).max().orElse(0));
    staged.clear();
    List.of(further).forEach(this::apply);
    remarks.forEach(warnings);
    remarks.clear();
  }

  /** Returns the first version of the format that has this record. */
  private int versionOf(Fields record) {
    return switch (record.kind()) {
      case "problem" -> file.isBegun() ? 2 : Records.version(problem().definition());
      case "amend", "abandon" -> 2;
      default -> 1;
    };
  }

  private void stageProblem(Problem problem) {
    try {
      if (adopt(problem)) {
        staged.add(Records.of(problem.definition()));
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s is of a different problem: %s. Undo that change, or choose another folder"
              .formatted(file.path, e.getMessage()),
          e);
    }
    if (file.isBegun() && !staged.isEmpty()) {
      long outside =
          history.finished().stream()
              .filter(trial -> !problem.definition().space().violations(trial.x()).isEmpty())
              .count();
      String offFront =
          "; %s now outside the bounds or rules will stay off the front"
              .formatted(Text.count(outside, "evaluation"));
      String change = changes.get(changes.size() - 1);
      remark(change + ". Every evaluation is kept" + (outside > 0 ? offFront : ""));
    }
  }

  /** Takes in the next record, and returns it. */
  private Fields apply(Fields record) {
    if (problems.isEmpty() && !record.kind().equals("problem")) {
      throw new IllegalArgumentException("expected 'problem', not " + Text.quote(record.kind()));
    }
    switch (record.kind()) {
      case "plan" -> plan = StoredSettings.of(record);
      case "source" -> source = record;
      case "afresh" -> visibleFromStart = record.whole(1);
      case "problem" -> adopt(Problem.of(Records.problem(record)));
      case "evaluation" -> add(trialIn(record), record.whole(Records.ASK_ID));
      case "amend" -> amend(trialIn(record), record.whole(Records.ASK_ID));
      case "ask" -> {
        requireNext("point", record.whole(1), history.lastId());
        double[] x = record.numbers(3, problem().dimension());
        history.addPending(TrialRecord.pending(problem().definition(), x, record.text(2)));
      }
      case "abandon" -> {
        Trial trial = new Trial(record.whole(1), problem(), history.abandon(record.whole(1)));
        changes.add("Point %s was abandoned: %s".formatted(trial.id(), trial.describeDesign()));
      }
      default ->
          throw new IllegalArgumentException(
              "there is no record of the kind " + Text.quote(record.kind()));
    }
    requireRoom(problem(), (long) history.earlier().size() + history.committed());
    return record;
  }

  /** Goes on with another object for the problem, and returns whether it is new or has changed. */
  private boolean adopt(Problem next) {
    boolean isFirst = problems.isEmpty();
    boolean changed =
        !isFirst && !Records.of(problem().definition()).equals(Records.of(next.definition()));
    if (changed) {
      ProblemChange change = new ProblemChange(problem().definition(), next.definition());
      history = history.converted(change::keepsLabelsOf, change::convert);
      superseded.removeIf(trial -> !change.keepsLabelsOf(trial.x()));
      superseded.replaceAll(change::convert);
      // The search that made these trials cannot be replayed on another problem.
      visibleFromStart = history.paid().size();
      changes.add(
          "After %s, the problem changed: %s"
              .formatted(Text.count(visibleFromStart, "evaluation"), change));
    }
    if (!isFirst && !changed) {
      problems.remove(problems.size() - 1);
    }
    problems.add(next);
    return isFirst || changed;
  }

  private TrialRecord trialIn(Fields record) {
    return Records.evaluation(record, problem().definition());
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
    String which =
        trial.number() > 0
            ? "Evaluation " + trial.number()
            : "Earlier evaluation " + placeAmongEarlier;
    changes.add(
        "%s was amended from [%s] to [%s]"
            .formatted(which, describeApart(old, trial), describeApart(trial, old)));
  }

  /** Describes what a trial has that the other has not. */
  private String describeApart(TrialRecord trial, TrialRecord other) {
    StringJoiner text = new StringJoiner(", ");
    for (int j = 0; j < trial.x().length; j++) {
      Variable variable = problem().variables().get(j);
      if (trial.x()[j] != other.x()[j]) {
        text.add(variable.name() + " = " + variable.text(trial.x()[j]));
      }
    }
    for (int m = 0; m < trial.values().length && trial.succeeded(); m++) {
      if (trial.values()[m] != other.values()[m]) {
        text.add(problem().definition().outputNames().get(m) + " = " + trial.values()[m]);
      }
    }
    return (trial.succeeded() ? text : text.add("failed: " + trial.failure())).toString();
  }

  private static void requireNext(String what, int number, int last) {
    if (number != last + 1) {
      throw new IllegalArgumentException(
          "expected %s %s, not %s; a line is missing or repeated"
              .formatted(what, last + 1, number));
    }
  }
}
