package tpb.common.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.distance.DistanceMeasure;

/** Greedy selection of points that lie far apart. A tie goes to the earliest point. */
public final class FarthestFirst {
  private FarthestFirst() {}

  /**
   * Returns the positions of up to {@code count} candidates, each the farthest from the taken
   * points and the earlier picks. The distance is given a candidate first.
   */
  public static List<Integer> pick(
      List<double[]> candidates, List<double[]> taken, int count, DistanceMeasure distance) {
    double[] nearest = new double[candidates.size()];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    Consumer<double[]> take =
        point ->
            Arrays.setAll(
                nearest, i -> Math.min(nearest[i], distance.compute(candidates.get(i), point)));
    taken.forEach(take);
    List<Integer> picks = new ArrayList<>();
    while (picks.size() < Math.min(count, nearest.length)) {
      int next = 0;
      for (int i = 1; i < nearest.length; i++) {
        next = nearest[i] > nearest[next] ? i : next;
      }
      take.accept(candidates.get(next));
      nearest[next] = Double.NEGATIVE_INFINITY;
      picks.add(next);
    }
    return picks;
  }

  /** Adds to the chosen positions in this way, up to {@code size}, and returns all in order. */
  public static List<Integer> fill(
      List<double[]> points, List<Integer> chosen, int size, DistanceMeasure distance) {
    List<Integer> others =
        IntStream.range(0, points.size()).filter(i -> !chosen.contains(i)).boxed().toList();
    List<double[]> candidates = others.stream().map(points::get).toList();
    List<double[]> taken = chosen.stream().map(points::get).toList();
    Stream<Integer> picks = pick(candidates, taken, size - chosen.size(), distance).stream();
    return Stream.concat(chosen.stream(), picks.map(others::get)).sorted().toList();
  }
}
