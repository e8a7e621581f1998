package tpb.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.core.internal.Text;

/**
 * The two Bezier simplices of a trade-off model, on the unit box and on the range of the values.
 */
record ModelFit(
    List<Evaluation> solutions,
    BezierSimplex unitDesigns,
    Box valueRange,
    BezierSimplex unitValues) {
  private static final int FRONT_DEGREE = 2;
  private static final int MAX_FRONT_DEGREE = 4;
  private static final int FRONT_POINTS_PER_CONTROL_POINT = 4;

  /** Bounds the cost of predicting values with a higher degree than the designs have. */
  private static final int MAX_VALUE_CONTROL_POINTS = 100;

  private static final int SURROGATE_SAMPLES = 300;

  /** The designs are fitted to the first {@code solutionCount} evaluations, the values to all. */
  static ModelFit through(
      List<Evaluation> evaluations, List<double[]> parameters, int solutionCount, int degree) {
    List<Evaluation> solutions = List.copyOf(evaluations.subList(0, solutionCount));
    Box box = solutions.get(0).problem().box();
    BezierSimplex designs =
        BezierSimplex.fit(
            parameters.subList(0, solutionCount),
            solutions.stream().map(e -> box.toUnit(e.x())).toList(),
            degree);
    return withValues(
        solutions, designs, parameters, evaluations.stream().map(Design::values).toList());
  }

  /**
   * Fits a front, whose points get their parameters from their objective values. With a surrogate,
   * the values are its predictions for the interpolated designs.
   */
  static ModelFit toFront(
      List<Evaluation> front, int objectiveCount, @Nullable Surrogate surrogate) {
    if (surrogate != null && front.size() < objectiveCount) {
      List<Evaluation> ends =
          IntStream.range(0, objectiveCount)
              .mapToObj(
                  m -> Collections.min(front, Comparator.comparingDouble(e -> e.minimized()[m])))
              .toList();
      return through(ends, Simplex.lattice(objectiveCount, 1), objectiveCount, 1);
    }
    List<double[]> parameters = parameters(front, objectiveCount);
    if (surrogate == null) {
      return through(front, parameters, front.size(), FRONT_DEGREE);
    }
    int affordable = front.size() / FRONT_POINTS_PER_CONTROL_POINT;
    int degree = highest(FRONT_DEGREE, MAX_FRONT_DEGREE, d -> fits(objectiveCount, d, affordable));
    BezierSimplex designs = through(front, parameters, front.size(), degree).unitDesigns;
    Problem problem = front.get(0).problem();
    List<double[]> places = spread(objectiveCount, SURROGATE_SAMPLES);
    List<double[]> values =
        places.stream()
            .map(
                t ->
                    problem.flipMaximized(
                        surrogate.quantiles(problem.box().fromUnit(designs.at(t)), 0)))
            .toList();
    return withValues(front, designs, places, values);
  }

  /** Returns the vertices of a simplex, and so many more points spread over it. */
  static List<double[]> spread(int vertexCount, int inner) {
    List<double[]> parameters = new ArrayList<>(Simplex.lattice(vertexCount, 1));
    if (vertexCount > 1) {
      parameters.addAll(Simplex.spreadBetweenVertices(vertexCount, inner));
    }
    return parameters;
  }

  /**
   * Near an optimum an objective is quadratic, which along the designs' simplex doubles the degree.
   * Values beyond the solutions' own pay for as much of that as they can, with two to spare.
   */
  private static ModelFit withValues(
      List<Evaluation> solutions,
      BezierSimplex designs,
      List<double[]> parameters,
      List<double[]> values) {
    int affordable = values.size() == solutions.size() ? 0 : values.size() - 2;
    int degree =
        highest(
            designs.degree(),
            2 * designs.degree(),
            d -> fits(designs.vertexCount(), d, affordable));
    Box range = Box.around(values);
    return new ModelFit(
        solutions,
        designs,
        range,
        BezierSimplex.fit(parameters, values.stream().map(range::toUnit).toList(), degree));
  }

  private static List<double[]> parameters(List<Evaluation> front, int objectiveCount) {
    if (front.size() < objectiveCount) {
      throw new IllegalStateException(
          "A trade-off model of %s needs a front of at least %s, but this run's has %s"
              .formatted(
                  Text.count(objectiveCount, "objective"),
                  Text.count(objectiveCount, "point"),
                  front.size()));
    }
    Box range = Box.around(front.stream().map(Design::minimized).toList());
    List<double[]> values = front.stream().map(e -> range.toUnit(e.minimized())).toList();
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
