package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.FastMath;
import tpb.common.internal.Lazy;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;
import tpb.space.internal.SharedCatalogue;
import tpb.space.internal.VariableKind;

/**
 * The search space as the cube [-1, 1]^N, in whose <em>points</em> searching and choosing move.
 * Each value of a discrete variable is the centre of a cell. Coordinates are rounded, so that the
 * rounding errors of a change of units do not lead to a different run.
 */
public final class ScaledSpace {
  /** The coordinates of a point are multiples of the inverse of this number. */
  private static final double GRID = 0x1p30;

  /** So many draws give the centre of a region to a tenth of its spread. */
  private static final int SAMPLE_SIZE = 100;

  private final SearchSpace space;
  private final boolean cube;

  /** The coordinates of each variable's first and last value. */
  private final double[] least;

  private final double[] greatest;

  /** Uniform draws, which show where the rules leave room. They are the same in every run. */
  private final Supplier<List<double[]>> sample;

  /** They are found once for all encodings, since that reads every row of the tables. */
  final Supplier<List<SharedCatalogue>> sharedCatalogues;

  /** Scales a search space. */
  public ScaledSpace(SearchSpace space) {
    this.space = space;
    cube = !space.hasRules() && isContinuous();
    sample = new Lazy<>(() -> random(space.hasRules() ? SAMPLE_SIZE : 0, new SplittableRandom(0)));
    sharedCatalogues = new Lazy<>(() -> SharedCatalogue.among(space.domains()));
    least = ends(Domain::lower, -1);
    greatest = ends(Domain::upper, 1);
  }

  private double[] ends(ToDoubleFunction<Domain> end, double face) {
    double[] point =
        fromBox(
            axes()
                .mapToObj(space::domain)
                .mapToDouble(d -> d.encode(end.applyAsDouble(d)))
                .toArray());
    Arrays.setAll(point, j -> isDiscrete(j) ? point[j] : face);
    return point;
  }

  /** Returns the space in the user's units. */
  public SearchSpace unscaled() {
    return space;
  }

  /** Returns the part of this space in which some variables are as they are at a point. */
  public ScaledSpace holdingAt(double[] point, int[] variables) {
    return new ScaledSpace(space.holdingAt(toBox(point), variables));
  }

  /** Returns N, the number of variables that are not fixed. */
  public int dimension() {
    return space.bounds().dimension();
  }

  /** Returns the numbers from 0 to N - 1. */
  public IntStream axes() {
    return IntStream.range(0, dimension());
  }

  /** Returns whether a coordinate only names a label. */
  public boolean isChoice(int axis) {
    return space.domain(axis).isChoice();
  }

  /** Returns whether a coordinate has separate values. */
  public boolean isDiscrete(int axis) {
    return space.valueCount(axis) > 0;
  }

  /** Returns whether no coordinate is discrete, and the space has no branches or held values. */
  public boolean isContinuous() {
    return space.isOnePiece() && axes().noneMatch(this::isDiscrete);
  }

  /** Returns whether some choice is given by a table. */
  public boolean hasTables() {
    return axes().anyMatch(j -> space.domain(j).isTable());
  }

  /** Returns the index of the label at a coordinate of a choice. */
  public int label(int axis, double coordinate) {
    return (int) Math.max(0, Math.min(space.valueCount(axis) - 1, (coordinate + 1) / gap(axis)));
  }

  /** Returns a step that always leads to another value of a discrete variable, or else 0. */
  public double gap(int axis) {
    Domain domain = space.domain(axis);
    if (domain.kind() == VariableKind.INTEGER && domain.logarithmic()) {
      double range = space.bounds().upper()[axis] - space.bounds().lower()[axis];
      return 2 * FastMath.log1p(1 / domain.lower()) / range;
    }
    return isDiscrete(axis) ? 2.0 / domain.count() : 0;
  }

  /** Keeps a coordinate between those of its variable's first and last value. */
  public double clip(int axis, double coordinate) {
    return Math.max(least[axis], Math.min(greatest[axis], coordinate));
  }

  /** Maps a point of the evaluator's box to the cube. */
  public double[] fromBox(double[] x) {
    double[] point = space.bounds().toUnit(x);
    Arrays.setAll(point, j -> toGrid(2 * point[j] - 1));
    return point;
  }

