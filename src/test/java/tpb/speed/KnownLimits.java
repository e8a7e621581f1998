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

/** Measures two cases that tpb-gp and its predictions do not master. The manual states both. */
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
