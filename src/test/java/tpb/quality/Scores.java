package tpb.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import tpb.core.Box;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Problem;

/** Ways to rate a list of designs. All hypervolumes are of the feasible designs. */
final class Scores {
  private static final int REFERENCE_EVALUATIONS = 100_000;
  private static final int REFERENCE_RANDOM_POINTS = 10_000;

  private Scores() {}

  /** The hypervolume up to a reference point, which is in minimised values, divided by a whole. */
  static ToDoubleFunction<List<double[]>> share(Problem problem, double[] reference, double whole) {
    return designs -> Hypervolume.of(feasibleValues(problem, designs), reference) / whole;
  }

  /** The share of a table's hypervolume, measured from the table's worst values. */
  static ToDoubleFunction<List<double[]>> shareOfTable(Problem problem, List<double[]> table) {
    List<double[]> values = feasibleValues(problem, table);
    double[] worst = Box.around(values).upper();
    return share(problem, worst, Hypervolume.of(values, worst));
  }

  /**
   * The share of the best known front's hypervolume, measured from a tenth of that front's range
   * beyond its worst values. The problem has two objectives.
   */
  static ToDoubleFunction<List<double[]>> shareOfBestKnown(Problem problem) {
    List<double[]> front = bestKnownFront(problem);
    Box span = Box.around(front);
    double[] reference = new double[2];
    Arrays.setAll(reference, m -> span.upper()[m] + 0.1 * (span.upper()[m] - span.lower()[m]));
    return share(problem, reference, Hypervolume.of(front, reference));
  }

  /** The number of the first design that reaches the target, or one more than there are. */
  static ToDoubleFunction<List<double[]>> evaluationsToReach(Problem problem, double target) {
    return designs ->
        1 + designs.stream().takeWhile(x -> problem.evaluate(x).values()[0] < target).count();
  }

  /** Mutates the non-dominated designs for far more evaluations than any benchmark allows. */
  private static List<double[]> bestKnownFront(Problem problem) {
    var random = new SplittableRandom(1);
    Box cube = Box.unit(problem.dimension());
    TreeMap<Double, Member> front = new TreeMap<>();
    for (int i = 0; i < REFERENCE_EVALUATIONS; i++) {
      double[] point = cube.randomPoint(random);
      if (i >= REFERENCE_RANDOM_POINTS) {
        // Parents are drawn a little beyond both ends, so that the ends get extra attention.
        double span = front.lastKey() - front.firstKey();
        var parent = front.ceilingEntry(front.firstKey() + span * random.nextDouble(-0.1, 1.1));
        double step = StrictMath.pow(10, random.nextDouble(-3, 0.3));
        double[] from = (parent == null ? front.lastEntry() : parent).getValue().point;
        for (int j = 0; j < point.length; j++) {
          point[j] = from[j] + (random.nextBoolean() ? step * (2 * point[j] - 1) : 0);
        }
      }
      double[] inside = cube.clip(point);
      for (double[] values : feasibleValues(problem, List.of(Rounding.design(problem, inside)))) {
        addUnlessDominated(front, values[0], new Member(inside, values[1]));
      }
    }
    return front.entrySet().stream()
        .map(entry -> new double[] {entry.getKey(), entry.getValue().second})
        .toList();
  }

  private static void addUnlessDominated(
      TreeMap<Double, Member> front, double first, Member added) {
    Map.Entry<Double, Member> before = front.floorEntry(first);
    if (before != null && before.getValue().second <= added.second) {
      return;
    }
    var later = front.tailMap(first).values().iterator();
    while (later.hasNext() && later.next().second >= added.second) {
      later.remove();
    }
    front.put(first, added);
  }

  private static List<double[]> feasibleValues(Problem problem, List<double[]> designs) {
    List<double[]> minimised = new ArrayList<>();
    for (double[] x : designs) {
      Evaluation evaluation = problem.evaluate(x);
      if (evaluation.succeeded() && evaluation.feasible()) {
        double[] values = evaluation.values();
        Arrays.setAll(
            values, m -> problem.objectives().get(m).maximized() ? -values[m] : values[m]);
        minimised.add(values);
      }
    }
    return minimised;
  }

  /** A point of the unit cube, and its second objective. */
  private static final class Member {
    final double[] point;
    final double second;

    Member(double[] point, double second) {
      this.point = point;
      this.second = second;
    }
  }
}
