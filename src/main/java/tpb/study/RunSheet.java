package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultTable;
import tpb.files.internal.TableWriter;
import tpb.storage.internal.StudyFiles;

/** A file with a row for each pending point, whose empty cells a person fills in. */
record RunSheet(Problem problem, Path file) {
  /** Refuses a name of the wrong kind, and a file whose results the study does not have yet. */
  void requireWritable(Journal journal) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(".xlsx")) {
      throw new IllegalArgumentException("The sheet " + file + " must end in .csv or .xlsx");
    }
    StudyFiles.requireNoExport(file);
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
  List<Evaluation> enterIn(ManualEntries entries, boolean amends) {
    List<ResultRow> rows = ResultTable.read(problem, file, requiredColumns(), entries::remark);
    return new SheetEntries(entries, idColumn(), amends).enter(rows);
  }

  /** The rows need the ids, or else all the variables. If both are missing, the ids are named. */
  private List<String> requiredColumns() {
    List<String> byId = withId(problem.definition().outputNames());
    return hasColumns(byId) || !hasColumns(ResultTable.names(problem))
        ? byId
        : ResultTable.names(problem);
  }

  private boolean hasColumns(List<String> names) {
    try {
      ResultTable.open(problem, file, names);
      return true;
    } catch (IllegalArgumentException missing) {
      return false;
    }
  }

  private boolean isUsedUp(Journal journal) {
    try {
      List<ResultRow> rows =
          ResultTable.read(
              problem, file, withId(problem.definition().outputNames()), warning -> {});
      ManualEntries neverStored = new ManualEntries(journal, new StudySettings());
      return rows.stream()
              .filter(row -> row.state() == ResultRow.State.INCOMPLETE)
              .allMatch(row -> journal.state().toldFor(row.whole(idColumn()).orElse(0)) != null)
          && new SheetEntries(neverStored, idColumn(), false).enter(rows).isEmpty();
    } catch (IllegalArgumentException unreadable) {
      return false;
    }
  }

  private String idColumn() {
    return ResultTable.ownColumn(problem, "id");
  }

  private List<String> withId(List<String> names) {
    return Stream.concat(Stream.of(idColumn()), names.stream()).toList();
  }
}
