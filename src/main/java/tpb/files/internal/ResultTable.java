package tpb.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.core.internal.Text;
import tpb.files.internal.Columns.Column;
import tpb.files.internal.ResultRow.State;
import tpb.files.internal.ResultRow.Verdict;
import tpb.files.internal.Table.Cell;

/**
 * A table of a problem's runs as people keep it, be it earlier data or a run sheet. Rows that are
 * empty, or hold units, remarks or a summary, are passed over.
 */
public final class ResultTable {
  private static final List<String> REASON_HEADINGS =
      List.of(
          "reason",
          "status_reason",
          "fail_reason",
          "failure_reason",
          "note",
          "notes",
          "comment",
          "comments");

  private final Problem problem;
  private final Table table;
  private final Columns columns;
  private final List<Quantity> quantities;
  private final List<NumberColumn> numbers = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, Integer> statusColumns = new LinkedHashMap<>();
  private final List<Integer> reasonColumns = new ArrayList<>();
  private final List<String> assumptions = new ArrayList<>();
  private final DecimalMark decimalMark;
  private final int width;
  private boolean anyRun;
  private boolean inSummary;

  /**
   * Finds the columns.
   *
   * @throws IllegalArgumentException if a required one is missing, or one is there twice
   */
  public ResultTable(Problem problem, Table table, List<String> required) {
    this.problem = problem;
    this.table = table;
    quantities = Quantity.of(problem);
    width = table.header().size();
    columns = new Columns(table.header(), names(problem));
    decimalMark = new DecimalMark(table.commaIsUsual());
    List<String> missing = missing(problem, table.header(), required);
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "There is no column named %s among %s".formatted(missing, table.header()));
    }
    IntStream.range(0, quantities.size()).forEach(this::findColumn);
    required.forEach(name -> indexes.computeIfAbsent(name, this::search));
    Stream.concat(Status.HEADINGS.stream(), Status.FLAGS.stream())
        .forEach(name -> findOwn(name).ifPresent(index -> statusColumns.put(name, index)));
    REASON_HEADINGS.forEach(name -> findOwn(name).ifPresent(reasonColumns::add));
  }

  /**
   * Opens a CSV, text or .xlsx file whose header has the required columns.
   *
   * @throws IllegalArgumentException if it is unreadable, too large, or lacks such a header
   */
  public static ResultTable open(Problem problem, Path file, List<String> required) {
    List<String> words =
        Stream.concat(
                problem.variables().stream().flatMap(variable -> variable.labels().stream()),
                Quantity.of(problem).stream().map(Quantity::unit))
            .toList();
    HeaderSearch search = new HeaderSearch(cells -> missing(problem, cells, required));
    return new ResultTable(problem, TableFiles.open(file, search, words), required);
  }

  /**
   * Reads all runs of a file, each of which must be usable.
   *
   * @throws IllegalArgumentException with the cell and the cause, if one is bad or ambiguous
   */
  public static List<ResultRow> read(Problem problem, Path file, List<String> required) {
    List<ResultRow> rows = new ArrayList<>();
    open(problem, file, required).forEachRun(rows::add, summary -> {});
    rows.forEach(ResultRow::requireUsable);
    return rows;
  }

  /** Returns the names of a problem's variables, objectives and constraints, in that order. */
  public static List<String> names(Problem problem) {
    return problem.definition().names();
  }

  /** Returns the heading of one of our own columns. It gets an underscore if its name is taken. */
  public static String ownColumn(Problem problem, String name) {
    boolean taken = names(problem).stream().map(Columns::key).anyMatch(Columns.key(name)::equals);
    return taken ? ownColumn(problem, "_" + name) : name;
  }

  /** Returns what was assumed about the columns, as sentences for the user. */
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
    table.forEachRow(
        (raw, row) -> {
          List<Cell> cells =
              raw.stream().map(c -> new Cell(Cells.tidy(c.text()), c.typedNumber())).toList();
          if (isComment(cells)) {
            return;
          }
          if (!isRun(cells)) {
            readUnits(cells, row);
          } else if (isSummary(cells)) {
            inSummary = true;
            summaries.accept(table.place(row));
          } else {
            action.accept(run(cells, row));
            anyRun = true;
            inSummary = false;
          }
        });
    decimalMark.requireCertain();
    numbers.forEach(NumberColumn::requireOneScale);
  }

  static String text(List<Cell> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column).text() : "";
  }

  String place(long row, int column) {
    return column < 0 ? table.place(row) : table.place(row, column);
  }

  int indexOf(String name) {
    return indexes.containsKey(name) ? indexes.get(name) : search(name);
  }

  private int search(String name) {
    return columns.find(name, "").map(Column::index).orElse(-1);
  }

  private static List<String> missing(Problem problem, List<String> cells, List<String> required) {
    Columns columns = new Columns(cells, names(problem));
    Map<String, String> units = new HashMap<>();
    Quantity.of(problem).forEach(quantity -> units.put(quantity.name(), quantity.unit()));
    return required.stream()
        .filter(name -> columns.candidates(name, units.getOrDefault(name, "")).isEmpty())
        .filter(name -> byPosition(problem, columns, name).isEmpty())
        .toList();
  }

  private static Optional<Column> byPosition(Problem problem, Columns columns, String name) {
    return IntStream.range(0, problem.objectiveCount())
        .filter(m -> problem.objectives().get(m).name().equals(name))
        .boxed()
        .findFirst()
        .flatMap(m -> columns.optunaObjective(m, problem.objectiveCount()));
  }

  private void findColumn(int k) {
    Quantity quantity = quantities.get(k);
    String name = quantity.name();
    Optional<Column> named = columns.find(name, quantity.unit());
    Optional<Column> column = named.or(() -> byPosition(problem, columns, name));
    numbers.add(new NumberColumn(name, quantity.unit(), quantity.scale(), decimalMark));
    indexes.put(name, column.map(Column::index).orElse(-1));
    if (named.isEmpty() && column.isPresent()) {
      assumptions.add(
          "Read the column '%s' as '%s'.".formatted(columns.heading(indexOf(name)), name));
    }
    try {
      column.ifPresent(found -> numbers.get(k).setUnit(found.unit()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("In the header, " + e.getMessage(), e);
    }
  }

  private Optional<Integer> findOwn(String name) {
    return columns.candidates(ownColumn(problem, name), "").stream()
        .map(Column::index)
        .filter(index -> !indexes.containsValue(index))
        .findFirst();
  }

  private int column(int quantity) {
    return indexOf(quantities.get(quantity).name());
  }

  private boolean isChoice(int quantity) {
    return quantity < problem.dimension()
        && problem.variables().get(quantity).kind() == Variable.Kind.CHOICE;
  }

  private boolean isLabel(int column, String text) {
    return IntStream.range(0, problem.dimension())
        .filter(j -> isChoice(j) && column(j) == column)
        .anyMatch(j -> Labels.indexOf(problem.variables().get(j), text) >= 0);
  }

  /** A remark is a line that begins with "# ", or one sentence in a row that is otherwise empty. */
  private boolean isComment(List<Cell> cells) {
    List<String> filled = cells.stream().map(Cell::text).filter(t -> !t.isEmpty()).toList();
    return filled.isEmpty()
        || (text(cells, 0).startsWith("# ") && !isLabel(0, text(cells, 0)))
        || (filled.size() == 1 && filled.get(0).matches(".*\\S \\p{L}.*"));
  }

  /** A row of units, a repeated header and a row of remarks have no value in any of our columns. */
  private boolean isRun(List<Cell> cells) {
    return indexes.values().stream()
        .filter(i -> i >= 0 && !text(cells, i).equals(columns.heading(i)))
        .anyMatch(i -> Cells.looksNumeric(text(cells, i)) || isLabel(i, text(cells, i)));
  }

  private boolean isSummary(List<Cell> cells) {
    int first = 0;
    while (text(cells, first).isEmpty()) {
      first++;
    }
    String word = text(cells, first);
    boolean lacksSettings =
        IntStream.range(0, problem.dimension()).anyMatch(j -> text(cells, column(j)).isEmpty());
    boolean plainlyNoRun = inSummary || lacksSettings || indexes.containsValue(first);
    return anyRun
        && (Cells.isSummary(word) || (Cells.isExtreme(word) && plainlyNoRun))
        && !isLabel(first, word);
  }

  private void readUnits(List<Cell> cells, long row) {
    for (int k = 0; k < quantities.size() && !anyRun; k++) {
      String text = text(cells, column(k));
      String unit = text.replaceAll("^[(\\[]|[)\\]]$", "");
      if (unit.matches("\\S{1,12}")
          && !isChoice(k)
          && !Cells.isNotMeasured(unit)
          && !unit.matches("(?i)units?:?")
          && !text.equalsIgnoreCase(columns.heading(column(k)))) {
        try {
          numbers.get(k).setUnit(unit);
        } catch (IllegalArgumentException e) {
          throw atCell(row, column(k), e);
        }
      }
    }
  }

  private ResultRow run(List<Cell> cells, long row) {
    if (cells.stream().skip(width).anyMatch(cell -> !cell.text().isEmpty())) {
      throw new IllegalArgumentException(
          "%s: it has %s cells under a header of %s; decimal commas need another delimiter, or quotes"
              .formatted(table.place(row), cells.size(), width));
    }
    double[] x = new double[problem.dimension()];
    double[] outputs = new double[quantities.size() - x.length];
    Arrays.fill(outputs, Double.NaN);
    Verdict verdict = verdict(cells, row, outputs);
    for (int j = 0; j < x.length; j++) {
      Variable variable = problem.variables().get(j);
      String text = text(cells, column(j));
      int label = isChoice(j) ? Labels.indexOf(variable, text) : -1;
      if (label >= 0 || Cells.isNotMeasured(text)) {
        x[j] = label >= 0 ? label : Double.NaN;
      } else if (isChoice(j)) {
        x[j] = Double.NaN;
        String objection =
            "has %s for '%s', which is none of %s"
                .formatted(
                    Text.quote(text), variable.name(), Text.shortened("" + variable.labels()));
        verdict = new Verdict(verdict.state(), verdict.reason(), objection, variable.name());
      } else {
        x[j] = variable.domain().withoutRoundingError(number(cells, row, j));
      }
    }
    return new ResultRow(this, cells, row, x, outputs, verdict);
  }

  /** Reads the status and, unless it says that the run failed, fills in the outputs. */
  private Verdict verdict(List<Cell> cells, long row, double[] outputs) {
    Status status = Status.SUCCEEDED;
    int statusColumn = -1;
    for (Map.Entry<String, Integer> entry : statusColumns.entrySet()) {
      String word = text(cells, entry.getValue());
      boolean measured = word.equalsIgnoreCase("infeasible") && !problem.constraints().isEmpty();
      Status next =
          measured ? Status.SUCCEEDED : Status.of(word, Status.FLAGS.contains(entry.getKey()));
      if (next.compareTo(status) > 0) {
        status = next;
        statusColumn = entry.getValue();
      }
    }
    String word = text(cells, statusColumn);
    if (status == Status.FAILED) {
      boolean bare = word.matches("(?i)no|false|0(\\.0)?");
      String cause = bare ? columns.heading(statusColumn) + " is " + word : word;
      return new Verdict(State.FAILED, reason(cells, cause), "", "");
    }
    Verdict values = readOutputs(cells, row, outputs);
    if (status == Status.SUCCEEDED) {
      return values;
    }
    String says = "has the status " + Text.quote(word);
    if (status != Status.UNKNOWN && Arrays.stream(outputs).noneMatch(Double::isFinite)) {
      return new Verdict(State.PENDING, says, "", "");
    }
    String objection =
        says
            + ", which is not known to mean success; write ok or failed in the column "
            + Text.quote(columns.heading(statusColumn));
    return new Verdict(State.PENDING, says, objection, columns.heading(statusColumn));
  }

  private Verdict readOutputs(List<Cell> cells, long row, double[] outputs) {
    List<String> missing = new ArrayList<>();
    String failure = "";
    for (int m = 0; m < outputs.length; m++) {
      int k = problem.dimension() + m;
      String name = quantities.get(k).name();
      String text = text(cells, column(k));
      if (Cells.isNotMeasured(text)) {
        missing.add(name);
      } else {
        outputs[m] = Cells.isFailure(text) ? Double.NaN : number(cells, row, k);
        if (!Double.isFinite(outputs[m]) && failure.isEmpty()) {
          failure = "'" + name + "' was " + outputs[m];
        }
      }
    }
    if (!failure.isEmpty()) {
      return new Verdict(State.FAILED, reason(cells, failure), "", "");
    }
    if (missing.isEmpty()) {
      return new Verdict(State.MEASURED, "", "", "");
    }
    State state = missing.size() == outputs.length ? State.PENDING : State.INCOMPLETE;
    return new Verdict(state, "has no value of '" + missing.get(0) + "'", "", "");
  }

  private String reason(List<Cell> cells, String otherwise) {
    Stream<String> written = reasonColumns.stream().map(i -> text(cells, i));
    return Text.shortened(written.filter(text -> !text.isEmpty()).findFirst().orElse(otherwise));
  }

  private double number(List<Cell> cells, long row, int quantity) {
    int column = column(quantity);
    try {
      return numbers.get(quantity).parse(cells.get(column), place(row, column));
    } catch (IllegalArgumentException e) {
      throw atCell(row, column, e);
    }
  }

  private IllegalArgumentException atCell(long row, int column, IllegalArgumentException cause) {
    return new IllegalArgumentException(place(row, column) + ": " + cause.getMessage(), cause);
  }
}
