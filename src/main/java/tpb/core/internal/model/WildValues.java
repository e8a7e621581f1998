package tpb.core.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tpb.core.internal.PointKey;
import tpb.surrogate.internal.Outliers;

/**
 * The rows of one output that no smooth model should follow.
 *
 * @param mistakes rows that are probably wrong: {@link Outliers}, and a placeholder such as -999
 *     that stands in a few rows. They say nothing about their designs
 * @param penalties rows beyond a jump on the bad side, as when a simulator answers 1e10 for an
 *     impossible design. They mark a region to keep away from
 */
public record WildValues(SortedSet<Integer> mistakes, SortedSet<Integer> penalties) {
  /** The least gap, as a multiple of the range of the values before it. */
  private static final double LEAST_JUMP = 1e4;

  /** A smaller gap is enough if all the values beyond it are equal. */
  private static final double LEAST_JUMP_TO_CONSTANT = 30;

  private static final int LEAST_USUAL_COUNT = 6;

  static WildValues of(double[] values, int sign, List<double[]> designs) {
    SortedSet<Integer> mistakes = new TreeSet<>(Outliers.of(values));
    SortedSet<Integer> penalties = beyondJump(values, sign);
    Set<Integer> tooGood = beyondJump(values, -sign);
    // A value that its replicates repeat is confirmed, however good it is.
    if (tooGood.size() <= values.length / 10
        && tooGood.stream().map(row -> values[row]).distinct().count() == 1
        && tooGood.stream().map(row -> new PointKey(designs.get(row))).distinct().count() > 1) {
      mistakes.addAll(tooGood);
    }
    return new WildValues(mistakes, penalties);
  }

  /** Returns whether a row is a mistake or a penalty. */
  public boolean contains(int row) {
    return mistakes.contains(row) || penalties.contains(row);
  }

  /** Returns the two or more rows above the lowest jump that has a third of the values below it. */
  private static SortedSet<Integer> beyondJump(double[] values, int sign) {
    double[] sorted = Arrays.stream(values).map(value -> sign * value).sorted().toArray();
    int count = sorted.length;
    for (int i = Math.max(LEAST_USUAL_COUNT, count / 3); i < count - 1; i++) {
      double range = sorted[i - 1] - sorted[1];
      // Where each value is several times the one before it, one more large step is no surprise.
      double growth = range / (sorted[i - 4] - sorted[1]);
      double least = sorted[i] == sorted[count - 1] ? LEAST_JUMP_TO_CONSTANT : LEAST_JUMP;
      // A few levels far apart, such as those of a catalogue, are no jump either.
      boolean varied = sorted[i - 1] > sorted[i / 2] && sorted[i / 2] > sorted[1];
      if (varied && sorted[i] - sorted[i - 1] > least * growth * range) {
        double first = sorted[i];
        return new TreeSet<>(
            IntStream.range(0, count).filter(row -> sign * values[row] >= first).boxed().toList());
      }
    }
    return new TreeSet<>();
  }
}
