package tpb.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import tpb.common.internal.Text;
import tpb.core.Catalogue;

/**
 * Reads a table whose first column has labels, and whose numeric columns describe them. Its
 * headings are not known beforehand, so the right sheet or delimiter is the one under which the
 * first rows have the most numeric columns.
 */
public final class DescriptorFile {
  /** This holds 100,000 candidates with 29 descriptors that are written in full precision. */
  private static final int MAX_BYTES = 64 << 20;

  /** So many rows decide where the header is, and which columns are numeric. */
  private static final int SAMPLE_ROWS = 200;

  /** A unit after a heading. Round brackets need a space or a degree sign, unlike log(P). */
  private static final Pattern UNIT =
      Pattern.compile("(?<=\\S)(?: ?\\[.+]|(?: \\(|\\(°).+\\)| / \\S+)$");

  /** A footnote has a colon or several words, which a label without any number seldom has. */
  private static final Predicate<String> REMARK = CellText.matching("[*#].*|.*: .*|(\\S+ ){3}.*");

  /** The first cell of a comment or of Markdown's fence around a copied table. */
  private static final Predicate<String> COMMENT = CellText.matching("# .*|```\\w*");

  private static final Predicate<String> UNITS = CellText.matching("|-|\\[.*]|\\(.?\\)|units?:?");

  private final Table table;
  private final List<TableRow> sample = new ArrayList<>();
  private final List<Integer> numeric = new ArrayList<>();
  private final List<String> partlyNumeric = new ArrayList<>();
  private final TableRow header;
  private final int labelColumn;

  private DescriptorFile(Table table) {
    this.table = table;
    sample.add(table.header().tidied());
    while (sample.size() < SAMPLE_ROWS && table.rows().hasNext()) {
      sample.add(table.rows().next().tidied());
    }
    sample.removeIf(row -> row.filled().count() == 0);
    // Titles are narrower than the table. Its header may lack the heading of the labels.
    long[] widths = sample.stream().mapToLong(row -> row.filled().count()).sorted().toArray();
    long width = widths[widths.length / 2];
    while (sample.get(0).filled().count() + (sample.get(0).text(0).isEmpty() ? 1 : 0) < width
        || (sample.size() > 2 && isTitle(sample.get(0), sample.get(1)))) {
      sample.remove(0);
    }
    header = sample.remove(0);
    int first = 0;
    while (header.text(first).matches("|Unnamed: 0") && isIndex(first)) {
      first++;
    }
    labelColumn = first;
    for (int column = first + 1; column < header.cells().size(); column++) {
      int at = column;
      List<TableRow> rows =
          sample.stream().filter(row -> !CellText.NO_VALUE.test(row.text(at))).toList();
      long numbers = rows.stream().filter(row -> NumberColumn.isNumber(row.text(at))).count();
      if (!header.text(at).isEmpty() && 2 * numbers > rows.size()) {
        numeric.add(at);
      } else if (numbers > 0 && !header.text(at).isEmpty()) {
        partlyNumeric.add(header.text(at));
      }
    }
  }

  /**
   * Reads a CSV, text or .xlsx file.
   *
   * @throws IllegalArgumentException with the cell and the cause, if one is bad or ambiguous
   */
  public static Catalogue read(Path file, Consumer<String> warnings) {
    Predicate<List<String>> isFilled = cells -> !CellText.tidy(String.join("", cells)).isEmpty();
    DescriptorFile best = null;
    IllegalArgumentException fault = null;
    for (Table table : Table.readings(file, MAX_BYTES, List.of(), isFilled).toList()) {
      DescriptorFile next;
      try {
        next = new DescriptorFile(table);
      } catch (IllegalArgumentException perhapsWrongDelimiter) {
        fault = fault == null ? perhapsWrongDelimiter : fault;
        continue;
      }
      if (best != null
          && next.header.inWorkbook()
          && !best.numeric.isEmpty()
          && !next.numeric.isEmpty()) {
        throw new IllegalArgumentException(
            file + " has tables on several sheets; hide all but the one that is meant");
      }
      best = best == null || next.merit() > best.merit() ? next : best;
    }
    if (best == null || (best.numeric.isEmpty() && fault != null)) {
      throw fault != null ? fault : new IllegalArgumentException(file + " holds no table");
    }
    return best.readAll(warnings);
  }

