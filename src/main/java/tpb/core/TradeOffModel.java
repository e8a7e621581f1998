package tpb.core;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import tpb.bezier.BezierSimplex;
import tpb.choice.internal.Candidate;
import tpb.choice.internal.Chooser;
import tpb.choice.internal.Chooser.Terms;
import tpb.choice.internal.Copies;
import tpb.choice.internal.Limit;
import tpb.choice.internal.ModelFile;
import tpb.choice.internal.ModelFile.CheckFigures;
import tpb.choice.internal.ModelFit;
import tpb.choice.internal.ModelProposal;
import tpb.common.internal.Lazy;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.Tolerances;

/**
 * Chooses designs from the trade-off. Each answer is the best evaluated design, unless Gaussian
 * processes fitted to the run are sure of a better one; {@link Design#evaluated()} tells which. A
 * predicted design obeys the variables' kinds and the rules, and its 95% intervals lie within the
 * constraints. Immutable.
 *
 * <pre>{@code
 * Design light = result.model().meeting(Map.of("stress", 100, "deflection", 5));
 * Result confirmed = result.confirm(light);
 * }</pre>
 */
public final class TradeOffModel {
  /**
   * The phase of evaluations that were spent on a preferred part of the model.
   *
   * @deprecated Only the library needs this name; {@link Result#refine} records the phase itself.
   */
  @Deprecated public static final String REFINE_PHASE = ModelFit.REFINE_PHASE;

  /** Each design costs a search of the models, so a slip of the keyboard must not take hours. */
  private static final int MAX_BETWEEN = 1000;

  private final Problem problem;

  /** Null for a model that was saved without its evaluations, and answers from its simplex. */
  private final @Nullable Estimates estimates;

  private final Supplier<ModelFit> fit;
  private final Supplier<ModelCheck> check;
  private final Supplier<Chooser> chooser;
  private final Terms terms;

  private TradeOffModel(
      Problem problem,
      @Nullable Estimates estimates,
      Supplier<ModelFit> fit,
      Supplier<ModelCheck> check,
      Terms terms) {
    this.terms = terms;
    this.problem = problem;
    this.estimates = estimates;
    this.fit = new Lazy<>(fit);
    this.check = new Lazy<>(check);
    chooser =
        new Lazy<>(
            () ->
                estimates == null ? Chooser.of(fit.get()) : Chooser.of(estimates.models(), terms));
  }

  /** Makes the model of a run, whose optimizer may have proposed its simplex. */
  static TradeOffModel ofRun(
      Problem problem, Estimates estimates, @Nullable ModelProposal proposal) {
    Supplier<List<TrialRecord>> front =
        () -> estimates.front.get().stream().map(Evaluation::trial).toList();
    ProblemDefinition stated = problem.definition();
    Supplier<ModelFit> fit =
        () -> proposal != null ? proposal.fit(stated) : ModelFit.toFront(stated, front.get());
    return new TradeOffModel(
        problem, estimates, fit, () -> ModelCheck.of(estimates, proposal), Terms.NONE);
  }

  /**
   * Reads a model that was {@link #save saved}. Its problem has the names but no function.
   *
   * @throws IllegalArgumentException if the file is damaged; the message names the line
   */
  public static TradeOffModel load(Path file) {
    ModelFile saved = ModelFile.load(file);
    Problem problem = Problem.of(saved.fit().problem());
    Estimates estimates =
        saved.trials().isEmpty()
            ? null
            : new Estimates(
                problem, saved.trials(), saved.related(), saved.incomplete(), saved.parameters());
    Supplier<ModelCheck> check = () -> ModelCheck.of(saved.check(), estimates);
    return new TradeOffModel(problem, estimates, saved::fit, check, Terms.NONE);
  }

  /** Saves the model as text, with the evaluations that it was fitted to, and returns the file. */
  public Path save(Path file) {
    CheckFigures figures = check().figures();
    ModelFile saved =
        estimates == null
            ? new ModelFile(fit.get(), figures, List.of(), Map.of(), List.of(), List.of())
            : ModelFile.of(
                fit.get(),
                figures,
                estimates.trials,
                estimates.related,
                estimates.incomplete,
                estimates.models());
    saved.save(file);
    return file;
  }

  /** Returns the problem that names the numbers. */
  public Problem problem() {
    return problem;
  }

  /**
   * Returns a model that answers every request with an evaluated design, as the explorer does.
   *
   * @throws IllegalStateException if the model was saved without its evaluations
   */
  public TradeOffModel evaluatedOnly() {
    return on(new Terms(true, terms.leastShare()));
  }

