package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The initial design for an ample budget: the centre, and one step in each direction along every
 * axis. Because the points are symmetric, they show the trend beneath a rugged objective.
 */
final class AxialDesign {
  private AxialDesign() {}

  /** Submits the points of the design, until there are 2N + 1 together with the earlier data. */
  static void submit(KnownPoints data, List<double[]> design) {
    List<double[]> known = data.all();
    List<double[]> probes =
        design.stream()
            .filter(
                probe -> known.stream().noneMatch(point -> sameSides(point, probe, design.get(0))))
            .limit(Math.max(0, design.size() - countApart(known, design)))
            .toList();
    for (double[] probe : probes) {
      // A variable with two values has no step in one of the directions.
      if (data.all().stream().noneMatch(point -> Arrays.equals(point, probe))
          && !data.keepsFailing()) {
        data.submit(probe);
      }
    }
  }

  /** Replicates and a tight cluster of earlier data show no more than a single point does. */
  private static int countApart(List<double[]> known, List<double[]> design) {
    double least = MathArrays.distance(design.get(0), design.get(design.size() - 1)) / 2;
    List<double[]> apart = new ArrayList<>();
    for (double[] point : known) {
      if (apart.size() < design.size()
          && apart.stream().allMatch(other -> MathArrays.distance(point, other) >= least)) {
        apart.add(point);
      }
    }
    return apart.size();
  }

  private static boolean sameSides(double[] a, double[] b, double[] centre) {
    return IntStream.range(0, a.length)
        .allMatch(j -> Math.signum(a[j] - centre[j]) == Math.signum(b[j] - centre[j]));
  }
}
