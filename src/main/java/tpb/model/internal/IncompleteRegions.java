package tpb.model.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import tpb.history.internal.TrialRecord;

/**
 * Finds the regions in which the function leaves an output out. Their designs can never reach the
 * front, so a search must avoid them as it avoids failures. A value that is only lost now and then
 * says nothing of its design.
 */
final class IncompleteRegions {
  /** So many nearest rows are seldom all incomplete by chance. */
  private static final int NEIGHBOURS = 3;

  /** If this share of the incomplete rows has only such neighbours, all of them form regions. */
  private static final double LEAST_INNER_SHARE = 0.25;

  /** So many rows give that share well enough, and each costs a pass over the table. */
  private static final int MOST_CHECKED = 50;

  private IncompleteRegions() {}

  /** Returns the rows in such regions, given a test for the trials that will stay incomplete. */
  static Set<Integer> rows(TrainingTable table, Predicate<TrialRecord> staysIncomplete) {
    List<Integer> rows = table.rows(row -> staysIncomplete.test(table.trial(row)));
    Set<Integer> incomplete = Set.copyOf(rows);
    List<Integer> judged = table.rows(row -> table.succeeded(row) || incomplete.contains(row));
    if (rows.size() == judged.size()) {
      return Set.of(); // No row is complete, so there is nowhere better to go.
    }
    List<Integer> checked = TrainingRows.evenly(rows, MOST_CHECKED);
    long inner =
        checked.stream()
            .filter(row -> incomplete.containsAll(nearest(table, table.point(row), judged)))
            .count();
    return inner >= LEAST_INNER_SHARE * checked.size() ? incomplete : Set.of();
  }

  private static List<Integer> nearest(TrainingTable table, double[] point, List<Integer> rows) {
    return rows.stream()
        .sorted(Comparator.comparingDouble(row -> table.space().distance(point, table.point(row))))
        .limit(1 + NEIGHBOURS)
        .toList();
  }
}
