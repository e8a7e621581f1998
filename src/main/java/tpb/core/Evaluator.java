package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.Text;

/**
 * The one gate between an optimizer and the objective function.
 *
 * <p>It alone counts the budget, keeps points in the box, turns maximisation into minimisation,
 * records failures, remembers points, tells the listeners and notices an interrupt. When the run is
 * over, a request does not return, so an optimizer needs none of this logic. Variables with equal
 * bounds are hidden from the optimizer. An evaluator belongs to the thread that runs the search.
 */
public final class Evaluator {
  /** Retracing known points is legitimate, so the streak that ends a run grows with them. */
  private static final int MIN_REPEAT_STREAK = 20_000;

  private static final int REPEATS_PER_KNOWN_POINT = 10;

  private final Optimizer optimizer;
  private final Problem problem;
  private final RunSettings settings;
  private final Ledger ledger;
  private final Calls calls;
  private final Box box;
  private final RandomGenerator random;
  private String phase = "search";
  private int repeatStreak;
  private @Nullable ModelProposal proposal;
  private @Nullable Surrogate surrogate;

  Evaluator(
      Optimizer optimizer, Problem problem, RunSettings settings, Ledger ledger, Calls calls) {
    this.optimizer = optimizer;
    this.problem = problem;
    this.settings = settings;
    this.ledger = ledger;
    this.calls = calls;
    this.box = ledger.freeBox();
    // A search that starts afresh must not draw the points that it drew before.
    long inView = ledger.history().stream().filter(o -> o.evaluation().number() > 0).count();
    this.random = new SplittableRandom(settings.seed() + (inView << Integer.SIZE));
  }

  /** Returns the box to search. Each of its lower bounds is below the upper one. */
  public Box box() {
    return box;
  }

  /** Returns M, the number of objectives. */
  public int objectiveCount() {
    return problem.objectiveCount();
  }

  /** Returns the budget of the whole run. */
  public int budget() {
    return settings.budget();
  }

  /** Returns how many more evaluations can be paid for, besides the pending ones. */
  public int remaining() {
    return budget() - ledger.spent();
  }

  /** Returns the run's own seeded generator. */
  public RandomGenerator random() {
    return random;
  }

  /** Returns a live view of all that is known, including what the optimizer did not ask for. */
  public List<Observation> history() {
    return ledger.history();
  }

  /** Names the phase that the following evaluations are recorded under. */
  public void beginPhase(String name) {
    phase = Objects.requireNonNull(name);
  }

  /** Evaluates the point of the box nearest to {@code x}, or recalls it for free. */
  public Observation evaluate(double[] x) {
    return evaluateAll(List.of(x)).get(0);
  }

  /**
   * Evaluates points that do not depend on each other's values, up to {@link #parallel()} at once.
   * The answers, and the history, are in the order of the points.
   */
  public List<Observation> evaluateAll(List<double[]> points) {
    List<double[]> designs = new ArrayList<>(points.size());
    points.forEach(point -> designs.add(design(point)));
    return evaluateDesigns(designs);
  }

  /**
   * Begins an evaluation, and returns as soon as there is room for another. Its answer appears in
   * the history during this or a later call; until then it is {@link #pending()}.
   */
  public void submit(double[] x) {
    Request request = request(List.of(design(x))).get(0);
    ledger.showWhenAnswered(request);
    if (!request.isAnswered()) {
      calls.awaitRoom();
    }
    calls.await(() -> true);
    ledger.showAnswered();
  }

  /** Returns the submitted points that are not in the history yet. */
  public List<double[]> pending() {
    return ledger.pendingPoints();
  }

  /** Returns how many evaluations may be under way at once. */
  public int parallel() {
    return settings.parallel();
  }

  /**
   * Makes the result's trade-off model the Bezier simplex through these solutions, instead of one
   * fitted to the final front.
   *
   * @param solutions successful observations; B* in the paper
   * @param parameters the place of each solution on the simplex
   */
  public void proposeModel(List<Observation> solutions, List<double[]> parameters, int degree) {
    proposal = new ModelProposal(solutions, parameters, degree);
  }

  /** Reports what points of the proposed model really gave, to improve its predicted values. */
  public void reportOnModel(List<Observation> observations, List<double[]> parameters) {
    if (proposal == null) {
      throw new IllegalStateException("reportOnModel needs proposeModel first");
    }
    proposal.addChecks(observations, parameters);
  }

  /** Lets the result predict the objectives. It is asked only after a run with a success. */
  public void proposeSurrogate(Surrogate ofPoints) {
    surrogate = (design, deviations) -> ofPoints.quantiles(ledger.point(design), deviations);
  }

  void search() {
    if (box.dimension() == 0) {
      evaluate(new double[0]);
      throw end(StopReason.NO_NEW_POINTS);
    }
    optimizer.search(this);
  }

  @Nullable ModelProposal proposal() {
    return proposal;
  }

  @Nullable Surrogate surrogate() {
    return surrogate;
  }

  List<Observation> evaluateDesigns(List<double[]> designs) {
    List<Observation> answers = new ArrayList<>(designs.size());
    for (Request request : request(designs)) {
      calls.await(request::isAnswered);
      answers.add(ledger.show(request));
    }
    return answers;
  }

  /** Stored answers are claimed first, since a batch that was cut short may have holes. */
  private List<Request> request(List<double[]> designs) {
    calls.requireGoingOn();
    List<@Nullable Request> found = new ArrayList<>(designs.size());
    designs.forEach(design -> found.add(find(design)));
    List<Request> requests = new ArrayList<>(designs.size());
    for (int i = 0; i < designs.size(); i++) {
      Request request = found.get(i) == null && i > 0 ? find(designs.get(i)) : found.get(i);
      requests.add(request != null ? request : payFor(designs.get(i)));
    }
    return requests;
  }

  private @Nullable Request find(double[] design) {
    Request known = optimizer.paysForRepeats() ? null : ledger.recall(design);
    if (known == null) {
      repeatStreak = 0;
      return ledger.claim(design);
    }
    if (++repeatStreak > MIN_REPEAT_STREAK + REPEATS_PER_KNOWN_POINT * history().size()) {
      throw end(StopReason.NO_NEW_POINTS);
    }
    return known;
  }

  private Request payFor(double[] design) {
    if (ledger.holdsBack() || remaining() == 0) {
      throw end(StopReason.BUDGET_SPENT);
    }
    Request request = ledger.spendOn(new Request(design));
    calls.start(request, phase);
    return request;
  }

  /** While stored evaluations are held back, only this search ends; the run starts afresh. */
  private RunEnded end(StopReason reason) {
    return ledger.holdsBack() ? new RunEnded() : calls.end(reason);
  }

  private double[] design(double[] x) {
    if (x.length != box.dimension() || Arrays.stream(x).anyMatch(Double::isNaN)) {
      throw new IllegalArgumentException(
          "The optimizer asked for %s, which is not a point with %s"
              .formatted(Arrays.toString(x), Text.count(box.dimension(), "coordinate")));
    }
    return ledger.design(box.clip(x));
  }
}
