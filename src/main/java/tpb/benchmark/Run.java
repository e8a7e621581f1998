package tpb.benchmark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How COCO's indicator fell during one run: the rows of its .dat and .tdat files. Immutable. */
public final class Run implements Serializable {
  private static final long serialVersionUID = 1;

  private final RunKey key;
  private final Trace byTarget;
  private final Trace byTime;

  Run(RunKey key, Trace byTarget, Trace byTime) {
    this.key = key;
    this.byTarget = byTarget;
    this.byTime = byTime;
  }

  /** Logs a run as COCO would, given the objective values of its evaluations in order. */
  public static Run of(RunKey key, List<double[]> values) {
    if (values.isEmpty()) {
      throw new IllegalArgumentException("The run on " + key + " made no evaluation");
    }
    CocoIndicator indicator = CocoIndicator.of(key);
    Trace.Builder byTarget = new Trace.Builder();
    Trace.Builder byTime = new Trace.Builder();
    double level = Double.POSITIVE_INFINITY;
    for (int count = 1; count <= values.size(); count++) {
      double value = indicator.add(values.get(count - 1));
      boolean last = count == values.size();
      if (last || CocoLog.level(value) < level) {
        level = CocoLog.level(value);
        byTarget.add(count, asPrinted(value));
      }
      if (last || CocoLog.isTimeToLog(count, key.dimension())) {
        byTime.add(count, asPrinted(value));
      }
    }
    return new Run(key, byTarget.build(), byTime.build());
  }

  /** Returns the problem. */
  public RunKey key() {
    return key;
  }

  /** Returns how many evaluations the run made. */
  public long evaluations() {
    return byTarget.lastEvaluation();
  }

  /** Returns the indicator as last logged within so many evaluations. */
  public double indicatorAt(long evaluationCount) {
    return Math.min(
        byTarget.valueAt((double) evaluationCount), byTime.valueAt((double) evaluationCount));
  }

  /** Returns the indicator at the end of the run. */
  public double finalIndicator() {
    return indicatorAt(evaluations());
  }

  /** Returns the first evaluation with an indicator at or below the target, or infinity. */
  public double runtime(double target) {
    return byTarget.firstReaching(target);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Run that
        && key.equals(that.key)
        && byTarget.equals(that.byTarget)
        && byTime.equals(that.byTime);
  }

  @Override
  public int hashCode() {
    return Objects.hash(key, byTarget);
  }

  @Override
  public String toString() {
    return key + ": " + finalIndicator() + " after " + evaluations() + " evaluations";
  }

  Trace byTarget() {
    return byTarget;
  }

  Trace byTime() {
    return byTime;
  }

  /** Returns the run as if it had been stopped after so many evaluations. */
  Run cutAt(long budget) {
    if (evaluations() <= budget) {
      return this;
    }
    double value = indicatorAt(budget);
    return new Run(key, byTarget.endingAt(budget, value), byTime.endingAt(budget, value));
  }

  /** COCO's files hold 16 digits; rounding now makes a run equal to itself read back. */
  private static double asPrinted(double value) {
    return Double.parseDouble(CocoLog.number(value));
  }
}
