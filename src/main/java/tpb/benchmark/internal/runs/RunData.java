package tpb.benchmark.internal.runs;

import java.io.Serializable;
import java.util.List;

/**
 * How COCO's indicator fell during one run.
 *
 * @param byTarget the rows of the .dat file, logged whenever the indicator passed a level
 * @param byTime the rows of the .tdat file, logged at fixed evaluation counts
 */
public record RunData(ProblemId key, Trace byTarget, Trace byTime) implements Serializable {

  /** Logs a run as COCO would, given the objective values of its evaluations in order. */
  public static RunData of(ProblemId key, List<double[]> values) {
    if (values.isEmpty()) {
      throw new IllegalArgumentException("The run on " + key + " made no evaluation");
    }
    Indicator indicator = new Indicator(key);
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
    return new RunData(key, byTarget.build(), byTime.build());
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

  /** Returns the run as if it had been stopped after so many evaluations. */
  public RunData cutAt(long budget) {
    if (evaluations() <= budget) {
      return this;
    }
    double value = indicatorAt(budget);
    return new RunData(key, byTarget.endingAt(budget, value), byTime.endingAt(budget, value));
  }

  /** Rounds to the 16 digits of COCO's files, so that a run is unchanged by saving and loading. */
  private static double asPrinted(double value) {
    return Double.parseDouble(CocoLog.number(value));
  }
}
