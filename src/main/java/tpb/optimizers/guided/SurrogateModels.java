package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.surrogate.internal.GaussianProcess;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;
import tpb.surrogate.internal.Normal;
import tpb.surrogate.internal.PredictiveDistribution;

/**
 * One Gaussian process per objective, and one that predicts whether an evaluation fails. In a long
 * run each is trained on a working set of bounded size.
 */
final class SurrogateModels {
  /** A fit takes cubic time, so a larger working set is cut down to {@link #POINTS_AFTER_CUT}. */
  private static final int MAX_POINTS = 600;

  private static final int POINTS_AFTER_CUT = 500;

  /**
   * Hyperparameters improve a little with each refit, so data that arrive in bulk get this many
   * refits.
   */
  private static final int REFITS_AFTER_BULK = 8;

  private final TrainingData data;
  private final List<GaussianProcess> objectives;
  private final GaussianProcess failure;
  private final WorkingSet successes = new WorkingSet();
  private final WorkingSet attempts = new WorkingSet();

  /**
   * How many evaluations the models were last trained on, or -1 if they also include pending
   * points.
   */
  private int trainedOn;

  /** The points that a model is trained on, as positions in a list that only grows. */
  private static final class WorkingSet {
    List<Integer> members = new ArrayList<>();
    int seen;

    /**
     * Adds the positions below {@code count} that are new, and returns how many extra refits are
     * due. A cut keeps all essential positions, and about a third each of the valuable ones, the
     * newest ones and the rest.
     */
    int grow(int count, List<Integer> essential, List<Integer> valuable, int largestUsualBatch) {
      boolean bulk = count - seen > Math.max(largestUsualBatch, members.size() / 2);
      IntStream.range(seen, count).forEach(members::add);
      seen = count;
      boolean cut = members.size() > MAX_POINTS;
      if (cut) {
        Set<Integer> kept = new LinkedHashSet<>(essential);
        kept.addAll(evenlySpaced(valuable, POINTS_AFTER_CUT / 3));
        IntStream.range(count - POINTS_AFTER_CUT / 3, count).forEach(kept::add);
        List<Integer> rest =
            IntStream.range(0, count).boxed().filter(i -> !kept.contains(i)).toList();
        kept.addAll(evenlySpaced(rest, POINTS_AFTER_CUT - kept.size()));
        members = new ArrayList<>(kept);
      }
      return bulk ? REFITS_AFTER_BULK : cut ? 1 : 0;
    }
  }

  SurrogateModels(TrainingData data, Predicate<Part> parts, int maxPending) {
    Options options =
        new Options(
            parts.test(Part.WARP) ? Transform.ONE_SIDED : Transform.NONE,
            parts.test(Part.METRIC),
            parts.test(Part.QUADRATIC),
            false);
    this.data = data;
    objectives =
        Stream.generate(
                () -> new GaussianProcess(new boolean[data.dimension()], options, maxPending))
            .limit(data.objectiveCount())
            .toList();
    // The failure model's targets are only 0 and 1, so no Box-Cox transform is fitted.
    failure =
        new GaussianProcess(
            new boolean[data.dimension()], new Options(Transform.NONE, true, true, false), 0);
  }

  /**
   * Trains the models on the current data, and adds the pending points with their predicted values.
   */
  void update(List<double[]> pending) {
    trainedOn = pending.isEmpty() ? data.allPoints().size() : -1;
    int designSize = 2 * data.dimension() + 1;
    List<Integer> extremes = IntStream.range(0, objectives.size()).mapToObj(data::extreme).toList();
    List<Integer> front =
        data.front().stream().sorted(Comparator.comparingDouble(i -> data.values(i)[0])).toList();
    int refits = successes.grow(data.points().size(), extremes, front, designSize);
    List<double[]> points = successes.members.stream().map(data.points()::get).toList();
    for (int m = 0; m < objectives.size(); m++) {
      int objective = m;
      double[] values =
          successes.members.stream().mapToDouble(i -> data.values(i)[objective]).toArray();
      train(objectives.get(m), points, values, refits);
      pending.forEach(objectives.get(m)::addPending);
    }
    List<double[]> all = data.allPoints();
    if (!data.failures().isEmpty()) {
      refits = attempts.grow(all.size(), List.of(), data.failures(), designSize);
      Set<Integer> failed = Set.copyOf(data.failures());
      double[] labels =
          attempts.members.stream().mapToDouble(i -> failed.contains(i) ? 1 : 0).toArray();
      train(failure, attempts.members.stream().map(all::get).toList(), labels, refits);
    }
  }

  /**
   * Returns whether the models are trained on exactly this many evaluations and no pending point.
   */
  boolean isTrainedOn(int evaluations) {
    return trainedOn == evaluations;
  }

  double[] medians(double[] point) {
    return objectives.stream().mapToDouble(model -> model.median(point)).toArray();
  }

  GaussianProcess of(int objective) {
    return objectives.get(objective);
  }

  /** Returns the probability that an evaluation succeeds, which is 1 as long as none has failed. */
  double successProbability(double[] point) {
    if (attempts.seen == 0) {
      return 1;
    }
    PredictiveDistribution label = failure.predict(point, 1);
    return Normal.tail((label.at(0) - 0.5) / (label.at(1) - label.at(0)));
  }

  private static void train(
      GaussianProcess model, List<double[]> points, double[] values, int refits) {
    for (int i = 0; i < refits; i++) {
      model.refit(points, values);
    }
    model.extend(points, values);
  }

  private static List<Integer> evenlySpaced(List<Integer> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }
}