  private Catalogue readAll(Consumer<String> warnings) {
    // Without this check, a file that has no header would silently lose its first label.
    if (!hasHeadings()) {
      throw header.error("the table needs a header that names its columns");
    }
    if (numeric.isEmpty() || !partlyNumeric.isEmpty()) {
      String cause =
          partlyNumeric.isEmpty()
              ? "it is taken for the header, and no column under it holds plain numbers"
              : "the columns "
                  + partlyNumeric
                  + " are ignored, since half of their cells or more are text";
      warnings.accept(header.place() + ": " + cause + ".");
    }
    DecimalMark decimalMark = new DecimalMark(table);
    List<NumberColumn> columns = numeric.stream().map(i -> column(i, decimalMark)).toList();
    List<double[]> rows = new ArrayList<>();
    Map<String, Long> rowsByLabel = new LinkedHashMap<>();
    for (Iterator<TableRow> first = sample.iterator();
        first.hasNext() || table.rows().hasNext(); ) {
      TableRow row = first.hasNext() ? first.next() : table.rows().next().tidied();
      if (!isEntry(row, warnings)) {
        continue;
      }
      table.requireUnshifted(row, header.cells().size(), header.cells().size());
      String label = row.text(labelColumn);
      Long twin = rowsByLabel.put(label, row.number());
      if (label.isEmpty()) {
        throw row.error("the row has no label in its first column");
      } else if (twin != null) {
        throw row.error(
            "the label %s is in row %s too; the first column must tell the rows apart"
                .formatted(Text.quote(label), twin));
      }
      double[] numbers = new double[columns.size()];
      Arrays.setAll(numbers, k -> columns.get(k).parse(row, CellText.NO_VALUE));
      rows.add(numbers);
    }
    decimalMark.requireCertain();
    columns.forEach(NumberColumn::requireOneScale);
    List<String> names = columns.stream().map(column -> column.name).toList();
    if (Set.copyOf(names).size() < names.size()) {
      // Only their units tell some columns apart.
      names = numeric.stream().map(header::text).toList();
    }
    return Catalogue.of(List.copyOf(rowsByLabel.keySet()), names, rows.toArray(double[][]::new));
  }

  /**
   * Split at its decimal commas, a table may show as many numeric columns, but without headings.
   */
  private int merit() {
    return 2 * numeric.size() + (hasHeadings() ? 1 : 0);
  }

  private boolean hasHeadings() {
    List<String> headings = numeric.stream().map(header::text).toList();
    boolean counted = headings.size() > 1 && headings.stream().allMatch(h -> h.matches("\\d+"));
    return headings.isEmpty() || counted || !headings.stream().allMatch(CellText::looksNumeric);
  }

  /** Empty rows, repeated headers, units, remarks and summaries are no entries of the table. */
  private boolean isEntry(TableRow row, Consumer<String> warnings) {
    String label = row.text(labelColumn);
    boolean hasNumber = false;
    for (int i = 0; i < numeric.size() && !hasNumber; i++) {
      hasNumber = CellText.looksNumeric(row.text(numeric.get(i)));
    }
    if (row.cells().equals(header.cells())
        || COMMENT.test(label)
        || (!hasNumber && UNITS.test(label))) {
      return false;
    }
    if (CellText.SUMMARY.test(label) || (!hasNumber && !numeric.isEmpty() && REMARK.test(label))) {
      String cause = hasNumber ? "sums up other rows" : "seems to be a remark";
      warnings.accept(
          "%s, %s, %s, and is left out.".formatted(row.place(), Text.quote(label), cause));
      return false;
    } else if (!hasNumber && numeric.size() > 1) {
      warnings.accept(
          "%s, %s, has no numbers, but may be chosen. Delete it if it is a heading."
              .formatted(row.place(), Text.quote(label)));
    }
    return true;
  }

  /** A line such as "Author,Ann" stands above a header, which is wider and has no numbers. */
  private static boolean isTitle(TableRow row, TableRow next) {
    return row.text(0).matches("(sep=|```).*")
        || (next.filled().count() > row.filled().count()
            && next.cells().stream().noneMatch(CellText::looksNumeric));
  }

  /** A column without a heading is no column of labels if it is empty, or numbers the rows. */
  private boolean isIndex(int column) {
    Predicate<TableRow> numbered =
        row ->
            row.text(column).matches("\\d+")
                && Double.isNaN(CellText.plainNumber(row.text(column + 1), '.'));
    return column + 1 < header.cells().size()
        && (sample.stream().allMatch(row -> row.text(column).isEmpty())
            || sample.stream().allMatch(numbered));
  }

  private NumberColumn column(int index, DecimalMark decimalMark) {
    String name = UNIT.matcher(header.text(index)).replaceFirst("");
    NumberColumn column = new NumberColumn(name, "", decimalMark);
    column.index = index;
    return column;
  }
}
