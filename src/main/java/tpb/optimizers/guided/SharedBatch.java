package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import tpb.core.Evaluator;
import tpb.model.internal.ScaledSpace;
import tpb.space.internal.SearchSpace;

/**
 * One batch whose points share the values of some variables, like the wells of a plate in one oven.
 * For each of a few shared values it plans a batch point by point, and it keeps the batch whose
 * points together promise the most. The best single point may well lie at another value.
 */
final class SharedBatch {
  /** The shared values of this many points of an unrestricted batch are tried. */
  private static final int PROPOSED = 4;

  /** Random values fill the list up to this length. They are found among a number of draws. */
  private static final int TRIED = 8;

  private static final int DRAWS = 50;

  /** Batches are compared by their first points, since the later ones add little to the gain. */
  private static final int COMPARED_POINTS = 12;

  /**
   * A model that has seen only two values of a shared number takes its effect for a straight line,
   * and is sure of it after many points. So the first three batches lie this far apart.
   */
  private static final double LEAST_FIRST_DISTANCE = 0.3;

  private static final int FIRST_BATCHES = 3;

  private final Evaluator evaluator;
  private final KnownPoints data;
  private final ScaledSpace whole;
  private final Supplier<Optional<double[]>> next;
  private final ToDoubleFunction<double[]> gain;

  /** The points that are planned in one part of the space. */
  private final class Plan {
    final ScaledSpace part;
    final List<double[]> points = new ArrayList<>();
    double total;

    Plan(ScaledSpace part) {
      this.part = part;
    }

    Plan growTo(int size) {
      for (int i = points.size(); i < size && i == points.size(); i++) {
        data.suppose(part, points);
        next.get()
            .ifPresent(
                point -> {
                  total += gain.applyAsDouble(point);
                  points.add(point);
                });
      }
      return this;
    }
  }

  /**
   * Takes the search's way to choose its next point, and to rate the point that it has just chosen.
   */
  SharedBatch(
      Evaluator evaluator,
      KnownPoints data,
      Supplier<Optional<double[]>> next,
      ToDoubleFunction<double[]> gain) {
    this.evaluator = evaluator;
    this.data = data;
    this.next = next;
    this.gain = gain;
    whole = data.space();
  }

  /** Plans and evaluates the batch, and returns false if no new design is left. */
  boolean evaluate() {
    int size = evaluator.ledger().batchSize();
    List<double[]> seeds = new Plan(whole).growTo(Math.min(size, PROPOSED)).points;
    if (seeds.isEmpty()) {
      return false;
    }
    seeds.addAll(whole.random(DRAWS, evaluator.random()));
    data.suppose(whole, List.of());
    List<double[]> apart = seeds.stream().filter(this::isApart).toList();
    boolean begun = data.all().stream().map(this::sharedValues).distinct().count() >= FIRST_BATCHES;
    Set<List<Double>> seen = new HashSet<>();
    // A batch that is too small for lack of new designs would leave a part of the oven empty.
    Plan best =
        (begun || apart.isEmpty() || evaluator.remaining() <= size ? seeds : apart)
            .stream()
                .filter(seed -> seen.add(sharedValues(seed)))
                .limit(TRIED)
                .map(seed -> whole.holdingAt(seed, whole.unscaled().shared()))
                .map(part -> new Plan(part).growTo(Math.min(size, COMPARED_POINTS)))
                .max(
                    Comparator.<Plan>comparingInt(plan -> plan.points.size())
                        .thenComparingDouble(plan -> plan.total))
                .orElseThrow()
                .growTo(size);
    int before = evaluator.remaining();
    evaluator.beginPhase("batch");
    evaluator.evaluateAll(
        best.points.stream().map(best.part::designAt).map(whole.unscaled()::encode).toList());
    // This brings the training table up to date.
    evaluator.table();
    data.suppose(whole, List.of());
    return evaluator.remaining() < before;
  }

  /** Returns whether each shared number with many values is new to the models at a point. */
  private boolean isApart(double[] point) {
    return whole
        .axes()
        .filter(j -> whole.unscaled().domain(j).traits().perBatch() && !whole.isChoice(j))
        .filter(j -> !whole.isDiscrete(j) || whole.unscaled().valueCount(j) > FIRST_BATCHES)
        .allMatch(
            j ->
                data.all().stream()
                    .allMatch(old -> Math.abs(old[j] - point[j]) >= LEAST_FIRST_DISTANCE));
  }

  private List<Double> sharedValues(double[] point) {
    SearchSpace space = whole.unscaled();
    double[] design = space.decodeIgnoringRules(whole.toBox(point));
    return Arrays.stream(space.shared()).mapToObj(j -> design[j]).toList();
  }
}
