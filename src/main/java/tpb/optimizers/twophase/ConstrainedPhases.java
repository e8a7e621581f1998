package tpb.optimizers.twophase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.common.internal.PointKey;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.model.internal.LocalSearch;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.TrainingTable;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;

/**
 * One run of TPB on a problem with constraints, limits on its objectives or ordered variables, none
 * of which BOBYQA can take. The first phase finds a feasible design and then solves each scalar
 * problem by a {@link TrustRegionDescent}. The second interpolates, and repairs each point on the
 * models before it is evaluated.
 */
final class ConstrainedPhases {
  /** The share of the second phase that follows the simplex. The rest fills the front's gaps. */
  private static final double SIMPLEX_SHARE = 0.33;

  /** An interpolated point stays this many standard deviations inside each predicted limit. */
  private static final double MARGIN = 0.25;

  /** How far the models may move an interpolated point to improve every objective, in the cube. */
  private static final double IMPROVING_RADIUS = 0.5;

  /** A design nearer than this to a known one would only repeat its evaluation. */
  private static final double LEAST_DISTANCE = 1e-4;

  /** Batches do not depend on how many evaluations run at once, so neither does the run. */
  private static final int LEAST_BATCH = 4;

  /** After so many tries that find only known designs, a gap is given up. */
  private static final int TRIES_PER_GAP = 12;

  /** An objective alone may ignore a variable, so the others always get at least this weight. */
  private static final double LEAST_WEIGHT = 0.02;

  private final TpbSettings settings;
  private final Evaluator evaluator;
  private final ScaledSpace space;
  private final TrustRegionDescent descent;

  private final int objectives;

  ConstrainedPhases(TpbSettings settings, Evaluator evaluator) {
    this.settings = settings;
    this.evaluator = evaluator;
    space = evaluator.table().space();
    descent = new TrustRegionDescent(evaluator, 2 * settings.firstRadius);
    objectives = evaluator.objectiveCount();
  }

  /** Returns whether the problem has anything that BOBYQA cannot take. */
  static boolean isNeeded(Evaluator evaluator) {
    return evaluator.constraintCount() > 0
        || Arrays.stream(evaluator.objectiveLimits()).anyMatch(Double::isFinite)
        || IntStream.range(0, evaluator.box().dimension())
            .anyMatch(j -> evaluator.space().valueCount(j) > 0);
  }

  void run() {
    probeAxes();
    findFeasibleDesign();
    if (evaluator.remaining() == 0) {
      return;
    }
    applyObjectiveLimits();
    List<double[]> weights = firstPhase();
    if (settings.secondPhase) {
      evaluator.beginPhase("second");
      followSimplex(weights);
      fillGaps();
    }
  }

  /** Evaluates the 2N + 1 points with which BOBYQA would begin, unless as many are known. */
  private void probeAxes() {
    if (evaluator.table().rows(evaluator.table()::succeeded).size() > 2 * space.dimension()) {
      return;
    }
    evaluator.beginPhase("first");
    evaluate(
        space.axialDesign(2 * settings.firstRadius).stream().limit(evaluator.remaining()).toList());
  }

  /** Descends on the violation alone: from the least one so far, and then from random points. */
  private void findFeasibleDesign() {
    int allowance = settings.allowance(evaluator.budget(), objectives);
    leastViolating().ifPresent(start -> descent.reach(start, allowance));
    while (evaluator.remaining() > 0 && ofInterest().isEmpty()) {
      int before = evaluator.remaining();
      evaluator.beginPhase("explore");
      Observation start = evaluator.evaluate(evaluator.box().randomPoint(evaluator.random()));
      if (start.succeeded() && evaluator.remaining() < before) {
        descent.reach(evaluator.table().size() - 1, allowance);
      }
    }
  }

  /** Treats the limits as constraints. If no design can be found within them, it ignores them. */
  private void applyObjectiveLimits() {
    descent.countObjectiveLimits(true);
    int allowance = settings.allowance(evaluator.remaining(), objectives);
    leastViolating().ifPresent(start -> descent.reach(start, allowance));
    descent.countObjectiveLimits(!ofInterest().isEmpty());
  }

  /** Solves the scalar problems, and returns their weights. */
  private List<double[]> firstPhase() {
    List<double[]> weights = new ArrayList<>(settings.weights(objectives));
    int allowance = settings.allowance(evaluator.remaining(), objectives);
    int half = evaluator.remaining() / 2;
    weights.forEach(weight -> solve(weight, allowance));
    if (settings.weightCount == 0) {
      // Descents that end early leave room for more weights, which pin the simplex down better.
      for (double[] weight : Simplex.spreadBetweenVertices(objectives, 2 * objectives + 1)) {
        if (evaluator.remaining() > half) {
          solve(weight, Math.min(allowance, evaluator.remaining() - half));
          weights.add(weight);
        }
      }
    }
    return weights;
  }

