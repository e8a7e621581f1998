package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Chooses the rows that the models are fitted to, so that their cost stays bounded in a long run.
 *
 * @param all the rows to fit, in ascending order
 * @param nearFront those of them on or near the front, where accuracy matters most
 */
record TrainingRows(List<Integer> all, List<Integer> nearFront) {
  private static final int MOST_EXACT = 300;

  /** Noise averages out, so further rows keep paying for longer. */
  private static final int MOST_NOISY = 600;

  /** The latest rows always count, since they may refine or confirm a choice. */
  private static final int LATEST = 20;

  /** A row's rank comes from comparing it with at most this many rows. */
  private static final int MOST_COMPARED = 400;

  private static final int LEAST_NEAR_FRONT = 10;

  static TrainingRows of(Measurements data) {
    List<Integer> rows = IntStream.range(0, data.size()).boxed().toList();
    int[] ranks = ranks(data, rows);
    SortedSet<Integer> chosen =
        new TreeSet<>(rows.subList(Math.max(0, rows.size() - LATEST), rows.size()));
    if (data.problem().isNoisy()) {
      // Choosing by rank would prefer lucky measurements, and make every estimate too good.
      chosen.addAll(evenly(rows, MOST_NOISY));
    } else if (rows.size() <= MOST_EXACT) {
      chosen.addAll(rows);
    } else {
      addFarthest(data, best(rows, ranks, MOST_EXACT), chosen, 2 * MOST_EXACT / 3);
      addFarthest(data, rows, chosen, MOST_EXACT);
    }
    List<Integer> all = List.copyOf(chosen);
    return new TrainingRows(all, best(all, ranks, Math.max(LEAST_NEAR_FRONT, all.size() / 3)));
  }

  /** Returns at most so many items, at equal steps through a list. */
  static <T> List<T> evenly(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }

  /** Returns so many rows of the lowest ranks, and any that tie with the last. */
  private static List<Integer> best(List<Integer> rows, int[] ranks, int count) {
    int[] sorted = rows.stream().mapToInt(row -> ranks[row]).sorted().toArray();
    int worst = sorted[Math.min(count, sorted.length) - 1];
    return rows.stream().filter(row -> ranks[row] <= worst).toList();
  }

  /** A row's rank counts the feasible rows that beat it, and the infeasible ones that miss less. */
  private static int[] ranks(Measurements data, List<Integer> rows) {
    double[] violations = rows.stream().mapToDouble(row -> violation(data, row)).toArray();
    List<Integer> usual = rows.stream().filter(data::isUsual).toList();
    int[] ranks = new int[rows.size()];
    Arrays.fill(ranks, MOST_COMPARED + 1);
    List<Integer> compared = evenly(usual, MOST_COMPARED);
    for (int row : usual) {
      ranks[row] = 0;
      for (int other : compared) {
        boolean better =
            violations[other] == 0 ? beats(data, other, row) : violations[other] < violations[row];
        ranks[row] += better ? 1 : 0;
      }
    }
    return ranks;
  }

  private static double violation(Measurements data, int row) {
    return IntStream.range(data.objectiveCount(), data.outputs().size())
        .mapToDouble(k -> Math.max(0, data.outputs().get(k).margin(data.value(row, k))))
        .sum();
  }

  private static boolean beats(Measurements data, int a, int b) {
    for (int m = 0; m < data.objectiveCount(); m++) {
      if (data.outputs().get(m).sign() * (data.value(a, m) - data.value(b, m)) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds the candidate that is farthest from all chosen rows, until there are so many. */
  private static void addFarthest(
      Measurements data, List<Integer> candidates, SortedSet<Integer> chosen, int count) {
    double[] distances = new double[data.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    List<Integer> added = new ArrayList<>(chosen);
    while (chosen.size() < count && !added.isEmpty()) {
      for (int row : added) {
        for (int other : candidates) {
          double distance = data.distance(data.pointAt(row), data.pointAt(other));
          distances[other] = Math.min(distances[other], distance);
        }
      }
      int farthest =
          candidates.stream().max(Comparator.comparingDouble(row -> distances[row])).orElseThrow();
      added = chosen.add(farthest) ? List.of(farthest) : List.of();
    }
  }
}
