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

/** One scalar optimizer's turn at the evaluator, which ends when its allowance is spent. */
final class ScalarRun implements ScalarProblem {
  private static final int MIN_REPEAT_STREAK = 100;

  private final Evaluator evaluator;
  private final Frame frame;
  private final ScalarValues values;
  private final int allowance;
  private final Map<PointKey, Observation> announced = new HashMap<>();
  private int paid;
  private int repeatStreak;

  ScalarRun(Evaluator evaluator, Frame frame, ToDoubleFunction<double[]> function, int allowance) {
    this.evaluator = evaluator;
    this.frame = frame;
    this.values = new ScalarValues(function, evaluator.history(), frame.isUnitFree());
    this.allowance = allowance;
  }

  void solveWith(ScalarOptimizer optimizer) {
    try {
      optimizer.minimize(this);
    } catch (TurnOver expected) {
      // Every point is in the evaluator's history.
    }
  }

  @Override
  public double value(double[] x) {
    Observation ready = announced.remove(new PointKey(frame.toProblem(x)));
    if (ready != null) {
      return valueOf(ready);
    }
    // An optimizer that is stuck on known points would never use its allowance up.
    int stuck = MIN_REPEAT_STREAK + 2 * x.length + evaluator.history().size();
    if (paid >= allowance || repeatStreak > stuck) {
      throw new TurnOver();
    }
    int before = evaluator.remaining();
    Observation observation = evaluator.evaluate(frame.toProblem(x));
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
        points.get().stream().limit(allowance - paid).map(frame::toProblem).toList();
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
    return frame.box();
  }

  @Override
  public double[] start() {
    return frame.start();
  }

  @Override
  public double firstRadius() {
    return frame.firstRadius();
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
      // With no value seen there is none to be worse than; TPB looks for another start.
      throw new TurnOver();
    }
    return values.of(observation);
  }

  /** An Error, so that it passes through the scalar optimizer's own catch blocks. */
  @SuppressWarnings("serial")
  private static final class TurnOver extends Error {
    TurnOver() {
      super("The allowance is spent; scalar optimizers must not catch this", null, false, false);
    }
  }
}
