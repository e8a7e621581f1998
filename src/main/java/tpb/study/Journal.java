package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import tpb.definition.internal.ProblemDefinition;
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

  /** Rows of related data count only once the record that closes them has been read. */
  private final List<TrialRecord> relatedRows = new ArrayList<>();

  private Fields source = Fields.of("source", "");
  private History history = new History();
  private @Nullable StoredSettings plan;
  private int visibleFromStart;

  /** The first format that can hold every problem so far, and every step between two of them. */
  private int versionOfProblems;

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
        Math.min(
            MAX_EVALUATIONS,
            MAX_NUMBERS / (problem.dimension() + problem.definition().outputCount()));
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
      case "problem" -> versionOfProblems;
      case "evaluation" -> Records.version(record);
      case "amend" -> Math.max(2, Records.version(record));
      case "abandon" -> 2;
      case "row", "related" -> 3;
      default -> 1;
    };
  }

  private void stageProblem(Problem problem) {
    try {
      if (!problems.isEmpty()
          && Records.of(problem().definition()).equals(Records.of(problem.definition()))) {
        replaceCode(problem);
        return;
      }
      adopt(problem);
      staged.add(Records.of(problem.definition()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s is of a different problem: %s. Undo that change, or choose another folder"
              .formatted(file.path, e.getMessage()),
          e);
    }
    if (file.isBegun()) {
      long outside =
          history.finished().stream()
              .filter(trial -> problem.definition().isTruth(trial.x()))
              .filter(trial -> !problem.definition().space().violations(trial.x()).isEmpty())
              .count();
      String offFront =
          "; %s now outside the bounds or rules will stay off the front"
              .formatted(Text.count(outside, "evaluation"));
      String change = changes.get(changes.size() - 1);
      remark(change + ". Every evaluation is kept" + (outside > 0 ? offFront : ""));
      MissingValues.advice(problem.definition(), history).ifPresent(this::remark);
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
      case "abandon" -> abandon(record.whole(1));
      case "row" -> relatedRows.add(trialIn(record));
      case "related" -> relate(record.text(1), record.whole(2));
      default ->
          throw new IllegalArgumentException(
              "there is no record of the kind " + Text.quote(record.kind()));
    }
    requireRoom(problem(), (long) history.earlier().size() + history.committed());
    requireRoom(problem(), relatedRows.size());
    return record;
  }

  /** Goes on with a first or a revised problem. */
  private void adopt(Problem next) {
    versionOfProblems = Math.max(versionOfProblems, Records.version(next.definition()));
    if (!problems.isEmpty()) {
      ProblemChange change =
          new ProblemChange(problems.stream().map(Problem::definition).toList(), next.definition());
      versionOfProblems = Math.max(versionOfProblems, change.fitsFormatTwo() ? 2 : 3);
      history = history.converted(change::keepsLabelsOf, change::convert, change::convertLoosely);
      if (change.changesAnswer()) {
        history.changeOutputs();
      }
      superseded.removeIf(trial -> !change.keepsLabelsOf(trial.x()));
      superseded.replaceAll(change::convert);
      // The search that made these trials cannot be replayed on another problem.
      visibleFromStart = history.paid().size();
      changes.add(
          "After %s, the problem changed: %s"
              .formatted(Text.count(visibleFromStart, "evaluation"), change));
    }
    problems.add(next);
  }

  /**
   * Goes on with the stored problem, but with the user's Java code. A formula in Java is not
   * stored, so where it gives other values than before, those are staged as amendments.
   */
  private void replaceCode(Problem same) {
    problems.set(problems.size() - 1, same);
    ProblemDefinition problem = same.definition();
    List<TrialRecord> trials = history.finished();
    for (int i = 0; i < trials.size(); i++) {
      TrialRecord old = trials.get(i);
      TrialRecord next = old.convert(problem, problem, old.x());
      if (!Arrays.equals(old.values(), next.values())) {
        stage(Records.of(next, old.number() > 0 ? 0 : i + 1).withKind("amend"));
      }
    }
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
    // Filling in a missing value changes nothing that was said before.
    if (!describeApart(old, trial).isEmpty()) {
      changes.add(
          "%s was amended from [%s] to [%s]"
              .formatted(which, describeApart(old, trial), describeApart(trial, old)));
    }
  }

  private void abandon(int id) {
    if (history.awaited().containsKey(id)) {
      history.stopAwaiting(id);
      changes.add("The missing values of point " + id + " will never come");
    } else {
      Trial trial = new Trial(id, problem(), history.abandon(id));
      changes.add("Point %s was abandoned: %s".formatted(id, trial.describeDesign()));
    }
  }

  /** Rows before the last {@code count} ones are those of a write that was cut short. */
  private void relate(String name, int count) {
    if (count > relatedRows.size()) {
      throw new IllegalArgumentException("expected " + count + " rows before it; one is missing");
    }
    history.relate(name, relatedRows.subList(relatedRows.size() - count, relatedRows.size()));
    relatedRows.clear();
    visibleFromStart = history.paid().size();
    changes.add(
        "After %s, the study took in %s of the related data %s"
            .formatted(
                Text.count(visibleFromStart, "evaluation"),
                Text.count(count, "row"),
                Text.quote(name)));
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
    for (int m = 0; m < trial.values().length; m++) {
      if (!Double.isNaN(trial.values()[m]) && trial.values()[m] != other.values()[m]) {
        text.add(problem().definition().outputNames().get(m) + " = " + trial.values()[m]);
      }
    }
    return (trial.failed() ? text.add("failed: " + trial.failure()) : text).toString();
  }

  private static void requireNext(String what, int number, int last) {
    if (number != last + 1) {
      throw new IllegalArgumentException(
          "expected %s %s, not %s; a line is missing or repeated"
              .formatted(what, last + 1, number));
    }
  }
}