  /** Maps a point of the cube to the evaluator's box. */
  public double[] toBox(double[] point) {
    double[] shares = new double[point.length];
    Arrays.setAll(shares, j -> (toGrid(point[j]) + 1) / 2);
    return space.bounds().fromUnit(shares);
  }

  /** Returns the point of a design, which is outside the cube if the design is out of bounds. */
  public double[] pointOf(double[] design) {
    return fromBox(space.encode(design));
  }

  /** Returns the design at a point, or a design nearby if that one would break a rule. */
  public double[] designAt(double[] point) {
    return space.decode(toBox(point));
  }

  /** Returns the point of the nearest design that exists and obeys the rules. */
  public double[] snap(double[] point) {
    return cube ? round(point) : pointOf(designAt(point));
  }

  /** Moves each coordinate to its variable's nearest value, whatever the rules say. */
  public double[] round(double[] point) {
    double[] rounded = cube ? point.clone() : pointOf(space.decodeIgnoringRules(toBox(point)));
    boolean asIs = !space.isOnePiece();
    Arrays.setAll(
        rounded, j -> asIs || isDiscrete(j) ? rounded[j] : Math.max(-1, Math.min(1, point[j])));
    return rounded;
  }

  /** Returns all designs, unless there are more than {@code limit}; then it returns none. */
  public List<double[]> all(int limit) {
    return space.all(limit).orElse(List.of()).stream().map(this::fromBox).toList();
  }

  /** Returns the centre, and a step each way along every axis, whatever the rules say. */
  public List<double[]> axialDesign(double step) {
    return axialDesign(new double[dimension()], axis -> step);
  }

  /** Returns such a design that obeys the rules, unless they leave too little room for one. */
  public Optional<List<double[]>> admittedAxialDesign(double step) {
    List<SummaryStatistics> region = axes().mapToObj(this::region).toList();
    double[] centre = region.stream().mapToDouble(SummaryStatistics::getMean).toArray();
    return Stream.of(
            axialDesign(step),
            axialDesign(centre, j -> step * region.get(j).getStandardDeviation()))
        .filter(this::obeysRules)
        .findFirst();
  }

  /** Returns whether the designs at some points obey the rules as they are. */
  public boolean obeysRules(List<double[]> points) {
    return points.stream().allMatch(point -> space.admits(space.decodeIgnoringRules(toBox(point))));
  }

  /** Describes one coordinate of the designs that obey the rules. It is empty without rules. */
  SummaryStatistics region(int axis) {
    SummaryStatistics statistics = new SummaryStatistics();
    sample.get().forEach(point -> statistics.addValue(point[axis]));
    return statistics;
  }

  private List<double[]> axialDesign(double[] centre, IntToDoubleFunction step) {
    List<double[]> points = new ArrayList<>(List.of(round(centre)));
    for (int i = 0; i < 2 * dimension(); i++) {
      double[] point = points.get(0).clone();
      int axis = i % dimension();
      point[axis] += (i < dimension() ? 1 : -1) * Math.max(step.applyAsDouble(axis), gap(axis));
      points.add(round(point));
    }
    return points;
  }

  /** Draws designs uniformly from those that obey the rules. */
  public List<double[]> random(int count, RandomGenerator random) {
    return space.random(count, random).stream().map(this::fromBox).toList();
  }

  /** Returns the designs that differ from one by a step of a discrete variable, or by a label. */
  public List<double[]> neighbours(double[] point) {
    return space.neighbours(toBox(point)).stream().map(this::fromBox).toList();
  }

  /** Returns the point at a share of the way from one to another, with the nearer one's labels. */
  public double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(
        point,
        j -> isChoice(j) ? (share > 0.5 ? to : from)[j] : from[j] + share * (to[j] - from[j]));
    return point;
  }

  /** Returns whether two points agree in every choice. */
  public boolean hasSameLabels(double[] a, double[] b) {
    return axes().noneMatch(j -> a[j] != b[j] && isChoice(j));
  }

  /** Returns the root mean square difference of the coordinates. Unequal labels differ by 1. */
  public double distance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      double difference = !cube && a[j] != b[j] && isChoice(j) ? 1 : a[j] - b[j];
      sum += difference * difference;
    }
    return sum == 0 ? 0 : Math.sqrt(sum / a.length);
  }

  static double toGrid(double coordinate) {
    return Math.rint(coordinate * GRID) / GRID;
  }
}
