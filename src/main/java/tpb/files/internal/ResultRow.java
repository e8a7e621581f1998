package tpb.files.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;

/** One row of a {@link ResultTable}: the settings of a run, and what was measured. */
public final class ResultRow {
  /** How far the run has come. */
  public enum State {
    /** It has a value for at least one output. */
    MEASURED,
    /** Its status says so, or an output is NaN, infinite or an error. */
    FAILED,
    /** It has no output yet. */
    PENDING,
    /** It has no output, and a word such as n/a in place of one. */
    UNCLEAR
  }

  /** More labels than this would be cut from a message anyway. */
  private static final int MOST_LISTED_LABELS = 1000;

  private final ProblemDefinition problem;
  private final TableRow row;
  private final Columns columns;
  private final double[] settings;
  private final double[] outputs;
  private final double[] errors;
  private State state = State.PENDING;
  private String reason = "";
  private String objection = "";
  private String objectionColumn = "";

  /** Reads a row. The numbers' columns are the variables, the measured outputs and their errors. */
  ResultRow(
      ProblemDefinition problem,
      TableRow row,
      Columns columns,
      List<NumberColumn> numbers,
      Consumer<String> warnings) {
    this.problem = problem;
    this.row = row;
    this.columns = columns;
    settings = new double[problem.dimension()];
    outputs = new double[problem.outputCount()];
    Arrays.fill(outputs, Double.NaN);
    errors = outputs.clone();
    readStatusAndOutputs(numbers, warnings);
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

  /**
   * Returns the row's settings, with a placeholder for a variable that does not apply and NaN for
   * any other empty cell. Without a column for the fidelity, it is at the last level.
   */
  public double[] design() {
    double[] x = settings.clone();
    Domain last = problem.space().domains().get(x.length - 1);
    if (last.isFidelity() && columns.indexOf(last.name()) < 0) {
      x[x.length - 1] = last.upper();
    }
    return problem.space().canonical(x);
  }

  /** Returns what came of the run, for a design. It is partial if cells are empty. */
  public TrialRecord trial(double[] x) {
    return state == State.FAILED
        ? TrialRecord.failed(problem, x, reason)
        : TrialRecord.of(problem, x, outputs).with(errors, Map.of());
  }

  /** Returns why the run failed, and otherwise the first value that the row lacks, or "". */
  public String reason() {
    return reason;
  }

  /** Returns whether any output has a number, as one may even if the run has failed. */
  public boolean hasValues() {
    return Arrays.stream(outputs).anyMatch(Double::isFinite);
  }

  /** Returns whether a column for notes has a text. */
  public boolean hasNote() {
    return notes().anyMatch(text -> !text.isEmpty());
  }

  /** Returns why the row cannot be used, such as an unknown status or label, or "" if it can. */
  public String objection() {
    return objection;
  }

  /** Returns an exception whose message names a cell of this row, and then the cause. */
  public IllegalArgumentException error(String column, String cause) {
    return Text.fault("%s, column '%s': %s", row.place(columns.indexOf(column)), column, cause);
  }

  void requireUsable() {
    if (!objection.isEmpty()) {
      throw error(objectionColumn, "the row " + objection);
    }
  }

  private double readSetting(Domain variable, NumberColumn column) {
    String text = row.text(column.index);
    int label = column.labelIndex(text);
    // Python and R write nan or NA where a variable does not apply.
    boolean mayNotApply = variable.isConditional() && CellText.NO_VALUE.test(text);
    if (label >= 0 || CellText.NOT_MEASURED.test(text) || mayNotApply) {
      return label >= 0 ? label : Double.NaN;
    }
    boolean isChoice = !variable.labels().isEmpty();
    if (!isChoice && !CellText.NOT_AVAILABLE.or(CellText.SPREADSHEET_ERROR).test(text)) {
      return variable.withoutRoundingError(column.parse(row, String::isEmpty));
    }
    String expected =
        isChoice
            ? "none of "
                + Text.shortened("" + variable.labels().stream().limit(MOST_LISTED_LABELS).toList())
            : "no number";
    objectionColumn = variable.name();
    objection =
        "has %s for '%s', which is %s".formatted(Text.quote(text), variable.name(), expected);
    return Double.NaN;
  }

  /** The outputs are not read if the status says that the run failed. */
  private void readStatusAndOutputs(List<NumberColumn> numbers, Consumer<String> warnings) {
    Status status = Status.SUCCEEDED;
    int column = -1;
    for (String headings : List.of(Status.HEADINGS, Status.FLAGS)) {
      for (int index : columns.others(headings)) {
        boolean measured =
            row.text(index).equalsIgnoreCase("infeasible") && !problem.constraints().isEmpty();
        Status next = Status.of(row.text(index), headings.equals(Status.FLAGS));
        if (!measured && next.compareTo(status) > 0) {
          status = next;
          column = index;
        }
      }
    }
    String word = row.text(column);
    // Our own tables keep the measurements of a run whose formula failed. It is computed anew.
    if (status == Status.FAILED && notes().anyMatch(n -> n.endsWith("what was measured is kept"))) {
      status = Status.SUCCEEDED;
    } else if (status == Status.FAILED) {
      boolean bare = word.matches("(?i)no|false|0(\\.0)?");
      fail(bare ? columns.headings.get(column) + " is " + word : word);
      return;
    }
    readOutputs(numbers, status == Status.SUCCEEDED ? warnings : unused -> {});
    if (status == Status.SUCCEEDED) {
      if (state == State.FAILED && hasValues() && row.cells().stream().anyMatch(CellText.FAILURE)) {
        keepValuesInReason(warnings);
      }
      return;
    }
    state = State.PENDING;
    reason = "has the status " + Text.quote(word);
    if (status == Status.UNKNOWN || hasValues()) {
      objectionColumn = columns.headings.get(column);
      objection =
          "%s, which is not known to mean success; write ok or failed in the column %s"
              .formatted(reason, columns.quoted(column));
    }
  }

  private void readOutputs(List<NumberColumn> numbers, Consumer<String> warnings) {
    int[] positions = problem.answeredPositions().toArray();
    for (int m = 0; m < positions.length; m++) {
      int k = positions[m];
      NumberColumn column = numbers.get(settings.length + m);
      String text = row.text(column.index);

      if (CellText.NOT_MEASURED.test(text)) {
        lack("has no value of '" + column.name + "'");
      } else if (CellText.NOT_AVAILABLE.test(text)) {
        state = state == State.PENDING ? State.UNCLEAR : state;
        lack(
            "has %s for '%s' (write 'failed' if the run failed)"
                .formatted(Text.quote(text), column.name));
      } else {
        outputs[k] = column.parse(row, CellText.FAILURE.or(CellText.SPREADSHEET_ERROR));
        if (Double.isFinite(outputs[k])) {
          errors[k] = readError(numbers.get(settings.length + positions.length + m));
          state = state == State.FAILED ? state : State.MEASURED;
        } else if (state != State.FAILED && problem.needed().contains(k)) {
          // A measurement that is only recorded cannot make a run fail.
          fail(
              "'"
                  + column.name
                  + "' "
                  + (CellText.FAILURE.test(text) ? "has failed" : "was " + outputs[k]));
          if (!CellText.FAILURE.test(text)) {
            warnings.accept(
                "%s has %s for '%s', and counts as a failed run."
                    .formatted(place(), Text.quote(text), column.name));
          }
        }
      }
    }
  }

  /** A failed run stores no values, so its reason keeps those that the row has. */
  private void keepValuesInReason(Consumer<String> warnings) {
    List<String> values =
        IntStream.range(0, outputs.length)
            .filter(k -> Double.isFinite(outputs[k]))
            .mapToObj(k -> problem.outputNames().get(k) + " = " + outputs[k])
            .toList();
    reason = Text.shortened(reason + "; the row also has " + values);
    warnings.accept(
        "%s says that the run has failed, but has %s. If only a measurement has failed, leave its cell empty."
            .formatted(place(), values));
  }

  /** A spreadsheet gives #DIV/0! for the standard error of a single reading. */
  private double readError(NumberColumn column) {
    double error = column.parse(row, CellText.NO_VALUE.or(CellText.SPREADSHEET_ERROR));
    if (error < 0 || Double.isInfinite(error)) {
      String text = Text.quote(row.text(column.index));
      throw error(
          column.name, "a standard error must be a finite number of at least 0, not " + text);
    }
    return error;
  }

  private void lack(String what) {
    reason = reason.isEmpty() ? what : reason;
  }

  /** A note in the row explains a failure better than the cause that the row shows. */
  private void fail(String cause) {
    state = State.FAILED;
    reason = Text.shortened(notes().filter(text -> !text.isEmpty()).findFirst().orElse(cause));
  }

  private Stream<String> notes() {
    return columns.others(Columns.NOTES).stream().map(row::text);
  }
}
