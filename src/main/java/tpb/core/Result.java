package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.PointKey;
import tpb.core.internal.Text;
import tpb.core.internal.history.History;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.model.Measurements;
import tpb.core.internal.model.OutputModels;
import tpb.core.internal.tradeoff.Choices;
import tpb.core.internal.tradeoff.ModelFit;
import tpb.core.internal.tradeoff.ModelProposal;

/**
 * Everything that a run found, in the user's own names, units and signs. Immutable.
 *
 * <pre>{@code
 * Result result = Optimizers.tpbGp().run(problem, 40);
 * Evaluation compromise = result.knee();
 * Design light = result.model().meeting("stress", 100);
 * }</pre>
 */
public final class Result {
  private final Problem problem;
  private final String optimizer;
  private final int budget;
  private final long seed;
  private final List<Evaluation> evaluations;
  private final Ending ending;
  private final @Nullable ModelProposal proposal;
  private final @Nullable Surrogate surrogate;
  private @Nullable List<Evaluation> front;
  private @Nullable TradeOffModel model;
  private @Nullable OutputModels outputModels;

  Result(
      Problem problem,
      String optimizer,
      RunSettings settings,
      List<TrialRecord> trials,
      Ending ending,
      @Nullable ModelProposal proposal,
      @Nullable Surrogate surrogate) {
    this.problem = problem;
    this.optimizer = optimizer;
    this.budget = settings.budget();
    this.seed = settings.seed();
    this.evaluations = trials.stream().map(trial -> Evaluation.of(problem, trial)).toList();
    this.ending = ending;
    this.proposal = proposal;
    this.surrogate = evaluations.stream().anyMatch(Evaluation::succeeded) ? surrogate : null;
  }

  /**
   * Presents a study's history as it stands, without running its optimizer.
   *
   * @hidden
   */
  public static Result of(
      Problem problem, String optimizer, RunSettings settings, History history) {
    Ending ending = Ending.ofStudy(problem.definition(), history, settings.budget());
    return new Result(problem, optimizer, settings, history.finished(), ending, null, null);
  }

  /** Returns the problem that was run. */
  public Problem problem() {
    return problem;
  }

  /** Returns the optimizer's name. */
  public String optimizer() {
    return optimizer;
  }

  /** Returns the most evaluations that the run was allowed. */
  public int budget() {
    return budget;
  }

  /** Returns the seed that repeats the run. */
  public long seed() {
    return seed;
  }

  /** Returns all evaluations in the order made, failed and earlier ones included. */
  public List<Evaluation> evaluations() {
    return evaluations;
  }

  /** Returns the evaluations that failed. */
  public List<Evaluation> failures() {
    return evaluations.stream().filter(evaluation -> !evaluation.succeeded()).toList();
  }

  /**
   * Returns the feasible evaluations that no other dominates, best first in the first objective. A
   * design that was evaluated twice appears once; different designs with equal values all appear.
   */
  public synchronized List<Evaluation> front() {
    if (front == null) {
      Set<PointKey> seen = new HashSet<>();
      front =
          Dominance.nonDominated(feasible(), Design::minimized).stream()
              .filter(evaluation -> seen.add(new PointKey(evaluation.x())))
              .sorted(Comparator.comparing(Design::minimized, Arrays::compare))
              .toList();
    }
    return front;
  }

  /**
   * Returns the evaluation that comes nearest to being feasible, if some succeeded and none is
   * feasible. Its {@link Design#violations()} say what it misses, and by how much.
   */
  public Optional<Evaluation> nearestToFeasible() {
    return front().isEmpty() ? new Feasibility(problem, evaluations).nearest() : Optional.empty();
  }

  /**
   * Returns the constraints that shape the front. One does if a design of the front is close to its
   * limit, or if it alone keeps an evaluated design off the front.
   */
  public List<Constraint> bindingConstraints() {
    return new Feasibility(problem, evaluations).binding(front());
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return ending.reason();
  }

  /** Returns why the run ended in words, with the cause if it failed. */
  public String stopMessage() {
    return ending.message();
  }

  /** Returns whether there are enough points for {@link #model()}. */
  public boolean hasModel() {
    return proposal != null || surrogate != null || front().size() >= problem.objectiveCount();
  }

