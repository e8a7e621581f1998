package tpb.core;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import tpb.bezier.BezierSimplex;
import tpb.core.internal.Text;
import tpb.core.internal.tradeoff.Choices;
import tpb.core.internal.tradeoff.ModelFile;
import tpb.core.internal.tradeoff.ModelFit;

/**
 * The trade-off as a continuum: a Bezier simplex from weights on the objectives to designs, with
 * their objective values interpolated too. These are predictions; evaluate a design before relying
 * on it. Immutable.
 */
public final class TradeOffModel {
  /**
   * The phase of evaluations that were spent on a preferred part of the model.
   *
   * @deprecated Only the library needs this name; {@link Result#refine} records the phase itself.
   */
  @Deprecated public static final String REFINE_PHASE = ModelFit.REFINE_PHASE;

  private static final int KNEE_SAMPLES = 1000;
  private static final int MAX_BETWEEN = 1000;

  private final Problem problem;
  private final ModelFit fit;
  private final ModelCheck check;

  TradeOffModel(Problem problem, ModelFit fit, ModelCheck check) {
    this.problem = problem;
    this.fit = fit;
    this.check = check;
  }

  /** Reads a model that was {@link #save saved}. Its problem has the names but no function. */
  public static TradeOffModel load(Path file) {
    ModelFile saved = ModelFile.load(file);
    return new TradeOffModel(
        Problem.of(saved.fit().problem()),
        saved.fit(),
        new ModelCheck(saved.checked(), saved.failures(), saved.median(), saved.largest()));
  }

  /** Saves the model as text, and returns the file. */
  public Path save(Path file) {
    new ModelFile(
            fit, check.designs(), check.failures(), check.medianDistance(), check.largestDistance())
        .save(file);
    return file;
  }

  /** Returns the problem that names the numbers. */
  public Problem problem() {
    return problem;
  }

  /**
   * Returns the design for one weight per objective, clipped to the box. (1, 0) is the end where
   * the first objective is best. Only the weights' proportions count: (3, 7) is (0.3, 0.7).
   */
  public Design at(double... weights) {
    double sum = Arrays.stream(weights).sum();
    if (weights.length != problem.objectiveCount()
        || !(sum > 0 && Double.isFinite(sum))
        || Arrays.stream(weights).anyMatch(weight -> weight < -1e-12 * sum)) {
      throw new IllegalArgumentException(
          "The weights %s must be %s non-negative numbers, one per objective, not all zero"
              .formatted(Arrays.toString(weights), problem.objectiveCount()));
    }
    return new Design(problem, fit.designAt(weights), fit.valuesAt(weights));
  }

  /**
   * Returns evenly spread designs, the M ends among them, from the first objective's end onward.
   */
  public List<Design> sample(int count) {
    int ends = problem.objectiveCount();
    if (count < ends) {
      throw new IllegalArgumentException(
          "A sample holds the model's %s ends, so %s is too few".formatted(ends, count));
    }
    List<double[]> parameters = ModelFit.spread(ends, count - ends);
    parameters.sort((a, b) -> Arrays.compare(b, a));
    return parameters.stream().map(this::at).toList();
  }

  /**
   * Returns the design that is predicted to just meet this value of one objective, and is best in
   * the others. If every design does better, it is simply the best in the others.
   *
   * @throws IllegalArgumentException if no design is predicted to be that good
   */
  public Design meeting(String objective, double value) {
    return at(new Choices(fit, objective).meeting(value));
  }

  /** Returns up to so many designs, spread evenly between two predicted values of one objective. */
  public List<Design> between(String objective, double from, double to, int count) {
    if (count < 1 || count > MAX_BETWEEN) {
      throw new IllegalArgumentException(
          "The number of designs must be from 1 to %s, not %s".formatted(MAX_BETWEEN, count));
    }
    return new Choices(fit, objective).between(from, to, count).stream().map(this::at).toList();
  }

  /**
   * Returns an optimizer that evaluates the designs of {@link #between}.
   *
   * @deprecated Use {@link Result#refine}, or a study's refinement.
   */
  @Deprecated
  public Optimizer refinement(String objective, double from, double to, int count) {
    return new Refinement(between(objective, from, to, count));
  }

  /**
   * Returns the knee: the design that bulges most toward the ideal point, with each objective
   * scaled to its range. A front without such a bulge gives the design that is most evenly good.
   */
  public Design knee() {
    return Choices.knee(sample(KNEE_SAMPLES + 1), Design::minimized);
  }

  /** Returns how far the interpolated designs that were evaluated fell from the front. */
  public ModelCheck check() {
    return check;
  }

  /** Returns the evaluations that the designs were fitted to: B* for TPB, or else the front. */
  public List<Evaluation> solutions() {
    return fit.solutions().stream().map(trial -> Evaluation.of(problem, trial)).toList();
  }

  /** Returns the Bezier simplex of the designs in the variables' own units, without clipping. */
  public BezierSimplex simplex() {
    return BezierSimplex.of(
        fit.unitDesigns().vertexCount(),
        fit.unitDesigns().degree(),
        fit.unitDesigns().controlPoints().stream()
            .map(fit.problem().space().designBounds()::extrapolate)
            .toList());
  }

  @Override
  public String toString() {
    return "Trade-off model of degree %s, fitted to %s"
        .formatted(fit.unitDesigns().degree(), Text.count(solutions().size(), "solution"));
  }
}
