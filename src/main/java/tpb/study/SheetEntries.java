package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultRow.State;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;

/** Decides what each row of a run sheet is: a result, one that was told before, or an extra run. */
final class SheetEntries {
  private final ManualEntries entries;
  private final JournalState state;
  private final History history;
  private final Problem problem;
  private final String idColumn;
  private final boolean amends;
  private final List<Evaluation> entered = new ArrayList<>();
  private final Map<Integer, TrialRecord> byId = new HashMap<>();
  private final List<Integer> setOtherwise = new ArrayList<>();
  private final KnownTrials unmatched;

  /**
   * Prepares to enter rows.
   *
   * @param amends whether a row that contradicts what was told corrects it, instead of being
   *     refused
   */
  SheetEntries(ManualEntries entries, String idColumn, boolean amends) {
    this.entries = entries;
    this.idColumn = idColumn;
    this.amends = amends;
    state = entries.state();
    history = state.history();
    problem = state.problem();
    unmatched = new KnownTrials(problem, amends ? history.finished().stream() : state.everTold());
  }

  /** Enters what is new, and returns it. */
  List<Evaluation> enter(List<ResultRow> rows) {
    List<ResultRow> withoutId = new ArrayList<>();
    for (ResultRow row : rows) {
      if (row.state() == State.INCOMPLETE) {
        entries.remark("%s %s, and is left for later".formatted(row.place(), row.reason()));
      } else if (row.state() != State.PENDING) {
        row.whole(idColumn).ifPresentOrElse(id -> enterPoint(row, id), () -> withoutId.add(row));
      }
    }
    // All unchanged rows are matched first, so that a correction finds the one replicate that is
    // left.
    withoutId.stream().filter(row -> !isKnown(row)).toList().forEach(this::enterWithoutId);
    if (!setOtherwise.isEmpty()) {
      entries.remark(
          "The points %s have other settings than were asked for; those of the sheet are stored"
              .formatted(setOtherwise));
    }
    return List.copyOf(entered);
  }

  private void enterPoint(ResultRow row, int id) {
    TrialRecord sameId = byId.get(id);
    TrialRecord asked = history.pending().get(id);
    TrialRecord told = state.toldFor(id);
    if (sameId != null) {
      if (difference(row, sameId).isPresent()) {
        throw row.error(
            idColumn,
            "the id %s is in two rows that differ; leave it out of an extra run".formatted(id));
      }
    } else if (asked != null) {
      requireOwnSettings(row, id, asked);
      tell(row, id, asked);
    } else if (told != null) {
      compareWithTold(row, id, told);
    } else {
      throw row.error(
          idColumn,
          "the point %s %s; leave the id out to add the row as an extra run"
              .formatted(id, history.describePoint(id)));
    }
  }

  private void tell(ResultRow row, int id, TrialRecord asked) {
    Evaluation told = entries.tell(id, measurement(row, asked.x()));
    if (!Arrays.equals(told.x(), asked.x())) {
      setOtherwise.add(id);
    }
    entered.add(told);
    byId.put(id, told.trialOf(problem));
  }

  private void compareWithTold(ResultRow row, int id, TrialRecord told) {
    List<TrialRecord> versions =
        Stream.concat(
                Stream.of(told),
                state.superseded().stream().filter(old -> !amends && old.number() == told.number()))
            .toList();
    TrialRecord same =
        versions.stream().filter(v -> difference(row, v).isEmpty()).findFirst().orElse(null);
    if (same == null && !amends) {
      throw row.error(
          difference(row, told).orElseThrow(),
          "the point %s was already told as [%s]; if the sheet is right, use amend"
              .formatted(id, Evaluation.of(problem, told)));
    }
    if (same == null) {
      entered.add(entries.amend(told, measurement(row, told.x())));
      same = entered.get(entered.size() - 1).trialOf(problem);
    }
    byId.put(id, same);
    versions.forEach(unmatched::remove);
  }