  /**
   * Returns the optimizer's own model of the trade-off, or else one fitted to the front.
   *
   * @throws IllegalStateException if it has none and the front has fewer than M points
   */
  public synchronized TradeOffModel model() {
    if (model == null) {
      ModelFit fit =
          proposal != null
              ? proposal.fit(problem.definition())
              : ModelFit.toFront(problem.definition(), trials(front()), medians());
      List<Evaluation> interpolated = new ArrayList<>();
      if (proposal != null) {
        proposal.checks().forEach(trial -> interpolated.add(Evaluation.of(problem, trial)));
      }
      evaluations.stream()
          .filter(e -> e.phase().equals(ModelFit.REFINE_PHASE))
          .forEach(interpolated::add);
      model = new TradeOffModel(problem, fit, ModelCheck.of(interpolated, front()));
    }
    return model;
  }

  /**
   * Returns the evaluated design at the knee of the front; see {@link TradeOffModel#knee()}.
   *
   * @throws IllegalStateException if the front is empty
   */
  public Evaluation knee() {
    if (front().isEmpty()) {
      throw new IllegalStateException(
          "There is no knee, as no evaluation "
              + (nearestToFeasible().isPresent() ? "is feasible" : "has succeeded"));
    }
    return Choices.knee(front(), Design::minimized);
  }

  /**
   * Spends up to so many further evaluations on the model's designs between two values of one
   * objective, and returns this result with them added.
   *
   * @throws IllegalArgumentException if the model has no design between the two values
   */
  public Result refine(String objective, double from, double to, int count) {
    Optimizer refinement = new Refinement(model().between(objective, from, to, count));
    int paid = (int) evaluations.stream().filter(evaluation -> evaluation.number() > 0).count();
    History history = RunSettings.budget(budget).withResumed(evaluations).history(problem);
    RunSettings more =
        RunSettings.budget(paid + count).withSeed(seed).withHistory(history, paid, null);
    Result refined = refinement.run(problem, more);
    return new Result(
        problem, optimizer, more, trials(refined.evaluations), refined.ending, proposal, surrogate);
  }

  /**
   * Returns the Gaussian processes of the objectives and constraints. Their rows are the successful
   * evaluations, in order.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   * @hidden
   */
  public synchronized OutputModels outputModels() {
    if (outputModels == null) {
      if (evaluations.stream().noneMatch(Evaluation::succeeded)) {
        throw new IllegalStateException("Nothing can be predicted, as no evaluation has succeeded");
      }
      outputModels = new OutputModels(Measurements.of(problem.definition(), trials(evaluations)));
    }
    return outputModels;
  }

  /** Returns whether {@link #predict} works: after a run of {@code tpb-gp} with a success. */
  public boolean canPredict() {
    return surrogate != null;
  }

  /**
   * Predicts the objectives at any design within the bounds, with their uncertainty.
   *
   * @throws IllegalStateException unless {@link #canPredict()}
   */
  public synchronized Prediction predict(double... x) {
    if (surrogate == null) {
      throw new IllegalStateException(
          "This run of %s left no model of the objectives; tpb-gp does, once an evaluation succeeds"
              .formatted(optimizer));
    }
    problem.definition().space().requireInside(x);
    return new Prediction(problem, x.clone(), surrogate);
  }

  /**
   * Returns the volume between the front and a reference point, which gives the worst acceptable
   * value of each objective in the user's own units and signs.
   *
   * @throws IllegalArgumentException unless the reference has one finite value per objective
   */
  public double hypervolume(double... reference) {
    return hypervolumeAfter(budget, reference);
  }

  /** Returns the hypervolume as it stood when so many evaluations had been paid for. */
  public double hypervolumeAfter(int evaluationCount, double[] reference) {
    if (reference.length != problem.objectiveCount()) {
      throw new IllegalArgumentException(
          "The reference point %s needs %s values, one per objective"
              .formatted(Arrays.toString(reference), problem.objectiveCount()));
    }
    return Hypervolume.of(
        feasible().stream()
            .filter(evaluation -> evaluation.number() <= evaluationCount)
            .map(Design::minimized)
            .toList(),
        problem.definition().flipMaximized(reference));
  }

  @Override
  public String toString() {
    int failed = failures().size();
    return "%s on %s: %s on the front%s. %s.%s"
        .formatted(
            optimizer,
            problem.name(),
            Text.count(front().size(), "design"),
            failed == 0 ? "" : ", " + Text.count(failed, "failed evaluation"),
            stopMessage(),
            new Feasibility(problem, evaluations).summary(front()));
  }

  private List<Evaluation> feasible() {
    return evaluations.stream().filter(Evaluation::feasible).toList();
  }

  private @Nullable UnaryOperator<double[]> medians() {
    Surrogate known = surrogate;
    return known == null ? null : x -> known.quantiles(x, 0);
  }

  private static List<TrialRecord> trials(List<Evaluation> evaluations) {
    return evaluations.stream().map(Evaluation::trial).toList();
  }
}
