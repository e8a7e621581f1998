package tpb.problems;

import java.util.Arrays;
import java.util.stream.IntStream;
import tpb.core.Problem;

/**
 * The statement and the function of each {@link ConstrainedProblem}. Where the textbooks and the
 * program of de Winter et al. differ, these follow the program, which made the published results.
 */
final class ConstrainedFormulas {
  private static final double ROOT_2 = Math.sqrt(2);

  private ConstrainedFormulas() {}

  static Problem.Builder bnh() {
    return numbered("BNH", 2).variable("x1", 0, 5).variable("x2", 0, 3);
  }

  static double[] bnh(double[] x) {
    double a = x[0];
    double b = x[1];
    return new double[] {
      4 * a * a + 4 * b * b,
      square(a - 5) + square(b - 5),
      square(a - 5) + b - 25, // The textbook squares b, but the program does not.
      7.7 - square(a - 8) - square(b - 3)
    };
  }

  static Problem.Builder srn() {
    return numbered("SRN", 2).variable("x1", -20, 20).variable("x2", -20, 20);
  }

  static double[] srn(double[] x) {
    double a = x[0];
    double b = x[1];
    return new double[] {
      2 + square(a - 2) + square(b - 1), 9 * a - square(b - 1), a * a + b * b - 225, a - 3 * b + 10
    };
  }

  static Problem.Builder tnk() {
    return numbered("TNK", 2).variable("x1", 1e-5, Math.PI).variable("x2", 1e-5, Math.PI);
  }

  static double[] tnk(double[] x) {
    double a = x[0];
    double b = x[1];
    double wave = 0.1 * StrictMath.cos(16 * StrictMath.atan(b / a));
    return new double[] {a, b, 1 + wave - a * a - b * b, square(a - 0.5) + square(b - 0.5) - 0.5};
  }

  static Problem.Builder truss() {
    return statement("TBTD, a two-bar truss", 3, "volume", "stress")
        .variable("height", 1, 3)
        .variable("long bar's section", 0.0005, 0.05)
        .variable("short bar's section", 0.0005, 0.05);
  }

  static double[] truss(double[] x) {
    double height = x[0];
    double longBar = Math.sqrt(16 + height * height);
    double shortBar = Math.sqrt(1 + height * height);
    double volume = x[1] * longBar + x[2] * shortBar;
    double stress = 20 * longBar / (height * x[1]);
    return new double[] {
      volume, stress, volume - 0.1, stress - 1e5, 80 * shortBar / (height * x[2]) - 1e5
    };
  }

  static Problem.Builder discBrake() {
    return statement("DBD, a disc brake", 5, "mass", "stopping time")
        .variable("inner radius", 55, 80)
        .variable("outer radius", 75, 110)
        .variable("force", 500, 3000)
        .variable("friction surfaces", 2, 20);
  }

  static double[] discBrake(double[] x) {
    double inner = x[0];
    double outer = x[1];
    double force = x[2];
    double surfaces = x[3];
    double squares = outer * outer - inner * inner;
    double cubes = outer * outer * outer - inner * inner * inner;
    return new double[] {
      4.9e-5 * squares * (surfaces - 1),
      9.82e6 * squares / (force * surfaces * cubes),
      20 - (outer - inner),
      2.5 * (surfaces + 1) - 30,
      force / (3.14 * squares) - 0.4,
      0.00222 * force * cubes / square(squares) - 1,
      900 - 0.0266 * force * surfaces * cubes / squares
    };
  }

  static Problem.Builder weldedBeam() {
    return statement("WB, a welded beam", 5, "cost", "deflection")
        .variable("weld thickness", 0.125, 5)
        .variable("weld length", 0.1, 10)
        .variable("beam height", 0.1, 10)
        .variable("beam width", 0.125, 5);
  }

  static double[] weldedBeam(double[] x) {
    double weld = x[0];
    double seam = x[1];
    double height = x[2];
    double width = x[3];
    double load = 6000;
    double length = 14;
    double young = 3e7;
    double shearModulus = 1.2e7;
    double radius = Math.sqrt(seam * seam + square(weld + height)) / 2;
    double inertia = 2 * ROOT_2 * weld * seam * (seam * seam / 12 + square(weld + height) / 4);
    double direct = load / (ROOT_2 * weld * seam);
    double torsion = load * (length + seam / 2) * radius / inertia;
    double shear = Math.sqrt(square(direct) + direct * torsion * seam / radius + square(torsion));
    double twist = 1 - height / (2 * length) * Math.sqrt(young / (4 * shearModulus));
    double buckling = 4.013 * young * height * cube(width) / (6 * length * length) * twist;
    return new double[] {
      1.10471 * weld * weld * seam + 0.04811 * height * width * (length + seam),
      4 * load * cube(length) / (young * width * cube(height)),
      shear - 13_600,
      6 * load * length / (width * height * height) - 30_000,
      weld - width,
      0.125 - weld,
      load - buckling
    };
  }

