package tpb.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * A table of a problem's runs as people keep it, be it earlier data or a run sheet. Rows that are
 * empty, or hold units, remarks or a summary, are passed over. A further header holds for the rows
 * below it.
 */
public final class ResultTable {
  private static final Predicate<String> NO_HEADING = CellText.matching("[-+]?\\d[-+.,\\de]*");

  /** Which columns a header must have. Each kind needs at least one measured output. */
  public enum Header {
    /** Every variable that always applies, except the fidelity. */
    SETTINGS,
    /** The ids of a run sheet. */
    IDS,
    /** At least one variable, as data of a similar problem have. */
    ANY_SETTING
  }

  private final ProblemDefinition problem;
  private final Table table;

  /** The names that the first header has, and that any further one must have too. */
  private final List<String> required;

  private final DecimalMark decimalMark;

  /** The variables, then the measured outputs, and then the standard errors of those. */
  private final List<NumberColumn> numbers = new ArrayList<>();

  private final List<String> assumptions = new ArrayList<>();

  /** The columns of the problem's names and of the ids, each with a test for a choice's labels. */
  private final Map<Integer, Predicate<String>> labelsByColumn = new HashMap<>();

  private Columns columns;

  /** Where the last columns begin that have no heading or are meant for notes. */
  private int firstSpareColumn;

  private boolean anyRunUnderHeader;
  private boolean inSummary;

  private ResultTable(ProblemDefinition problem, Table table, Header kind) {
    this.problem = problem;
    this.table = table;
    decimalMark = new DecimalMark(table);
    problem.space().domains().forEach(v -> numbers.add(new NumberColumn(v, decimalMark)));
    problem.answered().forEach(output -> numbers.add(new NumberColumn(output, decimalMark)));
    for (Output output : problem.answered()) {
      String error = ownColumn(problem, output.name() + TrialRecord.ERROR_SUFFIX);
      numbers.add(new NumberColumn(error, output.unit(), decimalMark));
    }
    columns = new Columns(problem, table.header().cells());
    List<String> missing = HeaderSearch.missing(problem, columns, kind);
    if (!missing.isEmpty()) {
      throw Text.fault("There is no column named %s among %s", missing, table.header().cells());
    }
    required = new ArrayList<>(HeaderSearch.expected(problem, kind));
    List<String> absent = columns.missing(required);
    required.removeAll(absent);
    if (!absent.isEmpty()) {
      String names = Text.quote(String.join("', '", absent));
      assumptions.add("%s has no column named %s.".formatted(table.header().place(), names));
    }
    List<String> dropped = columns.unknownVariables(problem.outputs());
    if (!dropped.isEmpty()) {
      assumptions.add(
          "%s has %s, which the problem lacks. All rows count alike, so delete those of another setting or of a cheap level."
              .formatted(table.header().place(), dropped));
    }
    if (problem.outputNames().stream()
        .anyMatch(
            name ->
                !columns.others(name + "_low").isEmpty()
                    && columns.others(name + "_estimate").isEmpty())) {
      assumptions.add(
          table.header().place()
              + " has intervals, so its values may be estimates. A study's measurements are in evaluations.csv.");
    }
    adoptHeader(table.header());
    table.requireClosedQuotes(table.header(), this::fillsColumns);
  }

  /**
   * Takes rows that are in memory.
   *
   * @throws IllegalArgumentException if a column is missing, or is there twice
   */
  public static ResultTable of(
      Problem problem, List<String> header, Iterable<List<String>> rows, Header kind) {
    AtomicLong number = new AtomicLong();
    Iterator<TableRow> numbered =
        Stream.concat(Stream.of(header), StreamSupport.stream(rows.spliterator(), false))
            .map(cells -> new TableRow("The table, row", number.getAndIncrement(), cells))
            .iterator();
    return new ResultTable(
        problem.definition(), new Table("", "", numbered.next(), numbered), kind);
  }

