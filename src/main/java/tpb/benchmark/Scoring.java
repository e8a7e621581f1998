package tpb.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The share and the gap. */
final class Scoring {
  private static final double GAP_FLOOR = 1e-5;
  private static final int RESAMPLES = 2000;

  private Scoring() {}

  static Score score(Selection selection, String algorithm) {
    List<Run> runs = selection.runs(algorithm);
    double meanLog =
        runs.stream()
            .mapToDouble(run -> StrictMath.log(Math.max(GAP_FLOOR, run.finalIndicator())))
            .average()
            .orElseThrow();
    double share =
        (double) IntStream.of(reached(runs)).sum() / IntStream.of(targetCounts(runs)).sum();
    return new Score(algorithm, selection.dimension(), runs.size(), share, StrictMath.exp(meanLog));
  }

  /** Resamples whole problems, with both algorithms' runs on them, from a fixed seed. */
  static Difference shareDifference(Selection selection, String first, String second) {
    int[] targets = targetCounts(selection.runs(first));
    int[] lead = reached(selection.runs(first));
    int[] other = reached(selection.runs(second));
    Arrays.setAll(lead, i -> lead[i] - other[i]);
    SplittableRandom random = new SplittableRandom(1);
    double[] resampled = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      double leads = 0;
      double total = 0;
      for (int draw = 0; draw < targets.length; draw++) {
        int problem = random.nextInt(targets.length);
        leads += lead[problem];
        total += targets[problem];
      }
      resampled[r] = leads / total;
    }
    Arrays.sort(resampled);
    double estimate = (double) IntStream.of(lead).sum() / IntStream.of(targets).sum();
    int tail = RESAMPLES / 40;
    return new Difference(
        first, second, estimate, resampled[tail], resampled[RESAMPLES - 1 - tail]);
  }

  static double[] targets(RunKey key) {
    return Targets.expensive(key.function(), key.dimension());
  }

  private static int[] targetCounts(List<Run> runs) {
    return runs.stream().mapToInt(run -> targets(run.key()).length).toArray();
  }

  private static int[] reached(List<Run> runs) {
    return runs.stream()
        .mapToInt(
            run ->
                (int)
                    Arrays.stream(targets(run.key()))
                        .filter(t -> run.finalIndicator() <= t)
                        .count())
        .toArray();
  }
}
