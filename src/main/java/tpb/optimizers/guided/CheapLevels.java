package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tpb.core.Dominance;
import tpb.core.Evaluator;
import tpb.model.internal.SearchModels;
import tpb.model.internal.SourceData;
import tpb.model.internal.TrainingTable;

/**
 * Decides when a search evaluates at a cheap level of the fidelity. It searches on the cheapest
 * level that the models still believe, and pays for the truth in between, so that a level that
 * misleads is soon found out. Each decision follows from the evaluations alone.
 */
final class CheapLevels {
  /** The rest of the budget is kept for the true evaluations, of which the front consists. */
  private static final double LARGEST_SHARE = 0.3;

  /** So many cheap evaluations per variable come before the first true one. */
  private static final double FIRST_PER_VARIABLE = 4;

  /** Each true evaluation then allows cheap ones that cost this much together. */
  private static final double COST_PER_TRUTH = 0.2;

  /** More cheap evaluations per variable than this teach the models little, and slow them down. */
  private static final int MOST_PER_VARIABLE = 40;

  /** A cheap point this near to a known one, in a box of width 2, would only repeat it. */
  private static final double LEAST_DISTANCE = 0.01;

  /** Descriptors count as variables here, up to this number. */
  private static final int MOST_DESCRIPTORS = 8;

  /** So many of the first true designs are evaluated at each level too, in order to judge it. */
  private static final int TWINS = 4;

  /** With fewer true evaluations left than this, none can be spared for judging a level. */
  private static final int LEAST_FOR_PROBE = 5;

  private final Evaluator evaluator;
  private final KnownPoints truth;
  private final Map<SourceData, KnownPoints> levels = new LinkedHashMap<>();
  private final int dimension;

  CheapLevels(Evaluator evaluator, KnownPoints truth) {
    this.evaluator = evaluator;
    this.truth = truth;
    dimension =
        Math.max(
            truth.space().dimension(), Math.min(MOST_DESCRIPTORS, truth.table().featureCount()));
    truth.table().sources().stream()
        .filter(SourceData::isLevel)
        .sorted(Comparator.comparingDouble(source -> truth.table().cost(source.level())))
        .forEach(
            source ->
                levels.put(source, new KnownPoints(evaluator, source.table(), source.level())));
  }

  /** Returns the points that are being evaluated for the true table or for that of a source. */
  List<double[]> pending(TrainingTable table) {
    return Stream.concat(Stream.of(truth), levels.values().stream())
        .filter(points -> points.table().equals(table))
        .flatMap(points -> points.pending().stream())
        .toList();
  }

  /**
   * Returns the level for the first points, if the budget allows enough of them to show a slope.
   */
  Optional<KnownPoints> first() {
    return levels.values().stream().filter(this::canBegin).findFirst();
  }

  /** Returns how many more evaluations at a level leave enough of the budget for the truth. */
  int room(KnownPoints level) {
    // If the fidelity was added midway, the share is of the budget that was left then.
    TrainingTable table = truth.table();
    long before =
        IntStream.range(0, table.size())
            .filter(row -> table.trial(row).number() > 0)
            .takeWhile(table::isOwn)
            .count();
    double left =
        Math.min(
            LARGEST_SHARE * (evaluator.budget() - before) - spent(),
            evaluator.ledger().unspent() - 1);
    return (int) (left / level.cost() + 1e-9);
  }

  /** Returns the level for the next step, which is cheap or else the truth. */
  KnownPoints next(SearchModels models) {
    for (Map.Entry<SourceData, KnownPoints> each : levels.entrySet()) {
      KnownPoints level = each.getValue();
      int count = level.all().size();
      if (models.believes(each.getKey())
          || (count <= dimension + 1 && canBegin(level))
          || !level.pending().isEmpty()) {
        double allowed =
            level.cost() * (FIRST_PER_VARIABLE * dimension + 2)
                + COST_PER_TRUTH * truth.all().size();
        boolean due = level.cost() * (count + 1) <= allowed && room(level) > 0;
        // What is left over after the last whole evaluation would otherwise be lost.
        boolean spare =
            evaluator.ledger().unspent() - evaluator.remaining() >= level.cost()
                && evaluator.remaining() == 1;
        return (due || spare) && count < MOST_PER_VARIABLE * (dimension + 2) ? level : truth;
      }
    }
    return truth;
  }

