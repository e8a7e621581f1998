package tpb.benchmark;

import java.util.Arrays;
import java.util.stream.IntStream;
import tpb.benchmark.internal.coco.ReferenceData;
import tpb.benchmark.internal.coco.Trace;

/**
 * The indicator values to reach in cocopp's expensive setting. Each is one step harder than what
 * the best algorithms of 2016 reached within a given run length, counted in evaluations per
 * variable.
 */
public final class Targets {
  static final double STEP = StrictMath.pow(10, 0.2);

  /**
   * One ulp below STEP, as in cocopp, where it decides whether two equal targets count as equal.
   */
  private static final double TABLE_STEP = 1 / StrictMath.pow(10, -0.2);

  private static final double SMALLEST = 1e-8;
  private static final double[] RUN_LENGTHS =
      IntStream.rangeClosed(0, 30).mapToDouble(Targets::runLength).toArray();

  private Targets() {}

  /**
   * Returns the distinct targets for 31 run lengths from 0.5 to 50, easiest first.
   *
   * @throws IllegalArgumentException if bbob-biobj has no such function or dimension
   */
  public static double[] expensive(int function, int dimension) {
    return Arrays.stream(RUN_LENGTHS)
        .map(runLength -> Math.max(SMALLEST, target(function, dimension, runLength)))
        .distinct()
        .toArray();
  }

  /** Returns one target per rising run length, made to differ as in cocopp's tables. */
  static double[] forTable(int function, int dimension, double[] runLengths) {
    double[] targets = new double[runLengths.length];
    for (int j = 0; j < targets.length; j++) {
      targets[j] = target(function, dimension, runLengths[j]);
      if (j > 0 && targets[j] >= targets[j - 1]) {
        targets[j] = targets[j - 1] / TABLE_STEP;
      }
    }
    return Arrays.stream(targets).map(target -> Math.max(SMALLEST, target)).toArray();
  }

  /** cocopp's run lengths fall one ulp short of 5 and 50, which changes four lists of targets. */
  private static double runLength(int j) {
    return switch (j) {
      case 15 -> 4.999999999999999;
      case 30 -> 49.99999999999999;
      default -> 0.5 * StrictMath.pow(100, j / 30.0);
    };
  }

  private static double target(int function, int dimension, double runLength) {
    Trace best = ReferenceData.best2016(function, dimension);
    return (1 + 1e-9) * Math.max(SMALLEST, best.valueAt(Math.max(1, runLength * dimension))) / STEP;
  }
}
