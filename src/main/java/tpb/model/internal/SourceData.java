package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;

/**
 * The rows of another source than the truth: a related study, or a cheap level of the fidelity.
 *
 * @param level the index of that level, or -1 for a related study
 * @param table its rows, as if they were true ones
 * @param lacking the coordinates of the variables that it does not have
 */
public record SourceData(String name, int level, TrainingTable table, List<Integer> lacking) {
  /** Returns a level of the fidelity, so far without rows. */
  static SourceData level(ProblemDefinition problem, int level) {
    Domain fidelity = problem.space().domains().get(problem.dimension() - 1);
    return new SourceData(
        fidelity.name() + " = " + fidelity.text(level),
        level,
        new TrainingTable(problem, List.of(), Map.of(), false),
        List.of());
  }

  /**
   * Returns a related study. A number that one of its rows lacks becomes the median of the others,
   * and a row with an unknown label is left out. Its failures say nothing of this problem.
   */
  static SourceData related(ProblemDefinition problem, String name, List<TrialRecord> rows) {
    List<Domain> variables = problem.space().domains();
    double[] usual = new double[variables.size()];
    List<Integer> lacking = new ArrayList<>();
    for (int j = 0, axis = 0; j < usual.length; axis += variables.get(j++).isFixed() ? 0 : 1) {
      int variable = j;
      double[] given =
          rows.stream()
              .mapToDouble(row -> row.x()[variable])
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      usual[j] =
          given.length == 0
              ? variables.get(j).lower()
              : variables.get(j).isChoice() ? Double.NaN : given[given.length / 2];
      if (given.length == 0 && !variables.get(j).isFixed()) {
        lacking.add(axis);
      }
    }
    List<TrialRecord> whole =
        rows.stream()
            .filter(TrialRecord::hasValues)
            .map(
                row ->
                    row.at(
                        IntStream.range(0, usual.length)
                            .mapToDouble(j -> Double.isNaN(row.x()[j]) ? usual[j] : row.x()[j])
                            .toArray()))
            .filter(
                row -> Arrays.stream(row.x()).noneMatch(Double::isNaN) && problem.isTruth(row.x()))
            .toList();
    return new SourceData(name, -1, new TrainingTable(problem, whole, Map.of(), false), lacking);
  }

  /** Returns whether it is a cheap level, at which further designs can be evaluated. */
  public boolean isLevel() {
    return level >= 0;
  }

  /**
   * Returns the point at which its models answer for a point, since they know only their own
   * variables.
   */
  double[] project(double[] point) {
    double[] projected = lacking.isEmpty() ? point : point.clone();
    lacking.forEach(axis -> projected[axis] = table.point(0)[axis]);
    return projected;
  }
}
