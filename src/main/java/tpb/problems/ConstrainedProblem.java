package tpb.problems;

import java.util.Locale;
import java.util.function.Supplier;
import tpb.core.ObjectiveFunction;
import tpb.core.Problem;
import tpb.core.Result;

/**
 * Nine test problems with constraints that only an evaluation reveals, each with a published result
 * to compare with. All objectives are minimised, and a design is feasible if every constraint is at
 * most 0.
 *
 * <pre>{@code
 * Result result = Optimizers.tpbGp().run(ConstrainedProblem.WB.problemWithLimits(), 80);
 * double share = ConstrainedProblem.WB.shareOfPublished(result);
 * }</pre>
 *
 * <p>The reference points and results are those of R. de Winter, B. van Stein and T. Baeck,
 * "SAMO-COBRA: a fast surrogate assisted constrained multi-objective optimization algorithm", EMO
 * 2021.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are private and never change.
public enum ConstrainedProblem {
  /** Binh and Korn's problem: 2 variables, 2 objectives, 2 constraints. */
  BNH(ConstrainedFormulas::bnh, ConstrainedFormulas::bnh, 5224.37, 140, 50),
  /** Srinivas and Deb's problem: 2 variables, 2 objectives, 2 constraints. */
  SRN(ConstrainedFormulas::srn, ConstrainedFormulas::srn, 61981.9, 301, 72),
  /** Tanaka's problem, whose front lies on a wavy boundary: 2 variables, 2 constraints. */
  TNK(ConstrainedFormulas::tnk, ConstrainedFormulas::tnk, 8.02644, 3, 3),
  /** A two-bar truss: 3 variables, 2 objectives, 3 constraints. */
  TBTD(ConstrainedFormulas::truss, ConstrainedFormulas::truss, 4025.83, 0.1, 50_000),
  /** A disc brake: 4 variables, 2 objectives, 5 constraints. */
  DBD(ConstrainedFormulas::discBrake, ConstrainedFormulas::discBrake, 228.579, 5, 50),
  /** A welded beam: 4 variables, 2 objectives, 5 constraints. */
  WB(ConstrainedFormulas::weldedBeam, ConstrainedFormulas::weldedBeam, 34.2589, 350, 0.1),
  /** Osyczka and Kundu's problem: 6 variables, 2 objectives, 6 constraints. */
  OSY(ConstrainedFormulas::osy, ConstrainedFormulas::osy, 100_570, 0, 386),
  /** A front that its constraints form: 6 variables, 2 objectives, 2 constraints. */
  C3DTLZ4(ConstrainedFormulas::c3dtlz4, ConstrainedFormulas::c3dtlz4, 6.3532, 3, 3),
  /** A car's side impact: 7 variables, 3 objectives, 10 constraints. */
  CSI(ConstrainedFormulas::sideImpact, ConstrainedFormulas::sideImpact, 27.5196, 42, 4.5, 13);

  private final Supplier<Problem.Builder> statement;
  private final ObjectiveFunction function;
  private final double publishedHypervolume;
  private final double[] referencePoint;

  ConstrainedProblem(
      Supplier<Problem.Builder> statement,
      ObjectiveFunction function,
      double publishedHypervolume,
      double... referencePoint) {
    this.statement = statement;
    this.function = function;
    this.publishedHypervolume = publishedHypervolume;
    this.referencePoint = referencePoint;
  }

  /** Returns the problem with no limits on its objectives, so the whole front is of interest. */
  public Problem problem() {
    return statement.get().build(function);
  }

  /**
   * Returns the problem with the reference point as the limits of its objectives. The published
   * optimizer was told that point too.
   */
  public Problem problemWithLimits() {
    Problem.Builder builder = statement.get();
    for (int m = 0; m < referencePoint.length; m++) {
      builder.atMost(problem().objectives().get(m).name(), referencePoint[m]);
    }
    return builder.build(function);
  }

  /** Returns the point from which hypervolumes are measured, in the problem's units. */
  public double[] referencePoint() {
    return referencePoint.clone();
  }

  /**
   * Returns SAMO-COBRA's mean hypervolume after 20 evaluations per variable, in the best of its
   * authors' three sets of stored runs.
   */
  public double publishedHypervolume() {
    return publishedHypervolume;
  }

  /**
   * Returns the hypervolume of a result of this problem, divided by the published one. Above 1 is
   * better than published, and 0 means that no feasible design dominates the reference point.
   */
  public double shareOfPublished(Result result) {
    return result.hypervolume(referencePoint) / publishedHypervolume;
  }

  /** Returns the name that {@link Problems#named} and the command line take, such as "wb". */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
