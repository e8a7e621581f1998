package tpb.model.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.PointKey;
import tpb.definition.internal.Output;
import tpb.surrogate.internal.Outliers;
import tpb.surrogate.internal.OutputModel;

/**
 * The rows of one output that no smooth model should follow.
 *
 * @param mistakes rows that are probably wrong: {@link Outliers}, a lone value that the others
 *     contradict, and a placeholder such as -999 that stands in a few rows. They say nothing about
 *     their designs
 * @param penalties rows beyond a jump on the bad side, as when a simulator answers 1e10 for an
 *     impossible design. They mark a region to keep away from
 */
public record WildValues(NavigableSet<Integer> mistakes, NavigableSet<Integer> penalties) {
  /** The least gap, as a multiple of the range of the values before it. */
  private static final double LEAST_JUMP = 1e4;

  /** A smaller gap is enough if all the values beyond it are equal. */
  private static final double LEAST_JUMP_TO_CONSTANT = 30;

  private static final int LEAST_USUAL_COUNT = 6;

  /** A lone value this many times the others' range beyond them is tested against a model. */
  private static final double LEAST_SUSPECT_GAP = 3;

  /** It is wild if its error is this many times the width of its prediction's interval. */
  private static final double LEAST_SURPRISE = 10;

  private static final int LEAST_TESTED_COUNT = 12;
  private static final int MOST_TESTED_COUNT = 150;

  static WildValues of(double[] values, Output output, List<double[]> points, boolean[] unordered) {
    int sign = output.sign();
    NavigableSet<Integer> mistakes = new TreeSet<>(Outliers.of(values));
    NavigableSet<Integer> penalties = beyondJump(values, sign);
    Set<Integer> tooGood = beyondJump(values, -sign);
    // A value that its replicates repeat is confirmed, however good it is.
    if (tooGood.size() <= values.length / 10
        && tooGood.stream().map(row -> values[row]).distinct().count() == 1
        && tooGood.stream().map(row -> new PointKey(points.get(row))).distinct().count() > 1) {
      mistakes.addAll(tooGood);
    }
    if (mistakes.isEmpty() && penalties.isEmpty() && values.length >= LEAST_TESTED_COUNT) {
      IntStream.of(1, -1)
          .flatMap(side -> suspect(values, side).stream())
          .filter(row -> surprises(row, values, points, unordered, output.noisy()))
          .forEach(mistakes::add);
    }
    return new WildValues(mistakes, penalties);
  }

  /** Returns whether a row is a mistake or a penalty. */
  public boolean contains(int row) {
    return mistakes.contains(row) || penalties.contains(row);
  }

  /** Returns the two or more rows above the lowest jump that has a third of the values below it. */
  private static NavigableSet<Integer> beyondJump(double[] values, int sign) {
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

  /** Returns the row of the largest value times a sign, if it stands well apart from the rest. */
  private static OptionalInt suspect(double[] values, int side) {
    double[] sorted = Arrays.stream(values).map(value -> side * value).sorted().toArray();
    int last = sorted.length - 1;
    double range = sorted[last - 1] - sorted[0];
    double growth = range / (sorted[last - 4] - sorted[0]);
    return sorted[last] - sorted[last - 1] > LEAST_SUSPECT_GAP * growth * range
        ? IntStream.range(0, values.length)
            .filter(row -> side * values[row] == sorted[last])
            .findFirst()
        : OptionalInt.empty();
  }

  /**
   * Catches smaller slips than the gap tests can, such as a decimal point that is one place off.
   */
  private static boolean surprises(
      int suspect, double[] values, List<double[]> points, boolean[] unordered, boolean noisy) {
    double[] place = points.get(suspect);
    List<Integer> others =
        IntStream.range(0, values.length)
            .filter(row -> row != suspect)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> MathArrays.distance(points.get(row), place)))
            .limit(MOST_TESTED_COUNT)
            .toList();
    OutputModel model =
        OutputModel.fit(
            others.stream().map(points::get).toList(),
            others.stream().mapToDouble(row -> values[row]).toArray(),
            unordered,
            noisy);
    Estimate expected = Estimate.of(model.predict(place, 1)::at);
    return Math.abs(values[suspect] - expected.value())
        > LEAST_SURPRISE * (expected.high() - expected.low());
  }
}
