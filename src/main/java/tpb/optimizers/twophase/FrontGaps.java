package tpb.optimizers.twophase;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.model.internal.TrainingTable;

/**
 * Interpolates between designs of the front where it has its widest gaps. Constraints put corners
 * into a front, and one smooth simplex leaves the parts beyond them empty.
 */
final class FrontGaps {
  /** How many pairs of designs are compared for each point. */
  private static final int PAIRS = 200;

  /** Older midpoints are forgotten, so that a step does not get dearer as a run goes on. */
  private static final int REMEMBERED = 200;

  /** The objectives of the midpoints that were tried, so that a true gap is not tried again. */
  private final Deque<double[]> tried = new ArrayDeque<>();

  private final RandomGenerator random;
  private final TrainingTable table;
  private List<Integer> front = List.of();
  private UnaryOperator<double[]> scale = UnaryOperator.identity();

  FrontGaps(TrainingTable table, RandomGenerator random) {
    this.table = table;
    this.random = random;
  }

  /** Takes the front of these rows, of which there is at least one. */
  void update(List<Integer> rows) {
    front = Dominance.nonDominated(rows, table::costs);
    scale = Box.around(front.stream().map(table::costs).toList())::toUnit;
  }

  /** Returns the midpoint of the two designs whose mean objectives are farthest from any known. */
  double[] next() {
    List<double[]> occupied =
        Stream.concat(front.stream().map(table::costs), tried.stream()).map(scale).toList();
    int first = front.get(0);
    int second = first;
    double widest = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
      int i = random.nextInt(front.size());
      int k = random.nextInt(front.size());
      double[] middle = midpoint(occupied.get(i), occupied.get(k));
      double gap = Double.POSITIVE_INFINITY;
      for (int other = 0; other < occupied.size() && gap > widest; other++) {
        gap = Math.min(gap, MathArrays.distance(middle, occupied.get(other)));
      }
      if (gap > widest) {
        widest = gap;
        first = front.get(i);
        second = front.get(k);
      }
    }
    tried.add(midpoint(table.costs(first), table.costs(second)));
    if (tried.size() > REMEMBERED) {
      tried.removeFirst();
    }
    return midpoint(table.point(first), table.point(second));
  }

  private static double[] midpoint(double[] a, double[] b) {
    return MathArrays.ebeAdd(MathArrays.scale(0.5, a), MathArrays.scale(0.5, b));
  }
}
