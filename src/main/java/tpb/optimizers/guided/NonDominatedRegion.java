package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tpb.surrogate.internal.PredictiveDistribution;

/**
 * The part of objective space that lies below a reference point and that a front does not dominate.
 * It is a union of gaps. A gap is everything below a corner, and in each objective one point of the
 * front, a neighbour, sets that corner. With two objectives a gap lies between two adjacent points.
 *
 * <p>The corners are the local upper bounds of K. Klamroth, R. Lacour and D. Vanderpooten (2015),
 * and give disjoint boxes as in R. Lacour, K. Klamroth and C. M. Fonseca (2017). Both need distinct
 * coordinates, so the work is done on ranks.
 */
final class NonDominatedRegion {
  /**
   * The number of gaps grows quickly with the objectives. Beyond this many, the oldest points are
   * ignored.
   */
  private static final int MAX_GAPS = 3000;

  /** The width of a gap in an objective where no point bounds it from below. */
  private static final double OPEN_WIDTH = 0.05;

  private final int pointCount;

  /** Per objective: minus infinity, the points' values in rising order, and the reference. */
  private final double[][] levels;

  /**
   * Each point's place in each row of {@code levels}. After the points come M dummy points, which
   * stand for the faces of the reference point.
   */
  private final int[][] ranks;

  /** Per gap, the neighbour that bounds each objective. */
  private final List<int[]> gaps = new ArrayList<>();

  /** Per gap, the ranks of the lower corner of its box. The boxes do not overlap. */
  private final int[][] boxFloors;

  /** Takes mutually non-dominated points below the reference, oldest first. */
  NonDominatedRegion(List<double[]> front, double[] reference) {
    pointCount = front.size();
    int objectives = reference.length;
    levels = new double[objectives][pointCount + 2];
    ranks = new int[pointCount + objectives][objectives];
    for (int m = 0; m < objectives; m++) {
      int objective = m;
      Comparator<double[]> rising =
          Comparator.<double[]>comparingDouble(v -> v[objective]).thenComparing(Arrays::compare);
      List<Integer> order =
          IntStream.range(0, pointCount)
              .boxed()
              .sorted(Comparator.comparing(front::get, rising))
              .toList();
      levels[m][0] = Double.NEGATIVE_INFINITY;
      for (int place = 1; place <= pointCount; place++) {
        ranks[order.get(place - 1)][m] = place;
        levels[m][place] = front.get(order.get(place - 1))[m];
      }
      levels[m][pointCount + 1] = reference[m];
      ranks[pointCount + m][m] = pointCount + 1;
    }
    gaps.add(IntStream.range(pointCount, ranks.length).toArray());
    for (int point = pointCount - 1; point >= 0 && gaps.size() < MAX_GAPS; point--) {
      insert(point);
    }
    boxFloors = new int[gaps.size()][objectives];
    for (int g = 0; g < gaps.size(); g++) {
      for (int m = 0; m < objectives; m++) {
        boxFloors[g][m] = floor(gaps.get(g), m, m + 1);
      }
    }
  }

  int gapCount() {
    return gaps.size();
  }

  double[] corner(int gap) {
    double[] corner = new double[levels.length];
    Arrays.setAll(corner, m -> levels[m][ranks[gaps.get(gap)[m]][m]]);
    return corner;
  }

  /** Returns a gap's extent in each objective, from its neighbours up to its corner. */
  double[] widths(int gap) {
    double[] widths = corner(gap);
    for (int m = 0; m < widths.length; m++) {
      int floor = floor(gaps.get(gap), m, 0);
      widths[m] = floor == 0 ? OPEN_WIDTH : widths[m] - levels[m][floor];
    }
    return widths;
  }

  /** Returns the positions in the front of the points that bound a gap. */
  int[] neighbours(int gap) {
    return Arrays.stream(gaps.get(gap)).filter(point -> point < pointCount).toArray();
  }

  /**
   * Returns the hypervolume that a point is expected to add, given an independent prediction per
   * objective.
   */
  double expectedImprovement(IntFunction<PredictiveDistribution> predictions) {
    double[][] improvements = new double[levels.length][];
    for (int m = 0; m < levels.length; m++) {
      improvements[m] = predictions.apply(m).expectedImprovements(levels[m]);
      if (improvements[m][pointCount + 1] == 0) {
        return 0; // The point lies beyond the reference, so the other predictions can be spared.
      }
    }
    double sum = 0;
    for (int g = 0; g < boxFloors.length; g++) {
      int[] gap = gaps.get(g);
      double volume = 1;
      for (int m = 0; m < gap.length && volume > 0; m++) {
        volume *= improvements[m][ranks[gap[m]][m]] - improvements[m][boxFloors[g][m]];
      }
      sum += Math.max(0, volume);
    }
    return sum;
  }

  /** Returns by how much a point must improve in all objectives to enter the region. */
  double distance(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (int[] gap : gaps) {
      double excess = Double.NEGATIVE_INFINITY;
      for (int m = 0; m < gap.length; m++) {
        excess = Math.max(excess, values[m] - levels[m][ranks[gap[m]][m]]);
      }
      least = Math.min(least, excess);
    }
    return least;
  }

  /** Splits each gap that holds the point into the gaps that the point leaves of it. */
  private void insert(int point) {
    List<int[]> parts = new ArrayList<>();
    gaps.removeIf(
        gap -> {
          for (int m = 0; m < gap.length; m++) {
            if (ranks[point][m] > ranks[gap[m]][m]) {
              return false;
            }
          }
          for (int m = 0; m < gap.length; m++) {
            if (ranks[point][m] > floor(gap, m, 0)) {
              int[] part = gap.clone();
              part[m] = point;
              parts.add(part);
            }
          }
          return true;
        });
    gaps.addAll(parts);
  }

  /**
   * Returns the highest rank in one objective among the neighbours that bound the other objectives,
   * counting only the objectives from {@code first} on.
   */
  private int floor(int[] gap, int objective, int first) {
    int floor = 0;
    for (int m = first; m < gap.length; m++) {
      floor = m == objective ? floor : Math.max(floor, ranks[gap[m]][objective]);
    }
    return floor;
  }
}
