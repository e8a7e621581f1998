package tpb.optimizers.guided;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import tpb.model.internal.ScaledSpace;
import tpb.space.internal.Descriptors;

/**
 * Points that fill the space, one at a time, for when no model can guide the search. Each has the
 * labels that were used least so far, and is far from all points before it, in the labels'
 * descriptors too.
 */
final class SpreadDesign {

  /** More draws would only push the points toward the rim of the space. */
  private static final int CANDIDATES = 30;

  /**
   * When all draws hit known designs, the space is listed if it has at most so many per known one.
   */
  private static final int LISTED_PER_KNOWN = 100;

  /** Among more labels, a random one has hardly ever been used. */
  private static final int MOST_COUNTED_LABELS = 1000;

  private SpreadDesign() {}

  /** Returns the next point, unless every design is among the known points. */
  static Optional<double[]> next(ScaledSpace space, List<double[]> known, RandomGenerator random) {
    List<double[]> draws = space.random(CANDIDATES, random);
    return furthest(
            space, draws.stream().map(draw -> withRareLabels(space, draw, known, random)), known)
        .or(() -> furthest(space, draws.stream(), known))
        .or(
            () ->
                furthest(space, space.all(LISTED_PER_KNOWN * (known.size() + 1)).stream(), known));
  }

  /** Returns the candidate that is furthest from the known points, unless all are known. */
  static Optional<double[]> furthest(
      ScaledSpace space, Stream<double[]> candidates, List<double[]> known) {
    return candidates
        .map(point -> Map.entry(point, clearance(space, point, known)))
        .filter(candidate -> candidate.getValue() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** Gives each choice of a design one of its least used labels. */
  private static double[] withRareLabels(
      ScaledSpace space, double[] draw, List<double[]> known, RandomGenerator random) {
    double[] point = draw.clone();
    for (int j : space.axes().filter(space::isChoice).toArray()) {
      if (space.unscaled().valueCount(j) > MOST_COUNTED_LABELS) {
        continue;
      }
      double cell = space.gap(j);
      double[] uses = random.doubles(space.unscaled().valueCount(j)).toArray();
      known.forEach(other -> uses[(int) Math.min(uses.length - 1, (other[j] + 1) / cell)]++);
      int least = 0;
      for (int label = 1; label < uses.length; label++) {
        least = uses[label] < uses[least] ? label : least;
      }
      point[j] = (least + 0.5) * cell - 1;
    }
    return space.snap(point);
  }

  /**
   * Returns the squared distance to the nearest known point. Opposite faces of the cube count as
   * joined, because otherwise the furthest points would all lie in its corners.
   */
  private static double clearance(ScaledSpace space, double[] point, List<double[]> known) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] other : known) {
      double sum = 0;
      for (int j = 0; j < point.length; j++) {
        double difference = Math.abs(point[j] - other[j]);
        double apart =
            space.isChoice(j) ? Math.signum(difference) : Math.min(difference, 2 - difference);
        sum += apart * apart;
        if (space.isChoice(j)) {
          Descriptors table = space.unscaled().domain(j).descriptors();
          sum += table.squaredDistance(space.label(j, point[j]), space.label(j, other[j])) / 2;
        }
      }
      least = Math.min(least, sum);
    }
    return least;
  }
}
