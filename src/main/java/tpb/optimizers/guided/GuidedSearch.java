package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import tpb.core.Evaluator;
import tpb.optimizers.internal.Exploration;

/** One run of TPB-GP. */
final class GuidedSearch {
  private static final double LEAST_AXIS_STEP = 0.35;
  private static final double LARGEST_AXIS_STEP = 0.65;
  private static final double WALK_STEP_SHARE = 0.9;

  /** Up to this budget, the points that a {@link Walk} saves are worth more than a {@link Star}. */
  private static final int TIGHT_BUDGET_PER_VARIABLE = 8;

  private static final int FRONT_STEPS_PER_CYCLE = 3;

  /** An end is left alone while it promises less than this share of the front's extent. */
  private static final double LEAST_EXTREME_GAIN = 0.003;

  /**
   * The models are trusted more as the budget runs out: from this factor on their deviation to 1.
   */
  private static final double FIRST_WIDENING = 2.5;

  /** A model fitted to points of its own choice is too sure of itself elsewhere. */
  private static final double PREDICTION_WIDENING = 1.5;

  private final Evaluator evaluator;
  private final Predicate<Part> parts;
  private final RandomGenerator random;
  private final Knowledge knowledge;
  private final Models models;

  /** The number of points at which the round of steps begins. */
  private int firstTurn;

  GuidedSearch(Evaluator evaluator, Predicate<Part> parts) {
    this.evaluator = evaluator;
    this.parts = parts;
    random = evaluator.random();
    knowledge = new Knowledge(evaluator.box(), evaluator.objectiveCount());
    models = new Models(knowledge, parts, evaluator.parallel());
  }

  void run() {
    evaluator.proposeSurrogate(this::predict);
    probeAxes();
    while (evaluator.remaining() > 0) {
      int before = evaluator.remaining();
      if (Exploration.anySuccess(evaluator)) {
        step().map(knowledge::toBox).ifPresent(evaluator::submit);
      }
      while (evaluator.remaining() == before) {
        Exploration.submit(evaluator);
      }
    }
  }

  private void probeAxes() {
    evaluator.beginPhase("initial");
    double step = LEAST_AXIS_STEP + (LARGEST_AXIS_STEP - LEAST_AXIS_STEP) * random.nextDouble();
    firstTurn = 2 * knowledge.dimension() + 1;
    if (evaluator.budget() > TIGHT_BUDGET_PER_VARIABLE * knowledge.dimension()) {
      Star.probe(evaluator, knowledge, step);
    } else if (new Walk(evaluator, knowledge, WALK_STEP_SHARE * step).run() > 0) {
      // After so few points a slope is known but no end yet, so the front steps come first.
      firstTurn = evaluator.history().size() + evaluator.pending().size() + FRONT_STEPS_PER_CYCLE;
    }
  }

  /** The steps go round: each objective's end in turn, then the gaps of the front. */
  private Optional<double[]> step() {
    List<double[]> pending = evaluator.pending().stream().map(knowledge::toCentred).toList();
    knowledge.catchUp(evaluator.history());
    models.update(pending);
    List<double[]> taken = new ArrayList<>(knowledge.allPoints());
    taken.addAll(pending);
    int objectives = evaluator.objectiveCount();
    int turn = Math.floorMod(taken.size() - firstTurn, objectives + FRONT_STEPS_PER_CYCLE);
    if (turn < objectives && parts.test(Part.EXTREME_STEPS)) {
      evaluator.beginPhase("extreme");
      Optional<double[]> point =
          candidates(new ExtremeGoal(knowledge, models, turn), taken).search(LEAST_EXTREME_GAIN);
      if (point.isPresent()) {
        return point;
      }
    }
    evaluator.beginPhase("front");
    double widening = 1 + (FIRST_WIDENING - 1) * evaluator.remaining() / evaluator.budget();
    return candidates(new FrontGoal(knowledge, models, widening), taken)
        .search(Double.NEGATIVE_INFINITY);
  }

  private Candidates candidates(Goal goal, List<double[]> taken) {
    return new Candidates(goal, parts, models::chanceOfSuccess, taken, random);
  }

  private synchronized double[] predict(double[] x, double deviations) {
    if (!models.restOn(evaluator.history().size())) {
      knowledge.catchUp(evaluator.history());
      models.update(List.of());
    }
    double[] point = knowledge.toCentred(x);
    double[] values = new double[evaluator.objectiveCount()];
    Arrays.setAll(
        values,
        m ->
            knowledge.toUsersUnits(
                m, models.of(m).forecast(point, PREDICTION_WIDENING).at(deviations)));
    return values;
  }
}
