package tpb.optimizers.twophase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.model.internal.LocalSearch;
import tpb.model.internal.PredictedLimit;
import tpb.model.internal.Predictor;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;
import tpb.surrogate.internal.Rows;
import tpb.surrogate.internal.SmoothFunction;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * A scalar problem on the models as they are now: minimise g of the predicted objectives within the
 * predicted limits, and away from failures. Points lie in the {@link ScaledSpace}.
 */
final class ModelProblem {
  /** The step of a finite difference of g, in scaled costs. */
  private static final double DIFFERENCE = 1e-5;

  private final SearchModels models;
  private final TrainingTable table;
  private final ScaledSpace space;
  private final ToDoubleFunction<double[]> function;
  private final List<PredictedLimit> limits;

  /** How good a point is. The smaller violation wins, and then the smaller value of g. */
  record Merit(double violation, double value) implements Comparable<Merit> {
    @Override
    public int compareTo(Merit other) {
      int order = Double.compare(violation, other.violation);
      return order != 0 ? order : Double.compare(value, other.value);
    }
  }

  /** Trains the models on a table that has data. The objectives' limits count only if asked for. */
  ModelProblem(
      SearchModels models,
      TrainingTable table,
      ToDoubleFunction<double[]> g,
      boolean withObjectiveLimits) {
    this.models = models;
    this.table = table;
    space = table.space();
    function = g;
    models.update(any -> List.of());
    limits = new ArrayList<>(models.limits());
    for (int m = 0; withObjectiveLimits && m < table.objectiveCount(); m++) {
      limits.addAll(PredictedLimit.of(models.of(m), table.outputs().get(m), false));
    }
  }

  /** Returns the merit of a successful evaluation. */
  Merit meritOf(int row) {
    double violation = limits.stream().mapToDouble(limit -> Math.max(0, limit.excessOf(row))).sum();
    return new Merit(violation, function.applyAsDouble(table.costs(row)));
  }

  /**
   * Returns a search that stays so many standard deviations, as they are at a point, inside each
   * limit.
   */
  LocalSearch search(double[] point, double margin, double halfWidth) {
    List<SmoothFunction> constraints =
        Stream.concat(limits.stream(), models.failureLimit().stream())
            .map(limit -> limit.withMargin(margin, point))
            .toList();
    return new LocalSearch(space, constraints, halfWidth);
  }

  /**
   * Like {@link #search}, where no objective may become worse than it is predicted at the point.
   */
  LocalSearch improvingSearch(double[] point, double margin, double halfWidth) {
    List<SmoothFunction> constraints = new ArrayList<>(search(point, margin, halfWidth).limits());
    for (int m = 0; m < table.objectiveCount(); m++) {
      Predictor model = models.of(m);
      double now = model.median(point);
      constraints.add(other -> model.medianWithGradient(other).affine(1, -now));
    }
    return new LocalSearch(space, constraints, halfWidth);
  }

  /** Returns a point of the search's cube at which the predicted merit has a local optimum. */
  double[] solve(LocalSearch search, double[] start) {
    return search.repair(search.minimize(List.of(this::predict), search.repair(start)));
  }

  /**
   * Returns the best new one of a solution and its discrete neighbours, whose real variables are
   * solved for again.
   */
  Optional<double[]> newDesignNear(
      double[] solution, LocalSearch search, Predicate<double[]> isNew) {
    Stream<double[]> neighbours =
        space.neighbours(solution).stream()
            .map(point -> search.repair(search.adapt(List.of(this::predict), point)));
    return Stream.concat(Stream.of(solution), neighbours)
        .map(space::snap)
        .filter(isNew)
        .min(Comparator.comparing(this::meritAt));
  }

  /** Returns the merit that is predicted at a point. */
  Merit meritAt(double[] point) {
    double violation =
        limits.stream().mapToDouble(limit -> Math.max(0, limit.excess(point).value())).sum();
    return new Merit(violation, predict(point).value());
  }

  /**
   * Returns g of the predictions. Its gradient follows by the chain rule, with differences in g.
   */
  private ValueAndGradient predict(double[] point) {
    List<ValueAndGradient> medians =
        IntStream.range(0, table.objectiveCount())
            .mapToObj(m -> models.of(m).medianWithGradient(point))
            .toList();
    double[] costs = new double[medians.size()];
    Arrays.setAll(costs, m -> models.of(m).cost(medians.get(m).value()));
    double value = function.applyAsDouble(costs);
    double[] gradient = new double[point.length];
    for (int m = 0; m < costs.length; m++) {
      double[] shifted = costs.clone();
      shifted[m] = models.of(m).cost(medians.get(m).value() + DIFFERENCE);
      double slope = (function.applyAsDouble(shifted) - value) / DIFFERENCE;
      Rows.add(gradient, slope, medians.get(m).gradient(), 0, gradient.length);
    }
    return new ValueAndGradient(value, gradient);
  }
}
