package tpb.optimizers.guided;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import tpb.core.Evaluator;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.TrainingTable;

/** The points that a search has evaluated or submitted, and its way of submitting further ones. */
final class KnownPoints {
  /** If this many points near the centre fail, the other points near it will probably fail too. */
  private static final int FAILURES_TO_MOVE_ON = 3;

  private final Evaluator evaluator;
  private TrainingTable table;
  private List<double[]> pending = List.of();
  private ScaledSpace space;

  KnownPoints(Evaluator evaluator) {
    this.evaluator = evaluator;
    table = evaluator.table();
    space = table.space();
    update();
  }

  /** Submits a point. That of an evaluated row gives its design again, bit for bit. */
  void submit(double[] point) {
    List<Integer> same =
        table.rows(row -> Arrays.equals(table.point(row), point) && table.isAdmitted(row));
    evaluator.submit(
        same.isEmpty()
            ? space().toBox(point)
            : evaluator.space().encode(table.design(same.get(0))));
    update();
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
    update();
    pending = Stream.concat(pending.stream(), planned.stream()).toList();
  }

  /** Returns the points that were submitted and have no result yet. */
  List<double[]> pending() {
    return pending;
  }

  /** Returns the points of all rows, followed by the pending ones. */
  List<double[]> all() {
    return withPending(row -> true);
  }

  /**
   * Like {@link #all}, without the rows outside the space, whose points may stand for new designs.
   */
  List<double[]> taken() {
    return withPending(table::isAdmitted);
  }

  /** Returns whether several evaluations have failed and none has succeeded. */
  boolean keepsFailing() {
    return table.size() >= FAILURES_TO_MOVE_ON && !table.hasData();
  }

  private List<double[]> withPending(IntPredicate test) {
    return Stream.concat(table.rows(test).stream().map(table::point), pending.stream()).toList();
  }

  private void update() {
    table = evaluator.table();
    pending = evaluator.pending().stream().map(space()::fromBox).toList();
  }
}
