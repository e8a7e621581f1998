package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.core.RunSettings;
import tpb.core.Variable;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.AppendOnlyFile;
import tpb.storage.internal.Fields;
import tpb.storage.internal.FileStart;
import tpb.storage.internal.RecordFormat;
import tpb.storage.internal.Records;

/**
 * The state that the records of a study add up to. Only a record may change its fields, and
 * docs/formats.md describes them all.
 *
 * <p>A record that is staged counts at once, but reaches the file only with {@link #commit}. So a
 * call that is refused halfway stores nothing, and a call that only looks can try settings out.
 */
final class Journal {
  /** The newest format. A file stays in the oldest that can hold it, for older releases' sake. */
  static final RecordFormat FORMAT = new RecordFormat("tpb-journal", 3);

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

  History history = new History();
  StoredSettings plan = new StoredSettings("", false, 0, RunSettings.DEFAULT_SEED);

  /** The record that says what computes the values. */
  Fields source = Fields.of("source", "");

  /** How many paid evaluations the latest search was given as data when it began. */
  int visibleFromStart;

  /** Whether an answer without names has had another order since the last paid evaluation. */
  boolean answerIsReordered;

  /** The format of the file, or 0 if it has not been begun. */
  int version;

  /** What the file held when it was last read or written; null unless it ended in a whole line. */
  @Nullable FileStart contents;

  /** Null while a call only looks, in which case nothing can be committed. */
  @Nullable AppendOnlyFile writer;

  Consumer<String> warnings = warning -> {};

  private final List<Fields> staged = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final Map<Integer, Integer> numbersById = new HashMap<>();

  /** Rows of related data count only once the record that closes them has been read. */
  private final List<TrialRecord> relatedRows = new ArrayList<>();

  /** The first format that can hold every problem so far, and every step between two of them. */
  private int versionOfProblems;

  /**
   * The settings that a study remembers. The budget is 0 until there are any.
   *
   * @param standard whether the library has an optimizer of this name with the same settings
   */
  record StoredSettings(String optimizer, boolean standard, int budget, long seed) {
    Fields record() {
      return Fields.of("plan", optimizer, standard ? "standard" : "custom", budget, seed);
    }
  }

  Journal(Path folder) {
    this.folder = folder;
  }

  /** Refuses more evaluations, earlier ones included, than a study of the problem may hold. */
  static void requireRoom(Problem problem, long evaluations) {
    int numbers = problem.dimension() + problem.outputCount();
    int most = Math.min(MAX_EVALUATIONS, MAX_NUMBERS / numbers);
    if (evaluations > most) {
      throw Text.fault(
          "%s evaluations are above the limit of %s for a study of %s",
          evaluations, most, Text.count(problem.dimension(), "variable"));
    }
  }

