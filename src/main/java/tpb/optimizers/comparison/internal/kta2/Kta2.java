package tpb.optimizers.comparison.internal.kta2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.Text;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.core.Evaluator;
import tpb.core.Optimizer;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.optimizers.comparison.internal.shared.SurrogateMethod;
import tpb.optimizers.comparison.internal.shared.Variation;
import tpb.optimizers.internal.Sampling;
import tpb.surrogate.internal.Rows;

/**
 * KTA2 with the behaviour of PlatEMO 3.4: an archive for convergence (CA) and one for diversity
 * (DA) evolve on Kriging models, and their state decides which five points are evaluated.
 *
 * <p>Z. Song, H. Wang, C. He and Y. Jin, "A Kriging-assisted two-archive evolutionary algorithm for
 * expensive many-objective optimization", IEEE Trans. Evolutionary Computation 25(6), 2021.
 */
public final class Kta2 extends SurrogateMethod {
  /** The optimizer with the sizes of the paper's Section 5. */
  public static final Optimizer RIVAL =
      rival("kta2", "", (evaluator, first) -> new Kta2(evaluator, first, 0, Directions.POPULATION));

  private static final int GENERATIONS = 10;
  private static final int BATCH = 5;
  private static final int MAX_EMPTY_BATCHES = 10;
  private static final int MAX_SIZE = 1000;
  private static final double SAMPLING_SHARE = 0.1;
  private static final double SIGNIFICANCE = 0.05;

  /**
   * Points nearer than this are taken as the same. It is 1e-5 in the paper's box, which is 10 wide.
   */
  private static final double LEAST_DISTANCE = 1e-6;

  private final int capacity;
  private final List<SplitKriging> models =
      Stream.generate(() -> new SplitKriging(dimension)).limit(objectives).toList();
  private final List<Solution> training = new ArrayList<>(distinctLatest(solutions));

  /** The archives of evaluated points. */
  private Archives known;

  private record Archives(List<Solution> convergence, List<Solution> diversity) {}

  private Kta2(Evaluator evaluator, int firstObservation, int designSize, int capacity) {
    super(evaluator, firstObservation, designSize);
    this.capacity = capacity;
    List<Solution> design = List.copyOf(training);
    known = new Archives(TwoArchives.forConvergence(design, capacity), design);
  }

  /** Returns the optimizer with other sizes of the initial design and of the archives. */
  public static Optimizer withSizes(int designSize, int capacity) {
    if (Math.min(designSize, capacity) < BATCH || Math.max(designSize, capacity) > MAX_SIZE) {
      throw Text.fault(
          "The sizes of KTA2's design and archives must be from %s to %s, not %s and %s",
          BATCH, MAX_SIZE, designSize, capacity);
    }
    String settings = "design=" + designSize + " archives=" + capacity;
    return rival("kta2", settings, (run, first) -> new Kta2(run, first, designSize, capacity));
  }

  @Override
  protected void step() {
    List<Solution> added = evaluate(nextBatch());
    for (Solution solution : added) {
      if (isNew(solution.x())) {
        training.add(solution);
      }
    }
    known =
        new Archives(
            TwoArchives.forConvergence(Lists.concat(known.convergence(), added), capacity),
            TwoArchives.forDiversity(Lists.concat(known.diversity(), added), capacity));
  }

  /** If the models keep suggesting known points, a random one moves the search on. */
  private List<double[]> nextBatch() {
    List<Solution> rows = distinctLatest(training);
    for (int tries = 0; tries < MAX_EMPTY_BATCHES; tries++) {
      for (int m = 0; m < objectives; m++) {
        models.get(m).fit(Solution.points(rows), Solution.objective(rows, m));
      }
      List<double[]> picks = Solution.points(Solution.distinctInOrder(choose(evolve())));
      if (picks.stream().anyMatch(this::isNew)) {
        return picks.stream().filter(this::isNew).toList();
      }
    }
    return List.of(Box.unit(dimension).randomPoint(random));
  }

