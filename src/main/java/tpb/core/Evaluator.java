package tpb.core;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.ModelProposal;
import tpb.common.internal.Lazy;
import tpb.core.RunSettings.RunOptions;
import tpb.core.internal.running.Checkpoint;
import tpb.core.internal.running.CountingRandom;
import tpb.core.internal.running.Fingerprint;
import tpb.core.internal.running.SearchLedger;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.TrainingTable;
import tpb.space.internal.SearchSpace;
import tpb.storage.internal.Records;

/**
 * The one gate between an optimizer and the objective function.
 *
 * <p>It alone counts the budget, turns each point into a design that exists and obeys the rules,
 * turns maximisation into minimisation, records failures, remembers points, tells the listeners and
 * notices an interrupt. When the run is over, a request throws an {@link Error} that the runner
 * catches. Do not catch it. Variables with equal bounds are hidden from the optimizer. An evaluator
 * belongs to the thread that runs the search.
 */
public final class Evaluator {
  private final Optimizer optimizer;
  private final ProblemDefinition problem;
  private final RunOptions options;
  private final Box box;
  private final CountingRandom random;
  final Requests requests;

  /** It is computed once, since that takes half a second for a problem with a long table. */
  private final Lazy<Long> fingerprint = new Lazy<>(this::fingerprint);

  private byte @Nullable [] restored;
  private @Nullable TrainingTable table;
  @Nullable ModelProposal proposal;
  @Nullable Surrogate surrogate;

  Evaluator(Optimizer optimizer, RunState run, EvaluationExecutor executor, boolean afresh) {
    this.optimizer = optimizer;
    problem = run.problem().definition();
    options = run.options();
    box = new Box(problem.space().bounds());
    requests = new Requests(optimizer, run, executor, afresh);
    // A search that restarts must not draw the points that it drew before.
    long visible = history().stream().filter(o -> o.trial().number() > 0).count();
    random = new CountingRandom(options.seed + (visible << Integer.SIZE));
  }

  /** Returns the box to search. Each of its lower bounds is below the upper one. */
  public Box box() {
    return box;
  }

  /** Returns M, the number of objectives. */
  public int objectiveCount() {
    return problem.objectives().size();
  }

  /** Returns the length of {@link Observation#constraints()}. */
  public int constraintCount() {
    return problem.marginOwners().size();
  }

  /**
   * Returns the worst value of interest of each objective, as minimised; infinite if none is set.
   */
  public double[] objectiveLimits() {
    return problem.objectives().stream().mapToDouble(Output::costLimit).toArray();
  }

  /**
   * Returns whether an output scatters.
   *
   * @param output an index into an observation's values, continued into its constraints
   */
  public boolean noisy(int output) {
    return output < objectiveCount()
        ? problem.objectives().get(output).noisy()
        : problem.marginOwners().get(output - objectiveCount()).noisy();
  }

  /**
   * Returns the designs that exist, and the map between them and the points of the box.
   *
   * @hidden
   */
  public SearchSpace space() {
    return problem.space();
  }

  /** Returns the budget of the whole run. */
  public int budget() {
    return options.budget;
  }

  /** Returns how many more evaluations can be paid for, besides the pending ones. */
  public int remaining() {
    return (int) requests.unspent();
  }

  /**
   * Returns the account of this search's requests.
   *
   * @hidden
   */
  public SearchLedger ledger() {
    return requests;
  }

  /** Returns the run's own seeded generator. */
  public RandomGenerator random() {
    return random;
  }

  /** Returns a live view of all that is known, including what the optimizer did not ask for. */
  public List<Observation> history() {
    return Collections.unmodifiableList(requests.observations);
  }

  /**
   * Returns all finished evaluations as the models see them, including those that lie too far
   * outside the box for {@link #history()}. It is always the same table, brought up to date.
   *
   * @hidden
   */
  public TrainingTable table() {
    List<TrialRecord> known = Collections.unmodifiableList(requests.known);
    if (table == null) {
      table = new TrainingTable(problem, known, requests.atStart.related());
    } else if (known.size() > table.size()) {
      table.add(known.subList(table.size(), known.size()));
    } else {
      return table;
    }
    table.avoidIncomplete(trial -> requests.atStart.lacksOutput(trial) && !requests.awaits(trial));
    return table;
  }

