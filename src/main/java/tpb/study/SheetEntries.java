package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.internal.history.History;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.space.Domain;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultRow.State;

/** Decides what each row of a run sheet is: a result, one that was told before, or an extra run. */
final class SheetEntries {
  /** A spreadsheet that saves a CSV file keeps about nine digits of a number. */
  private static final double ROUNDING = 1e-8;

  private final LabBook book;
  private final JournalState state;
  private final History history;
  private final Problem problem;
  private final String idColumn;
  private final boolean amends;
  private final List<Evaluation> entered = new ArrayList<>();
  private final Map<Integer, TrialRecord> byId = new HashMap<>();
  private final List<Integer> setOtherwise = new ArrayList<>();

  /** Each stored evaluation stands for one row at most, so that equal replicates all count. */
  private final List<TrialRecord> unmatched;

  /**
   * Prepares to enter rows in a book.
   *
   * @param amends whether a row that contradicts what was told corrects it, instead of being
   *     refused
   */
  SheetEntries(LabBook book, String idColumn, boolean amends) {
    this.book = book;
    this.idColumn = idColumn;
    this.amends = amends;
    state = book.state();
    history = state.history();
    problem = state.problem();
    unmatched = state.everTold().collect(Collectors.toCollection(ArrayList::new));
  }

  /** Enters what is new, and returns it. */
  List<Evaluation> enter(List<ResultRow> rows) {
    List<ResultRow> withoutId = new ArrayList<>();
    for (ResultRow row : rows) {
      if (row.state() == State.INCOMPLETE) {
        book.remark("%s %s, and is left for later".formatted(row.place(), row.reason()));
      } else if (row.state() != State.PENDING) {
        row.whole(idColumn).ifPresentOrElse(id -> enterPoint(row, id), () -> withoutId.add(row));
      }
    }
    withoutId.forEach(this::enterWithoutId);
    if (!setOtherwise.isEmpty()) {
      book.remark(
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
    Evaluation told = book.tell(id, measurement(row, asked.x()));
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
      entered.add(book.amendPoint(id, measurement(row, told.x())));
      same = entered.get(entered.size() - 1).trialOf(problem);
    }
    byId.put(id, same);
    unmatched.removeIf(versions::contains);
  }

  private void enterWithoutId(ResultRow row) {
    for (int j = 0; j < problem.dimension(); j++) {
      if (row.setting(j).isEmpty()) {
        throw row.error(variable(j).name(), "a row without an id needs all its settings");
      }
    }
    Optional<TrialRecord> known =
        unmatched.stream().filter(trial -> difference(row, trial).isEmpty()).findFirst();
    Optional<Map.Entry<Integer, TrialRecord>> waiting =
        history.pending().entrySet().stream()
            .filter(point -> !byId.containsKey(point.getKey()) && isAt(row, point.getValue()))
            .findFirst();
    if (known.isPresent()) {
      unmatched.remove(known.get());
    } else if (waiting.isPresent()) {
      tell(row, waiting.get().getKey(), waiting.get().getValue());
    } else {
      double[] unknown = new double[problem.dimension()];
      Arrays.fill(unknown, Double.NaN);
      entered.add(book.add(measurement(row, unknown)));
      book.remark(row.place() + " has no id, and is stored as an extra run that costs no budget");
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
    double[] x = onRecord.clone();
    for (int j = 0; j < x.length; j++) {
      if (!hasSetting(row, j, x[j])) {
        x[j] = row.setting(j).orElseThrow();
        try {
          if (!Double.isNaN(onRecord[j]) || Double.isInfinite(x[j])) {
            state.requireSetting(j, x[j]);
          }
        } catch (IllegalArgumentException e) {
          throw row.error(variable(j).name(), String.valueOf(e.getMessage()));
        }
      }
    }
    return (row.state() == State.FAILED
            ? Measurement.failed(row.reason())
            : Measurement.of(row.outputs()))
        .at(x);
  }

  /** Returns the first column in which the row says something else than a finished trial. */
  private Optional<String> difference(ResultRow row, TrialRecord trial) {
    double[] outputs = row.outputs();
    boolean failed = row.state() == State.FAILED;
    IntStream settings =
        IntStream.range(0, problem.dimension()).filter(j -> !hasSetting(row, j, trial.x()[j]));
    IntStream values =
        IntStream.range(0, outputs.length)
            .filter(m -> failed ? trial.succeeded() : !isRounded(outputs[m], trial.values()[m], 0))
            .map(m -> problem.dimension() + m);
    return IntStream.concat(settings, values)
        .mapToObj(k -> problem.definition().names().get(k))
        .findFirst();
  }

  private boolean isAt(ResultRow row, TrialRecord trial) {
    return IntStream.range(0, problem.dimension()).allMatch(j -> hasSetting(row, j, trial.x()[j]));
  }

  private boolean hasSetting(ResultRow row, int j, double value) {
    Domain variable = variable(j);
    double written = row.setting(j).orElse(value);
    double scale = variable.logarithmic() ? 0 : variable.upper() - variable.lower();
    boolean discrete = variable.count() > 0 && variable.contains(written);
    return discrete ? written == value : isRounded(written, value, scale);
  }

  private static boolean isRounded(double written, double value, double scale) {
    return Math.abs(written - value) <= ROUNDING * Math.max(Math.abs(value), scale);
  }

  private Domain variable(int j) {
    return problem.variables().get(j).domain();
  }
}
