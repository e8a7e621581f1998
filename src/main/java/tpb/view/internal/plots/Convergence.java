package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import tpb.choice.internal.GainForecast;
import tpb.common.internal.Bounds;
import tpb.common.internal.Text;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Result;
import tpb.core.StopReason;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.SeriesStyles;
import tpb.view.internal.drawing.Sheet;

/**
 * How a run's result improved.
 *
 * @param curve points {evaluations, value}: the best value of a single objective, or else the
 *     hypervolume as a share of its final size; empty if no design is feasible
 * @param recent a sentence on what the last quarter of the run has gained
 */
public record Convergence(Result result, List<double[]> curve, String recent) {
  private static final int MAX_STEPS = 200;

  /** With more objectives the exact hypervolume takes too long, and it is sampled instead. */
  private static final int MAX_EXACT_OBJECTIVES = 3;

  private static final int SAMPLES = 16_384;

  /** Follows a result. With noise, each evaluation counts with its final estimate. */
  public static Convergence of(Result result) {
    List<Evaluation> feasible =
        result.evaluations().stream()
            .map(result::estimate)
            .filter(Evaluation::feasible)
            .sorted(Comparator.comparingInt(Evaluation::number))
            .toList();
    if (feasible.isEmpty() || result.front().isEmpty()) {
      return new Convergence(
          result, List.of(), "No design is feasible yet, so there is no progress to measure.");
    }
    boolean single = result.problem().objectiveCount() == 1;
    IntToDoubleFunction ofFirst = single ? best(feasible) : hypervolume(result, feasible);
    IntToDoubleFunction after =
        count ->
            ofFirst.applyAsDouble((int) feasible.stream().filter(e -> e.number() <= count).count());
    double last = ofFirst.applyAsDouble(feasible.size());
    int recent = Math.max(1, spent(result) / 4);
    Output first = result.problem().definition().objectives().get(0);
    double before = after.applyAsDouble(spent(result) - recent);
    double change = single ? first.cost(before) - first.cost(last) : last - before;
    return new Convergence(
        result,
        curve(result, count -> after.applyAsDouble(count) / (single ? 1 : last)),
        describe(result, recent, change, change / last));
  }

  /** Returns points {evaluations, value} at even steps from the start of a run to its end. */
  public static List<double[]> curve(Result result, IntToDoubleFunction valueAfter) {
    int spent = spent(result);
    int steps = Math.max(1, Math.min(spent, MAX_STEPS));
    return IntStream.rangeClosed(0, steps)
        .map(step -> (int) ((long) step * spent / steps))
        .mapToObj(count -> new double[] {count, valueAfter.applyAsDouble(count)})
        .toList();
  }

  /** Returns the curve, with the recent gain and the outlook as its caption. */
  public Sheet picture() {
    return new Sheet(panel()).say(recent).say(outlook());
  }

  /** Returns the front beside the curve. Unless there is noise, it needs no model and is quick. */
  public Sheet besideFront() {
    int count = result.problem().objectiveCount();
    String title =
        count == 1 ? "Evaluations" : count == 2 ? "Front" : "Front, in the first two objectives";
    List<Panel> row = List.of(FrontPlot.first(title, Outcomes.of(result)), panel());
    return Sheet.table(List.of(row), 240).say(recent);
  }

  /** Returns what further evaluations are likely to add, or nothing if that cannot be said. */
  public String outlook() {
    return result.outlook().map(Object::toString).orElse("");
  }

  private Panel panel() {
    Attribute first = Attribute.outputs(result.problem()).get(0);
    PlotAxis quality =
        result.problem().objectiveCount() == 1
            ? first.axis("best " + first.title(), Range.of(curve, point -> point[1]))
            : new PlotAxis("hypervolume, share of the final one", new Range(0, 1));
    PlotAxis spent = Attribute.NUMBER.axis("evaluations", new Range(0, spent(result)));
    String name = Optimizers.label(result.optimizer());
    return new Panel("Progress", spent, quality)
        .add(name, Panel.staircase(curve), SeriesStyles.of(List.of(name), 0).withoutSymbol());
  }

  private static int spent(Result result) {
    return result.evaluations().stream().mapToInt(Evaluation::number).max().orElse(0);
  }

  private static String describe(Result result, int recent, double change, double gain) {
    if (result.stopReason() == StopReason.SPACE_EXHAUSTED) {
      return "Every design has been evaluated, so the front is exact.";
    }
    String last = "The last " + (recent == 1 ? "evaluation" : recent + " evaluations");
    if (Double.isNaN(change)) {
      return last + " found the first feasible design.";
    }
    if (result.problem().objectiveCount() > 1) {
      return last
          + " added "
          + Text.number(Math.round(1000 * gain) / 10.0)
          + "% of the hypervolume.";
    }
    Attribute first = Attribute.outputs(result.problem()).get(0);
    return change == 0
        ? last + " found nothing better."
        : "%s improved %s by %s.".formatted(last, first.name(), first.text(change, 4));
  }

  /** Returns the best value among the first so many evaluations, or NaN among none. */
  private static IntToDoubleFunction best(List<Evaluation> feasible) {
    double[] best = feasible.stream().mapToDouble(e -> e.values()[0]).toArray();
    Output output = feasible.get(0).problem().definition().objectives().get(0);
    Arrays.parallelPrefix(best, (a, b) -> output.cost(b) < output.cost(a) ? b : a);
    return count -> count == 0 ? Double.NaN : best[count - 1];
  }

  /** Returns the hypervolume of the first so many evaluations, up to a constant factor. */
  private static IntToDoubleFunction hypervolume(Result result, List<Evaluation> feasible) {
    ProblemDefinition problem = result.problem().definition();
    List<double[]> costs = feasible.stream().map(e -> problem.flipMaximized(e.values())).toList();
    // The outlook has the same reference point, so that both speak of one hypervolume.
    double[] reference = GainForecast.reference(costs, problem.objectives());
    Bounds box = Bounds.around(List.of(Bounds.around(costs).lower(), reference));
    List<double[]> points = costs.stream().map(box::toUnit).toList();
    int objectives = result.problem().objectiveCount();
    if (objectives <= MAX_EXACT_OBJECTIVES) {
      return count -> Hypervolume.of(points.subList(0, count), Box.unit(objectives).upper());
    }
    // The far corner is always among the samples, so that the volume is never 0.
    List<double[]> undominated =
        Stream.generate(new SobolSequenceGenerator(objectives)::nextVector)
            .limit(SAMPLES)
            .map(unit -> Arrays.stream(unit).map(u -> 1 - u).toArray())
            .collect(Collectors.toCollection(ArrayList::new));
    List<Integer> dominated = new ArrayList<>(List.of(0));
    for (double[] point : points) {
      undominated.removeIf(sample -> Dominance.dominates(point, sample));
      dominated.add(SAMPLES - undominated.size());
    }
    return dominated::get;
  }
}
