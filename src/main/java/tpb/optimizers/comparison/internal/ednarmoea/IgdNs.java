package tpb.optimizers.comparison.internal.ednarmoea;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.surrogate.internal.Rows;

/**
 * AR-MOEA's indicator for a set that shrinks: each reference point's distance to its nearest
 * member, plus the distance to a reference point of each member that is nearest to none.
 *
 * <p>Y. Tian, R. Cheng, X. Zhang, F. Cheng and Y. Jin, "An indicator-based multiobjective
 * evolutionary algorithm with reference point adaptation for better versatility", 2018.
 */
final class IgdNs {
  /** Per reference point, its distance to each member. */
  private final double[][] distances;

  private final int[] nearestReference;
  private final int[] nearest;
  private final int[] secondNearest;
  private final BitSet present = new BitSet();

  /** Slides each reference point along its ray, level with the member nearest to that line. */
  IgdNs(List<double[]> shiftedMembers, List<double[]> references, RandomGenerator random) {
    double[][] members =
        shiftedMembers.stream().map(member -> offOrigin(member, random)).toArray(double[][]::new);
    double[] squares = Arrays.stream(members).mapToDouble(m -> Rows.dot(m, m)).toArray();
    double[][] columns = Rows.transpose(members);
    double[][] rays = Directions.units(references);
    int n = members.length;
    distances = new double[rays.length][n];
    double[] along = new double[n];
    for (int r = 0; r < rays.length; r++) {
      double[] ray = Double.isFinite(Rows.dot(rays[r], rays[r])) ? rays[r] : references.get(r);
      Arrays.fill(along, 0);
      Rows.addAll(along, ray, columns, 0, ray.length, 0, n);
      double[] point =
          MathArrays.scale(along[Lists.least(n, i -> squares[i] - along[i] * along[i])], ray);
      double[] row = distances[r];
      for (int m = 0; m < point.length; m++) {
        Rows.addSquares(row, 1, columns[m], point[m], 0, n);
      }
      for (int i = 0; i < n; i++) {
        row[i] = Math.sqrt(row[i]);
      }
    }
    nearestReference = new int[n];
    Arrays.setAll(nearestReference, i -> Lists.least(distances.length, r -> distances[r][i]));
    present.set(0, n);
    nearest = new int[rays.length];
    secondNearest = new int[rays.length];
    IntStream.range(0, rays.length).forEach(this::findNearest);
  }

  /** Returns the members that are nearest to some reference point. */
  List<Integer> contributing() {
    return Arrays.stream(nearest).distinct().sorted().boxed().toList();
  }

  /** Returns the reference points that are nearest to some contributing member. */
  List<Integer> validReferences() {
    return contributing().stream().map(i -> nearestReference[i]).distinct().sorted().toList();
  }

  /** Returns by how much the indicator would grow without each member; needs two members. */
  double[] losses() {
    int n = nearestReference.length;
    double[] losses = new double[n];
    Arrays.setAll(losses, i -> present.get(i) ? -convergence(i) : Double.NaN);
    boolean[] contributes = new boolean[n];
    for (int member : nearest) {
      contributes[member] = true;
      losses[member] = 0;
    }
    BitSet promoted = new BitSet(n * n);
    for (int r = 0; r < nearest.length; r++) {
      int next = secondNearest[r];
      losses[nearest[r]] += distances[r][next] - distances[r][nearest[r]];
      if (!contributes[next] && !promoted.get(nearest[r] * n + next)) {
        promoted.set(nearest[r] * n + next);
        losses[nearest[r]] -= convergence(next);
      }
    }
    return losses;
  }

  /** Removes the member of least loss until so many are left, and returns these. */
  List<Integer> reduceTo(int size) {
    while (present.cardinality() > size) {
      double[] losses = losses();
      int removed = Lists.least(losses.length, i -> losses[i]);
      present.clear(removed);
      for (int r = 0; r < nearest.length; r++) {
        if (nearest[r] == removed || secondNearest[r] == removed) {
          findNearest(r);
        }
      }
    }
    return present.stream().boxed().toList();
  }

  private double convergence(int member) {
    return distances[nearestReference[member]][member];
  }

  private void findNearest(int r) {
    double[] row = distances[r];
    int best = present.nextSetBit(0);
    int second = -1;
    for (int i = present.nextSetBit(best + 1); i >= 0; i = present.nextSetBit(i + 1)) {
      if (row[i] < row[best]) {
        second = best;
        best = i;
      } else if (second < 0 || row[i] < row[second]) {
        second = i;
      }
    }
    nearest[r] = best;
    secondNearest[r] = second;
  }

  private static double[] offOrigin(double[] member, RandomGenerator random) {
    return Directions.length(member) > 0
        ? member
        : Arrays.stream(member).map(zero -> 1e-6 * random.nextDouble()).toArray();
  }
}
