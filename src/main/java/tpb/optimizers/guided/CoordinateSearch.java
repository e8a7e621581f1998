package tpb.optimizers.guided;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Dominance;
import tpb.core.Evaluator;

/**
 * The initial design for a tight budget: one step along each axis in turn, always from the best
 * point so far. The opposite step is tried only if a step failed or was worse in every objective.
 *
 * <p>The next step depends only on the points so far, so the search can continue from any earlier
 * data.
 */
record CoordinateSearch(Evaluator evaluator, TrainingData data, double step) {
  /** A smaller gain may be a rounding error, and does not count. */
  private static final double LEAST_GAIN = 1e-6;

  /** Submits the points, and returns how many they were. */
  int run() {
    int before = evaluator.remaining();
    for (int i = 0; i <= 2 * data.space().dimension(); i++) {
      Optional<double[]> point = next();
      if (point.isEmpty() || data.keepsFailing()) {
        break;
      }
      evaluator.submit(data.space().toBox(point.get()));
    }
    return before - evaluator.remaining();
  }

  private Optional<double[]> next() {
    data.update();
    List<double[]> known = data.submitted();
    if (known.isEmpty()) {
      return Optional.of(new double[data.space().dimension()]);
    }
    boolean anySuccess = !data.points().isEmpty();
    int best = anySuccess ? best() : 0;
    double[] base = (anySuccess ? data.points() : known).get(best);
    Stream<double[]> dominated =
        IntStream.range(0, data.points().size())
            .filter(i -> Dominance.dominates(data.values(best), data.values(i)))
            .mapToObj(data.points()::get);
    return Stream.concat(data.failures().stream().map(known::get), dominated)
        .flatMap(loser -> oppositeStep(base, loser, known).stream())
        .findFirst()
        .or(() -> alongNextAxis(base, known));
  }

  /** Returns the position of the best point, weighing each objective by its total change so far. */
  private int best() {
    double[] changes = new double[data.objectiveCount()];
    int best = 0;
    for (int i = 1; i < data.points().size(); i++) {
      double gain = 0;
      for (int m = 0; m < changes.length; m++) {
        double fall = data.values(best)[m] - data.values(i)[m];
        changes[m] += Math.abs(fall);
        gain += fall == 0 ? 0 : fall / changes[m];
      }
      best = gain > LEAST_GAIN ? i : best;
    }
    return best;
  }

  /**
   * Returns the mirror image of a step from the base that failed or lost, if that is still untried.
   */
  private static Optional<double[]> oppositeStep(
      double[] base, double[] loser, List<double[]> known) {
    int[] axes = IntStream.range(0, base.length).filter(j -> loser[j] != base[j]).toArray();
    if (axes.length != 1) {
      return Optional.empty();
    }
    int axis = axes[0];
    double back = base[axis] - loser[axis];
    // If the base was reached along this axis, the search has already been on its other side.
    boolean seen =
        known.get(0)[axis] != base[axis]
            || known.stream().anyMatch(point -> (point[axis] - base[axis]) * back > 0);
    return seen || Math.abs(base[axis] + back) > 1
        ? Optional.empty()
        : Optional.of(moved(base, axis, back));
  }

  private Optional<double[]> alongNextAxis(double[] base, List<double[]> known) {
    int axis =
        IntStream.range(0, base.length)
            .filter(j -> known.stream().allMatch(point -> point[j] == base[j]))
            .findFirst()
            // Earlier data may vary along every axis, yet a gradient still needs N + 1 points.
            .orElse(known.size() - 1);
    if (axis >= base.length) {
      return Optional.empty();
    }
    double move = evaluator.random().nextBoolean() ? step : -step;
    return Optional.of(moved(base, axis, Math.abs(base[axis] + move) > 1 ? -move : move));
  }

  private static double[] moved(double[] point, int axis, double distance) {
    double[] moved = point.clone();
    moved[axis] += distance;
    return moved;
  }
}
