package tpb.quality;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static java.lang.StrictMath.tanh;

import java.util.List;
import java.util.stream.IntStream;
import tpb.core.Problem;

/** Six problems whose cheap level is a coarser discretisation or a simpler law. */
final class FidelityProblems {
  private FidelityProblems() {}

  static List<FidelityProblem> forTuning() {
    return List.of(
        new FidelityProblem(
            "fin",
            () ->
                Problem.builder()
                    .variable("root", 1, 6)
                    .variable("middle", 0.5, 4)
                    .variable("tip", 0.3, 3)
                    .variable("length", 30, 120)
                    .variable("copper", 0, 1)
                    .minimize("resistance")
                    .minimize("mass"),
            FidelityProblems::fin),
        new FidelityProblem(
            "beam",
            () ->
                knots("height", 7, 40, 160)
                    .variable("wall", 3, 9)
                    .minimize("deflection")
                    .minimize("mass"),
            FidelityProblems::beam),
        new FidelityProblem(
            "batch",
            () ->
                knots("temperature", 4, 300, 370)
                    .variable("time", 0.4, 2)
                    .variable("catalyst", 0.5, 2)
                    .minimize("loss")
                    .minimize("cost"),
            FidelityProblems::batch));
  }

  static List<FidelityProblem> heldOut() {
    return List.of(
        new FidelityProblem(
            "suspension",
            () ->
                Problem.builder()
                    .variable("spring", 10e3, 40e3)
                    .variable("bump", 400, 3000)
                    .variable("rebound", 400, 3000)
                    .variable("tyre", 120e3, 220e3)
                    .variable("hardening", 0, 300)
                    .minimize("shaking")
                    .minimize("travel"),
            FidelityProblems::suspension),
        new FidelityProblem(
            "rocket",
            () ->
                Problem.builder()
                    .variable("fuel", 15, 50)
                    .variable("burn", 5, 30)
                    .variable("diameter", 0.14, 0.3)
                    .variable("nose", 2, 7)
                    .variable("taper", -0.7, 0.7)
                    .variable("nozzle", 3, 12)
                    .minimize("shortfall")
                    .minimize("load"),
            FidelityProblems::rocket),
        new FidelityProblem(
            "exchanger",
            () ->
                Problem.builder()
                    .variable("diameter", 8, 22)
                    .variable("length", 1, 6)
                    .variable("tubes", 8, 30)
                    .variable("flow", 2.5, 6)
                    .variable("ribs", 0, 1)
                    .variable("fins", 1, 5)
                    .minimize("resistance")
                    .minimize("cost"),
            FidelityProblems::exchanger));
  }

  private static Problem.Builder knots(String name, int count, double lower, double upper) {
    Problem.Builder builder = Problem.builder();
    IntStream.range(0, count).forEach(i -> builder.variable(name + i, lower, upper));
    return builder;
  }

  /** Interpolates the first variables, as knots at even steps from 0 to 1. */
  private static double profile(double[] x, int count, double place) {
    int left = (int) Math.min(count - 2, place * (count - 1));
    return x[left] + (place * (count - 1) - left) * (x[left + 1] - x[left]);
  }

  /** A cooling fin as a ladder of thermal resistances, with 3 cells or 100. */
  private static double[] fin(double[] x, boolean fine) {
    int cells = fine ? 100 : 3;
    double step = x[3] / 1000 / cells;
    double conductance = 0;
    double mass = 0;
    for (int i = cells - 1; i >= 0; i--) {
      double place = (i + 0.5) / cells;
      double thickness = profile(x, 3, place) / 1000;
      double convection = 60 * pow(0.05 + place * x[3] / 100, -0.2) * (1 - 60 * thickness);
      conductance =
          1
              / (1 / (conductance + 2 * convection * step)
                  + step / (thickness * (120 + 270 * x[4] * x[4])));
      mass += thickness * step * (2700 + 6200 * x[4]);
    }
    return new double[] {1 / conductance, mass};
  }

  /** A hollow cantilever under a load at its tip and its own weight, with 5 elements or 120. */
  private static double[] beam(double[] x, boolean fine) {
    int elements = fine ? 120 : 5;
    double step = 3000.0 / elements;
    double force = 1500;
    double moment = 0;
    double deflection = 0;
    double mass = 0;
    for (int i = elements - 1; i >= 0; i--) {
      double place = (i + 0.5) / elements;
      double height = profile(x, 7, place);
      double inertia = (60 * pow(height, 3) - (60 - 2 * x[7]) * pow(height - 2 * x[7], 3)) / 12;
      double own = 7.85e-6 * step * 2 * x[7] * (60 + height - 2 * x[7]);
      deflection += (moment + force * step / 2) * 3000 * (1 - place) * step / (2.1e5 * inertia);
      moment += (force + 9.81 * own / 2) * step;
      force += 9.81 * own;
      mass += own;
    }
    return new double[] {deflection, mass};
  }

