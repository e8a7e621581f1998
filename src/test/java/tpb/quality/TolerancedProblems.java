package tpb.quality;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static java.lang.StrictMath.tanh;

import java.util.ArrayList;
import java.util.List;
import tpb.core.Problem;
import tpb.problems.ConstrainedProblem;

/** Textbook designs with two minimised objectives, whose parts deviate from their drawings. */
final class TolerancedProblems {
  private TolerancedProblems() {}

  static List<Problem> forTuning() {
    return List.of(lowPass(), boxBeam(), spring(), reactor());
  }

  static List<Problem> heldOut() {
    return List.of(heatSink(), truss(), converter(), pipe());
  }

  /** Problems with steep or wavy limits, whose variables may deviate by 1% of their ranges. */
  static List<Problem> published() {
    List<Problem> problems = new ArrayList<>();
    for (ConstrainedProblem known :
        List.of(
            ConstrainedProblem.TNK,
            ConstrainedProblem.SRN,
            ConstrainedProblem.TBTD,
            ConstrainedProblem.WB,
            ConstrainedProblem.OSY)) {
      Problem plain = known.problem();
      Problem.Builder builder = Restated.builder(plain).name(known.id());
      plain.variables().forEach(v -> builder.tolerance(v.name(), (v.upper() - v.lower()) / 100));
      problems.add(builder.build(plain.function()));
    }
    return problems;
  }

  /** A Sallen-Key filter of 5% parts, in kilo-ohms and nanofarads. */
  private static Problem lowPass() {
    Problem.Builder filter = Problem.builder().name("low-pass");
    filter.series("R1", "E24", 3, 30).series("R2", "E24", 3, 30);
    filter.series("C1", "E12", 8.2, 82).series("C2", "E12", 3.3, 33);
    List.of("R1", "R2", "C1", "C2").forEach(part -> filter.tolerancePercent(part, 5));
    filter.minimize("noise").minimize("capacitance");
    filter.atLeast("corner", 880).atMost("corner", 1120).atLeast("Q", 0.6).atMost("Q", 0.9);
    return filter.build(
        x -> {
          double time = sqrt(x[0] * x[1] * x[2] * x[3]);
          return new double[] {
            4.06 * sqrt(x[0] + x[1]),
            x[2] + x[3],
            1e6 / (2 * PI * time),
            time / x[3] / (x[0] + x[1])
          };
        });
  }

  /** A steel cantilever of hollow section, in millimetres. */
  private static Problem boxBeam() {
    Problem.Builder beam = Problem.builder().name("box-beam");
    beam.variable("width", 40, 120).variable("height", 80, 200).variable("wall", 2, 8);
    beam.tolerance("width", 1).tolerance("height", 2).tolerance("wall", 0.3);
    beam.minimize("mass").minimize("deflection").atMost("stress", 160).atMost("slenderness", 45);
    return beam.build(
        x -> {
          double b = x[0] - 2 * x[2];
          double h = x[1] - 2 * x[2];
          double inertia = (x[0] * pow(x[1], 3) - b * h * h * h) / 12;
          return new double[] {
            0.0157 * (x[0] * x[1] - b * h), 6.35e7 / inertia, 5e6 * x[1] / inertia, h / x[2]
          };
        });
  }

  /** A coil spring under 300 N, whose rate must lie in a band. */
  private static Problem spring() {
    Problem.Builder spring = Problem.builder().name("spring");
    spring.variable("wire", 2.5, 6).variable("coil", 18, 50).variable("turns", 4, 14);
    spring.tolerance("wire", 0.05).tolerancePercent("coil", 2).tolerance("turns", 0.25);
    spring.minimize("mass").minimize("stress").atLeast("rate", 17).atMost("rate", 23);
    return spring.build(
        x -> {
          double index = x[1] / x[0];
          double wahl = (4 * index - 1) / (4 * index - 4) + 0.615 / index;
          return new double[] {
            0.01937 * x[0] * x[0] * x[1] * (x[2] + 2),
            wahl * 2400 * index / (PI * x[0] * x[0]),
            79_300 * x[0] / (8 * index * index * index * x[2])
          };
        });
  }

  /** Two first-order reactions in series, of which the second spoils the product. */
  private static Problem reactor() {
    Problem.Builder batch = Problem.builder().name("reactor");
    batch.variable("temperature", 50, 100).variable("hours", 1, 8).variable("catalyst", 0.5, 4);
    batch.tolerance("temperature", 2).tolerancePercent("hours", 5).tolerancePercent("catalyst", 10);
    batch.minimize("cost").minimize("unreacted").atMost("impurity", 5).atLeast("product", 60);
    return batch.build(
        x -> {
          double warmth = 1 / 348.0 - 1 / (x[0] + 273);
          double first = 0.3 * x[2] * exp(5000 * warmth);
          double second = 0.02 * exp(9000 * warmth);
          double left = 100 * exp(-first * x[1]);
          double product = first / (second - first) * (left - 100 * exp(-second * x[1]));
          return new double[] {
            4 * x[1] + 9 * x[2] + x[0] / 20, left, 100 - left - product, product
          };
        });
  }

