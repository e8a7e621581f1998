package tpb.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The share and the gap. */
final class Scoring {
  private static final double GAP_FLOOR = 1e-5;
  private static final int RESAMPLES = 2000;

  private Scoring() {}

  static Score score(Selection selection, String algorithm) {
    List<Run> runs = selection.runs(algorithm);
    int[] all = IntStream.range(0, runs.size()).toArray();
    return new Score(
        algorithm,
        selection.dimension(),
        runs.size(),
        share(runs).applyAsDouble(all),
        gap(runs).applyAsDouble(all));
  }

  /** Resamples whole problems, with both algorithms' runs on them, from a fixed seed. */
  static Difference difference(
      Selection selection,
      String first,
      String second,
      Function<List<Run>, ToDoubleFunction<int[]>> score) {
    ToDoubleFunction<int[]> ofFirst = score.apply(selection.runs(first));
    ToDoubleFunction<int[]> ofSecond = score.apply(selection.runs(second));
    int[] problems = IntStream.range(0, selection.keys().size()).toArray();
    double estimate = ofFirst.applyAsDouble(problems) - ofSecond.applyAsDouble(problems);
    SplittableRandom random = new SplittableRandom(1);
    double[] resampled = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      Arrays.setAll(problems, draw -> random.nextInt(problems.length));
      resampled[r] = ofFirst.applyAsDouble(problems) - ofSecond.applyAsDouble(problems);
    }
    Arrays.sort(resampled);
    int tail = RESAMPLES / 40;
    return new Difference(
        first, second, estimate, resampled[tail], resampled[RESAMPLES - 1 - tail]);
  }

  /** Returns the share as a function of the positions of the runs that enter. */
  static ToDoubleFunction<int[]> share(List<Run> runs) {
    int[] reached = reached(runs);
    int[] targets = targetCounts(runs);
    return chosen ->
        (double) IntStream.of(chosen).map(i -> reached[i]).sum()
            / IntStream.of(chosen).map(i -> targets[i]).sum();
  }

  /** Returns the gap as a function of the positions of the runs that enter. */
  static ToDoubleFunction<int[]> gap(List<Run> runs) {
    double[] logs =
        runs.stream()
            .mapToDouble(run -> StrictMath.log(Math.max(GAP_FLOOR, run.finalIndicator())))
            .toArray();
    return chosen ->
        StrictMath.exp(IntStream.of(chosen).mapToDouble(i -> logs[i]).average().orElseThrow());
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
