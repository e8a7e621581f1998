package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tpb.surrogate.internal.GaussianProcess;

/** The points that a model is trained on, as positions in a list that only grows. */
final class WorkingSet {
  /** A fit takes cubic time, so a larger working set is cut down to {@link #POINTS_AFTER_CUT}. */
  private static final int MAX_POINTS = 600;

  private static final int POINTS_AFTER_CUT = 500;

  /** Hyperparameters improve a little with each refit, so data in bulk get this many refits. */
  private static final int REFITS_AFTER_BULK = 8;

  private final int largestUsualBatch;
  private List<Integer> members = new ArrayList<>();
  private int seen;
  private int refitsDue;

  WorkingSet(int largestUsualBatch) {
    this.largestUsualBatch = largestUsualBatch;
  }

  List<Integer> members() {
    return members;
  }

  /** Returns the members' points. */
  List<double[]> select(List<double[]> points) {
    return members.stream().map(points::get).toList();
  }

  /**
   * Adds the positions below {@code count} that are new. A cut keeps all essential positions, and
   * about a third each of the valuable ones, the newest ones and the rest.
   */
  void grow(int count, List<Integer> essential, List<Integer> valuable) {
    boolean bulk = count - seen > Math.max(largestUsualBatch, members.size() / 2);
    IntStream.range(seen, count).forEach(members::add);
    seen = count;
    boolean cut = members.size() > MAX_POINTS;
    if (cut) {
      Set<Integer> kept = new LinkedHashSet<>(essential);
      kept.addAll(evenlySpaced(valuable, POINTS_AFTER_CUT / 3));
      IntStream.range(count - POINTS_AFTER_CUT / 3, count).forEach(kept::add);
      List<Integer> rest =
          IntStream.range(0, count).boxed().filter(i -> !kept.contains(i)).toList();
      kept.addAll(evenlySpaced(rest, POINTS_AFTER_CUT - kept.size()));
      members = new ArrayList<>(kept);
    }
    refitsDue = bulk ? REFITS_AFTER_BULK : cut ? 1 : 0;
  }

  /** Trains a model on the members, given all points and the value at each position. */
  void train(GaussianProcess model, List<double[]> points, IntToDoubleFunction valueAt) {
    List<double[]> selected = select(points);
    double[] values = members.stream().mapToDouble(valueAt::applyAsDouble).toArray();
    for (int i = 0; i < refitsDue; i++) {
      model.refit(selected, values);
    }
    model.extend(selected, values);
  }

  void save(DoubleConsumer out) {
    out.accept(seen);
    savePositions(members, out);
  }

  void restore(DoubleSupplier in) {
    seen = (int) in.getAsDouble();
    members = readPositions(in);
  }

  static void savePositions(List<Integer> positions, DoubleConsumer out) {
    out.accept(positions.size());
    positions.forEach(out::accept);
  }

  static List<Integer> readPositions(DoubleSupplier in) {
    List<Integer> positions = new ArrayList<>();
    for (int left = (int) in.getAsDouble(); left > 0; left--) {
      positions.add((int) in.getAsDouble());
    }
    return positions;
  }

  private static List<Integer> evenlySpaced(List<Integer> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }
}
