package tpb.optimizers.guided;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import tpb.model.internal.LocalSearch;
import tpb.model.internal.PredictedLimit;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;
import tpb.optimizers.guided.Acquisition.Aim;
import tpb.surrogate.internal.Rows;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * The acquisition function while no design is feasible. Every point has the same value, so the
 * probability of feasibility alone decides (Gelbart, Snoek and Adams, 2014).
 */
final class FeasibilitySearch implements Acquisition {
  /** How many of the least infeasible points serve as starts. */
  private static final int STARTS = 4;

  /** Within this distance of a pending point, a point is worth less. */
  private static final double PENDING_RADIUS = 0.3;

  /**
   * A descent aims this far inside each limit, in standard deviations of the constraint's values.
   */
  private static final double SLACK = 0.3;

  /** The models have few points yet, so a descent stays within a quarter of each range. */
  private static final double DESCENT_HALF_WIDTH = 0.5;

  /** A descent that ends nearer than this to a known point has found nothing new. */
  private static final double LEAST_MOVE = 0.003;

  private final KnownPoints data;
  private final List<PredictedLimit> constraints;
  private final List<double[]> starts;

  FeasibilitySearch(KnownPoints data, SearchModels models) {
    this.data = data;
    constraints = models.limits();
    TrainingTable table = data.table();
    double[] violations = new double[table.size()];
    List<Integer> rows = data.isCheap() ? List.of() : table.rows(table::succeeded);
    for (PredictedLimit limit : constraints) {
      rows.forEach(row -> violations[row] += Math.max(0, limit.excessOf(row)));
    }
    Stream<double[]> evaluated =
        rows.stream()
            .sorted(Comparator.comparingDouble(row -> violations[row]))
            .limit(STARTS)
            .map(table::point);
    Stream<double[]> hinted =
        models.hints().stream()
            .map(point -> Map.entry(point, totalExcess(point).value()))
            .sorted(Map.Entry.comparingByValue())
            .limit(STARTS)
            .map(Map.Entry::getKey);
    starts = Stream.concat(evaluated, hinted).map(data.space()::round).toList();
  }

  /** Returns false if every evaluation has failed, as it does where a formula is undefined. */
  boolean hasStart() {
    return !starts.isEmpty();
  }

  @Override
  public double value(double[] point) {
    return data.pending().stream()
        .mapToDouble(other -> data.space().distance(point, other) / PENDING_RADIUS)
        .reduce(1, Math::min);
  }

  @Override
  public double distanceToGain(double[] point) {
    return 0;
  }

  @Override
  public Aim aim(RandomGenerator random) {
    return new Aim(incumbent(random), this::totalExcess);
  }

  @Override
  public double[] incumbent(RandomGenerator random) {
    return starts.get(random.nextInt(starts.size()));
  }

  /** Returns where a descent from the least infeasible point ends, unless that place is known. */
  Optional<double[]> leastViolation() {
    ScaledSpace space = data.space();
    double[] end =
        space.snap(
            new LocalSearch(space, List.of(), DESCENT_HALF_WIDTH)
                .minimize(List.of(this::totalExcess), starts.get(0)));
    return Optional.of(end)
        .filter(
            point ->
                data.taken().stream().allMatch(old -> space.distance(old, point) > LEAST_MOVE));
  }

  /** Returns the sum of the squared amounts by which the constraints lack the wanted slack. */
  private ValueAndGradient totalExcess(double[] point) {
    double sum = 0;
    double[] gradient = new double[point.length];
    for (PredictedLimit constraint : constraints) {
      ValueAndGradient excess = constraint.excess(point);
      double lack = Math.max(0, excess.value() + SLACK);
      sum += lack * lack;
      Rows.add(gradient, 2 * lack, excess.gradient(), 0, gradient.length);
    }
    return new ValueAndGradient(sum, gradient);
  }
}
