package tpb.problems;

import java.util.Locale;
import java.util.function.Supplier;
import tpb.core.Problem;
import tpb.core.Result;

/**
 * Four engineering problems and five classic synthetic ones, each with the ideal and nadir points
 * of its best known front. All objectives are minimised.
 *
 * <pre>{@code
 * Result result = Optimizers.tpb().run(TestProblem.RE21.problem(), 80);
 * double score = TestProblem.RE21.normalizedHypervolume(result);
 * }</pre>
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are private and never change.
public enum TestProblem {
  /** A four-bar truss: 4 variables, 2 objectives. */
  RE21(EngineeringProblems::fourBarTruss, of(1237.84142, 0.00276142375), of(2886.36956, 0.04)),
  /** A hatch cover: 2 variables, 2 objectives. */
  RE24(EngineeringProblems::hatchCover, of(60.5, 0), of(481.608, 44.282)),
  /** A vehicle's crashworthiness: 5 variables, 3 objectives. */
  RE34(
      EngineeringProblems::crashworthiness,
      of(1661.708, 6.1428, 0.0394),
      of(1695.2, 10.7454, 0.264)),
  /** A rocket injector: 4 variables, 3 objectives. */
  RE37(
      EngineeringProblems::rocketInjector,
      of(0.00889, 0.00488, -0.4315),
      of(1.002, 1.0975, 1.0938)),
  /** A convex front: 10 variables, 2 objectives. */
  ZDT1(SyntheticProblems::zdt1, of(0, 0), of(1, 1)),
  /** A concave front: 10 variables, 2 objectives. */
  ZDT2(SyntheticProblems::zdt2, of(0, 0), of(1, 1)),
  /** A front in five pieces: 10 variables, 2 objectives. */
  ZDT3(SyntheticProblems::zdt3, of(0, -0.773369), of(0.851833, 1)),
  /** An eighth of a sphere: 10 variables, 3 objectives. */
  DTLZ2(SyntheticProblems::dtlz2, of(0, 0, 0), of(1, 1, 1)),
  /** A front in four pieces: 10 variables, 3 objectives. */
  DTLZ7(SyntheticProblems::dtlz7, of(0, 0, 2.614009), of(0.859401, 0.859401, 6));

  private final Supplier<Problem> problem;
  private final double[] ideal;
  private final double[] nadir;

  TestProblem(Supplier<Problem> problem, double[] ideal, double[] nadir) {
    this.problem = problem;
    this.ideal = ideal;
    this.nadir = nadir;
  }

  /** Returns the problem, with the names of its variables and objectives. */
  public Problem problem() {
    return problem.get();
  }

  /** Returns the least value of each objective on the best known front, in the problem's units. */
  public double[] ideal() {
    return ideal.clone();
  }

  /**
   * Returns the largest value of each objective on the best known front, in the problem's units.
   */
  public double[] nadir() {
    return nadir.clone();
  }

  /**
   * Returns the share of the box between the ideal and the nadir point that a result of this
   * problem dominates, from 0 to 1. Larger is better.
   */
  public double normalizedHypervolume(Result result) {
    double share = result.hypervolume(nadir);
    for (int m = 0; m < nadir.length; m++) {
      share /= nadir[m] - ideal[m];
    }
    return share;
  }

  /** Returns the name that the command line takes, such as "re21". */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static double[] of(double... values) {
    return values;
  }
}
