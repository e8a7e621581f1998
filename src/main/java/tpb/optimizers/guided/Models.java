package tpb.optimizers.guided;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.surrogate.internal.Forecast;
import tpb.surrogate.internal.GaussianProcess;
import tpb.surrogate.internal.GaussianProcess.Abilities;
import tpb.surrogate.internal.Normal;

/** One Gaussian process per objective and one for failures, on a bounded share of the points. */
final class Models {
  /** A fit takes cubic time, so a working set that outgrows this is cut to the second size. */
  private static final int MAX_POINTS = 600;

  private static final int POINTS_AFTER_CUT = 500;

  /** Fitting goes on from step to step. Data that arrive all at once need this head start. */
  private static final int REFITS_AFTER_LEAP = 8;

  private final Knowledge knowledge;
  private final List<GaussianProcess> objectives;
  private final GaussianProcess failure;
  private final WorkingSet successes = new WorkingSet();
  private final WorkingSet attempts = new WorkingSet();

  private List<double[]> pending = List.of();
  private int evaluationsSeen;

  /** Positions in a list of points that only grows. */
  private static final class WorkingSet {
    List<Integer> members = new ArrayList<>();
    int seen;

    /** Takes in the new points, and returns how many refits the change calls for. */
    int grow(int count, List<Integer> essential, List<Integer> valuable, int usualLeap) {
      boolean leap = count - seen > Math.max(usualLeap, members.size() / 2);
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
      return leap ? REFITS_AFTER_LEAP : cut ? 1 : 0;
    }
  }

  Models(Knowledge knowledge, Predicate<Part> parts, int mostPending) {
    Abilities abilities =
        new Abilities(parts.test(Part.WARP), parts.test(Part.METRIC), parts.test(Part.QUADRATIC));
    this.knowledge = knowledge;
    objectives =
        Stream.generate(() -> new GaussianProcess(knowledge.dimension(), abilities, mostPending))
            .limit(knowledge.objectiveCount())
            .toList();
    // Two labels leave a warp nothing to learn.
    failure = new GaussianProcess(knowledge.dimension(), new Abilities(false, true, true), 0);
  }

  /** Brings the models up to date, and has them assume their predictions at the pending points. */
  void update(List<double[]> pendingPoints) {
    pending = pendingPoints;
    evaluationsSeen = knowledge.allPoints().size();
    int designSize = 2 * knowledge.dimension() + 1;
    List<Integer> extremes =
        IntStream.range(0, objectives.size()).mapToObj(knowledge::extreme).toList();
    List<Integer> front =
        knowledge.front().stream()
            .sorted(Comparator.comparingDouble(i -> knowledge.values(i)[0]))
            .toList();
    int refits = successes.grow(knowledge.points().size(), extremes, front, designSize);
    List<double[]> points = successes.members.stream().map(knowledge.points()::get).toList();
    for (int m = 0; m < objectives.size(); m++) {
      int objective = m;
      double[] values =
          successes.members.stream().mapToDouble(i -> knowledge.values(i)[objective]).toArray();
      train(objectives.get(m), points, values, refits);
      pending.forEach(objectives.get(m)::assume);
    }
    List<double[]> all = knowledge.allPoints();
    if (all.size() > knowledge.points().size()) {
      List<Integer> failures =
          IntStream.range(0, all.size()).filter(knowledge::failed).boxed().toList();
      refits = attempts.grow(all.size(), List.of(), failures, designSize);
      double[] labels =
          attempts.members.stream().mapToDouble(i -> knowledge.failed(i) ? 1 : 0).toArray();
      train(failure, attempts.members.stream().map(all::get).toList(), labels, refits);
    }
  }

  /** Returns whether the models have seen so many evaluations, and assume nothing further. */
  boolean restOn(int evaluations) {
    return evaluationsSeen == evaluations && pending.isEmpty();
  }

  List<double[]> pending() {
    return pending;
  }

  double[] medians(double[] point) {
    return objectives.stream().mapToDouble(model -> model.median(point)).toArray();
  }

  GaussianProcess of(int objective) {
    return objectives.get(objective);
  }

  /** Returns the chance that an evaluation succeeds; 1 while none has failed. */
  double chanceOfSuccess(double[] point) {
    if (attempts.seen == 0) {
      return 1;
    }
    Forecast label = failure.forecast(point, 1);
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
