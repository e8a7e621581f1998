package tpb.optimizers.comparison.internal.motpe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Hypervolume;
import tpb.core.Observation;
import tpb.core.Optimizer;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Rival;
import tpb.optimizers.internal.Sampling;

/**
 * The multiobjective tree-structured Parzen estimator, with the behaviour of Optuna 2.10: each
 * variable goes where the best tenth of the points is densest against the rest.
 *
 * <p>Y. Ozaki, Y. Tanigaki, S. Watanabe and M. Onishi, "Multiobjective tree-structured Parzen
 * estimator for computationally expensive optimization problems", GECCO 2020.
 */
public final class Motpe {
  private static final int CANDIDATES = 24;
  private static final int POINTS_PER_GOOD_ONE = 10;
  private static final double TINY = 1e-12;

  /** Each step takes many exact hypervolumes, whose cost explodes with more objectives. */
  private static final Rival.Capacity CAPACITY = new Rival.Capacity(1, 6, Integer.MAX_VALUE);

  /** The optimizer, which has no settings. */
  public static final Optimizer RIVAL =
      new Rival("motpe", "", CAPACITY, true, evaluator -> new Motpe(evaluator).run());

  /** Keeps a product of that many objective values finite. */
  private static final double MAX_VALUE = 1e50;

  private final Evaluator evaluator;
  private final Box box;

  private final List<double[]> values = new ArrayList<>();
  private final List<Integer> successes = new ArrayList<>();

  /** Each variable's order and the good set are kept, since they change little per step. */
  private final List<SortedColumn> columns;

  private List<Integer> good = List.of();
  private double[] goodWeights = {};

  private Motpe(Evaluator evaluator) {
    this.evaluator = evaluator;
    box = evaluator.box();
    columns = Stream.generate(SortedColumn::new).limit(box.dimension()).toList();
  }

  private void run() {
    int missing = Sampling.initialDesignSize(box.dimension()) - evaluator.history().size();
    evaluator.beginPhase("initial");
    evaluator.evaluateAll(
        Stream.generate(() -> box.randomPoint(evaluator.random()))
            .limit(Math.max(0, Math.min(missing, evaluator.remaining())))
            .toList());
    evaluator.beginPhase("model");
    while (evaluator.remaining() > 0) {
      takeNewObservations();
      evaluator.submit(propose());
    }
  }

  private double[] propose() {
    // Failures count as bad, which steers the search away from them.
    double[] asGood = new double[values.size()];
    double[] asBad = new double[values.size()];
    Arrays.fill(asBad, 1);
    for (int k = 0; k < good.size(); k++) {
      asGood[good.get(k)] = goodWeights[k];
      asBad[good.get(k)] = 0;
    }
    double[] next = new double[box.dimension()];
    for (int j = 0; j < next.length; j++) {
      ParzenMixture promising = columns.get(j).mixture(asGood);
      ParzenMixture poor = columns.get(j).mixture(asBad);
      double bestRatio = Double.NEGATIVE_INFINITY;
      for (int c = 0; c < CANDIDATES; c++) {
        double candidate = promising.sample(evaluator.random());
        double ratio = promising.density(candidate) / poor.density(candidate);
        if (ratio > bestRatio) {
          bestRatio = ratio;
          next[j] = candidate;
        }
      }
    }
    return box.fromUnit(next);
  }

  private void takeNewObservations() {
    List<Observation> history = evaluator.history();
    for (Observation next : history.subList(values.size(), history.size())) {
      double[] unit = box.toUnit(next.x());
      for (int j = 0; j < unit.length; j++) {
        columns.get(j).add(unit[j]);
      }
      if (next.succeeded()) {
        successes.add(values.size());
      }
      values.add(
          Arrays.stream(next.values())
              .map(v -> Math.max(-MAX_VALUE, Math.min(MAX_VALUE, v)))
              .toArray());
    }
    int size = successes.size() / POINTS_PER_GOOD_ONE;
    List<Integer> chosen = Lists.bestByFronts(successes, values::get, size, Motpe::greedySubset);
    if (!chosen.equals(good)) {
      good = chosen;
      goodWeights = weights(Lists.at(values, good));
    }
  }

  /** Returns the positions of so many points, each of which adds most hypervolume in its turn. */
  private static List<Integer> greedySubset(List<double[]> values, int count) {
    double[] reference = reference(values);
    List<double[]> pickedValues = new ArrayList<>();
    List<Integer> picked = new ArrayList<>();
    // A gain only shrinks as the subset grows, so an old one that is too small needs no update.
    double[] gains = new double[values.size()];
    Arrays.fill(gains, Double.POSITIVE_INFINITY);
    while (picked.size() < count) {
      double volume = Hypervolume.of(pickedValues, reference);
      int best = -1;
      for (int i = 0; i < gains.length; i++) {
        if (gains[i] > (best < 0 ? Double.NEGATIVE_INFINITY : gains[best])) {
          pickedValues.add(values.get(i));
          gains[i] = Hypervolume.of(pickedValues, reference) - volume;
          pickedValues.remove(pickedValues.size() - 1);
          best = best < 0 || gains[i] > gains[best] ? i : best;
        }
      }
      gains[best] = Double.NEGATIVE_INFINITY;
      picked.add(best);
      pickedValues.add(values.get(best));
    }
    return picked;
  }

  /** What each point alone adds to the set's hypervolume, against the largest such share. */
  static double[] weights(List<double[]> values) {
    double[] weights = new double[values.size()];
    if (values.isEmpty()) {
      return weights;
    }
    double[] reference = reference(values);
    double volume = Hypervolume.of(values, reference);
    for (int i = 0; i < weights.length; i++) {
      List<double[]> others = new ArrayList<>(values);
      others.remove(i);
      weights[i] = Math.max(0, volume - Hypervolume.of(others, reference)) + TINY;
    }
    double largest = Arrays.stream(weights).max().orElseThrow();
    return Arrays.stream(weights).map(weight -> weight / largest).toArray();
  }

  private static double[] reference(List<double[]> values) {
    return Arrays.stream(Box.around(values).upper())
        .map(worst -> worst == 0 ? TINY : Math.max(1.1 * worst, 0.9 * worst))
        .toArray();
  }
}
