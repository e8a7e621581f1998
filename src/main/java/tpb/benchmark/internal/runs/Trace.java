package tpb.benchmark.internal.runs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Logged indicator values by rising evaluation count. Immutable. */
public final class Trace implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] evaluations;
  private final double[] values;

  private Trace(long[] evaluations, double[] values) {
    this.evaluations = evaluations;
    this.values = values;
  }

  /** Reads what {@link #toString} wrote. */
  public static Trace parse(String text) {
    Builder trace = new Builder();
    for (String row : text.split(" ", -1)) {
      int colon = row.indexOf(':');
      if (colon < 0) {
        throw new IllegalArgumentException("'" + row + "' is not EVALUATION:INDICATOR");
      }
      trace.add(
          Long.parseLong(row.substring(0, colon)), Double.parseDouble(row.substring(colon + 1)));
    }
    return trace.build();
  }

  /** Returns the number of rows. */
  public int size() {
    return values.length;
  }

  /** Returns a row's evaluation count. */
  public long evaluation(int row) {
    return evaluations[row];
  }

  /** Returns a row's indicator value. */
  public double value(int row) {
    return values[row];
  }

  /** Returns the last row's evaluation count, or 0 if there is no row. */
  public long lastEvaluation() {
    return evaluations.length == 0 ? 0 : evaluations[evaluations.length - 1];
  }

  /** Returns the last value logged within so many evaluations, or infinity if there is none. */
  public double valueAt(double evaluationCount) {
    double value = Double.POSITIVE_INFINITY;
    for (int row = 0; row < size() && evaluations[row] <= evaluationCount; row++) {
      value = values[row];
    }
    return value;
  }

  /** Returns the first evaluation at or below the target; infinite if there is none. */
  public double firstReaching(double target) {
    for (int row = 0; row < size(); row++) {
      if (values[row] <= target) {
        return (double) evaluations[row];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the rows before an evaluation, then a last one with the given value. */
  Trace endingAt(long evaluation, double value) {
    Builder cut = new Builder();
    for (int row = 0; row < size() && evaluations[row] < evaluation; row++) {
      cut.add(evaluations[row], values[row]);
    }
    return cut.add(evaluation, value).build();
  }

  /** Returns the trace with a function applied to every value. */
  public Trace map(DoubleUnaryOperator change) {
    return new Trace(evaluations, Arrays.stream(values).map(change).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trace that
        && Arrays.equals(evaluations, that.evaluations)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    for (int row = 0; row < size(); row++) {
      text.add(evaluations[row] + ":" + values[row]);
    }
    return text.toString();
  }

  /** Collects rows in order. */
  public static final class Builder {
    private long[] evaluations = new long[16];
    private double[] values = new double[16];
    private int size;

    /** Adds a row; one for the same evaluation as the last replaces it. */
    public Builder add(long evaluation, double value) {
      if (size > 0 && evaluation < evaluations[size - 1]) {
        throw new IllegalArgumentException(
            "evaluation " + evaluation + " comes after " + evaluations[size - 1]);
      }
      if (size > 0 && evaluation == evaluations[size - 1]) {
        size--;
      } else if (size == values.length) {
        evaluations = Arrays.copyOf(evaluations, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      evaluations[size] = evaluation;
      values[size++] = value;
      return this;
    }

    /** Returns the rows so far. */
    public Trace build() {
      return new Trace(Arrays.copyOf(evaluations, size), Arrays.copyOf(values, size));
    }
  }
}
