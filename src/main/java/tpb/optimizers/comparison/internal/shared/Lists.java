package tpb.optimizers.comparison.internal.shared;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Dominance;

/** Choosing from lists. A tie goes to the earliest element, and NaN loses every comparison. */
public final class Lists {
  private Lists() {}

  /** Returns the items of the first list, then those of the second. */
  public static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Returns the items at these positions. */
  public static <T> List<T> at(List<T> items, List<Integer> positions) {
    return positions.stream().map(items::get).toList();
  }

  /** Returns the values at these positions. */
  public static double[] at(double[] values, List<Integer> positions) {
    return positions.stream().mapToDouble(i -> values[i]).toArray();
  }

  /** Returns the numbers from 0 to {@code count - 1}. */
  public static List<Integer> positions(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** Non-dominated sorting: returns the best fronts, as many as it takes to hold so many items. */
  public static <T> List<List<T>> fronts(List<T> items, Function<T, double[]> values, int count) {
    List<List<T>> fronts = new ArrayList<>();
    List<T> left = new ArrayList<>(items);
    while (!left.isEmpty() && items.size() - left.size() < count) {
      List<T> front = Dominance.nonDominated(left, values);
      left.removeAll(new HashSet<>(front));
      fronts.add(front);
    }
    return fronts;
  }

  /**
   * Returns so many items: whole fronts while they fit, then part of the next one.
   *
   * @param choose is given that front's values and the room left, and returns positions in it
   */
  public static <T> List<T> bestByFronts(
      List<T> items,
      Function<T, double[]> values,
      int count,
      BiFunction<List<double[]>, Integer, List<Integer>> choose) {
    List<T> best = new ArrayList<>();
    for (List<T> front : fronts(items, values, count)) {
      int room = count - best.size();
      List<double[]> own = front.stream().map(values).toList();
      best.addAll(front.size() <= room ? front : at(front, choose.apply(own, room)));
    }
    return best;
  }

  /** Returns a random item. */
  public static <T> T any(List<T> items, RandomGenerator random) {
    return items.get(random.nextInt(items.size()));
  }

  /** Returns the position below {@code count} with the least score. */
  public static int least(int count, IntToDoubleFunction score) {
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
  public static int least(List<Integer> positions, IntToDoubleFunction score) {
    return positions.get(least(positions.size(), i -> score.applyAsDouble(positions.get(i))));
  }

  /** Returns the positions of the scores in rising order. */
  public static List<Integer> rising(double[] scores) {
    return positions(scores.length).stream().sorted(Comparator.comparing(i -> scores[i])).toList();
  }

  /** Returns the positions that win {@code count} binary tournaments; the lower score wins. */
  public static List<Integer> tournaments(int count, double[] scores, RandomGenerator random) {
    List<Integer> winners = new ArrayList<>(count);
    while (winners.size() < count) {
      int first = random.nextInt(scores.length);
      int second = random.nextInt(scores.length);
      winners.add(scores[second] < scores[first] ? second : first);
    }
    return winners;
  }
}
