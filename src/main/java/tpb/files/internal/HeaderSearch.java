package tpb.files.internal;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tpb.common.internal.Text;

/** Recognises a table's header, and remembers the row that came nearest, for the message. */
final class HeaderSearch {
  private static final int MAX_TITLE_ROWS = 50;

  private final UnaryOperator<List<String>> missingNames;
  private List<String> nearest = List.of();
  private List<String> missing;

  /** Takes the function that returns the expected column names that a row lacks. */
  HeaderSearch(UnaryOperator<List<String>> missingNames) {
    this.missingNames = missingNames;
    missing = missingNames.apply(nearest);
  }

  /** Takes rows up to the header, and returns that, if it is near the top. */
  Optional<TableRow> find(Iterator<TableRow> rows) {
    for (int titleRows = 0; titleRows <= MAX_TITLE_ROWS && rows.hasNext(); titleRows++) {
      TableRow row = rows.next();
      if (isHeader(row.cells())) {
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  boolean isHeader(List<String> cells) {
    List<String> absent = missingNames.apply(cells);
    if (absent.size() < missing.size() || (absent.size() == missing.size() && isFuller(cells))) {
      nearest = cells;
      missing = absent;
    }
    return absent.isEmpty();
  }

  IllegalArgumentException notFound(Path file) {
    return new IllegalArgumentException(
        "%s has no column named %s; its header seems to be %s"
            .formatted(
                file,
                Text.quote(String.join("', '", missing)),
                Text.quote(String.join(", ", nearest))));
  }

  /** A title has one cell, so any row with several is a likelier header. */
  private boolean isFuller(List<String> cells) {
    return nearest.isEmpty() || (filled(nearest) < 2 && filled(cells) >= 2);
  }

  private static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isBlank()).count();
  }
}
