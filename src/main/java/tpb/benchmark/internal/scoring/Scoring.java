package tpb.benchmark.internal.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tpb.benchmark.internal.runs.RunData;

/** The two scores of a set of runs. Each can be computed for any resample of the runs. */
public enum Scoring {
  /** The fraction of the targets that were reached. */
  SHARE {
    @Override
    ToDoubleFunction<int[]> ofResample(List<RunData> runs) {
      int[] targets = new int[runs.size()];
      int[] reached = new int[runs.size()];
      for (int i = 0; i < targets.length; i++) {
        double indicator = runs.get(i).finalIndicator();
        double[] values = TargetValues.expensive(runs.get(i).key());
        targets[i] = values.length;
        reached[i] = (int) Arrays.stream(values).filter(target -> indicator <= target).count();
      }
      return chosen ->
          (double) IntStream.of(chosen).map(i -> reached[i]).sum()
              / IntStream.of(chosen).map(i -> targets[i]).sum();
    }
  },

  /** The geometric mean of the final indicator values, each raised to at least 1e-5. */
  GAP {
    @Override
    ToDoubleFunction<int[]> ofResample(List<RunData> runs) {
      double[] logs = new double[runs.size()];
      Arrays.setAll(logs, i -> StrictMath.log(Math.max(GAP_FLOOR, runs.get(i).finalIndicator())));
      return chosen ->
          StrictMath.exp(IntStream.of(chosen).mapToDouble(i -> logs[i]).average().orElseThrow());
    }
  };

  private static final double GAP_FLOOR = 1e-5;
  private static final int RESAMPLES = 2000;

  /** Returns the score as a function of the positions of the runs that enter it. */
  abstract ToDoubleFunction<int[]> ofResample(List<RunData> runs);

  /** Returns the score of all the runs. */
  public double of(List<RunData> runs) {
    return ofResample(runs).applyAsDouble(IntStream.range(0, runs.size()).toArray());
  }

  /**
   * Returns the ends of a 95% bootstrap interval for the first score less the second. The lists
   * hold runs on the same problems, which are resampled in pairs, from a fixed seed.
   */
  public double[] pairedInterval(List<RunData> first, List<RunData> second) {
    ToDoubleFunction<int[]> ofFirst = ofResample(first);
    ToDoubleFunction<int[]> ofSecond = ofResample(second);
    return bootstrap(
        first.size(), chosen -> ofFirst.applyAsDouble(chosen) - ofSecond.applyAsDouble(chosen));
  }

  /** Returns the ends of a 95% interval for a statistic of so many problems, given by position. */
  public static double[] bootstrap(int count, ToDoubleFunction<int[]> statistic) {
    SplittableRandom random = new SplittableRandom(1);
    int[] problems = new int[count];
    double[] differences = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      Arrays.setAll(problems, draw -> random.nextInt(problems.length));
      differences[r] = statistic.applyAsDouble(problems);
    }
    Arrays.sort(differences);
    return new double[] {differences[RESAMPLES / 40], differences[RESAMPLES - 1 - RESAMPLES / 40]};
  }
}
