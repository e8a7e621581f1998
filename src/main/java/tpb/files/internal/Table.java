package tpb.files.internal;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.storage.internal.AtomicFiles;

/**
 * A header and the rows below it, from a file of any format. The rows can be read once. The format
 * is not guessed from statistics or from the file's name. The file is read in each possible way,
 * and the caller takes the reading under which it finds its header.
 *
 * @param delimiter what separates the cells of a CSV file, and "" for any other table
 * @param sheet the name of a workbook's sheet, and "" for any other table
 */
record Table(String delimiter, String sheet, TableRow header, Iterator<TableRow> rows) {
  /** The most cells that a table may have. */
  static final int MAX_CELLS = 3_000_000;

  private static final int MAX_LINE_LENGTH = 1 << 20;
  private static final int MAX_TITLE_ROWS = 50;
  private static final String REMEDY =
      "decimal commas and labels with commas need another delimiter, or quotes";
  private static final String OPEN_QUOTE =
      "%s %s: a quotation mark is not closed within its cell, and would swallow what follows; remove it, or write out what a ditto mark stands for";

  /**
   * Returns the table of each sheet, or of each delimiter, that has a header near its top.
   *
   * @param words names, labels and units that the file may hold, which help to tell its encoding
   * @throws IllegalArgumentException if the file is unreadable, empty or too large
   */
  static Stream<Table> readings(
      Path file, int maxBytes, List<String> words, Predicate<List<String>> isHeader) {
    byte[] bytes = AtomicFiles.read(file, maxBytes);
    return switch (HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length))) {
      case "" -> throw new IllegalArgumentException(file + " is empty");
      case "d0cf11e0" ->
          throw new IllegalArgumentException(
              file
                  + " is an old or password-protected Excel file; save it as a plain .xlsx or as CSV");
      case "504b0304" -> ExcelFile.open(file, bytes, isHeader).stream();
      default -> {
        String text = Encodings.decode(bytes, words);
        requireWithinLimits(file, text);
        yield Stream.of(",", ";", "\t", "|", " ")
            .map(
                d ->
                    d.equals(" ")
                        ? SpacedFile.open(file, text, isHeader)
                        : openCsv(file, text, d, isHeader))
            .flatMap(Optional::stream);
      }
    };
  }

  /** Takes rows up to the header, and returns the table if that is near the top. */
  static Optional<Table> find(
      String delimiter, String sheet, Iterator<TableRow> rows, Predicate<List<String>> isHeader) {
    for (int titleRows = 0; titleRows <= MAX_TITLE_ROWS && rows.hasNext(); titleRows++) {
      TableRow row = rows.next();
      if (isHeader.test(row.cells())) {
        return Optional.of(new Table(delimiter, sheet, row, rows));
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses a row that is valid CSV, but in which a stray quote has swallowed values. A note in
   * quotes may have several lines, but those lines are no runs of their own.
   *
   * @param isRun tests whether cells fill the problem's columns as those of a run do
   */
  void requireClosedQuotes(TableRow row, Predicate<TableRow> isRun) {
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
            && row.cells().size() < header.cells().size();
    if (swallowsRows || swallowsCells) {
      throw new IllegalArgumentException(
          OPEN_QUOTE.formatted(row.rowName(), row.number() - lines.size() + 1));
    }
  }

  /**
   * Between commas, a decimal comma pushes a row's last value beyond the header, or into a last
   * column that has no heading or is meant for notes.
   *
   * @param spare the first of such last columns
   */
  void requireUnshifted(TableRow row, int spare, int width) {
    List<String> cells = row.cells();
    if (cells.size() > width
        && !row.inWorkbook()
        && !String.join("", cells.subList(width, cells.size())).isEmpty()) {
      throw row.error(
          "it has %s cells under a header of %s; %s".formatted(cells.size(), width, REMEDY));
    }
    if (delimiter.equals(",")
        && !row.text(spare).isEmpty()
        && row.text(spare).matches("[-+]?[\\d.]+ ?%?")
        && cells.stream().limit(spare).noneMatch(cell -> cell.matches("[-+]?\\d*\\.\\d+"))
        && IntStream.range(0, spare)
            .anyMatch(i -> (row.text(i) + "," + row.text(i + 1)).matches("[^,]*\\d,\\d[^,]*"))) {
      throw row.error(
          "the number %s stands after the last column of values; %s. If it is meant to be there, give its column a heading of its own"
              .formatted(Text.quote(row.text(spare)), REMEDY));
    }
  }

  /** Each delimiter is counted apart, since a decimal comma between semicolons begins no cell. */
  private static void requireWithinLimits(Path file, String text) {
    int[] counts = new int[128];
    for (int i = 0, lineStart = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int cells = c == ',' || c == ';' || c == '\t' || c == '|' ? ++counts[c] : 0;
      lineStart = c == '\n' || c == '\r' ? i : lineStart;
      if (cells > MAX_CELLS || i - lineStart > MAX_LINE_LENGTH) {
        throw Text.fault(
            "%s is beyond the limits of %s cells and %s bytes a line",
            file, MAX_CELLS, MAX_LINE_LENGTH);
      }
    }
  }

  private static Optional<Table> openCsv(
      Path file, String text, String delimiter, Predicate<List<String>> isHeader) {
    String rowName = file + ", line";
    Stream<TableRow> rows;
    if (text.contains("\"")) {
      CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter);
      format.setIgnoreSurroundingSpaces(true).setTrailingData(true);
      CSVParser parser = Uncheck.get(() -> CSVParser.parse(text, format.get()));
      rows = Stream.generate(() -> next(parser, rowName)).takeWhile(Objects::nonNull);
    } else {
      // Without quotes a line is a row, and splitting it takes a fraction of the parser's time.
      AtomicLong number = new AtomicLong();
      String separator = "\\" + delimiter;
      rows =
          text.lines()
              .map(
                  line ->
                      new TableRow(
                          rowName,
                          number.incrementAndGet(),
                          Arrays.asList(line.split(separator, -1))))
              .filter(row -> !row.cells().equals(List.of("")));
    }
    try {
      return find(delimiter, "", rows.iterator(), isHeader);
    } catch (IllegalArgumentException notWithThisDelimiter) {
      return Optional.empty();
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
