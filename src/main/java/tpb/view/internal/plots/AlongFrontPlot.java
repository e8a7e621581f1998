package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.List;
import tpb.core.Result;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.insight.FrontVariable;
import tpb.view.internal.insight.Outcomes;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Range;

/** Each variable of the front's designs, against one objective. */
public final class AlongFrontPlot {
  private static final int MAX_VARIABLES = 40;

  private AlongFrontPlot() {}

  /** Returns a panel for each free variable, over its whole range. The front must not be empty. */
  public static Sheet of(Result result, Quantity objective) {
    List<FrontVariable> all = FrontVariable.of(result);
    Outcomes outcomes = Outcomes.of(result);
    Range along = Range.of(outcomes.focus().stream().mapToDouble(objective::of));
    List<Panel> panels = new ArrayList<>();
    for (FrontVariable described : all.stream().limit(MAX_VARIABLES).toList()) {
      Quantity variable = described.variable();
      panels.add(
          new Panel(
                  variable.title(),
                  Parts.axis(objective, along),
                  Parts.axis("", variable, outcomes.wholeRange(variable)))
              .small()
              .subtitle(described.behaviour())
              .add("", Parts.points(outcomes.focus(), objective, variable), Parts.FRONT));
    }
    int columns = Parts.columns(panels.size(), 4);
    return Sheet.wrapped(
            panels, columns, Parts.width(columns), panels.size() > 8 ? 90 : 140, Shared.X)
        .withHeading("The variables along the front")
        .withCaption(Parts.leftOut(panels.size(), all.size(), "variables"));
  }
}
