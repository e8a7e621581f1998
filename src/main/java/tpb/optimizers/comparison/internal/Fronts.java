package tpb.optimizers.comparison.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import tpb.core.Dominance;

/** Non-dominated sorting. */
final class Fronts {
  private Fronts() {}

  /**
   * Returns the best fronts, as many as it takes to hold {@code count} items, each in the given
   * order.
   */
  static <T> List<List<T>> best(List<T> items, Function<T, double[]> values, int count) {
    List<List<T>> fronts = new ArrayList<>();
    List<T> left = new ArrayList<>(items);
    while (!left.isEmpty() && items.size() - left.size() < count) {
      List<T> front = Dominance.nonDominated(left, values);
      Set<T> members = Collections.newSetFromMap(new IdentityHashMap<>());
      members.addAll(front);
      left.removeIf(members::contains);
      fronts.add(front);
    }
    return fronts;
  }
}
