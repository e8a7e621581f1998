package tpb.optimizers.twophase;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.core.internal.PointKey;
import tpb.optimizers.internal.ScalarValues;

/**
 * One scalar problem of the first phase. It passes the requests of a scalar optimizer to the
 * evaluator, and stops that optimizer when its allowance of evaluations is spent.
 */
final class ScalarSubproblem implements ScalarProblem {
  private static final int MIN_REPEAT_STREAK = 100;

  private final Evaluator evaluator;
  private final SolverCoordinates coordinates;
  private final ScalarValues values;
  private final int allowance;
  private final Map<PointKey, Observation> announced = new HashMap<>();
  private int paid;
  private int repeatStreak;

  ScalarSubproblem(
      Evaluator evaluator,
      SolverCoordinates coordinates,
      ToDoubleFunction<double[]> function,
      int allowance) {
    this.evaluator = evaluator;
    this.coordinates = coordinates;
    this.values = new ScalarValues(function, evaluator.history(), coordinates.isUnitFree());
    this.allowance = allowance;
  }

  void solveWith(ScalarOptimizer optimizer) {
    try {
      optimizer.minimize(this);
    } catch (SubproblemEnded expected) {
      // Nothing is lost, since the evaluator's history holds every point.
    }
  }

  @Override
  public double value(double[] x) {
    Observation ready = announced.remove(new PointKey(coordinates.toProblem(x)));
    if (ready != null) {
      return valueOf(ready);
    }
    // Known points are free, so an optimizer that asks only for them would never be stopped.
    int stuck = MIN_REPEAT_STREAK + 2 * x.length + evaluator.history().size();
    if (paid >= allowance || repeatStreak > stuck) {
      throw new SubproblemEnded();
    }
    int before = evaluator.remaining();
    Observation observation = evaluator.evaluate(coordinates.toProblem(x));
    boolean free = evaluator.remaining() == before;
    paid += free ? 0 : 1;
    repeatStreak = free ? repeatStreak + 1 : 0;
    return valueOf(observation);
  }

  @Override
  public void announce(Supplier<List<double[]>> points) {
    if (evaluator.parallel() == 1) {
      return;
    }
    List<double[]> batch =
        points.get().stream().limit(allowance - paid).map(coordinates::toProblem).toList();
    int before = evaluator.remaining();
    List<Observation> answers = evaluator.evaluateAll(batch);
    paid += before - evaluator.remaining();
    for (int i = 0; i < batch.size(); i++) {
      announced.put(new PointKey(batch.get(i)), answers.get(i));
    }
    if (!values.hasAny()) {
      answers.stream().filter(Observation::succeeded).limit(1).forEach(values::of);
    }
  }

  @Override
  public Box box() {
    return coordinates.box();
  }

  @Override
  public double[] start() {
    return coordinates.start();
  }

  @Override
  public double firstRadius() {
    return coordinates.firstRadius();
  }

  @Override
  public int allowance() {
    return allowance;
  }

  @Override
  public RandomGenerator random() {
    return evaluator.random();
  }

  private double valueOf(Observation observation) {
    if (!observation.succeeded() && !values.hasAny()) {
      // A failure can be given a value only after a success, so TPB looks for another start.
      throw new SubproblemEnded();
    }
    return values.of(observation);
  }

  /** Ends a scalar optimizer's run. It is an Error so that the optimizer does not catch it. */
  @SuppressWarnings("serial")
  private static final class SubproblemEnded extends Error {
    SubproblemEnded() {
      super("The allowance is spent; scalar optimizers must not catch this", null, false, false);
    }
  }
}
