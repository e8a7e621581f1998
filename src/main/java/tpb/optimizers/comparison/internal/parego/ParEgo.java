package tpb.optimizers.comparison.internal.parego;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Optimizer;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.optimizers.comparison.internal.shared.SurrogateMethod;
import tpb.optimizers.comparison.internal.shared.Variation;
import tpb.surrogate.internal.Kriging;
import tpb.surrogate.internal.Normal;

/**
 * ParEGO with the behaviour of PlatEMO 3.4: each step models one random Tchebycheff function, and
 * evaluates the point of highest expected improvement that a genetic algorithm finds.
 *
 * <p>J. Knowles, "ParEGO: A hybrid algorithm with on-line landscape approximation for expensive
 * multiobjective optimization problems", IEEE Trans. Evolutionary Computation 10(1), 2006.
 */
public final class ParEgo extends SurrogateMethod {
  /** The optimizer, which has no settings. */
  public static final Optimizer RIVAL = rival("parego", "", ParEgo::new);

  private static final int PREDICTIONS_PER_STEP = 10_000;
  private static final int TRAINING_POINTS_BEYOND_DESIGN = 25;
  private static final double AUGMENTATION = 0.05;

  private final List<double[]> weights = Directions.evenlySpread(objectives);
  private final Kriging.FitSeries models =
      new Kriging.FitSeries(Kriging.Trend.LINEAR, dimension, 10, 20);

  private ParEgo(Evaluator evaluator, int firstObservation) {
    super(evaluator, firstObservation, 0);
  }

  @Override
  protected void step() {
    List<double[]> points = Solution.points(solutions);
    double[] scalars = tchebycheff(Solution.values(solutions), Lists.any(weights, random));
    List<Integer> rows = trainingSet(points, scalars, designSize + TRAINING_POINTS_BEYOND_DESIGN);
    double[] targets = Lists.at(scalars, rows);
    Kriging model = models.fit(Lists.at(points, rows), targets);
    // A quirk of the original: positions in the training set are looked up among all points.
    List<double[]> first = breed(points, targets);
    evaluate(List.of(mostPromising(model, StatUtils.min(targets), first)));
  }

  static double[] tchebycheff(List<double[]> values, double[] weights) {
    Box range = Box.around(values);
    return values.stream()
        .map(vector -> Arrays.stream(MathArrays.ebeMultiply(range.toUnit(vector), weights)))
        .map(terms -> terms.summaryStatistics())
        .mapToDouble(terms -> terms.getMax() + AUGMENTATION * terms.getSum())
        .toArray();
  }

  /** The best points, less those that repeat an earlier one's x or value to six decimals. */
  static List<Integer> trainingSet(List<double[]> points, double[] scalars, int cap) {
    List<Integer> candidates =
        points.size() <= cap
            ? Lists.positions(points.size())
            : Lists.rising(scalars).subList(0, cap);
    Set<PointKey> seenPoints = new HashSet<>();
    Set<Double> seenValues = new HashSet<>();
    List<Integer> training = new ArrayList<>();
    for (int i : candidates) {
      // Six decimals in the paper's box, which is 10 wide.
      double[] rounded = Arrays.stream(points.get(i)).map(x -> Math.rint(x * 1e7)).toArray();
      boolean newPoint = seenPoints.add(new PointKey(rounded));
      if (seenValues.add(Math.rint(scalars[i] * 1e6)) && newPoint) {
        training.add(i);
      }
    }
    return training;
  }

  private double[] mostPromising(Kriging model, double best, List<double[]> first) {
    List<double[]> population = first;
    double[] winner = first.get(0);
    double winnersScore = Double.POSITIVE_INFINITY;
    for (int spent = 0; spent < PREDICTIONS_PER_STEP; spent += first.size()) {
      Kriging.Forecast prediction = model.predict(population);
      double[] scores = new double[population.size()];
      for (int i = 0; i < scores.length; i++) {
        double deviation = Math.sqrt(prediction.variances()[i]);
        scores[i] = -Normal.expectedImprovement(best, prediction.means()[i], deviation);
      }
      List<Integer> order = Lists.rising(scores).subList(0, scores.length / 2);
      if (scores[order.get(0)] < winnersScore) {
        winnersScore = scores[order.get(0)];
        winner = population.get(order.get(0));
      }
      population = breed(Lists.at(population, order), Lists.at(scores, order));
    }
    return winner;
  }

  /** Crosses the winners of tournaments, and adds a mutation of every point. */
  private List<double[]> breed(List<double[]> points, double[] scores) {
    List<double[]> parents = Lists.at(points, Lists.tournaments(points.size(), scores, random));
    return Lists.concat(
        Variation.crossAndMutate(parents, random), Variation.mutate(points, random));
  }
}
