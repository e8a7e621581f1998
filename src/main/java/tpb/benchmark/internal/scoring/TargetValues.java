package tpb.benchmark.internal.scoring;

import java.util.Arrays;
import java.util.stream.IntStream;
import tpb.benchmark.internal.runs.ProblemId;
import tpb.benchmark.internal.runs.ReferenceData;
import tpb.benchmark.internal.runs.Trace;

/** Computes the targets that {@code Targets} describes, and those of cocopp's tables. */
public final class TargetValues {
  private static final double STEP = StrictMath.pow(10, 0.2);

  /**
   * One ulp below STEP, as in cocopp, where it decides whether two equal targets count as equal.
   */
  private static final double TABLE_STEP = 1 / StrictMath.pow(10, -0.2);

  private static final double SMALLEST = 1e-8;
  private static final double[] RUN_LENGTHS =
      IntStream.rangeClosed(0, 30).mapToDouble(TargetValues::runLength).toArray();

  private TargetValues() {}

  /** Returns the distinct targets for 31 run lengths from 0.5 to 50, easiest first. */
  public static double[] expensive(ProblemId key) {
    return Arrays.stream(RUN_LENGTHS)
        .map(runLength -> Math.max(SMALLEST, target(key.function(), key.dimension(), runLength)))
        .distinct()
        .toArray();
  }

  /** Returns one target per rising run length, made to differ as in cocopp's tables. */
  public static double[] forTable(int function, int dimension, double[] runLengths) {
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
