package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tpb.surrogate.internal.Forecast;

/**
 * The part of objective space below a reference point that a front does not dominate, as gaps. A
 * gap reaches up to a corner, where it touches one neighbour per objective; with two objectives it
 * lies between two adjacent points.
 *
 * <p>The corners are the local upper bounds of K. Klamroth, R. Lacour and D. Vanderpooten (2015),
 * and give disjoint boxes as in R. Lacour, K. Klamroth and C. M. Fonseca (2017). Both need distinct
 * coordinates, so the work is done on ranks.
 */
final class OpenRegion {
  /** The gaps multiply with the objectives. Beyond this many, the oldest points are left out. */
  private static final int MAX_GAPS = 3000;

  /** The width of a gap in an objective where no point bounds it from below. */
  private static final double OPEN_WIDTH = 0.05;

  private final int pointCount;

  /** Per objective: minus infinity, the points' values in rising order, and the reference. */
  private final double[][] levels;

  /** Per point its place in each row of levels; then M stand-ins for the reference's sides. */
  private final int[][] ranks;

  /** Per gap, the neighbour that bounds each objective. */
  private final List<int[]> gaps = new ArrayList<>();

  private final int[][] boxFloors;

  /** Takes mutually non-dominated points below the reference, oldest first. */
  OpenRegion(List<double[]> front, double[] reference) {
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

  /** Returns the hypervolume that a point with these independent values is expected to add. */
  double expectedImprovement(List<Forecast> forecasts) {
    double[][] shortfalls = new double[levels.length][];
    Arrays.setAll(shortfalls, m -> forecasts.get(m).shortfalls(levels[m]));
    double sum = 0;
    for (int g = 0; g < boxFloors.length; g++) {
      int[] gap = gaps.get(g);
      double volume = 1;
      for (int m = 0; m < gap.length && volume > 0; m++) {
        volume *= shortfalls[m][ranks[gap[m]][m]] - shortfalls[m][boxFloors[g][m]];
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

  /** The highest rank in one objective among the neighbours of the others, from the first on. */
  private int floor(int[] gap, int objective, int first) {
    int floor = 0;
    for (int m = first; m < gap.length; m++) {
      floor = m == objective ? floor : Math.max(floor, ranks[gap[m]][objective]);
    }
    return floor;
  }
}
