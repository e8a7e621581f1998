package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tpb.common.internal.PointKey;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * The successful evaluations of a run as a table, in the user's units and signs. A row is one
 * evaluation. The outputs are the objectives and then the constraints. Immutable, as long as nobody
 * changes the arrays that it is given or returns.
 */
public final class Measurements {
  private final List<Input> inputs;
  private final List<Output> outputs;
  private final ProblemDefinition problem;
  private final List<double[]> designs;
  private final List<double[]> values;
  private final List<double[]> points;
  private final Map<PointKey, List<Integer>> rowsByDesign = new LinkedHashMap<>();
  private final List<WildValues> wild;

  /** Takes the successful ones among the trials of a problem. */
  public Measurements(ProblemDefinition problem, List<TrialRecord> trials) {
    this.problem = problem;
    outputs = problem.outputs();
    designs = trials.stream().filter(TrialRecord::succeeded).map(TrialRecord::x).toList();
    values = trials.stream().filter(TrialRecord::succeeded).map(TrialRecord::values).toList();
    Input[] widened = problem.space().domains().stream().map(Input::of).toArray(Input[]::new);
    for (int row = 0; row < designs.size(); row++) {
      double[] design = designs.get(row);
      Arrays.setAll(widened, j -> widened[j].including(design[j]));
      rowsByDesign.computeIfAbsent(new PointKey(design), key -> new ArrayList<>()).add(row);
    }
    this.inputs = List.of(widened);
    points = designs.stream().map(design -> point(design, false)).toList();
    wild =
        IntStream.range(0, outputs.size())
            .mapToObj(k -> WildValues.of(column(k), outputs.get(k), points, unordered()))
            .toList();
  }

  /** Returns the problem that was measured. */
  public ProblemDefinition problem() {
    return problem;
  }

  /** Returns the objectives and then the constraints. */
  public List<Output> outputs() {
    return outputs;
  }

  /** Returns how many of the outputs are objectives. */
  public int objectiveCount() {
    return problem.objectives().size();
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

  /** Returns for each variable whether it only names a label. */
  boolean[] unordered() {
    boolean[] unordered = new boolean[inputs.size()];
    for (int j = 0; j < unordered.length; j++) {
      unordered[j] = inputs.get(j).unordered();
    }
    return unordered;
  }

  List<Input> inputs() {
    return inputs;
  }

  double[] column(int output) {
    return values.stream().mapToDouble(row -> row[output]).toArray();
  }
}
