package tpb.quality;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import java.util.List;
import tpb.core.Inputs;
import tpb.core.Problem;

/**
 * Made-up problems in which some variables apply only on a branch. Each has two minimised
 * objectives, and can also be stated flat: with the same variables and function, but no conditions.
 */
final class ConditionalProblems {
  private final boolean flat;

  ConditionalProblems(boolean flat) {
    this.flat = flat;
  }

  List<Problem> forTuning() {
    return List.of(drive(), classifier(), tree());
  }

  List<Problem> heldOut() {
    return List.of(cooler(), reactor(), section());
  }

  /** Takes pairs of a variable's name and its condition. */
  private Problem.Builder when(Problem.Builder builder, String... conditions) {
    for (int i = 0; i < conditions.length && !flat; i += 2) {
      builder.onlyIf(conditions[i], conditions[i + 1]);
    }
    return builder;
  }

  private static boolean is(Inputs design, String choice, String label) {
    return design.label(choice).equals(label);
  }

  private static double square(double x) {
    return x * x;
  }

  private Problem drive() {
    return when(
            Problem.builder()
                .name("drive")
                .choice("kind", "belt", "chain", "gear")
                .variable("size", 1, 4)
                .variable("width", 10, 50)
                .variable("tension", 0.5, 3)
                .levels("pitch", 6, 8, 10, 12, 16, 20)
                .variable("oil", 0, 1)
                .integer("teeth", 12, 60)
                .choice("cut", "spur", "helical")
                .variable("helix", 5, 40),
            "width",
            "kind == 'belt'",
            "tension",
            "kind == 'belt'",
            "pitch",
            "kind == 'chain'",
            "oil",
            "kind != 'belt'",
            "teeth",
            "kind == 'gear'",
            "cut",
            "kind == 'gear'",
            "helix",
            "cut == 'helical'")
        .minimize("mass")
        .minimize("loss")
        .buildByName(ConditionalProblems::drive);
  }

  private static double[] drive(Inputs d) {
    double size = d.get("size");
    if (is(d, "kind", "belt")) {
      double slip = 60 / (d.get("width") * d.get("tension") * size);
      return new double[] {size * (0.6 + 0.03 * d.get("width")), 3 + slip + 1.1 * d.get("tension")};
    }
    double oil = 6 * square(d.get("oil") - (is(d, "kind", "chain") ? 0.7 : 0.35));
    if (is(d, "kind", "chain")) {
      double pitch = d.get("pitch");
      return new double[] {
        1 + size * (0.7 + 0.06 * pitch), 1.2 + oil + (0.2 * pitch + 20 / pitch) / size
      };
    }
    boolean helical = is(d, "cut", "helical");
    double mesh = helical ? 0.6 + square((d.get("helix") - 24) / 15) : 1;
    double teeth = 30 / d.get("teeth") + square(d.get("teeth") / (20 * size));
    return new double[] {2 + size * (helical ? 1.7 : 1.5), 0.4 + oil + mesh * teeth};
  }

  private Problem classifier() {
    return when(
            Problem.builder()
                .name("classifier")
                .choice("model", "svm", "forest", "network")
                .logVariable("penalty", 0.01, 1000)
                .choice("kernel", "linear", "radial")
                .logVariable("gamma", 1e-4, 1)
                .logInteger("trees", 10, 500)
                .integer("depth", 2, 20)
                .logInteger("units", 8, 512)
                .logVariable("rate", 1e-5, 0.1)
                .choice("solver", "adam", "sgd")
                .variable("momentum", 0, 0.99),
            "penalty",
            "model == 'svm'",
            "kernel",
            "model == 'svm'",
            "gamma",
            "kernel == 'radial'",
            "trees",
            "model == 'forest'",
            "depth",
            "model == 'forest'",
            "units",
            "model == 'network'",
            "rate",
            "model == 'network'",
            "solver",
            "model == 'network'",
            "momentum",
            "solver == 'sgd'")
        .minimize("error")
        .minimize("log_time")
        .buildByName(ConditionalProblems::classifier);
  }

