package tpb.optimizers.twophase;

import java.util.Objects;
import java.util.function.Consumer;
import tpb.bezier.BezierSimplex;
import tpb.core.Evaluator;
import tpb.core.Feature;
import tpb.core.Optimizer;

/**
 * The two-phase framework with a Bezier simplex: solve a few scalar problems, then interpolate
 * their solutions. Immutable; each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Tpb optimizer = Optimizers.tpb().withWeightCount(4).withFirstPhaseRatio(0.8);
 * Result result = optimizer.run(Problems.named("re21"), 80);
 * }</pre>
 *
 * <p>M is the number of objectives, and N the number of variables. {@code TwoPhases} holds the
 * algorithm, in the order of Sections 4.1 and 4.2 of R. Tanabe, Y. Akimoto, K. Kobayashi, H. Umeki,
 * S. Shirakawa and N. Hamada, "A Two-phase Framework with a Bezier Simplex-based Interpolation
 * Method for Computationally Expensive Multi-objective Optimization", GECCO 2022.
 */
public final class Tpb implements Optimizer {
  private static final long serialVersionUID = 1;
  private static final int MAX_WEIGHTS = 1000;

  private final TpbSettings settings;

  private Tpb(TpbSettings settings) {
    this.settings = settings;
  }

  /** Returns TPB as the authors' published experiment ran it. */
  public static Tpb paper() {
    return new Tpb(new TpbSettings());
  }

  @Override
  public void search(Evaluator evaluator) {
    if (settings.hasConstrainedForm() && ConstrainedPhases.isNeeded(evaluator)) {
      new ConstrainedPhases(settings, evaluator).run();
    } else {
      new TwoPhases(settings, evaluator).run();
    }
  }

  /**
   * Log scales are always supported. Constraints and ordered variables need the settings of {@code
   * Optimizers.tpb()}, of which K, D, r1st, g and the first radius may be changed.
   */
  @Override
  public boolean supports(Feature feature) {
    return switch (feature) {
      case LOG_SCALES -> true;
      case ORDERED_VARIABLES, CONSTRAINTS -> settings.hasConstrainedForm();
      default -> false;
    };
  }

  @Override
  public void requireSupported(int dimension, int objectiveCount) {
    require(
        objectiveCount >= 2, "TPB needs at least 2 objectives", objectiveCount + "; use tpb-gp");
    require(
        settings.weightCount == 0 || settings.weightCount >= objectiveCount,
        "K, the number of weights, must be at least the " + objectiveCount + " objectives",
        settings.weightCount);
    BezierSimplex.controlPointCount(objectiveCount, settings.degree);
  }

  @Override
  public String name() {
    return settings.name;
  }

  @Override
  public String settings() {
    return settings.toString();
  }

  @Override
  public boolean paysForRepeats() {
    return settings.paidRepeats;
  }

  @Override
  public boolean proposesModel() {
    return true;
  }

  @Override
  public String toString() {
    return name() + " (" + settings() + ")";
  }

  /**
   * Sets the name for results, legends and folders.
   *
   * @throws IllegalArgumentException if the name is blank
   */
  public Tpb withName(String name) {
    require(!name.isBlank(), "The name must have a visible character", "'" + name + "'");
    return with(copy -> copy.name = name);
  }

  /**
   * Sets K, the number of weight vectors, and so of scalar problems. The default is M + 1. A run
   * refuses a problem with more than K objectives.
   *
   * @throws IllegalArgumentException unless the count is from 2 to 1000
   */
  public Tpb withWeightCount(int count) {
    require(
        count >= 2 && count <= MAX_WEIGHTS,
        "K, the number of weights, must be from 2 to " + MAX_WEIGHTS,
        count);
    return with(copy -> copy.weightCount = count);
  }

  /**
   * Sets D, the degree of the Bezier simplex. The default is 2.
   *
   * @throws IllegalArgumentException unless the degree is from 1 to 999
   */
  public Tpb withDegree(int degree) {
    require(degree >= 1, "D, the degree, must be at least 1", degree);
    BezierSimplex.controlPointCount(2, degree);
    return with(copy -> copy.degree = degree);
  }

  /**
   * Sets r1st, the share of the budget that the first phase may use. The default is 0.9.
   *
   * @throws IllegalArgumentException unless the ratio is from 0 to 1
   */
  public Tpb withFirstPhaseRatio(double ratio) {
    require(ratio >= 0 && ratio <= 1, "r1st, the first phase's share, must be in [0, 1]", ratio);
    return with(copy -> copy.firstPhaseRatio = ratio);
  }

  /** Sets g, the scalarizing function. The default is the weighted sum. */
  public Tpb withScalarization(Scalarization scalarization) {
    return with(copy -> copy.scalarization = Objects.requireNonNull(scalarization));
  }

  /** Sets the optimizer of the scalar problems. The default is BOBYQA. */
  public Tpb withScalarOptimizer(ScalarOptimizer optimizer) {
    return with(copy -> copy.scalarOptimizer = Objects.requireNonNull(optimizer));
  }

  /**
   * Sets the length of the scalar optimizer's first steps, as a fraction of each variable's range.
   * This also makes the run independent of units. Without this setting, the length is a tenth of
   * the starting point's largest absolute coordinate, and at least 0.1, in the problem's units.
   *
   * @throws IllegalArgumentException unless the fraction is from 1e-6 to 0.5
   */
  public Tpb withFirstRadius(double fraction) {
    require(
        fraction >= 1e-6 && fraction <= 0.5, "The first radius must be in [1e-6, 0.5]", fraction);
    return with(copy -> copy.firstRadius = fraction);
  }

  /**
   * Sets whether a point that is asked for again is evaluated again and counts against the budget,
   * as in the paper. Otherwise it is answered from memory.
   */
  public Tpb withPaidRepeats(boolean paid) {
    return with(copy -> copy.paidRepeats = paid);
  }

  /**
   * Sets whether the minimisation of each single objective starts at the centre of the box, as
   * printed in the paper's Algorithm 1. By default it starts at the best point so far, as in the
   * authors' experiment.
   */
  public Tpb withExtremesFromCentre(boolean fromCentre) {
    return with(copy -> copy.extremesFromCentre = fromCentre);
  }

  /** Replaces the first phase by a Latin hypercube of 11N - 1 points, as the paper's TPB2 does. */
  public Tpb withoutFirstPhase() {
    return with(copy -> copy.firstPhase = false);
  }

  /** Ends after the first phase, as the paper's TPB1 does. */
  public Tpb withoutSecondPhase() {
    return with(copy -> copy.secondPhase = false);
  }

  private Tpb with(Consumer<TpbSettings> change) {
    return new Tpb(settings.with(change));
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }
}
