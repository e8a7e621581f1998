package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.core.Observation;
import tpb.surrogate.internal.Rows;
import tpb.surrogate.internal.Spread;

/**
 * The evaluations so far, free of the user's units: points in [-1, 1]^N, and values measured from
 * their minimum. Both are rounded, so that the rounding errors of a change of units do not grow
 * into another run.
 */
final class Knowledge {
  private static final double GRID = 0x1p30;
  private static final double LARGEST_VALUE = 1e30;

  private final Box box;
  private final List<double[]> allPoints = new ArrayList<>();
  private final List<Boolean> failed = new ArrayList<>();
  private final List<double[]> points = new ArrayList<>();
  private final List<Observation> successes = new ArrayList<>();
  private final Unit[] units;
  private double[][] values = {};
  private List<Integer> front = List.of();

  private record Unit(double least, Cliff cliff, double scale) {}

  Knowledge(Box box, int objectiveCount) {
    this.box = box;
    units = new Unit[objectiveCount];
  }

  /** Reads what the history has gained. It must hold a success. */
  void catchUp(List<Observation> history) {
    for (Observation next : history.subList(allPoints.size(), history.size())) {
      double[] point = toCentred(next.x());
      allPoints.add(point);
      failed.add(!next.succeeded());
      if (next.succeeded()) {
        points.add(point);
        successes.add(next);
      }
    }
    double[][] columns =
        Rows.transpose(successes.stream().map(Observation::values).toArray(double[][]::new));
    for (int m = 0; m < units.length; m++) {
      double[] column = columns[m];
      // The range of finite values can overflow; half of it cannot.
      double least = Arrays.stream(column).min().orElseThrow();
      Arrays.setAll(column, i -> column[i] / 2 - least / 2);
      Cliff cliff = Cliff.in(column);
      Arrays.setAll(column, i -> cliff.lower(column[i]));
      double scale = Spread.of(column).scale();
      Arrays.setAll(column, i -> (float) Math.min(LARGEST_VALUE, column[i] / scale));
      units[m] = new Unit(least, cliff, scale);
    }
    values = Rows.transpose(columns);
    front =
        Dominance.nonDominated(IntStream.range(0, values.length).boxed().toList(), i -> values[i]);
  }

  int dimension() {
    return box.dimension();
  }

  int objectiveCount() {
    return units.length;
  }

  /** Returns the points that succeeded, in order. Other methods refer to them by position. */
  List<double[]> points() {
    return points;
  }

  double[] values(int position) {
    return values[position];
  }

  /** Returns the positions of the non-dominated points, oldest first. */
  List<Integer> front() {
    return front;
  }

  /** Returns the position of the front's best point in one objective. */
  int extreme(int objective) {
    return front.stream()
        .reduce((a, b) -> values[b][objective] < values[a][objective] ? b : a)
        .orElseThrow();
  }

  /** Returns the front's extent in one objective; if it has none, that of the best quarter. */
  double frontExtent(int objective) {
    double worst = front.stream().mapToDouble(i -> values[i][objective]).max().orElseThrow();
    return worst > 0
        ? worst
        : Spread.upTo(0.25, Arrays.stream(values).mapToDouble(v -> v[objective]).toArray()).scale();
  }

  /** Returns every point, failed ones too. */
  List<double[]> allPoints() {
    return allPoints;
  }

  /** Returns whether this one of {@link #allPoints} failed. */
  boolean failed(int index) {
    return failed.get(index);
  }

  double[] toCentred(double[] x) {
    return Arrays.stream(box.toUnit(x)).map(u -> Math.rint((2 * u - 1) * GRID) / GRID).toArray();
  }

  double[] toBox(double[] point) {
    return box.fromUnit(
        Arrays.stream(point).map(z -> (Math.rint(z * GRID) / GRID + 1) / 2).toArray());
  }

  double toUsersUnits(int objective, double value) {
    Unit unit = units[objective];
    double unbounded = 2 * (unit.least() / 2 + unit.cliff().raise(unit.scale() * value));
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, unbounded));
  }
}
