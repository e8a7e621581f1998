package tpb.benchmark;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tpb.benchmark.internal.runs.RunData;

/** How COCO's indicator fell during one run: the rows of its .dat and .tdat files. Immutable. */
public final class Run implements Serializable {
  private static final long serialVersionUID = 2;

  final RunData data;

  Run(RunData data) {
    this.data = data;
  }

  /**
   * Logs a run as COCO would, given the objective values of its evaluations in order.
   *
   * @throws IllegalArgumentException if the list is empty, or an entry is not two finite values
   */
  public static Run of(RunKey key, List<double[]> values) {
    return new Run(RunData.of(key.id(), values));
  }

  /** Returns the problem on which the run was made. */
  public RunKey key() {
    return new RunKey(data.key().function(), data.key().dimension(), data.key().instance());
  }

  /** Returns how many evaluations the run made. */
  public long evaluations() {
    return data.evaluations();
  }

  /** Returns the indicator as last logged within so many evaluations; infinite before the first. */
  public double indicatorAt(long evaluationCount) {
    return data.indicatorAt(evaluationCount);
  }

  /** Returns the indicator at the end of the run. Lower is better. */
  public double finalIndicator() {
    return data.finalIndicator();
  }

  /** Returns the first evaluation with an indicator at or below the target, or infinity. */
  public double runtime(double target) {
    return data.runtime(target);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Run that && data.equals(that.data);
  }

  @Override
  public int hashCode() {
    return data.hashCode();
  }

  @Override
  public String toString() {
    return key() + ": " + finalIndicator() + " after " + evaluations() + " evaluations";
  }
}
