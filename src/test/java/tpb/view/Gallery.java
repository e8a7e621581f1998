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
 * optionally a pattern for the names of the files, such as "drone-.*". The arguments "docs docs"
 * write the manual's pictures.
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
    RESULTS.put("drone", () -> Optimizers.tpbGp().run(drone(), 60));
    RESULTS.put("mixture", () -> Optimizers.tpbGp().run(noisyMixture(), 40));
    RESULTS.put("twenty", () -> Optimizers.tpb().run(longNames(), 160));
    RESULTS.put("eight", () -> Optimizers.random().run(TestProblems.corners(8, 8), 50));
    RESULTS.put("single", () -> Optimizers.random().run(single(), 30));
  }

  private Gallery() {}

  public static void main(String[] args) {
    String pattern = args.length > 1 ? args[1] : ".*";
    if (pattern.equals("docs")) {
      Result drone = RESULTS.get("drone").get();
      Plots.overview(drone).save(Path.of(args[0], "overview.png"));
      Plots.contours(drone, "diameter", "switching").save(Path.of(args[0], "contours.png"));
      Plots.summary(Optimizers.tpbGp().run(pipe(), 40)).save(Path.of(args[0], "front.png"));
    }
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

  /** The problem of the README and of the first notebook. */
  private static Problem pipe() {
    return Problem.builder()
        .name("a heating pipe")
        .variable("diameter", 60, 200)
        .variable("insulation", 20, 120)
        .minimize("cost")
        .unit("cost", "EUR/m")
        .maximize("efficiency")
        .unit("efficiency", "%")
        .build(
            x -> {
              double diameter = x[0] / 1000;
              double insulation = x[1] / 1000;
              double loss =
                  17.6 / Math.log(1 + 2 * insulation / diameter) + 1.6e-5 / Math.pow(diameter, 5);
              return new double[] {
                900 * diameter + 4000 * insulation * (diameter + insulation),
                100 * (1 - 2000 * loss / 1e6)
              };
            });
  }

  /** Every kind of variable, with units, a rule, limits and failures. */
  static Problem drone() {
    return Problem.builder()
        .name("a delivery drone")
        .variable("diameter", 20, 60)
        .unit("diameter", "cm")
        .levels("battery", 100, 150, 220, 330, 420, 500)
        .unit("battery", "Wh")
        .integer("rotors", 4, 8)
        .logVariable("switching", 1, 200)
        .unit("switching", "kHz")
        .choice("frame", "carbon", "aluminium", "recycled nylon")
        .rule("rotors * diameter <= 300")
        .minimize("cost")
        .unit("cost", "EUR")
        .atMost("cost", 750)
        .maximize("endurance")
        .unit("endurance", "min")
        .atMost("sound", 79)
        .unit("sound", "dB")
        .build(
            x -> {
              if (x[2] > 6 && x[0] < 25) {
                throw new IllegalStateException("the flow solver diverged");
              }
              double metres = x[0] / 100;
              double density = new double[] {0.9, 1.6, 2.2}[(int) x[4]];
              double price = new double[] {220, 90, 20}[(int) x[4]];
              double weight = 9.81 * (1.5 + x[1] / 180 + x[2] * (0.05 + density * metres * metres));
              double loading = weight / (x[2] * Math.PI * metres * metres / 4);
              double power =
                  1.3 * weight * Math.sqrt(loading) * (1 + 0.03 * Math.pow(Math.log(x[3] / 24), 2));
              return new double[] {
                0.9 * x[1] + x[2] * (25 + price * metres),
                48 * x[1] / power,
                50 + 15 * Math.log10(loading)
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
