package tpb.speed;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import tpb.benchmark.Comparison;
import tpb.benchmark.Run;
import tpb.benchmark.RunKey;
import tpb.benchmark.Runs;
import tpb.core.Design;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.problems.BbobBiobj;

/**
 * {@code tpb-gp} at N = 10 and 20N with four evaluations at once, beside one at a time, on an
 * objective that sleeps for 25 to 75 ms: {@code bin/benchmark ParallelSpeed}.
 */
public final class ParallelSpeed {
  private ParallelSpeed() {}

  public static void main(String[] args) {
    run(1, 1, false);
    for (int parallel : new int[] {1, 4}) {
      long start = System.nanoTime();
      run(1, parallel, true);
      System.out.printf(
          Locale.ROOT, "%d at once: %.2f s on f1%n", parallel, (System.nanoTime() - start) / 1e9);
    }
    for (int parallel : new int[] {1, 4}) {
      // One at a time, sleeping would change nothing.
      List<Run> runs =
          IntStream.rangeClosed(1, 55).mapToObj(f -> run(f, parallel, parallel > 1)).toList();
      double gap = Comparison.of(List.of(Runs.of("tpb-gp", runs)), "20N").score("tpb-gp", 10).gap();
      System.out.printf(
          Locale.ROOT, "%d at once: gap %.4f over 55 functions, instance 6%n", parallel, gap);
    }
  }

  private static Run run(int function, int parallel, boolean sleeps) {
    BbobBiobj coco = BbobBiobj.of(function, 10, 6);
    Problem.Builder builder = Problem.builder().minimize("f1").minimize("f2");
    IntStream.range(0, 10).forEach(j -> builder.variable("x" + j, -5, 5));
    Problem problem =
        builder.build(
            x -> {
              Thread.sleep(sleeps ? ThreadLocalRandom.current().nextInt(25, 76) : 0);
              return coco.values(x);
            });
    Result result =
        Optimizers.tpbGp()
            .run(problem, RunSettings.budget(200).withSeed(function).withParallel(parallel));
    return Run.of(
        new RunKey(function, 10, 6), result.evaluations().stream().map(Design::values).toList());
  }
}
