package tpb.problems;

import tpb.core.Problem;

/**
 * Four design problems of R. Tanabe and H. Ishibuchi, "An easy-to-use real-world multi-objective
 * optimization problem suite", Applied Soft Computing 89 (2020). Where their supplement and their
 * program differ, these follow the program, which made the published fronts.
 */
final class EngineeringProblems {
  private static final double ROOT_2 = Math.sqrt(2);

  private EngineeringProblems() {}

  static Problem fourBarTruss() {
    return Problem.builder()
        .name("RE21, a four-bar truss")
        .variable("bar 1", 1, 3)
        .variable("bar 2", ROOT_2, 3)
        .variable("bar 3", ROOT_2, 3)
        .variable("bar 4", 1, 3)
        .minimize("volume")
        .minimize("displacement (cm)")
        .build(
            x ->
                new double[] {
                  // The square root of x[2] looks like a slip, but the authors' program has it.
                  200 * (2 * x[0] + ROOT_2 * x[1] + Math.sqrt(x[2]) + x[3]),
                  0.02 * (1 / x[0] + ROOT_2 / x[1] - ROOT_2 / x[2] + 1 / x[3])
                });
  }

  static Problem hatchCover() {
    return Problem.builder()
        .name("RE24, a hatch cover")
        .variable("flange thickness (cm)", 0.5, 4)
        .variable("beam height (cm)", 0.5, 50)
        .minimize("weight")
        .minimize("violation")
        .build(x -> new double[] {x[0] + 120 * x[1], hatchViolation(x[0], x[1])});
  }

  static Problem crashworthiness() {
    Problem.Builder builder = Problem.builder().name("RE34, a vehicle's front structure");
    for (int member = 1; member <= 5; member++) {
      builder.variable("thickness " + member, 1, 3);
    }
    return builder
        .minimize("mass")
        .minimize("acceleration")
        .minimize("toe-board intrusion")
        .build(x -> crash(x[0], x[1], x[2], x[3], x[4]));
  }

  static Problem rocketInjector() {
    return Problem.builder()
        .name("RE37, a rocket injector")
        .variable("hydrogen flow angle", 0, 1)
        .variable("hydrogen area", 0, 1)
        .variable("oxygen area", 0, 1)
        .variable("post tip thickness", 0, 1)
        .minimize("face temperature")
        .minimize("distance from inlet")
        .minimize("tip temperature")
        .build(x -> injector(x[0], x[1], x[2], x[3]));
  }

  private static double hatchViolation(double thickness, double height) {
    double stress = 4500 / (thickness * height);
    double bending = stress / 700;
    double shear = 4 / height;
    double deflection = 562_000 / (1_050_000 * thickness * height * height);
    double buckling = stress / (7000 * thickness * thickness);
    double violation = 0;
    for (double ratio : new double[] {bending, shear, deflection, buckling}) {
      violation += Math.max(0, ratio - 1);
    }
    return violation;
  }

  private static double[] crash(double a, double b, double c, double d, double e) {
    double mass =
        1640.2823 + 2.3573285 * a + 2.3220035 * b + 4.5688768 * c + 7.7213633 * d + 4.4559504 * e;
    double acceleration =
        6.5856
            + a * (1.15 - 0.1106 * a - 0.3695 * d + 0.0861 * e)
            + b * (-1.0427 + 0.3628 * d)
            + c * (0.9738 - 0.3437 * c)
            + d * (0.8364 + 0.1764 * d);
    double intrusion =
        -0.0551
            + a * (0.0181 - 0.0073 * b)
            + b * (0.1024 - 0.0241 * b + 0.024 * c - 0.0118 * d)
            + c * (0.0421 - 0.0204 * d - 0.008 * e)
            + 0.0109 * d * d;
    return new double[] {mass, acceleration, intrusion};
  }

  private static double[] injector(double a, double b, double c, double d) {
    double face =
        0.692
            + a * (0.477 - 0.167 * a - 0.0129 * b - 0.0634 * c - 0.0521 * d)
            + b * (-0.687 + 0.0796 * b - 0.0257 * c + 0.00156 * d)
            + c * (-0.080 + 0.0877 * c + 0.00198 * d)
            + d * (-0.0650 + 0.0184 * d);
    double distance =
        0.153
            + a * (-0.322 + 0.175 * a + 0.0185 * b - 0.251 * c + 0.0134 * d)
            + b * (0.396 - 0.0701 * b + 0.179 * c + 0.0296 * d)
            + c * (0.424 + 0.0150 * c + 0.0752 * d)
            + d * (0.0226 + 0.0192 * d);
    double tip =
        0.370
            + a * (-0.205 - 0.135 * a + 0.0141 * b + 0.208 * c + 0.353 * d)
            + b * (0.0307 + 0.0998 * b - 0.0301 * c)
            + c * (0.108 - 0.226 * c - 0.0497 * d)
            + d * (1.019 - 0.423 * d)
            + a * (a * (0.202 * b - 0.281 * c) - b * (0.342 * b + 0.281 * c) - 0.184 * d * d)
            + b * c * (0.281 * c - 0.245 * b);
    return new double[] {face, distance, tip};
  }
}
