package tpb.optimizers.guided;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tpb.core.Dominance;
import tpb.definition.internal.Output;
import tpb.model.internal.Predictor;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;
import tpb.surrogate.internal.RobustScale;

/**
 * The front that the next evaluation should improve: the feasible, non-dominated evaluations, and
 * among them those within the objectives' limits, if there are any. A noisy output counts with the
 * model's estimate, so that a lucky measurement sets no standard.
 *
 * <p>The models may also <em>promise</em> good values at points that other sources or partial rows
 * have shown them. The <em>outline</em> is the front with those promises. A <em>normalised</em>
 * objective is measured from its least value on the outline, in units of the outline's extent.
 */
final class CurrentFront {
  /** The normalised reference value of an objective that has no limit. */
  private static final double REFERENCE = 1.2;

  /** A reference further away would leave the middle of the front without any weight. */
  private static final double FURTHEST_REFERENCE = 30;

  /** With tables, bad values push the reference this far at most, since they may be huge. */
  private static final double FURTHEST_TABLE_REFERENCE = 4;

  /** So many of the best promises of a single objective serve as starts. */
  private static final int MOST_PROMISES = 5;

  private final TrainingTable table;
  private final SearchModels models;
  private final List<Member> members;
  private final List<Member> promised;
  private final List<Member> outline;
  private final List<Member> pending;
  private final boolean reachesLimits;
  private final double[] limits;
  private final double[] ideal;
  private final double[] extents;

  /** A point with its objectives. */
  @SuppressWarnings("ArrayRecordComponent")
  record Member(double[] point, double[] values) {}

  /** For a cheap evaluation, the promises count as members, since it could only repeat them. */
  CurrentFront(KnownPoints truth, KnownPoints data, SearchModels models) {
    table = truth.table();
    this.models = models;
    limits = objectives().mapToDouble(this::scaledLimit).toArray();
    List<Member> evaluated = evaluatedFront();
    promised = promises(evaluated.isEmpty());
    List<Member> all =
        Dominance.nonDominated(
            Stream.concat(evaluated.stream(), promised.stream()).toList(), Member::values);
    reachesLimits = all.stream().anyMatch(this::isWithinLimits);
    outline = all.stream().filter(member -> !reachesLimits || isWithinLimits(member)).toList();
    members =
        data.isCheap()
            ? outline
            : evaluated.stream()
                .filter(member -> !reachesLimits || isWithinLimits(member))
                .toList();
    pending =
        predicted(
            Stream.concat(
                truth.awaited().stream(),
                data.isCheap() ? data.pending().stream() : Stream.empty()));
    ideal = objectives().mapToDouble(m -> isEmpty() ? 0 : extreme(m).values()[m]).toArray();
    extents = objectives().mapToDouble(m -> isEmpty() ? 1 : measureExtent(m)).toArray();
  }

  /** Returns whether nothing feasible is evaluated or promised. */
  boolean isEmpty() {
    return outline.isEmpty();
  }

  List<Member> outline() {
    return outline;
  }

  /** Draws a promised point half of the time, if there are any. */
  Optional<double[]> promise(RandomGenerator random) {
    return promised.isEmpty() || random.nextBoolean()
        ? Optional.empty()
        : Optional.of(promised.get(random.nextInt(promised.size())).point());
  }

  /**
   * Returns the least value of the members. While there are none, it lies so far above the promises
   * that the best prediction gains most.
   */
  double least(int objective) {
    return members.stream()
        .mapToDouble(member -> member.values()[objective])
        .min()
        .orElse(ideal[objective] + FURTHEST_REFERENCE * extents[objective]);
  }

  /** Returns the evaluations on the front, oldest first, with scaled objectives. */
  List<Member> members() {
    return members;
  }

  /** Returns the pending points that are predicted to be feasible, with their predictions. */
  List<Member> pending() {
    return pending;
  }

  /** Returns the oldest of the points of the outline that are best in one objective. */
  Member extreme(int objective) {
    return outline.stream()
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
        .mapToDouble(
            m ->
                Double.isInfinite(limits[m])
                    ? Math.max(usual, leastReference(m))
                    : normalize(m, limits[m]))
        .map(value -> Math.min(value, FURTHEST_REFERENCE))
        .toArray();
  }

