package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;

/**
 * How one variable behaves along the front.
 *
 * @param low its least value on the front
 * @param high its greatest value on the front
 * @param behaviour what it does, in a few words
 */
public record FrontVariable(Attribute variable, double low, double high, String behaviour) {
  /** A value within this share of the range from a bound counts as on it. */
  static final double AT_BOUND = 0.02;

  /** A variable stays if most of its values lie within this share of its range. */
  private static final double NARROW = 0.1;

  private static final double MOST = 0.8;
  private static final double STRONG_CORRELATION = 0.7;
  private static final int MIN_DESIGNS_FOR_TREND = 4;
  private static final int MAX_PANELS = 40;

  /** So many cells along each objective keep the shape of a front, and merge its crowds. */
  private static final int CELLS = 24;

  /** A variable turns if it goes back by this share of the way that it has come. */
  private static final double LEAST_RETURN = 0.25;

  /** Its path around a single turn is at most so much longer than the two straight ways. */
  private static final double MOST_DETOUR = 1.3;

  /**
   * Describes each free variable on the part of the front within the limits; none if it is empty.
   *
   * @param along the objective by which trends are told, unless only another one shows a trend
   */
  public static List<FrontVariable> of(Result result, Attribute along) {
    List<Evaluation> whole = Outcomes.of(result).focus();
    List<Evaluation> front = thinned(whole, Attribute.objectives(result.problem()));
    List<FrontVariable> all = new ArrayList<>();
    for (Attribute variable :
        front.isEmpty() ? List.<Attribute>of() : Attribute.freeVariables(result.problem())) {
      List<Evaluation> used = front.stream().filter(variable::isIn).toList();
      double[] sorted = used.stream().mapToDouble(variable::of).sorted().toArray();
      if (sorted.length == 0) {
        all.add(new FrontVariable(variable, Double.NaN, Double.NaN, "does not apply"));
        continue;
      }
      Range range = Range.of(whole, variable::of);
      String behaviour =
          variable.labels().isEmpty()
              ? ofNumber(variable, sorted, range, trend(variable, along, used))
              : ofChoice(
                  variable,
                  whole.stream()
                      .filter(variable::isIn)
                      .mapToDouble(variable::of)
                      .sorted()
                      .toArray());
      behaviour += used.size() < front.size() ? ", where it applies" : "";
      all.add(new FrontVariable(variable, range.low(), range.high(), behaviour));
    }
    return all;
  }

  /** Returns a panel for each free variable, over its whole range. The front must not be empty. */
  public static Sheet picture(Result result, Attribute objective) {
    List<FrontVariable> all = of(result, objective);
    Outcomes outcomes = Outcomes.of(result);
    List<Evaluation> front = outcomes.focus();
    PlotAxis along = objective.axis(objective.axisTitle(), Range.of(front, objective::of));
    List<Panel> panels = new ArrayList<>();
    for (FrontVariable described : all.stream().limit(MAX_PANELS).toList()) {
      Attribute variable = described.variable;
      panels.add(
          new Panel(variable.title(), along, variable.axis("", outcomes.wholeRange(variable)))
              .subtitle(described.behaviour)
              .add("", objective.against(variable, front), PointStyles.FRONT));
    }
    return Sheet.wrapped(panels, 4, panels.size() > 8 ? 90 : 140)
        .heading("The variables along the front")
        .sayLeftOut(MAX_PANELS, all.size(), "variables");
  }

  /** Keeps one design in each cell, so that a crowded end does not speak for the whole front. */
  private static List<Evaluation> thinned(List<Evaluation> front, List<Attribute> objectives) {
    List<Range> ranges = objectives.stream().map(one -> Range.of(front, one::of)).toList();
    Map<List<Long>, Evaluation> cells = new LinkedHashMap<>();
    for (Evaluation design : front) {
      cells.putIfAbsent(
          objectives.stream()
              .map(one -> Math.round(CELLS * ranges.get(one.index()).share(one.of(design))))
              .toList(),
          design);
    }
    return List.copyOf(cells.values());
  }

  private static String ofChoice(Attribute variable, double[] sorted) {
    List<String> used = Arrays.stream(sorted).distinct().mapToObj(variable.domain()::text).toList();
    if (used.size() == 1) {
      return "is always " + used.get(0);
    }
    return used.size() == 2
        ? "switches between " + String.join(" and ", used)
        : "switches among " + used.size() + " labels";
  }

  private static String ofNumber(
      Attribute variable, double[] sorted, Range range, Optional<String> trend) {
    double[] shares = Arrays.stream(sorted).map(variable.bounds()::share).toArray();
    int most = (int) Math.ceil(MOST * shares.length);
    if (shares[most - 1] <= AT_BOUND) {
      return (variable.bounds().share(range.high()) <= AT_BOUND ? "sits" : "mostly sits")
          + " on its lower bound";
    }
    if (shares[shares.length - most] >= 1 - AT_BOUND) {
      return (variable.bounds().share(range.low()) >= 1 - AT_BOUND ? "sits" : "mostly sits")
          + " on its upper bound";
    }
    double spread =
        IntStream.rangeClosed(0, shares.length - most)
            .mapToDouble(i -> shares[i + most - 1] - shares[i])
            .min()
            .orElseThrow();
    if (spread <= (trend.isPresent() ? AT_BOUND : NARROW)) {
      return (range.low() == range.high() ? "stays at " : "stays near ")
          + variable.text(sorted[sorted.length / 2], 4);
    }
    return trend.orElse("varies without a clear trend");
  }

  private static Optional<String> trend(
      Attribute variable, Attribute along, List<Evaluation> front) {
    return front.size() < MIN_DESIGNS_FOR_TREND
        ? Optional.empty()
        : Stream.concat(Stream.of(along), Attribute.objectives(front.get(0).problem()).stream())
            .flatMap(
                objective ->
                    course(variable, objective, front).stream()
                        .map(verb -> "%s as %s rises".formatted(verb, objective.name())))
            .findFirst();
  }

  /** Says whether a variable rises, falls or turns once as an objective rises, if it is clear. */
  private static Optional<String> course(
      Attribute variable, Attribute objective, List<Evaluation> front) {
    double[] own = front.stream().mapToDouble(variable::of).map(variable.bounds()::share).toArray();
    double[] values = front.stream().mapToDouble(objective::of).toArray();
    MathArrays.sortInPlace(values, own);
    double first = own[0];
    double last = own[own.length - 1];
    double length =
        IntStream.range(1, own.length).mapToDouble(i -> Math.abs(own[i] - own[i - 1])).sum();
    for (double turn : Range.of(Arrays.stream(own)).ends().toArray()) {
      double out = Math.abs(turn - first);
      double back = Math.abs(turn - last);
      if (own.length >= 2 * MIN_DESIGNS_FOR_TREND
          && Math.min(out, back) > LEAST_RETURN * Math.max(out, back)
          && length <= MOST_DETOUR * (out + back)) {
        return Optional.of(turn > first ? "rises and then falls" : "falls and then rises");
      }
    }
    // Among few designs, a correlation must be stronger to be more than chance.
    double strong = Math.max(STRONG_CORRELATION, Math.min(0.99, 2.2 / Math.sqrt(own.length)));
    double sign = Math.signum(last - first);
    return sign * new SpearmansCorrelation().correlation(own, values) > strong
        ? Optional.of("drives the trade-off: " + (sign > 0 ? "rises" : "falls"))
        : Optional.empty();
  }
}
