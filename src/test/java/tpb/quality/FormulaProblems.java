package tpb.quality;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;
import static java.lang.StrictMath.toRadians;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import tpb.core.Problem;

/** Eight problems from physics and chemistry whose owners know part of the answer. */
final class FormulaProblems {
  /** The absorption of four pigments in five bands from blue to red; the values are made up. */
  private static final double[][] ABSORPTION = {
    {9, 6, 0.8, 0.2, 0.1}, {1.2, 5, 8, 1.5, 0.3}, {0.3, 0.6, 2.5, 7, 9}, {5, 5.2, 5.1, 4.8, 4.9}
  };

  private FormulaProblems() {}

  static List<FormulaProblem> forTuning() {
    return Stream.of(paint(), bracket(), reactor(), buffer()).map(FormulaProblem::new).toList();
  }

  static List<FormulaProblem> heldOut() {
    return Stream.of(coating(), absorber(), wing(), resonator()).map(FormulaProblem::new).toList();
  }

  /** The distance to a spectrum, by the law of Kubelka and Munk, against a known price. */
  private static Problem paint() {
    var builder =
        Problem.builder()
            .name("paint")
            .variable("yellow", 0, 0.3)
            .variable("red", 0, 0.3)
            .variable("blue", 0, 0.3)
            .variable("black", 0, 0.3)
            .variable("white", 0.2, 1)
            .minimize("mismatch")
            .formula(
                "mismatch",
                "sqrt((r1 - 0.2)^2 + (r2 - 0.25)^2 + (r3 - 0.36)^2 + (r4 - 0.3)^2 + (r5 - 0.27)^2)")
            .minimize("price")
            .formula("price", "30*yellow + 45*red + 60*blue + 4*black + 3*white");
    IntStream.rangeClosed(1, 5).forEach(band -> builder.measurement("r" + band));
    return builder.build(
        x ->
            IntStream.range(0, 5)
                .mapToDouble(
                    band -> {
                      double ratio =
                          (0.02
                                  + IntStream.range(0, 4)
                                      .mapToDouble(p -> x[p] * ABSORPTION[p][band])
                                      .sum())
                              / (x[4] + 0.3 * (x[0] + x[1]));
                      return 1 + ratio - sqrt(ratio * ratio + 2 * ratio);
                    })
                .toArray());
  }

  /** The worst stress of a three-bar truss over three loads, against its known mass. */
  private static Problem bracket() {
    return Problem.builder()
        .name("bracket")
        .variable("left", 1, 6)
        .variable("middle", 1, 6)
        .variable("right", 1, 6)
        .variable("leftSpan", 0.4, 1.8)
        .variable("rightSpan", 0.4, 1.8)
        .minimize("stress")
        .formula(
            "stress",
            "max(abs(s1), abs(s2), abs(s3), abs(s4), abs(s5), abs(s6), abs(s7), abs(s8), abs(s9))")
        .minimize("mass")
        .formula("mass", "left*sqrt(1 + leftSpan^2) + middle + right*sqrt(1 + rightSpan^2)")
        .measurement("s1")
        .measurement("s2")
        .measurement("s3")
        .measurement("s4")
        .measurement("s5")
        .measurement("s6")
        .measurement("s7")
        .measurement("s8")
        .measurement("s9")
        .build(FormulaProblems::trussStresses);
  }