  private static double[] classifier(Inputs d) {
    if (is(d, "model", "svm")) {
      double c = log10(d.get("penalty"));
      if (is(d, "kernel", "linear")) {
        return new double[] {0.22 + 0.01 * square(c - 0.5), 0.4 + 0.12 * c};
      }
      double ridge = square(log10(d.get("gamma")) + 1.6 + 0.5 * c) + 0.3 * square(c - 1.5);
      return new double[] {0.4 - 0.3 * exp(-ridge / 2), 1.5 + 0.1 * c};
    }
    if (is(d, "model", "forest")) {
      double error =
          0.12 + 0.8 / d.get("trees") + 0.4 * exp(-d.get("depth") / 3) + 0.001 * d.get("depth");
      return new double[] {error, log10(d.get("trees") * d.get("depth") / 25)};
    }
    boolean sgd = is(d, "solver", "sgd");
    double step = log10(d.get("rate")) + (sgd ? 1.5 - log10(1 - d.get("momentum")) : 3);
    double least = (sgd ? 0.05 - 0.02 * d.get("momentum") : 0.05) + 0.3 / sqrt(d.get("units"));
    return new double[] {
      0.45 - (0.45 - least) * exp(-square(step) / 3), 0.8 + 0.8 * log10(d.get("units"))
    };
  }

  /** A tree of choices with shared variables, in the manner of Jenatton et al. (2017). */
  private Problem tree() {
    Problem.Builder builder =
        Problem.builder()
            .name("tree")
            .variable("t", 0, 1)
            .choice("root", "left", "right")
            .choice("left", "a", "b")
            .choice("right", "c", "d");
    List.of("u", "v", "a", "b", "c", "d").forEach(name -> builder.variable(name, -1, 1));
    return when(
            builder,
            "left",
            "root == 'left'",
            "right",
            "root == 'right'",
            "u",
            "root == 'left'",
            "v",
            "root == 'right'",
            "a",
            "left == 'a'",
            "b",
            "left == 'b'",
            "c",
            "right == 'c'",
            "d",
            "right == 'd'")
        .minimize("f")
        .minimize("g")
        .buildByName(
            d -> {
              String leaf = d.label(d.label("root"));
              int k = "abcd".indexOf(leaf);
              double away =
                  square(d.get(leaf) - new double[] {0.5, -0.6, -0.4, 0.7}[k])
                      + square(k < 2 ? d.get("u") + 0.45 : d.get("v") - 0.55) / 2;
              return new double[] {
                square(d.get("t")) + away + new double[] {0, 0.3, 0.45, 0.1}[k],
                square(1 - d.get("t")) + away + new double[] {0.4, 0.3, 0, 0.1}[k]
              };
            });
  }

  private Problem cooler() {
    return when(
            Problem.builder()
                .name("cooler")
                .choice("cooling", "passive", "fan", "liquid")
                .variable("base", 2, 10)
                .variable("height", 10, 60)
                .choice("fins", "plate", "pin")
                .variable("gap", 1, 10)
                .integer("rows", 4, 24)
                .variable("speed", 800, 4000)
                .variable("flow", 0.2, 3)
                .variable("channel", 0.5, 4),
            "height",
            "cooling != 'liquid'",
            "fins",
            "cooling != 'liquid'",
            "gap",
            "fins == 'plate'",
            "rows",
            "fins == 'pin'",
            "speed",
            "cooling == 'fan'",
            "flow",
            "cooling == 'liquid'",
            "channel",
            "cooling == 'liquid'")
        .minimize("resistance")
        .minimize("cost")
        .buildByName(ConditionalProblems::cooler);
  }

  private static double[] cooler(Inputs d) {
    double spreading = 0.3 / d.get("base") + 0.012 * d.get("base");
    if (is(d, "cooling", "liquid")) {
      double film = 0.08 * pow(d.get("channel"), 0.8) / pow(d.get("flow"), 0.6);
      double pump = 4 * square(d.get("flow")) / (0.5 + d.get("channel"));
      return new double[] {spreading + film, 26 + 0.5 * d.get("base") + pump};
    }
    double wind = is(d, "cooling", "fan") ? d.get("speed") / 1000 : 0;
    double packing =
        is(d, "fins", "plate")
            ? exp(-square(log(d.get("gap") * (1 + 0.5 * wind) / 6)))
            : 1.2 * exp(-square((d.get("rows") - 9 - 2.5 * wind) / 7));
    double air = 1 / (0.3 + 0.16 * packing * sqrt(d.get("height")) * (1 + 1.2 * wind));
    double metal = d.get("height") * (is(d, "fins", "plate") ? 0.1 : 0.16);
    return new double[] {
      spreading + air, 0.5 * d.get("base") + metal + (wind > 0 ? 5 + square(wind) : 0)
    };
  }

