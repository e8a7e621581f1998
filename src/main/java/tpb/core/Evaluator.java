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
  private final Box box;
  private final RandomGenerator random;
  private final Progress.Task progress;
  private String phase = "search";
  private int repeatStreak;
  private @Nullable StopReason stopReason;
  private @Nullable Throwable error;
  private @Nullable ModelProposal proposal;

  private Evaluator(Optimizer optimizer, Problem problem, RunSettings settings) {
    this.optimizer = optimizer;
    this.problem = problem;
    this.settings = settings;
    this.ledger = new Ledger(problem, settings);
    this.box = ledger.freeBox();
    this.random = new SplittableRandom(settings.seed());
    this.progress = settings.progress().start(optimizer.name(), settings.budget());
  }

  static Result run(Optimizer optimizer, Problem problem, RunSettings settings) {
    Evaluator evaluator = new Evaluator(optimizer, problem, settings);
    try (Progress.Task progress = evaluator.progress) {
      progress.resumeAt(settings.paid().size());
      return evaluator.search();
    }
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

  /** Returns how many more evaluations can be paid for. */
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
    if (stopReason != null) {
      throw new RunEnded();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw end(StopReason.INTERRUPTED);
    }
    double[] design = ledger.design(box.clip(requirePoint(x)));
    Observation known = recall(design);
    if (known == null) {
      known = ledger.replayUpTo(design);
      repeatStreak = 0;
    }
    return known != null ? known : payFor(design);
  }

  /** Evaluates points that do not depend on each other's values, and answers in their order. */
  public List<Observation> evaluateAll(List<double[]> points) {
    List<Observation> answers = new ArrayList<>();
    for (double[] point : points) {
      answers.add(evaluate(point));
    }
    return answers;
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

  private Result search() {
    try {
      if (box.dimension() == 0) {
        evaluate(new double[0]);
        stopReason = StopReason.NO_NEW_POINTS;
      } else {
        optimizer.search(this);
      }
    } catch (RunEnded expected) {
      // stopReason says why.
    } catch (RuntimeException | Error e) {
      if (stopReason == null) {
        stopReason = StopReason.ERROR;
        error = e;
      }
    }
    Result result =
        new Result(problem, optimizer.name(), settings, ledger.evaluations(), ending(), proposal);
    stopReason = result.stopReason();
    settings.progress().finished(result);
    if (error != null) {
      throw new RunException(result, error);
    }
    return result;
  }

  private @Nullable Observation recall(double[] design) {
    Observation known = optimizer.paysForRepeats() ? null : ledger.recall(design);
    if (known != null
        && ++repeatStreak > MIN_REPEAT_STREAK + REPEATS_PER_KNOWN_POINT * history().size()) {
      throw end(StopReason.NO_NEW_POINTS);
    }
    return known;
  }

  private Observation payFor(double[] design) {
    if (remaining() == 0) {
      throw end(StopReason.BUDGET_SPENT);
    }
    if (!ledger.anySuccess() && ledger.failures() >= settings.failureLimit(problem.dimension())) {
      throw end(StopReason.ALL_FAILED);
    }
    try {
      ObjectiveCall call = ObjectiveCall.make(problem, design, ledger.spent() + 1, phase);
      Observation observation = ledger.add(call.evaluation());
      settings.listeners().forEach(listener -> listener.evaluated(call.evaluation()));
      progress.update(ledger.spent(), ledger.failures() == 0 ? "" : ledger.failures() + " failed");
      // After a success the declaration is known to be right, and a short answer is a mishap.
      if (call.wrongCount() && !ledger.anySuccess()) {
        throw new IllegalArgumentException(call.evaluation().failure().orElseThrow());
      }
      return observation;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw end(StopReason.INTERRUPTED);
    } catch (RuntimeException e) {
      error = e;
      throw end(StopReason.ERROR);
    }
  }

  private double[] requirePoint(double[] x) {
    if (x.length != box.dimension() || Arrays.stream(x).anyMatch(Double::isNaN)) {
      throw new IllegalArgumentException(
          "The optimizer asked for %s, which is not a point with %s"
              .formatted(Arrays.toString(x), Text.count(box.dimension(), "coordinate")));
    }
    return x;
  }

  private RunEnded end(StopReason reason) {
    stopReason = reason;
    return new RunEnded();
  }

  private Ending ending() {
    return Ending.of(stopReason, error, ledger.evaluations(), budget());
  }
}
