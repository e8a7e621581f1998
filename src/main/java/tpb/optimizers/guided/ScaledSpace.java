package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.space.internal.Domain;
import tpb.space.internal.Kind;
import tpb.space.internal.SearchSpace;
import tpb.surrogate.internal.GaussianProcess.ValueAndGradient;

/**
 * The search space as the models see it, with every coordinate in [-1, 1]. Each value of a discrete
 * variable is the centre of a cell. Coordinates are rounded, so that the rounding errors of a
 * change of units do not lead to a different run.
 */
final class ScaledSpace {
  /** The coordinates of a point are multiples of the inverse of this number. */
  private static final double GRID = 0x1p30;

  /** The step of a finite difference along a continuous coordinate. */
  private static final double DIFFERENCE_STEP = 1e-5;

  private final SearchSpace space;
  private final Box box;
  private final boolean[] unordered;
  private final @Nullable LevelSpacing[] spacings;
  private final boolean cube;

  /** The coordinates of each variable's first and last value, and the widest gap between values. */
  private final double[] least;

  private final double[] greatest;
  private final double[] gaps;

  ScaledSpace(Evaluator evaluator) {
    space = evaluator.space();
    box = evaluator.box();
    unordered = new boolean[box.dimension()];
    spacings = new LevelSpacing[dimension()];
    for (int j = 0; j < dimension(); j++) {
      unordered[j] = space.kind(j) == Kind.CHOICE;
      spacings[j] = space.kind(j) == Kind.LEVELS ? new LevelSpacing(space.domain(j)) : null;
    }
    cube = !hasRules() && axes().noneMatch(this::isDiscrete);
    least = round(axes().mapToDouble(j -> -1).toArray());
    greatest = round(axes().mapToDouble(j -> 1).toArray());
    gaps = axes().mapToDouble(this::measureGap).toArray();
  }

  int dimension() {
    return unordered.length;
  }

  IntStream axes() {
    return IntStream.range(0, dimension());
  }

  /** Returns, for each coordinate, whether it is a choice. The array must not be changed. */
  boolean[] unordered() {
    return unordered;
  }

  boolean isDiscrete(int axis) {
    return valueCount(axis) > 0;
  }

  /** Returns how many values a coordinate has, or 0 if it is continuous. */
  int valueCount(int axis) {
    return space.valueCount(axis);
  }

  /** Returns a step that always leads to another value of a discrete variable, or else 0. */
  double gap(int axis) {
    return gaps[axis];
  }

  /** Keeps a coordinate between those of its variable's first and last value. */
  double clip(int axis, double coordinate) {
    return Math.max(least[axis], Math.min(greatest[axis], coordinate));
  }

  boolean hasChoices() {
    return axes().anyMatch(j -> unordered[j]);
  }

  boolean hasRules() {
    return space.hasRules();
  }

  /** Returns whether every point of the cube is a design. */
  boolean isCube() {
    return cube;
  }

  /** Maps a point of the evaluator's box to [-1, 1]^N. */
  double[] fromBox(double[] x) {
    double[] point = box.toUnit(x);
    for (int j = 0; j < point.length; j++) {
      LevelSpacing spacing = spacings[j];
      point[j] = toGrid(2 * (spacing == null ? point[j] : spacing.toModel(point[j])) - 1);
    }
    return point;
  }

  /** Maps a point of [-1, 1]^N to the evaluator's box. */
  double[] toBox(double[] point) {
    double[] shares = new double[point.length];
    for (int j = 0; j < shares.length; j++) {
      LevelSpacing spacing = spacings[j];
      double share = (toGrid(point[j]) + 1) / 2;
      shares[j] = spacing == null ? share : spacing.fromModel(share);
    }
    return box.fromUnit(shares);
  }

  /** Returns the nearest design that exists and obeys the rules. */
  double[] snap(double[] point) {
    return isCube() ? point : fromBox(space.snap(toBox(point)));
  }

  /** Moves each discrete coordinate to its nearest value, whatever the rules say. */
  double[] round(double[] point) {
    if (cube) {
      return point;
    }
    double[] rounded = fromBox(space.encode(space.decodeIgnoringRules(toBox(point))));
    Arrays.setAll(rounded, j -> isDiscrete(j) ? rounded[j] : point[j]);
    return rounded;
  }

  /** Returns all designs, unless there are more than {@code limit}; then it returns none. */
  List<double[]> all(int limit) {
    return space.all(limit).orElse(List.of()).stream().map(this::fromBox).toList();
  }

  /** Draws a design quickly. Unlike {@link #random}, it favours the boundaries of the rules. */
  double[] anywhere(RandomGenerator random) {
    return hasRules() ? fromBox(space.snap(box.randomPoint(random))) : random(random);
  }

  /** Draws evenly from the designs that obey the rules. */
  double[] random(RandomGenerator random) {
    return fromBox(space.random(random));
  }

  /** Returns the designs that differ from one by a step of a discrete variable, or by a label. */
  List<double[]> neighbours(double[] point) {
    return space.neighbours(toBox(point)).stream().map(this::fromBox).toList();
  }

  /**
   * Returns, for each rule, an amount that is at most 0 where the rule holds, with its gradient by
   * finite differences. Between the values of a discrete variable, it is continued linearly.
   */
  List<ValueAndGradient> linearizeRules(double[] point) {
    if (!hasRules()) {
      return List.of();
    }
    double[] base = round(point);
    double[] values = space.ruleMargins(toBox(base));
    double[] continued = values.clone();
    double[][] gradients = new double[values.length][dimension()];
    for (int j : axes().filter(axis -> !unordered[axis]).toArray()) {
      double length = Math.max(gap(j), DIFFERENCE_STEP);
      boolean upwards =
          point[j] >= base[j]
              ? base[j] + DIFFERENCE_STEP < greatest[j]
              : base[j] - DIFFERENCE_STEP < least[j];
      double[] moved = base.clone();
      moved[j] = clip(j, base[j] + (upwards ? length : -length));
      moved = isDiscrete(j) ? round(moved) : moved;
      double step = moved[j] - base[j];
      double[] there = space.ruleMargins(toBox(moved));
      for (int k = 0; k < values.length; k++) {
        gradients[k][j] = (there[k] - values[k]) / step;
        continued[k] += gradients[k][j] * (point[j] - base[j]);
      }
    }
    List<ValueAndGradient> rules = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      rules.add(new ValueAndGradient(continued[k], gradients[k]));
    }
    return rules;
  }

  /** Returns the root mean square difference of the coordinates. Unequal labels differ by 1. */
  double distance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      double difference = unordered[j] && a[j] != b[j] ? 1 : a[j] - b[j];
      sum += difference * difference;
    }
    return Math.sqrt(sum / a.length);
  }

  private double measureGap(int axis) {
    LevelSpacing spacing = spacings[axis];
    Domain domain = space.domain(axis);
    if (spacing != null) {
      return 2 * spacing.widestGap();
    }
    if (isDiscrete(axis) && domain.logarithmic()) {
      double range = box.upper()[axis] - box.lower()[axis];
      return 2 * FastMath.log(domain.valueAt(1) / domain.valueAt(0)) / range;
    }
    return isDiscrete(axis) ? 2.0 / valueCount(axis) : 0;
  }

  private static double toGrid(double coordinate) {
    return Math.rint(coordinate * GRID) / GRID;
  }
}