  private Archives evolve() {
    Archives archives = known;
    for (int generation = 0; generation < GENERATIONS; generation++) {
      List<Solution> members = Lists.concat(archives.diversity(), archives.convergence());
      members = generation == 0 ? predict(Solution.points(members)) : members;
      List<Solution> pool = Lists.concat(members, predict(children(archives)));
      archives =
          new Archives(
              TwoArchives.forConvergence(pool, capacity),
              TwoArchives.forPredictedDiversity(pool, capacity, random));
    }
    return archives;
  }

  private List<double[]> children(Archives archives) {
    List<double[]> converged = new ArrayList<>();
    List<double[]> diverse = new ArrayList<>();
    for (int pair = 0; pair < capacity / 2; pair++) {
      Solution first = Lists.any(archives.convergence(), random);
      Solution second = Lists.any(archives.convergence(), random);
      converged.add(Dominance.dominates(first.values(), second.values()) ? first.x() : second.x());
      diverse.add(Lists.any(archives.diversity(), random).x());
    }
    Stream<double[]> toMutate =
        Stream.generate(() -> Lists.any(archives.convergence(), random).x());
    List<double[]> parents = toMutate.limit(capacity).toList();
    return Lists.concat(
        Variation.cross(Lists.concat(converged, diverse), random),
        Variation.mutate(parents, random));
  }

  private List<Solution> choose(Archives predicted) {
    if (convergenceLeads(predicted.convergence(), predicted.diversity())) {
      return TwoArchives.forConvergence(predicted.convergence(), BATCH);
    }
    List<Solution> candidates = predicted.diversity();
    if (PureDiversity.of(Solution.values(candidates))
        < PureDiversity.of(Solution.values(known.diversity()))) {
      return uncertain(candidates);
    }
    List<Solution> both = Lists.concat(known.diversity(), candidates);
    List<double[]> taken = TwoArchives.scaled(known.diversity(), both);
    return Lists.at(
        candidates, TwoArchives.farthest(TwoArchives.scaled(candidates, both), taken, BATCH));
  }

  /** Whether CA is significantly nearer to the ideal point than DA, by the original's measure. */
  static boolean convergenceLeads(List<Solution> convergence, List<Solution> diversity) {
    if (convergence.size() != diversity.size()) {
      return false;
    }
    Box range = Box.around(Solution.values(Lists.concat(convergence, diversity)));
    double[] differences = new double[convergence.size()];
    Arrays.setAll(
        differences, i -> score(convergence.get(i), range) - score(diversity.get(i), range));
    SignedRankTest test = SignedRankTest.of(differences);
    return test.pValue() <= SIGNIFICANCE && test.mostlyNegative();
  }

  /** Quirks of the original: the minimum is subtracted twice, and no term is squared. */
  private static double score(Solution solution, Box range) {
    double[] lower = range.lower();
    double[] upper = range.upper();
    double sum = 0;
    for (int m = 0; m < lower.length; m++) {
      sum += (solution.values()[m] - lower[m]) / (upper[m] - 2 * lower[m]);
    }
    return sum > 0 && Double.isFinite(sum) ? Math.sqrt(sum) : 0;
  }

  private List<Solution> uncertain(List<Solution> candidates) {
    int n = candidates.size();
    double[] variances = new double[n];
    models.forEach(
        model -> Rows.add(variances, 1, model.variances(Solution.points(candidates)), 0, n));
    List<Solution> picks = new ArrayList<>();
    while (picks.size() < BATCH) {
      int[] drawn = Sampling.permutation(n, random);
      int best = Lists.least((int) Math.ceil(SAMPLING_SHARE * n), i -> -variances[drawn[i]]);
      picks.add(candidates.get(drawn[best]));
    }
    return picks;
  }

  private List<Solution> predict(List<double[]> points) {
    return Solution.predicted(points, models, SplitKriging::means);
  }

  private boolean isNew(double[] x) {
    return training.stream().allMatch(other -> MathArrays.distance(x, other.x()) > LEAST_DISTANCE);
  }
}
