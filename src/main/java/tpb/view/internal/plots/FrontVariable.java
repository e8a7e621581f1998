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
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Style;

/**
 * How one variable behaves along the front.
 *
 * @param low its least value on the front; NaN for a choice
 * @param high its greatest value on the front; NaN for a choice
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
  public static List<FrontVariable> of(ResultView view, Attribute along) {
    List<Evaluation> whole = view.focus();
    List<Evaluation> front = thinned(whole, view.objectives());
    List<FrontVariable> all = new ArrayList<>();
    for (Attribute variable : front.isEmpty() ? List.<Attribute>of() : view.variables()) {
      List<Evaluation> used = front.stream().filter(variable::isIn).toList();
      String where = used.size() < front.size() ? ", where it applies" : "";
      if (used.isEmpty() || !variable.labels().isEmpty()) {
        String behaviour = used.isEmpty() ? "does not apply" : ofChoice(variable, whole) + where;
        all.add(new FrontVariable(variable, Double.NaN, Double.NaN, behaviour));
      } else {
        Range range = Range.of(variable.in(whole));
        Optional<String> trend =
            Stream.concat(Stream.of(along), view.objectives().stream())
                .flatMap(objective -> trend(variable, objective, used).stream())
                .findFirst();
        String behaviour = ofNumber(variable, used, range, trend) + where;
        all.add(new FrontVariable(variable, range.low(), range.high(), behaviour));
      }
    }
    return all;
  }

  /** Returns a panel for each free variable, over its whole range. The front must not be empty. */
  public static Sheet picture(ResultView view, Attribute objective) {
    PlotAxis along = objective.axis(objective.axisTitle(), Range.of(objective.in(view.focus())));
    List<Panel> panels = new ArrayList<>();
    for (FrontVariable one : of(view, objective).stream().limit(MAX_PANELS).toList()) {
      panels.add(
          new Panel(
                  one.variable.title(), along, one.variable.axis("", view.wholeRange(one.variable)))
              .subtitle(one.behaviour)
              .add("", objective.against(one.variable, view.focus()), Style.FRONT));
    }
    return Sheet.wrapped(panels, 4, panels.size() > 8 ? 90 : 140)
        .heading("The variables along the front")
        .sayLeftOut(MAX_PANELS, view.variables().size(), "variables");
  }

  /** Keeps one design in each cell, so that a crowded end does not speak for the whole front. */
  private static List<Evaluation> thinned(List<Evaluation> front, List<Attribute> objectives) {
    List<Range> ranges = objectives.stream().map(one -> Range.of(one.in(front))).toList();
    Map<List<Long>, Evaluation> cells = new LinkedHashMap<>();
    for (Evaluation design : front) {
      Stream<Double> shares =
          objectives.stream().map(o -> ranges.get(o.index()).share(o.of(design)));
      cells.putIfAbsent(shares.map(share -> Math.round(CELLS * share)).toList(), design);
    }
    return List.copyOf(cells.values());
  }

  private static String ofChoice(Attribute variable, List<Evaluation> front) {
    List<String> used =
        variable.in(front).sorted().distinct().mapToObj(variable.domain()::text).toList();
    return switch (used.size()) {
      case 1 -> "is always " + used.get(0);
      case 2 -> "switches between " + String.join(" and ", used);
      default -> "switches among " + used.size() + " labels";
    };
  }

  private static String ofNumber(
      Attribute variable, List<Evaluation> front, Range range, Optional<String> trend) {
    Range bounds = variable.bounds();
    double[] sorted = variable.in(front).sorted().toArray();
    double[] shares = Arrays.stream(sorted).map(bounds::share).toArray();
    int most = (int) Math.ceil(MOST * shares.length);
    if (shares[most - 1] <= AT_BOUND) {
      return (bounds.share(range.high()) <= AT_BOUND ? "" : "mostly ") + "sits on its lower bound";
    }
    if (shares[shares.length - most] >= 1 - AT_BOUND) {
      return (bounds.share(range.low()) >= 1 - AT_BOUND ? "" : "mostly ")
          + "sits on its upper bound";
    }
    double narrow = trend.isPresent() ? AT_BOUND : NARROW;
    if (IntStream.range(most - 1, shares.length)
        .anyMatch(i -> shares[i] - shares[i + 1 - most] <= narrow)) {
      return (range.low() == range.high() ? "stays at " : "stays near ")
          + variable.text(sorted[sorted.length / 2], 4);
    }
    return trend.orElse("varies without a clear trend");
  }

  /** Says whether a variable rises, falls or turns once as an objective rises, if it is clear. */
  private static Optional<String> trend(
      Attribute variable, Attribute objective, List<Evaluation> front) {
    double[] own = variable.in(front).map(variable.bounds()::share).toArray();
    double[] values = objective.in(front).toArray();
    MathArrays.sortInPlace(values, own);
    double first = own[0];
    double last = own[own.length - 1];
    double length =
        IntStream.range(1, own.length).mapToDouble(i -> Math.abs(own[i] - own[i - 1])).sum();
    String as = " as " + objective.name() + " rises";
    for (double turn : Range.of(Arrays.stream(own)).ends().toArray()) {
      double out = Math.abs(turn - first);
      double back = Math.abs(turn - last);
      if (own.length >= 2 * MIN_DESIGNS_FOR_TREND
          && Math.min(out, back) > LEAST_RETURN * Math.max(out, back)
          && length <= MOST_DETOUR * (out + back)) {
        return Optional.of((turn > first ? "rises and then falls" : "falls and then rises") + as);
      }
    }
    // Among few designs, a correlation must be stronger to be more than chance.
    double strong = Math.max(STRONG_CORRELATION, Math.min(0.99, 2.2 / Math.sqrt(own.length)));
    return own.length >= MIN_DESIGNS_FOR_TREND
            && Math.signum(last - first) * new SpearmansCorrelation().correlation(own, values)
                > strong
        ? Optional.of("drives the trade-off: " + (last > first ? "rises" : "falls") + as)
        : Optional.empty();
  }
}
