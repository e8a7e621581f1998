package tpb.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultRow.State;
import tpb.files.internal.ResultTable;
import tpb.files.internal.ResultTable.Header;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.StudyFiles;

/**
 * Reads a run sheet that a person has filled in. A row is a result, one that was told before, or an
 * extra run.
 */
final class RunSheet {
  private final Journal journal;
  private final ManualEntries entries;
  private final History history;
  private final Problem problem;
  private final boolean amends;
  private final String idColumn;
  private final KnownTrials unmatched;
  private final Map<Integer, TrialRecord> pendingAtFirst;
  private final Map<Integer, TrialRecord> byId = new HashMap<>();
  private final List<Evaluation> entered = new ArrayList<>();
  private final List<Integer> setOtherwise = new ArrayList<>();

  /** Prepares to read one sheet. A row that contradicts what was told amends it, or is refused. */
  RunSheet(Journal journal, boolean amends) {
    this.journal = journal;
    this.amends = amends;
    entries = new ManualEntries(journal);
    history = journal.history;
    problem = journal.problem();
    idColumn = ResultTable.ownColumn(problem, "id");
    unmatched = new KnownTrials(problem, amends ? history.finished().stream() : journal.everTold());
    pendingAtFirst = new LinkedHashMap<>(history.pending());
  }

  /** Refuses a name of the wrong kind, and a file whose results the study does not have yet. */
  static void requireWritable(StudyAccess study, Path file) {
    if (!file.toString().matches("(?is).*\\.(csv|xlsx)")) {
      throw Text.fault("The sheet %s must end in .csv or .xlsx", file);
    }
    StudyFiles.requireNoExport(file);
    if (file.toFile().length() > 0 && !study.reading(w -> {}, copy -> isUsedUp(copy, file))) {
      throw Text.fault(
          "%s holds something that the study does not have; tell it first, or give the new sheet another name",
          file);
    }
  }

  /** Stages what is new in a sheet, and returns it. */
  List<Evaluation> enter(Path file) {
    return enter(open(file).read(warning -> journal.remark("%s", warning)));
  }

  /** To find out, the file's rows are staged, so this needs a journal that is never committed. */
  private static boolean isUsedUp(Journal copy, Path file) {
    try {
      ResultTable table = ResultTable.open(copy.problem(), file, Header.IDS);
      List<ResultRow> rows = table.read(warning -> {});
      RunSheet sheet = new RunSheet(copy, false);
      return rows.stream().noneMatch(sheet::isEditedPlan) && sheet.enter(rows).isEmpty();
    } catch (IllegalArgumentException unreadable) {
      return false;
    }
  }

  /** Returns whether a row without results has a note, or settings that nobody asked for. */
  private boolean isEditedPlan(ResultRow row) {
    TrialRecord asked = pendingAtFirst.get(row.whole(idColumn).orElse(0));
    return row.state() == State.PENDING
        && (asked == null ? row.whole(idColumn).isEmpty() : row.hasNote() || !isAt(row, asked));
  }

  /** The rows need the ids, or else all the variables. If both are missing, the ids are named. */
  private ResultTable open(Path file) {
    try {
      return ResultTable.open(problem, file, Header.IDS);
    } catch (IllegalArgumentException withoutIds) {
      try {
        return ResultTable.open(problem, file, Header.SETTINGS);
      } catch (IllegalArgumentException withoutSettings) {
        throw withoutIds;
      }
    }
  }

  private List<Evaluation> enter(List<ResultRow> rows) {
    List<ResultRow> withoutId = new ArrayList<>();
    for (ResultRow row : rows) {
      if (row.state() == State.UNCLEAR) {
        journal.remark("%s %s, and is left for later", row.place(), row.reason());
      } else if (row.state() != State.PENDING) {
        row.whole(idColumn).ifPresentOrElse(id -> enterPoint(row, id), () -> withoutId.add(row));
      }
    }
    // Unchanged rows are matched first, so that a correction finds the one replicate that is left.
    withoutId.stream().filter(row -> !isKnown(row)).toList().forEach(this::enterWithoutId);
    if (!setOtherwise.isEmpty()) {
      journal.remark(
          "The points %s have other settings than were asked for; those of the sheet are stored",
          setOtherwise);
    }
    return List.copyOf(entered);
  }

