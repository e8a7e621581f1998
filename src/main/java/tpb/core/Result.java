package tpb.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.PointKey;
import tpb.core.internal.Text;

/** Everything that a run found, in the user's own names, units and signs. Immutable. */
public final class Result {
  private final Problem problem;
  private final String optimizer;
  private final int budget;
  private final long seed;
  private final List<Evaluation> evaluations;
  private final Ending ending;
  private final @Nullable ModelProposal proposal;
  private @Nullable List<Evaluation> front;
  private @Nullable TradeOffModel model;

  Result(
      Problem problem,
      String optimizer,
      RunSettings settings,
      List<Evaluation> evaluations,
      Ending ending,
      @Nullable ModelProposal proposal) {
    this.problem = problem;
    this.optimizer = optimizer;
    this.budget = settings.budget();
    this.seed = settings.seed();
    this.evaluations = List.copyOf(evaluations);
    this.ending = ending;
    this.proposal = proposal;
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
   * Returns the evaluations that no other dominates, best first in the first objective. A design
   * that was evaluated twice appears once; different designs with equal values all appear.
   */
  public synchronized List<Evaluation> front() {
    if (front == null) {
      Set<PointKey> seen = new HashSet<>();
      front =
          Dominance.nonDominated(successes(), Design::minimized).stream()
              .filter(evaluation -> seen.add(new PointKey(evaluation.x())))
              .sorted(Comparator.comparing(Design::minimized, Arrays::compare))
              .toList();
    }
    return front;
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
    return proposal != null || front().size() >= problem.objectiveCount();
  }

  /**
   * Returns the optimizer's own model of the trade-off, or else one fitted to the front.
   *
   * @throws IllegalStateException if it has none and the front has fewer than M points
   */
  public synchronized TradeOffModel model() {
    if (model == null) {
      model =
          proposal != null
              ? proposal.fit()
              : TradeOffModel.fittedTo(front(), problem.objectiveCount());
    }
    return model;
  }

  /**
   * Returns the volume between the front and a reference point, which gives the worst acceptable
   * value of each objective in the user's own units and signs.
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
        successes().stream()
            .filter(evaluation -> evaluation.number() <= evaluationCount)
            .map(Design::minimized)
            .toList(),
        problem.flipMaximized(reference));
  }

  @Override
  public String toString() {
    int failed = failures().size();
    return "%s on %s: %s on the front%s. %s."
        .formatted(
            optimizer,
            problem.name(),
            Text.count(front().size(), "design"),
            failed == 0 ? "" : ", " + Text.count(failed, "failed evaluation"),
            stopMessage());
  }

  private List<Evaluation> successes() {
    return evaluations.stream().filter(Evaluation::succeeded).toList();
  }
}
