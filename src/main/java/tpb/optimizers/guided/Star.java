package tpb.optimizers.guided;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Evaluator;
import tpb.core.Observation;

/**
 * The first points of an ample budget: the centre and a step each way along every axis. Their
 * symmetry shows the trend beneath a rugged objective.
 */
final class Star {
  private Star() {}

  /** Submits as many of them as earlier data leave room for. */
  static void probe(Evaluator evaluator, Knowledge knowledge, double step) {
    int dimension = knowledge.dimension();
    List<double[]> known =
        Stream.concat(
                evaluator.history().stream().map(Observation::x), evaluator.pending().stream())
            .map(knowledge::toCentred)
            .toList();
    IntStream.rangeClosed(0, 2 * dimension)
        .mapToObj(i -> onAxis(dimension, i, step))
        .filter(probe -> known.stream().noneMatch(point -> sameSigns(point, probe)))
        .limit(Math.max(0, 2 * dimension + 1 - known.size()))
        .forEachOrdered(probe -> evaluator.submit(knowledge.toBox(probe)));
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
