package tpb.quality;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.support.UntidyProblems;

/** Checks the intervals of an objective that spans two decades, for each shape of its noise. */
@Command(name = "bin/benchmark NoiseShapes", showDefaultValues = true)
public final class NoiseShapes implements Callable<Integer> {
  private static final int BUDGET = 40;

  @Option(names = "--seeds", split = ",", description = "The intervals were tuned on 21 to 28")
  private List<Integer> seeds = List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);

  @Mixin private KeptRuns runs = new KeptRuns();

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new NoiseShapes()).execute(args));
  }

  @Override
  public Integer call() {
    System.out.println("constant,proportional,coverage,coverage_of_lowest_third,error");
    for (double[] noise : new double[][] {{3, 0}, {0, 0.08}, {2, 0.04}}) {
      SummaryStatistics all = new SummaryStatistics();
      SummaryStatistics lowest = new SummaryStatistics();
      SummaryStatistics error = new SummaryStatistics();
      for (int seed : seeds) {
        var problem = UntidyProblems.bearing(noise[0], noise[1], new SplittableRandom(-seed));
        Result result = runs.run("bearing-" + noise[0], problem, BUDGET, seed);
        List<Evaluation> front = result.front();
        for (int i = 0; i < front.size(); i++) {
          Evaluation design = front.get(i);
          double truth = UntidyProblems.bearingLife(design.x());
          int held = design.low("life") <= truth && truth <= design.high("life") ? 1 : 0;
          all.addValue(held);
          if (i < front.size() / 3) {
            lowest.addValue(held);
          }
          error.addValue(
              Math.abs(design.get("life") - truth) / Math.hypot(noise[0], noise[1] * truth));
        }
      }
      System.out.printf(
          Locale.ROOT,
          "%s,%s,%.3f,%.3f,%.2f%n",
          noise[0],
          noise[1],
          all.getMean(),
          lowest.getMean(),
          error.getMean());
    }
    return 0;
  }
}
