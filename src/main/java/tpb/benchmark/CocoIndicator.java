package tpb.benchmark;

import tpb.benchmark.internal.runs.Indicator;

/**
 * COCO's quality indicator of all evaluations so far; lower is better. It is the best known
 * hypervolume less ours, between the ideal and the nadir point; while ours is zero, the distance to
 * that region is added. See Brockhoff et al., "Biobjective performance assessment with the COCO
 * platform" (2016).
 */
public final class CocoIndicator {
  private final Indicator indicator;

  private CocoIndicator(RunKey key) {
    indicator = new Indicator(key.id());
  }

  /** Returns the indicator for a run that has evaluated nothing yet. */
  public static CocoIndicator of(RunKey key) {
    return new CocoIndicator(key);
  }

  /**
   * Takes the next evaluation's objective values, and returns the indicator of all so far.
   *
   * @throws IllegalArgumentException unless there are two values and both are finite
   */
  public double add(double... values) {
    return indicator.add(values);
  }
}
