package tpb.optimizers.twophase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tpb.bezier.BezierSimplex;
import tpb.bezier.Simplex;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;

/**
 * One run of TPB on a problem with constraints, limits on its objectives or ordered variables, none
 * of which BOBYQA can take. The first phase finds a feasible design and then solves each scalar
 * problem by a {@link TrustRegionDescent}. The second interpolates, and repairs each point on local
 * models before it is evaluated.
 */
final class ConstrainedPhases {
  /** The share of the second phase that follows the simplex. The rest fills the front's gaps. */
  private static final double SIMPLEX_SHARE = 0.33;

  /** An interpolated point stays this many standard errors inside each predicted limit. */
  private static final double MARGIN = 1;

  /** How far the models may move an interpolated point to improve every objective. */
  private static final double IMPROVING_RADIUS = 0.25;

  /** Batches do not depend on how many evaluations run at once, so neither does the run. */
  private static final int LEAST_BATCH = 4;

  private static final int TRIES_PER_GAP = 12;
  private static final double LEAST_WEIGHT = 0.02;

  private final TpbSettings settings;
  private final Evaluator evaluator;
  private final KnownDesigns known;
  private final TrustRegionDescent descent;
  private final Box box;
  private final int objectives;

  /** The greatest value of each output that a design of interest can have. */
  private final double[] ceilings;

  ConstrainedPhases(TpbSettings settings, Evaluator evaluator) {
    this.settings = settings;
    this.evaluator = evaluator;
    this.known = new KnownDesigns(evaluator);
    this.descent = new TrustRegionDescent(evaluator, known, settings.firstRadius);
    this.box = evaluator.box();
    this.objectives = evaluator.objectiveCount();
    this.ceilings = new double[objectives + evaluator.constraintCount()];
    Arrays.fill(ceilings, 0, objectives, Double.POSITIVE_INFINITY);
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
    if (known.samples().size() > 2 * box.dimension()) {
      return;
    }
    double[] centre = box.toUnit(evaluator.space().snap(box.centre()));
    Region region = known.regionAround(centre, settings.firstRadius);
    List<double[]> points = new ArrayList<>(List.of(centre));
    for (double[] corner : List.of(region.upper(), region.lower())) {
      for (int j = 0; j < centre.length; j++) {
        double[] point = centre.clone();
        point[j] = corner[j];
        points.add(point);
      }
    }
    evaluator.beginPhase("first");
    known.evaluate(points.stream().limit(evaluator.remaining()).toList());
  }

  /** Descends on the violation alone: from the least one so far, and then from random points. */
  private void findFeasibleDesign() {
    int allowance = settings.allowance(evaluator.budget(), objectives);
    leastViolating().ifPresent(start -> descent.reach(ceilings, start, allowance));
    while (evaluator.remaining() > 0 && ofInterest().isEmpty()) {
      int before = evaluator.remaining();
      evaluator.beginPhase("explore");
      Observation start = evaluator.evaluate(box.randomPoint(evaluator.random()));
      if (start.succeeded() && evaluator.remaining() < before) {
        descent.reach(ceilings, Sample.of(start, box), allowance);
      }
    }
  }

  /** Treats the limits as constraints. If no design can be found within them, it ignores them. */
  private void applyObjectiveLimits() {
    System.arraycopy(evaluator.objectiveLimits(), 0, ceilings, 0, objectives);
    int allowance = settings.allowance(evaluator.remaining(), objectives);
    leastViolating().ifPresent(start -> descent.reach(ceilings, start, allowance));
    if (ofInterest().isEmpty()) {
      Arrays.fill(ceilings, 0, objectives, Double.POSITIVE_INFINITY);
    }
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
    descent.minimize(g.of(mixed), ceilings, Sample.of(g.best(mixed), box), allowance);
  }

  /** An objective alone may ignore a variable, which would leave the others needlessly bad. */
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
        weights.stream().map(w -> box.toUnit(g.best(augmented(w)).x())).toList();
    BezierSimplex simplex = BezierSimplex.fit(weights, solutions, settings.degree);
    int count = (int) Math.ceil(SIMPLEX_SHARE * evaluator.remaining());
    List<double[]> parameters = Simplex.spreadBetweenVertices(objectives, count);
    for (int done = 0; done < count; done += Math.max(LEAST_BATCH, done)) {
      known.evaluate(
          parameters.stream()
              .skip(done)
              .limit(Math.max(LEAST_BATCH, done))
              .flatMap(t -> repaired(simplex.at(t), g.mean()).stream())
              .toList());
    }
  }

  /** Spends the rest of the budget in the front's gaps, or anywhere once they hold nothing new. */
  private void fillGaps() {
    var gaps = new FrontGaps(evaluator.random());
    for (int before = -1; evaluator.remaining() > 0 && evaluator.remaining() != before; ) {
      before = evaluator.remaining();
      List<Sample> samples = ofInterest();
      gaps.update(samples);
      ToDoubleFunction<double[]> mean = scalarizingFunctions().mean();
      List<double[]> batch = new ArrayList<>();
      for (int i = Math.min(before, Math.max(LEAST_BATCH, samples.size() / 8)); i > 0; i--) {
        inGap(gaps, mean).ifPresent(batch::add);
      }
      known.evaluate(batch);
    }
    Exploration.spendRemainingBudget(evaluator);
  }

  /** Returns a new design in a gap. Each try that finds a known one strays farther from the gap. */
  private Optional<double[]> inGap(FrontGaps gaps, ToDoubleFunction<double[]> mean) {
    Optional<double[]> design = Optional.empty();
    for (int tries = 0; tries < TRIES_PER_GAP && design.isEmpty(); tries++) {
      double[] point = gaps.next();
      double deviation = 0.5 * tries * tries / (TRIES_PER_GAP * TRIES_PER_GAP);
      Arrays.setAll(point, j -> point[j] + deviation * Sampling.gaussian(evaluator.random()));
      design = repaired(point, mean);
    }
    return design;
  }

  /** Moves a point to where the models predict it to be feasible and better in every objective. */
  private Optional<double[]> repaired(double[] point, ToDoubleFunction<double[]> mean) {
    Region whole = known.regionAround(point, Double.POSITIVE_INFINITY);
    double[] inside = whole.clip(point);
    ModelProblem problem = known.problemAround(inside, mean, ceilings).withMargin(inside, MARGIN);
    double[] feasible = problem.repair(inside, whole);
    ModelProblem improving = problem.withObjectivesBelow(feasible);
    Region region = known.regionAround(feasible, IMPROVING_RADIUS);
    Optional<double[]> design =
        known.newDesignNear(improving.minimize(feasible, region), improving, region);
    design.ifPresent(known::reserve);
    return design;
  }

  private Optional<Sample> leastViolating() {
    if (known.samples().isEmpty()) {
      return Optional.empty();
    }
    ModelProblem problem = known.problemAround(box.toUnit(box.centre()), values -> 0, ceilings);
    return known.samples().stream().min(Comparator.comparing(problem::meritOf));
  }

  private List<Sample> ofInterest() {
    return known.samples().stream().filter(sample -> sample.isWithin(ceilings)).toList();
  }

  private ScalarizingFunctions scalarizingFunctions() {
    List<Observation> eligible = ofInterest().stream().map(Sample::observation).toList();
    return new ScalarizingFunctions(eligible, settings.scalarization, settings.isUnitFree());
  }
}
