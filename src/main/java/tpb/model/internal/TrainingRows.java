package tpb.model.internal;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tpb.common.internal.FarthestFirst;
import tpb.common.internal.Fronts;

/**
 * Chooses the rows that the models are fitted to, so that their cost stays bounded in a long run.
 */
final class TrainingRows {
  /** The latest rows always count, since they may refine or confirm a choice. */
  private static final int LATEST = 20;

  /** A row's rank comes from comparing it with at most this many rows. */
  private static final int MOST_COMPARED = 400;

  /** Fewer rows would say too little about the errors near the front. */
  private static final int LEAST_NEAR_FRONT = 10;

  private TrainingRows() {}

  /**
   * Returns at most about so many rows, in ascending order. Failures get up to a third, and so do
   * partial rows. Of the other places, two thirds are spread over the best rows and one third over
   * all.
   */
  static List<Integer> subset(TrainingTable table, int most) {
    List<Integer> all = table.rows(table::isOwn);
    if (all.size() <= most) {
      return all;
    }
    List<Integer> successes = table.rows(table::succeeded);
    NavigableSet<Integer> chosen = new TreeSet<>(all.subList(all.size() - LATEST, all.size()));
    chosen.addAll(evenly(table.rows(row -> table.trial(row).failed()), most / 3));
    int room = Math.max(most / 3, most - chosen.size() - successes.size());
    chosen.addAll(evenly(table.rows(row -> table.trial(row).isPartial()), room));
    if (table.hasNoise()) {
      // Choosing by rank would prefer lucky measurements, and make every estimate too good.
      chosen.addAll(evenly(successes, most - chosen.size()));
    } else {
      addFarthest(table, best(table, successes, most), chosen, (chosen.size() + 2 * most) / 3);
      addFarthest(table, successes, chosen, most);
    }
    return List.copyOf(chosen);
  }

  /** Returns the third of some rows that is on or nearest to the front. */
  static List<Integer> nearFront(TrainingTable table, List<Integer> rows) {
    List<Integer> successes = rows.stream().filter(table::succeeded).toList();
    return best(table, successes, Math.max(LEAST_NEAR_FRONT, successes.size() / 3));
  }

  /** Returns at most so many items, at equal steps through a list. */
  static <T> List<T> evenly(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }

  /**
   * Returns so many rows of the lowest ranks, and any that tie with the last. A row's rank counts
   * the feasible rows that dominate it, and the infeasible ones that miss by less.
   */
  private static List<Integer> best(TrainingTable table, List<Integer> rows, int count) {
    double[][] costs = new double[table.size()][];
    double[] violations = new double[table.size()];
    for (int row : rows) {
      costs[row] = table.costs(row);
      for (int k = table.objectiveCount(); k < table.criterionCount(); k++) {
        violations[row] += Math.max(0, table.outputs().get(k).margin(table.value(row, k)));
      }
    }
    List<Integer> compared = evenly(rows.stream().filter(table::isUsual).toList(), MOST_COMPARED);
    int[] ranks = new int[table.size()];
    for (int row : rows) {
      ranks[row] = table.isUsual(row) ? 0 : MOST_COMPARED + 1;
      for (int other : compared) {
        boolean better =
            violations[other] == 0
                ? Fronts.dominates(costs[other], costs[row])
                : violations[other] < violations[row];
        ranks[row] += better ? 1 : 0;
      }
    }
    int worst = rows.stream().mapToInt(row -> ranks[row]).sorted().limit(count).max().orElse(0);
    return rows.stream().filter(row -> ranks[row] <= worst).toList();
  }

  /** Adds the candidate that is farthest from all chosen rows, until there are so many. */
  private static void addFarthest(
      TrainingTable table, List<Integer> candidates, Set<Integer> chosen, int count) {
    List<Integer> others = candidates.stream().filter(row -> !chosen.contains(row)).toList();
    FarthestFirst.pick(
            others.stream().map(table::point).toList(),
            chosen.stream().map(table::point).toList(),
            count - chosen.size(),
            table.space()::distance)
        .forEach(position -> chosen.add(others.get(position)));
  }
}
