package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tpb.core.Evaluator;

/**
 * The initial design for an ample budget: the centre, and one step in each direction along every
 * axis. Because the points are symmetric, they show the trend beneath a rugged objective.
 */
final class AxialDesign {
  private AxialDesign() {}

  /** Submits the points of the design, until there are 2N + 1 together with the earlier data. */
  static void submit(Evaluator evaluator, TrainingData data, double step) {
    ScaledSpace space = data.space();
    int size = 2 * space.dimension() + 1;
    data.update();
    List<double[]> known = data.submitted();
    List<double[]> probes =
        IntStream.range(0, size)
            .mapToObj(i -> onAxis(space, i, step))
            .filter(probe -> known.stream().noneMatch(point -> sameSigns(point, probe)))
            .limit(Math.max(0, size - known.size()))
            .toList();
    for (double[] probe : probes) {
      // A variable with two values has no step in one of the directions.
      if (data.submitted().stream().noneMatch(point -> Arrays.equals(point, probe))
          && !data.keepsFailing()) {
        evaluator.submit(space.toBox(probe));
        data.update();
      }
    }
  }

  private static double[] onAxis(ScaledSpace space, int index, double step) {
    double[] point = space.round(new double[space.dimension()]);
    if (index > 0) {
      int axis = (index - 1) % point.length;
      double length = Math.max(step, space.gap(axis));
      point[axis] += index <= point.length ? length : -length;
    }
    return space.snap(point);
  }

  private static boolean sameSigns(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(j -> Math.signum(a[j]) == Math.signum(b[j]));
  }
}
