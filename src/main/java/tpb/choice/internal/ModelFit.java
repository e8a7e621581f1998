package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.common.internal.Bounds;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.Estimate;
import tpb.model.internal.OutputModels;

/**
 * One Bezier simplex through a front's designs, on the unit box, and one through its values. Only a
 * model that was saved without its evaluations answers from them.
 */
public record ModelFit(
    ProblemDefinition problem,
    List<TrialRecord> solutions,
    BezierSimplex unitDesigns,
    Bounds valueRange,
    BezierSimplex unitValues) {
  /** The phase of evaluations that were spent on a preferred part of the model. */
  public static final String REFINE_PHASE = "refine";

  /** The degree of the paper's simplex. */
  private static final int FRONT_DEGREE = 2;

  /** Three times as many places as the values can have control points. */
  private static final int PREDICTED_PLACES = 300;

  /** Bounds the cost of predicting values with a higher degree than the designs have. */
  private static final int MAX_VALUE_CONTROL_POINTS = 100;

  /** Returns the design for weights that sum to 1, clipped to the bounds, without intervals. */
  public Candidate at(double[] weights) {
    double[] values = valueRange.extrapolate(unitValues.at(weights));
    return new Candidate(
        problem.space().designBounds().fromUnit(unitDesigns.at(weights)),
        Arrays.stream(values)
            .mapToObj(value -> new Estimate(value, Double.NaN, Double.NaN))
            .toList(),
        false);
  }

  /** Returns this fit with its values fitted to the predictions at its own designs. */
  ModelFit withPredictedValues(OutputModels models) {
    List<double[]> places = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (double[] place : spread(problem.objectives().size(), PREDICTED_PLACES)) {
      double[] design = problem.space().decodeIgnoringRules(problem.space().encode(at(place).x()));
      double[] medians =
          IntStream.range(0, place.length).mapToDouble(m -> models.median(m, design)).toArray();
      // A formula may be undefined between the designs of the front.
      if (Arrays.stream(medians).allMatch(Double::isFinite)) {
        places.add(place);
        values.add(medians);
      }
    }
    return places.isEmpty() ? this : withValues(problem, solutions, unitDesigns, places, values);
  }

  /** Returns the simplex of the designs in the variables' own units. */
  public BezierSimplex designs() {
    return BezierSimplex.of(
        unitDesigns.vertexCount(),
        unitDesigns.degree(),
        unitDesigns.controlPoints().stream()
            .map(problem.space().designBounds()::extrapolate)
            .toList());
  }

  /** The designs are fitted to the first {@code solutionCount} evaluations, the values to all. */
  static ModelFit through(
      ProblemDefinition problem,
      List<TrialRecord> evaluations,
      List<double[]> parameters,
      int solutionCount,
      int degree) {
    List<TrialRecord> solutions = List.copyOf(evaluations.subList(0, solutionCount));
    Bounds box = problem.space().designBounds();
    BezierSimplex designs =
        BezierSimplex.fit(
            parameters.subList(0, solutionCount),
            solutions.stream().map(e -> box.toUnit(e.x())).toList(),
            degree);
    return withValues(
        problem,
        solutions,
        designs,
        parameters,
        evaluations.stream()
            .map(e -> Arrays.copyOf(e.values(), problem.objectives().size()))
            .toList());
  }

  /** Fits a front of at least one design, whose points get their parameters from their values. */
  public static ModelFit toFront(ProblemDefinition problem, List<TrialRecord> front) {
    int objectiveCount = problem.objectives().size();
    if (front.size() < objectiveCount || objectiveCount == 1) {
      List<TrialRecord> ends =
          IntStream.range(0, objectiveCount)
              .mapToObj(
                  m ->
                      Collections.min(
                          front,
                          Comparator.comparingDouble(e -> problem.flipMaximized(e.values())[m])))
              .toList();
      return through(problem, ends, Simplex.lattice(objectiveCount, 1), objectiveCount, 1);
    }
    return through(problem, front, parameters(problem, front), front.size(), FRONT_DEGREE);
  }

  /** Returns the vertices of a simplex, and so many more points spread over it. */
  public static List<double[]> spread(int vertexCount, int inner) {
    List<double[]> parameters = new ArrayList<>(Simplex.lattice(vertexCount, 1));
    if (vertexCount > 1) {
      parameters.addAll(Simplex.spreadBetweenVertices(vertexCount, inner));
    }
    return parameters;
  }

  /**
   * Near an optimum an objective is quadratic, so its values need up to twice the designs' degree.
   * The degree is raised only while there are at least two more values than control points.
   */
  private static ModelFit withValues(
      ProblemDefinition problem,
      List<TrialRecord> solutions,
      BezierSimplex designs,
      List<double[]> parameters,
      List<double[]> values) {
    int affordable = values.size() == solutions.size() ? 0 : values.size() - 2;
    int degree =
        highest(
            designs.degree(),
            2 * designs.degree(),
            d -> fits(designs.vertexCount(), d, affordable));
    Bounds range = Bounds.around(values);
    return new ModelFit(
        problem,
        solutions,
        designs,
        range,
        BezierSimplex.fit(parameters, values.stream().map(range::toUnit).toList(), degree));
  }

  private static List<double[]> parameters(ProblemDefinition problem, List<TrialRecord> front) {
    int objectiveCount = problem.objectives().size();
    Bounds range =
        Bounds.around(front.stream().map(e -> problem.flipMaximized(e.values())).toList());
    List<double[]> values =
        front.stream().map(e -> range.toUnit(problem.flipMaximized(e.values()))).toList();
    List<Integer> unused = new ArrayList<>(IntStream.range(0, front.size()).boxed().toList());
    int[] extremes = new int[objectiveCount];
    for (int m = 0; m < objectiveCount; m++) {
      int objective = m;
      Integer best =
          unused.stream().min(Comparator.comparing(i -> values.get(i)[objective])).orElseThrow();
      unused.remove(best);
      extremes[m] = best;
    }
    return BezierSimplex.fitAlternating(values, extremes, FRONT_DEGREE).parameters();
  }

  private static int highest(int least, int most, IntPredicate allowed) {
    return IntStream.rangeClosed(least, most).filter(allowed).max().orElse(least);
  }

  private static boolean fits(int vertexCount, int degree, int controlPoints) {
    return CombinatoricsUtils.binomialCoefficientDouble(degree + vertexCount - 1, vertexCount - 1)
        <= Math.min(controlPoints, MAX_VALUE_CONTROL_POINTS);
  }
}
