package tpb.optimizers.comparison.internal.ednarmoea;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Optimizer;
import tpb.optimizers.comparison.internal.ednarmoea.DropoutModel.UncertainSolution;
import tpb.optimizers.comparison.internal.shared.Clusters;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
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
  /** The optimizer, which has no settings. */
  public static final Optimizer RIVAL = rival("edn-armoea", "", EdnArmoea::new);

  private static final int FIRST_STEPS = 80_000;
  private static final int STEPS_PER_ITERATION = 8_000;
  private static final int BATCH = 3;
  private static final double DIVERSITY_LOSS = 0.05;

  /** The original is set to 20 generations, but runs one fewer. */
  private static final int GENERATIONS = 19;

  private final List<double[]> directions = Directions.evenlySpread(objectives);
  private final DropoutModel model = new DropoutModel(dimension, objectives, random);
  private List<Solution> training = List.copyOf(solutions);

  /** The share of directions that met the front in the last step; NaN before the first. */
  private double lastShare = Double.NaN;

  private EdnArmoea(Evaluator evaluator, int firstObservation) {
    super(evaluator, firstObservation, 0);
  }

  @Override
  protected void step() {
    boolean first = Double.isNaN(lastShare);
    model.train(training, STEPS_PER_ITERATION + (first ? FIRST_STEPS : 0));
    List<UncertainSolution> population =
        Stream.generate(() -> model.predict(Box.unit(dimension).randomPoint(random)))
            .limit(Directions.POPULATION)
            .toList();
    AdaptiveReferences references = new AdaptiveReferences(directions, values(population), random);
    double shareBefore = first ? references.validShare() : lastShare;
    for (int generation = 0; generation < GENERATIONS; generation++) {
      population = nextGeneration(population, references);
    }
    lastShare = references.validShare();
    training = trainingSet(evaluate(choose(population, shareBefore - lastShare < DIVERSITY_LOSS)));
  }

  private List<UncertainSolution> nextGeneration(
      List<UncertainSolution> population, AdaptiveReferences references) {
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
  private List<double[]> choose(List<UncertainSolution> population, boolean diverse) {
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
  private List<Solution> trainingSet(List<Solution> added) {
    List<double[]> shifted = Directions.shiftedToIdeal(Solution.values(solutions));
    int n = solutions.size();
    List<Integer> newest = Lists.positions(n).subList(n - added.size(), n);
    return Directions.angleFill(shifted, newest, designSize).stream()
        .map(i -> new Solution(solutions.get(i).x(), shifted.get(i)))
        .toList();
  }

  private static List<double[]> values(List<UncertainSolution> predictions) {
    return predictions.stream().map(UncertainSolution::values).toList();
  }
}
