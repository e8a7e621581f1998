package tpb.model.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tpb.common.internal.PointKey;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * The finished evaluations as every model sees them. A row is one evaluation, inside today's space
 * or not, and each output has its own <em>usable</em> rows: those with a value that is not wild.
 * The outputs are the objectives and then the constraints, in the user's units and signs. One more
 * column, {@link #failureColumn}, says which designs cannot be run.
 *
 * <p>Rows may be added, by one thread. Nobody may change the arrays that the table returns.
 */
public final class TrainingTable {
  private final ProblemDefinition problem;
  private final List<Output> outputs;
  private final ScaledSpace space;
  private final Encoding declared;
  private final Encoding logarithmic;
  private final List<Row> rows = new ArrayList<>();
  private final Map<PointKey, List<Integer>> successesByDesign = new LinkedHashMap<>();
  private final WildValueDetector detector = new WildValueDetector(this);

  /** The successful rows within the encoding's reach. */
  private final List<Integer> measured = new ArrayList<>();

  private List<WildValues> wild = List.of();

  @SuppressWarnings("ArrayRecordComponent")
  private record Row(
      TrialRecord trial, double[] point, double[] features, boolean admitted, boolean inReach) {}

  /** Makes the table of some finished trials, whose designs also set the ranges of the features. */
  public TrainingTable(ProblemDefinition problem, List<TrialRecord> trials) {
    this.problem = problem;
    outputs = problem.outputs();
    space = new ScaledSpace(problem.space());
    List<double[]> designs = trials.stream().map(TrialRecord::x).toList();
    declared = new Encoding(space, designs, false);
    logarithmic = new Encoding(space, designs, true);
    add(trials);
  }

  /** Adds finished trials, and judges all values anew. */
  public void add(List<TrialRecord> trials) {
    for (TrialRecord trial : trials) {
      double[] x = trial.x();
      double[] features = declared.ofDesign(x);
      boolean inReach = Encoding.isWithinReach(features);
      if (trial.succeeded()) {
        successesByDesign.computeIfAbsent(new PointKey(x), key -> new ArrayList<>()).add(size());
        if (inReach) {
          measured.add(size());
        }
      }
      boolean admitted = problem.space().violations(x).isEmpty();
      rows.add(new Row(trial, space.pointOf(x), features, admitted, inReach));
    }
    wild = detector.of(measured);
  }

  /** Returns the space in which points move. */
  public ScaledSpace space() {
    return space;
  }

  /** Returns the objectives and then the constraints. */
  public List<Output> outputs() {
    return outputs;
  }

  /** Returns how many of the outputs are objectives. */
  public int objectiveCount() {
    return problem.objectives().size();
  }

  /** Returns whether any output scatters. */
  public boolean hasNoise() {
    return problem.isNoisy();
  }

  /** Returns the column that is 1 for a failure or a penalty, and 0 for the other rows. */
  public int failureColumn() {
    return outputs.size();
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.size();
  }

  /** Returns the rows that pass a test, in order. */
  public List<Integer> rows(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).boxed().toList();
  }

  /** Returns the variables of a row. */
  public double[] design(int row) {
    return rows.get(row).trial.x();
  }

  /** Returns the place of a row in the {@link #space}, which has no fixed variables. */
  public double[] point(int row) {
    return rows.get(row).point;
  }

  /** Returns one output of a row, or its entry in the failure column. */
  public double value(int row, int column) {
    if (column < failureColumn()) {
      return rows.get(row).trial.values()[column];
    }
    boolean penalized = wild.stream().anyMatch(values -> values.penalties().contains(row));
    // A design that has succeeded once can be run, whatever happened to it another time.
    return penalized || (!succeeded(row) && rowsOf(design(row)).isEmpty()) ? 1 : 0;
  }

  /** Returns the objectives of a row, each with the sign under which it is minimised. */
  public double[] costs(int row) {
    return problem.flipMaximized(rows.get(row).trial.values());
  }

  /** Returns whether a row has values. */
  public boolean succeeded(int row) {
    return rows.get(row).trial.succeeded();
  }

  /** Returns whether a row's design exists in today's space and obeys its rules. */
  public boolean isAdmitted(int row) {
    return rows.get(row).admitted;
  }

  /** Returns whether a row has values, and they meet every constraint. */
  public boolean meetsConstraints(int row) {
    for (int k = objectiveCount(); k < outputs.size(); k++) {
      if (outputs.get(k).margin(value(row, k)) > 0) {
        return false;
      }
    }
    return succeeded(row);
  }

  /** Returns whether the model of a column may learn from a row. */
  public boolean isUsable(int row, int column) {
    return rows.get(row).inReach
        && (column == failureColumn() || (succeeded(row) && !wild(column).contains(row)));
  }

  /** Returns whether a row is usable for every output. */
  public boolean isUsual(int row) {
    for (int k = 0; k < outputs.size(); k++) {
      if (!isUsable(row, k)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether every output has a usable row, so that all can be modelled. */
  public boolean hasData() {
    return !measured.isEmpty();
  }

  /** Returns the rows whose values of an output no model should follow. */
  public WildValues wild(int output) {
    return wild.get(output);
  }

  /**
   * Returns the successful rows of each distinct design, in the order of their first evaluation.
   */
  public List<List<Integer>> replicates() {
    return List.copyOf(successesByDesign.values());
  }

  /** Returns the rows that measured a design; none if it was never evaluated with success. */
  public List<Integer> rowsOf(double[] design) {
    return successesByDesign.getOrDefault(new PointKey(design), List.of());
  }

  /** Returns whether a design was evaluated because a user had chosen it. */
  public boolean isConfirmed(double[] design) {
    return rowsOf(design).stream()
        .anyMatch(row -> rows.get(row).trial.phase().equals(TrialRecord.CONFIRM_PHASE));
  }

  /** Returns the one of some rows that is nearest to a point. */
  public Optional<Integer> nearest(double[] point, List<Integer> among) {
    double[] distances =
        among.stream().mapToDouble(row -> space.distance(point, point(row))).toArray();
    return IntStream.range(0, distances.length)
        .reduce((best, i) -> distances[i] < distances[best] ? i : best)
        .stream()
        .mapToObj(among::get)
        .findFirst();
  }

  /**
   * Returns the problem that was measured.
   *
   * <p>An optimizer must not see it, which {@code ArchitectureTest} checks.
   */
  public ProblemDefinition problem() {
    return problem;
  }

  Encoding encoding(boolean tryLogarithms) {
    return tryLogarithms ? logarithmic : declared;
  }

  double[] features(int row, boolean tryLogarithms) {
    return tryLogarithms ? logarithmic.ofDesign(design(row)) : rows.get(row).features;
  }
}
