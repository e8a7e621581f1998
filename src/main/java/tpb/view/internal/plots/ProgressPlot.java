package tpb.view.internal.plots;

import java.util.List;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.insight.Convergence;
import tpb.view.internal.insight.Outcomes;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Range;

/** How a result grew with the evaluations. */
public final class ProgressPlot {
  private ProgressPlot() {}

  /** Returns the curve, with the hint as its caption. */
  public static Sheet of(Result result) {
    Convergence convergence = Convergence.of(result);
    return Sheet.grid(1, List.of(panel(result, convergence).chart()))
        .withCaption(convergence.hint());
  }

  /** Returns the front beside the curve. Unless there is noise, it needs no model and is quick. */
  public static Sheet besideFront(Result result) {
    Convergence convergence = Convergence.of(result);
    int objectives = result.problem().objectiveCount();
    String title =
        objectives == 1
            ? "Evaluations"
            : objectives == 2 ? "Front" : "Front, in the first two objectives";
    Panel front = FrontPlot.first(title, Outcomes.of(result));
    return Sheet.table(
            List.of(List.of(front, panel(result, convergence))), Sheet.PAGE_WIDTH, 240, Shared.NONE)
        .withCaption(convergence.hint());
  }

  private static Panel panel(Result result, Convergence convergence) {
    Quantity first = Quantity.outputs(result.problem()).get(0);
    Axis quality =
        result.problem().objectiveCount() == 1
            ? Parts.axis(
                "best " + first.title(),
                first,
                Range.of(convergence.curve().stream().mapToDouble(point -> point[1])))
            : new Axis("hypervolume, share of the final one").range(0, 1);
    return new Panel("Progress", new Axis("evaluations").whole(), quality)
        .add(
            Optimizers.label(result.optimizer()),
            Panel.staircase(convergence.curve()),
            Style::withoutSymbol);
  }
}
