package tpb.space.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Lazy;
import tpb.common.internal.Text;

/** The numbers that describe the labels of a choice, such as the boiling points of solvents. */
public final class Descriptors {
  /** Those of a variable that has no table. */
  public static final Descriptors NONE = new Descriptors(List.of(), new double[0][]);

  /** Software for molecules computes up to about this many. */
  private static final int MAX_DESCRIPTORS = 2000;

  /** This many numbers take 80 MB. */
  private static final int MAX_CELLS = 10_000_000;

  private final List<String> names;
  private final double[][] columns;
  private final Lazy<double[][]> scaled;

  private Descriptors(List<String> names, double[][] columns) {
    this.names = names;
    this.columns = columns;
    scaled = new Lazy<>(() -> DescriptorScaling.of(columns));
  }

  /**
   * Copies a table that has one row for each label, with NaN where a value is unknown.
   *
   * @throws IllegalArgumentException if a name is blank or repeated, a row has the wrong length, a
   *     value is infinite, or the table is too large
   */
  public static Descriptors of(List<String> labels, List<String> names, double[][] rows) {
    if (names.size() > MAX_DESCRIPTORS || (long) names.size() * rows.length > MAX_CELLS) {
      throw Text.fault(
          "A table may have %s descriptors and %s numbers, but this one has %s rows of %s",
          MAX_DESCRIPTORS, MAX_CELLS, rows.length, names.size());
    }
    if (rows.length != labels.size()) {
      throw Text.fault("The table has %s labels, but %s rows", labels.size(), rows.length);
    }
    Map<String, String> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : names) {
      if (name.isBlank() || seen.put(name, name) != null) {
        throw Text.fault("The descriptor's name %s is blank or given twice", Text.quote(name));
      }
    }
    double[][] columns = new double[names.size()][rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != names.size() || Arrays.stream(rows[i]).anyMatch(Double::isInfinite)) {
        throw Text.fault(
            "The row of %s must have %s, not %s",
            Text.quote(labels.get(i)),
            Text.count(names.size(), "finite number"),
            Text.shortened(Arrays.toString(rows[i])));
      }
      for (int k = 0; k < columns.length; k++) {
        columns[k][i] = rows[i][k] + 0.0;
      }
    }
    return new Descriptors(List.copyOf(names), columns);
  }

  /** Returns the descriptors' names, in the order of the table's columns. */
  public List<String> names() {
    return names;
  }

  /** Returns one descriptor of the label with this index, or NaN if it is unknown. */
  public double value(int label, int descriptor) {
    return columns[descriptor][label];
  }

  /** Returns a copy of all descriptors of the label with this index. */
  public double[] row(int label) {
    return Arrays.stream(columns).mapToDouble(column -> column[label]).toArray();
  }

  DoubleStream column(int descriptor) {
    return Arrays.stream(columns[descriptor]);
  }

  /** Returns the standardised columns that are worth modelling. Nobody may change them. */
  public double[][] scaled() {
    return scaled.get();
  }

  /** Returns the mean squared difference of the scaled descriptors: 2 for a typical pair. */
  public double squaredDistance(int label, int other) {
    double[][] kept = scaled();
    double sum = 0;
    for (double[] column : kept) {
      sum += (column[label] - column[other]) * (column[label] - column[other]);
    }
    return kept.length == 0 ? 0 : sum / kept.length;
  }

  /** Returns the labels that are most like one, which is among them. */
  int[] nearest(int label, int count) {
    if (scaled().length == 0) {
      return new int[0];
    }
    double[] distances = new double[columns[0].length];
    for (double[] column : scaled()) {
      for (int other = 0; other < distances.length; other++) {
        distances[other] += (column[label] - column[other]) * (column[label] - column[other]);
      }
    }
    double farthest = StatUtils.percentile(distances, 100.0 * count / distances.length);
    return IntStream.range(0, distances.length)
        .filter(other -> distances[other] <= farthest)
        .limit(count)
        .toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Descriptors that
        && names.equals(that.names)
        && Arrays.deepEquals(columns, that.columns);
  }

  @Override
  public int hashCode() {
    return names.hashCode();
  }
}
