package tpb.quality;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.hypot;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;

import java.util.List;
import java.util.stream.IntStream;
import tpb.core.Problem;

/** Invented problems with two objectives, whose best designs border on designs that fail. */
final class FailingProblems {
  private FailingProblems() {}

  /** Returns the problems on which settings may be chosen. */
  static List<Problem> forTuning() {
    return List.of(wall(), hiddenKnee(), slanted(), stall(), potholes(), failingLabel(), cutEnd());
  }

  /** Returns the problems that are kept out of tuning. */
  static List<Problem> heldOut() {
    return List.of(
        twoWalls(), wedge(), buckling(), runaway(), resonances(), failingPair(), cavitation());
  }

  /** Both objectives gain from x1, and the simulator fails wherever it exceeds 0.9. */
  private static Problem wall() {
    return cube("wall", 3)
        .build(
            x ->
                unless(
                    x[0] > 0.9,
                    x[1] + 0.6 * (1 - x[0]) + pow(x[2] - 0.4, 2),
                    pow(1 - x[1], 2) + 0.8 * pow(1.2 - x[0], 2) + 0.5 * pow(x[2] - 0.6, 2)));
  }

  /** Nine variables, and a ball of failures around the knee. */
  private static Problem hiddenKnee() {
    double[] first = {0.1, 0.8, 0.3, 0.2, 0.9, 0.4, 0.7, 0.15, 0.6};
    double[] second = {0.7, 0.3, 0.9, 0.5, 0.4, 0.1, 0.8, 0.65, 0.2};
    double[] knee = IntStream.range(0, 9).mapToDouble(j -> (first[j] + second[j]) / 2).toArray();
    return cube("hidden-knee", 9)
        .build(x -> unless(squares(x, knee) < 0.07, squares(x, first), squares(x, second)));
  }

  /** A cut on a lathe, which chatters beyond a plane in speed, feed and depth. */
  private static Problem slanted() {
    return Problem.builder()
        .name("slanted")
        .variable("speed", 60, 300)
        .variable("feed", 0.05, 0.5)
        .variable("depth", 0.5, 4)
        .variable("nose", 0.4, 1.6)
        .maximize("removal")
        .minimize("roughness")
        .build(
            x ->
                unless(
                    x[0] / 300 + 0.8 * x[1] + x[2] / 5 + 0.2 * x[3] > 1.75,
                    x[0] * x[1] * x[2],
                    32 * x[1] * x[1] / x[3] + 90 / x[0] + 0.1 * x[2]));
  }

  /** A wing that stalls beyond a curved border, with a limit on its pitching moment. */
  private static Problem stall() {
    return Problem.builder()
        .name("stall")
        .variable("angle", 0, 18)
        .variable("camber", 0, 8)
        .variable("thickness", 6, 18)
        .variable("aspect", 5, 12)
        .maximize("lift")
        .minimize("drag")
        .atMost("moment", 0.14)
        .build(
            x -> {
              double lift = 0.11 * (x[0] + 1.1 * x[1]) * x[3] / (x[3] + 2);
              double drag = 0.004 + 0.003 * x[2] + 0.002 * pow(x[1], 1.5) + 0.001 * x[3];
              return unless(
                  x[0] > 14 - 0.16 * pow(x[2] - 15, 2) - 0.08 * x[1] * x[1],
                  lift,
                  drag + lift * lift / (9 * x[3]),
                  0.024 * x[1] + 0.002 * x[0]);
            });
  }

  /** Three separate regions of failures lie across a curved set of best designs. */
  private static Problem potholes() {
    return cube("potholes", 3)
        .build(
            x -> {
              double off = pow(x[1] - 0.3 - 0.5 * x[0] * x[0], 2) + 0.5 * pow(x[2] - 0.35, 2);
              return unless(
                  hypot(x[0] - 0.18, x[1] - 0.3) < 0.09
                      || hypot(x[0] - 0.52, x[1] - 0.46) < 0.12
                      || hypot(x[0] - 0.85, x[1] - 0.62) < 0.08,
                  x[0] + 2 * off,
                  pow(1 - x[0], 2) + 2 * off);
            });
  }

  /** One binder never sets, and the strongest one cracks when it is fired hot. */
  private static Problem failingLabel() {
    double[] strength = {1, 1.5, 1.3, 0.8};
    double[] price = {1, 1.3, 0.7, 0.6};
    return Problem.builder()
        .name("failing-label")
        .choice("binder", "clay", "phosphate", "starch", "lime")
        .variable("firing", 600, 1200)
        .integer("hours", 1, 12)
        .variable("share", 2, 20)
        .maximize("strength")
        .minimize("cost")
        .build(
            x -> {
              int binder = (int) x[0];
              double sintered = 1 - exp(-x[2] * exp((x[1] - 1100) / 160));
              return unless(
                  binder == 2 || (binder == 1 && x[1] > 930),
                  strength[binder] * sintered * x[3] * exp(-x[3] / 14),
                  price[binder] * x[3] / 5 + x[2] * x[1] / 2000);
            });
  }

  /** A wall of failures cuts off one end of a front that the models could easily continue. */
  private static Problem cutEnd() {
    return cube("cut-end", 3)
        .build(x -> unless(x[0] < 0.6, x[0], pow(1 - x[0], 2) + x[1] + pow(x[2] - 0.4, 2)));
  }

