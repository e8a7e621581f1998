package tpb.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.Staircase;
import tpb.common.internal.Text;

/**
 * The exact volume that points dominate up to a reference point, all objectives being minimised.
 *
 * <p>Up to three objectives it is a sweep in O(n log n). Above that it follows While, Bradstreet
 * and Barone, "A fast way of calculating exact hypervolumes" (2012), whose time grows exponentially
 * with the number of objectives; an interrupt ends it with a {@link CancellationException}.
 */
public final class Hypervolume {
  private Hypervolume() {}

  /** Returns the hypervolume. Points that are not below the reference everywhere add nothing. */
  public static double of(List<double[]> points, double... reference) {
    requireFinite(reference, Math.max(1, reference.length));
    List<double[]> inside = new ArrayList<>();
    for (double[] point : points) {
      requireFinite(point, reference.length);
      // Measured from the reference, so that every box reaches up to the origin.
      double[] shifted = MathArrays.ebeSubtract(point, reference);
      if (Arrays.stream(shifted).allMatch(value -> value < 0)) {
        inside.add(shifted);
      }
    }
    return volume(inside, reference.length);
  }

  private static double volume(List<double[]> points, int dimension) {
    if (Thread.currentThread().isInterrupted() && dimension > 3) {
      throw new CancellationException("Interrupted while computing a hypervolume");
    }
    return switch (dimension) {
      case 1 -> points.stream().mapToDouble(point -> -point[0]).max().orElse(0);
      case 2 -> {
        Staircase staircase = new Staircase();
        points.forEach(point -> staircase.add(point[0], point[1]));
        yield staircase.area();
      }
      case 3 -> sweep(points);
      default -> slices(Dominance.nonDominated(points), dimension);
    };
  }

  private static double sweep(List<double[]> points) {
    List<double[]> rising = sortedBy(points, 2);
    Staircase staircase = new Staircase();
    double volume = 0;
    for (int i = 0; i < rising.size(); i++) {
      double area = staircase.add(rising.get(i)[0], rising.get(i)[1]);
      double top = i + 1 < rising.size() ? rising.get(i + 1)[2] : 0;
      volume += area * (top - rising.get(i)[2]);
    }
    return volume;
  }

  /** Sums what each point adds to those that are better in the last objective. */
  private static double slices(List<double[]> points, int dimension) {
    int last = dimension - 1;
    List<double[]> rising = sortedBy(points, last);
    double volume = 0;
    for (int i = 0; i < rising.size(); i++) {
      double[] point = rising.get(i);
      if (i > 0 && Arrays.equals(point, rising.get(i - 1))) {
        continue;
      }
      List<double[]> overlaps = new ArrayList<>();
      for (double[] other : rising.subList(0, i)) {
        double[] overlap = new double[last];
        Arrays.setAll(overlap, m -> Math.max(point[m], other[m]));
        overlaps.add(overlap);
      }
      double base = Arrays.stream(point, 0, last).reduce(1, (product, value) -> -product * value);
      volume += -point[last] * (base - volume(overlaps, last));
    }
    return volume;
  }

  /** Ties are broken by the other coordinates, so that duplicates end up side by side. */
  private static List<double[]> sortedBy(List<double[]> points, int coordinate) {
    return points.stream()
        .sorted(
            Comparator.<double[]>comparingDouble(point -> point[coordinate])
                .thenComparing(Arrays::compare))
        .toList();
  }

  private static void requireFinite(double[] point, int length) {
    if (point.length != length || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw Text.fault(
          "A hypervolume needs points of %s finite values, not %s", length, Arrays.toString(point));
    }
  }
}
