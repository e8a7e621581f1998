package tpb.optimizers.twophase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import tpb.common.internal.PointKey;
import tpb.core.Box;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.space.internal.SearchSpace;

/** The history in the unit box. It gives local models, and new designs near a wanted point. */
final class KnownDesigns {
  /** A model's cost grows with the cube of its points, so it takes no more than these. */
  private static final int MAX_MODEL_POINTS = 300;

  /** Only this many of the first samples and of the last are searched for a model's points. */
  private static final int WINDOW = 1000;

  private static final int MAX_HALVINGS = 5;

  private final Evaluator evaluator;
  private final SearchSpace space;
  private final Box box;
  private final List<Sample> samples = new ArrayList<>();
  private final List<double[]> failures = new ArrayList<>();
  private final Set<PointKey> taken = new HashSet<>();
  private int read;

  KnownDesigns(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.space = evaluator.space();
    this.box = evaluator.box();
  }

  /** Returns the successful evaluations so far. */
  List<Sample> samples() {
    for (List<Observation> history = evaluator.history(); read < history.size(); read++) {
      Observation observation = history.get(read);
      taken.add(InterpolationPoints.cell(box, observation.x()));
      if (observation.succeeded()) {
        samples.add(Sample.of(observation, box));
      } else {
        failures.add(box.toUnit(observation.x()));
      }
    }
    return samples;
  }

  /** Returns a scalar problem on the model through the nearest samples. There must be a sample. */
  ModelProblem problemAround(double[] point, ToDoubleFunction<double[]> g, double[] ceilings) {
    int size = samples().size();
    List<Sample> window =
        Stream.concat(
                samples.stream().limit(WINDOW),
                samples.subList(Math.min(size, Math.max(WINDOW, size - WINDOW)), size).stream())
            .toList();
    double[] distances =
        window.stream().mapToDouble(s -> MathArrays.distance(s.point(), point)).toArray();
    List<Sample> nearest =
        IntStream.range(0, distances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .limit(Math.min(MAX_MODEL_POINTS, 4 * point.length + 10))
            .map(window::get)
            .toList();
    return ModelProblem.of(new LocalModel(point, nearest, evaluator.objectiveCount()), g, ceilings);
  }

  /**
   * Returns the trust region about a point. It always reaches a discrete variable's next values.
   */
  Region regionAround(double[] point, double radius) {
    return Region.around(point, j -> Math.max(radius, cellWidth(j)));
  }

  /**
   * Returns the design that a solution of the model stands for, or none if it is known already.
   * With discrete variables, that is the best unknown one of the nearest design and its neighbours.
   * The real variables are then solved for again, since rounding may have broken a constraint.
   */
  Optional<double[]> newDesignNear(double[] solution, ModelProblem problem, Region region) {
    samples();
    if (IntStream.range(0, solution.length).allMatch(j -> cellWidth(j) == 0)) {
      return Optional.of(awayFromFailures(solution)).filter(this::isNew);
    }
    double[] nearest = space.snap(box.fromUnit(solution));
    return Stream.concat(Stream.of(nearest), space.neighbours(nearest).stream())
        .map(box::toUnit)
        .map(point -> withRealsSolved(point, problem, region))
        .map(point -> box.toUnit(space.snap(box.fromUnit(awayFromFailures(point)))))
        .filter(this::isNew)
        .min(Comparator.comparing(problem::meritAt));
  }

  /** Evaluates points of the unit box together. */
  List<Observation> evaluate(List<double[]> points) {
    return evaluator.evaluateAll(points.stream().map(box::fromUnit).toList());
  }

  /** Makes a point count as known, so that one batch does not hold it twice. */
  void reserve(double[] point) {
    taken.add(InterpolationPoints.cell(box, box.fromUnit(point)));
  }

  /**
   * The models know nothing of failures. So a point that is nearer to a failure than to any success
   * moves towards the nearest success until that is no longer so.
   */
  private double[] awayFromFailures(double[] point) {
    if (failures.isEmpty()) {
      return point;
    }
    double[] success = nearest(samples.stream().map(Sample::point), point);
    double[] moved = point;
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double[] failure = nearest(failures.stream(), moved);
      if (MathArrays.distance(moved, success) < MathArrays.distance(moved, failure)) {
        break;
      }
      moved = MathArrays.scale(0.5, MathArrays.ebeAdd(moved, success));
    }
    return moved;
  }

  private static double[] nearest(Stream<double[]> points, double[] to) {
    return points
        .min(Comparator.comparingDouble(one -> MathArrays.distance(one, to)))
        .orElseThrow();
  }

  private double[] withRealsSolved(double[] point, ModelProblem problem, Region region) {
    double[] lower = point.clone();
    double[] upper = point.clone();
    Arrays.setAll(lower, j -> cellWidth(j) == 0 ? region.lower()[j] : point[j]);
    Arrays.setAll(upper, j -> cellWidth(j) == 0 ? region.upper()[j] : point[j]);
    return problem.minimize(point, new Region(lower, upper));
  }

  private boolean isNew(double[] point) {
    return !taken.contains(InterpolationPoints.cell(box, box.fromUnit(point)));
  }

  /** Returns the distance between a variable's values, which is 0 if it is real. */
  private double cellWidth(int j) {
    return space.valueCount(j) > 0 ? 1.0 / space.valueCount(j) : 0;
  }
}