  private static double[] trussStresses(double[] x) {
    double[] spans = {-x[3], 0, x[4]};
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int bar = 0; bar < 3; bar++) {
      double stiffness = x[bar] / pow(1 + spans[bar] * spans[bar], 1.5);
      xx += stiffness * spans[bar] * spans[bar];
      xy += stiffness * spans[bar];
      yy += stiffness;
    }
    double[][] loads = {{60, 50}, {-35, 80}, {0, 130}};
    double[] stresses = new double[9];
    for (int i = 0; i < 9; i++) {
      double[] load = loads[i / 3];
      double across = (yy * load[0] - xy * load[1]) / (xx * yy - xy * xy);
      double down = (xx * load[1] - xy * load[0]) / (xx * yy - xy * xy);
      stresses[i] = (spans[i % 3] * across + down) / (1 + spans[i % 3] * spans[i % 3]);
    }
    return stresses;
  }

  /**
   * Consecutive reactions A to B to C: waste per product is a ratio, and so is the space-time
   * yield.
   */
  private static Problem reactor() {
    return Problem.builder()
        .name("reactor")
        .variable("temperature", 310, 370)
        .variable("time", 2, 30)
        .variable("catalyst", 0.5, 3)
        .variable("feed", 0.5, 2)
        .minimize("waste")
        .formula("waste", "(feed - product + 0.05*catalyst + 2*tar) / product")
        .maximize("throughput")
        .formula("throughput", "product / (time + 4)")
        .measurement("product")
        .measurement("tar")
        .build(
            x -> {
              double heat = 1 / 340.0 - 1 / x[0];
              double first = 0.1 * x[2] / (1 + 0.3 * x[3]) * exp(5000 * heat);
              double second = 0.012 * (0.4 + x[2] * x[3]) * exp(8000 * heat);
              double product =
                  x[3] * first / (second - first) * (exp(-first * x[1]) - exp(-second * x[1]));
              return new double[] {product, x[3] * (1 - exp(-first * x[1])) - product};
            });
  }

  /** A buffer of two weak acids that is to have a pH of 7, and little salt for its capacity. */
  private static Problem buffer() {
    return Problem.builder()
        .name("buffer")
        .variable("phosphate", 20, 100)
        .variable("acetate", 0, 40)
        .variable("neutralised", 0.1, 0.9)
        .variable("temperature", 5, 45)
        .match("pH", 7)
        .maximize("merit")
        .formula("merit", "capacity / (salt + 30)")
        .measurement("capacity")
        .measurement("salt")
        .build(
            x -> {
              double salt = x[0] * (1 + 2 * x[2]) + x[1];
              double activity = sqrt(salt / 1000) / (1 + sqrt(salt / 1000));
              double pk = 7.2 - 0.0028 * (x[3] - 25) - 1.53 * activity;
              double acidity = pk + log10(x[2] / (1 - x[2]));
              double acetate = 1 / (1 + pow(10, 4.76 - acidity));
              return new double[] {
                acidity, 2.303 * (x[0] * x[2] * (1 - x[2]) + x[1] * acetate * (1 - acetate)), salt
              };
            });
  }

  /**
   * Three layers on glass: the distance from a wanted spectrum, against the known time to deposit
   * them.
   */
  private static Problem coating() {
    return Problem.builder()
        .name("coating")
        .variable("outer", 40, 130)
        .variable("middle", 5, 70)
        .variable("inner", 10, 110)
        .variable("index", 1.9, 2.4)
        .minimize("mismatch")
        .formula(
            "mismatch",
            "sqrt((r450 - 0.12)^2 + (r500 - 0.06)^2 + (r550 - 0.03)^2 + (r600 - 0.03)^2 + (r650 - 0.05)^2)")
        .minimize("time")
        .formula("time", "outer/10 + middle*(index - 1.4)/4 + inner/8")
        .measurement("r450")
        .measurement("r500")
        .measurement("r550")
        .measurement("r600")
        .measurement("r650")
        .build(
            x ->
                DoubleStream.of(450, 500, 550, 600, 650)
                    .map(wavelength -> reflectance(x, wavelength))
                    .toArray());
  }

  /** Carries the admittance from the glass out through each layer. */
  private static double reflectance(double[] x, double wavelength) {
    double[] indices = {1.38, x[3], 1.63};
    Complex admittance = new Complex(1.52);
    for (int layer = 2; layer >= 0; layer--) {
      double phase = 2 * PI * indices[layer] * x[layer] / wavelength;
      admittance =
          admittance
              .multiply(cos(phase))
              .add(new Complex(0, indices[layer] * sin(phase)))
              .divide(
                  admittance.multiply(new Complex(0, sin(phase) / indices[layer])).add(cos(phase)));
    }
    return pow(admittance.negate().add(1).divide(admittance.add(1)).abs(), 2);
  }

  /**
   * A tuned mass damper: the worst amplitude over five speeds of the machine, against a known
   * price.
   */
  private static Problem absorber() {
    return Problem.builder()
        .name("absorber")
        .variable("mass", 0.05, 0.4)
        .variable("tuning", 0.6, 1.1)
        .variable("damping", 0.1, 0.4)
        .variable("bracing", 1, 1.3)
        .minimize("amplitude")
        .formula("amplitude", "max(a1, a2, a3, a4, a5)")
        .minimize("price")
        .formula("price", "10*mass + 6*mass*damping + 4*(bracing - 1)")
        .measurement("a1")
        .measurement("a2")
        .measurement("a3")
        .measurement("a4")
        .measurement("a5")
        .build(
            x ->
                DoubleStream.of(0.7, 0.85, 1, 1.15, 1.3)
                    .map(
                        speed -> {
                          Complex link = new Complex(x[1] * x[1], 2 * x[2] * x[1] * speed);
                          Complex pull =
                              link.divide(link.subtract(speed * speed))
                                  .multiply(x[0] * speed * speed);
                          return 1
                              / new Complex(x[3] - speed * speed, 0.06 * speed)
                                  .subtract(pull)
                                  .abs();
                        })
                    .toArray());
  }

  /** A glider's wing: the ratio of lift to drag, against the bending of its root per lift. */
  private static Problem wing() {
    return Problem.builder()
        .name("wing")
        .variable("span", 8, 22)
        .variable("chord", 0.6, 1.6)
        .variable("taper", 0.2, 1)
        .variable("angle", 1, 12)
        .variable("thickness", 0.08, 0.2)
        .variable("camber", 0, 0.05)
        .maximize("glide")
        .formula("glide", "lift / (drag + 0.04)")
        .minimize("bending")
        .formula("bending", "span * (1 + 2*taper) / (1 + taper) / (thickness * chord^2) / 100")
        .measurement("lift")
        .measurement("drag")
        .build(
            x -> {
              double area = x[0] * x[1] * (1 + x[2]) / 2;
              double aspect = x[0] * x[0] / area;
              double linear = 2 * PI * aspect / (aspect + 2) * (toRadians(x[3]) + 2 * x[5]);
              double lift = linear / pow(1 + pow(linear / (1.1 + 2 * x[4] + 5 * x[5]), 6), 1 / 6.0);
              double profile =
                  0.006 * (1 + 2 * x[4] + 60 * pow(x[4], 4)) / pow(x[1], 0.2)
                      + 0.012 * pow(linear - 0.2 - 12 * x[5], 2);
              double induced = lift * lift / (PI * aspect) * (1 + 0.3 * pow(x[2] - 0.38, 2));
              return new double[] {lift * area, (profile + induced) * area};
            });
  }

  /** A cantilever with a mass at its tip that is to ring at 440 Hz, and to lose little energy. */
  private static Problem resonator() {
    return Problem.builder()
        .name("resonator")
        .variable("length", 50, 110)
        .variable("thickness", 2, 6)
        .variable("width", 3, 12)
        .variable("tip", 0, 8)
        .variable("wax", 0, 1)
        .match("pitch", 440)
        .maximize("sustain")
        .build(
            x -> {
              double beam = 7.85e-3 * x[0] * x[1] * x[2];
              double moving = 0.2427 * beam + x[3] + x[4];
              double pitch =
                  sqrt(2.05e11 * x[2] * pow(x[1], 3) / (4 * pow(x[0], 3)) / moving) / (2 * PI);
              double loss =
                  1e-4
                      + 0.3 * pow(x[1] / x[0], 3)
                      + 2e-4 * x[0] * x[2] / (moving * sqrt(pitch)) / 4
                      + 1e-3 * x[4] / moving;
              return new double[] {pitch, 1 / (PI * pitch * loss)};
            });
  }
}
