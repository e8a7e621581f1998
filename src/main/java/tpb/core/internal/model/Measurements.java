package tpb.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tpb.core.internal.PointKey;
import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.history.TrialRecord;

/**
 * The successful evaluations of a run as a table, in the user's units and signs. A row is one
 * evaluation. The outputs are the objectives and then the constraints. Immutable, as long as nobody
 * changes the arrays that it is given or returns.
 */
public final class Measurements {
  private final List<Input> inputs;
  private final List<Output> outputs;
  private final int objectiveCount;
  private final List<double[]> designs;
  private final List<double[]> values;
  private final List<double[]> points;
  private final Map<PointKey, List<Integer>> rowsByDesign = new LinkedHashMap<>();
  private final List<WildValues> wild;

  /** Takes one design and one array of outputs per row. */
  public Measurements(
      List<Input> inputs,
      List<Output> outputs,
      int objectiveCount,
      List<double[]> designs,
      List<double[]> values) {
    Input[] widened = inputs.toArray(Input[]::new);
    for (int row = 0; row < designs.size(); row++) {
      double[] design = designs.get(row);
      Arrays.setAll(widened, j -> widened[j].including(design[j]));
      rowsByDesign.computeIfAbsent(new PointKey(design), key -> new ArrayList<>()).add(row);
    }
    this.inputs = List.of(widened);
    this.outputs = List.copyOf(outputs);
    this.objectiveCount = objectiveCount;
    this.designs = List.copyOf(designs);
    this.values = List.copyOf(values);
    points = designs.stream().map(design -> point(design, false)).toList();
    wild =
        IntStream.range(0, outputs.size())
            .mapToObj(k -> WildValues.of(column(k), outputs.get(k).sign(), designs))
            .toList();
  }

  /** Returns the successful ones among the trials of a problem. */
  public static Measurements of(ProblemDefinition problem, List<TrialRecord> trials) {
    List<TrialRecord> successes = trials.stream().filter(TrialRecord::succeeded).toList();
    return new Measurements(
        problem.space().domains().stream()
            .map(v -> new Input(v.lower(), v.upper(), false, false))
            .toList(),
        problem.objectives().stream()
            .map(
                o ->
                    new Output(
                        o.name(),
                        o.maximized() ? -1 : 1,
                        false,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY))
            .toList(),
        problem.objectives().size(),
        successes.stream().map(TrialRecord::x).toList(),
        successes.stream().map(TrialRecord::values).toList());
  }

  /** Returns the objectives and then the constraints. */
  public List<Output> outputs() {
    return outputs;
  }

  /** Returns how many of the outputs are objectives. */
  public int objectiveCount() {
    return objectiveCount;
  }

  /** Returns the number of rows. */
  public int size() {
    return designs.size();
  }

  /** Returns the variables of a row. */
  public double[] design(int row) {
    return designs.get(row);
  }

  /** Returns one measurement. */
  public double value(int row, int output) {
    return values.get(row)[output];
  }

  /** Returns whether any output was declared noisy. */
  public boolean isNoisy() {
    return outputs.stream().anyMatch(Output::noisy);
  }

  /** Returns the rows of each distinct design, in the order of their first evaluation. */
  public List<List<Integer>> replicates() {
    return List.copyOf(rowsByDesign.values());
  }

  /** Returns the rows that measured a design; none if it was never evaluated with success. */
  public List<Integer> rowsOf(double[] design) {
    return rowsByDesign.getOrDefault(new PointKey(design), List.of());
  }

  /** Returns the rows whose values of an output are far from all the others. */
  public WildValues wild(int output) {
    return wild.get(output);
  }

  /** Returns whether no output of a row is wild. */
  public boolean isUsual(int row) {
    return wild.stream().noneMatch(values -> values.contains(row));
  }

  /** Returns the row whose design is nearest to a {@link #point}. */
  public int nearest(double[] point) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < size(); row++) {
      double distance = distance(point, points.get(row));
      if (distance < least) {
        least = distance;
        nearest = row;
      }
    }
    return nearest;
  }

  /** Returns the distance of two {@link #point points}. Different labels are 2 apart. */
  public double distance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      double difference = inputs.get(j).unordered() && a[j] != b[j] ? 2 : a[j] - b[j];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }

  /** Returns a design scaled to [-1, 1]^N, with the logarithms that the user declared. */
  public double[] point(double[] design) {
    return point(design, false);
  }

  /** Returns the {@link #point} of a row. */
  public double[] pointAt(int row) {
    return points.get(row);
  }

  double[] point(double[] design, boolean tryLogarithms) {
    double[] point = new double[design.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = inputs.get(j).scale(design[j], tryLogarithms);
    }
    return point;
  }

  List<Input> inputs() {
    return inputs;
  }

  double[] column(int output) {
    return values.stream().mapToDouble(row -> row[output]).toArray();
  }
}
