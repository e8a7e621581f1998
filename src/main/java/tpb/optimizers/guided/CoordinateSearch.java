package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Dominance;
import tpb.core.Evaluator;
import tpb.model.internal.TrainingTable;

/**
 * The initial design for a tight budget: one step along each axis in turn, always from the best
 * point so far. The opposite step is tried only if a step failed or was worse in every objective.
 *
 * <p>The next step depends only on the points so far, so the search can continue from any earlier
 * data.
 */
record CoordinateSearch(Evaluator evaluator, KnownPoints data, double step) {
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
      data.submit(point.get());
    }
    return before - evaluator.remaining();
  }

  private Optional<double[]> next() {
    List<double[]> known = new ArrayList<>(data.all());
    TrainingTable table = data.table();
    List<Integer> usual = new ArrayList<>(table.rows(table::isUsual));
    double[] centre = new double[data.space().dimension()];
    // The points to which a useless source has led are no start, but count as steps from the
    // centre.
    boolean misled = !table.sources().isEmpty();
    if (misled) {
      known.sort(Comparator.comparing(point -> !Arrays.equals(point, centre)));
      usual.sort(Comparator.comparing(row -> !Arrays.equals(table.point(row), centre)));
    }
    if (known.isEmpty() || (misled && !Arrays.equals(known.get(0), centre))) {
      return Optional.of(centre);
    }
    int best = usual.isEmpty() ? 0 : best(usual);
    double[] base = usual.isEmpty() ? known.get(0) : table.point(best);
    Stream<Integer> dominated =
        usual.stream().filter(row -> Dominance.dominates(table.costs(best), table.costs(row)));
    return Stream.concat(table.rows(row -> table.trial(row).failed()).stream(), dominated)
        .map(table::point)
        .flatMap(loser -> oppositeStep(base, loser, known).stream())
        .findFirst()
        .or(() -> alongNextAxis(base, known));
  }

  /** Returns the best of some rows, weighing each objective by its total change so far. */
  private int best(List<Integer> rows) {
    TrainingTable table = data.table();
    double[] changes = new double[table.objectiveCount()];
    int best = rows.get(0);
    for (int i : rows) {
      double gain = 0;
      for (int m = 0; m < changes.length; m++) {
        double fall = table.costs(best)[m] / 2 - table.costs(i)[m] / 2;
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
