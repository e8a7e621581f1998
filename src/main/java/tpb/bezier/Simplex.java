package tpb.bezier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.FarthestFirst;
import tpb.common.internal.Text;

/**
 * Points of the standard simplex: M non-negative numbers that sum to 1. They serve as weight
 * vectors, and as the parameters of a {@link BezierSimplex}.
 *
 * <pre>{@code
 * List<double[]> weights = Simplex.lattice(2, 2); // (1, 0), (0.5, 0.5), (0, 1)
 * }</pre>
 */
public final class Simplex {
  private static final int MAX_POINTS = 5_000_000;
  private static final double SUM_TOLERANCE = 1e-9;

  /** Choosing points one by one takes quadratic time, so larger sets are thinned lattices. */
  private static final int MAX_GREEDY_POINTS = 1000;

  private static final int CANDIDATES_PER_POINT = 8;

  private Simplex() {}

  /**
   * Returns the vertex whose coordinate {@code index} is 1 and whose other coordinates are 0.
   *
   * @throws IndexOutOfBoundsException unless the index is from 0 to {@code vertexCount - 1}
   */
  public static double[] vertex(int vertexCount, int index) {
    double[] vertex = new double[vertexCount];
    vertex[index] = 1;
    return vertex;
  }

  /**
   * Returns all points whose coordinates are multiples of 1 / divisions, in descending
   * lexicographic order, from (1, 0, ..., 0) to (0, ..., 0, 1).
   *
   * @throws IllegalArgumentException if an argument is below 1, or there would be more than five
   *     million points
   */
  public static List<double[]> lattice(int vertexCount, int divisions) {
    if (vertexCount < 1 || divisions < 1 || latticeSize(vertexCount, divisions) > MAX_POINTS) {
      throw Text.fault(
          "A lattice needs a vertex, a division and at most %s points; got %s vertices, %s divisions",
          MAX_POINTS, vertexCount, divisions);
    }
    return multiIndices(vertexCount, divisions).stream().map(d -> scaled(d, divisions)).toList();
  }

  /**
   * Returns {@code count} points that, together with the vertices, are spread evenly. They come
   * from coarse to fine, so that the first few already span the simplex.
   *
   * <p>For M = 2 they are equally spaced: four give 0.2, 0.4, 0.6 and 0.8. For more vertices they
   * form a lattice if one has that size; otherwise each fills the largest hole left so far.
   *
   * @throws IllegalArgumentException unless there are at least 2 vertices, and the count is from 0
   *     to five million
   */
  public static List<double[]> spreadBetweenVertices(int vertexCount, int count) {
    if (vertexCount < 2 || count < 0 || count > MAX_POINTS) {
      throw Text.fault(
          "Spreading needs at least 2 vertices and 0 to %s points, not %s and %s",
          MAX_POINTS, vertexCount, count);
    }
    List<double[]> candidates = smallestLatticeWithoutVertices(vertexCount, count);
    if (count > MAX_GREEDY_POINTS) {
      return inBitReversedOrder(candidates).subList(0, count);
    }
    if (candidates.size() > count) {
      candidates = fineCandidates(vertexCount, count);
    }
    return FarthestFirst.pick(candidates, lattice(vertexCount, 1), count, MathArrays::distance)
        .stream()
        .map(candidates::get)
        .toList();
  }

  static double[] centre(int vertexCount) {
    double[] centre = new double[vertexCount];
    Arrays.fill(centre, 1.0 / vertexCount);
    return centre;
  }

  /** Returns a point of a lattice. The only point of one without divisions is the centre. */
  static double[] scaled(int[] multiIndex, int divisions) {
    return divisions == 0
        ? centre(multiIndex.length)
        : Arrays.stream(multiIndex).mapToDouble(d -> (double) d / divisions).toArray();
  }

  /** Returns the point of the simplex nearest to {@code v}. */
  static double[] project(double[] v) {
    double[] sorted = Arrays.stream(v).sorted().toArray();
    double sum = 0;
    double shift = Double.NEGATIVE_INFINITY;
    for (int kept = 1; kept <= v.length; kept++) {
      sum += sorted[v.length - kept];
      shift = Math.max(shift, (sum - 1) / kept);
    }
    double lowered = shift;
    double[] projected = Arrays.stream(v).map(w -> Math.max(0, w - lowered)).toArray();
    // If v is huge, the subtraction loses so many digits that the sum is no longer 1.
    return Arrays.stream(projected).sum() > 0
        ? MathArrays.normalizeArray(projected, 1)
        : centre(v.length);
  }

  static void requireMember(double[] t, int vertexCount) {
    boolean sumsToOne = Math.abs(Arrays.stream(t).sum() - 1) <= SUM_TOLERANCE;
    if (t.length != vertexCount || !sumsToOne || Arrays.stream(t).anyMatch(w -> w < -1e-12)) {
      throw Text.fault(
          "The parameter %s must be %s non-negative numbers that sum to 1",
          Arrays.toString(t), vertexCount);
    }
  }

  /** Returns the number of points in a lattice, or {@code Long.MAX_VALUE} if there are more. */
  static long latticeSize(int vertexCount, int divisions) {
    double size = 1;
    for (int m = 1; m < vertexCount; m++) {
      size = size * ((double) divisions + m) / m;
    }
    return Math.round(size);
  }

  /** Returns all vectors of M non-negative integers that have the given sum. */
  static List<int[]> multiIndices(int vertexCount, int sum) {
    List<int[]> all = new ArrayList<>();
    collectMultiIndices(new int[vertexCount], 0, sum, all);
    return all;
  }

  private static void collectMultiIndices(int[] index, int position, int left, List<int[]> all) {
    if (position == index.length - 1) {
      index[position] = left;
      all.add(index.clone());
      return;
    }
    for (int d = left; d >= 0; d--) {
      index[position] = d;
      collectMultiIndices(index, position + 1, left - d, all);
    }
  }

  private static List<double[]> smallestLatticeWithoutVertices(int vertexCount, int atLeast) {
    int divisions = 1;
    while (latticeSize(vertexCount, divisions) - vertexCount < atLeast) {
      divisions++;
    }
    return lattice(vertexCount, divisions).stream()
        .filter(t -> Arrays.stream(t).noneMatch(w -> w == 1))
        .toList();
  }

  /**
   * Returns a finer lattice to choose from. With many vertices, all lattice points lie on the
   * boundary, so a copy at half the size is added to cover the interior.
   */
  private static List<double[]> fineCandidates(int vertexCount, int count) {
    List<double[]> candidates = new ArrayList<>(List.of(centre(vertexCount)));
    for (double[] t : smallestLatticeWithoutVertices(vertexCount, CANDIDATES_PER_POINT * count)) {
      candidates.add(t);
      candidates.add(Arrays.stream(t).map(w -> (w + 1.0 / vertexCount) / 2).toArray());
    }
    return candidates;
  }

  /** Reorders the points so that every prefix is spread over the whole list. */
  private static List<double[]> inBitReversedOrder(List<double[]> points) {
    return IntStream.rangeClosed(1, points.size())
        .boxed()
        .sorted(Comparator.comparingLong(i -> Integer.toUnsignedLong(Integer.reverse(i))))
        .map(i -> points.get(i - 1))
        .toList();
  }
}
