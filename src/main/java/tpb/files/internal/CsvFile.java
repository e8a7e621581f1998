package tpb.files.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a text file whose cells are separated by one character. */
final class CsvFile implements Iterator<TableRow> {
  private final String rowName;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;

  private CsvFile(String rowName, CSVParser parser) {
    this.rowName = rowName;
    this.parser = parser;
    records = parser.iterator();
  }

  /** Returns the table, if the text has its header under this delimiter. */
  static Optional<Table> open(Path file, String text, String delimiter, HeaderSearch search) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try {
      CsvFile rows = new CsvFile(file + ", line", CSVParser.parse(text, format));
      return search
          .find(rows)
          .map(header -> new Table(rows.rowName, delimiter, false, header, rows));
    } catch (IOException | IllegalArgumentException e) {
      // With this encoding and delimiter the file is not valid CSV, so the next pair is tried.
      return Optional.empty();
    }
  }

  @Override
  public boolean hasNext() {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw new IllegalArgumentException(
          rowName + " " + (line + 1) + ": " + CsvSlips.OPEN_QUOTE, e);
    }
  }

  @Override
  public TableRow next() {
    CSVRecord row = records.next();
    line = parser.getCurrentLineNumber();
    return new TableRow(line, row.toList());
  }
}
