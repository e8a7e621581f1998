package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.core.Dominance;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.surrogate.internal.Outliers;
import tpb.surrogate.internal.OutputScale;
import tpb.surrogate.internal.Rows;

/**
 * A run's evaluations as the models see them, free of the user's units: points of the {@link
 * ScaledSpace}, and values on an {@link OutputScale}. The outputs are the objectives, followed by
 * the constraints' margins, which are at most 0 for a feasible design.
 *
 * <p>The <em>usable</em> evaluations are those that succeeded and hold no wild value. Most methods
 * refer to them by their position in {@link #points}.
 */
final class TrainingData {
  /** If this many points near the centre fail, the other points near it will probably fail too. */
  private static final int FAILURES_TO_MOVE_ON = 3;

  /**
   * An initial design may move a dominant variable only once, and the result looks wild. So values
   * are judged only after this many further steps.
   */
  private static final int STEPS_BEFORE_WILD = 3;

  private final Evaluator evaluator;
  private final ScaledSpace space;
  private final List<double[]> allPoints = new ArrayList<>();
  private final List<Integer> failures = new ArrayList<>();
  private final List<double[]> successPoints = new ArrayList<>();
  private final List<double[]> successOutputs = new ArrayList<>();

  /**
   * The successful evaluations that lie outside the space, such as earlier data that break a rule.
   */
  private final Set<double[]> outside = Collections.newSetFromMap(new IdentityHashMap<>());

  private final SortedSet<Integer> wild = new TreeSet<>();
  private final List<double[]> tooGood = new ArrayList<>();
  private List<double[]> points = List.of();
  private List<double[]> pending = List.of();
  private List<OutputScale> scales = List.of();
  private List<Integer> measuredFront = List.of();

  /** Per output, the values of the usable evaluations before and after scaling. */
  private double[][] raw = {};

  private double[][] scaled = {};

  TrainingData(Evaluator evaluator) {
    this.evaluator = evaluator;
    space = new ScaledSpace(evaluator);
  }

  /** Reads the evaluator's new evaluations and its pending points, and rescales all values. */
  void update() {
    pending = evaluator.pending().stream().map(space::fromBox).toList();
    List<Observation> history = evaluator.history();
    int before = successPoints.size();
    for (Observation next : history.subList(allPoints.size(), history.size())) {
      double[] point = space.fromBox(next.x());
      if (next.succeeded()) {
        successPoints.add(point);
        if (!next.feasible() && Arrays.stream(next.constraints()).allMatch(margin -> margin <= 0)) {
          outside.add(point);
        }
        successOutputs.add(
            DoubleStream.concat(Arrays.stream(next.values()), Arrays.stream(next.constraints()))
                .toArray());
      } else {
        failures.add(allPoints.size());
      }
      allPoints.add(point);
    }
    if (successPoints.size() > before) {
      findWildValues();
      rescale();
      measuredFront = findFront();
    }
  }

  ScaledSpace space() {
    return space;
  }

  /**
   * Maps a point to the evaluator's box. An evaluated point gives its design again, bit for bit.
   */
  double[] toBox(double[] point) {
    int position = allPoints.indexOf(point);
    return position < 0 ? space.toBox(point) : evaluator.history().get(position).x();
  }

  /** Returns whether a usable evaluation's design exists and obeys the rules. */
  boolean isAdmitted(int position) {
    return !outside.contains(points.get(position));
  }

  int objectiveCount() {
    return evaluator.objectiveCount();
  }

  int outputCount() {
    return objectiveCount() + evaluator.constraintCount();
  }

  boolean isNoisy(int output) {
    return evaluator.noisy(output);
  }

  boolean hasNoise() {
    return IntStream.range(0, outputCount()).anyMatch(this::isNoisy);
  }

  /** Returns whether the problem is a box of real variables with several exact objectives. */
  boolean isPlain() {
    return space.isCube()
        && outputCount() == objectiveCount()
        && objectiveCount() > 1
        && !hasNoise()
        && Arrays.stream(evaluator.objectiveLimits()).allMatch(Double::isInfinite);
  }

