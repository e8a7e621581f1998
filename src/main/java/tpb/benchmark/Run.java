package tpb.benchmark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import tpb.benchmark.internal.coco.CocoLog;
import tpb.benchmark.internal.coco.Trace;

/** How COCO's indicator fell during one run: the rows of its .dat and .tdat files. Immutable. */
public final class Run implements Serializable {
  private static final long serialVersionUID = 3;

  private final RunKey key;

  /** The rows of the .dat file, logged whenever the indicator passed a level. */
  final Trace byTarget;

  /** The rows of the .tdat file, logged at fixed evaluation counts. */
  final Trace byTime;

  /** Whether it comes from {@link CompactRuns}, which keep only a few rows. */
  private final boolean compact;

  Run(RunKey key, Trace byTarget, Trace byTime) {
    this(key, byTarget, byTime, false);
  }

  Run(RunKey key, Trace byTarget, Trace byTime, boolean compact) {
    this.compact = compact;
    this.key = key;
    this.byTarget = byTarget;
    this.byTime = byTime;
  }

  /**
   * Logs a run as COCO would, given the objective values of its evaluations in order.
   *
   * @throws IllegalArgumentException if the list is empty, or an entry is not two finite values
   */
  public static Run of(RunKey key, List<double[]> values) {
    Validate.isTrue(!values.isEmpty(), "The run on %s made no evaluation", key);
    CocoIndicator indicator = CocoIndicator.of(key);
    Trace byTarget = new Trace();
    Trace byTime = new Trace();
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
    return new Run(key, byTarget, byTime);
  }

  /** Returns the problem on which the run was made. */
  public RunKey key() {
    return key;
  }

  /** Returns how many evaluations the run made. */
  public long evaluations() {
    return byTarget.lastEvaluation();
  }

  /** Returns the indicator as last logged within so many evaluations; infinite before the first. */
  public double indicatorAt(long evaluationCount) {
    return Math.min(
        byTarget.valueAt((double) evaluationCount), byTime.valueAt((double) evaluationCount));
  }

  /** Returns the indicator at the end of the run. Lower is better. */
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
    return key() + ": " + finalIndicator() + " after " + evaluations() + " evaluations";
  }

  /** Returns whether too few rows are kept to tell the indicator after so many evaluations. */
  boolean overstatesAt(long count) {
    return compact && count < evaluations() && !CompactRuns.keepsValueAt(key, count);
  }

  /** Returns the run as if it had been stopped after so many evaluations. */
  Run cutAt(long budget) {
    if (evaluations() <= budget) {
      return this;
    }
    double value = indicatorAt(budget);
    return new Run(key, byTarget.endingAt(budget, value), byTime.endingAt(budget, value));
  }

  /** Rounds to the 16 digits of COCO's files, so that a run is unchanged by saving and loading. */
  private static double asPrinted(double value) {
    return Double.parseDouble(CocoLog.number(value));
  }
}
