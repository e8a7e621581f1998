package tpb.optimizers.comparison.internal.shared;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.core.Optimizer;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;
import tpb.surrogate.internal.Kriging;

/**
 * What the four rivals from PlatEMO share: a Latin hypercube, then steps guided by a model, all in
 * the unit box. When no model can be fitted they begin again with a new design, as in the paper's
 * experiments. An instance is the part of a run since its latest design.
 */
public abstract class SurrogateMethod {
  private static final Rival.Capacity CAPACITY = new Rival.Capacity(2, 10, 80);

  /** A model is fitted to no more than the latest so many points: 50N at N = 20. */
  private static final int MAX_TRAINING_POINTS = 1000;

  /** Keeps the squares of values and of predictions finite. */
  private static final double MAX_VALUE = 1e100;

  protected final RandomGenerator random;
  protected final int dimension;
  protected final int objectives;
  protected final int designSize;

  /** The points since the design began, in the order of evaluation. */
  protected final List<Solution> solutions = new ArrayList<>();

  private final Evaluator evaluator;
  private final int firstObservation;

  /** Begins a method, which is to ignore the observations before the given one. */
  protected interface Restart
      extends BiFunction<Evaluator, Integer, SurrogateMethod>, Serializable {}

  /** Completes the observations to an initial design. A size of 0 stands for 11N - 1. */
  protected SurrogateMethod(Evaluator evaluator, int firstObservation, int size) {
    this.evaluator = evaluator;
    this.firstObservation = firstObservation;
    random = evaluator.random();
    dimension = evaluator.box().dimension();
    objectives = evaluator.objectiveCount();
    designSize = size == 0 ? Sampling.initialDesignSize(dimension) : size;
    evaluator.beginPhase("initial");
    int missing = Math.max(0, firstObservation + designSize - evaluator.history().size());
    List<double[]> design = Sampling.latinHypercube(missing, dimension, random);
    evaluator.evaluateAll(design.stream().map(evaluator.box()::fromUnit).toList());
    Exploration.untilSuccesses(evaluator, 1);
    evaluator.beginPhase("model");
    takeNewObservations();
  }

  /** Fits the models, and evaluates the points that they suggest. */
  protected abstract void step();

  protected static Optimizer rival(String name, String settings, Restart restart) {
    return new Rival(name, settings, CAPACITY, true, evaluator -> search(evaluator, restart));
  }

  private static void search(Evaluator evaluator, Restart restart) {
    for (int first = 0; evaluator.remaining() > 0; first = evaluator.history().size()) {
      SurrogateMethod method = restart.apply(evaluator, first);
      try {
        while (evaluator.remaining() > 0) {
          method.step();
        }
      } catch (Kriging.FitFailure expected) {
        // The next restart has a new design, without the points that made the fit fail.
      }
    }
  }

  /** Evaluates points and returns them with their values. */
  protected final List<Solution> evaluate(List<double[]> points) {
    evaluator.evaluateAll(points.stream().map(evaluator.box()::fromUnit).toList());
    return takeNewObservations();
  }

  /** Returns what Kriging can be trained on: the latest points, without repeats. */
  protected static List<Solution> distinctLatest(List<Solution> solutions) {
    Set<PointKey> seen = new HashSet<>();
    return solutions.stream()
        .skip(Math.max(0, solutions.size() - MAX_TRAINING_POINTS))
        .filter(solution -> seen.add(new PointKey(solution.x())))
        .toList();
  }

  /**
   * Adds the new observations to the solutions, and returns them. A failure is given the worst
   * values so far, which steers the models away from it.
   */
  private List<Solution> takeNewObservations() {
    List<Observation> history = evaluator.history();
    int known = solutions.size();
    for (Observation next : history.subList(firstObservation + known, history.size())) {
      double[] values = next.succeeded() ? next.values() : worstValues();
      Arrays.setAll(values, m -> Math.max(-MAX_VALUE, Math.min(MAX_VALUE, values[m])));
      solutions.add(new Solution(evaluator.box().toUnit(next.x()), values));
    }
    return List.copyOf(solutions.subList(known, solutions.size()));
  }

  private double[] worstValues() {
    List<double[]> values =
        evaluator.history().stream()
            .filter(Observation::succeeded)
            .map(Observation::values)
            .toList();
    return values.isEmpty() ? new double[objectives] : Box.around(values).upper();
  }
}
