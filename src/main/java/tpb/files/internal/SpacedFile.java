package tpb.files.internal;

import java.io.BufferedReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A text file whose columns are separated by spaces, as NumPy, R and Fortran write it. Such a file
 * cannot show an empty cell, so a short row is read only if its cells stand under their headings.
 */
final class SpacedFile implements Table {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|\\S++");

  /** A word, with the unit in brackets that may follow it. */
  private static final Pattern HEADING =
      Pattern.compile("\"[^\"]*+\"|\\S++(?: [(\\[][^)\\]]{0,40}+[)\\]])?");

  /** Words with single spaces between them, for tables whose columns are further apart. */
  private static final Pattern PHRASE = Pattern.compile("\"[^\"]*+\"|\\S++(?: \\S++){0,50}+");

  private final Path file;
  private final Supplier<Reader> text;
  private List<MatchResult> headings = List.of();
  private long headerLine;

  SpacedFile(Path file, Supplier<Reader> text) {
    this.file = file;
    this.text = text;
  }

  /** Returns whether the start of the file holds the header. */
  boolean findHeader(Reader start, HeaderSearch search) {
    Iterator<String> lines = new BufferedReader(start).lines().iterator();
    for (headerLine = 1; headerLine <= MAX_TITLE_ROWS + 1 && lines.hasNext(); headerLine++) {
      String line = lines.next().replaceFirst("^[#%]", " ");
      for (Pattern pattern : List.of(PHRASE, HEADING)) {
        headings = pattern.matcher(line).results().toList();
        if (search.isHeader(header())) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public List<String> header() {
    return texts(headings);
  }

  @Override
  public String place(long row) {
    return file + ", line " + row;
  }

  @Override
  public void forEachRow(ObjLongConsumer<List<Cell>> action) {
    Iterator<String> lines = new BufferedReader(text.get()).lines().iterator();
    long cells = 0;
    for (long number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      if (number > headerLine && !line.isBlank() && !line.matches("\\s*[#%].*")) {
        cells += headings.size();
        if (cells > MAX_CELLS) {
          throw new IllegalArgumentException(
              file + " is beyond the limit of " + MAX_CELLS + " cells");
        }
        action.accept(Cell.of(split(line, number)), number);
      }
    }
  }

  private List<String> split(String line, long number) {
    List<MatchResult> words = WORD.matcher(line).results().toList();
    List<MatchResult> phrases = PHRASE.matcher(line).results().toList();
    if (phrases.size() == headings.size()) {
      return texts(phrases);
    }
    List<String> aligned = byPosition(phrases);
    if (words.size() == headings.size() && (aligned.isEmpty() || isNumbers(words))) {
      return texts(words);
    }
    if (!aligned.isEmpty()) {
      return aligned;
    }
    if (texts(words).stream().filter(Cells::looksNumeric).count() < 2) {
      return List.of(line);
    }
    throw new IllegalArgumentException(
        "%s: it has %s cells under a header of %s. Between spaces, write - for an empty cell, and put quotes around a text with spaces"
            .formatted(place(number), words.size(), headings.size()));
  }

  private static boolean isNumbers(List<MatchResult> words) {
    return texts(words).stream().allMatch(Cells::looksNumeric);
  }

  /** Returns nothing unless each cell stands under one heading, and the columns are set apart. */
  private List<String> byPosition(List<MatchResult> cells) {
    if (cells.size() < 2 || cells.size() > headings.size() || headings.size() > 200) {
      return List.of();
    }
    List<String> row = new ArrayList<>(Collections.nCopies(headings.size(), ""));
    for (MatchResult cell : cells) {
      int[] above =
          IntStream.range(0, headings.size())
              .filter(i -> headings.get(i).start() < cell.end())
              .filter(i -> cell.start() < headings.get(i).end())
              .toArray();
      if (above.length != 1 || !row.set(above[0], unquoted(cell)).isEmpty()) {
        return List.of();
      }
    }
    return row;
  }

  private static List<String> texts(List<MatchResult> cells) {
    return cells.stream().map(SpacedFile::unquoted).toList();
  }

  private static String unquoted(MatchResult cell) {
    String text = cell.group();
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