  static Problem.Builder osy() {
    return numbered("OSY", 6)
        .variable("x1", 0, 10)
        .variable("x2", 0, 10)
        .variable("x3", 1, 5)
        .variable("x4", 0, 6)
        .variable("x5", 1, 5)
        .variable("x6", 0, 10);
  }

  static double[] osy(double[] x) {
    double a = x[0];
    double b = x[1];
    return new double[] {
      -25 * square(a - 2) - square(b - 2) - square(x[2] - 1) - square(x[3] - 4) - square(x[4] - 1),
      Arrays.stream(x).map(ConstrainedFormulas::square).sum(),
      2 - a - b,
      a + b - 6,
      b - a - 2,
      a - 3 * b - 2,
      square(x[2] - 3) + x[3] - 4,
      4 - square(x[4] - 3) - x[5]
    };
  }

  static Problem.Builder c3dtlz4() {
    Problem.Builder builder = numbered("C3DTLZ4", 2);
    IntStream.rangeClosed(1, 6).forEach(j -> builder.variable("x" + j, 0, 1));
    return builder;
  }

  static double[] c3dtlz4(double[] x) {
    double radius = 1 + Arrays.stream(x).skip(1).map(v -> square(v - 0.5)).sum();
    // The textbook raises x[0] to the power of 100, but the program does not.
    double f1 = radius * StrictMath.cos(Math.PI * x[0] / 2);
    double f2 = radius * StrictMath.sin(Math.PI * x[0] / 2);
    return new double[] {f1, f2, 1 - f1 * f1 / 4 - f2 * f2, 1 - f2 * f2 / 4 - f1 * f1};
  }

  static Problem.Builder sideImpact() {
    return statement("CSI, a car's side impact", 10, "weight", "pubic force", "mean velocity")
        .variable("inner B-pillar", 0.5, 1.5)
        .variable("B-pillar reinforcement", 0.45, 1.35)
        .variable("inner floor side", 0.5, 1.5)
        .variable("cross members", 0.5, 1.5)
        .variable("door beam", 0.875, 2.625)
        .variable("belt line reinforcement", 0.4, 1.2)
        .variable("roof rail", 0.4, 1.2);
  }

  static double[] sideImpact(double[] x) {
    double a = x[0];
    double b = x[1];
    double c = x[2];
    double d = x[3];
    double e = x[4];
    double u = x[5];
    double v = x[6];
    double force = 4.72 - 0.5 * d - 0.19 * b * c;
    double pillarVelocity = 10.58 - 0.674 * a * b - 0.67275 * b;
    double doorVelocity = 16.45 - 0.489 * c * v - 0.843 * e * u;
    return new double[] {
      1.98 + 4.9 * a + 6.67 * b + 6.98 * c + 4.01 * d + 1.78 * e + 0.00001 * u + 2.73 * v,
      force,
      (pillarVelocity + doorVelocity) / 2,
      0.16 - 0.3717 * b * d - 0.0092928 * c,
      -0.059 - a * (0.0159 * b + 0.06486) - 0.019 * b * v + 0.0144 * c * e + 0.0154464 * u,
      -0.106
          + e * (0.00817 - 0.00364 * u)
          + b * (0.03099 * u - 0.018 * v - 0.018 * b)
          + (0.030408 * c - 0.0587118 * a),
      0.42 - 0.61 * b - 0.031296 * c - 0.031872 * v + 0.227 * b * b,
      -3.02 + 3.818 * c - 4.2 * a * b + 1.27296 * u - 2.68065 * v,
      3.31728 + 2.95 * c - 5.057 * a * b - 3.795 * b - 3.4431 * v,
      14.36 - 9.9 * b - 4.4505 * a,
      force - 4,
      pillarVelocity - 9.9,
      doorVelocity - 15.7
    };
  }

  private static Problem.Builder numbered(String name, int constraints) {
    return statement(name, constraints, "f1", "f2");
  }

  private static Problem.Builder statement(String name, int constraints, String... objectives) {
    Problem.Builder builder = Problem.builder().name(name);
    Arrays.stream(objectives).forEach(builder::minimize);
    IntStream.rangeClosed(1, constraints).forEach(k -> builder.atMost("g" + k, 0));
    return builder;
  }

  private static double square(double value) {
    return value * value;
  }

  private static double cube(double value) {
    return value * value * value;
  }
}
