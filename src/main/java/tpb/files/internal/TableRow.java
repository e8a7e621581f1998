package tpb.files.internal;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * One row of a file of any format, with its cells as a CSV file would show them.
 *
 * @param number its place in the file, from 1
 * @param storesNumber whether a column's cell is stored as a number, so that its point is decimal
 */
record TableRow(long number, List<String> cells, IntPredicate storesNumber, boolean hidden) {
  TableRow(long number, List<String> cells) {
    this(number, cells, column -> false, false);
  }

  TableRow tidied() {
    return new TableRow(number, cells.stream().map(CellText::tidy).toList(), storesNumber, hidden);
  }

  /** Returns a cell's text, or "" if the row has no such column. */
  String text(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }
}