  /**
   * Returns a model that answers only with designs of which at least this share of the built copies
   * meets the requirements and the constraints; see {@link #passRate}. A request that no design can
   * meet so is refused with an {@link IllegalArgumentException} that names the most robust one.
   *
   * @throws IllegalArgumentException unless the share is above 0 and below 1, and a variable has a
   *     tolerance
   */
  public TradeOffModel withYield(double share) {
    if (!(share > 0 && share < 1)) {
      throw Text.fault(
          "The yield must be a share above 0 and below 1, such as 0.95, not %s",
          Text.number(share));
    }
    Validate.isTrue(
        hasTolerances(), "A yield needs a variable with a tolerance, but this problem has none");
    return on(new Terms(terms.evaluatedOnly(), share));
  }

  /** Returns whether a variable has a tolerance, so that the copies of a design differ. */
  public boolean hasTolerances() {
    return new Tolerances(problem.definition().space()).variables().length > 0;
  }

  /**
   * Predicts the share of a design's built copies that meets the constraints and the requirements,
   * which are as in {@link #meeting(Map)} and may be none.
   */
  public PassRate passRate(Design design, Map<String, ? extends Number> requirements) {
    List<Limit> limits = Limit.required(problem.definition(), requirements);
    Copies copies = new Copies(requireEvaluations().models(), limits);
    return new PassRate(problem.definition().space(), copies, design.x());
  }

  /**
   * Returns the design for one weight per objective. (1, 0) is the end where the first objective is
   * best, and even steps in the weights go evenly along the front. Only the proportions count: (3,
   * 7) is (0.3, 0.7).
   *
   * @throws IllegalArgumentException unless there are M weights, none negative and not all zero
   */
  public Design at(double... weights) {
    double sum = Arrays.stream(weights).sum();
    if (weights.length != problem.objectiveCount()
        || !(sum > 0 && Double.isFinite(sum))
        || Arrays.stream(weights).anyMatch(weight -> weight < -1e-12 * sum)) {
      throw Text.fault(
          "The weights %s must be %s non-negative numbers, one per objective, not all zero",
          Arrays.toString(weights), problem.objectiveCount());
    }
    double[] shares = Arrays.stream(weights).map(weight -> weight / sum).toArray();
    return offer(estimates == null ? fit.get().at(shares) : chooser.get().at(shares), Map.of());
  }

  /**
   * Returns the designs for evenly spread weights, the M ends among them, from the first
   * objective's end onward. A design repeats where the front has a gap or the model is unsure.
   *
   * @throws IllegalArgumentException if the count is below M
   */
  public List<Design> sample(int count) {
    int ends = problem.objectiveCount();
    if (count < ends) {
      throw Text.fault("A sample holds the model's %s ends, so %s is too few", ends, count);
    }
    List<double[]> weights = ModelFit.spread(ends, count - ends);
    weights.sort((a, b) -> Arrays.compare(b, a));
    return estimates == null
        ? weights.stream().map(this::at).toList()
        : offer(chooser.get().sample(weights));
  }

  /** Like {@link #meeting(Map)}, for one requirement. */
  public Design meeting(String objective, double value) {
    return meeting(Map.of(objective, value));
  }

  /**
   * Returns the design that meets all requirements and is best in the other objectives, each scaled
   * to its range on the front. A requirement is the worst acceptable value of an objective, or a
   * tighter limit for a constraint, or the largest distance from a target. A key such as {@code
   * "pH>="} or {@code "pH<="} bounds one side of any output. A design meets a requirement if its
   * whole 95% interval does.
   *
   * @throws IllegalArgumentException if a name is unknown, or if no design is sure to meet the
   *     requirements; the message then names the {@link #nearest} one
   */
  public Design meeting(Map<String, ? extends Number> requirements) {
    List<Limit> limits = Limit.required(problem.definition(), requirements);
    Candidate found = chooser.get().nearest(limits);
    if (Chooser.meets(found, limits, true)) {
      return offer(found, requirements);
    }
    String wanted =
        requirements.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(r -> describe(r.getKey(), r.getValue().doubleValue()))
            .collect(Collectors.joining(" and "));
    wanted += requirements.size() == 1 ? "; " + reach(limits.get(0).output()) : " at once";
    String verb = Chooser.meets(found, limits, false) ? "is sure" : "is known";
    throw Text.fault("No design %s to meet %s. The nearest is %s", verb, wanted, present(found));
  }

  /**
   * Returns the answer of {@link #meeting(Map)} if there is one, and otherwise the feasible
   * evaluated design that misses the requirements least.
   */
  public Design nearest(Map<String, ? extends Number> requirements) {
    return present(chooser.get().nearest(Limit.required(problem.definition(), requirements)));
  }

  /**
   * Returns up to so many different designs, spread evenly between two values of one objective.
   *
   * @param count from 1 to 1000
   * @throws IllegalArgumentException if there is no design between the two values
   */
  public List<Design> between(String objective, double from, double to, int count) {
    return offer(between(objective, from, to, count, false));
  }

