package tpb.optimizers.comparison.internal.ednarmoea;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;

/** AR-MOEA's reference points: the even directions that meet the front, and points of the front. */
final class AdaptiveReferences {
  private static final int ARCHIVE_PER_DIRECTION = 3;
  private static final double LEAST_RANGE = 1e-6;

  private final List<double[]> directions;
  private final RandomGenerator random;
  private List<double[]> archive;
  private List<double[]> references;
  private double[] lower;
  private double[] upper;
  private double validShare;

  AdaptiveReferences(List<double[]> directions, List<double[]> values, RandomGenerator random) {
    this.directions = directions;
    this.random = random;
    references = directions;
    archive = distinctFront(values);
    lower = Box.around(archive).lower();
    upper = Box.around(archive).upper();
    add(List.of());
  }

  void add(List<double[]> values) {
    archive = distinctFront(Lists.concat(archive, values));
    lower = Box.around(Lists.concat(archive, List.of(lower))).lower();
    if (archive.size() == 1) {
      references = directions;
      validShare = 0;
      return;
    }
    List<double[]> stretched =
        Directions.stretched(directions, MathArrays.ebeSubtract(upper, lower));
    List<double[]> shifted = Directions.shifted(archive, lower);
    IgdNs indicator = new IgdNs(shifted, stretched, random);
    List<Integer> kept =
        Directions.angleFill(
            shifted, indicator.contributing(), ARCHIVE_PER_DIRECTION * directions.size());
    archive = Lists.at(archive, kept);
    List<double[]> valid = Lists.at(stretched, indicator.validReferences());
    validShare = (double) valid.size() / directions.size();
    List<double[]> candidates = Lists.concat(valid, Lists.at(shifted, kept));
    List<Integer> first = Lists.positions(valid.size());
    references = Lists.at(candidates, Directions.angleFill(candidates, first, directions.size()));
  }

  /** Moves the upper corner to the largest of these values. */
  void stretchTo(List<double[]> values) {
    double[] largest = Box.around(values).upper();
    Arrays.setAll(largest, m -> largest[m] - lower[m] < LEAST_RANGE ? 1 : largest[m]);
    upper = largest;
  }

  IgdNs indicator(List<double[]> values) {
    return new IgdNs(Directions.shifted(values, lower), references, random);
  }

  /** Returns the share of the even directions that meet the front. */
  double validShare() {
    return validShare;
  }

  private static List<double[]> distinctFront(List<double[]> values) {
    Set<double[]> front = new TreeSet<>(Arrays::compare);
    front.addAll(Dominance.nonDominated(values));
    return List.copyOf(front);
  }
}