  /** Returns the points of the usable evaluations, in order. */
  List<double[]> points() {
    return points;
  }

  /** Returns the scaled objectives of a usable evaluation. */
  double[] values(int position) {
    double[] values = new double[objectiveCount()];
    Arrays.setAll(values, m -> scaled[m][position]);
    return values;
  }

  /** Returns one output of every usable evaluation, scaled. The array must not be changed. */
  double[] scaled(int output) {
    return scaled[output];
  }

  /** Returns one output of every usable evaluation, unscaled. The array must not be changed. */
  double[] raw(int output) {
    return raw[output];
  }

  OutputScale scale(int output) {
    return scales.get(output);
  }

  /** Returns an objective's worst value of interest, scaled, or infinity if it has none. */
  double limit(int objective) {
    double limit = evaluator.objectiveLimits()[objective];
    return Double.isInfinite(limit) || objectiveCount() == 1
        ? Double.POSITIVE_INFINITY
        : scale(objective).apply(limit);
  }

  /** Returns the positions of the feasible, non-dominated measurements, oldest first. */
  List<Integer> measuredFront() {
    return measuredFront;
  }

  /** Returns the places among the successful evaluations of those that hold a wild value. */
  List<Integer> wild() {
    return List.copyOf(wild);
  }

  /** Returns the points whose wild value is the best of its output, if it is true. */
  List<double[]> tooGood() {
    return tooGood;
  }

  /** Returns every evaluated point, including those that failed. */
  List<double[]> allPoints() {
    return allPoints;
  }

  /** Returns the positions in {@link #allPoints} of those that failed, in ascending order. */
  List<Integer> failures() {
    return failures;
  }

  /** Returns whether several evaluations have failed and none has succeeded. */
  boolean keepsFailing() {
    return successPoints.isEmpty() && failures.size() >= FAILURES_TO_MOVE_ON;
  }

  /** Returns the points that were submitted and have no result yet. */
  List<double[]> pending() {
    return pending;
  }

  /** Returns every evaluated point, followed by the pending ones. */
  List<double[]> submitted() {
    return Stream.concat(allPoints.stream(), pending.stream()).toList();
  }

  private void findWildValues() {
    wild.clear();
    tooGood.clear();
    if (successPoints.size() < 2 * space.dimension() + 1 + STEPS_BEFORE_WILD) {
      return;
    }
    for (double[] column : Rows.transpose(successOutputs.toArray(double[][]::new))) {
      for (int i : Outliers.of(column)) {
        wild.add(i);
        if (Arrays.stream(column).allMatch(value -> value >= column[i])) {
          tooGood.add(successPoints.get(i));
        }
      }
    }
    // If many outputs blame different evaluations, those values are not exceptions.
    if (2 * wild.size() > successPoints.size()) {
      wild.clear();
      tooGood.clear();
    }
  }

  private void rescale() {
    int[] usable =
        IntStream.range(0, successPoints.size()).filter(i -> !wild.contains(i)).toArray();
    points = Arrays.stream(usable).mapToObj(successPoints::get).toList();
    raw =
        Rows.transpose(
            Arrays.stream(usable).mapToObj(successOutputs::get).toArray(double[][]::new));
    scales = Arrays.stream(raw).map(OutputScale::new).toList();
    scaled = new double[raw.length][];
    Arrays.setAll(scaled, k -> Arrays.stream(raw[k]).map(scale(k)::apply).toArray());
  }

  private List<Integer> findFront() {
    List<Integer> feasible =
        IntStream.range(0, points.size())
            .filter(this::isAdmitted)
            .filter(
                i -> IntStream.range(objectiveCount(), raw.length).allMatch(k -> raw[k][i] <= 0))
            .boxed()
            .toList();
    return Dominance.nonDominated(feasible, this::values);
  }
}
