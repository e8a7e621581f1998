package tpb.model.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import tpb.common.internal.PointKey;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.Encoding.Logarithms;

/**
 * The finished evaluations as every model sees them. A row is one evaluation, inside today's space
 * or not, and each output has its own <em>usable</em> rows: those with a value that is not wild.
 * The outputs are in the user's units and signs. The row of a cheap level is blank here, and has
 * its values in the table of its {@link SourceData}. One more column, {@link #failureColumn}, says
 * which designs cannot be run.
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

  /** For each output, the rows with a value that are within the encoding's reach. */
  private final List<List<Integer>> measured;

  /** The outputs that the objectives and constraints need to have measured. */
  private final List<Integer> needed;

  /** The cheap levels in their order, and then the related studies. */
  private final List<SourceData> sources = new ArrayList<>();

  private List<WildValues> wild = List.of();
  private Set<Integer> avoided = Set.of();

  @SuppressWarnings("ArrayRecordComponent")
  private record Row(
      TrialRecord trial, double[] point, double[] features, boolean admitted, boolean inReach) {}

  /** Makes the table of some finished trials, whose designs also set the ranges of the features. */
  public TrainingTable(ProblemDefinition problem, List<TrialRecord> trials) {
    this(problem, trials, Map.of());
  }

  /** Also takes the rows of related studies, by their names. */
  public TrainingTable(
      ProblemDefinition problem, List<TrialRecord> trials, Map<String, List<TrialRecord>> related) {
    this(problem, trials, related, true);
  }

  TrainingTable(
      ProblemDefinition problem,
      List<TrialRecord> trials,
      Map<String, List<TrialRecord>> related,
      boolean withLevels) {
    this.problem = problem;
    outputs = problem.outputs();
    space = new ScaledSpace(problem.space());
    measured = Stream.<List<Integer>>generate(ArrayList::new).limit(outputs.size()).toList();
    needed = problem.needed();
    for (int level = 0; withLevels && level < problem.levelCosts().size() - 1; level++) {
      sources.add(SourceData.level(problem, level));
    }
    related.forEach((name, given) -> sources.add(SourceData.related(problem, name, given)));
    List<double[]> designs = trials.stream().map(TrialRecord::x).filter(problem::isTruth).toList();
    declared = new Encoding(space, designs, Logarithms.NONE);
    logarithmic =
        new Encoding(space, designs, isGreyBox() ? Logarithms.NON_NEGATIVE : Logarithms.POSITIVE);
    add(trials);
  }

  /** Adds finished trials, and judges all values anew. */
  public void add(List<TrialRecord> trials) {
    for (SourceData source : sources.stream().filter(SourceData::isLevel).toList()) {
      source
          .table()
          .add(
              trials.stream()
                  .filter(trial -> levelOf(trial.x()) == source.level())
                  .map(trial -> trial.at(problem.atLevel(trial.x(), -1)))
                  .toList());
    }
    for (TrialRecord given : trials) {
      double[] x = given.x();
      TrialRecord trial = problem.isTruth(x) ? given : given.blank();
      double[] features = declared.ofDesign(x);
      boolean inReach = problem.isTruth(x) && Encoding.isWithinReach(features);
      if (trial.succeeded()) {
        successesByDesign.computeIfAbsent(new PointKey(x), key -> new ArrayList<>()).add(size());
      }
      for (int k = 0; k < outputs.size() && inReach; k++) {
        if (!Double.isNaN(trial.values()[k])) {
          measured.get(k).add(size());
        }
      }
      boolean admitted = problem.space().violations(x).isEmpty();
      rows.add(new Row(trial, space.pointOf(x), features, admitted, inReach));
    }
    wild = detector.of(measured);
  }

  /** Counts the rows of {@link IncompleteRegions} as failures, as they are now. */
  public void avoidIncomplete(Predicate<TrialRecord> staysIncomplete) {
    avoided = IncompleteRegions.rows(this, staysIncomplete);
  }

  /** Returns the rows that {@link #avoidIncomplete} counts as failures. */
  public Set<Integer> avoided() {
    return avoided;
  }

  /** Returns the cheap levels in their order, and then the related studies. */
  public List<SourceData> sources() {
    return sources;
  }

  /** Returns the measured outputs on which an objective or a constraint depends. */
  public List<Integer> needed() {
    return needed;
  }

  /** Returns how many objectives and constraints there are. They are the first outputs. */
  public int criterionCount() {
    return problem.criterionCount();
  }

  /** Returns whether any objective {@link ProblemDefinition#isDerived}. */
  public boolean hasDerivedObjective() {
    return IntStream.range(0, objectiveCount()).anyMatch(problem::isDerived);
  }

  /**
   * Returns whether more is known than of a black box: formulas, targets, tables or other sources.
   */
  boolean isGreyBox() {
    return hasDerivedObjective()
        || space.hasTables()
        || problem.levelCosts().size() > 1
        || !sources.isEmpty();
  }

  /** Returns how many numbers describe a design to the models. A table gives several. */
  public int featureCount() {
    return declared.kinds().size();
  }

  /** Returns how many rows have a value of an output. */
  public int count(int output) {
    return measured.get(output).size();
  }

  /** Returns whether a row belongs to this table, and is not the blank of a cheap level's row. */
  public boolean isOwn(int row) {
    return problem.isTruth(design(row));
  }

  /** Returns the level of the fidelity at which a design is evaluated, or -1 for the truth. */
  public int levelOf(double[] design) {
    return problem.isTruth(design) ? -1 : (int) design[design.length - 1];
  }

  /** Returns the share of the budget that an evaluation at such a level takes. */
  public double cost(int level) {
    return problem.cost(problem.atLevel(new double[problem.dimension()], level));
  }

  /** Returns the trial of a row. */
  public TrialRecord trial(int row) {
    return rows.get(row).trial;
  }

  /** Returns the space in which points move. */
  public ScaledSpace space() {
    return space;
  }

  /** Returns the objectives, the constraints and then the measurements. */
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
    boolean penalized =
        avoided.contains(row) || needed.stream().anyMatch(k -> wild(k).penalties().contains(row));
    // A design that has succeeded once can be run, whatever happened to it another time.
    return penalized || (trial(row).failed() && rowsOf(design(row)).isEmpty()) ? 1 : 0;
  }

  /** Returns the objectives of a row, each with the sign under which it is minimised. */
  public double[] costs(int row) {
    return problem.flipMaximized(rows.get(row).trial.values());
  }

  /** Returns whether a row has all objectives and constraints. */
  public boolean succeeded(int row) {
    return rows.get(row).trial.succeeded();
  }

  /** Returns whether a row's design exists in today's space and obeys its rules. */
  public boolean isAdmitted(int row) {
    return rows.get(row).admitted;
  }

  /** Returns whether a row has values, and they meet every constraint. */
  public boolean meetsConstraints(int row) {
    for (int k = objectiveCount(); k < criterionCount(); k++) {
      if (outputs.get(k).margin(value(row, k)) > 0) {
        return false;
      }
    }
    return succeeded(row);
  }

  /** Returns whether the model of a column may learn from a row. */
  public boolean isUsable(int row, int column) {
    if (column == failureColumn() || !rows.get(row).inReach) {
      return rows.get(row).inReach;
    }
    for (int source : problem.formulas().sources(column)) {
      if (wild(source).contains(row)) {
        return false;
      }
    }
    return !Double.isNaN(value(row, column));
  }

  /** Returns whether a row is usable for every objective and constraint. */
  public boolean isUsual(int row) {
    for (int k = 0; k < criterionCount(); k++) {
      if (!isUsable(row, k)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether every objective and constraint can be modelled from the rows of this table. */
  public boolean hasData() {
    return IntStream.range(0, criterionCount()).allMatch(this::canPredict)
        && measured.stream().anyMatch(own -> !own.isEmpty());
  }

  /** Returns whether all that an output depends on has been measured at least once. */
  public boolean canPredict(int output) {
    return problem.formulas().sources(output).stream().allMatch(source -> count(source) > 0);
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

  /**
   * Returns the deviation of a measurement that states none: as declared, or else the median of
   * what some rows state. It is NaN if nothing is stated.
   */
  double knownNoise(int column, List<Integer> among) {
    if (column == failureColumn()) {
      return Double.NaN;
    }
    Output output = outputs.get(column);
    double median =
        new Median()
            .evaluate(
                among.stream()
                    .mapToDouble(row -> trial(row).error(column))
                    .filter(Double::isFinite)
                    .toArray());
    // An output that was not declared noisy is exact wherever a row does not say otherwise.
    return output.noise() > 0
        ? output.noise()
        : output.noisy() || Double.isNaN(median) ? median : 0;
  }

  Encoding encoding(boolean tryLogarithms) {
    return tryLogarithms ? logarithmic : declared;
  }

  double[] features(int row, boolean tryLogarithms) {
    return tryLogarithms ? logarithmic.ofDesign(design(row)) : rows.get(row).features;
  }
}
