package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tpb.core.Dominance;
import tpb.core.Evaluator;
import tpb.optimizers.internal.Exploration;

/**
 * The first points of a tight budget: one step along each axis in turn, from the best point so far.
 * The other way is tried only after a step that failed, or lost in every objective.
 *
 * <p>Each step follows from the points alone, so a walk can go on from any earlier data.
 */
final class Walk {
  /** A smaller gain may be a rounding error. */
  private static final double LEAST_GAIN = 1e-6;

  private final Evaluator evaluator;
  private final Knowledge knowledge;
  private final double step;

  Walk(Evaluator evaluator, Knowledge knowledge, double step) {
    this.evaluator = evaluator;
    this.knowledge = knowledge;
    this.step = step;
  }

  /** Submits the points, and returns how many they were. */
  int run() {
    int before = evaluator.remaining();
    for (int i = 0; i <= 2 * knowledge.dimension(); i++) {
      Optional<double[]> point = next();
      if (point.isEmpty()) {
        break;
      }
      evaluator.submit(knowledge.toBox(point.get()));
    }
    return before - evaluator.remaining();
  }

  private Optional<double[]> next() {
    List<double[]> known = new ArrayList<>();
    evaluator.history().forEach(observation -> known.add(knowledge.toCentred(observation.x())));
    evaluator.pending().forEach(point -> known.add(knowledge.toCentred(point)));
    if (known.isEmpty()) {
      return Optional.of(new double[knowledge.dimension()]);
    }
    List<double[]> losers = new ArrayList<>();
    for (int i = 0; i < evaluator.history().size(); i++) {
      if (!evaluator.history().get(i).succeeded()) {
        losers.add(known.get(i));
      }
    }
    double[] base = Exploration.anySuccess(evaluator) ? best(losers) : known.get(0);
    return losers.stream()
        .flatMap(loser -> otherWay(base, loser, known).stream())
        .findFirst()
        .or(() -> alongNextAxis(base, known));
  }

  /** Returns the point that the walk has reached, and adds those that it dominates to a list. */
  private double[] best(List<double[]> losers) {
    knowledge.catchUp(evaluator.history());
    // Each objective counts in units of its own changes so far.
    double[] changes = new double[knowledge.objectiveCount()];
    int best = 0;
    for (int i = 1; i < knowledge.points().size(); i++) {
      double gain = 0;
      for (int m = 0; m < changes.length; m++) {
        double fall = knowledge.values(best)[m] - knowledge.values(i)[m];
        changes[m] += Math.abs(fall);
        gain += fall == 0 ? 0 : fall / changes[m];
      }
      best = gain > LEAST_GAIN ? i : best;
    }
    for (int i = 0; i < knowledge.points().size(); i++) {
      if (Dominance.dominates(knowledge.values(best), knowledge.values(i))) {
        losers.add(knowledge.points().get(i));
      }
    }
    return knowledge.points().get(best);
  }

  private static Optional<double[]> otherWay(double[] base, double[] loser, List<double[]> known) {
    int[] axes = IntStream.range(0, base.length).filter(j -> loser[j] != base[j]).toArray();
    if (axes.length != 1) {
      return Optional.empty();
    }
    int axis = axes[0];
    double back = base[axis] - loser[axis];
    // A base that was reached along this axis has seen its other side too.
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
            // Scattered points vary along all axes, but fewer than N + 1 cannot show a slope.
            .orElse(known.size() - 1);
    if (axis >= base.length) {
      return Optional.empty();
    }
    double move = evaluator.random().nextBoolean() ? step : -step;
    return Optional.of(moved(base, axis, Math.abs(base[axis] + move) > 1 ? -move : move));
  }

  private static double[] moved(double[] point, int axis, double distance) {
    double[] moved = Arrays.copyOf(point, point.length);
    moved[axis] += distance;
    return moved;
  }
}
