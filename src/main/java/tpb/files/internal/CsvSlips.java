package tpb.files.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tpb.common.internal.Text;

/** Refuses rows that are valid CSV, but in which a stray quote or comma has moved the values. */
final class CsvSlips {
  static final String OPEN_QUOTE =
      "a quotation mark is not closed within its cell, and would swallow what follows; remove it, or write out what a ditto mark stands for";

  private static final Predicate<String> BARE_NUMBER = CellText.matching("[-+]?[\\d.]+ ?%?");

  private CsvSlips() {}

  /**
   * A note in quotes may have several lines, but those lines are no runs of their own.
   *
   * @param isRun tests whether cells fill the problem's columns as those of a run do
   */
  static void requireClosedQuotes(Table table, TableRow row, Predicate<TableRow> isRun) {
    String delimiter = table.delimiter();
    if (delimiter.isEmpty()) {
      return;
    }
    List<String> lines = String.join(delimiter, row.cells()).lines().toList();
    boolean swallowsRows =
        lines.size() > 1
            && lines.stream()
                    .map(line -> new TableRow(0, List.of(line.split(Pattern.quote(delimiter), -1))))
                    .filter(isRun)
                    .count()
                > (isRun.test(row) ? 1 : 0);
    // Two ditto marks in one line make one cell of all that lies between them.
    boolean swallowsCells =
        row.cells().stream()
                .anyMatch(cell -> cell.startsWith(delimiter) && cell.endsWith(delimiter))
            && row.cells().size() < table.header().cells().size();
    if (swallowsRows || swallowsCells) {
      throw new IllegalArgumentException(
          "%s %s: %s".formatted(table.rowName(), row.number() - lines.size() + 1, OPEN_QUOTE));
    }
  }

  /**
   * Between commas, a decimal comma pushes a row's last value beyond the header, or into a last
   * column that has no heading or is meant for notes.
   */
  static void requireUnshifted(Table table, TableRow row, Columns columns) {
    List<String> header = columns.headings();
    String remedy = "decimal commas need another delimiter, or quotes";
    List<String> cells = row.cells();
    if (!table.isWorkbook() && cells.stream().skip(header.size()).anyMatch(c -> !c.isEmpty())) {
      throw new IllegalArgumentException(
          "%s: it has %s cells under a header of %s; %s"
              .formatted(table.place(row), cells.size(), header.size(), remedy));
    }
    int spare = header.size();
    while (header.get(spare - 1).isEmpty() || columns.notes().contains(spare - 1)) {
      spare--;
    }
    if (table.delimiter().equals(",")
        && BARE_NUMBER.test(row.text(spare))
        && cells.stream().limit(spare).noneMatch(cell -> cell.matches("[-+]?\\d*\\.\\d+"))
        && IntStream.range(0, spare)
            .anyMatch(i -> (row.text(i) + "," + row.text(i + 1)).matches("[^,]*\\d,\\d[^,]*"))) {
      throw new IllegalArgumentException(
          "%s: the number %s stands after the last column of values; %s. If it is meant to be there, give its column a heading of its own"
              .formatted(table.place(row), Text.quote(row.text(spare)), remedy));
    }
  }
}