  Problem problem() {
    return problems.get(problems.size() - 1);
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

  /** Returns the points that await all their values or some of them, in the order of their ids. */
  List<Trial> pending() {
    Map<Integer, Trial> points = new TreeMap<>();
    history.pending().forEach((id, trial) -> points.put(id, new Trial(id, problem(), trial)));
    history
        .awaited()
        .forEach((id, n) -> points.put(id, new Trial(id, problem(), history.paid().get(n - 1))));
    return List.copyOf(points.values());
  }

  /** Returns how much of the budget is spent, or reserved for pending points. */
  double spent() {
    return history.committedCost(problem().definition());
  }

  /** Returns the budget, or what is spent if the budget was lowered or a cost raised since. */
  int budget() {
    return Math.max(plan.budget(), (int) Math.ceil(spent()));
  }

  /** Returns whether this is the state of a file with these contents, and nothing more. */
  boolean standsFor(FileStart file) {
    // A record's generated equals takes a tenth of a short command's time when it is first called.
    return staged.isEmpty()
        && remarks.isEmpty()
        && contents != null
        && contents.length() == file.length()
        && contents.checksum() == file.checksum();
  }

  void stage(Fields record) {
    staged.add(apply(record));
  }

  /** Stages a first or a revised problem. Unlike its record, it has the user's Java code. */
  void stage(Problem problem) {
    adopt(problem);
    staged.add(Records.of(problem.definition()));
  }

  /** Keeps a warning back until the staged records are stored, so that an error stands alone. */
  @SuppressWarnings("AnnotateFormatMethod")
  void remark(String format, Object... values) {
    remarks.add(format.formatted(values));
  }

  /**
   * Writes the staged records and these further ones, and returns once they are on the disk itself.
   * If that fails, the file is as it was, and the further records do not count.
   */
  synchronized void commit(Fields... further) {
    requireRoom(problem(), (long) history.earlier().size() + plan.budget());
    List<Fields> lines = new ArrayList<>(staged);
    Collections.addAll(lines, further);
    int needed = lines.stream().mapToInt(this::versionOf).reduce(version, Math::max);
    if (needed > version) {
      lines.add(0, new RecordFormat(FORMAT.name(), needed).header());
    }
    if (!lines.isEmpty()) {
      byte[] bytes = RecordFormat.lines(lines);
      Objects.requireNonNull(writer).append(bytes);
      contents = contents == null ? null : contents.plus(bytes);
    }
    version = needed;
    staged.clear();
    List.of(further).forEach(this::apply);
    remarks.forEach(warnings);
    remarks.clear();
  }

  /** Takes in the next record, and returns it. */
  Fields apply(Fields record) {
    if (problems.isEmpty() && !record.kind().equals("problem")) {
      throw new IllegalArgumentException("expected 'problem', not " + Text.quote(record.kind()));
    }
    switch (record.kind()) {
      case "plan" -> {
        boolean standard = record.text(2).equals("standard");
        long seed = Long.parseLong(record.text(4));
        plan = new StoredSettings(record.text(1), standard, record.positive(3), seed);
      }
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
    int own = history.earlier().size() + history.committed();
    requireRoom(problem(), Math.max(own, relatedRows.size()));
    return record;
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

  private void adopt(Problem next) {
    versionOfProblems = Math.max(versionOfProblems, Records.version(next.definition()));
    if (!problems.isEmpty()) {
      ProblemChange change = new ProblemChange(problems, next.definition());
      versionOfProblems = Math.max(versionOfProblems, change.fitsFormatTwo() ? 2 : 3);
      history = history.converted(change::keepsSettingsOf, change::convert, change::convertLoosely);
      if (change.changesAnswer()) {
        history.changeOutputs();
      }
      answerIsReordered |= change.reordersAnswer();
      superseded.removeIf(trial -> !change.keepsSettingsOf(trial.x()));
      superseded.replaceAll(change::convert);
      startAfresh("the problem changed: " + change);
    }
    problems.add(next);
  }

  /** Rows before the last {@code count} ones are those of a write that was cut short. */
  private void relate(String name, int count) {
    if (count > relatedRows.size()) {
      throw new IllegalArgumentException("expected " + count + " rows before it; one is missing");
    }
    history.relate(name, relatedRows.subList(relatedRows.size() - count, relatedRows.size()));
    relatedRows.clear();
    String rows = Text.count(count, "row");
    startAfresh("the study took in " + rows + " of the related data " + Text.quote(name));
  }

  /** The search that made the trials so far cannot be replayed after such a change. */
  private void startAfresh(String change) {
    visibleFromStart = history.paid().size();
    changes.add("After " + Text.count(visibleFromStart, "evaluation") + ", " + change);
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
    answerIsReordered = false;
    if (askId > 0) {
      numbersById.put(askId, history.finish(askId, trial).number());
    } else {
      history.addPaid(trial, trial.phase());
    }
  }

  private void amend(TrialRecord trial, int place) {
    TrialRecord old = history.amend(trial, place);
    superseded.add(old);
    String name =
        trial.number() > 0 ? "Evaluation " + trial.number() : "Earlier evaluation " + place;
    String was = describeApart(old, trial);
    // Filling in a missing value changes nothing that was said before.
    if (!was.isEmpty()) {
      changes.add(
          "%s was amended from [%s] to [%s]".formatted(name, was, describeApart(trial, old)));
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
      throw Text.fault(
          "expected %s %s, not %s; a line is missing or repeated", what, last + 1, number);
    }
  }
}
