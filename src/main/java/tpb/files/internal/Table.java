package tpb.files.internal;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A header and the rows below it, from a file of any format. The rows can be read once.
 *
 * @param delimiter what separates the cells of a CSV file, and "" for any other table
 */
record Table(String delimiter, TableRow header, Iterator<TableRow> rows) {
  /** The most cells that a table may have. */
  static final int MAX_CELLS = 3_000_000;

  private static final int MAX_TITLE_ROWS = 50;

  /** Takes rows up to the header, and returns the table if that is near the top. */
  static Optional<Table> find(
      String delimiter, Iterator<TableRow> rows, Predicate<List<String>> isHeader) {
    for (int titleRows = 0; titleRows <= MAX_TITLE_ROWS && rows.hasNext(); titleRows++) {
      TableRow row = rows.next();
      if (isHeader.test(row.cells())) {
        return Optional.of(new Table(delimiter, row, rows));
      }
    }
    return Optional.empty();
  }
}
