package tpb.optimizers.guided;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tpb.core.Dominance;
import tpb.definition.internal.Output;
import tpb.model.internal.OutputModel;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;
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

  private final TrainingTable table;
  private final SearchModels models;
  private final List<Member> members;
  private final List<Member> pending;
  private final boolean reachesLimits;
  private final double[] limits;
  private final double[] ideal;
  private final double[] extents;

  /** A point with its objectives. */
  @SuppressWarnings("ArrayRecordComponent")
  record Member(double[] point, double[] values) {}

  CurrentFront(KnownPoints data, SearchModels models) {
    table = data.table();
    this.models = models;
    limits = objectives().mapToDouble(this::scaledLimit).toArray();
    List<Member> evaluated = evaluatedFront();
    List<Member> all = evaluated.isEmpty() ? standIn() : evaluated;
    List<Member> within = all.stream().filter(member -> isBelow(member.values(), limits)).toList();
    reachesLimits = !within.isEmpty();
    members = reachesLimits ? within : all;
    pending =
        data.pending().stream()
            .filter(models::seemsFeasible)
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
        .mapToDouble(m -> Double.isInfinite(limits[m]) ? usual : normalize(m, limits[m]))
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

  /** While the front has no extent, that of the best quarter of all values stands in. */
  private double measureExtent(int objective) {
    double worst =
        members.stream().mapToDouble(member -> member.values()[objective]).max().orElse(0);
    return worst > ideal[objective]
        ? worst - ideal[objective]
        : RobustScale.upTo(0.25, scaledColumn(objective)).scale();
  }

  private double[] scaledColumn(int output) {
    OutputModel model = models.of(output);
    return model.rows().stream()
        .mapToDouble(row -> model.scaled(table.value(row, output)))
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
   * nearest to them stand in. They get the worst of their predictions as values, since nothing is
   * in hand yet, and so the next step goes to the best prediction.
   */
  private List<Member> standIn() {
    List<Member> predicted =
        models.of(0).rows().stream()
            .filter(row -> !table.isAdmitted(row))
            .map(row -> table.space().snap(table.point(row)))
            .filter(models::seemsFeasible)
            .map(point -> new Member(point, models.medians(point)))
            .toList();
    double[] worst =
        objectives()
            .mapToDouble(
                m -> predicted.stream().mapToDouble(each -> each.values[m]).max().orElse(0))
            .toArray();
    return Dominance.nonDominated(predicted, Member::values).stream()
        .map(member -> new Member(member.point, worst))
        .limit(1)
        .toList();
  }

  private boolean seemsFeasible(int row) {
    for (int k = table.objectiveCount(); k < table.outputs().size(); k++) {
      Output output = table.outputs().get(k);
      double value =
          output.noisy()
              ? output.sign() * models.of(k).cost(estimate(k, row))
              : table.value(row, k);
      if (output.margin(value) > 0) {
        return false;
      }
    }
    return true;
  }

  private double estimate(int output, int row) {
    return table.outputs().get(output).noisy()
        ? models.of(output).median(table.point(row))
        : models.of(output).scaled(table.value(row, output));
  }
}
