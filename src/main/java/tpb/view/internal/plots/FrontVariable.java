package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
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
  private static final double AT_BOUND = 0.02;

  /** A variable stays if most of its values lie within this share of its range. */
  private static final double NARROW = 0.1;

  private static final double MOST = 0.8;
  private static final double STRONG_CORRELATION = 0.7;
  private static final int MIN_DESIGNS_FOR_TREND = 4;
  private static final int MAX_PANELS = 40;

  /**
   * Describes each free variable on the part of the front within the limits; none if it is empty.
   */
  public static List<FrontVariable> of(Result result) {
    List<Evaluation> front = Outcomes.of(result).focus();
    List<FrontVariable> all = new ArrayList<>();
    for (Attribute variable :
        front.isEmpty() ? List.<Attribute>of() : Attribute.freeVariables(result.problem())) {
      double[] sorted = front.stream().mapToDouble(variable::of).sorted().toArray();
      String behaviour =
          variable.labels().isEmpty()
              ? ofNumber(variable, sorted, front)
              : ofChoice(variable, sorted);
      all.add(new FrontVariable(variable, sorted[0], sorted[sorted.length - 1], behaviour));
    }
    return all;
  }

  /** Returns a panel for each free variable, over its whole range. The front must not be empty. */
  public static Sheet picture(Result result, Attribute objective) {
    List<FrontVariable> all = of(result);
    Outcomes outcomes = Outcomes.of(result);
    List<Evaluation> front = outcomes.focus();
    PlotAxis along = objective.axis(objective.axisTitle(), Range.of(front, objective::of));
    List<Panel> panels = new ArrayList<>();
    for (FrontVariable described : all.stream().limit(MAX_PANELS).toList()) {
      Attribute variable = described.variable;
      panels.add(
          new Panel(variable.title(), along, variable.axis("", outcomes.wholeRange(variable)))
              .subtitle(described.behaviour)
              .add("", objective.against(variable, front), Outcomes.FRONT));
    }
    return Sheet.wrapped(panels, 4, panels.size() > 8 ? 90 : 140)
        .heading("The variables along the front")
        .sayLeftOut(MAX_PANELS, all.size(), "variables");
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

  private static String ofNumber(Attribute variable, double[] sorted, List<Evaluation> front) {
    double[] shares = Arrays.stream(sorted).map(variable.bounds()::share).toArray();
    int most = (int) Math.ceil(MOST * shares.length);
    if (shares[most - 1] <= AT_BOUND) {
      return (shares[shares.length - 1] <= AT_BOUND ? "sits" : "mostly sits")
          + " on its lower bound";
    }
    if (shares[shares.length - most] >= 1 - AT_BOUND) {
      return (shares[0] >= 1 - AT_BOUND ? "sits" : "mostly sits") + " on its upper bound";
    }
    double spread =
        IntStream.rangeClosed(0, shares.length - most)
            .mapToDouble(i -> shares[i + most - 1] - shares[i])
            .min()
            .orElseThrow();
    Optional<String> trend = trend(variable, front);
    if (spread <= (trend.isPresent() ? AT_BOUND : NARROW)) {
      return (sorted[0] == sorted[sorted.length - 1] ? "stays at " : "stays near ")
          + variable.text(sorted[sorted.length / 2], 4);
    }
    return trend.orElse("varies without a clear trend");
  }

  /** Names the objective with which the variable has the strongest rank correlation, if strong. */
  private static Optional<String> trend(Attribute variable, List<Evaluation> front) {
    Optional<String> trend = Optional.empty();
    // Among few designs, a correlation must be stronger to be more than chance.
    double strongest = Math.max(STRONG_CORRELATION, Math.min(0.99, 2.2 / Math.sqrt(front.size())));
    double[] own = front.stream().mapToDouble(variable::of).toArray();
    for (Attribute objective : Attribute.objectives(front.get(0).problem())) {
      double[] values = front.stream().mapToDouble(objective::of).toArray();
      double correlation =
          own.length < MIN_DESIGNS_FOR_TREND
              ? 0
              : new SpearmansCorrelation().correlation(own, values);
      if (Math.abs(correlation) > strongest + 1e-9) {
        strongest = Math.abs(correlation);
        String verb = correlation > 0 ? "rises" : "falls";
        trend =
            Optional.of("drives the trade-off: %s as %s rises".formatted(verb, objective.name()));
      }
    }
    return trend;
  }
}