  /** Consecutive reactions under a temperature programme, by 5 implicit Euler steps or 200. */
  private static double[] batch(double[] x, boolean fine) {
    int steps = fine ? 200 : 5;
    double step = x[4] / steps;
    double feed = 1;
    double product = 0;
    double heat = 0;
    for (int i = 0; i < steps; i++) {
      double temperature = profile(x, 4, (i + 0.5) / steps);
      double first = 4000 * x[5] * exp(-2500 / temperature) * step;
      double left = (sqrt(1 + 4 * first * feed) - 1) / (2 * first);
      product =
          (product + feed - left) / (1 + 620e3 * sqrt(x[5]) * exp(-5000 / temperature) * step);
      feed = left;
      heat += step * (temperature - 290) / 100;
    }
    return new double[] {1 - product, heat + 0.5 * x[4] + 0.4 * x[5]};
  }

  /** A quarter of a car on a bump, by 120 steps in time or 1200. */
  private static double[] suspension(double[] x, boolean fine) {
    int steps = fine ? 1200 : 120;
    double step = 1.5 / steps;
    double[] body = new double[2];
    double[] wheel = new double[2];
    double shaking = 0;
    double travel = 0;
    for (int i = 0; i < steps; i++) {
      double road = i * step < 0.2 ? 0.04 * (1 - cos(10 * PI * i * step)) : 0;
      double gap = wheel[0] - body[0];
      double speed = wheel[1] - body[1];
      double force = x[0] * gap * (1 + x[4] * gap * gap) + (speed > 0 ? x[1] : x[2]) * speed;
      body[1] += step * force / 320;
      wheel[1] += step * (Math.max(-3600, x[3] * (road - wheel[0])) - force) / 45;
      body[0] += step * body[1];
      wheel[0] += step * wheel[1];
      shaking += pow(force / 320, 2) / steps;
      travel += gap * gap / steps;
    }
    return new double[] {sqrt(shaking), 1000 * sqrt(travel)};
  }

  /**
   * A sounding rocket. The simple law knows no rise of the drag at the speed of sound, and no back
   * pressure.
   */
  private static double[] rocket(double[] x, boolean fine) {
    double area = PI * x[2] * x[2] / 4;
    double slenderness = x[0] / (1400 * area * x[2]) + x[3];
    double mass = 14 + 1.1 * x[0] + 25 * x[2] * x[2] * x[3] + 0.15 * x[5];
    double height = 0;
    double speed = 0;
    double load = 0;
    double step = x[1] / 100;
    for (int i = 0; i < 100 || speed > 0; i++) {
      double density = 1.225 * exp(-height / 8000);
      double flow = i < 100 ? x[0] / x[1] * (1 + x[4] * (1 - (i + 0.5) / 50)) : 0;
      double exhaust = 1750 + 200 * log(x[5]) - (fine ? 22 * x[5] * density : 10 * x[5]);
      double wave =
          fine
              ? 1.6 / x[3] / (1 + exp(-12 * (speed / 320 - 1))) / sqrt(1 + speed / 640)
              : 0.5 / x[3];
      double drag = density * speed * speed / 2 * area * (0.12 + 0.012 * slenderness + wave);
      speed += step * ((flow * exhaust - drag) / mass - 9.81);
      height += step * speed;
      mass -= step * flow;
      load = Math.max(load, flow * exhaust / 1000 + drag * slenderness / 3000);
    }
    return new double[] {-height / 1000, load};
  }

  /**
   * A bundle of tubes: power laws at one temperature, or Gnielinski's law in 40 slices with a
   * viscosity that varies.
   */
  private static double[] exchanger(double[] x, boolean fine) {
    int slices = fine ? 40 : 1;
    double diameter = x[0] / 1000;
    double speed = x[3] / x[2] / (1000 * PI * diameter * diameter / 4);
    double water = 15;
    double pumping = 0;
    for (int i = 0; i < slices; i++) {
      double viscosity = fine ? 1.6e-3 * exp(-water / 45) : 1e-3;
      double reynolds = 1000 * speed * diameter / viscosity;
      double prandtl = 4180 * viscosity / 0.6;
      double friction = fine ? pow(0.79 * log(reynolds) - 1.64, -2) : 0.316 * pow(reynolds, -0.25);
      double nusselt =
          fine
              ? friction
                  / 8
                  * (reynolds - 1000)
                  * prandtl
                  / (1 + 12.7 * sqrt(friction / 8) * (pow(prandtl, 2 / 3.0) - 1))
              : 0.023 * pow(reynolds, 0.8) * pow(prandtl, 0.4);
      double outside = 2500 * (fine ? 3 * tanh(x[5] / 3) : x[5]);
      double transfer = 1 / (diameter / (0.6 * nusselt * (1 + x[4])) + 1 / outside);
      water =
          95 - (95 - water) * exp(-transfer * PI * diameter * x[1] * x[2] / slices / (4180 * x[3]));
      pumping +=
          friction * (1 + 4 * x[4] * x[4]) * x[1] / slices / diameter * speed * speed / 2 * x[3];
    }
    return new double[] {
      1e6 / (4180 * x[3] * (water - 15)), pumping / 20 + PI * diameter * x[1] * x[2] * (3 + x[5])
    };
  }
}
