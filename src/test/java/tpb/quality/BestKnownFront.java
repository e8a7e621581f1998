package tpb.quality;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import tpb.core.Box;
import tpb.core.Design;
import tpb.core.Hypervolume;
import tpb.core.Problem;

/**
 * The front of a problem with two objectives and no rules, found by mutating the non-dominated
 * designs for far more evaluations than any benchmark allows. Its values are minimised ones. With
 * many variables it is not exact, so a design may lie a little ahead of it, at a negative distance.
 */
final class BestKnownFront {
  private static final int EVALUATIONS = 100_000;
  private static final int RANDOM_POINTS = 10_000;

  /** A point of the unit cube, and its objectives. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Member(double[] point, double[] values) {}

  private final Problem problem;
  private final TreeMap<Double, Member> front = new TreeMap<>();

  BestKnownFront(Problem problem) {
    this.problem = problem;
    var random = new SplittableRandom(1);
    Box cube = Box.unit(problem.dimension());
    for (int i = 0; i < EVALUATIONS; i++) {
      double[] point = cube.randomPoint(random);
      if (i >= RANDOM_POINTS) {
        // Parents are drawn a little beyond both ends, so that the ends get extra attention.
        double span = front.lastKey() - front.firstKey();
        var parent = front.ceilingEntry(front.firstKey() + span * random.nextDouble(-0.1, 1.1));
        double step = StrictMath.pow(10, random.nextDouble(-3, 0.3));
        double[] from = (parent == null ? front.lastEntry() : parent).getValue().point();
        for (int j = 0; j < point.length; j++) {
          point[j] = from[j] + (random.nextBoolean() ? step * (2 * point[j] - 1) : 0);
        }
      }
      double[] inside = cube.clip(point);
      Scores.feasibleValues(problem, List.of(Rounding.design(problem, inside)))
          .forEach(values -> addUnlessDominated(new Member(inside, values)));
    }
  }

  List<double[]> values() {
    return front.values().stream().map(Member::values).toList();
  }

  List<double[]> designs() {
    return front.values().stream().map(one -> Rounding.design(problem, one.point())).toList();
  }

  /** The share of its hypervolume, measured from a tenth of its range beyond its worst values. */
  ToDoubleFunction<List<double[]>> share() {
    Box span = Box.around(values());
    double[] reference = new double[2];
    Arrays.setAll(reference, m -> span.upper()[m] + 0.1 * range(m));
    return Scores.share(problem, reference, Hypervolume.of(values(), reference));
  }

  /** Returns by what share of their ranges both objectives of a design could be better at once. */
  double distance(Design design) {
    double[] own = Scores.minimised(design);
    return values().stream()
        .mapToDouble(best -> Math.min((own[0] - best[0]) / range(0), (own[1] - best[1]) / range(1)))
        .max()
        .orElse(0);
  }

  /**
   * Returns by what share of its range the other objective could be better, among the designs that
   * meet a requirement on one objective.
   */
  double shortfall(Design design, String objective, double required) {
    int m = problem.objectives().get(0).name().equals(objective) ? 0 : 1;
    double limit = problem.objectives().get(m).maximized() ? -required : required;
    double own = Scores.minimised(design)[1 - m];
    return values().stream()
        .filter(best -> best[m] <= limit)
        .mapToDouble(best -> (own - best[1 - m]) / range(1 - m))
        .max()
        .orElse(0);
  }

  private double range(int m) {
    return Math.abs(
        front.lastEntry().getValue().values()[m] - front.firstEntry().getValue().values()[m]);
  }

  private void addUnlessDominated(Member added) {
    double first = added.values()[0];
    double second = added.values()[1];
    Map.Entry<Double, Member> before = front.floorEntry(first);
    if (before != null && before.getValue().values()[1] <= second) {
      return;
    }
    var later = front.tailMap(first).values().iterator();
    while (later.hasNext() && later.next().values()[1] >= second) {
      later.remove();
    }
    front.put(first, added);
  }
}