  private Problem reactor() {
    return when(
            Problem.builder()
                .name("reactor")
                .variable("temperature", 40, 160)
                .choice("catalyst", "none", "dissolved", "solid")
                .logVariable("loading", 0.1, 10)
                .choice("ligand", "cheap", "bulky", "chiral")
                .logVariable("grain", 0.05, 5)
                .choice("mode", "batch", "flow")
                .logVariable("hours", 0.5, 24)
                .variable("length", 2, 40)
                .logVariable("rate", 0.2, 5),
            "loading",
            "catalyst != 'none'",
            "ligand",
            "catalyst == 'dissolved'",
            "grain",
            "catalyst == 'solid'",
            "hours",
            "mode == 'batch'",
            "length",
            "mode == 'flow'",
            "rate",
            "mode == 'flow'")
        .minimize("waste")
        .minimize("cost")
        .buildByName(ConditionalProblems::reactor);
  }

  private static double[] reactor(Inputs d) {
    double heat = (d.get("temperature") - 100) / 30;
    double activity = 0.03;
    double cost = 0.4 * (heat + 2);
    if (is(d, "catalyst", "dissolved")) {
      activity += d.get("loading") * new double[] {0.2, 0.9, 0.5}[d.integer("ligand")];
      cost += 0.5 + sqrt(d.get("loading")) * new double[] {1, 2, 3.5}[d.integer("ligand")];
    } else if (is(d, "catalyst", "solid")) {
      activity += 0.4 * d.get("loading") / (1 + d.get("grain"));
      cost += 0.7 * sqrt(d.get("loading")) + 0.3 / sqrt(d.get("grain"));
    }
    boolean flow = is(d, "mode", "flow");
    double time = flow ? 0.12 * d.get("length") / d.get("rate") : d.get("hours");
    cost += flow ? 0.8 + 0.02 * d.get("length") + 0.4 / d.get("rate") : 0.6 * sqrt(time);
    double decay = (flow ? 0.015 : 0.03) * exp(1.4 * heat) * time;
    return new double[] {1 - (1 - exp(-activity * exp(heat) * time)) * exp(-decay), cost};
  }

  private Problem section() {
    return when(
            Problem.builder()
                .name("section")
                .choice("shape", "tube", "box", "girder")
                .variable("diameter", 40, 160)
                .variable("wall", 2, 10)
                .variable("height", 60, 200)
                .variable("width", 30, 120)
                .variable("flange", 3, 15)
                .variable("web", 2, 8)
                .integer("ribs", 0, 4)
                .variable("rib", 5, 30),
            "diameter",
            "shape == 'tube'",
            "wall",
            "shape != 'girder'",
            "height",
            "shape != 'tube'",
            "width",
            "shape != 'tube'",
            "flange",
            "shape == 'girder'",
            "web",
            "shape == 'girder'",
            "ribs",
            "shape != 'tube'",
            "rib",
            "ribs >= 1")
        .minimize("log_area")
        .minimize("log_deflection")
        .buildByName(ConditionalProblems::section);
  }

  /** A thin, tall wall buckles, which lowers the stiffness unless ribs support it. */
  private static double[] section(Inputs d) {
    double area;
    double moment;
    double slenderness;
    if (is(d, "shape", "tube")) {
      area = Math.PI * d.get("diameter") * d.get("wall");
      moment = area * square(d.get("diameter")) / 8;
      slenderness = d.get("diameter") / d.get("wall") / 70;
    } else {
      boolean box = is(d, "shape", "box");
      double height = d.get("height");
      double web = box ? d.get("wall") : d.get("web");
      double flanges = 2 * d.get("width") * (box ? web : d.get("flange"));
      double webs = (box ? 2 : 1) * height * web;
      double ribs = d.get("ribs") >= 1 ? d.get("ribs") * d.get("rib") : 0;
      area = flanges + webs + 2.5 * ribs;
      moment = square(height) * (flanges / 4 + webs / 12);
      slenderness =
          height / web / (box ? 45 : 25) / (1 + ribs / 40) + (box ? 0 : 15 / d.get("width"));
    }
    return new double[] {log(area), log((1 + square(slenderness)) / moment)};
  }
}
