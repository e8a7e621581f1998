package tpb.optimizers.guided;

import java.util.List;
import java.util.Optional;
import tpb.core.Evaluator;
import tpb.model.internal.ScaledSpace;

/** The first points of a search, which it submits before any model can guide it. */
final class InitialDesign {
  /** The initial design's step is drawn between these bounds, in a box of width 2. */
  private static final double LEAST_AXIS_STEP = 0.35;

  private static final double LARGEST_AXIS_STEP = 0.65;

  /** The steps of a coordinate search add up, so each is shorter than an axial one. */
  private static final double COORDINATE_STEP_SHARE = 0.9;

  /**
   * Up to this budget, the run starts with a {@link CoordinateSearch}, which needs fewer points
   * than an {@link AxialDesign}.
   */
  private static final int TIGHT_BUDGET_PER_VARIABLE = 8;

  /** The descriptors of a table speak for its other rows, so only this many need to be shown. */
  private static final int ROWS_TO_SHOW = 8;

  private final Evaluator evaluator;
  private final ScaledSpace space;

  /** Whether the rules, if there are any, leave room for the widest axial design. */
  final boolean roomy;

  InitialDesign(Evaluator evaluator, ScaledSpace space) {
    this.evaluator = evaluator;
    this.space = space;
    roomy = space.obeysRules(space.axialDesign(LARGEST_AXIS_STEP));
  }

  /**
   * Submits the design, and returns the number of points at which the cycle of steps is to begin.
   *
   * @param budget how many such points the budget would pay for
   * @param frontSteps how many front steps are to follow a coordinate search
   */
  int submit(KnownPoints data, int budget, int frontSteps) {
    evaluator.beginPhase("initial");
    double step =
        LEAST_AXIS_STEP + (LARGEST_AXIS_STEP - LEAST_AXIS_STEP) * evaluator.random().nextDouble();
    int size = 2 * space.dimension() + 1;
    boolean ample = budget > TIGHT_BUDGET_PER_VARIABLE * space.dimension();
    boolean ordered = space.axes().noneMatch(space::isChoice);
    // A coordinate search would soon leave a small region, so the symmetric points serve there too.
    boolean symmetric = ordered && (ample || (!roomy && budget > 2 * size));
    Optional<List<double[]>> axial = symmetric ? space.admittedAxialDesign(step) : Optional.empty();
    if (axial.isPresent()) {
      AxialDesign.submit(data, axial.get());
    } else if (ample || !ordered || !roomy || !space.isContinuous() || data.isCheap()) {
      return submitSpread(data, budget, ample ? size : space.dimension() + 1);
    } else if (new CoordinateSearch(evaluator, data, COORDINATE_STEP_SHARE * step).run() > 0) {
      // These few points give a gradient but no end of the front yet, so front steps come first.
      return data.all().size() + frontSteps;
    }
    return size;
  }

  /** Submits more than the least number, to show every label, if a third of the budget allows. */
  private int submitSpread(KnownPoints data, int budget, int leastSize) {
    int labels =
        space
            .axes()
            .filter(space::isChoice)
            .mapToObj(evaluator.space()::domain)
            .mapToInt(
                choice ->
                    choice.isTable() ? Math.min(choice.count(), ROWS_TO_SHOW) : choice.count())
            .max()
            .orElse(0);
    int size = Math.max(leastSize, Math.min(labels, budget / 3));
    for (int i = data.all().size(); i < size; i++) {
      SpreadDesign.next(space, data.all(), evaluator.random())
          .map(point -> InformativeRows.at(point, space, data.all(), evaluator.random()))
          .ifPresent(data::submit);
    }
    return size;
  }
}
