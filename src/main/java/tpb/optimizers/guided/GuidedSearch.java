package tpb.optimizers.guided;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import tpb.core.Evaluator;
import tpb.optimizers.internal.Exploration;

/**
 * One run of TPB-GP: an initial design, and then one point at a time by an acquisition function.
 */
final class GuidedSearch {
  /** The initial design's step is drawn between these bounds, in a box of width 2. */
  private static final double LEAST_AXIS_STEP = 0.35;

  private static final double LARGEST_AXIS_STEP = 0.65;
  private static final double COORDINATE_STEP_SHARE = 0.9;

  /**
   * Up to this budget, the run starts with a {@link CoordinateSearch}, which needs fewer points
   * than an {@link AxialDesign}.
   */
  private static final int TIGHT_BUDGET_PER_VARIABLE = 8;

  private static final int FRONT_STEPS_PER_CYCLE = 3;

  /**
   * An extreme step becomes a front step if it promises less than this share of the front's extent.
   */
  private static final double LEAST_EXTREME_GAIN = 0.003;

  /**
   * Front steps multiply the models' deviation by a factor that falls from this value to 1 as the
   * budget runs out, so the search explores less towards its end.
   */
  private static final double INITIAL_INFLATION = 2.5;

  /**
   * A model trained on points of its own choice is overconfident elsewhere, so a user's prediction
   * is widened.
   */
  private static final double PREDICTION_INFLATION = 1.5;

  private final Evaluator evaluator;
  private final Predicate<Part> parts;
  private final RandomGenerator random;
  private final TrainingData data;
  private final SurrogateModels models;

  /** The number of submitted points at which the cycle of steps begins. */
  private int firstTurn;

  GuidedSearch(Evaluator evaluator, Predicate<Part> parts) {
    this.evaluator = evaluator;
    this.parts = parts;
    random = evaluator.random();
    data = new TrainingData(evaluator);
    models = new SurrogateModels(data, parts, evaluator.parallel());
  }

  void run() {
    evaluator.proposeSurrogate(this::predict);
    submitInitialDesign();
    while (evaluator.remaining() > 0) {
      int before = evaluator.remaining();
      if (Exploration.anySuccess(evaluator)) {
        step().map(data::toBox).ifPresent(evaluator::submit);
      }
      while (evaluator.remaining() == before) {
        Exploration.submit(evaluator);
      }
    }
  }

  private void submitInitialDesign() {
    evaluator.beginPhase("initial");
    double step = LEAST_AXIS_STEP + (LARGEST_AXIS_STEP - LEAST_AXIS_STEP) * random.nextDouble();
    firstTurn = 2 * data.dimension() + 1;
    if (evaluator.budget() > TIGHT_BUDGET_PER_VARIABLE * data.dimension()) {
      AxialDesign.submit(evaluator, data, step);
    } else if (new CoordinateSearch(evaluator, data, COORDINATE_STEP_SHARE * step).run() > 0) {
      // These few points give a gradient but no end of the front yet, so front steps come first.
      firstTurn = evaluator.history().size() + evaluator.pending().size() + FRONT_STEPS_PER_CYCLE;
    }
  }

  /**
   * Chooses the next point. A cycle has one extreme step per objective, and then the front steps.
   */
  private Optional<double[]> step() {
    data.update();
    models.update(data.pending());
    int objectives = evaluator.objectiveCount();
    int turn =
        Math.floorMod(data.submitted().size() - firstTurn, objectives + FRONT_STEPS_PER_CYCLE);
    if (turn < objectives && parts.test(Part.EXTREME_STEPS)) {
      evaluator.beginPhase("extreme");
      Optional<double[]> point =
          maximize(new ExpectedImprovement(data, models, turn), LEAST_EXTREME_GAIN);
      if (point.isPresent()) {
        return point;
      }
    }
    evaluator.beginPhase("front");
    double inflation = 1 + (INITIAL_INFLATION - 1) * evaluator.remaining() / evaluator.budget();
    return maximize(new HypervolumeImprovement(data, models, inflation), Double.NEGATIVE_INFINITY);
  }

  private Optional<double[]> maximize(Acquisition acquisition, double leastScore) {
    boolean descends = parts.test(Part.DESCENT);
    return new AcquisitionOptimizer(acquisition, descends, models, data.submitted(), random)
        .search(leastScore);
  }

  private synchronized double[] predict(double[] x, double deviations) {
    if (!models.isTrainedOn(evaluator.history().size())) {
      data.update();
      models.update(List.of());
    }
    double[] point = data.toModelInput(x);
    return IntStream.range(0, evaluator.objectiveCount())
        .mapToDouble(
            m ->
                data.scale(m)
                    .invert(models.of(m).predict(point, PREDICTION_INFLATION).at(deviations)))
        .toArray();
  }
}
