package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import tpb.core.Result;
import tpb.view.internal.drawing.Axis;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Sheet.Shared;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.insight.CrossValidation;
import tpb.view.internal.insight.Importance;
import tpb.view.internal.insight.Quantity;

/** Bars of the variables' total Sobol indices, for each output. */
public final class ImportancePlot {
  private static final double HALF_BAR = 0.33;

  private ImportancePlot() {}

  /** Returns the bars of at most so many variables, with the most important at the top. */
  public static Sheet of(Result result, int maxVariables) {
    List<Quantity> outputs = Parts.shownOutputs(result);
    Importance importance = new Importance(result, outputs);
    List<Quantity> upwards =
        new ArrayList<>(importance.ranked().stream().limit(maxVariables).toList());
    Collections.reverse(upwards);
    List<Panel> panels =
        outputs.stream().map(output -> panel(importance, upwards, output)).toList();
    int columns = Parts.columns(panels.size(), 5);
    return Sheet.wrapped(
            panels,
            columns,
            Parts.width(columns),
            20 + 19 * Math.max(2, upwards.size()),
            Shared.BOTH)
        .withHeading("Importance of the variables")
        .withCaption(
            Parts.sentences(
                "A bar is the share of the output's variance over the whole search space in which the variable takes part, alone or with others.",
                result.problem().rules().isEmpty()
                    ? ""
                    : "Variables that a rule ties together share their importance.",
                CrossValidation.warning(result, outputs),
                Parts.leftOut(upwards.size(), importance.ranked().size(), "variables"),
                Parts.leftOut(outputs.size(), result.problem().outputCount(), "outputs")));
  }

  private static Panel panel(Importance importance, List<Quantity> variables, Quantity output) {
    Axis names = new Axis("").categories(variables.stream().map(Quantity::name).toList());
    Panel panel = new Panel(output.name(), new Axis("total Sobol index").range(0, 1), names);
    Style bar = Style.area(output.isObjective() ? Palette.BLUE : Palette.PURPLE);
    for (int row = 0; row < variables.size(); row++) {
      double index = importance.of(variables.get(row), output);
      panel.add(
          "",
          List.of(
              new double[] {0, row - HALF_BAR},
              new double[] {index, row - HALF_BAR},
              new double[] {index, row + HALF_BAR},
              new double[] {0, row + HALF_BAR}),
          bar);
      boolean inside = index > 0.7;
      if (index >= 0.005) {
        panel.label(
            String.format(Locale.ROOT, "%.2f", index),
            index + (inside ? -0.03 : 0.03),
            row,
            inside ? 1 : 0);
      }
    }
    return panel;
  }
}
