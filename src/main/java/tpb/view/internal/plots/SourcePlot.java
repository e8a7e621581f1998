package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Source;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;

/** How well the related studies and the cheap levels predict the truth, and what each cost. */
public final class SourcePlot {
  private static final int MAX_PANELS = 24;

  private SourcePlot() {}

  /** Returns a panel for each output of each source, and one for the budget. */
  public static Sheet of(ResultView view) {
    List<Source> sources = view.result().sources();
    Map<String, Double> spent = new LinkedHashMap<>();
    spent.put("the truth", (double) view.where(e -> view.isTruth(e) && e.number() > 0).size());
    List<Panel> panels = new ArrayList<>();
    for (Source source : sources) {
      spent.put(source.name(), source.cost());
      view.outputs().stream()
          .filter(output -> source.correlations().containsKey(output.name()))
          .forEach(output -> panels.add(panel(view, source, sources.indexOf(source), output)));
    }
    List<Panel> shown = new ArrayList<>(panels.stream().limit(MAX_PANELS).toList());
    String axis = "budget, in true evaluations";
    shown.add(
        Panel.bars("What was spent where", axis, view.result().budget(), spent, Palette.ORANGE));
    String verdicts = sources.stream().map(source -> "\n" + source).collect(Collectors.joining());
    return Sheet.wrapped(shown, 4, 190)
        .heading("How well each source predicts the truth")
        .say("A source is useful if its points lie along a line, whatever the slope." + verdicts)
        .sayLeftOut(MAX_PANELS, panels.size(), "outputs of sources");
  }

  private static Panel panel(ResultView view, Source source, int index, Attribute output) {
    List<double[]> points = new ArrayList<>();
    for (Evaluation truth : view.where(e -> view.isTruth(e) && output.isIn(e))) {
      double predicted =
          view.result().outputModels().sourcePrediction(index, output.index(), truth.x());
      points.add(new double[] {predicted, output.of(truth)});
    }
    double known = source.correlations().getOrDefault(output.name(), Double.NaN);
    PlotAxis across = new PlotAxis(output.title() + " by the source", Range.of(points, p -> p[0]));
    PlotAxis up = new PlotAxis("true " + output.title(), Range.of(points, p -> p[1]));
    return new Panel(source.name(), across, up)
        .subtitle(Double.isNaN(known) ? "too early to say" : "correlation " + Text.number(known, 2))
        .add("", points, Style.FRONT);
  }
}