  private void enterPoint(ResultRow row, int id) {
    TrialRecord sameId = byId.get(id);
    TrialRecord told = journal.toldFor(id);
    if (sameId != null) {
      if (unmatched.fillsIn(written(row, sameId), sameId)) {
        byId.put(id, amend(sameId, row));
      } else if (!unmatched.repeats(written(row, sameId), sameId)) {
        String cause = "the id %s is in two rows that differ; leave it out of an extra run";
        throw row.error(idColumn, cause.formatted(id));
      }
    } else if (told != null
        && told.isPartial()
        && row.state() == State.FAILED
        && (!amends || row.hasValues())) {
      // Only the late measurement has failed, so what was told before is kept.
      if (history.awaited().containsKey(id)) {
        note(entries.tell(id, measurement(row, told)));
      }
    } else if (told != null) {
      compareWithTold(row, id, told);
    } else if (history.pending().containsKey(id)) {
      tell(row, id);
    } else {
      String cause = "the point %s %s; leave the id out to add the row as an extra run";
      throw row.error(idColumn, cause.formatted(id, history.describePoint(id)));
    }
  }

  private void tell(ResultRow row, int id) {
    TrialRecord asked = history.requirePending(id);
    // Sorting only some columns of a sheet pairs each id with the settings of another.
    Optional<Integer> otherId = isAt(row, asked) ? Optional.empty() : pointAt(row, pendingAtFirst);
    if (otherId.isPresent()) {
      String cause = "the row has the id %s, but the settings of the point %s";
      throw row.error(idColumn, cause.formatted(id, otherId.get()));
    }
    TrialRecord told = note(entries.tell(id, measurement(row, asked)));
    if (!Arrays.equals(told.x(), asked.x())) {
      setOtherwise.add(id);
    }
    for (int j = 0; j < problem.dimension(); j++) {
      if (!problem.definition().space().applies(j, told.x()) && row.setting(j).isPresent()) {
        journal.remark(
            "%s sets '%s', which does not apply there, so that is not stored",
            row.place(), name(j));
      }
    }
    if (told.isPartial()) {
      journal.remark(
          "%s %s; its other values are stored, and the rest can be told later",
          row.place(), row.reason());
    }
    byId.put(id, told);
  }

  /** Unless the sheet corrects the study, it may be older than an amendment. */
  private void compareWithTold(ResultRow row, int id, TrialRecord told) {
    List<TrialRecord> versions = new ArrayList<>(List.of(told));
    journal.superseded.stream()
        .filter(old -> !amends && old.number() == told.number())
        .forEach(versions::add);
    Optional<TrialRecord> same =
        versions.stream().filter(old -> unmatched.repeats(written(row, old), old)).findFirst();
    Optional<String> conflict = unmatched.contradiction(written(row, told), told);
    if (same.isEmpty() && !amends && conflict.isPresent()) {
      String cause = "the point %s was already told as [%s]; if the sheet is right, use amend";
      throw row.error(conflict.get(), cause.formatted(id, Evaluation.of(problem, told)));
    }
    boolean unchanged = same.isPresent() && !hasOtherErrors(written(row, told), told);
    byId.put(id, unchanged ? same.get() : amend(told, row));
    versions.forEach(unmatched::remove);
  }

  private boolean isKnown(ResultRow row) {
    double[] x = row.design();
    for (int j = 0; j < x.length; j++) {
      if (!Double.isFinite(x[j])) {
        throw row.error(name(j), "a row without an id needs all its settings");
      }
    }
    Optional<TrialRecord> known = unmatched.find(row.trial(x));
    known.ifPresent(unmatched::remove);
    return known.isPresent();
  }

