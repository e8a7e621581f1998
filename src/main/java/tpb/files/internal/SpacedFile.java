package tpb.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;

/**
 * A text file whose columns are separated by spaces, as NumPy, R and Fortran write it. Such a file
 * cannot show an empty cell, so a short row is read only if its cells stand under their headings.
 */
final class SpacedFile {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|\\S++");

  /** A word, with the unit in brackets that may follow it. */
  private static final Pattern HEADING =
      Pattern.compile("\"[^\"]*+\"|\\S++(?: [(\\[][^)\\]]{0,40}+[)\\]])?");

  /** Words with single spaces between them, for tables whose columns are further apart. */
  private static final Pattern PHRASE = Pattern.compile("\"[^\"]*+\"|\\S++(?: \\S++){0,50}+");

  private final Path file;
  private final Predicate<List<String>> isHeader;
  private List<MatchResult> headings = List.of();
  private long number;
  private long cellCount;

  private SpacedFile(Path file, Predicate<List<String>> isHeader) {
    this.file = file;
    this.isHeader = isHeader;
  }

  /** Returns the table, if the text has its header. */
  static Optional<Table> open(Path file, String text, Predicate<List<String>> isHeader) {
    Iterator<TableRow> rows = text.lines().map(new SpacedFile(file, isHeader)::row).iterator();
    return Table.find("", "", rows, isHeader);
  }

  private TableRow row(String line) {
    return new TableRow(file + ", line", ++number, cells(line));
  }

  private List<String> cells(String line) {
    List<MatchResult> words = WORD.matcher(line).results().toList();
    boolean hasNumber = texts(words).stream().anyMatch(word -> Numbers.tryParse(word).isPresent());
    if ((headings.isEmpty() || !hasNumber) && takesHeadingsFrom(line)) {
      return texts(headings);
    }
    if (headings.isEmpty() || line.isBlank() || line.matches("\\s*[#%].*")) {
      return List.of();
    }
    cellCount += headings.size();
    if (cellCount > Table.MAX_CELLS) {
      throw new IllegalArgumentException(
          file + " is beyond the limit of " + Table.MAX_CELLS + " cells");
    }
    return split(line, words);
  }

  private boolean takesHeadingsFrom(String line) {
    for (Pattern pattern : List.of(PHRASE, HEADING)) {
      List<MatchResult> found = pattern.matcher(line.replaceFirst("^[#%]", " ")).results().toList();
      if (isHeader.test(texts(found))) {
        headings = found;
        return true;
      }
    }
    return false;
  }

  private List<String> split(String line, List<MatchResult> words) {
    List<MatchResult> phrases = PHRASE.matcher(line).results().toList();
    if (phrases.size() == headings.size()) {
      return texts(phrases);
    }
    List<String> aligned = byPosition(phrases);
    long numbers = texts(words).stream().filter(CellText::looksNumeric).count();
    if (words.size() == headings.size() && (aligned.isEmpty() || numbers == words.size())) {
      return texts(words);
    }
    if (!aligned.isEmpty()) {
      return aligned;
    }
    if (numbers < 2) {
      return List.of(line);
    }
    throw Text.fault(
        "%s, line %s: it has %s cells under a header of %s. Between spaces, write - for an empty cell, and put quotes around a text with spaces",
        file, number, words.size(), headings.size());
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
