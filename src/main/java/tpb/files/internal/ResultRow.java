package tpb.files.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import tpb.core.internal.Text;

/** One row of a {@link ResultTable}: the settings of a run, and what was measured. */
public final class ResultRow {
  /** How far the run has come. */
  public enum State {
    /** It has every output. */
    MEASURED,
    /** Its status says so, or an output is NaN, infinite or an error. */
    FAILED,
    /** It has no output yet. */
    PENDING,
    /** It has some outputs, but not all. */
    INCOMPLETE
  }

  private final ResultTable table;
  private final List<Table.Cell> cells;
  private final long number;
  private final double[] settings;
  private final double[] outputs;
  private final Verdict verdict;

  /**
   * What the row says about its run.
   *
   * @param reason why it failed; or else what is missing, as the end of a sentence about the row
   * @param objection why the row cannot be used although it has values, or "" if it can
   * @param column the name of the column that the objection is about
   */
  record Verdict(State state, String reason, String objection, String column) {}

  ResultRow(
      ResultTable table,
      List<Table.Cell> cells,
      long number,
      double[] settings,
      double[] outputs,
      Verdict verdict) {
    this.table = table;
    this.cells = cells;
    this.number = number;
    this.settings = settings;
    this.outputs = outputs;
    this.verdict = verdict;
  }

  /** Returns the file and the row, for a message. */
  public String place() {
    return table.place(number, -1);
  }

  /** Returns the text in a column, or "" if the table has no such column. */
  public String text(String column) {
    return ResultTable.text(cells, table.indexOf(column));
  }

  /**
   * Returns the whole number in a column, or nothing if the cell is empty.
   *
   * @throws IllegalArgumentException if it holds anything else
   */
  public OptionalInt whole(String column) {
    String text = text(column);
    if (text.isEmpty()) {
      return OptionalInt.empty();
    }
    if (!text.matches("\\d{1,9}([.,]0{1,2})?")) {
      throw error(column, Text.quote(text) + " is not a whole number");
    }
    return OptionalInt.of(Integer.parseInt(text.split("[.,]", -1)[0]));
  }

  /**
   * Returns a variable's value, or nothing if its cell is empty. A value within a rounding error of
   * a bound or level is that bound or level. Any other value is returned unchecked.
   */
  public OptionalDouble setting(int variable) {
    double value = settings[variable];
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Returns how far the run has come. */
  public State state() {
    return verdict.state();
  }

  /** Returns the objectives and then the constraints, with NaN for those that are missing. */
  public double[] outputs() {
    return outputs.clone();
  }

  /** Returns why the run failed or, if it is pending or incomplete, what the row lacks. */
  public String reason() {
    return verdict.reason();
  }

  /** Returns why the row cannot be used, such as an unknown status or label, or "" if it can. */
  public String objection() {
    return verdict.objection();
  }

  /** Returns an exception whose message names a cell of this row, and then the cause. */
  public IllegalArgumentException error(String column, String cause) {
    return new IllegalArgumentException(
        "%s, column '%s': %s".formatted(table.place(number, table.indexOf(column)), column, cause));
  }

  void requireUsable() {
    if (!objection().isEmpty()) {
      throw error(verdict.column(), "the row " + objection());
    }
  }
}
