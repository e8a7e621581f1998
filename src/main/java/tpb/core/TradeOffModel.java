package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.core.internal.Text;

/**
 * The trade-off as a continuum: a Bezier simplex from weights on the objectives to designs, with
 * their objective values interpolated too. These are predictions; evaluate a design before relying
 * on it. Immutable.
 */
public final class TradeOffModel {
  private static final int FRONT_DEGREE = 2;

  /** Bounds the cost of predicting values with a higher degree than the designs have. */
  private static final int MAX_VALUE_CONTROL_POINTS = 100;

  private final Problem problem;
  private final List<Evaluation> solutions;
  private final BezierSimplex unitDesigns;
  private final Box valueRange;
  private final BezierSimplex unitValues;

  /** The designs are fitted to the first {@code solutionCount} evaluations, the values to all. */
  TradeOffModel(
      List<Evaluation> evaluations, List<double[]> parameters, int solutionCount, int degree) {
    this.problem = evaluations.get(0).problem();
    this.solutions = List.copyOf(evaluations.subList(0, solutionCount));
    this.unitDesigns =
        BezierSimplex.fit(
            parameters.subList(0, solutionCount),
            solutions.stream().map(e -> problem.box().toUnit(e.x())).toList(),
            degree);
    this.valueRange = Box.around(evaluations.stream().map(Design::values).toList());
    this.unitValues =
        BezierSimplex.fit(
            parameters,
            evaluations.stream().map(e -> valueRange.toUnit(e.values())).toList(),
            valueDegree(degree, evaluations.size()));
  }

  /** Fits a model to a front, whose points get their parameters from their objective values. */
  static TradeOffModel fittedTo(List<Evaluation> front, int objectiveCount) {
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
    List<double[]> parameters =
        BezierSimplex.fitAlternating(values, extremes, FRONT_DEGREE).parameters();
    return new TradeOffModel(front, parameters, front.size(), FRONT_DEGREE);
  }

  /**
   * Returns the design for one weight per objective, clipped to the box. (1, 0) is the end where
   * the first objective is best. Only the weights' proportions count: (3, 7) is (0.3, 0.7).
   */
  public Design at(double... weights) {
    double sum = Arrays.stream(weights).sum();
    if (weights.length != problem.objectiveCount()
        || !(sum > 0 && Double.isFinite(sum))
        || Arrays.stream(weights).anyMatch(weight -> weight < -1e-12 * sum)) {
      throw new IllegalArgumentException(
          "The weights %s must be %s non-negative numbers, one per objective, not all zero"
              .formatted(Arrays.toString(weights), problem.objectiveCount()));
    }
    double[] t = MathArrays.normalizeArray(weights, 1);
    return new Design(
        problem,
        problem.box().fromUnit(unitDesigns.at(t)),
        valueRange.extrapolate(unitValues.at(t)));
  }

  /**
   * Returns evenly spread designs, the M ends among them, from the first objective's end onward.
   */
  public List<Design> sample(int count) {
    int ends = problem.objectiveCount();
    if (count < ends) {
      throw new IllegalArgumentException(
          "A sample holds the model's %s ends, so %s is too few".formatted(ends, count));
    }
    List<double[]> parameters = new ArrayList<>(Simplex.lattice(ends, 1));
    if (ends > 1) {
      parameters.addAll(Simplex.spreadBetweenVertices(ends, count - ends));
    }
    parameters.sort((a, b) -> Arrays.compare(b, a));
    return parameters.stream().map(this::at).toList();
  }

  /** Returns the evaluations that the designs were fitted to: B* for TPB, or else the front. */
  public List<Evaluation> solutions() {
    return solutions;
  }

  /** Returns the Bezier simplex of the designs in the variables' own units, without clipping. */
  public BezierSimplex simplex() {
    return BezierSimplex.of(
        unitDesigns.vertexCount(),
        unitDesigns.degree(),
        unitDesigns.controlPoints().stream().map(problem.box()::extrapolate).toList());
  }

  @Override
  public String toString() {
    return "Trade-off model of degree %s, fitted to %s"
        .formatted(unitDesigns.degree(), Text.count(solutions.size(), "solution"));
  }

  /**
   * Near an optimum an objective is quadratic, which along the designs' simplex doubles the degree.
   * Evaluated points of the simplex pay for as much of that as they can, with two to spare.
   */
  private int valueDegree(int designDegree, int samples) {
    int edges = problem.objectiveCount() - 1;
    int affordable = Math.min(samples - 2, MAX_VALUE_CONTROL_POINTS);
    int degree = designDegree;
    while (samples > solutions.size()
        && degree < 2 * designDegree
        && CombinatoricsUtils.binomialCoefficientDouble(degree + 1 + edges, edges) <= affordable) {
      degree++;
    }
    return degree;
  }
}
