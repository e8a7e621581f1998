package tpb.optimizers.comparison.internal.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;

/** The part of a surrogate method's run since its latest initial design, in the unit box. */
public final class Restart {
  /** A model is fitted to no more than the latest so many points: 50N at N = 20. */
  private static final int MAX_TRAINING_POINTS = 1000;

  /** Keeps the squares of values and of predictions finite. */
  private static final double MAX_VALUE = 1e100;

  private final Evaluator evaluator;
  private final int firstObservation;
  private final List<Solution> solutions = new ArrayList<>();

  /** Completes the observations from {@code firstObservation} on to an initial design. */
  Restart(Evaluator evaluator, int firstObservation, int designSize) {
    this.evaluator = evaluator;
    this.firstObservation = firstObservation;
    evaluator.beginPhase("initial");
    int missing = Math.max(0, firstObservation + designSize - evaluator.history().size());
    evaluator.evaluateAll(
        Sampling.latinHypercube(missing, evaluator.box().dimension(), evaluator.random()).stream()
            .map(evaluator.box()::fromUnit)
            .toList());
    Exploration.untilSuccesses(evaluator, 1);
    evaluator.beginPhase("model");
    takeNewObservations();
  }

  /** Returns all of this restart's points in the order of evaluation. */
  public List<Solution> solutions() {
    return List.copyOf(solutions);
  }

  /** Evaluates points and returns them with their values. */
  public List<Solution> evaluate(List<double[]> points) {
    evaluator.evaluateAll(points.stream().map(evaluator.box()::fromUnit).toList());
    return takeNewObservations();
  }

  /** Returns what Kriging can be trained on: the latest points, without repeats. */
  public static List<Solution> distinctLatest(List<Solution> solutions) {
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
    return values.isEmpty() ? new double[evaluator.objectiveCount()] : Box.around(values).upper();
  }
}
