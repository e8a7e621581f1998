package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.core.Source;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;

/** How well the related studies and the cheap levels predict the truth, and what each cost. */
public final class SourcePlot {
  private static final int MAX_PANELS = 24;

  private SourcePlot() {}

  /** Returns a panel for each output of each source, and one for the budget if it was shared. */
  public static Sheet of(Result result) {
    List<Evaluation> truths =
        result.evaluations().stream().filter(e -> e.problem().definition().isTruth(e.x())).toList();
    Map<String, Double> spent = new LinkedHashMap<>();
    spent.put("the truth", (double) truths.stream().filter(e -> e.number() > 0).count());
    List<Panel> panels = new ArrayList<>();
    List<Source> sources = result.sources();
    for (Source source : sources) {
      spent.put(source.name(), source.cost());
      for (String name : source.correlations().keySet()) {
        panels.add(
            panel(
                result,
                sources.indexOf(source),
                Attribute.named(result.problem(), name).get(0),
                truths));
      }
    }
    List<Panel> shown = new ArrayList<>(panels.stream().limit(MAX_PANELS).toList());
    List<Double> costs = List.copyOf(spent.values());
    shown.add(
        Panel.bars(
            "What was spent where",
            "budget, in true evaluations",
            result.budget(),
            List.copyOf(spent.keySet()),
            costs,
            Palette.ORANGE));
    return Sheet.wrapped(shown, 4, 190)
        .heading("How well each source predicts the truth")
        .say(
            "A source is useful if its points lie along a line, whatever the slope.\n"
                + sources.stream().map(Source::toString).collect(Collectors.joining("\n")))
        .sayLeftOut(MAX_PANELS, panels.size(), "outputs of sources");
  }

  private static Panel panel(Result result, int index, Attribute output, List<Evaluation> truths) {
    Source source = result.sources().get(index);
    List<double[]> points = new ArrayList<>();
    for (Evaluation truth : truths.stream().filter(output::isIn).toList()) {
      double predicted = result.outputModels().sourcePrediction(index, output.index(), truth.x());
      points.add(new double[] {predicted, output.of(truth)});
    }
    double correlation = source.correlations().getOrDefault(output.name(), Double.NaN);
    return new Panel(
            source.name(),
            output.axis(output.title() + " by the source", Range.of(points, point -> point[0])),
            output.axis("true " + output.title(), Range.of(points, point -> point[1])))
        .subtitle(
            Double.isNaN(correlation)
                ? "too early to say"
                : "correlation " + Text.number(correlation, 2))
        .add("", points, PointStyles.FRONT);
  }
}
