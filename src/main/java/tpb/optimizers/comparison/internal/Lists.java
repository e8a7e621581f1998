package tpb.optimizers.comparison.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Choosing from lists. A tie goes to the earliest element, and NaN loses every comparison. */
final class Lists {
  private Lists() {}

  static <T> List<T> concat(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  static <T> List<T> at(List<T> items, List<Integer> positions) {
    return positions.stream().map(items::get).toList();
  }

  static <T> T any(List<T> items, RandomGenerator random) {
    return items.get(random.nextInt(items.size()));
  }

  /** Returns the position below {@code count} with the least score. */
  static int least(int count, IntToDoubleFunction score) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double value = score.applyAsDouble(i);
      if (value < least) {
        least = value;
        best = i;
      }
    }
    return best;
  }

  /** Returns the one of these positions with the least score. */
  static int least(List<Integer> positions, IntToDoubleFunction score) {
    return positions.get(least(positions.size(), i -> score.applyAsDouble(positions.get(i))));
  }

  /** Returns the positions of the scores in rising order. */
  static List<Integer> rising(double[] scores) {
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted((a, b) -> Double.compare(scores[a], scores[b]))
        .toList();
  }

  /** Returns the positions that win {@code count} binary tournaments; the lower score wins. */
  static List<Integer> tournaments(int count, double[] scores, RandomGenerator random) {
    List<Integer> winners = new ArrayList<>(count);
    while (winners.size() < count) {
      int first = random.nextInt(scores.length);
      int second = random.nextInt(scores.length);
      winners.add(scores[second] < scores[first] ? second : first);
    }
    return winners;
  }
}
