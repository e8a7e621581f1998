package tpb.quality;

import java.util.Arrays;
import java.util.List;
import tpb.core.Problem;
import tpb.problems.BbobBiobj;
import tpb.problems.TestProblem;

/** Eight problems with two objectives whose variables are not all real numbers. */
final class MixedProblems {
  private MixedProblems() {}

  /** Returns the problems on which settings may be chosen. */
  static List<Problem> forTuning() {
    return List.of(gearTrain(), pressureVessel(), shelfBeam(), integerBbob(2, 1, 5));
  }

  /** Returns the problems that are kept out of tuning. */
  static List<Problem> heldOut() {
    return List.of(coilSpring(), catalogueTruss(), reactor(), integerBbob(29, 6, 4));
  }

  /** Sandgren's gear train (1990), with the largest gear as a second objective. */
  private static Problem gearTrain() {
    Problem.Builder builder = Problem.builder().name("gear-train");
    for (int gear = 1; gear <= 4; gear++) {
      builder.integer("teeth " + gear, 12, 60);
    }
    return builder
        .minimize("ratio error")
        .minimize("largest gear")
        .build(
            x ->
                new double[] {
                  Math.abs(6.931 - x[2] * x[3] / (x[0] * x[1])),
                  Arrays.stream(x).max().orElseThrow()
                });
  }

  /** Sandgren's pressure vessel (1990), with the volume as a second objective. */
  private static Problem pressureVessel() {
    return Problem.builder()
        .name("pressure-vessel")
        .stepped("shell", 0.0625, 6.25, 0.0625)
        .stepped("head", 0.0625, 6.25, 0.0625)
        .variable("radius", 10, 200)
        .variable("length", 10, 240)
        .minimize("cost")
        .maximize("volume")
        .atMost("missing shell", 0)
        .atMost("missing head", 0)
        .build(
            x -> {
              double shell = x[0];
              double radius = x[2];
              double length = x[3];
              return new double[] {
                0.6224 * shell * radius * length
                    + 1.7781 * x[1] * radius * radius
                    + shell * shell * (3.1661 * length + 19.84 * radius),
                Math.PI * radius * radius * (length + 4 * radius / 3),
                0.0193 * radius - shell,
                0.00954 * radius - x[1]
              };
            });
  }

  /** Hollow beams side by side, 2 m long, that share a load of 5 kN at their middle. */
  private static Problem shelfBeam() {
    double[] density = {7.85, 2.7, 4.5, 1.9};
    double[] modulus = {210_000, 70_000, 110_000, 25_000};
    return Problem.builder()
        .name("shelf-beam")
        .variable("height", 60, 240)
        .stepped("width", 40, 120, 10)
        .levels("wall", 2, 2.5, 3, 4, 6, 10)
        .integer("beams", 1, 4)
        .choice("material", "steel", "aluminium", "titanium", "glass fibre")
        .minimize("mass")
        .minimize("deflection")
        .atMost("stress", 40)
        .atMost("load on the brackets", 200)
        .build(
            x -> {
              double innerHeight = x[0] - 2 * x[2];
              double innerWidth = x[1] - 2 * x[2];
              double area = x[1] * x[0] - innerWidth * innerHeight;
              double inertia = (x[1] * power(x[0], 3) - innerWidth * power(innerHeight, 3)) / 12;
              double mass = 0.002 * density[(int) x[4]] * area * x[3];
              return new double[] {
                mass,
                4e13 / (48 * modulus[(int) x[4]] * inertia * x[3]),
                1.25e6 * x[0] / (inertia * x[3]),
                9.81 * mass
              };
            });
  }

  /** A compression spring after Sandgren (1990), with a wire from a catalogue. */
  private static Problem coilSpring() {
    return Problem.builder()
        .name("coil-spring")
        .integer("coils", 1, 32)
        .variable("diameter", 1, 3)
        .levels("wire", 0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5)
        .minimize("volume")
        .minimize("stress")
        .atMost("free length", 14)
        .atLeast("working deflection", 1.25)
        .atLeast("spring index", 3)
        .build(
            x -> {
              double coils = x[0];
              double diameter = x[1];
              double wire = x[2];
              double index = diameter / wire;
              double wahl = (4 * index - 1) / (4 * index - 4) + 0.615 / index;
              double stiffness = 11.5e6 * wire / (8 * coils * power(index, 3));
              return new double[] {
                Math.PI * Math.PI * diameter * wire * wire * (coils + 2) / 4,
                8000 * wahl * diameter / (Math.PI * power(wire, 3)),
                1000 / stiffness + 1.05 * (coils + 2) * wire,
                700 / stiffness,
                index
              };
            });
  }

  /** The four-bar truss RE21, with each bar from a catalogue. */
  private static Problem catalogueTruss() {
    Problem truss = TestProblem.RE21.problem();
    return Problem.builder()
        .name("catalogue-truss")
        .levels("bar 1", 1, 1.2, 1.45, 1.6, 1.8, 2.1, 2.5, 3)
        .levels("bar 2", 1.45, 1.6, 1.8, 2.1, 2.5, 3)
        .levels("bar 3", 1.45, 1.6, 1.8, 2.1, 2.5, 3)
        .levels("bar 4", 1, 1.2, 1.45, 1.6, 1.8, 2.1, 2.5, 3)
        .minimize("volume")
        .minimize("displacement")
        .build(x -> truss.evaluate(x).values());
  }

  /** An invented batch reaction A to B to C, in which B is wanted. The rates follow Arrhenius. */
  private static Problem reactor() {
    double[] activity = {1, 6, 0.4, 2.5};
    double[] activation = {55, 70, 45, 60};
    double[] price = {1, 9, 0.3, 5};
    double[] speedUp = {1, 0.5, 1.8};
    double[] decay = {1, 0.3, 3};
    return Problem.builder()
        .name("reactor")
        .choice("catalyst", "nickel", "palladium", "copper", "ruthenium")
        .choice("solvent", "toluene", "ethanol", "dioxane")
        .logVariable("loading", 0.01, 10)
        .stepped("temperature", 30, 130, 5)
        .logVariable("hours", 0.1, 24)
        .maximize("yield")
        .minimize("cost")
        .build(
            x -> {
              int catalyst = (int) x[0];
              int solvent = (int) x[1];
              double warmth = (1 / 353.15 - 1 / (273.15 + x[3])) / 0.008314;
              double forming = 0.4 * activity[catalyst] * speedUp[solvent] * Math.sqrt(x[2]);
              forming *= StrictMath.exp(activation[catalyst] * warmth);
              double decaying = 0.05 * decay[solvent] * StrictMath.exp(90 * warmth);
              double left = StrictMath.exp(-forming * x[4]) - StrictMath.exp(-decaying * x[4]);
              return new double[] {
                100 * forming / (decaying - forming) * left,
                price[catalyst] * x[2] + x[4] * (0.5 + x[3] / 100)
              };
            });
  }

  /** A bbob-biobj problem with five variables, the first of which are integers. */
  private static Problem integerBbob(int function, int instance, int integers) {
    Problem.Builder builder = Problem.builder().name("integer-f" + function);
    for (int j = 1; j <= 5; j++) {
      if (j <= integers) {
        builder.integer("x" + j, -5, 5);
      } else {
        builder.variable("x" + j, -5, 5);
      }
    }
    return builder.minimize("f1").minimize("f2").build(BbobBiobj.of(function, 5, instance)::values);
  }

  private static double power(double base, int exponent) {
    return StrictMath.pow(base, exponent);
  }
}