  private void solve(double[] weight, int allowance) {
    ScalarizingFunctions g = scalarizingFunctions();
    double[] mixed = augmented(weight);
    descent.minimize(g.of(mixed), best(g, mixed), allowance);
  }

  private int best(ScalarizingFunctions g, double[] weight) {
    return Collections.min(
        ofInterest(),
        Comparator.comparingDouble(
            row -> g.of(weight).applyAsDouble(evaluator.table().costs(row))));
  }

  private static double[] augmented(double[] weight) {
    return Arrays.stream(weight)
        .map(w -> Math.max(w, LEAST_WEIGHT))
        .map(w -> Math.min(w, 1 - LEAST_WEIGHT))
        .toArray();
  }

  /**
   * Evaluates points of the simplex through the best designs, from coarse to fine. Each batch is as
   * large as all before it, so that a point's model knows the repaired points on either side.
   */
  private void followSimplex(List<double[]> weights) {
    ScalarizingFunctions g = scalarizingFunctions();
    List<double[]> solutions =
        weights.stream().map(w -> evaluator.table().point(best(g, augmented(w)))).toList();
    BezierSimplex simplex = BezierSimplex.fit(weights, solutions, settings.degree);
    int count = (int) Math.ceil(SIMPLEX_SHARE * evaluator.remaining());
    List<double[]> parameters = Simplex.spreadBetweenVertices(objectives, count);
    for (int done = 0; done < count; done += Math.max(LEAST_BATCH, done)) {
      ModelProblem problem = descent.problem(g.mean());
      List<double[]> batch = new ArrayList<>();
      parameters.stream()
          .skip(done)
          .limit(Math.max(LEAST_BATCH, done))
          .forEach(t -> addRepaired(simplex.at(t), problem, batch));
      evaluate(batch);
    }
  }

  /** Spends the rest of the budget in the front's gaps, or anywhere once they hold nothing new. */
  private void fillGaps() {
    var gaps = new FrontGaps(evaluator.table(), evaluator.random());
    for (int before = -1; evaluator.remaining() > 0 && evaluator.remaining() != before; ) {
      before = evaluator.remaining();
      List<Integer> rows = ofInterest();
      gaps.update(rows);
      ModelProblem problem = descent.problem(scalarizingFunctions().mean());
      List<double[]> batch = new ArrayList<>();
      for (int i = Math.min(before, Math.max(LEAST_BATCH, rows.size() / 8)); i > 0; i--) {
        addInGap(gaps, problem, batch);
      }
      evaluate(batch);
    }
    Exploration.spendRemainingBudget(evaluator);
  }

  /** Adds a new design in a gap. Each try that finds a known one strays farther from the gap. */
  private void addInGap(FrontGaps gaps, ModelProblem problem, List<double[]> batch) {
    int before = batch.size();
    for (int tries = 0; tries < TRIES_PER_GAP && batch.size() == before; tries++) {
      double[] point = gaps.next();
      double deviation = (double) tries * tries / (TRIES_PER_GAP * TRIES_PER_GAP);
      Arrays.setAll(point, j -> point[j] + deviation * Sampling.gaussian(evaluator.random()));
      addRepaired(point, problem, batch);
    }
  }

  /**
   * Moves a point to where the models predict it to be feasible and better in every objective, and
   * adds it to the batch if it is new.
   */
  private void addRepaired(double[] point, ModelProblem problem, List<double[]> batch) {
    double[] inside = space.round(point);
    double[] feasible = problem.search(inside, MARGIN, 2).repair(inside);
    LocalSearch improving = problem.improvingSearch(feasible, MARGIN, IMPROVING_RADIUS);
    Predicate<double[]> isNew =
        design ->
            descent.isApart(design, LEAST_DISTANCE)
                && batch.stream()
                    .allMatch(other -> MathArrays.distanceInf(other, design) > LEAST_DISTANCE);
    problem
        .newDesignNear(problem.solve(improving, feasible), improving, isNew)
        .ifPresent(batch::add);
  }

  private void evaluate(List<double[]> points) {
    evaluator.evaluateAll(points.stream().map(space::toBox).toList());
  }

  private Optional<Integer> leastViolating() {
    TrainingTable table = evaluator.table();
    return table.hasData()
        ? table.rows(table::succeeded).stream()
            .min(Comparator.comparing(descent.problem(costs -> 0)::meritOf))
        : Optional.empty();
  }

  private List<Integer> ofInterest() {
    TrainingTable table = evaluator.table();
    return table.rows(row -> table.isAdmitted(row) && descent.isOfInterest(row));
  }

  private ScalarizingFunctions scalarizingFunctions() {
    Set<PointKey> wanted =
        ofInterest().stream()
            .map(row -> new PointKey(evaluator.table().costs(row)))
            .collect(Collectors.toSet());
    List<Observation> eligible =
        evaluator.history().stream()
            .filter(each -> wanted.contains(new PointKey(each.values())))
            .toList();
    return new ScalarizingFunctions(eligible, settings.scalarization, settings.isUnitFree());
  }
}