  /**
   * Evaluates a design at a second level, to compare the two, and returns false if none is due. It
   * costs little, and ends the spending on a useless level early.
   */
  boolean check(SearchModels models) {
    for (Map.Entry<SourceData, KnownPoints> each : levels.entrySet()) {
      KnownPoints level = each.getValue();
      Optional<double[]> inTruth = probe(level, models.refutes(each.getKey()));
      Optional<double[]> atLevel = twin(level);
      if (inTruth.isPresent() || atLevel.isPresent()) {
        evaluator.beginPhase("check");
        inTruth.ifPresentOrElse(truth::submit, () -> level.submit(atLevel.orElseThrow()));
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a cheap design whose truth is due. The first is a good one with unusual values, which
   * chance will hardly match. If they do not match, the level's first design shows whether it is
   * only shifted. Either way, the two can begin a search without the level.
   */
  private Optional<double[]> probe(KnownPoints level, boolean refuted) {
    TrainingTable table = level.table();
    List<Integer> rows = table.rows(row -> table.isUsual(row) && table.isAdmitted(row));
    List<double[]> known = truth.all();
    if (rows.size() <= 2 * dimension
        || known.size() > (refuted ? 1 : 0)
        || evaluator.remaining() < LEAST_FOR_PROBE) {
      return Optional.empty();
    }
    if (refuted) {
      return rows.stream().map(table::point).filter(point -> !isAmong(point, known)).findFirst();
    }
    double[] oddness = new double[table.size()];
    for (int output : table.needed()) {
      double[] values = rows.stream().mapToDouble(row -> table.value(row, output)).toArray();
      double median = StatUtils.percentile(values, 50);
      double deviation = Math.max(Double.MIN_NORMAL, Math.sqrt(StatUtils.variance(values)));
      rows.forEach(
          row ->
              oddness[row] += Math.sqrt(Math.abs(table.value(row, output) - median) / deviation));
    }
    List<Integer> feasible = rows.stream().filter(table::meetsConstraints).toList();
    return Dominance.nonDominated(feasible.isEmpty() ? rows : feasible, table::costs).stream()
        .max(Comparator.comparingDouble(row -> oddness[row]))
        .map(table::point);
  }

  /** Returns one of the first true designs that a level has not had yet. */
  private Optional<double[]> twin(KnownPoints level) {
    TrainingTable table = truth.table();
    List<double[]> known = level.all();
    return table.rows(row -> table.succeeded(row) && table.isAdmitted(row)).stream()
        .limit(level.table().hasData() && room(level) > 0 ? TWINS : 0)
        .map(table::point)
        .filter(point -> !isAmong(point, known))
        .findFirst();
  }

  private static boolean isAmong(double[] point, List<double[]> known) {
    return known.stream().anyMatch(old -> Arrays.equals(old, point));
  }

  /** Returns whether the best cheap step is so small that the truth is worth more now. */
  boolean hasLittleToLearn(KnownPoints level, double[] point) {
    return level.isCheap()
        && level.pending().isEmpty()
        && !level.table().hasNoise()
        && level.all().stream()
            .anyMatch(old -> level.space().distance(old, point) < LEAST_DISTANCE);
  }

  private boolean canBegin(KnownPoints level) {
    return level.all().size() + room(level) > dimension + 1;
  }

  private double spent() {
    return levels.values().stream()
        .mapToDouble(
            level ->
                level.cost()
                    * (level.pending().size()
                        + level.table().rows(row -> level.table().trial(row).number() > 0).size()))
        .sum();
  }
}
