package tpb.view;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

/**
 * Every picture of some awkward results, for a person to look at. The arguments are a folder, and
 * optionally a pattern for the names of the files, such as "shelf-.*".
 */
public final class Gallery {
  static final Map<String, Function<Result, Figure>> PICTURES = new LinkedHashMap<>();
  static final Map<String, Supplier<Result>> RESULTS = new LinkedHashMap<>();

  static {
    PICTURES.put("front", Plots::front);
    PICTURES.put("space", Plots::searchSpace);
    PICTURES.put("parallel", Plots::parallel);
    PICTURES.put("along", Plots::alongFront);
    PICTURES.put("progress", Plots::progress);
    PICTURES.put("validation", Plots::crossValidation);
    PICTURES.put("importance", Plots::importance);
    PICTURES.put("slices", Plots::slices);
    PICTURES.put("contours", Plots::contours);
    PICTURES.put("overview", Plots::overview);
    RESULTS.put("shelf", () -> Optimizers.random().run(shelf(), 90));
    RESULTS.put("mixture", () -> Optimizers.random().run(noisyMixture(), 40));
    RESULTS.put("twenty", () -> Optimizers.tpb().run(longNames(), 160));
    RESULTS.put("eight", () -> Optimizers.random().run(TestProblems.corners(8, 8), 50));
    RESULTS.put("single", () -> Optimizers.random().run(single(), 30));
  }

  private Gallery() {}

  public static void main(String[] args) {
    String pattern = args.length > 1 ? args[1] : ".*";
    RESULTS.forEach(
        (name, run) -> {
          List<String> wanted =
              PICTURES.keySet().stream()
                  .filter(picture -> (name + "-" + picture).matches(pattern))
                  .toList();
          if (!wanted.isEmpty()) {
            Result result = run.get();
            wanted.forEach(
                picture ->
                    PICTURES
                        .get(picture)
                        .apply(result)
                        .save(Path.of(args[0], name + "-" + picture + ".png")));
            Explorer.of(result).save(Path.of(args[0], name + ".html"));
          }
        });
  }

  /** Every kind of variable, with units, a rule, limits and failures. */
  static Problem shelf() {
    return Problem.builder()
        .name("a shelf beam")
        .variable("height", 60, 240)
        .unit("height", "mm")
        .levels("wall", 2, 2.5, 3, 4, 6, 10)
        .unit("wall", "mm")
        .integer("ribs", 0, 8)
        .logVariable("additive", 1e-6, 0.1)
        .choice("material", "mild steel", "aluminium", "glass-fibre composite")
        .rule("wall <= height / 20")
        .minimize("mass")
        .unit("mass", "kg")
        .atMost("mass", 25)
        .maximize("stiffness")
        .unit("stiffness", "N/mm")
        .atMost("stress", 60)
        .unit("stress", "MPa")
        .build(
            x -> {
              if (x[2] == 8 && x[0] > 180) {
                throw new IllegalStateException("the mesh is too large");
              }
              double density = new double[] {7.8, 2.7, 1.9}[(int) x[4]];
              double modulus = new double[] {210, 70, 30}[(int) x[4]];
              double inertia = x[1] * x[0] * x[0] * (x[0] + 150) / 6;
              return new double[] {
                density * (x[1] * (x[0] + 50) / 250 + 0.05 * x[2]),
                modulus
                    * inertia
                    / 2e5
                    * (1 + 0.02 * x[2])
                    * (1 - 0.01 * Math.pow(Math.log10(x[3]) + 3, 2)),
                1.5e6 * x[0] / inertia
              };
            });
  }

  static Problem noisyMixture() {
    SplittableRandom scatter = new SplittableRandom(1);
    return Problem.builder()
        .name("a blend")
        .variable("resin", 0, 1)
        .variable("filler", 0, 1)
        .variable("solvent", 0, 1)
        .stepped("cure", 20, 120, 5)
        .unit("cure", "°C")
        .rule("resin + filler + solvent == 1")
        .maximize("strength")
        .noisy("strength")
        .minimize("cost")
        .noisy("cost")
        .build(
            x ->
                new double[] {
                  30 * x[0] * (1 + x[1]) - Math.pow((x[3] - 80) / 20, 2) + scatter.nextGaussian(),
                  5 * x[0] + x[1] + 2 * x[2] + 0.1 * scatter.nextGaussian()
                });
  }

  static Problem longNames() {
    Problem.Builder builder =
        Problem.builder().name("the heat exchanger of the second cooling loop, winter operation");
    for (int j = 1; j <= 20; j++) {
      String name = "inner_diameter_of_the_cooling_channel_" + j;
      builder.variable(name, 1000, 5000).unit(name, "µm");
    }
    return builder
        .minimize("pressure drop across the whole exchanger")
        .unit("pressure drop across the whole exchanger", "kPa")
        .maximize("heat transferred at the design point")
        .minimize("cost_of_manufacture_and_installation")
        .build(
            x ->
                IntStream.range(0, 3)
                    .mapToDouble(
                        m ->
                            (m == 1 ? -1e5 : 1)
                                * IntStream.range(0, 20)
                                    .mapToDouble(
                                        j ->
                                            Math.pow(x[j] / 1000 - (j % 3 == m ? 4 : j % 5), 2)
                                                / (1 + j))
                                    .sum())
                    .toArray());
  }

  static Problem single() {
    return Problem.builder()
        .logVariable("rate", 1e-5, 1)
        .choice("method", "a", "b", "c")
        .minimize("loss")
        .build(
            x ->
                new double[] {
                  Math.exp(Math.pow(Math.log10(x[0]) + 3, 2)) + Arrays.stream(x).sum()
                });
  }
}