  /** Plate fins on a base that is 80 mm wide, in laminar flow. */
  private static Problem heatSink() {
    Problem.Builder sink = Problem.builder().name("heat-sink");
    sink.variable("fin", 0.6, 2).variable("gap", 1.5, 5).variable("height", 15, 50);
    sink.variable("length", 40, 120).variable("speed", 1, 4);
    sink.tolerance("fin", 0.1).tolerance("gap", 0.15).tolerance("height", 0.5);
    sink.tolerancePercent("speed", 10).minimize("mass").minimize("resistance");
    sink.atMost("pressure", 25).atMost("aspect", 35);
    return sink.build(
        x -> {
          double fins = 80 / (x[0] + x[1]);
          double transfer = 123 * sqrt(x[4] / x[3]) + 50 / x[1];
          double reach = x[2] * sqrt(transfer / (1e5 * x[0]));
          double area = 2e-6 * fins * x[2] * x[3] * tanh(reach) / reach;
          double air = 1.2e-3 * fins * x[1] * x[2] * x[4];
          return new double[] {
            0.0027 * x[3] * (fins * x[0] * x[2] + 320),
            1 / (air * (1 - exp(-transfer * area / air))),
            0.22 * x[3] * x[4] / (x[1] * x[1]) + 0.6 * x[4] * x[4],
            x[2] / x[0]
          };
        });
  }

  /** Two steel tubes that carry 150 kN over a span of 1.5 m, and may yield or buckle. */
  private static Problem truss() {
    Problem.Builder truss = Problem.builder().name("truss");
    truss.variable("diameter", 25, 80).variable("wall", 1.5, 5).variable("height", 400, 1200);
    truss.tolerance("diameter", 0.5).tolerancePercent("wall", 10).tolerance("height", 10);
    truss.minimize("mass").minimize("deflection").atMost("stress", 400).atLeast("buckling", 1.5);
    return truss.build(
        x -> {
          double length = sqrt(750 * 750 + x[2] * x[2]);
          double area = PI * x[0] * x[1];
          double stress = 75_000 * length / (x[2] * area);
          double euler = PI * PI * 207_000 * (x[0] * x[0] + x[1] * x[1]) / (8 * length * length);
          return new double[] {
            1.57e-5 * area * length,
            stress * length * length / (207_000 * x[2]),
            stress,
            euler / stress
          };
        });
  }

  /** A buck converter from 12 V to 5 V at 2 A, in microhenries, microfarads and kilohertz. */
  private static Problem converter() {
    Problem.Builder buck = Problem.builder().name("converter");
    buck.series("L", "E12", 3.3, 47).series("C", "E6", 4.7, 100).logVariable("f", 100, 1000);
    buck.tolerancePercent("L", 20).tolerancePercent("C", 20).tolerancePercent("f", 5);
    buck.minimize("volume").minimize("loss").atMost("ripple", 20).atMost("peak", 2.5);
    return buck.build(
        x -> {
          double swing = 2917 / (x[0] * x[2]);
          return new double[] {
            40 * pow(x[0], 0.75) + 3 * x[1],
            0.9 * x[2] + 15 * sqrt(x[0]) * (4 + swing * swing / 12),
            swing * (125_000 / (x[2] * x[1]) + 5),
            2 + swing / 2
          };
        });
  }

  /** An insulated line for hot water, in millimetres and litres per second. */
  private static Problem pipe() {
    Problem.Builder line = Problem.builder().name("pipe");
    line.variable("bore", 30, 80).variable("wall", 1, 5).variable("lagging", 10, 80);
    line.variable("flow", 2, 5).tolerancePercent("bore", 2).tolerancePercent("wall", 12.5);
    line.tolerance("lagging", 3).tolerancePercent("flow", 5).minimize("cost").minimize("loss");
    line.atMost("pressure", 60).atMost("hoop", 50).atMost("cooling", 0.3);
    return line.build(
        x -> {
          double inner = x[0] + 2 * x[1];
          double outer = inner + 2 * x[2];
          double loss = 130 / (log(outer / inner) / (0.08 * PI) + 100 / (PI * outer));
          return new double[] {
            0.08 * x[0] * x[1] + 0.002 * (outer * outer - inner * inner) + 2 * x[3],
            loss,
            8.4e8 * pow(x[3], 1.75) / pow(x[0], 4.75),
            2 * x[0] / x[1],
            loss / (42 * x[3])
          };
        });
  }
}
