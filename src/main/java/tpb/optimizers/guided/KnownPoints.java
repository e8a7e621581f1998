package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import tpb.core.Evaluator;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.TrainingTable;

/**
 * The points that a search has evaluated or submitted, and its way of submitting further ones. They
 * are all true ones, or all at one cheap level.
 */
final class KnownPoints {
  /** If this many points near the centre fail, the other points near it will probably fail too. */
  private static final int FAILURES_TO_MOVE_ON = 3;

  private final Evaluator evaluator;
  private final TrainingTable table;

  /** The level of the fidelity, or -1 for the truth. */
  private final int level;

  private ScaledSpace space;
  private List<double[]> supposed = List.of();

  KnownPoints(Evaluator evaluator) {
    this(evaluator, evaluator.table(), -1);
  }

  KnownPoints(Evaluator evaluator, TrainingTable table, int level) {
    this.evaluator = evaluator;
    this.table = table;
    this.level = level;
    space = table.space();
  }

  /** Submits a point. That of an evaluated row gives its design again, bit for bit. */
  void submit(double[] point) {
    List<Integer> same =
        table.rows(row -> Arrays.equals(table.point(row), point) && table.isAdmitted(row));
    evaluator
        .ledger()
        .submit(
            same.isEmpty()
                ? space().toBox(point)
                : evaluator.space().encode(table.design(same.get(0))),
            level);
    // This brings the tables of all levels up to date.
    evaluator.table();
  }

  boolean isCheap() {
    return level >= 0;
  }

  /** Returns the share of the budget that one of these points takes. */
  double cost() {
    return table.cost(level);
  }

  TrainingTable table() {
    return table;
  }

  ScaledSpace space() {
    return space;
  }

  /** Lets the search go on in a part of the space, as if some planned points were pending. */
  void suppose(ScaledSpace part, List<double[]> planned) {
    space = part;
    supposed = List.copyOf(planned);
  }

  /** Returns the points that were submitted and have no result yet. */
  List<double[]> pending() {
    return Stream.concat(
            evaluator.ledger().pendingDesigns().stream()
                .filter(design -> table.levelOf(design) == level)
                .map(table.space()::pointOf),
            supposed.stream())
        .toList();
  }

  /**
   * Returns the pending points, and those of the partial rows whose other values are still to come.
   */
  List<double[]> awaited() {
    return Stream.concat(
            pending().stream(),
            table
                .rows(
                    row ->
                        table.trial(row).isPartial() && evaluator.ledger().awaits(table.trial(row)))
                .stream()
                .map(table::point))
        .toList();
  }

  /** Returns the points of all rows, followed by the pending ones. */
  List<double[]> all() {
    return withPending(table::isOwn);
  }

  /**
   * Like {@link #all}, without the rows outside the space, whose points may stand for new designs.
   */
  List<double[]> taken() {
    return withPending(table::isAdmitted);
  }

  /** Returns whether several evaluations have failed and none has succeeded. */
  boolean keepsFailing() {
    return table.rows(table::isOwn).size() >= FAILURES_TO_MOVE_ON
        && table.rows(row -> table.trial(row).hasValues()).isEmpty();
  }

  private List<double[]> withPending(IntPredicate test) {
    return Stream.concat(table.rows(test).stream().map(table::point), pending().stream()).toList();
  }
}
