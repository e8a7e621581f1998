package tpb.quality;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import tpb.core.Problem;

/** Invented problems with two objectives, noise, choices and integers. */
final class NoisyMixedProblems {
  private NoisyMixedProblems() {}

  /** Returns the problems on which settings may be chosen. */
  static List<Task> forTuning() {
    return List.of(
        task(coupling(), 40, 3, 0),
        task(screening("screening", 1, 0), 40, 3, 0),
        task(screening("screening-pairs", 2, 1), 50, 3, 0),
        task(printing(), 40, 2, 3, 0.03),
        task(fermenter(), 30, 0.8, 0));
  }

  /** Returns the problems that are kept out of tuning. */
  static List<Task> heldOut() {
    return List.of(
        task(column(), 40, 0.15, 0.5),
        task(screening("screening-mild", 3, 0.5), 40, 5, 0),
        task(screening("screening-wild", 4, 1.5), 50, 2, 0),
        task(welding(), 40, 12, 0, 0.2),
        task(training(), 30, 0.8, 0));
  }

  /** Takes the deviation of the noise on each output; one of 0 is declared exact. */
  private static Task task(Problem problem, int budget, double... noise) {
    return new Task(
        problem.name(),
        problem,
        budget,
        designs -> new BestKnownFront(problem).share().applyAsDouble(designs),
        Arrays.stream(noise).boxed().toList(),
        Double.POSITIVE_INFINITY);
  }

  /** Each catalyst has its own best temperature, and works in some solvents only. */
  private static Problem coupling() {
    double[][] peak = {{92, 55, 70}, {48, 97, 35}, {74, 66, 81}, {30, 42, 88}};
    double[] best = {95, 70, 110, 55};
    double[] price = {6, 9, 2.5, 4};
    return Problem.builder()
        .name("coupling")
        .choice("catalyst", "A", "B", "C", "D")
        .choice("solvent", "toluene", "water", "dioxane")
        .variable("temperature", 30, 130)
        .integer("equivalents", 1, 6)
        .maximize("yield")
        .minimize("cost")
        .build(
            x -> {
              int catalyst = (int) x[0];
              double heat = exp(-pow((x[2] - best[catalyst]) / 40, 2));
              return new double[] {
                peak[catalyst][(int) x[1]] * heat * (1 - exp(-0.6 * x[3])),
                price[catalyst] + 1.5 * x[3] + x[2] / 25 + 0.7 * x[1]
              };
            });
  }

  /** Three choices with 60 combinations, whose effects and pairwise interactions are drawn. */
  private static Problem screening(String name, int seed, double interaction) {
    var random = new SplittableRandom(seed);
    double[] effect = random.doubles(12, -1, 1).toArray();
    double[] pair = random.doubles(12 * 12, -1, 1).map(drawn -> interaction * drawn).toArray();
    double[] price = random.doubles(12, 0, 3).toArray();
    return Problem.builder()
        .name(name)
        .choice("ligand", "L1", "L2", "L3", "L4", "L5")
        .choice("base", "B1", "B2", "B3", "B4")
        .choice("solvent", "S1", "S2", "S3")
        .integer("hours", 1, 12)
        .variable("loading", 0.5, 5)
        .maximize("yield")
        .minimize("cost")
        .build(
            x -> {
              int a = (int) x[0];
              int b = 5 + (int) x[1];
              int c = 9 + (int) x[2];
              double logit = effect[a] + effect[b] + effect[c] + 0.8 * log(x[3] * x[4] / 10);
              logit += pair[12 * a + b] + pair[12 * a + c] + pair[12 * b + c];
              return new double[] {
                100 / (1 + exp(-logit)), (1 + price[a]) * x[4] + price[b] + price[c] + 0.6 * x[3]
              };
            });
  }

  /** A printed bracket. Every output is noisy, the constraint included. */
  private static Problem printing() {
    double[][] strength = {{50, 58, 41}, {44, 39, 57}, {66, 47, 52}};
    double[] shrinkage = {0.3, 0.5, 1};
    double[] slowness = {1, 1.35, 1.15};
    return Problem.builder()
        .name("printing")
        .choice("plastic", "PLA", "PETG", "nylon")
        .choice("pattern", "grid", "gyroid", "honeycomb")
        .integer("walls", 1, 6)
        .levels("layer", 0.1, 0.15, 0.2, 0.3)
        .variable("infill", 0.1, 0.9)
        .maximize("strength")
        .minimize("minutes")
        .atMost("warp", 0.6)
        .build(
            x -> {
              double solid = 1 - (1 - x[4]) * pow(0.85, x[2]);
              return new double[] {
                strength[(int) x[0]][(int) x[1]] * solid * (1.2 - x[3]),
                (2 * x[2] + 14 * x[4] * slowness[(int) x[1]]) / x[3],
                shrinkage[(int) x[0]] * (0.25 + 0.8 * solid)
              };
            });
  }

