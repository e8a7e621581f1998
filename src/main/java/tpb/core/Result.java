package tpb.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.ModelProposal;
import tpb.choice.internal.Offers;
import tpb.common.internal.Lazy;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.OutputModels;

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
  private final StopReason stopReason;
  private final String stopMessage;
  private final @Nullable ModelProposal proposal;
  private final @Nullable Surrogate surrogate;
  private final Estimates estimates;
  private final Supplier<List<Evaluation>> measuredFront = new Lazy<>(this::findMeasuredFront);
  private final TradeOffModel model;

  /** How much of the budget was gone after each number of paid evaluations. */
  private final double[] spentAfter;

  Result(
      RunState run,
      StopReason stopReason,
      String stopMessage,
      @Nullable ModelProposal proposal,
      @Nullable Surrogate surrogate) {
    problem = run.problem();
    optimizer = run.optimizer();
    budget = run.options().budget;
    seed = run.options().seed;
    History history = run.history();
    estimates =
        new Estimates(
            problem, history.finished(), history.related(), history.incomplete(), List.of());
    evaluations = estimates.trials.stream().map(trial -> Evaluation.of(problem, trial)).toList();
    spentAfter = History.spentAfter(problem.definition(), history.paid());
    this.stopReason = stopReason;
    this.stopMessage = stopMessage;
    this.proposal = proposal;
    this.surrogate = evaluations.stream().anyMatch(Evaluation::succeeded) ? surrogate : null;
    model = TradeOffModel.ofRun(problem, estimates, proposal);
  }

  /**
   * Presents a study's history as it stands, without running its optimizer.
   *
   * @hidden
   */
  public static Result of(
      Problem problem, String optimizer, RunSettings settings, History history) {
    return new RunState(problem, optimizer, settings.options, history).snapshot();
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
    return evaluations.stream().filter(evaluation -> evaluation.failure().isPresent()).toList();
  }

  /**
   * Returns the feasible evaluations that no other dominates, best first in the first objective. A
   * design that was evaluated twice appears once; different designs with equal values all appear.
   *
   * <p>If the problem {@link #isNoisy() is noisy}, these are the designs that are best by estimate.
   * Their values are then the estimates, with intervals for the true values.
   */
  public List<Evaluation> front() {
    return isNoisy() ? estimates.front.get() : measuredFront.get();
  }

  /**
   * Returns the evaluation that comes nearest to being feasible, if some succeeded and none is
   * feasible. Its {@link Design#violations()} say what it misses, and by how much.
   */
  public Optional<Evaluation> nearestToFeasible() {
    return front().isEmpty() ? feasibility().nearest() : Optional.empty();
  }

  /**
   * Returns the constraints that shape the front. One does if a design of the front is close to its
   * limit, or if it alone keeps an evaluated design off the front.
   */
  public List<Constraint> bindingConstraints() {
    return feasibility().binding();
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Returns why the run ended in words, with the cause if it failed. */
  public String stopMessage() {
    return stopMessage;
  }

  /**
   * Returns what further evaluations are likely to add. It is empty before six evaluations, without
   * a feasible design, and once every design has been evaluated.
   */
  public Optional<Outlook> outlook() {
    long count = evaluations.stream().filter(e -> problem.definition().isTruth(e.x())).count();
    return stopReason() == StopReason.SPACE_EXHAUSTED
        ? Optional.empty()
        : Outlook.of(problem.definition(), estimates.designs(), (int) count);
  }

  /** Returns whether {@link #model()} works: there are two successes, and a feasible design. */
  public boolean hasModel() {
    return estimates.successCount() >= leastSuccesses() && !estimates.front.get().isEmpty();
  }

  /**
   * Returns the model from which designs are chosen.
   *
   * @throws IllegalStateException unless {@link #hasModel()}
   */
  public TradeOffModel model() {
    Optional<String> gaps = estimates.describeGaps();
    Validate.validState(gaps.isEmpty(), "There is nothing to choose from. %s", gaps.orElse(""));
    Validate.validState(
        estimates.hasData(),
        "There is nothing to choose from, as no evaluation has given values yet");
    Validate.validState(
        estimates.successCount() >= leastSuccesses(),
        "A trade-off needs a run of at least 2 points, but this run's has 1 with values");
    if (estimates.front.get().isEmpty()) {
      throw new IllegalStateException("There is nothing to choose from." + feasibility().summary());
    }
    return model;
  }

  /**
   * Returns the evaluated design at the knee of the front, as {@code
   * model().evaluatedOnly().knee()} does. Wild values, which {@link #warnings()} names, have no say
   * in it. The models are fitted for it, since they tell where the front probably ends.
   *
   * @throws IllegalStateException if the front is empty
   */
  public Evaluation knee() {
    if (front().isEmpty()) {
      String lack = nearestToFeasible().isPresent() ? "is feasible" : "has succeeded";
      throw new IllegalStateException("There is no knee, as no evaluation " + lack);
    }
    // Replicates that disagree can leave no design that is feasible on average.
    return estimates.front.get().isEmpty()
        ? front().get(0)
        : (Evaluation) model.evaluatedOnly().knee();
  }

  /**
   * Returns the evaluated designs that may be chosen, with the numbers that rank them.
   *
   * @hidden
   */
  public Offers offers() {
    return estimates.front.get().isEmpty()
        ? new Offers(List.of(), new double[0])
        : model.chooser().offers();
  }

  /**
   * Spends up to so many further evaluations on new designs between two values of one objective,
   * and returns this result with them added.
   *
   * @throws IllegalArgumentException if the model has no design between the two values
   */
  @SuppressWarnings("deprecation")
  public Result refine(String objective, double from, double to, int count) {
    return extend(model().refinement(objective, from, to, count), count);
  }

  /**
   * Spends one further evaluation on a chosen design, and returns this result with it added last. A
   * design that was evaluated before is evaluated again only if the problem is noisy.
   *
   * @throws IllegalArgumentException if the problem does not admit the design
   */
  public Result confirm(Design design) {
    problem.definition().space().requireAdmitted(design.x());
    boolean known =
        evaluations.stream().anyMatch(e -> e.feasible() && Arrays.equals(e.x(), design.x()));
    return known && !isNoisy()
        ? this
        : extend(new Refinement(TrialRecord.CONFIRM_PHASE, List.of(design.x())), 1);
  }

  /**
   * Returns the Gaussian processes of the objectives and constraints. Their rows are the
   * evaluations, in order.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   * @hidden
   */
  public OutputModels outputModels() {
    return estimates.models();
  }

  /** Returns whether {@link #predict} works, which it does once an evaluation has succeeded. */
  public boolean canPredict() {
    return estimates.hasData();
  }

  /**
   * Predicts the true objectives and constraints at any design within the bounds, with 95%
   * intervals. With a fidelity, the prediction is always that of the true level.
   *
   * @throws IllegalStateException unless {@link #canPredict()}
   * @throws IllegalArgumentException if a variable cannot take its value
   */
  public synchronized Prediction predict(double... x) {
    problem.definition().space().requireInside(x);
    return estimates.predict(problem.definition().atLevel(x, -1), surrogate);
  }

  /** Returns whether an objective or a constraint was declared noisy. */
  public boolean isNoisy() {
    return problem.definition().isNoisy();
  }

  /**
   * Returns an evaluation of this run with estimates of the true values in place of its noisy
   * measurements. They draw on its replicates and on all other evaluations. A failure is returned
   * as it is.
   */
  public Evaluation estimate(Evaluation evaluation) {
    return estimates.estimate(evaluation);
  }

  /**
   * Returns the learned standard deviation of an output's noise on the front, in its own unit; 0
   * unless it was declared noisy.
   *
   * @throws IllegalArgumentException if no objective or constraint has this name
   * @throws IllegalStateException if no evaluation has succeeded
   */
  public double noise(String name) {
    List<String> names = problem.definition().outputNames();
    int output = names.indexOf(name);
    if (output < 0) {
      throw Text.fault("There is no objective or constraint '%s'; choose from %s", name, names);
    }
    return problem.definition().outputs().get(output).noisy() ? estimates.noise(output) : 0;
  }

  /**
   * Returns a message for each thing in the measurements that needs a look: a wild value, or
   * replicates that disagree although their output was not declared noisy.
   */
  public List<String> warnings() {
    return estimates.warnings();
  }

  /** Returns the related studies and the cheap levels, with how well each predicts the truth. */
  public List<Source> sources() {
    return estimates.sources();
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

  /** Returns the hypervolume as it stood when so much of the budget had been spent. */
  public double hypervolumeAfter(int evaluationCount, double[] reference) {
    if (reference.length != problem.objectiveCount()) {
      throw Text.fault(
          "The reference point %s needs %s values, one per objective",
          Arrays.toString(reference), problem.objectiveCount());
    }
    List<Evaluation> designs = isNoisy() ? estimates.designs() : evaluations;
    List<double[]> points =
        designs.stream()
            .filter(design -> spentAfter[design.number()] <= evaluationCount && design.feasible())
            .map(Design::minimized)
            .toList();
    return Hypervolume.of(points, problem.definition().flipMaximized(reference));
  }

  @Override
  public String toString() {
    int failed = failures().size();
    long partial = evaluations.stream().filter(Evaluation::partial).count();
    String found =
        Text.count(front().size(), "design")
            + " on the front"
            + (failed == 0 ? "" : ", " + Text.count(failed, "failed evaluation"))
            + (partial == 0 ? "" : ", " + Text.count(partial, "incomplete evaluation"));
    String first = "%s on %s: %s. %s.".formatted(optimizer, problem.name(), found, stopMessage);
    return Stream.of(
            estimates.describeGaps().stream(),
            estimates.describeNoise().stream(),
            sources().stream(),
            warnings().stream(),
            outlook().stream())
        .flatMap(remarks -> remarks.map(remark -> " " + remark))
        .collect(Collectors.joining("", first + feasibility().summary(), ""));
  }

  private List<Evaluation> findMeasuredFront() {
    Set<PointKey> seen = new HashSet<>();
    List<Evaluation> feasible = evaluations.stream().filter(Evaluation::feasible).toList();
    return Dominance.nonDominated(feasible, Design::minimized).stream()
        .filter(evaluation -> seen.add(new PointKey(evaluation.x())))
        .sorted(Comparator.comparing(Design::minimized, Arrays::compare))
        .toList();
  }

  /** A noisy constraint is judged by its estimates, as on the front. */
  private Feasibility feasibility() {
    boolean noisy = problem.constraints().stream().anyMatch(Constraint::noisy);
    List<Evaluation> estimated = noisy ? estimates.designs() : List.of();
    List<Evaluation> judged = estimated.isEmpty() ? evaluations : estimated;
    List<Evaluation> successes =
        judged.stream().filter(e -> e.succeeded() && problem.definition().isTruth(e.x())).toList();
    return new Feasibility(problem, successes, front());
  }

  private int leastSuccesses() {
    return Math.min(2, problem.objectiveCount());
  }

  /** Returns this result with the evaluations of another optimizer added. */
  @SuppressWarnings("deprecation")
  private Result extend(Optimizer extension, int count) {
    int paid = spentAfter.length - 1;
    RunSettings more = RunSettings.budget((int) Math.ceil(spentAfter[paid]) + count).withSeed(seed);
    RunState run = more.withResumed(evaluations, paid).start(problem, optimizer);
    estimates.related.forEach(run.history()::relate);
    Result longer = Runner.run(extension, run);
    return new Result(run, longer.stopReason, longer.stopMessage, proposal, surrogate);
  }
}
