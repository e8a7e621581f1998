package tpb.optimizers.comparison.internal.krvea;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.surrogate.internal.Rows;

/** RVEA's assignment of points, measured from their own ideal point, to the nearest direction. */
final class Association {
  private final List<double[]> shifted;
  private final double[][] directions;
  private final double[] angles;
  private final NavigableMap<Integer, List<Integer>> members = new TreeMap<>();

  Association(List<Solution> solutions, List<double[]> directions) {
    this.shifted = Directions.shiftedToIdeal(Solution.values(solutions));
    this.directions = Directions.units(directions);
    double[][] units = Directions.units(shifted);
    angles = new double[units.length];
    for (int i = 0; i < units.length; i++) {
      double[] unit = units[i];
      int nearest = Lists.least(directions.size(), d -> -Rows.dot(unit, this.directions[d]));
      angles[i] = Directions.angle(Rows.dot(unit, this.directions[nearest]));
      members.computeIfAbsent(nearest, d -> new ArrayList<>()).add(i);
    }
  }

  /** Returns the directions that have a point, in order. */
  List<Integer> active() {
    return List.copyOf(members.keySet());
  }

  /** Returns the points of a direction, in order. */
  List<Integer> members(int direction) {
    return members.getOrDefault(direction, List.of());
  }

  /**
   * Returns each point's angle-penalised distance.
   *
   * @param neighbours the directions among which the angle to the nearest other one is taken
   * @param penalty the weight t of the angle
   */
  double[] penalizedDistances(List<Integer> neighbours, double penalty) {
    double[] distances = new double[angles.length];
    members.forEach(
        (direction, points) -> {
          double cosine = 0;
          for (int other : neighbours) {
            if (other != direction) {
              cosine = Math.max(cosine, Rows.dot(directions[direction], directions[other]));
            }
          }
          double weight = directions[0].length * penalty / Directions.angle(cosine);
          for (int i : points) {
            distances[i] = (1 + weight * angles[i]) * Directions.length(shifted.get(i));
          }
        });
    return distances;
  }
}
