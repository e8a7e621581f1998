package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.TrainingTable;

/**
 * Chooses a point beside a wild value that would be the best of all. If the value is a true narrow
 * optimum, a second value confirms it, and it is no longer wild.
 */
final class WildValueCheck {
  /** A continuous check is at most this far from the suspect. */
  private static final double DISTANCE = 0.02;

  /** A neighbour in a discrete space may differ a lot, so this many are tried. */
  private static final int NEIGHBOURS = 3;

  private WildValueCheck() {}

  /** Returns the next point to evaluate, unless every suspect has been checked. */
  static Optional<double[]> next(KnownPoints data) {
    TrainingTable table = data.table();
    return table.needed().stream()
        .flatMap(k -> table.wild(k).mistakes().stream().filter(row -> isTooGood(table, row, k)))
        .filter(table::isAdmitted)
        .flatMap(row -> beside(table.point(row), data).stream())
        .findFirst();
  }

  private static boolean isTooGood(TrainingTable table, int row, int output) {
    int sign = table.outputs().get(output).sign();
    return table
        .rows(other -> sign * table.value(other, output) < sign * table.value(row, output))
        .isEmpty();
  }

  private static Optional<double[]> beside(double[] suspect, KnownPoints data) {
    ScaledSpace space = data.space();
    List<double[]> known = data.taken();
    double[] check =
        space.snap(Arrays.stream(suspect).map(z -> z - Math.copySign(DISTANCE / 2, z)).toArray());
    if (space.distance(check, suspect) <= DISTANCE
        && (data.table().hasNoise() || !Arrays.equals(check, suspect))) {
      long nearby = known.stream().filter(old -> space.distance(old, check) <= DISTANCE).count();
      return nearby == 1 ? Optional.of(check) : Optional.empty();
    }
    return space.neighbours(suspect).stream()
        .sorted(Comparator.comparingDouble(neighbour -> space.distance(neighbour, suspect)))
        .limit(NEIGHBOURS)
        .filter(neighbour -> known.stream().noneMatch(old -> Arrays.equals(old, neighbour)))
        .findFirst();
  }
}
