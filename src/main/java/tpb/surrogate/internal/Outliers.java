package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds wild values, such as a mistyped 999 among values below 2, by a gap test like Dixon's
 * (1950).
 *
 * <p>Only the largest and the smallest value can be wild. Two values that are far out on one side
 * confirm each other: they show a penalty or a narrow peak, which a model should learn.
 */
public final class Outliers {
  /** Fewer values say too little about what is usual. */
  private static final int LEAST_COUNT = 8;

  /** A wild value is further from the others than this many times their range. */
  private static final double LEAST_GAP = 30;

  /** How many of the next values show whether the output has a long tail by nature. */
  private static final int TAIL_LENGTH = 3;

  private Outliers() {}

  /** Returns the positions of the wild ones among finite values, in ascending order. */
  public static List<Integer> of(double[] values) {
    if (values.length < LEAST_COUNT) {
      return List.of();
    }
    double[] rising = Arrays.stream(values).sorted().toArray();
    double[] negated = new double[rising.length];
    Arrays.setAll(negated, i -> -rising[rising.length - 1 - i]);
    boolean largest = largestIsWild(rising);
    boolean smallest = largestIsWild(negated);
    return IntStream.range(0, values.length)
        .filter(
            i ->
                (largest && values[i] == rising[rising.length - 1])
                    || (smallest && values[i] == rising[0]))
        .boxed()
        .toList();
  }

  /** The range starts at the second value, because the first may be wild as well. */
  private static boolean largestIsWild(double[] rising) {
    int last = rising.length - 1;
    double range = rising[last - 1] - rising[1];
    double gap = (rising[last] - rising[last - 1]) / range;
    // Where each value is several times the one before it, one more large step is no surprise.
    double growth = range / (rising[last - 1 - TAIL_LENGTH] - rising[1]);
    return range > 0 && gap > LEAST_GAP * growth;
  }
}
