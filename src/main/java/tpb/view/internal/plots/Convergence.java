package tpb.view.internal.plots;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import tpb.choice.internal.GainForecast;
import tpb.common.internal.Bounds;
import tpb.common.internal.Text;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Hypervolume;
import tpb.core.Result;
import tpb.core.StopReason;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.optimizers.Optimizers;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.SeriesStyles;
import tpb.view.internal.drawing.Sheet;

/** How a run's result improved. With noise, each evaluation counts with its final estimate. */
public final class Convergence {
  private static final int MAX_STEPS = 200;

  /** With more objectives the exact hypervolume takes too long, and it is sampled instead. */
  private static final int MAX_EXACT_OBJECTIVES = 3;

  private static final int SAMPLES = 16_384;

  private final ResultView view;
  private final Attribute first;
  private final boolean single;
  private final List<Evaluation> feasible;
  private final double[] spentAfter;

  /** Gives the best value, or the hypervolume, of the first so many feasible evaluations. */
  private final IntToDoubleFunction quality;

  /** Follows a result. */
  public Convergence(ResultView view) {
    this.view = view;
    spentAfter = spentAfter(view.result());
    first = view.objectives().get(0);
    single = view.objectives().size() == 1;
    feasible =
        view.result().evaluations().stream()
            .map(view.result()::estimate)
            .filter(e -> e.feasible() && !view.front().isEmpty())
            .sorted(Comparator.comparingInt(Evaluation::number))
            .toList();
    quality = single || feasible.isEmpty() ? this::best : hypervolume();
  }

  /** Returns a staircase of {evaluations, value}, in even steps from a run's start to its end. */
  public static List<double[]> curve(Result result, IntToDoubleFunction valueAfter) {
    int spent = spent(result);
    int steps = Math.max(1, Math.min(spent, MAX_STEPS));
    return Panel.staircase(
        IntStream.rangeClosed(0, steps)
            .map(step -> (int) ((long) step * spent / steps))
            .mapToObj(count -> new double[] {count, valueAfter.applyAsDouble(count)})
            .toList());
  }

  /** Returns the curve, with the recent gain as its caption. */
  public Sheet picture() {
    return new Sheet(panel()).say(recentGain());
  }

  /** Returns the front beside the curve. Unless there is noise, it needs no model and is quick. */
  public Sheet besideFront() {
    String front = view.objectives().size() == 2 ? "Front" : "Front, in the first two objectives";
    List<Panel> row = List.of(FrontPlot.first(view, single ? "Evaluations" : front), panel());
    return Sheet.table(List.of(row), 240).say(recentGain());
  }

  private Panel panel() {
    int spent = spent(view.result());
    double unit = single ? 1 : after(spent);
    List<double[]> curve = curve(view.result(), count -> after(count) / unit);
    PlotAxis up =
        single
            ? first.axis("best " + first.title(), Range.of(curve, point -> point[1]))
            : new PlotAxis("hypervolume, share of the final one", new Range(0, 1));
    String name = Optimizers.label(view.result().optimizer());
    String across =
        view.problem().definition().levelCosts().isEmpty()
            ? "evaluations"
            : "cost, in true evaluations";
    return new Panel("Progress", Attribute.NUMBER.axis(across, new Range(0, spent)), up)
        .add(name, curve, SeriesStyles.of(List.of(name)).get(0).withoutSymbol());
  }

  /** Returns a sentence on what the last quarter of the run has gained. */
  private String recentGain() {
    if (feasible.isEmpty()) {
      return "No design is feasible yet, so there is no progress to measure.";
    } else if (view.result().stopReason() == StopReason.SPACE_EXHAUSTED) {
      return "Every design has been evaluated, so the front is exact.";
    } else if (spent(view.result()) == 0) {
      return "There are only earlier data so far, so there is no progress to measure.";
    }
    int spent = spent(view.result());
    int recent = Math.max(1, spent / 4);
    String last = "The last " + (recent == 1 ? "evaluation" : recent + " evaluations");
    double before = after(spent - recent);
    if (!single) {
      double percent = Math.round(1000 * (1 - before / after(spent))) / 10.0;
      return "%s added %s%% of the hypervolume.".formatted(last, Text.number(percent));
    }
    double change = first.declaration().cost(before) - first.declaration().cost(after(spent));
    return change > 0
        ? "%s improved %s by %s.".formatted(last, first.name(), first.text(change, 4))
        : last + (change == 0 ? " found nothing better." : " found the first feasible design.");
  }

  private double after(int spent) {
    return quality.applyAsDouble(
        (int) feasible.stream().filter(e -> spentAfter[e.number()] <= spent).count());
  }

  private static int spent(Result result) {
    return (int) Math.ceil(Arrays.stream(spentAfter(result)).max().orElseThrow());
  }

  /** Evaluations are counted as the budget counts them, so one at a cheap level is a fraction. */
  private static double[] spentAfter(Result result) {
    Stream<Evaluation> paid = result.evaluations().stream().filter(e -> e.number() > 0);
    return History.spentAfter(
        result.problem().definition(), paid.map(e -> e.trialOf(result.problem())).toList());
  }

  private double best(int count) {
    Stream<Double> values = feasible.stream().limit(count).map(first::of);
    return values.min(Comparator.comparingDouble(first.declaration()::cost)).orElse(Double.NaN);
  }

  /** Returns the hypervolume of the first so many evaluations, up to a constant factor. */
  private IntToDoubleFunction hypervolume() {
    ProblemDefinition problem = view.problem().definition();
    List<double[]> costs = feasible.stream().map(e -> problem.flipMaximized(e.values())).toList();
    // The outlook has the same reference point, so that both speak of one hypervolume.
    double[] reference = GainForecast.reference(costs, problem.objectives());
    Bounds box = Bounds.around(List.of(Bounds.around(costs).lower(), reference));
    List<double[]> points = costs.stream().map(box::toUnit).toList();
    if (reference.length <= MAX_EXACT_OBJECTIVES) {
      return count -> Hypervolume.of(points.subList(0, count), box.toUnit(reference));
    }
    // The far corner is always among the samples, so that the volume is never 0.
    long[] firstDominating =
        Stream.generate(new SobolSequenceGenerator(reference.length)::nextVector)
            .limit(SAMPLES)
            .map(unit -> Arrays.stream(unit).map(u -> 1 - u).toArray())
            .mapToLong(at -> points.stream().takeWhile(p -> !Dominance.dominates(p, at)).count())
            .toArray();
    return count -> Arrays.stream(firstDominating).filter(index -> index < count).count();
  }
}