  /** More feeds help two of the strains and poison the other two. */
  private static Problem fermenter() {
    double[] base = {12, 18, 9, 15};
    double[] perFeed = {0.16, -0.1, 0.26, -0.04};
    double[] bestPh = {5.5, 6.8, 6.2, 7.3};
    return Problem.builder()
        .name("fermenter")
        .choice("strain", "wild", "K1", "K2", "K3")
        .choice("sugar", "glucose", "molasses")
        .integer("feeds", 0, 5)
        .stepped("pH", 5, 8, 0.25)
        .integer("days", 2, 9)
        .maximize("titre")
        .minimize("cost")
        .build(
            x -> {
              int strain = (int) x[0];
              double sugar = x[1] == 0 ? 1 : strain == 2 ? 0.45 : 0.9;
              double growth = exp(perFeed[strain] * x[2] - pow((x[3] - bestPh[strain]) / 1.5, 2));
              return new double[] {
                base[strain] * sugar * growth * x[4] / (x[4] + 2),
                x[4] + (1 + x[2]) * (x[1] == 0 ? 1.2 : 0.5)
              };
            });
  }

  /** A separation whose selectivity belongs to the pair of packing and eluent. */
  private static Problem column() {
    double[][] selectivity = {{1, 1.7, 0.8}, {1.9, 0.9, 1.2}, {0.7, 1.3, 2.1}, {1.4, 1.5, 0.6}};
    double[] retention = {1, 1.5, 1.9, 0.7};
    return Problem.builder()
        .name("column")
        .choice("packing", "C8", "C18", "phenyl", "cyano")
        .choice("eluent", "methanol", "acetonitrile", "THF")
        .integer("segments", 1, 5)
        .logVariable("flow", 0.3, 3)
        .maximize("resolution")
        .minimize("minutes")
        .build(
            x ->
                new double[] {
                  selectivity[(int) x[0]][(int) x[1]] * Math.sqrt(x[2] / (0.2 / x[3] + 0.5 * x[3])),
                  2 + retention[(int) x[0]] * (2 - 0.3 * x[1]) * x[2] / x[3]
                });
  }

  /** Each wire suits one gas, and the distortion is a noisy constraint. */
  private static Problem welding() {
    double[] strength = {420, 480, 540};
    double[] bestCurrent = {140, 190, 230};
    return Problem.builder()
        .name("welding")
        .choice("wire", "solid", "cored", "alloyed")
        .choice("gas", "argon", "mixed", "carbon dioxide")
        .choice("joint", "V", "U")
        .integer("passes", 1, 7)
        .variable("current", 100, 260)
        .maximize("strength")
        .minimize("cost")
        .atMost("distortion", 3)
        .build(
            x -> {
              double match = (x[0] + 1) % 3 == x[1] ? 1 : 0.78;
              double fused = exp(-pow((x[4] - bestCurrent[(int) x[1]]) / 130, 2));
              return new double[] {
                strength[(int) x[0]] * match * fused * (1 - exp(-x[3] * (0.5 + 0.25 * x[2]))),
                x[3] * (2 + x[0] - 0.4 * x[1] + x[4] / 200) + 3 * x[2],
                x[3] * x[4] / (260 + 90 * x[2])
              };
            });
  }

  /** Training a network: each solver has its own best rate, and depth needs normalisation. */
  private static Problem training() {
    double[] bestRate = {0.05, 0.002, 0.0006};
    return Problem.builder()
        .name("training")
        .choice("solver", "SGD", "Adam", "RMSprop")
        .choice("normalisation", "none", "batch", "layer")
        .integer("layers", 1, 8)
        .logInteger("width", 16, 512)
        .logVariable("rate", 1e-4, 0.3)
        .minimize("error")
        .minimize("seconds")
        .build(
            x -> {
              double mistuned = pow(log(x[4] / bestRate[(int) x[0]]), 2) / (x[1] == 1 ? 2 : 1);
              double unstable = x[1] == 0 ? 0.25 * x[2] * x[2] : 0;
              return new double[] {
                4 + 60 / pow(x[2] * x[3], 0.35) + 30 * mistuned / (mistuned + 12) + unstable,
                (1 + 0.3 * x[1]) * (1 + x[2]) * Math.sqrt(x[3])
              };
            });
  }
}
