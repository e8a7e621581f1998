package tpb.files.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;
import tpb.space.internal.Domain;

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
    /** It has some outputs but not all, or a word such as n/a in place of one. */
    INCOMPLETE
  }

  private final TableRow row;
  private final Columns columns;
  private final double[] settings;
  private final double[] outputs;
  private State state = State.MEASURED;
  private String reason = "";
  private String objection = "";
  private String objectionColumn = "";

  /** Reads a row. The numbers' columns are the variables, and then the outputs. */
  ResultRow(
      ProblemDefinition problem,
      TableRow row,
      Columns columns,
      List<NumberColumn> numbers,
      Consumer<String> warnings) {
    this.row = row;
    this.columns = columns;
    settings = new double[problem.dimension()];
    outputs = new double[problem.outputCount()];
    Arrays.fill(outputs, Double.NaN);
    readStatusAndOutputs(!problem.constraints().isEmpty(), numbers, warnings);
    Arrays.setAll(settings, j -> readSetting(problem.space().domains().get(j), numbers.get(j)));
  }

  /** Returns the file and the row, for a message. */
  public String place() {
    return row.place();
  }

  /**
   * Returns the whole number in a column, or nothing if the cell is empty.
   *
   * @throws IllegalArgumentException if it holds anything else
   */
  public OptionalInt whole(String column) {
    String text = row.text(columns.indexOf(column));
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
    return state;
  }

  /** Returns the objectives and then the constraints, with NaN for those that are missing. */
  public double[] outputs() {
    return outputs.clone();
  }

  /** Returns why the run failed or, if it is pending or incomplete, what the row lacks. */
  public String reason() {
    return reason;
  }

  /** Returns why the row cannot be used, such as an unknown status or label, or "" if it can. */
  public String objection() {
    return objection;
  }

  /** Returns an exception whose message names a cell of this row, and then the cause. */
  public IllegalArgumentException error(String column, String cause) {
    return new IllegalArgumentException(
        "%s, column '%s': %s".formatted(row.place(columns.indexOf(column)), column, cause));
  }

  void requireUsable() {
    if (!objection.isEmpty()) {
      throw error(objectionColumn, "the row " + objection);
    }
  }

  private double readSetting(Domain variable, NumberColumn column) {
    String text = row.text(column.index);
    int label = CellText.labelIndex(variable.labels(), text);
    if (label >= 0 || CellText.NOT_MEASURED.test(text)) {
      return label >= 0 ? label : Double.NaN;
    }
    boolean isChoice = !variable.labels().isEmpty();
    if (!isChoice && !CellText.NOT_AVAILABLE.or(CellText.SPREADSHEET_ERROR).test(text)) {
      return variable.withoutRoundingError(column.parse(row));
    }
    String expected = isChoice ? "none of " + Text.shortened("" + variable.labels()) : "no number";
    objectionColumn = variable.name();
    objection =
        "has %s for '%s', which is %s".formatted(Text.quote(text), variable.name(), expected);
    return Double.NaN;
  }

  /** The outputs are not read if the status says that the run failed. */
  private void readStatusAndOutputs(
      boolean hasConstraints, List<NumberColumn> numbers, Consumer<String> warnings) {
    Status status = Status.SUCCEEDED;
    int column = -1;
    for (String headings : List.of(Status.HEADINGS, Status.FLAGS)) {
      for (int index : columns.others(headings)) {
        boolean measured = row.text(index).equalsIgnoreCase("infeasible") && hasConstraints;
        Status next = Status.of(row.text(index), headings.equals(Status.FLAGS));
        if (!measured && next.compareTo(status) > 0) {
          status = next;
          column = index;
        }
      }
    }
    String word = row.text(column);
    if (status == Status.FAILED) {
      boolean bare = word.matches("(?i)no|false|0(\\.0)?");
      fail(bare ? columns.headings.get(column) + " is " + word : word);
      return;
    }
    readOutputs(numbers, status == Status.SUCCEEDED ? warnings : unused -> {});
    if (status == Status.SUCCEEDED) {
      return;
    }
    state = State.PENDING;
    reason = "has the status " + Text.quote(word);
    if (status == Status.UNKNOWN || Arrays.stream(outputs).anyMatch(Double::isFinite)) {
      objectionColumn = columns.headings.get(column);
      objection =
          "%s, which is not known to mean success; write ok or failed in the column %s"
              .formatted(reason, columns.quoted(column));
    }
  }

  private void readOutputs(List<NumberColumn> numbers, Consumer<String> warnings) {
    int empty = 0;
    for (int m = 0; m < outputs.length; m++) {
      NumberColumn column = numbers.get(settings.length + m);
      String text = row.text(column.index);
      boolean saysFailed = CellText.FAILURE.test(text);
      if (CellText.NOT_MEASURED.test(text)) {
        empty++;
        lack("has no value of '" + column.name + "'");
      } else if (CellText.NOT_AVAILABLE.test(text)) {
        lack(
            "has %s for '%s' (write 'failed' if the run failed)"
                .formatted(Text.quote(text), column.name));
      } else {
        outputs[m] =
            saysFailed || CellText.SPREADSHEET_ERROR.test(text) ? Double.NaN : column.parse(row);
        if (!Double.isFinite(outputs[m]) && state != State.FAILED) {
          fail("'" + column.name + "' was " + outputs[m]);
          if (!saysFailed) {
            warnings.accept(
                "%s has %s for '%s', and counts as a failed run."
                    .formatted(place(), Text.quote(text), column.name));
          }
        }
      }
    }
    state = empty == outputs.length ? State.PENDING : state;
  }

  private void lack(String what) {
    if (state == State.MEASURED) {
      state = State.INCOMPLETE;
      reason = what;
    }
  }

  /** A note in the row explains a failure better than the cause that the row shows. */
  private void fail(String cause) {
    Stream<String> notes = columns.others(Columns.NOTES).stream().map(row::text);
    state = State.FAILED;
    reason = Text.shortened(notes.filter(text -> !text.isEmpty()).findFirst().orElse(cause));
  }
}
