package tpb.optimizers.comparison.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.internal.PointKey;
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
  private static final long serialVersionUID = 1;
  private static final int GENERATIONS = 20;
  private static final int BATCH = 5;
  private static final double SWITCHING_SHARE = 0.05;

  @Override
  public String name() {
    return "k-rvea";
  }

  @Override
  void improve(Attempt attempt) {
    Search search = new Search(attempt, designSize(attempt.dimension()));
    while (attempt.goesOn()) {
      search.step();
    }
  }

  private static final class Search {
    private final Attempt attempt;
    private final RandomGenerator random;
    private final int trainingSize;
    private final List<double[]> fixedDirections;
    private final List<Kriging.Series> series;
    private List<double[]> directions;
    private List<Solution> training;

    Search(Attempt attempt, int trainingSize) {
      this.attempt = attempt;
      this.trainingSize = trainingSize;
      random = attempt.random();
      fixedDirections = Directions.evenlySpread(attempt.objectiveCount());
      directions = fixedDirections;
      training = Attempt.distinctLatest(attempt.solutions());
      series =
          Stream.generate(
                  () -> new Kriging.Series(Kriging.Trend.LINEAR, attempt.dimension(), 5, 100))
              .limit(attempt.objectiveCount())
              .toList();
    }

    void step() {
      List<Kriging> models = new ArrayList<>();
      for (int m = 0; m < series.size(); m++) {
        models.add(series.get(m).fit(Solution.points(training), Solution.objective(training, m)));
      }
      List<Solution> population = evolve(models);
      updateTraining(attempt.evaluate(choose(population, models)));
    }

    private List<Solution> evolve(List<Kriging> models) {
      List<Integer> all = IntStream.range(0, directions.size()).boxed().toList();
      List<Solution> population = predict(Solution.points(training), models);
      for (int generation = 1; generation <= GENERATIONS; generation++) {
        List<double[]> children = Variation.crossAndMutate(Solution.points(population), random);
        List<Solution> pool = Lists.concat(population, predict(children, models));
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

    private void updateTraining(List<Solution> evaluated) {
      List<Solution> added = Attempt.distinctLatest(evaluated);
      List<Solution> merged = Solution.distinctInOrder(Lists.concat(training, added));
      Set<PointKey> isNew =
          added.stream().map(s -> new PointKey(s.x())).collect(Collectors.toSet());
      List<Solution> old =
          merged.stream().filter(s -> !isNew.contains(new PointKey(s.x()))).toList();
      training =
          merged.size() <= trainingSize || old.isEmpty()
              ? merged
              : Lists.concat(Lists.at(old, representatives(old, added)), added);
    }

    /** One random member of each cluster of the old points, or of their directions. */
    private List<Integer> representatives(List<Solution> old, List<Solution> added) {
      List<Integer> unused =
          new ArrayList<>(IntStream.range(0, directions.size()).boxed().toList());
      unused.removeAll(new Association(added, directions).active());
      List<double[]> rest = Lists.at(directions, unused);
      List<double[]> active =
          rest.isEmpty() ? rest : Lists.at(rest, new Association(old, rest).active());
      int count = trainingSize - BATCH;
      // A quirk of the original: a position among the directions is used as one among the points.
      return Clusters.of(active.size() > count ? active : Solution.values(old), count, random)
          .stream()
          .map(cluster -> Lists.any(cluster, random))
          .toList();
    }
  }

  private static List<Solution> predict(List<double[]> points, List<Kriging> models) {
    return Solution.of(
        points, models.stream().map(model -> model.means(points)).toArray(double[][]::new));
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