  /**
   * Opens a CSV, text or .xlsx file.
   *
   * @throws IllegalArgumentException if it is unreadable, too large, or lacks such a header
   */
  public static ResultTable open(Problem problem, Path file, Header kind) {
    ProblemDefinition definition = problem.definition();
    return new ResultTable(definition, HeaderSearch.find(definition, file, kind), kind);
  }

  /**
   * Reads all runs, each of which must be usable.
   *
   * @throws IllegalArgumentException with the cell and the cause, if one is bad or ambiguous
   */
  public List<ResultRow> read(Consumer<String> warnings) {
    List<ResultRow> rows = new ArrayList<>();
    forEachRun(rows::add, place -> warnings.accept(place + " sums up other rows, and is left out"));
    rows.forEach(ResultRow::requireUsable);
    assumptions.forEach(warnings);
    return rows;
  }

  /** Returns the heading of one of our own columns. It gets an underscore if its name is taken. */
  public static String ownColumn(Problem problem, String name) {
    return ownColumn(problem.definition(), name);
  }

  static String ownColumn(ProblemDefinition problem, String name) {
    boolean taken = problem.names().stream().map(Columns::key).anyMatch(Columns.key(name)::equals);
    return taken ? ownColumn(problem, "_" + name) : name;
  }

  /** Returns what was assumed about the columns and the rows read, as sentences for the user. */
  public List<String> assumptions() {
    return List.copyOf(assumptions);
  }

  /**
   * Passes each run to an action. It can be called once.
   *
   * @param summaries receives the place of each row that was passed over as a summary
   * @throws IllegalArgumentException with the cell and the cause, if one is bad or ambiguous
   */
  public void forEachRun(Consumer<ResultRow> action, Consumer<String> summaries) {
    List<Long> hidden = new ArrayList<>();
    while (table.rows().hasNext()) {
      TableRow written = table.rows().next();
      table.requireClosedQuotes(written, this::fillsColumns);
      TableRow row = written.tidied();
      if (readHeader(row) || isComment(row)) {
        continue;
      }
      if (valueCount(row) == 0) {
        readWords(row);
      } else if (isSummary(row)) {
        inSummary = true;
        summaries.accept(row.place());
      } else {
        table.requireUnshifted(row, firstSpareColumn, columns.headings.size());
        action.accept(new ResultRow(problem, row, columns, numbers, assumptions::add));
        anyRunUnderHeader = true;
        inSummary = false;
        if (row.hidden()) {
          hidden.add(row.number());
        }
      }
    }
    decimalMark.requireCertain();
    numbers.forEach(NumberColumn::requireOneScale);
    numbers.forEach(column -> column.assumption().ifPresent(assumptions::add));
    if (!hidden.isEmpty()) {
      assumptions.add(
          "Read the hidden rows like the others: %ss %s. Delete a row that should not count."
              .formatted(table.header().rowName(), Text.shortened(hidden.toString())));
    }
  }

  /** Returns whether a row is a further header, which then takes the place of the one before. */
  private boolean readHeader(TableRow row) {
    if (ourCells(row).anyMatch(NO_HEADING) || row.cells().stream().allMatch(String::isEmpty)) {
      return false;
    }
    Columns next = new Columns(problem, row.cells());
    List<String> missing = next.missing(required);
    if (!missing.isEmpty()) {
      // One name alone may be a unit such as d, or a word of a remark.
      int enough = anyRunUnderHeader && ourCells(row).noneMatch(String::isEmpty) ? 1 : 2;
      if (required.size() - missing.size() >= enough && valueCount(row) == 0) {
        throw Text.fault(
            "%s seems to be another header, but has no column named %s",
            row.place(), Text.quote(String.join("', '", missing)));
      }
      return false;
    }
    // A header that is merely repeated, as on a new page, keeps the row of units under the first.
    if (!next.headings.equals(columns.headings)) {
      columns = next;
      adoptHeader(row);
    }
    anyRunUnderHeader = false;
    return true;
  }