  /** A pump that cavitates at high speed, so that the largest heads are out of reach. */
  private static Problem cavitation() {
    return Problem.builder()
        .name("cavitation")
        .variable("speed", 1, 4)
        .variable("diameter", 0.1, 0.3)
        .variable("inlet", 0.3, 0.7)
        .variable("angle", 15, 40)
        .maximize("head")
        .minimize("power")
        .build(
            x -> {
              double efficiency = 0.85 - pow((x[3] - 24) / 40, 2) - pow(x[2] - 0.45, 2);
              double head = 150 * pow(x[0] * x[1], 2);
              return unless(
                  x[0] > 1.6 + 1.5 * x[2], head, head * (1 + x[1]) / efficiency + 2 * x[1]);
            });
  }

  /** The best designs lie in the corner between two walls of failures. */
  private static Problem twoWalls() {
    return cube("two-walls", 5)
        .build(
            x -> {
              double common = 0.7 * x[0] + pow(1.1 - x[3], 2) + 0.6 * pow(x[2] - x[1], 2);
              return unless(
                  x[0] < 0.17 || x[3] > 0.78,
                  exp(x[1]) + common + 0.4 * pow(x[4] - 0.2, 2),
                  1 / (0.4 + x[1]) + 1.3 * common + 0.4 * pow(x[4] - 0.7, 2));
            });
  }

  /** Eight variables, and a wedge of failures that cuts off the knee but not the ends. */
  private static Problem wedge() {
    double[] first = {0.9, 0.2, 0.5, 0.7, 0.3, 0.6, 0.2, 0.8};
    double[] second = {0.1, 0.9, 0.5, 0.3, 0.6, 0.2, 0.4, 0.7};
    return cube("wedge", 8)
        .build(
            x ->
                unless(
                    x[2] + 0.3 * x[7] > 0.55 + 0.5 * Math.abs(x[0] - x[1]),
                    pow(0.1 + squares(x, first), 0.8),
                    squares(x, second) + 0.05 * sin(5 * x[4])));
  }

  /** An I-beam whose thin web or flanges buckle, with a limit on its stress. */
  private static Problem buckling() {
    return Problem.builder()
        .name("buckling")
        .variable("height", 80, 300)
        .variable("width", 40, 160)
        .variable("web", 2, 10)
        .variable("flange", 3, 14)
        .minimize("mass")
        .minimize("deflection")
        .atMost("stress", 160)
        .build(
            x -> {
              double inertia = x[2] * pow(x[0], 3) / 12 + x[1] * x[3] * x[0] * x[0] / 2;
              return unless(
                  x[0] / x[2] > 60 || x[1] / x[3] > 18,
                  0.00785 * (x[0] * x[2] + 2 * x[1] * x[3]),
                  1e8 / inertia,
                  9e6 * x[0] / inertia);
            });
  }

  /** A reactor that runs away when it makes more heat than its jacket removes. */
  private static Problem runaway() {
    return Problem.builder()
        .name("runaway")
        .variable("temperature", 40, 140)
        .logVariable("concentration", 0.1, 5)
        .logVariable("hours", 0.2, 10)
        .stepped("cooling", 1, 5, 0.5)
        .maximize("product")
        .minimize("cost")
        .build(
            x -> {
              double rate = 0.5 * exp((x[0] - 90) / 22);
              return unless(
                  rate * x[1] > 0.9 * x[3],
                  x[1] * (1 - exp(-rate * x[2])),
                  x[2] + 0.6 * x[3] + 0.8 * x[1] + x[0] / 100);
            });
  }

  /** A rotor that cannot be run in the curved bands where its blades resonate. */
  private static Problem resonances() {
    return Problem.builder()
        .name("resonances")
        .variable("speed", 1, 5)
        .variable("chord", 0.5, 2)
        .integer("blades", 3, 9)
        .maximize("flow")
        .minimize("noise")
        .build(
            x ->
                unless(
                    sin(5 * x[0] / pow(x[1], 0.3)) > 0.65,
                    x[0] * (1 - exp(-x[1] * x[2] / 5)),
                    pow(x[0], 1.6) + 2 * pow(x[1] - 1, 2) + 0.08 * pow(x[2] - 5, 2)));
  }

  /** The best resin and the best hardener do not cure together, and thick coats blister. */
  private static Problem failingPair() {
    double[] resin = {1, 1.4, 1.15};
    double[] hardener = {1.3, 1, 1.1};
    return Problem.builder()
        .name("failing-pair")
        .choice("resin", "alkyd", "epoxy", "acrylic")
        .choice("hardener", "amine", "amide", "anhydride")
        .variable("thickness", 20, 200)
        .variable("oven", 40, 160)
        .maximize("life")
        .minimize("cost")
        .build(
            x ->
                unless(
                    (x[0] == 1 && x[1] == 0) || x[2] * x[3] > 13_000,
                    resin[(int) x[0]] * hardener[(int) x[1]] * pow(x[2], 0.6) * x[3] / (x[3] + 60),
                    x[2] * (0.8 + 0.2 * resin[(int) x[0]]) + 0.15 * x[3]));
  }

  /** Returns a builder with variables from 0 to 1, and two objectives to minimise. */
  static Problem.Builder cube(String name, int dimension) {
    Problem.Builder builder = Problem.builder().name(name);
    IntStream.rangeClosed(1, dimension).forEach(j -> builder.variable("x" + j, 0, 1));
    return builder.minimize("f1").minimize("f2");
  }

  /** Returns the squared distance between two points. */
  static double squares(double[] x, double... centre) {
    return IntStream.range(0, x.length).mapToDouble(j -> pow(x[j] - centre[j], 2)).sum();
  }

  private static double[] unless(boolean fails, double... outputs) {
    if (fails) {
      throw new IllegalStateException("the simulator did not converge");
    }
    return outputs;
  }
}
