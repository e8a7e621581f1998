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
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tpb.core.Catalogue;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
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
    RESULTS.put(
        "beam",
        () ->
            Optimizers.tpbGp()
                .run(beam(), RunSettings.budget(14).withRelated("last year", unrelated())));
    RESULTS.put("drone", () -> Optimizers.tpbGp().run(drone(), 60));
    RESULTS.put("mixture", () -> Optimizers.tpbGp().run(noisyMixture(), 40));
    RESULTS.put("twenty", () -> Optimizers.tpb().run(longNames(), 160));
    RESULTS.put("eight", () -> Optimizers.random().run(TestProblems.corners(8, 8), 50));
    RESULTS.put("informed", () -> Optimizers.random().run(informed(), 50));
    RESULTS.put("candidates", () -> Optimizers.random().run(candidates(100_000), 60));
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
                  // Contours need two variables.
                  .filter(picture -> !(name.equals("candidates") && picture.equals("contours")))
                  .toList();
          if (!wanted.isEmpty()) {
            Result result = run.get();
            wanted.forEach(
                picture ->
                    PICTURES
                        .get(picture)
                        .apply(result)
                        .save(Path.of(args[0], name + "-" + picture + ".png")));
            if (name.equals("beam")) {
              Plots.tolerances(result, result.predict(16, 40, 1), Map.of())
                  .save(Path.of(args[0], "beam-tolerances.png"));
            }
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

  /** A formula, a target, a measurement, a table, a condition, and answers with more or less. */
  static Problem informed() {
    Table solvents =
        Table.create(
            StringColumn.create(
                "solvent", "water", "ethanol", "toluene", "acetone", "DMF", "hexane", "anisole"),
            IntColumn.create("boils", 100, 78, 111, 56, 153, 69, 154),
            StringColumn.create("supplier", "a", "b", "a", "b", "a", "b", "a"),
            DoubleColumn.create("price", 0.1, 3, 2, 2.5, 1, 4, 9));
    return Problem.builder()
        .name("a buffered dye")
        .table("solvent", Tables.toCatalogue(solvents))
        .variable("base", 0, 4)
        .unit("base", "g")
        .choice("mixer", "none", "paddle")
        .integer("speed", 100, 900)
        .onlyIf("speed", "mixer == 'paddle'")
        .match("pH", 7, 1.5)
        .minimize("cost")
        .formula("cost", "solvent.price + 2 * base + 0.05 * waste")
        .atLeast("gloss", 30)
        .atMost("gloss", 70)
        .measurement("waste")
        .buildWithMap(
            in -> {
              double stirred = in.applies("speed") ? in.get("speed") / 900 : 0;
              double boils = in.descriptor("solvent", "boils");
              Map<String, Object> answer = new LinkedHashMap<>();
              answer.put("pH", 4.5 + in.get("base") + 0.5 * stirred);
              answer.put("gloss", 0.45 * boils + 3 * stirred);
              answer.put("status", "mixed for " + Math.round(boils) + " s");
              answer.put("seconds", 2 * boils);
              if (in.get("base") < 3.7) {
                answer.put("waste", 20 + 10 * stirred);
              }
              return answer;
            });
  }

  /** A list of candidates, of whose five descriptors one sets each objective. */
  static Problem candidates(int count) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, i -> random.doubles(5).toArray());
    List<String> labels = IntStream.range(0, count).mapToObj(i -> "material-" + i).toList();
    return Problem.builder()
        .table("material", Catalogue.of(labels, List.of("a", "pore", "c", "density", "e"), rows))
        .maximize("uptake")
        .minimize("mass")
        .build(
            x -> new double[] {1 - Math.pow(2 * rows[(int) x[0]][1] - 1, 2), rows[(int) x[0]][3]});
  }

  /** Tolerances, of which the height's matters most, and a coarse mesh that is too stiff. */
  static Problem beam() {
    return Problem.builder()
        .name("a beam")
        .variable("width", 10, 30)
        .tolerance("width", 0.05)
        .variable("height", 20, 60)
        .tolerancePercent("height", 5)
        .minimize("mass")
        .minimize("sag")
        .atMost("slenderness", 2.5)
        .fidelity("mesh", List.of("coarse", "fine"), 0.1, 1)
        .build(
            x ->
                new double[] {
                  x[0] * x[1] / 100,
                  (0.8 + 0.2 * x[2]) * 1e6 / x[0] / Math.pow(x[1], 3),
                  x[1] / x[0]
                });
  }

  /** A table that has nothing to do with the beam, and lacks one of its variables. */
  static List<Evaluation> unrelated() {
    SplittableRandom random = new SplittableRandom(1);
    return Tables.toRelated(
        beam(),
        Table.create(
            DoubleColumn.create("width", random.doubles(20, 10, 30).toArray()),
            DoubleColumn.create("sag", random.doubles(20).toArray())));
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
