package tpb.benchmark;

import tpb.benchmark.internal.runs.ProblemId;
import tpb.benchmark.internal.scoring.TargetValues;

/**
 * The indicator values to reach in cocopp's expensive setting. Each is one step harder than what
 * the best algorithms of 2016 reached within a given run length, counted in evaluations per
 * variable.
 */
public final class Targets {
  private Targets() {}

  /**
   * Returns the distinct targets for 31 run lengths from 0.5 to 50, easiest first.
   *
   * @throws IllegalArgumentException if bbob-biobj has no such function or dimension
   */
  public static double[] expensive(int function, int dimension) {
    return TargetValues.expensive(new ProblemId(function, dimension, 1));
  }
}