  private boolean isKnown(ResultRow row) {
    for (int j = 0; j < problem.dimension(); j++) {
      if (!Double.isFinite(row.setting(j).orElse(Double.NaN))) {
        throw row.error(name(j), "a row without an id needs all its settings");
      }
    }
    Optional<TrialRecord> known = unmatched.find(written(row, new double[problem.dimension()]));
    known.ifPresent(unmatched::remove);
    return known.isPresent();
  }

  private void enterWithoutId(ResultRow row) {
    List<TrialRecord> stored = unmatched.remaining().filter(t -> amends && isAt(row, t)).toList();
    Optional<Map.Entry<Integer, TrialRecord>> waiting =
        history.pending().entrySet().stream()
            .filter(point -> !byId.containsKey(point.getKey()) && isAt(row, point.getValue()))
            .findFirst();
    if (stored.size() + (waiting.isPresent() ? 1 : 0) > 1) {
      throw row.error(
          name(0),
          "the row has no id, and several runs have its settings; name the one to correct with --id, --number or --earlier");
    } else if (!stored.isEmpty()) {
      unmatched.remove(stored.get(0));
      entered.add(entries.amend(stored.get(0), measurement(row, stored.get(0).x())));
    } else if (waiting.isPresent()) {
      tell(row, waiting.get().getKey(), waiting.get().getValue());
    } else if (amends) {
      entries.remark(
          row.place()
              + " has no id and the settings of no evaluation, so it is not stored; add it with tell, or correct a setting with amend --at");
    } else {
      entered.add(entries.add(outcome(row).at(settings(row, new double[problem.dimension()]))));
      entries.remark(
          row.place() + " has no id, and is stored as an extra run that costs no budget");
    }
  }

  /** Sorting only some columns of a sheet pairs each id with the settings of another. */
  private void requireOwnSettings(ResultRow row, int id, TrialRecord asked) {
    history
        .pending()
        .forEach(
            (otherId, other) -> {
              if (!isAt(row, asked) && isAt(row, other)) {
                throw row.error(
                    idColumn,
                    "the row has the id %s, but the settings of the point %s"
                        .formatted(id, otherId));
              }
            });
  }

  /** Takes the row's settings, except those that are left out or only rounded. */
  private Measurement measurement(ResultRow row, double[] onRecord) {
    double[] x = settings(row, onRecord);
    for (int j = 0; j < x.length; j++) {
      try {
        if (unmatched.isSetting(j, x[j], onRecord[j])) {
          x[j] = onRecord[j];
        } else {
          state.requireSetting(j, x[j]);
        }
      } catch (IllegalArgumentException e) {
        throw row.error(name(j), String.valueOf(e.getMessage()));
      }
    }
    return outcome(row).at(x);
  }

  private static Measurement outcome(ResultRow row) {
    return row.state() == State.FAILED
        ? Measurement.failed(row.reason())
        : Measurement.of(row.outputs());
  }

  /** Returns the row's settings, and those on record for the cells that are empty. */
  private static double[] settings(ResultRow row, double[] onRecord) {
    return IntStream.range(0, onRecord.length)
        .mapToDouble(j -> row.setting(j).orElse(onRecord[j]))
        .toArray();
  }

  private TrialRecord written(ResultRow row, double[] onRecord) {
    return row.state() == State.FAILED
        ? TrialRecord.failed(problem.definition(), settings(row, onRecord), row.reason())
        : TrialRecord.measured(problem.definition(), settings(row, onRecord), row.outputs());
  }

  private Optional<String> difference(ResultRow row, TrialRecord trial) {
    return unmatched.difference(written(row, trial.x()), trial);
  }

  private boolean isAt(ResultRow row, TrialRecord trial) {
    double[] x = settings(row, trial.x());
    return IntStream.range(0, x.length).allMatch(j -> unmatched.isSetting(j, x[j], trial.x()[j]));
  }

  private String name(int j) {
    return problem.variables().get(j).name();
  }
}
