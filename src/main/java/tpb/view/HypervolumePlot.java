package tpb.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.Convergence;
import tpb.view.internal.plots.ResultView;

/** How the hypervolume grew during several runs, which must have the same objectives. */
record HypervolumePlot(List<Result> results) {
  HypervolumePlot {
    if (results.isEmpty()) {
      throw new IllegalArgumentException("A hypervolume plot needs at least one result");
    }
    Function<Result, List<String>> aims =
        run -> new ResultView(run).objectives().stream().map(Attribute::axisTitle).toList();
    List<List<String>> kinds = results.stream().map(aims).distinct().toList();
    if (kinds.size() > 1) {
      throw Text.fault(
          "Hypervolumes of %s and of %s cannot be compared", kinds.get(0), kinds.get(1));
    }
  }

  /** Returns the point a tenth of the fronts' extent beyond their worst values. */
  double[] reference() {
    List<Evaluation> fronts = results.stream().flatMap(run -> run.front().stream()).toList();
    if (fronts.isEmpty()) {
      throw Text.fault("There is no hypervolume, as no front has a design. %s", results.get(0));
    }
    double[] reference = new double[results.get(0).problem().objectiveCount()];
    for (Attribute objective : new ResultView(results.get(0)).objectives()) {
      // A front without extent gets a margin of a tenth of its value.
      Output output = objective.declaration();
      Range span = Range.of(fronts, e -> output.cost(objective.of(e)));
      double size = span.high() == 0 ? 1 : Math.abs(span.high());
      double worst = span.low() < span.high() ? span.widened(0.1).high() : span.high() + 0.1 * size;
      reference[objective.index()] =
          output.hasTarget() ? output.target() + worst : output.cost(worst);
    }
    return reference;
  }

  /** Returns a curve for each run. Further runs of one optimizer are numbered. */
  Figure figure(double[] reference) {
    String corner =
        Arrays.stream(reference).mapToObj(v -> Text.number(v, 3)).collect(Collectors.joining(", "));
    Plot plot = Plot.of("Reference point (" + corner + ")", "evaluations", "hypervolume");
    List<String> drawn = new ArrayList<>();
    for (Result result : results) {
      drawn.add(result.optimizer());
      int run = Collections.frequency(drawn, result.optimizer());
      plot.line(
          Optimizers.label(result.optimizer()) + (run > 1 ? ", run " + run : ""),
          Convergence.curve(result, n -> result.hypervolumeAfter(n, reference)));
    }
    return plot.figure();
  }
}
