package tpb.support;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import tpb.core.Problem;
import tpb.optimizers.internal.Sampling;

/** Problems whose fronts have kinks, gaps, cliffs or many decades, for checking chosen designs. */
public final class UntidyProblems {
  private UntidyProblems() {}

  /** A hollow beam: its front has a kink wherever a size reaches a bound. */
  public static Problem boxBeam() {
    return Problem.builder()
        .name("box beam")
        .variable("b", 40, 120)
        .variable("h", 60, 240)
        .variable("t", 2, 10)
        .minimize("mass")
        .minimize("deflection")
        .minimize("stress")
        .build(x -> beam(x[0], x[1], x[2]));
  }

  /** The beam from a catalogue, with a rule, three materials and a limit on the stress. */
  public static Problem catalogueBeam() {
    double[] density = {1, 0.344, 0.573};
    double[] stiffness = {1, 0.333, 0.54};
    return Problem.builder()
        .name("catalogue beam")
        .stepped("b", 40, 120, 5)
        .variable("h", 60, 240)
        .levels("t", 2, 2.5, 3, 4, 6, 10)
        .choice("material", "steel", "aluminium", "titanium")
        .rule("h <= 60 * t")
        .minimize("mass")
        .minimize("deflection")
        .atMost("stress", 160)
        .build(
            x -> {
              double[] steel = beam(x[0], x[1], x[2]);
              int material = (int) x[3];
              return new double[] {
                steel[0] * density[material], steel[1] / stiffness[material], steel[2]
              };
            });
  }

  /** Two bowls on the unit square. The Pareto set is the diagonal, and the knee its middle. */
  public static Problem bowls() {
    return square("bowls").build(UntidyProblems::bowls);
  }

  /** The bowls, but the first objective is 1e10 wherever a is above 0.9. */
  public static Problem cliff() {
    return square("cliff").build(x -> x[0] > 0.9 ? new double[] {1e10, bowls(x)[1]} : bowls(x));
  }

  /** The bowls, but evaluations fail in a disc across the Pareto set. */
  public static Problem hole() {
    return square("hole")
        .build(
            x ->
                Math.hypot(x[0] - 0.6, x[1] - 0.6) < 0.15
                    ? new double[] {Double.NaN, 0}
                    : bowls(x));
  }

  /** The bowls, with a first objective that spans six decades. */
  public static Problem decades() {
    return square("decades")
        .build(x -> new double[] {Math.pow(10, 3 * bowls(x)[0] - 8), bowls(x)[1]});
  }

  /** Three shares that sum to one, and a dose over four decades. Both objectives are maximised. */
  public static Problem mixture() {
    return Problem.builder()
        .name("mixture")
        .variable("resin", 0, 1)
        .variable("filler", 0, 0.7)
        .variable("fibre", 0, 0.6)
        .logVariable("dose", 1e-5, 0.1)
        .rule("resin + filler + fibre = 1")
        .maximize("strength")
        .maximize("flow")
        .atLeast("gloss", 30)
        .build(
            x -> {
              double cure = Math.exp(-Math.pow(Math.log10(x[3]) + 2.5, 2) / 4);
              return new double[] {
                (40 * x[0] + 20 * x[1] + 300 * x[0] * x[2]) * cure,
                12 * x[0] * x[0] + 5 * x[1] - Math.log10(x[3]),
                90 * x[0] - 40 * x[2] + 10
              };
            });
  }

  /** Distances to so many corners, each rising by another power and in another unit. */
  public static Problem manyObjectives(int dimension, int count) {
    Problem.Builder builder = Problem.builder().name(count + " objectives");
    for (int j = 1; j <= dimension; j++) {
      builder.variable("x" + j, -1.5, 2);
    }
    for (int m = 1; m <= count; m++) {
      builder.minimize("f" + m);
    }
    return builder.build(
        x -> {
          double[] values = new double[count];
          for (int m = 0; m < count; m++) {
            double[] offset = x.clone();
            offset[m % dimension] -= m < dimension ? 1 : -1;
            double squares = Arrays.stream(offset).map(v -> v * v).sum();
            values[m] = Math.pow(10, m % 3) * Math.pow(0.2 + squares, 0.6 + 0.3 * (m % 4));
          }
          return values;
        });
  }

  /** A bearing whose noisy life spans two decades. The noise has a constant and a relative part. */
  public static Problem bearing(double constant, double relative, RandomGenerator random) {
    return Problem.builder()
        .name("bearing")
        .variable("bore", 20, 80)
        .variable("width", 8, 30)
        .choice("steel", "plain", "hardened")
        .minimize("price")
        .maximize("life")
        .noisy("life")
        .build(
            x -> {
              double life = bearingLife(x);
              double price = x[0] * x[1] * (1 + 0.6 * x[2]) / 50 + x[0] / 4;
              return new double[] {
                price, life + Math.hypot(constant, relative * life) * Sampling.gaussian(random)
              };
            });
  }

  /** Returns the true life of the {@link #bearing}. */
  public static double bearingLife(double[] x) {
    return 8 * Math.pow(x[0] / 20, 1.8) * Math.pow(x[1] / 8, 1.1) * (1 + 0.7 * x[2]);
  }

  private static Problem.Builder square(String name) {
    return Problem.builder()
        .name(name)
        .variable("a", 0, 1)
        .variable("b", 0, 1)
        .minimize("f1")
        .minimize("f2");
  }

  private static double[] bowls(double[] x) {
    return new double[] {TestProblems.squaredDistance(x, 0), TestProblems.squaredDistance(x, 1)};
  }

  private static double[] beam(double b, double h, double t) {
    double inertia = (b * Math.pow(h, 3) - (b - 2 * t) * Math.pow(h - 2 * t, 3)) / 12;
    double area = b * h - (b - 2 * t) * (h - 2 * t);
    return new double[] {0.0157 * area, 4e13 / (630_000 * inertia), 5e6 * h / inertia};
  }
}