  /**
   * Returns an optimizer that evaluates new designs between two values of one objective.
   *
   * @deprecated Use {@link Result#refine}, or a study's refinement.
   */
  @Deprecated
  public Optimizer refinement(String objective, double from, double to, int count) {
    return new Refinement(
        ModelFit.REFINE_PHASE,
        between(objective, from, to, count, true).stream().map(Candidate::x).toList());
  }

  /**
   * Returns the knee: the design that bulges most toward the ideal point, with each objective
   * scaled to its range. A front without such a bulge gives the design that is most evenly good.
   * Designs beyond an objective's {@link Objective#limit() limit} count only if all are.
   */
  public Design knee() {
    return offer(chooser.get().knee(), Map.of());
  }

  /** Returns how well the model predicts evaluations that it has not seen. */
  public ModelCheck check() {
    return check.get();
  }

  /** Returns the evaluations that {@link #simplex} was fitted to: B* for TPB, or else the front. */
  public List<Evaluation> solutions() {
    return fit.get().solutions().stream().map(trial -> Evaluation.of(problem, trial)).toList();
  }

  /**
   * Returns one Bezier simplex from weights to the variables, in their own units: that of TPB's
   * second phase, or else one fitted to the front. Its points are neither snapped nor checked.
   */
  public BezierSimplex simplex() {
    return fit.get().designs();
  }

  @Override
  public String toString() {
    return estimates == null
        ? "Trade-off model of one Bezier simplex, fitted to "
            + Text.count(solutions().size(), "solution")
        : "Trade-off model fitted to %s%s"
            .formatted(
                Text.count(estimates.successCount(), "evaluation"),
                check().trusted() ? "" : "; its predictions cannot be trusted");
  }

  Chooser chooser() {
    return chooser.get();
  }

  private List<Candidate> between(
      String name, double from, double to, int count, boolean toEvaluate) {
    if (count < 1 || count > MAX_BETWEEN) {
      throw Text.fault("The number of designs must be from 1 to %s, not %s", MAX_BETWEEN, count);
    }
    List<String> names = problem.objectives().stream().map(Objective::name).toList();
    int objective = names.indexOf(name);
    if (objective < 0) {
      throw Text.fault("There is no objective '%s'; choose from %s", name, names);
    }
    List<Candidate> found = chooser.get().between(objective, from, to, count, toEvaluate);
    if (found.isEmpty()) {
      throw Text.fault(
          "The model knows no %sdesign with '%s' = %s to %s; %s",
          toEvaluate ? "new " : "", name, Text.number(from), Text.number(to), reach(objective));
    }
    return found;
  }

  private String describe(String key, double value) {
    int k = problem.definition().outputNames().indexOf(key);
    if (k < 0) {
      int end = key.length() - 2;
      return "'%s' %s %s".formatted(key.substring(0, end), key.substring(end), Text.number(value));
    }
    Output output = problem.definition().outputs().get(k);
    return output.hasTarget()
        ? "'%s' within %s of %s".formatted(key, Text.number(value), Text.number(output.target()))
        : "'%s' = %s".formatted(key, Text.number(value));
  }

  private TradeOffModel on(Terms other) {
    return new TradeOffModel(problem, requireEvaluations(), fit, check, other);
  }

  private Estimates requireEvaluations() {
    if (estimates == null) {
      throw new IllegalStateException(
          "This model was saved by an older release, without its evaluations; use its study instead");
    }
    return estimates;
  }

  private String reach(int output) {
    // The user sees the evaluated front, and a predicted end beyond it may be unsure.
    double[] ends = (estimates == null ? this : evaluatedOnly()).chooser().reach(output);
    if (Double.isNaN(ends[0])) {
      return "it has not been measured yet";
    }
    return "it reaches from %s to %s on the front"
        .formatted(Text.number(ends[0]), Text.number(ends[1]));
  }

  private List<Design> offer(List<Candidate> candidates) {
    return candidates.stream().map(each -> offer(each, Map.of())).toList();
  }

  private Design offer(Candidate candidate, Map<String, ? extends Number> requirements) {
    Design design = present(candidate);
    PassRate rate = terms.leastShare() > 0 ? passRate(design, requirements) : null;
    if (rate != null && rate.share() < terms.leastShare()) {
      throw Text.fault(
          "No design is known to reach a yield of %s. The most robust one is %s. %s",
          Text.number(terms.leastShare()), design, rate);
    }
    return design;
  }

  private Design present(Candidate candidate) {
    return estimates != null
        ? estimates.present(candidate)
        : new Prediction(
            problem, candidate.x(), candidate.outputs(), "this old model has no intervals");
  }
}
