package tpb.optimizers.comparison.internal.krvea;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Optimizer;
import tpb.optimizers.comparison.internal.shared.Clusters;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.optimizers.comparison.internal.shared.SurrogateMethod;
import tpb.optimizers.comparison.internal.shared.Variation;
import tpb.surrogate.internal.Kriging;
import tpb.surrogate.internal.Rows;

/**
 * K-RVEA with the behaviour of PlatEMO 3.4: RVEA runs on one Kriging model per objective, and up to
 * five of its points are evaluated, for their quality or for their uncertainty.
 *
 * <p>T. Chugh, Y. Jin, K. Miettinen, J. Hakanen and K. Sindhya, "A surrogate-assisted reference
 * vector guided evolutionary algorithm for computationally expensive many-objective optimization",
 * IEEE Trans. Evolutionary Computation 22(1), 2018.
 */
public final class KRvea extends SurrogateMethod {
  /** The optimizer, which has no settings. */
  public static final Optimizer RIVAL = rival("k-rvea", "", KRvea::new);

  private static final int GENERATIONS = 20;
  private static final int BATCH = 5;
  private static final double SWITCHING_SHARE = 0.05;

  private final List<double[]> fixedDirections = Directions.evenlySpread(objectives);
  private final List<Kriging.FitSeries> series = new ArrayList<>();
  private List<double[]> directions = fixedDirections;
  private List<Solution> training = distinctLatest(solutions);

  private KRvea(Evaluator evaluator, int firstObservation) {
    super(evaluator, firstObservation, 0);
    for (int m = 0; m < objectives; m++) {
      series.add(new Kriging.FitSeries(Kriging.Trend.LINEAR, dimension, 5, 100));
    }
  }

  @Override
  protected void step() {
    List<Kriging> models = new ArrayList<>();
    for (int m = 0; m < objectives; m++) {
      models.add(series.get(m).fit(Solution.points(training), Solution.objective(training, m)));
    }
    updateTraining(distinctLatest(evaluate(choose(evolve(models), models))));
  }

  private List<Solution> evolve(List<Kriging> models) {
    List<Integer> all = Lists.positions(directions.size());
    List<Solution> population =
        Solution.predicted(Solution.points(training), models, Kriging::means);
    for (int generation = 1; generation <= GENERATIONS; generation++) {
      List<double[]> children = Variation.crossAndMutate(Solution.points(population), random);
      List<Solution> pool =
          Lists.concat(population, Solution.predicted(children, models, Kriging::means));
      Association association = new Association(pool, directions);
      double[] distances = association.penalizedDistances(all, penalty(generation));
      population =
          association.active().stream()
              .map(d -> pool.get(Lists.least(association.members(d), i -> distances[i])))
              .toList();
      Box range = Box.around(Solution.values(population));
      double[] widths = MathArrays.ebeSubtract(range.upper(), range.lower());
      if (generation % 2 == 0 && Arrays.stream(widths).allMatch(width -> width > 0)) {
        directions = Directions.stretched(fixedDirections, widths);
      }
    }
    return population;
  }

  private List<double[]> choose(List<Solution> population, List<Kriging> models) {
    Association association = new Association(population, directions);
    List<Integer> active = association.active();
    int directionsLost =
        new Association(training, fixedDirections).active().size()
            - new Association(population, fixedDirections).active().size();
    // A quirk of the original: its generation counter has gone one past the end.
    double[] scores =
        directionsLost <= SWITCHING_SHARE * directions.size()
            ? association.penalizedDistances(active, penalty(GENERATIONS + 1))
            : negatedVariances(Solution.points(population), models);
    return Clusters.of(Lists.at(directions, active), BATCH, random).stream()
        .map(cluster -> Lists.at(active, cluster).stream())
        .map(own -> own.flatMap(d -> association.members(d).stream()).sorted().toList())
        .map(members -> population.get(Lists.least(members, i -> scores[i])).x())
        .toList();
  }

  private void updateTraining(List<Solution> added) {
    List<Solution> merged = Solution.distinctInOrder(Lists.concat(training, added));
    List<Solution> old =
        merged.stream()
            .filter(s -> added.stream().noneMatch(a -> Arrays.equals(a.x(), s.x())))
            .toList();
    training =
        merged.size() <= designSize || old.isEmpty()
            ? merged
            : Lists.concat(Lists.at(old, representatives(old, added)), added);
  }

  /** One random member of each cluster of the old points, or of their directions. */
  private List<Integer> representatives(List<Solution> old, List<Solution> added) {
    List<Integer> unused = new ArrayList<>(Lists.positions(directions.size()));
    unused.removeAll(new Association(added, directions).active());
    List<double[]> rest = Lists.at(directions, unused);
    List<double[]> active =
        rest.isEmpty() ? rest : Lists.at(rest, new Association(old, rest).active());
    int count = designSize - BATCH;
    // A quirk of the original: a position among the directions is used as one among the points.
    return Clusters.of(active.size() > count ? active : Solution.values(old), count, random)
        .stream()
        .map(cluster -> Lists.any(cluster, random))
        .toList();
  }

  private static double[] negatedVariances(List<double[]> points, List<Kriging> models) {
    double[] scores = new double[points.size()];
    models.forEach(m -> Rows.add(scores, -1, m.predict(points).variances(), 0, scores.length));
    return scores;
  }

  private static double penalty(int generation) {
    return (double) generation * generation / (GENERATIONS * GENERATIONS);
  }
}