  private void enterWithoutId(ResultRow row) {
    Optional<Integer> waiting = pointAt(row, history.pending());
    List<TrialRecord> stored = lacking(row, waiting.isPresent());
    if (stored.isEmpty() && amends) {
      stored = unmatched.remaining().filter(trial -> isAt(row, trial)).toList();
      if (stored.size() + waiting.stream().count() > 1) {
        throw row.error(
            name(0),
            "the row has no id, and several runs have its settings; name the one to correct with --id, --number or --earlier");
      }
    }
    if (!stored.isEmpty()) {
      unmatched.remove(stored.get(0));
      amend(stored.get(0), row);
    } else if (waiting.isPresent()) {
      tell(row, waiting.get());
    } else if (amends) {
      journal.remark(
          "%s has no id and the settings of no evaluation, so it is not stored; add it with tell, or correct a setting with amend --at and --values",
          row.place());
    } else {
      note(entries.add(Measurement.of(row.trial(row.design()))));
      journal.remark(
          "%s has no id, and is stored as an extra run that costs no budget", row.place());
    }
  }

  /** Returns the evaluation that a row without an id fills in, if there is just one. */
  private List<TrialRecord> lacking(ResultRow row, boolean fitsPendingPoint) {
    List<TrialRecord> finished = history.finished();
    List<TrialRecord> partial =
        finished.stream()
            .filter(t -> t.isPartial() && unmatched.fillsIn(written(row, t), t))
            .toList();
    return unmatched
        .findLacking(row.trial(row.design()))
        .filter(finished::contains)
        .map(List::of)
        .orElse(partial.size() == 1 && !fitsPendingPoint ? partial : List.of());
  }

  private TrialRecord amend(TrialRecord old, ResultRow row) {
    return note(entries.amend(old, measurement(row, old)));
  }

  private TrialRecord note(Evaluation evaluation) {
    entered.add(evaluation);
    return evaluation.trialOf(problem);
  }

  /** Takes the row's settings, except those that are left out or only rounded. */
  private Measurement measurement(ResultRow row, TrialRecord onRecord) {
    double[] x = settings(row, onRecord);
    for (int j = 0; j < x.length; j++) {
      if (Double.isNaN(x[j])) {
        throw row.error(name(j), "it applies under the row's settings, so it needs a value");
      }
      try {
        if (unmatched.isSetting(j, x[j], onRecord.x()[j])) {
          x[j] = onRecord.x()[j];
        } else {
          entries.requireSetting(j, x[j]);
        }
      } catch (IllegalArgumentException e) {
        throw row.error(name(j), String.valueOf(e.getMessage()));
      }
    }
    return Measurement.of(row.trial(x));
  }

  /** Returns a row's settings, with those on record for the cells that are empty. */
  private double[] settings(ResultRow row, TrialRecord onRecord) {
    double[] x = problem.definition().space().blanked(onRecord.x());
    Arrays.setAll(x, j -> row.setting(j).orElse(x[j]));
    return problem.definition().space().canonical(x);
  }

  private TrialRecord written(ResultRow row, TrialRecord onRecord) {
    return row.trial(settings(row, onRecord));
  }

  /** A standard error may be filled in later, but only an amendment replaces one. */
  private boolean hasOtherErrors(TrialRecord row, TrialRecord trial) {
    return IntStream.range(0, row.errors().length)
        .filter(
            k -> amends || (Double.isNaN(trial.error(k)) && row.values()[k] == trial.values()[k]))
        .anyMatch(k -> !Double.isNaN(row.error(k)) && row.error(k) != trial.error(k));
  }

  private boolean isAt(ResultRow row, TrialRecord trial) {
    double[] x = settings(row, trial);
    return IntStream.range(0, x.length).allMatch(j -> unmatched.isSetting(j, x[j], trial.x()[j]));
  }

  private Optional<Integer> pointAt(ResultRow row, Map<Integer, TrialRecord> points) {
    return points.entrySet().stream()
        .filter(point -> isAt(row, point.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private String name(int j) {
    return problem.variables().get(j).name();
  }
}
