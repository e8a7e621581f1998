package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import tpb.core.Evaluator;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;

/** One step of a search, which chooses an acquisition function and finds its best point. */
final class SearchStep {
  /** Most of the hypervolume lies between the ends, so the middle gets more steps than an end. */
  static final int FRONT_STEPS_PER_CYCLE = 3;

  private static final double ANY_SCORE = Double.NEGATIVE_INFINITY;

  /**
   * An extreme step becomes a front step if it promises less than this share of the front's extent.
   */
  private static final double LEAST_EXTREME_GAIN = 0.003;

  /** Formulas predict an end so well that a small gain there never turns out to be a large one. */
  private static final double LEAST_DERIVED_GAIN = 0.02;

  /**
   * Front steps multiply the models' deviation by a factor that falls from this value to 1 as the
   * budget runs out, so the search explores less towards its end.
   */
  private static final double INITIAL_INFLATION = 2.5;

  /** The models of descriptors have many features, and so doubt enough with this smaller factor. */
  private static final double INITIAL_INFLATION_WITH_TABLES = 1.5;

  /** Within so many evaluations per variable, no way of leaving the first valley has paid. */
  private static final int STEPS_BEFORE_ESCAPE = 20;

  /** The search has stalled if a front step promises less than this normalised hypervolume. */
  private static final double STALLED_GAIN = 0.002;

  /** An escape must promise so many times the gain of the front step that it replaces. */
  private static final double ESCAPE_ADVANTAGE = 4;

  /** This last share of the budget has no escapes, since it must fill the front that they found. */
  private static final double FINAL_SHARE = 0.2;

  /** The logarithm of a probability of feasibility of about 1%. */
  private static final double HOPELESS = -4.6;

  private final Evaluator evaluator;
  private final Predicate<Part> parts;
  private final RandomGenerator random;
  private final KnownPoints truth;
  private final KnownPoints data;
  private final SearchModels models;
  private final TrainingTable table;
  private final ScaledSpace space;
  private final boolean roomy;
  private final int firstTurn;

  /**
   * Takes trained models.
   *
   * @param data the points of the level at which the step is taken
   * @param roomy whether the rules leave room for the widest axial design
   * @param firstTurn the number of submitted points at which the cycle of steps began
   */
  SearchStep(
      Evaluator evaluator,
      Predicate<Part> parts,
      KnownPoints truth,
      KnownPoints data,
      SearchModels models,
      boolean roomy,
      int firstTurn) {
    this.evaluator = evaluator;
    this.parts = parts;
    this.truth = truth;
    this.data = data;
    this.models = models;
    this.roomy = roomy;
    this.firstTurn = firstTurn;
    random = evaluator.random();
    table = truth.table();
    space = table.space();
  }

  /** Chooses the next point with the models, if they have anything to go by. */
  Optional<double[]> propose() {
    if (isAnyOutputScarce() || (data.isCheap() && data.table().size() <= space.dimension())) {
      return Optional.empty();
    }
    models.doubtOnlySources(data.isCheap());
    CurrentFront front = new CurrentFront(truth, data, models);
    return front.isEmpty() ? seekFeasibility() : improve(front);
  }

  /** Returns what a point is expected to add to the known and the pending ones. */
  double gain(double[] point) {
    if (!table.hasData() && !models.isInformed()) {
      return 0;
    }
    CurrentFront front = new CurrentFront(truth, data, models);
    double chance = models.successProbability(point) * StrictMath.exp(models.logFeasibility(point));
    if (front.isEmpty()) {
      return chance;
    }
    return chance
        * (table.objectiveCount() == 1
            ? new ExpectedImprovement(front, models, 0).value(point)
            : new HypervolumeImprovement(front, models, space, 1, 1).value(point));
  }

  /**
   * An output that was added midway needs points that are spread out, as all did at the start. One
   * that is left out in a region does not, since most such points would lack it too.
   */
  private boolean isAnyOutputScarce() {
    int most = table.needed().stream().mapToInt(table::count).max().orElse(0);
    int least = table.needed().stream().mapToInt(table::count).min().orElse(0);
    return !models.isInformed()
        && least < most
        && least + truth.awaited().size() + table.avoided().size() <= space.dimension();
  }

  /**
   * When feasibility looks hopeless, its probability is highest where the models know least. Every
   * other step then lowers the violation instead, so that the nearest design is a good one.
   */
  private Optional<double[]> seekFeasibility() {
    evaluator.beginPhase("feasibility");
    boolean noClue =
        models.limits().isEmpty()
            || IntStream.range(table.objectiveCount(), table.criterionCount())
                .anyMatch(this::isStuck);
    FeasibilitySearch search = new FeasibilitySearch(data, models);
    if (noClue || !search.hasStart()) {
      return Optional.empty();
    }
    Optional<double[]> likeliest = maximize(search, ANY_SCORE);
    boolean hopeless =
        likeliest.stream().allMatch(point -> models.logFeasibility(point) < HOPELESS);
    return hopeless && data.all().size() % 2 == 0
        ? search.leastViolation().or(() -> likeliest)
        : likeliest;
  }

