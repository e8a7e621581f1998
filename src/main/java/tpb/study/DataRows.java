package tpb.study;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.Evaluation;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.core.internal.Text;
import tpb.files.internal.DecimalMark;

/** Turns the rows of a table, as text, into evaluations. */
final class DataRows {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x1A]+");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("(?i)#[A-Z/0]+[!?]?|n/a|null|none|failed|error");

  private final Problem problem;
  private final List<String> header;
  private final List<String> names;
  private final int[] columns;
  private final int statusColumn;
  private final int reasonColumn;
  private final String place;
  private final DecimalMark decimalMark;
  private final List<Evaluation> evaluations = new ArrayList<>();
  private String firstSkipped = "";
  private int skipped;

  /**
   * Finds the columns.
   *
   * @param place what a message says before a row's number
   * @param commaIsUsual whether the file is of a kind that has decimal commas as a rule
   */
  DataRows(Problem problem, List<String> cells, String place, boolean commaIsUsual) {
    this.problem = problem;
    this.place = place;
    header = cells.stream().map(DataRows::key).toList();
    names = names(problem);
    List<String> missing = missingNames(problem, cells);
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "There is no column named %s among %s".formatted(missing, cells));
    }
    columns = names.stream().mapToInt(name -> header.indexOf(key(name))).toArray();
    for (String name : names) {
      if (header.indexOf(key(name)) != header.lastIndexOf(key(name))) {
        throw new IllegalArgumentException(
            "Two columns are named '" + name + "'; rename the one that is not meant");
      }
    }
    statusColumn = ownColumn("status");
    reasonColumn = ownColumn("reason");
    decimalMark = new DecimalMark(commaIsUsual);
  }

  static List<String> missingNames(Problem problem, List<String> cells) {
    Set<String> present = cells.stream().map(DataRows::key).collect(Collectors.toSet());
    return names(problem).stream().filter(name -> !present.contains(key(name))).toList();
  }

  void add(List<String> row, long number) {
    List<String> cells = row.stream().map(DataRows::tidy).toList();
    boolean repeatsHeader =
        key(cell(cells, columns[0])).equals(header.get(columns[0]))
            && missingNames(problem, cells).isEmpty();
    if (repeatsHeader
        || cells.stream().allMatch(String::isEmpty)
        || cells.get(0).startsWith("# ")) {
      return;
    }
    String where = place + " " + number;
    try {
      if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new IllegalArgumentException(
            "it has %s cells under a header of %s; decimal commas need another delimiter, or quotes"
                .formatted(cells.size(), header.size()));
      }
      addCells(cells, where);
      JournalState.requireRoom(problem, evaluations.size());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(where + ": " + e.getMessage(), e);
    }
  }

  List<Evaluation> finish(String source, Consumer<String> warnings) {
    decimalMark.requireCertain();
    if (evaluations.isEmpty()) {
      throw new IllegalArgumentException(
          source + " holds no usable evaluation" + (skipped == 0 ? "" : ". " + firstSkipped));
    }
    if (skipped > 0) {
      warnings.accept("Left out " + Text.count(skipped, "row") + ". " + firstSkipped);
    }
    return List.copyOf(evaluations);
  }

  private void addCells(List<String> cells, String where) {
    boolean failed = key(cell(cells, statusColumn)).equals("failed");
    double[] x = new double[problem.dimension()];
    for (int j = 0; j < x.length; j++) {
      x[j] = decimalMark.parse(cell(cells, columns[j]), names.get(j), where);
    }
    double[] values = new double[problem.objectiveCount()];
    for (int m = 0; m < values.length && !failed; m++) {
      String text = cell(cells, columns[x.length + m]);
      if (text.isEmpty()) {
        skip(where + " has no value of '" + names.get(x.length + m) + "'");
        return;
      }
      values[m] =
          SPREADSHEET_ERROR.matcher(text).matches()
              ? Double.NaN
              : decimalMark.parse(text, names.get(x.length + m), where);
    }
    for (int j = 0; j < x.length; j++) {
      Variable variable = problem.variables().get(j);
      if (!(x[j] >= variable.lower() && x[j] <= variable.upper())) {
        skip("%s has %s, outside the bounds of %s".formatted(where, x[j], variable));
        return;
      }
    }
    String reason = cell(cells, reasonColumn);
    evaluations.add(
        failed
            ? Evaluation.failed(problem, x, reason.isEmpty() ? "failed" : Text.shortened(reason))
            : Evaluation.of(problem, x, values));
  }

  private void skip(String reason) {
    firstSkipped = skipped++ == 0 ? reason : firstSkipped;
  }

  /**
   * As in the tables that the library writes, a name that the user has taken gets an underscore.
   */
  private int ownColumn(String name) {
    return names.stream().map(DataRows::key).anyMatch(name::equals)
        ? ownColumn("_" + name)
        : header.indexOf(name);
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  private static List<String> names(Problem problem) {
    return Stream.concat(
            problem.variables().stream().map(Variable::name),
            problem.objectives().stream().map(Objective::name))
        .toList();
  }

  /** Drops odd blanks, and the apostrophe that keeps a spreadsheet from computing a cell. */
  private static String tidy(String cell) {
    String text = BLANKS.matcher(cell).replaceAll(" ").strip();
    return text.startsWith("'") ? text.substring(1).strip() : text;
  }

  /** NumPy writes its header as a comment. */
  private static String key(String name) {
    String text = tidy(name);
    return Normalizer.normalize(
            text.startsWith("# ") ? text.substring(2) : text, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }
}
