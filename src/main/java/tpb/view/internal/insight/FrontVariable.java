package tpb.view.internal.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import tpb.core.Evaluation;
import tpb.core.Result;

/**
 * How one variable behaves along the front.
 *
 * @param low its least value on the front
 * @param high its greatest value on the front
 * @param behaviour what it does, in a few words
 */
public record FrontVariable(Quantity variable, double low, double high, String behaviour) {
  /** A value within this share of the range from a bound counts as on it. */
  private static final double AT_BOUND = 0.02;

  /** A variable stays if most of its values lie within this share of its range. */
  private static final double NARROW = 0.1;

  private static final double MOST = 0.8;
  private static final double STRONG_CORRELATION = 0.7;
  private static final int MIN_DESIGNS_FOR_TREND = 4;

  /**
   * Describes each free variable on the part of the front within the limits; none if it is empty.
   */
  public static List<FrontVariable> of(Result result) {
    List<Evaluation> front = Outcomes.of(result).focus();
    List<FrontVariable> all = new ArrayList<>();
    for (Quantity variable :
        front.isEmpty() ? List.<Quantity>of() : Quantity.freeVariables(result.problem())) {
      double[] sorted = front.stream().mapToDouble(variable::of).sorted().toArray();
      String behaviour =
          variable.labels().isEmpty()
              ? ofNumber(variable, sorted, front)
              : ofChoice(variable, sorted);
      all.add(new FrontVariable(variable, sorted[0], sorted[sorted.length - 1], behaviour));
    }
    return all;
  }

  private static String ofChoice(Quantity variable, double[] sorted) {
    List<String> used = Arrays.stream(sorted).distinct().mapToObj(variable::text).toList();
    if (used.size() == 1) {
      return "is always " + used.get(0);
    }
    return used.size() == 2
        ? "switches between " + String.join(" and ", used)
        : "switches among " + used.size() + " labels";
  }

  private static String ofNumber(Quantity variable, double[] sorted, List<Evaluation> front) {
    double[] shares = Arrays.stream(sorted).map(variable::share).toArray();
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
          + variable.text(sorted[sorted.length / 2]);
    }
    return trend.orElse("varies without a clear trend");
  }

  /** Names the objective with which the variable has the strongest rank correlation, if strong. */
  private static Optional<String> trend(Quantity variable, List<Evaluation> front) {
    Optional<String> trend = Optional.empty();
    // Among few designs, a correlation must be stronger to be more than chance.
    double strongest = Math.max(STRONG_CORRELATION, Math.min(0.99, 2.2 / Math.sqrt(front.size())));
    for (Quantity objective :
        front.size() < MIN_DESIGNS_FOR_TREND
            ? List.<Quantity>of()
            : Quantity.objectives(front.get(0).problem())) {
      double correlation =
          new SpearmansCorrelation()
              .correlation(
                  front.stream().mapToDouble(variable::of).toArray(),
                  front.stream().mapToDouble(objective::of).toArray());
      if (Math.abs(correlation) > strongest + 1e-9) {
        strongest = Math.abs(correlation);
        trend =
            Optional.of(
                "drives the trade-off: "
                    + (correlation > 0 ? "rises" : "falls")
                    + " as "
                    + objective.name()
                    + " rises");
      }
    }
    return trend;
  }
}