  /** Returns whether a constraint has had one and the same value so far, which misses its limit. */
  private boolean isStuck(int output) {
    double[] values =
        models.of(output).rows().stream()
            .mapToDouble(row -> table.value(row, output))
            .distinct()
            .toArray();
    return !models.isInformed()
        && values.length == 1
        && table.outputs().get(output).margin(values[0]) > 0;
  }

  /** A cycle has one extreme step per objective, and then the front steps. */
  private Optional<double[]> improve(CurrentFront front) {
    int objectives = table.objectiveCount();
    Optional<double[]> untried = OtherBranches.newIngredients(data, random);
    if (untried.isPresent() && evaluator.remaining() > FINAL_SHARE * evaluator.budget()) {
      evaluator.beginPhase("explore");
      return untried;
    }
    if (objectives == 1) {
      evaluator.beginPhase(TrialRecord.EXTREME_PHASE);
      Acquisition improvement = new ExpectedImprovement(front, models, 0);
      Optional<double[]> point = maximize(improvement, ANY_SCORE);
      return point
          .flatMap(found -> OtherBranches.insteadOf(found, data, random))
          .flatMap(branch -> maximize(improvement, branch, ANY_SCORE))
          .or(() -> point);
    }
    int turn = Math.floorMod(data.all().size() - firstTurn, objectives + frontSteps());
    // While other sources show the ends, the few true evaluations go where they add most.
    boolean frugal =
        !data.isCheap() && models.isInformed() && data.all().size() <= 2 * space.dimension();
    // With tables the reference lies far away, so the front steps extend the ends too.
    boolean seeksEnds = !frugal && !space.hasTables() && parts.test(Part.EXTREME_STEPS);
    if (turn < objectives && seeksEnds && !front.isCutOff(turn)) {
      evaluator.beginPhase(TrialRecord.EXTREME_PHASE);
      double least = table.hasDerivedObjective() ? LEAST_DERIVED_GAIN : LEAST_EXTREME_GAIN;
      Optional<double[]> point = maximize(new ExpectedImprovement(front, models, turn), least);
      if (point.isPresent()) {
        return point;
      }
    }
    evaluator.beginPhase("front");
    double initially = space.hasTables() ? INITIAL_INFLATION_WITH_TABLES : INITIAL_INFLATION;
    // Noise keeps the models uncertain everywhere, which makes the search explore enough.
    double excess = table.hasNoise() || frugal ? 0 : initially - 1;
    double inflation = 1 + excess * evaluator.remaining() / evaluator.budget();
    Acquisition filling = new HypervolumeImprovement(front, models, space, inflation, 1);
    Optional<double[]> point = maximize(filling, ANY_SCORE);
    if (!mayEscape()) {
      return point;
    }
    double gain = point.map(filling::value).orElse(0.0);
    return gain < STALLED_GAIN ? escape(front, inflation, gain).or(() -> point) : point;
  }

  /** Under noise or with discrete variables, a search explores enough without escapes. */
  private boolean mayEscape() {
    return parts.test(Part.ESCAPE)
        && !data.isCheap()
        && space.isContinuous()
        && !table.hasNoise()
        && evaluator.budget() - evaluator.remaining() > STEPS_BEFORE_ESCAPE * space.dimension()
        && evaluator.remaining() > FINAL_SHARE * evaluator.budget();
  }

  /**
   * Returns a point away from the known ones, if it promises much more than the front step does.
   * Where the models explain the objectives well, such points are rare and the polishing goes on.
   */
  private Optional<double[]> escape(CurrentFront front, double inflation, double frontGain) {
    Optional<double[]> point =
        maximize(
            new EscapeSearch(front, models, data, inflation, random), ESCAPE_ADVANTAGE * frontGain);
    point.ifPresent(found -> evaluator.beginPhase("escape"));
    return point;
  }

  private Optional<double[]> maximize(Acquisition acquisition, double leastScore) {
    return maximize(acquisition, data.space(), leastScore);
  }

  private Optional<double[]> maximize(
      Acquisition acquisition, ScaledSpace part, double leastScore) {
    return new AcquisitionOptimizer(
            acquisition, parts.test(Part.DESCENT), isPlain(), data, part, models, random)
        .search(leastScore);
  }

  /**
   * Returns whether there are only real variables and several exact objectives, and nothing has
   * hemmed the search in so far. So a rule or a constraint that never binds changes next to
   * nothing.
   */
  private boolean isPlain() {
    return roomy
        && !table.hasDerivedObjective()
        && space.isContinuous()
        && table.objectiveCount() > 1
        && !table.hasNoise()
        && Arrays.stream(evaluator.objectiveLimits()).allMatch(Double::isInfinite)
        && table.rows(row -> table.succeeded(row) && !table.meetsConstraints(row)).isEmpty();
  }

  /** Formulas make the middle of the front easy to fill, so its ends get a larger share. */
  private int frontSteps() {
    return FRONT_STEPS_PER_CYCLE - (table.hasDerivedObjective() ? 1 : 0);
  }
}
