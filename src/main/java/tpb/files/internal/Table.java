package tpb.files.internal;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.StreamSupport;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * A header and the rows below it, from a file of any format. The rows can be read once.
 *
 * @param rowName what stands before a row's number in a message, such as "runs.csv, line"
 * @param delimiter what separates the cells of a CSV file, and "" for any other table
 */
public record Table(
    String rowName,
    String delimiter,
    boolean isWorkbook,
    TableRow header,
    Iterator<TableRow> rows) {
  /** The most cells that a table may have. */
  static final int MAX_CELLS = 3_000_000;

  /** Returns a table of rows that are in memory. */
  public static Table of(List<String> header, Iterable<List<String>> rows) {
    AtomicLong number = new AtomicLong();
    Iterator<TableRow> numbered =
        StreamSupport.stream(rows.spliterator(), false)
            .map(cells -> new TableRow(number.incrementAndGet(), cells))
            .iterator();
    return new Table("The table, row", "", false, new TableRow(0, header), numbered);
  }

  /** Returns a row's place for a message, such as "runs.csv, line 7". */
  String place(TableRow row) {
    return rowName + " " + row.number();
  }

  /** Returns a cell's place for a message. Columns count from 0, and -1 means the whole row. */
  String place(TableRow row, int column) {
    return isWorkbook && column >= 0
        ? place(row) + ", cell " + new CellAddress((int) row.number() - 1, column)
        : place(row);
  }
}
