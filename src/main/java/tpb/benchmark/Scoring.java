package tpb.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The two scores of a set of runs. Each can be computed for any resample of the runs. */
enum Scoring {
  /** The fraction of the targets that were reached. */
  SHARE {
    @Override
    ToDoubleFunction<int[]> ofResample(List<Run> runs) {
      int[] targets = new int[runs.size()];
      int[] reached = new int[runs.size()];
      for (int i = 0; i < targets.length; i++) {
        RunKey key = runs.get(i).key();
        double indicator = runs.get(i).finalIndicator();
        double[] values = Targets.expensive(key.function(), key.dimension());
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
    ToDoubleFunction<int[]> ofResample(List<Run> runs) {
      double[] logs = new double[runs.size()];
      Arrays.setAll(logs, i -> StrictMath.log(Math.max(GAP_FLOOR, runs.get(i).finalIndicator())));
      return chosen ->
          StrictMath.exp(IntStream.of(chosen).mapToDouble(i -> logs[i]).average().orElseThrow());
    }
  };

  private static final double GAP_FLOOR = 1e-5;

  /** Returns the score as a function of the positions of the runs that enter it. */
  abstract ToDoubleFunction<int[]> ofResample(List<Run> runs);

  /** Returns the score of all the runs. */
  double of(List<Run> runs) {
    return ofResample(runs).applyAsDouble(IntStream.range(0, runs.size()).toArray());
  }

  /** Returns the first score less the second. The runs on each problem are resampled as a pair. */
  Difference difference(String first, String second, CommonProblems common) {
    ToDoubleFunction<int[]> a = ofResample(common.runs(first));
    ToDoubleFunction<int[]> b = ofResample(common.runs(second));
    return Difference.bootstrap(
        first,
        second,
        common.keys().size(),
        chosen -> a.applyAsDouble(chosen) - b.applyAsDouble(chosen));
  }
}
