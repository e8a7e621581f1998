package tpb.choice.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tpb.common.internal.Bounds;

/**
 * The knee of a front: the design that bulges most toward the ideal point, with each objective
 * scaled to its range. Without such a bulge, it is the design that is most evenly good.
 *
 * @param bulges whether the design has the least sum of the scaled objectives; if not, it has the
 *     least maximum
 */
public record Knee<T>(T design, boolean bulges) {
  /** A bulge must beat the best end of the front by this much in the sum. */
  private static final double LEAST_BULGE = 0.01;

  /** Finds the knee among at least one design. */
  public static <T> Knee<T> of(List<T> designs, Function<T, double[]> minimized) {
    Bounds range = Bounds.around(designs.stream().map(minimized).toList());
    Function<T, double[]> scaled = minimized.andThen(range::toUnit);
    ToDoubleFunction<T> sum = design -> Arrays.stream(scaled.apply(design)).sum();
    T bulge = least(designs, sum);
    double bestEnd =
        IntStream.range(0, range.dimension())
            .mapToDouble(m -> sum.applyAsDouble(least(designs, each -> minimized.apply(each)[m])))
            .min()
            .orElseThrow();
    return sum.applyAsDouble(bulge) < bestEnd - LEAST_BULGE
        ? new Knee<>(bulge, true)
        : new Knee<>(
            least(designs, each -> Arrays.stream(scaled.apply(each)).max().orElseThrow()), false);
  }

  private static <T> T least(List<T> items, ToDoubleFunction<T> score) {
    return Collections.min(items, Comparator.comparingDouble(score));
  }
}
