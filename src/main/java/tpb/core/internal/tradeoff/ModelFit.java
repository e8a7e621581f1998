package tpb.core.internal.tradeoff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.core.internal.Bounds;
import tpb.core.internal.Text;
import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.history.TrialRecord;

/**
 * The two Bezier simplices of a trade-off model, on the unit box and on the range of the values.
 */
public record ModelFit(
    ProblemDefinition problem,
    List<TrialRecord> solutions,
    BezierSimplex unitDesigns,
    Bounds valueRange,
    BezierSimplex unitValues) {
  /** The phase of evaluations that were spent on a preferred part of the model. */
  public static final String REFINE_PHASE = "refine";

  private static final int FRONT_DEGREE = 2;
  private static final int MAX_FRONT_DEGREE = 4;
  private static final int FRONT_POINTS_PER_CONTROL_POINT = 4;

  /** Bounds the cost of predicting values with a higher degree than the designs have. */
  private static final int MAX_VALUE_CONTROL_POINTS = 100;

  private static final int SURROGATE_SAMPLES = 300;

  /** Returns the design for one weight per objective, clipped to the bounds. */
  public double[] designAt(double[] weights) {
    return problem
        .space()
        .designBounds()
        .fromUnit(unitDesigns.at(MathArrays.normalizeArray(weights, 1)));
  }

  /** Returns the interpolated objective values for one weight per objective. */
  public double[] valuesAt(double[] weights) {
    return valueRange.extrapolate(unitValues.at(MathArrays.normalizeArray(weights, 1)));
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
        evaluations.stream().map(TrialRecord::values).toList());
  }

  /**
   * Fits a front, whose points get their parameters from their objective values. With a surrogate,
   * the values are its predictions for the interpolated designs.
   */
  public static ModelFit toFront(
      ProblemDefinition problem,
      List<TrialRecord> front,
      @Nullable UnaryOperator<double[]> surrogate) {
    int objectiveCount = problem.objectives().size();
    if (surrogate != null && front.size() < objectiveCount) {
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
    List<double[]> parameters = parameters(problem, front);
    if (surrogate == null) {
      return through(problem, front, parameters, front.size(), FRONT_DEGREE);
    }
    int affordable = front.size() / FRONT_POINTS_PER_CONTROL_POINT;
    int degree = highest(FRONT_DEGREE, MAX_FRONT_DEGREE, d -> fits(objectiveCount, d, affordable));
    BezierSimplex designs = through(problem, front, parameters, front.size(), degree).unitDesigns;

    List<double[]> places = spread(objectiveCount, SURROGATE_SAMPLES);
    List<double[]> values =
        places.stream()
            .map(
                t ->
                    problem.flipMaximized(
                        surrogate.apply(problem.space().designBounds().fromUnit(designs.at(t)))))
            .toList();
    return withValues(problem, front, designs, places, values);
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
    if (front.size() < objectiveCount) {
      throw new IllegalStateException(
          "A trade-off model of %s needs a front of at least %s, but this run's has %s"
              .formatted(
                  Text.count(objectiveCount, "objective"),
                  Text.count(objectiveCount, "point"),
                  front.size()));
    }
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
