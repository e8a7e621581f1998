package tpb.optimizers.comparison.internal;

import java.util.List;
import java.util.stream.IntStream;
import tpb.optimizers.comparison.internal.shared.Solution;

/** Short ways to write the inputs of worked examples. */
public final class Vectors {
  private Vectors() {}

  public static List<double[]> pairs(double... numbers) {
    return IntStream.range(0, numbers.length / 2)
        .mapToObj(i -> new double[] {numbers[2 * i], numbers[2 * i + 1]})
        .toList();
  }

  public static List<Solution> solutions(List<double[]> values) {
    return values.stream().map(vector -> new Solution(vector, vector)).toList();
  }
}
