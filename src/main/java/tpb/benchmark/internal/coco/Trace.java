package tpb.benchmark.internal.coco;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import tpb.common.internal.Text;

/** Logged indicator values by rising evaluation count. Only its maker adds rows to it. */
public record Trace(List<LogRow> rows) implements Serializable {
  /** The indicator's value after so many evaluations. */
  public record LogRow(long evaluation, double value) implements Serializable {}

  /** Begins without rows. */
  public Trace() {
    this(new ArrayList<>());
  }

  /** Reads what {@link #toString} wrote. */
  public static Trace parse(String text) {
    Trace trace = new Trace();
    for (String row : text.split(" ", -1)) {
      int colon = row.indexOf(':');
      Validate.isTrue(colon >= 0, "'%s' is not EVALUATION:INDICATOR", row);
      trace.add(
          Long.parseLong(row.substring(0, colon)), Double.parseDouble(row.substring(colon + 1)));
    }
    return trace;
  }

  /** Adds a row; one for the same evaluation as the last replaces it. */
  public void add(long evaluation, double value) {
    if (evaluation < lastEvaluation()) {
      throw Text.fault("evaluation %s comes after %s", evaluation, lastEvaluation());
    }
    if (!rows.isEmpty() && evaluation == lastEvaluation()) {
      rows.remove(rows.size() - 1);
    }
    rows.add(new LogRow(evaluation, value));
  }

  /** Returns the last row's evaluation count, or 0 if there is no row. */
  public long lastEvaluation() {
    return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).evaluation();
  }

  /** Returns the last value logged within so many evaluations, or infinity if there is none. */
  public double valueAt(double evaluationCount) {
    double value = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.size() && rows.get(i).evaluation() <= evaluationCount; i++) {
      value = rows.get(i).value();
    }
    return value;
  }

  /** Returns the first evaluation at or below the target; infinite if there is none. */
  public double firstReaching(double target) {
    for (LogRow row : rows) {
      if (row.value() <= target) {
        return (double) row.evaluation();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the rows before an evaluation, then a last one with the given value. */
  public Trace endingAt(long evaluation, double value) {
    Stream<LogRow> before = rows.stream().takeWhile(row -> row.evaluation() < evaluation);
    return new Trace(Stream.concat(before, Stream.of(new LogRow(evaluation, value))).toList());
  }

  /** Returns the trace with a number added to every value. */
  public Trace shifted(double shift) {
    return new Trace(
        rows.stream().map(r -> new LogRow(r.evaluation(), r.value() + shift)).toList());
  }

  @Override
  public String toString() {
    return rows.stream().map(r -> r.evaluation() + ":" + r.value()).collect(joining(" "));
  }
}
