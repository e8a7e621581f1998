package tpb.optimizers.guided;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tpb.surrogate.internal.GaussianProcess;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;
import tpb.surrogate.internal.Normal;
import tpb.surrogate.internal.PredictiveDistribution;

/**
 * One Gaussian process per objective and per constraint, and one that predicts whether an
 * evaluation fails. In a long run each is trained on a {@link WorkingSet} of bounded size.
 */
final class SurrogateModels {
  private final TrainingData data;

  /** The evaluations that are left out for a wild value. Any change calls for new models. */
  private final List<Integer> wild;

  private final List<GaussianProcess> outputs;
  private final GaussianProcess failure;
  private final WorkingSet successes;
  private final WorkingSet attempts;
  private List<ConstraintModel> constraints = List.of();

  SurrogateModels(TrainingData data, Predicate<Part> parts, int maxPending) {
    this.data = data;
    wild = data.wild();
    boolean[] unordered = data.space().unordered();
    outputs =
        IntStream.range(0, data.outputCount())
            .mapToObj(output -> new GaussianProcess(unordered, options(output, parts), maxPending))
            .toList();
    // The failure model's targets are only 0 and 1, so no Box-Cox transform is fitted.
    failure = new GaussianProcess(unordered, new Options(Transform.NONE, true, true, false), 0);
    successes = new WorkingSet(2 * unordered.length + 1);
    attempts = new WorkingSet(2 * unordered.length + 1);
  }

  /** Returns whether an evaluation has turned out to be wild since, or to be sound after all. */
  boolean areOutdated() {
    return !wild.equals(data.wild());
  }

  /** Trains the models on the current data, and adds the pending points with their predictions. */
  void update() {
    List<Integer> front = data.measuredFront();
    List<Integer> extremes =
        IntStream.range(0, data.objectiveCount())
            .boxed()
            .flatMap(m -> front.stream().min(byValue(m)).stream())
            .toList();
    successes.grow(data.points().size(), extremes, front.stream().sorted(byValue(0)).toList());
    for (int output = 0; output < outputs.size(); output++) {
      double[] values = data.scaled(output);
      successes.train(of(output), data.points(), i -> values[i]);
      data.pending().forEach(of(output)::addPending);
    }
    constraints =
        IntStream.range(data.objectiveCount(), outputs.size())
            .boxed()
            .flatMap(k -> ConstraintModel.of(data, k, of(k)).stream())
            .toList();
    if (!data.failures().isEmpty()) {
      Set<Integer> failed = Set.copyOf(data.failures());
      attempts.grow(data.allPoints().size(), List.of(), data.failures());
      attempts.train(failure, data.allPoints(), i -> failed.contains(i) ? 1 : 0);
    }
  }

  /** Returns the predicted objectives. */
  double[] medians(double[] point) {
    return IntStream.range(0, data.objectiveCount())
        .mapToDouble(m -> of(m).median(point))
        .toArray();
  }

  GaussianProcess of(int output) {
    return outputs.get(output);
  }

  /** Returns the models of the constraints, without those whose value has never changed. */
  List<ConstraintModel> constraints() {
    return constraints;
  }

  /** Returns the positions of the evaluations on which the outputs' models are trained. */
  List<Integer> trainedOn() {
    return successes.members();
  }

  /** Returns the logarithm of the probability that a design meets all constraints. */
  double logFeasibility(double[] point) {
    double sum = 0;
    for (ConstraintModel constraint : constraints) {
      sum += constraint.logProbability(point);
    }
    return sum;
  }

  /** Returns the probability that an evaluation succeeds, which is 1 as long as none has failed. */
  double successProbability(double[] point) {
    if (attempts.members().isEmpty()) {
      return 1;
    }
    PredictiveDistribution label = failure.predict(point, 1);
    return Normal.tail((label.at(0) - 0.5) / (label.at(1) - label.at(0)));
  }

  /** Writes all that the models have learned. Their data are in the history. */
  void save(DoubleConsumer out) {
    WorkingSet.savePositions(wild, out);
    successes.save(out);
    outputs.forEach(model -> model.save(out));
    attempts.save(out);
    failure.save(out);
  }

  /** Reads what {@link #save} wrote, unless those models {@link #areOutdated}. */
  void restore(DoubleSupplier in) {
    if (WorkingSet.readPositions(in).equals(wild)) {
      successes.restore(in);
      outputs.forEach(model -> model.restore(in, successes.select(data.points())));
      attempts.restore(in);
      failure.restore(in, attempts.select(data.allPoints()));
    }
  }

  private Comparator<Integer> byValue(int objective) {
    return Comparator.comparingDouble(i -> data.scaled(objective)[i]);
  }

  /** A constraint's limit can lie on either side of its values, and so can their long tail. */
  private Options options(int output, Predicate<Part> parts) {
    Transform transform =
        output < data.objectiveCount() ? Transform.ONE_SIDED : Transform.TWO_SIDED;
    return new Options(
        parts.test(Part.WARP) ? transform : Transform.NONE,
        parts.test(Part.METRIC),
        parts.test(Part.QUADRATIC),
        data.isNoisy(output));
  }
}
