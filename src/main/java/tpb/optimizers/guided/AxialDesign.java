package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
            .filter(probe -> known.stream().noneMatch(point -> sameSigns(point, probe)))
            .limit(Math.max(0, design.size() - known.size()))
            .toList();
    for (double[] probe : probes) {
      // A variable with two values has no step in one of the directions.
      if (data.all().stream().noneMatch(point -> Arrays.equals(point, probe))
          && !data.keepsFailing()) {
        data.submit(probe);
      }
    }
  }

  private static boolean sameSigns(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(j -> Math.signum(a[j]) == Math.signum(b[j]));
  }
}
