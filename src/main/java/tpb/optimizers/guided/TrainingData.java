package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Dominance;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.surrogate.internal.OutputScale;
import tpb.surrogate.internal.RobustScale;
import tpb.surrogate.internal.Rows;

/**
 * A run's evaluations as the models see them, free of the user's units: points in [-1, 1]^N, and
 * values on an {@link OutputScale}. Both are rounded, so that the rounding errors of a change of
 * units do not lead to a different run.
 */
final class TrainingData {
  /** The coordinates of a point are multiples of the inverse of this number. */
  private static final double GRID = 0x1p30;

  private final Evaluator evaluator;
  private final List<double[]> allPoints = new ArrayList<>();
  private final List<Integer> failures = new ArrayList<>();
  private final List<double[]> points = new ArrayList<>();
  private final List<double[]> rawValues = new ArrayList<>();
  private List<double[]> pending = List.of();
  private List<OutputScale> scales = List.of();
  private double[][] values = {};
  private List<Integer> front = List.of();

  TrainingData(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** Reads the evaluator's new evaluations and its pending points, and rescales all values. */
  void update() {
    pending = evaluator.pending().stream().map(this::toModelInput).toList();
    List<Observation> history = evaluator.history();
    for (Observation next : history.subList(allPoints.size(), history.size())) {
      double[] point = toModelInput(next.x());
      if (next.succeeded()) {
        points.add(point);
        rawValues.add(next.values());
      } else {
        failures.add(allPoints.size());
      }
      allPoints.add(point);
    }
    if (!points.isEmpty()) {
      values = rawValues.stream().map(double[]::clone).toArray(double[][]::new);
      scales = Arrays.stream(Rows.transpose(values)).map(OutputScale::new).toList();
      for (double[] row : values) {
        Arrays.setAll(row, m -> scales.get(m).apply(row[m]));
      }
      front =
          Dominance.nonDominated(IntStream.range(0, values.length).boxed().toList(), this::values);
    }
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

  /**
   * Returns the front's extent in one objective, or that of the best quarter of the values if it is
   * 0.
   */
  double frontExtent(int objective) {
    double worst = front.stream().mapToDouble(i -> values[i][objective]).max().orElseThrow();
    return worst > 0 ? worst : RobustScale.upTo(0.25, Rows.transpose(values)[objective]).scale();
  }

  /** Returns every evaluated point, including those that failed. */
  List<double[]> allPoints() {
    return allPoints;
  }

  /** Returns the positions in {@link #allPoints} of those that failed, in ascending order. */
  List<Integer> failures() {
    return failures;
  }

  /** Returns the points that were submitted and have no result yet. */
  List<double[]> pending() {
    return pending;
  }

  /** Returns every evaluated point, followed by the pending ones. */
  List<double[]> submitted() {
    return Stream.concat(allPoints.stream(), pending.stream()).toList();
  }

  /** Maps a point of the evaluator's box to [-1, 1]^N. */
  double[] toModelInput(double[] x) {
    return Arrays.stream(evaluator.box().toUnit(x)).map(u -> round(2 * u - 1)).toArray();
  }

  /** Maps a point of [-1, 1]^N to the evaluator's box. */
  double[] toBox(double[] point) {
    return evaluator.box().fromUnit(Arrays.stream(point).map(z -> (round(z) + 1) / 2).toArray());
  }

  OutputScale scale(int objective) {
    return scales.get(objective);
  }

  int dimension() {
    return evaluator.box().dimension();
  }

  int objectiveCount() {
    return evaluator.objectiveCount();
  }

  private static double round(double coordinate) {
    return Math.rint(coordinate * GRID) / GRID;
  }
}