  /** Names the phase that the following evaluations are recorded under. */
  public void beginPhase(String name) {
    requests.phase = Objects.requireNonNull(name);
  }

  /**
   * Evaluates the design nearest to {@code x}. A design that is known costs nothing, unless the
   * problem is noisy and the optimizer supports {@link Feature#NOISE}.
   *
   * @throws IllegalArgumentException if {@code x} has the wrong length or holds NaN
   */
  public Observation evaluate(double[] x) {
    return evaluateAll(List.of(x)).get(0);
  }

  /**
   * Evaluates exactly the design of a pending trial, in its phase.
   *
   * @hidden
   */
  public Observation evaluateExactly(TrialRecord asked) {
    beginPhase(asked.phase());
    return requests.evaluate(List.of(asked.x())).get(0);
  }

  /**
   * Evaluates points that do not depend on each other's values, up to {@link #parallel()} at once.
   * The answers, and the history, are in the order of the points.
   */
  public List<Observation> evaluateAll(List<double[]> points) {
    return requests.evaluate(points.stream().map(requests::design).toList());
  }

  /**
   * Begins an evaluation, and returns as soon as there is room for another. Its answer appears in
   * the history during this or a later call; until then it is {@link #pending()}.
   */
  public void submit(double[] x) {
    requests.submit(x, -1);
  }

  /** Returns the submitted points that are not in the history yet. */
  public List<double[]> pending() {
    return requests.pendingDesigns().stream().map(problem.space()::encode).toList();
  }

  /** Returns how many evaluations may be under way at once. */
  public int parallel() {
    return options.parallel;
  }

  /**
   * Makes the result's trade-off model the Bezier simplex through these solutions, instead of one
   * fitted to the final front.
   *
   * @param solutions successful observations; B* in the paper
   * @param parameters the place of each solution on the simplex
   */
  public void proposeModel(List<Observation> solutions, List<double[]> parameters, int degree) {
    proposal = new ModelProposal(trials(solutions), parameters, degree);
  }

  /** Reports what points of the proposed model really gave, to improve its predicted values. */
  public void reportOnModel(List<Observation> observations, List<double[]> parameters) {
    if (proposal == null) {
      throw new IllegalStateException("reportOnModel needs proposeModel first");
    }
    proposal.addChecks(trials(observations), parameters);
  }

  /** Lets the result predict the objectives. It is asked only after a run with a success. */
  public void proposeSurrogate(Surrogate ofPoints) {
    surrogate =
        (design, deviations) -> ofPoints.quantiles(problem.space().encode(design), deviations);
  }

  /**
   * Marks a place from which a study can resume this search without replaying its earlier steps.
   *
   * @param state all that the search remembers, besides the history, the pending points, the phase
   *     and the place of {@link #random()}; it is asked for at once or not at all
   * @hidden
   */
  public void checkpoint(Supplier<byte[]> state) {
    if (options.keeper.keepsCheckpoints()) {
      options.keeper.keep(requests.checkpoint(fingerprint.get(), random.draws(), state.get()));
    }
  }

  /**
   * Returns the state of the {@link #checkpoint} at which this search resumes, if it does.
   *
   * @hidden
   */
  public Optional<byte[]> restored() {
    return Optional.ofNullable(restored);
  }

  /** Returns false if the checkpoint is of another run. Then this evaluator must not be used. */
  boolean restore(Checkpoint checkpoint) {
    random.skipTo(checkpoint.draws());
    restored = checkpoint.state();
    return requests.restore(checkpoint, fingerprint.get());
  }

  void search() {
    if (box.dimension() == 0) {
      evaluate(new double[0]);
      throw requests.end(StopReason.NO_NEW_POINTS);
    }
    optimizer.search(this);
  }

  /**
   * Another release may keep another state. The budget is left out, so that a run can be extended.
   */
  private long fingerprint() {
    String release = Evaluator.class.getPackage().getImplementationVersion();
    return Fingerprint.of(
        release, optimizer.name(), optimizer.settings(), options.seed, Records.of(problem));
  }

  private static List<TrialRecord> trials(List<Observation> observations) {
    return observations.stream().map(Observation::trial).toList();
  }
}
