package tpb.optimizers.guided;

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
    int dimension = data.dimension();
    data.update();
    List<double[]> known = data.submitted();
    IntStream.rangeClosed(0, 2 * dimension)
        .mapToObj(i -> onAxis(dimension, i, step))
        .filter(probe -> known.stream().noneMatch(point -> sameSigns(point, probe)))
        .limit(Math.max(0, 2 * dimension + 1 - known.size()))
        .forEachOrdered(probe -> evaluator.submit(data.toBox(probe)));
  }

  private static double[] onAxis(int dimension, int index, double step) {
    double[] point = new double[dimension];
    if (index > 0) {
      point[(index - 1) % dimension] = index <= dimension ? step : -step;
    }
    return point;
  }

  private static boolean sameSigns(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(j -> Math.signum(a[j]) == Math.signum(b[j]));
  }
}
