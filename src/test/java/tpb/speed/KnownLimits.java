package tpb.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Evaluation;
import tpb.core.Prediction;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;

/** Measures three cases that tpb-gp and its predictions do not master. The manual states them. */
public final class KnownLimits {
  private static final int BUDGET = 40;
  private static final int SEEDS = 30;
  private static final double RADIUS = 0.07;
  private static final double[][] CENTRES = {{0.1, 0.85}, {0.45, 0.4}, {0.85, 0.1}};

  private KnownLimits() {}

  /** Prints the figures. */
  public static void main(String[] args) {
    for (int budget : new int[] {BUDGET, 3 * BUDGET}) {
      System.out.printf(
          "With %d evaluations, %d of %d runs find all three feasible islands.%n",
          budget,
          IntStream.rangeClosed(1, SEEDS).filter(seed -> findsEachIsland(budget, seed)).count(),
          SEEDS);
    }
    measureIntervals();
    System.out.printf(
        "With 35 evaluations, %d of %d runs get to the better of two branches.%n",
        IntStream.rangeClosed(1, SEEDS).filter(KnownLimits::findsTheBetterBranch).count(), SEEDS);
  }

  /** The belt is never worse than 2, and only 3% of the gear's designs are better than any belt. */
  private static boolean findsTheBetterBranch(int seed) {
    Problem problem =
        Problem.builder()
            .choice("drive", "belt", "gear")
            .variable("tension", -1, 1)
            .onlyIf("tension", "drive == 'belt'")
            .variable("x", -5, 5)
            .onlyIf("x", "drive == 'gear'")
            .variable("y", -5, 5)
            .onlyIf("y", "drive == 'gear'")
            .minimize("loss")
            .build(
                x ->
                    new double[] {
                      x[0] == 0 ? 1 + x[1] * x[1] : Math.pow(x[2] - 1, 2) + Math.pow(x[3] + 2, 2)
                    });
    return Optimizers.tpbGp().run(problem, 35, seed).front().get(0).get("loss") < 1;
  }

  private static boolean findsEachIsland(int budget, int seed) {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("f1")
            .minimize("f2")
            .atMost("g", RADIUS)
            .build(
                x ->
                    new double[] {
                      x[0],
                      x[1],
                      Arrays.stream(CENTRES)
                          .mapToDouble(centre -> MathArrays.distance(x, centre))
                          .min()
                          .orElseThrow()
                    });
    List<Evaluation> front = Optimizers.tpbGp().run(problem, budget, seed).front();
    return Arrays.stream(CENTRES)
        .allMatch(
            centre ->
                front.stream().anyMatch(one -> MathArrays.distance(one.x(), centre) <= RADIUS));
  }

  /** The gain spans 3.3, and the front lies far from the corner of a small a and a large b. */
  private static void measureIntervals() {
    Problem problem =
        Problem.builder()
            .variable("held", 1, 1)
            .variable("a", 0, 10)
            .variable("b", -1, 1)
            .minimize("cost")
            .maximize("gain")
            .build(
                x ->
                    new double[] {
                      100 + x[1] * x[1] + 9 * Math.sin(3 * x[2]), Math.sqrt(1 + x[1]) - x[2] * x[2]
                    });
    Result result = Optimizers.tpbGp().run(problem, BUDGET);
    List<Double> widths = new ArrayList<>();
    double largestError = 0;
    for (Evaluation truth : Optimizers.random().run(problem, 200).evaluations()) {
      Prediction prediction = result.predict(truth.x());
      widths.add(prediction.high("gain") - prediction.low("gain"));
      largestError = Math.max(largestError, Math.abs(prediction.get("gain") - truth.get("gain")));
    }
    System.out.printf(
        Locale.ROOT,
        "At %d random designs, %d intervals are narrower than 1. The widest is %.2f, and the largest error is %.2f.%n",
        widths.size(),
        widths.stream().filter(width -> width < 1).count(),
        Collections.max(widths),
        largestError);
  }
}
