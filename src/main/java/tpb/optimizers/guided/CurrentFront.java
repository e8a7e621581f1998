package tpb.optimizers.guided;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tpb.core.Dominance;
import tpb.surrogate.internal.RobustScale;

/**
 * The front that the next evaluation should improve: the feasible, non-dominated evaluations, and
 * among them those within the objectives' limits, if there are any. A noisy output counts with the
 * model's estimate, so that a lucky measurement sets no standard.
 *
 * <p>A <em>normalised</em> objective is measured from its least value on this front, in units of
 * the front's extent.
 */
final class CurrentFront {
  /** The normalised reference value of an objective that has no limit. */
  private static final double REFERENCE = 1.2;

  /** A reference further away would leave the middle of the front without any weight. */
  private static final double FURTHEST_REFERENCE = 30;

  private final TrainingData data;
  private final SurrogateModels models;
  private final List<Member> members;
  private final List<Member> pending;
  private final boolean reachesLimits;
  private final double[] ideal;
  private final double[] extents;

  /** A point with its objectives. */
  @SuppressWarnings("ArrayRecordComponent")
  record Member(double[] point, double[] values) {}

  CurrentFront(TrainingData data, SurrogateModels models) {
    this.data = data;
    this.models = models;
    List<Member> all =
        data.hasNoise()
            ? estimatedFront()
            : data.measuredFront().stream().map(this::member).toList();
    double[] limits = objectives().mapToDouble(data::limit).toArray();
    List<Member> within = all.stream().filter(member -> isBelow(member.values(), limits)).toList();
    reachesLimits = !within.isEmpty();
    members = reachesLimits ? within : all;
    pending =
        data.pending().stream()
            .filter(
                point -> models.constraints().stream().allMatch(c -> c.excess(point).value() <= 0))
            .map(point -> new Member(point, models.medians(point)))
            .toList();
    ideal = objectives().mapToDouble(m -> isEmpty() ? 0 : extreme(m).values()[m]).toArray();
    extents = objectives().mapToDouble(this::measureExtent).toArray();
  }

  /** Returns whether no evaluation is feasible. */
  boolean isEmpty() {
    return members.isEmpty();
  }

  /** Returns the evaluations on the front, oldest first, with scaled objectives. */
  List<Member> members() {
    return members;
  }

  /** Returns the pending points that are predicted to be feasible, with their predictions. */
  List<Member> pending() {
    return pending;
  }

  /** Returns the oldest of the members that are best in one objective. */
  Member extreme(int objective) {
    return members.stream()
        .min(Comparator.comparingDouble(member -> member.values()[objective]))
        .orElseThrow();
  }

  double extent(int objective) {
    return extents[objective];
  }

  double normalize(int objective, double value) {
    return (value - ideal[objective]) / extents[objective];
  }

  double[] normalize(double[] values) {
    return objectives().mapToDouble(m -> normalize(m, values[m])).toArray();
  }

  /**
   * Returns the normalised reference point of the hypervolume, {@code reach} times as far away as
   * usual. Until the limits are reached, the other objectives may become much worse in order to
   * reach them.
   */
  double[] reference(double reach) {
    double usual = reachesLimits ? reach * REFERENCE : FURTHEST_REFERENCE;
    return objectives()
        .mapToDouble(m -> Double.isInfinite(data.limit(m)) ? usual : normalize(m, data.limit(m)))
        .map(value -> Math.min(value, FURTHEST_REFERENCE))
        .toArray();
  }

  /** Returns whether a limit of another objective cuts off this objective's end of the front. */
  boolean isCutOff(int objective) {
    return objectives().anyMatch(m -> m != objective && Double.isFinite(data.limit(m)));
  }

  static boolean isBelow(double[] values, double[] bounds) {
    return IntStream.range(0, values.length).allMatch(m -> values[m] < bounds[m]);
  }

  private IntStream objectives() {
    return IntStream.range(0, data.objectiveCount());
  }

  /** While the front has no extent, that of the best quarter of all values stands in. */
  private double measureExtent(int objective) {
    double worst =
        members.stream().mapToDouble(member -> member.values()[objective]).max().orElse(0);
    return worst > ideal[objective]
        ? worst - ideal[objective]
        : RobustScale.upTo(0.25, data.scaled(objective)).scale();
  }

  private List<Member> estimatedFront() {
    return Dominance.nonDominated(
        models.trainedOn().stream()
            .filter(data::isAdmitted)
            .filter(this::seemsFeasible)
            .map(this::member)
            .toList(),
        Member::values);
  }

  private boolean seemsFeasible(int position) {
    return IntStream.range(data.objectiveCount(), data.outputCount())
        .allMatch(
            k ->
                data.isNoisy(k)
                    ? estimate(k, position) <= data.scale(k).apply(0)
                    : data.raw(k)[position] <= 0);
  }

  private Member member(int position) {
    return new Member(
        data.points().get(position),
        objectives().mapToDouble(m -> estimate(m, position)).toArray());
  }

  private double estimate(int output, int position) {
    return data.isNoisy(output)
        ? models.of(output).median(data.points().get(position))
        : data.scaled(output)[position];
  }
}
