package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultTable;
import tpb.files.internal.TableWriter;

/** A file with a row for each pending point, whose empty cells a person fills in. */
record RunSheet(Problem problem, Path file) {
  /** The command line replaces the files of these names in a study's folder. */
  private static final List<String> EXPORTS = List.of("evaluations.csv", "front.csv");

  /** Refuses a name of the wrong kind, and a file whose results the study does not have yet. */
  void requireWritable(Journal journal) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(".xlsx")) {
      throw new IllegalArgumentException("The sheet " + file + " must end in .csv or .xlsx");
    }
    if (EXPORTS.contains(name)
        && journal
            .folder()
            .resolve(name)
            .toAbsolutePath()
            .normalize()
            .equals(file.toAbsolutePath().normalize())) {
      throw new IllegalArgumentException(
          "The study writes its results to " + file + "; give the sheet another name");
    }
    if (Files.exists(file) && file.toFile().length() > 0 && !isUsedUp(journal)) {
      throw new IllegalArgumentException(
          "%s holds something that the study does not have; tell it first, or give the new sheet another name"
              .formatted(file));
    }
  }

  void write(List<Trial> trials) {
    List<List<Object>> rows = new ArrayList<>();
    for (Trial trial : trials) {
      List<Object> row = new ArrayList<>(List.of(trial.id()));
      double[] x = trial.x();
      for (int j = 0; j < x.length; j++) {
        row.add(TableWriter.cell(problem.variables().get(j), x[j]));
      }
      row.addAll(Collections.nCopies(problem.outputCount(), ""));
      rows.add(row);
    }
    TableWriter.write(file, withId(ResultTable.names(problem)), rows);
  }

  /** Enters what is new in the sheet, and returns it. */
  List<Evaluation> enterIn(LabBook book, boolean amends) {
    return new SheetEntries(book, idColumn(), amends).enter(read(book::remark));
  }

  /** Reads the runs. They need the ids, or else all the variables. */
  private List<ResultRow> read(Consumer<String> warnings) {
    try {
      ResultTable.open(problem, file, withId(problem.definition().outputNames()));
    } catch (IllegalArgumentException withoutIds) {
      try {
        ResultTable.open(problem, file, ResultTable.names(problem));
      } catch (IllegalArgumentException withoutVariables) {
        throw withoutIds;
      }
      return ResultTable.read(problem, file, ResultTable.names(problem), warnings);
    }
    return readWithIds(warnings);
  }

  private List<ResultRow> readWithIds(Consumer<String> warnings) {
    return ResultTable.read(problem, file, withId(problem.definition().outputNames()), warnings);
  }

  private boolean isUsedUp(Journal journal) {
    try {
      List<ResultRow> rows = readWithIds(warning -> {});
      // This book is never committed.
      return rows.stream()
              .noneMatch(
                  row -> row.state() == ResultRow.State.INCOMPLETE && isWaiting(row, journal))
          && new SheetEntries(new LabBook(journal, warning -> {}), idColumn(), false)
              .enter(rows)
              .isEmpty();
    } catch (IllegalArgumentException unreadable) {
      return false;
    }
  }

  private boolean isWaiting(ResultRow row, Journal journal) {
    return journal.state().toldFor(row.whole(idColumn()).orElse(0)) == null;
  }

  private String idColumn() {
    return ResultTable.ownColumn(problem, "id");
  }

  private List<String> withId(List<String> names) {
    return Stream.concat(Stream.of(idColumn()), names.stream()).toList();
  }
}
