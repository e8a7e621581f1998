package tpb.files.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/**
 * Reads a text file whose cells are separated by one character. It refuses rows that are valid CSV,
 * but in which a stray quote or comma has moved the values.
 */
final class CsvFile {
  private static final String OPEN_QUOTE =
      "%s %s: a quotation mark is not closed within its cell, and would swallow what follows; remove it, or write out what a ditto mark stands for";

  private static final String REMEDY = "decimal commas need another delimiter, or quotes";
  private static final Predicate<String> BARE_NUMBER = CellText.matching("[-+]?[\\d.]+ ?%?");

  private CsvFile() {}

  /** Returns the table, if the text has its header under this delimiter. */
  static Optional<Table> open(
      Path file, String text, String delimiter, Predicate<List<String>> isHeader) {
    CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter);
    format.setIgnoreSurroundingSpaces(true).setTrailingData(true);
    try {
      CSVParser parser = CSVParser.parse(text, format.get());
      Stream<TableRow> rows =
          Stream.generate(() -> next(parser, file + ", line")).takeWhile(Objects::nonNull);
      return Table.find(delimiter, rows.iterator(), isHeader);
    } catch (IOException | IllegalArgumentException e) {
      // With this encoding and delimiter the file is not valid CSV, so the next pair is tried.
      return Optional.empty();
    }
  }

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
    Stream<TableRow> parts =
        lines.stream().map(line -> row.with(List.of(line.split(Pattern.quote(delimiter), -1))));
    boolean swallowsRows =
        lines.size() > 1 && parts.filter(isRun).count() > (isRun.test(row) ? 1 : 0);
    // Two ditto marks in one line make one cell of all that lies between them.
    boolean swallowsCells =
        row.cells().stream()
                .anyMatch(cell -> cell.startsWith(delimiter) && cell.endsWith(delimiter))
            && row.cells().size() < table.header().cells().size();
    if (swallowsRows || swallowsCells) {
      throw new IllegalArgumentException(
          OPEN_QUOTE.formatted(row.rowName(), row.number() - lines.size() + 1));
    }
  }

  /**
   * Between commas, a decimal comma pushes a row's last value beyond the header, or into a last
   * column that has no heading or is meant for notes.
   */
  static void requireUnshifted(Table table, TableRow row, Columns columns) {
    List<String> header = columns.headings;
    List<String> cells = row.cells();
    requireWithinHeader(row, header.size());
    int spare = header.size();
    while (header.get(spare - 1).isEmpty() || columns.others(Columns.NOTES).contains(spare - 1)) {
      spare--;
    }
    if (table.delimiter().equals(",")
        && BARE_NUMBER.test(row.text(spare))
        && cells.stream().limit(spare).noneMatch(cell -> cell.matches("[-+]?\\d*\\.\\d+"))
        && IntStream.range(0, spare)
            .anyMatch(i -> (row.text(i) + "," + row.text(i + 1)).matches("[^,]*\\d,\\d[^,]*"))) {
      throw new IllegalArgumentException(
          "%s: the number %s stands after the last column of values; %s. If it is meant to be there, give its column a heading of its own"
              .formatted(row.place(), Text.quote(row.text(spare)), REMEDY));
    }
  }

  static void requireWithinHeader(TableRow row, int width) {
    if (!row.inWorkbook() && row.cells().stream().skip(width).anyMatch(c -> !c.isEmpty())) {
      throw new IllegalArgumentException(
          "%s: it has %s cells under a header of %s; %s"
              .formatted(row.place(), row.cells().size(), width, REMEDY));
    }
  }

  private static @Nullable TableRow next(CSVParser parser, String rowName) {
    long line = parser.getCurrentLineNumber();
    try {
      Iterator<CSVRecord> records = parser.iterator();
      List<String> cells = records.hasNext() ? records.next().toList() : null;
      return cells == null ? null : new TableRow(rowName, parser.getCurrentLineNumber(), cells);
    } catch (UncheckedIOException e) {
      throw new IllegalArgumentException(OPEN_QUOTE.formatted(rowName, line + 1), e);
    }
  }
}
