package tpb.optimizers.twophase;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.optimizers.internal.ScalarValues;

/** One scalar optimizer's turn at the evaluator, which ends when its allowance is spent. */
final class ScalarRun implements ScalarProblem {
  private static final int MIN_REPEAT_STREAK = 100;

  private final Evaluator evaluator;
  private final Frame frame;
  private final ScalarValues values;
  private final int allowance;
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
    if (!observation.succeeded() && !values.hasAny()) {
      // With no value seen there is none to be worse than; TPB looks for another start.
      throw new TurnOver();
    }
    return values.of(observation);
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

  /** An Error, so that it passes through the scalar optimizer's own catch blocks. */
  @SuppressWarnings("serial")
  private static final class TurnOver extends Error {
    TurnOver() {
      super("The allowance is spent; scalar optimizers must not catch this", null, false, false);
    }
  }
}
