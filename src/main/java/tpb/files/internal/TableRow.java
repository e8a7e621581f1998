package tpb.files.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file of any format, with its cells as a CSV file would show them.
 *
 * @param rowName what stands before a row's number in a message, such as "runs.csv, line"
 * @param number its place in the file, from 1
 * @param numbers the cells that a workbook stores as numbers, whose point is decimal; null for text
 */
record TableRow(
    String rowName, long number, List<String> cells, @Nullable BitSet numbers, boolean hidden) {
  TableRow(String rowName, long number, List<String> cells) {
    this(rowName, number, cells, null, false);
  }

  TableRow with(List<String> otherCells) {
    return new TableRow(rowName, number, otherCells, numbers, hidden);
  }

  TableRow tidied() {
    String[] tidy = new String[cells.size()];
    Arrays.setAll(tidy, i -> CellText.tidy(cells.get(i)));
    return with(Arrays.asList(tidy));
  }

  /** Returns the cells that are not empty. */
  Stream<String> filled() {
    return cells.stream().filter(cell -> !cell.isEmpty());
  }

  IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(place() + ": " + cause);
  }

  boolean inWorkbook() {
    return numbers != null;
  }

  /** Returns a cell's text, or "" if the row has no such column. */
  String text(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the row's place for a message, such as "runs.csv, line 7". */
  String place() {
    // A table in memory numbers its rows from 1, so its header has no number.
    return number == 0 ? "The table" : rowName + " " + number;
  }

  /** Returns a cell's place for a message. Columns count from 0, and -1 means the whole row. */
  String place(int column) {
    boolean hasAddress = inWorkbook() && column >= 0;
    return place() + (hasAddress ? ", cell " + new CellAddress((int) number - 1, column) : "");
  }
}
