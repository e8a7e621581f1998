package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tpb.common.internal.PointKey;

/**
 * Finds the wild values of a table by gap tests like Dixon's (1950). The verdict depends on the
 * rows alone, so a search, a resumed search and a choice all agree on it.
 *
 * <p>A lone value beyond a gap is a mistake. Two or more confirm each other: on the bad side they
 * are penalties, and on the good side a narrow optimum, unless they are one placeholder such as
 * -999.
 */
final class WildValueDetector {
  /** Fewer values before a gap say too little about what is usual. */
  private static final int LEAST_USUAL_COUNT = 6;

  /** A gap of this size sets a lone value apart, or several that are all equal. */
  private static final double CLEAR_GAP = 30;

  /** Steep functions have wide gaps too, so several different values need this one. */
  private static final double JUMP = 1e4;

  /** A lone value beyond this gap, as after a slip of the decimal point, is put to a model. */
  private static final double SUSPECT_GAP = 3;

  /** It is a mistake if the model misses it by so many standard deviations. */
  private static final double LEAST_SURPRISE = 40;

  /** What spoils one output of a row often spoils the others, so these need less evidence. */
  private static final double LEAST_SURPRISE_BESIDE_MISTAKE = 8;

  /** That model needs at least so many rows, and takes at most so many of the nearest. */
  private static final int LEAST_TESTED_COUNT = 12;

  private static final int MOST_TESTED_COUNT = 150;

  private final TrainingTable table;

  /** The models' verdicts, by the output, the suspect and the number of rows that were asked. */
  private final Map<List<Integer>, Double> verdicts = new HashMap<>();

  WildValueDetector(TrainingTable table) {
    this.table = table;
  }

  /** Judges the values of every measured output, given the rows that have one. */
  List<WildValues> of(List<List<Integer>> rowsByOutput) {
    List<List<Integer>> judged =
        IntStream.range(0, rowsByOutput.size())
            .mapToObj(
                k ->
                    table.problem().formulas().isComputed(k)
                        ? List.<Integer>of()
                        : rowsByOutput.get(k))
            .toList();
    List<WildValues> all =
        IntStream.range(0, judged.size()).mapToObj(k -> of(k, judged.get(k))).toList();
    List<Integer> spoiled =
        all.stream().flatMap(wild -> wild.mistakes().stream()).distinct().toList();
    for (int k = 0; k < all.size(); k++) {
      List<Integer> rows = judged.get(k);
      WildValues own = all.get(k);
      for (int row : spoiled) {
        if (own.isEmpty()
            && rows.size() >= LEAST_TESTED_COUNT
            && rows.contains(row)
            && surprise(k, row, rows) > LEAST_SURPRISE_BESIDE_MISTAKE) {
          own.mistakes().add(row);
        }
      }
    }
    return all;
  }

  private WildValues of(int output, List<Integer> rows) {
    WildValues found = new WildValues(new TreeSet<>(), new TreeSet<>());
    List<Integer> suspects = new ArrayList<>();
    int count = rows.size();
    int bad = table.outputs().get(output).sign();
    for (int side : count > LEAST_USUAL_COUNT + 1 ? new int[] {bad, -bad} : new int[0]) {
      double[] sorted =
          rows.stream().mapToDouble(row -> side * table.value(row, output)).sorted().toArray();
      int first = firstBeyondJump(sorted);
      if (first == count - 1 && !(gap(sorted, first) > SUSPECT_GAP)) {
        continue;
      }
      List<Integer> beyond =
          rows.stream()
              .filter(row -> side * table.value(row, output) >= sorted[first])
              .filter(row -> !isOnlyStepAlongAVariable(row, rows))
              .toList();
      if (first == count - 1) {
        (gap(sorted, first) > CLEAR_GAP ? found.mistakes() : suspects).addAll(beyond);
      } else if (side == bad) {
        found.penalties().addAll(beyond);
      } else if (sorted[first] == sorted[count - 1] && isPlaceholder(beyond, count)) {
        found.mistakes().addAll(beyond);
      }
    }
    if (found.isEmpty() && count >= LEAST_TESTED_COUNT) {
      suspects.stream()
          .filter(row -> surprise(output, row, rows) > LEAST_SURPRISE)
          .forEach(found.mistakes()::add);
    }
    return found;
  }

  /**
   * Returns where the lowest jump ends that has a third of the values below it, or else the end.
   */
  private static int firstBeyondJump(double[] sorted) {
    int last = sorted.length - 1;
    for (int i = Math.max(LEAST_USUAL_COUNT, sorted.length / 3); i < last; i++) {
      // A few levels far apart, such as those of a catalogue, are no jump.
      boolean varied = sorted[i - 1] > sorted[i / 2] && sorted[i / 2] > sorted[1];
      if (varied && gap(sorted, i) > (sorted[i] == sorted[last] ? CLEAR_GAP : JUMP)) {
        return i;
      }
    }
    return last;
  }

  /**
   * Returns the gap below a value as a multiple of the range before it. That range starts at the
   * second value, because the first may be wild as well.
   */
  private static double gap(double[] sorted, int i) {
    double range = sorted[i - 1] - sorted[1];
    // Where each value is several times the one before it, one more large step is no surprise.
    double growth = range / (sorted[i - 4] - sorted[1]);
    return (sorted[i] - sorted[i - 1]) / range / growth;
  }

  /** A value that only its own replicates repeat is confirmed, however good it is. */
  private boolean isPlaceholder(List<Integer> equal, int count) {
    return equal.size() <= count / 10
        && equal.stream().map(row -> new PointKey(table.design(row))).distinct().count() > 1;
  }

  /** The first points move each variable once each way, and a dominant one then looks wild. */
  private boolean isOnlyStepAlongAVariable(int row, List<Integer> rows) {
    if (rows.size() > 2 * table.space().dimension() + 3) {
      return false;
    }
    for (int axis : table.space().axes().toArray()) {
      double[] sorted =
          rows.stream().mapToDouble(other -> table.point(other)[axis]).sorted().toArray();
      double usual = sorted[sorted.length / 2];
      if (table.point(row)[axis] != usual
          && Arrays.stream(sorted).filter(x -> x != usual).count() <= 2) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns by how many standard deviations a model of the other rows misses a value. A fit is
   * costly, so this is renewed only when the rows have grown by about half.
   */
  private double surprise(int output, int suspect, List<Integer> rows) {
    int half = Integer.highestOneBit(rows.size()) / 2;
    int count = Math.max(rows.indexOf(suspect), rows.size() / half * half);
    return verdicts.computeIfAbsent(
        List.of(output, suspect, count),
        key -> {
          double[] place = table.point(suspect);
          List<Integer> others =
              rows.subList(0, count).stream()
                  .filter(row -> row != suspect)
                  .sorted(
                      Comparator.comparingDouble(
                          row -> table.space().distance(table.point(row), place)))
                  .limit(MOST_TESTED_COUNT)
                  .toList();
          Estimate expected =
              Estimate.of(Fitting.fit(table, output, others).quantiles(table.design(suspect)));
          return Math.abs(table.value(suspect, output) - expected.value()) / expected.deviation();
        });
  }
}
