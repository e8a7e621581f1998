package tpb.files.internal;

import java.util.List;
import java.util.function.ObjLongConsumer;

/** A header and the rows below it, from a file of any format. */
public interface Table {
  /** The most cells that a table may have. */
  int MAX_CELLS = 3_000_000;

  /** The most rows that may stand above the header. */
  int MAX_TITLE_ROWS = 50;

  /**
   * One cell.
   *
   * @param typedNumber whether the file stores it as a number, so that its point is a decimal point
   */
  record Cell(String text, boolean typedNumber) {
    /** Returns cells of plain text. */
    public static List<Cell> of(List<String> texts) {
      return texts.stream().map(text -> new Cell(text, false)).toList();
    }
  }

  /** Returns the cells of the row that names the columns. */
  List<String> header();

  /** Passes each row below the header to an action, with its number in the file, from 1. */
  void forEachRow(ObjLongConsumer<List<Cell>> action);

  /** Returns a row's place for a message, such as "runs.csv, line 7". */
  String place(long row);

  /** Returns a cell's place for a message. Columns count from 0. */
  default String place(long row, int column) {
    return place(row);
  }

  /** Returns whether files of this kind usually have decimal commas. */
  default boolean commaIsUsual() {
    return false;
  }

  /** Returns a table of rows that are in memory. */
  static Table of(List<String> header, Iterable<List<String>> rows) {
    return new Table() {
      @Override
      public List<String> header() {
        return header;
      }

      @Override
      public void forEachRow(ObjLongConsumer<List<Cell>> action) {
        long number = 0;
        for (List<String> row : rows) {
          action.accept(Cell.of(row), ++number);
        }
      }

      @Override
      public String place(long row) {
        return "The table, row " + row;
      }
    };
  }
}
