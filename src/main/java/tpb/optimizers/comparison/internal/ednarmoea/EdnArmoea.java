package tpb.optimizers.comparison.internal.ednarmoea;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.optimizers.comparison.internal.ednarmoea.DropoutModel.UncertainSolution;
import tpb.optimizers.comparison.internal.shared.Clusters;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Restart;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.optimizers.comparison.internal.shared.SurrogateMethod;
import tpb.optimizers.comparison.internal.shared.Variation;

/**
 * EDN-ARMOEA with the behaviour of PlatEMO 3.4: AR-MOEA runs on a neural network whose dropout
 * gives it an uncertainty, and three of its points are evaluated.
 *
 * <p>D. Guo, X. Wang, K. Gao, Y. Jin, J. Ding and T. Chai, "Evolutionary optimization of
 * high-dimensional multiobjective and many-objective expensive problems assisted by a dropout
 * neural network", IEEE Trans. Systems, Man, and Cybernetics: Systems, 2021.
 */
public final class EdnArmoea extends SurrogateMethod {
  private static final long serialVersionUID = 1;
  private static final int FIRST_STEPS = 80_000;
  private static final int STEPS_PER_ITERATION = 8_000;
  private static final int BATCH = 3;
  private static final double DIVERSITY_LOSS = 0.05;

  /** The original is set to 20 generations, but runs one fewer. */
  private static final int GENERATIONS = 19;

  /** Makes the optimizer, which has no settings. */
  public EdnArmoea() {
    super("edn-armoea");
  }

  @Override
  protected void improve(Evaluator evaluator, Restart restart) {
    int dimension = evaluator.box().dimension();
    RandomGenerator random = evaluator.random();
    List<double[]> directions = Directions.evenlySpread(evaluator.objectiveCount());
    Box box = Box.unit(dimension);
    DropoutModel model = new DropoutModel(dimension, evaluator.objectiveCount(), random);
    List<Solution> training = restart.solutions();
    double previousShare = 0;
    for (boolean first = true; evaluator.remaining() > 0; first = false) {
      model.train(training, STEPS_PER_ITERATION + (first ? FIRST_STEPS : 0));
      List<UncertainSolution> population =
          Stream.generate(() -> box.randomPoint(random))
              .limit(Directions.POPULATION)
              .map(model::predict)
              .toList();
      AdaptiveReferences references =
          new AdaptiveReferences(directions, values(population), random);
      previousShare = first ? references.validShare() : previousShare;
      for (int generation = 0; generation < GENERATIONS; generation++) {
        population = nextGeneration(population, references, model, random);
      }
      boolean diverse = previousShare - references.validShare() < DIVERSITY_LOSS;
      previousShare = references.validShare();
      int added = restart.evaluate(choose(population, diverse, random)).size();
      training = trainingSet(restart.solutions(), added, designSize(dimension));
    }
  }

  private static List<UncertainSolution> nextGeneration(
      List<UncertainSolution> population,
      AdaptiveReferences references,
      DropoutModel model,
      RandomGenerator random) {
    int size = population.size();
    double[] scores = MathArrays.scale(-1, references.indicator(values(population)).losses());
    List<Integer> winners = Lists.tournaments(size, scores, random);
    List<double[]> parents = winners.stream().map(i -> population.get(i).x()).toList();
    List<UncertainSolution> children =
        Variation.crossAndMutate(parents, random).stream().map(model::predict).toList();
    references.add(values(children));
    List<UncertainSolution> pool = Lists.concat(population, children);
    List<UncertainSolution> survivors =
        Lists.bestByFronts(
            pool,
            UncertainSolution::values,
            size,
            (front, room) -> references.indicator(front).reduceTo(room));
    references.stretchTo(values(pool));
    return survivors;
  }

  /** From each cluster the point nearest to the origin, or the most uncertain if diversity fell. */
  private static List<double[]> choose(
      List<UncertainSolution> population, boolean diverse, RandomGenerator random) {
    double[] scores =
        population.stream()
            .mapToDouble(p -> diverse ? Directions.length(p.values()) : -p.deviation())
            .toArray();
    return Clusters.of(values(population), BATCH, random).stream()
        .map(cluster -> population.get(Lists.least(cluster, i -> scores[i])).x())
        .toList();
  }

  /**
   * The new points, and others at wide angles to them. A quirk of the original: the values stay
   * shifted to the ideal point, which the first training set's are not.
   */
  private static List<Solution> trainingSet(List<Solution> all, int added, int size) {
    List<double[]> shifted = Directions.shiftedToIdeal(Solution.values(all));
    List<Integer> newest = IntStream.range(all.size() - added, all.size()).boxed().toList();
    return Directions.angleFill(shifted, newest, size).stream()
        .map(i -> new Solution(all.get(i).x(), shifted.get(i)))
        .toList();
  }

  private static List<double[]> values(List<UncertainSolution> predictions) {
    return predictions.stream().map(UncertainSolution::values).toList();
  }
}