  private void adoptHeader(TableRow header) {
    labelsByColumn.clear();
    required.forEach(name -> labelsByColumn.put(columns.indexOf(name), text -> false));
    for (NumberColumn number : numbers) {
      Columns.Column column = columns.find(number.name);
      number.index = column.index();
      number.setUnit(column.unit(), header);
      labelsByColumn.put(number.index, text -> number.labelIndex(text) >= 0);
      if (number.index >= 0 && columns.named(number.name).isEmpty()) {
        assumptions.add(
            "Read the column %s as '%s'.".formatted(columns.quoted(number.index), number.name));
      }
    }
    labelsByColumn.remove(-1);
    firstSpareColumn = columns.headings.size();
    while (columns.headings.get(firstSpareColumn - 1).isEmpty()
        || columns.others(Columns.NOTES).contains(firstSpareColumn - 1)) {
      firstSpareColumn--;
    }
  }

  private Stream<String> ourCells(TableRow row) {
    return labelsByColumn.keySet().stream().map(row::text);
  }

  private boolean isLabel(int column, String text) {
    return labelsByColumn.getOrDefault(column, other -> false).test(text);
  }

  /** A row of units and a row of remarks have no value in any of our columns. */
  private long valueCount(TableRow row) {
    return labelsByColumn.keySet().stream()
        .filter(i -> CellText.looksNumeric(row.text(i)) || isLabel(i, row.text(i)))
        .count();
  }

  /** A run has a cell in each of our columns, and two values, or one and a word for failure. */
  private boolean fillsColumns(TableRow row) {
    return labelsByColumn.keySet().stream().allMatch(i -> i < row.cells().size())
        && valueCount(row.tidied()) >= (row.cells().stream().anyMatch(CellText.FAILURE) ? 1 : 2);
  }

  /** A remark is a line that begins with "# ", or one sentence in a row that is otherwise empty. */
  private boolean isComment(TableRow row) {
    List<String> filled = row.filled().toList();
    return filled.isEmpty()
        || (row.text(0).startsWith("# ") && !isLabel(0, row.text(0)))
        || (filled.size() == 1 && filled.get(0).matches(".*\\S \\p{L}.*"));
  }

  private boolean isSummary(TableRow row) {
    String word = row.filled().findFirst().orElseThrow();
    int first = row.cells().indexOf(word);
    boolean lacksSettings =
        HeaderSearch.keys(problem, Header.SETTINGS).stream()
            .anyMatch(name -> row.text(columns.indexOf(name)).isEmpty());
    boolean plainlyNoRun = inSummary || lacksSettings || labelsByColumn.containsKey(first);
    return anyRunUnderHeader
        && (CellText.SUMMARY.test(word) || (CellText.EXTREME.test(word) && plainlyNoRun))
        && !isLabel(first, word);
  }

  /**
   * Reads a row without values. Below a header it gives the units. Among the runs it does so only
   * if it has brackets or a unit that is known already, since it may as well be a remark.
   */
  private void readWords(TableRow row) {
    boolean givesUnits =
        !anyRunUnderHeader
            || ourCells(row).anyMatch(text -> text.matches("\\[.*]"))
            || numbers.stream()
                .anyMatch(n -> !n.unit.isEmpty() && Units.same(row.text(n.index), n.unit));
    if (!givesUnits && ourCells(row).filter(CellText.NOT_MEASURED.negate()).count() >= 2) {
      assumptions.add(
          row.place()
              + " has words in place of values, and is left out. The header above it still holds.");
    }
    for (NumberColumn number : numbers) {
      String unit = row.text(number.index).replaceAll("^[(\\[]|[)\\]]$", "");
      if (givesUnits
          && unit.matches("(?i)(?!units?:?$)\\S{1,12}")
          && number.choice == null
          && !CellText.NOT_MEASURED.or(CellText.NOT_AVAILABLE).test(unit)
          && !unit.equalsIgnoreCase(columns.headings.get(number.index))) {
        number.setUnit(unit, row);
      }
    }
  }
}
