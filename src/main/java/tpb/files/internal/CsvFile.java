package tpb.files.internal;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A text file whose cells are separated by one character. */
final class CsvFile implements Table {
  private final Path file;
  private final Supplier<Reader> text;
  private final CSVFormat format;
  private List<String> header = List.of();
  private int titleRows;

  CsvFile(Path file, Supplier<Reader> text, char delimiter) {
    this.file = file;
    this.text = text;
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
  }

  /** Returns whether the start of the file holds the header. */
  boolean findHeader(Reader start, HeaderSearch search) {
    try (CSVParser parser = format.parse(start)) {
      Iterator<CSVRecord> records = parser.iterator();
      for (titleRows = 0; titleRows <= MAX_TITLE_ROWS && records.hasNext(); titleRows++) {
        header = records.next().toList();
        if (search.isHeader(header)) {
          return true;
        }
      }
    } catch (IOException | UncheckedIOException expected) {
      // With this encoding and delimiter the file is not valid CSV, so the next pair is tried.
    }
    return false;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public boolean commaIsUsual() {
    return format.getDelimiterString().equals(";");
  }

  @Override
  public String place(long row) {
    return file + ", line " + row;
  }

  @Override
  public void forEachRow(ObjLongConsumer<List<Cell>> action) {
    long line = 0;
    try (CSVParser parser = format.parse(text.get())) {
      for (CSVRecord row : parser) {
        line = parser.getCurrentLineNumber();
        if (row.getRecordNumber() > titleRows + 1) {
          action.accept(Cell.of(row.toList()), line);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(place(line + 1) + ": a quotation mark is not closed", e);
    }
  }
}
