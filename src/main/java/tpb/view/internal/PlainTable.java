package tpb.view.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.storage.internal.Csv;

/**
 * A table in plain lists. The commands print these, because Tablesaw takes longer to load than most
 * of them take to run.
 */
public record PlainTable(List<PlainColumn> columns) {
  /**
   * A column with its heading.
   *
   * @param type Double, Integer, Boolean or String
   * @param cells values of that type, and null for a missing one
   * @param spelling writes a cell with all its digits
   */
  public record PlainColumn(
      String name, Class<?> type, List<@Nullable Object> cells, Function<Object, String> spelling) {
    /** Returns a column with a cell for each item. Null, NaN and an empty text are missing. */
    public static <T, C> PlainColumn of(
        String name, Class<C> type, List<T> items, Function<? super T, @Nullable C> cell) {
      Stream<@Nullable Object> given = items.stream().map(cell);
      List<@Nullable Object> cells =
          given.map(c -> "".equals(c) || Objects.equals(c, Double.NaN) ? null : c).toList();
      return new PlainColumn(name, type, cells, String::valueOf);
    }

    /** Returns a cell with all its digits, or an empty text if it is missing. */
    private String fullText(int row) {
      Object cell = cells.get(row);
      return cell == null ? "" : spelling.apply(cell);
    }

    boolean isNumeric() {
      return Number.class.isAssignableFrom(type);
    }

    /** Returns the heading and the cells, rounded, with dots for the middle of a long column. */
    List<String> readable(int maxRows) {
      List<String> texts = new ArrayList<>(List.of(name));
      for (int row = 0; row < cells.size(); row++) {
        if (cells.size() <= maxRows || Math.min(row, cells.size() - 1 - row) < maxRows / 2) {
          texts.add(cells.get(row) instanceof Double real ? Text.number(real) : fullText(row));
        } else if (row == maxRows / 2) {
          texts.add("...");
        }
      }
      return texts;
    }

    private List<String> csv() {
      List<String> texts = new ArrayList<>(List.of(Csv.text(name)));
      for (int row = 0; row < cells.size(); row++) {
        texts.add(isNumeric() ? fullText(row) : Csv.text(fullText(row)));
      }
      return texts;
    }

    private List<String> padded(int maxRows) {
      List<String> texts = readable(maxRows);
      int width = texts.stream().mapToInt(String::length).reduce(1, Math::max);
      String format = (isNumeric() ? "%" : "%-") + width + "s";
      texts.replaceAll(text -> format.formatted(text.replaceAll("\\p{Cntrl}", " ")));
      return texts;
    }
  }

  /** Returns the number of rows below the headings. */
  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.get(0).cells().size();
  }

  /** Returns this table with one more column, unless it has one of that name. */
  public PlainTable with(PlainColumn column) {
    boolean taken = columns.stream().anyMatch(other -> other.name.equalsIgnoreCase(column.name));
    return taken
        ? this
        : new PlainTable(Stream.concat(columns.stream(), Stream.of(column)).toList());
  }

  /** Returns this table without the columns of these names. */
  public PlainTable without(String... names) {
    return new PlainTable(
        columns.stream().filter(c -> !List.of(names).contains(c.name())).toList());
  }

  /** Returns all rows with full precision. A user's text never becomes a formula. */
  public String csv() {
    return String.join("\n", lines(",", PlainColumn::csv)) + "\n";
  }

  /** Returns the first and last rows, at most {@code maxRows} in all, as aligned text. */
  public String text(int maxRows) {
    List<String> lines = lines("  ", column -> column.padded(maxRows));
    return lines.stream().map(String::stripTrailing).collect(Collectors.joining("\n"));
  }

  /** Joins the texts of the columns, whose first is the heading, row by row. */
  List<String> lines(String separator, Function<PlainColumn, List<String>> textsOf) {
    List<List<String>> texts = columns.stream().map(textsOf).toList();
    return IntStream.range(0, texts.isEmpty() ? 1 : texts.get(0).size())
        .mapToObj(i -> texts.stream().map(c -> c.get(i)).collect(Collectors.joining(separator)))
        .toList();
  }
}