  /** Returns whether a limit of another objective cuts off this objective's end of the front. */
  boolean isCutOff(int objective) {
    return objectives().anyMatch(m -> m != objective && Double.isFinite(limits[m]));
  }

  static boolean isBelow(double[] values, double[] bounds) {
    return IntStream.range(0, values.length).allMatch(m -> values[m] < bounds[m]);
  }

  private IntStream objectives() {
    return IntStream.range(0, table.objectiveCount());
  }

  /**
   * A few rows of a table often dominate all others so far, and say little of how long the true
   * front is. So there the reference also covers the other values.
   */
  private double leastReference(int objective) {
    if (!table.space().hasTables()) {
      return 0;
    }
    double worst = normalize(objective, StatUtils.max(scaledColumn(objective)));
    return Math.min(FURTHEST_TABLE_REFERENCE, REFERENCE * worst);
  }

  /** While the front has no extent, that of the best quarter of all values stands in. */
  private double measureExtent(int objective) {
    double worst =
        outline.stream().mapToDouble(member -> member.values()[objective]).max().orElse(0);
    return worst > ideal[objective]
        ? worst - ideal[objective]
        : RobustScale.upTo(0.25, scaledColumn(objective)).scale();
  }

  private double[] scaledColumn(int output) {
    Predictor model = models.of(output);
    return DoubleStream.concat(
            model.rows().stream().mapToDouble(row -> model.scaled(table.value(row, output))),
            models.hints().stream().mapToDouble(model::median))
        .toArray();
  }

  /** The only objective of a problem has no front that a limit could cut short. */
  private double scaledLimit(int objective) {
    Output output = table.outputs().get(objective);
    double limit = output.maximized() ? output.atLeast() : output.atMost();
    return Double.isInfinite(limit) || table.objectiveCount() == 1
        ? Double.POSITIVE_INFINITY
        : models.of(objective).scaled(limit);
  }

  /** Under noise, only the rows that the models have learned from are estimated. */
  private List<Member> evaluatedFront() {
    return Dominance.nonDominated(
        (table.hasNoise() ? models.of(0).rows() : table.rows(row -> true))
            .stream()
                .filter(row -> table.isUsual(row) && table.isAdmitted(row) && seemsFeasible(row))
                .map(
                    row ->
                        new Member(
                            table.point(row),
                            objectives().mapToDouble(m -> estimate(m, row)).toArray()))
                .toList(),
        Member::values);
  }

  /**
   * When all good evaluations lie outside the space, as after a variable was fixed, the designs
   * nearest to them hold promises too.
   */
  private List<Member> promises(boolean withOutside) {
    Stream<double[]> outside =
        models.of(0).rows().stream()
            .filter(row -> withOutside && !table.isAdmitted(row))
            .map(table::point);
    List<Member> all =
        predicted(Stream.concat(models.hints().stream(), outside).map(table.space()::snap));
    return table.objectiveCount() > 1
        ? Dominance.nonDominated(all, Member::values)
        : all.stream()
            .sorted(Comparator.comparingDouble(member -> member.values()[0]))
            .limit(MOST_PROMISES)
            .toList();
  }

  private List<Member> predicted(Stream<double[]> points) {
    return points
        .filter(models::seemsFeasible)
        .map(point -> new Member(point, models.medians(point)))
        .toList();
  }

  private boolean isWithinLimits(Member member) {
    return isBelow(member.values(), limits);
  }

  private boolean seemsFeasible(int row) {
    for (int k = table.objectiveCount(); k < table.criterionCount(); k++) {
      Output output = table.outputs().get(k);
      double value =
          output.noisy()
              ? output.sign() * models.of(k).cost(estimate(k, row))
              : table.value(row, k);
      if (output.margin(value) > 0) {
        return false;
      }
    }
    return models.hasClearance(row);
  }

  private double estimate(int output, int row) {
    return table.outputs().get(output).noisy()
        ? models.of(output).median(table.point(row))
        : models.of(output).scaled(table.value(row, output));
  }
}
