package tpb.core;

import java.util.List;
import java.util.Optional;
import tpb.choice.internal.GainForecast;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * What further evaluations are likely to add to a run, as a share of its hypervolume. The forecast
 * reads how densely the front is filled, or how a single objective has improved lately. It is
 * calibrated on the benchmarks' runs. It cannot foresee a valley that the search has not seen.
 * Immutable.
 *
 * <pre>{@code
 * Outlook outlook = result.outlook().orElseThrow();
 * boolean enough = outlook.isBelow(0.01);
 * }</pre>
 */
public final class Outlook {
  /** The forecast was calibrated from so many evaluations on. */
  private static final int LEAST_EVALUATIONS = 6;

  /** Before so many evaluations per variable, a search has hardly left its first points. */
  private static final int LEAST_PER_VARIABLE = 3;

  /** In a shorter run of so many evaluations per variable, a pause in the gains is common. */
  private static final int LEAST_PER_VARIABLE_TO_STALL = 6;

  private static final int NEXT_FEW = 10;

  /** The text calls a gain little below the first of these shares, and small below the second. */
  private static final double LITTLE = 0.01;

  private static final double SMALL = 0.05;

  private final GainForecast forecast;

  /**
   * The share of today's hypervolume that so many more evaluations add.
   *
   * @param likely the median
   * @param low the lower end of an 80% interval
   * @param high the upper end of that interval, which one run in ten exceeds
   */
  public record Gain(int evaluations, double likely, double low, double high) {
    @Override
    public String toString() {
      String interval = percent(low) + " to " + percent(high);
      return percent(likely) + (percent(low).equals(percent(high)) ? "" : " (" + interval + ")");
    }

    private static String percent(double share) {
      return share > 1 ? "over 100%" : Text.number(Math.rint(1e4 * share) / 100, 2) + "%";
    }
  }

  private Outlook(GainForecast forecast) {
    this.forecast = forecast;
  }

  /** Takes one evaluation of each design that may be offered, and the length of the run. */
  static Optional<Outlook> of(ProblemDefinition problem, List<Evaluation> designs, int count) {
    List<double[]> costs =
        designs.stream().filter(Design::feasible).map(Design::minimized).toList();
    int variables = problem.space().bounds().dimension();
    if (costs.isEmpty() || variables == 0 || count < LEAST_EVALUATIONS) {
      return Optional.empty();
    }
    boolean mayStall =
        problem.objectives().size() == 1
            && !problem.isNoisy()
            && count >= LEAST_PER_VARIABLE_TO_STALL * variables;
    double halfway = mayStall ? leastCostBefore(designs, count / 2) : Double.POSITIVE_INFINITY;
    return Optional.of(
        new Outlook(GainForecast.of(costs, halfway, problem.objectives(), count, variables)));
  }

  /**
   * Returns the least feasible cost before the last so many steps that aimed at the optimum, or
   * infinity if there were fewer. Random or imported designs that gain nothing prove nothing.
   */
  private static double leastCostBefore(List<Evaluation> designs, int steps) {
    int[] aimed =
        designs.stream()
            .filter(design -> design.phase().equals(TrialRecord.EXTREME_PHASE))
            .mapToInt(Evaluation::number)
            .sorted()
            .toArray();
    int first = aimed.length < steps ? 0 : aimed[aimed.length - steps];
    return designs.stream()
        .filter(design -> design.feasible() && design.number() < first)
        .mapToDouble(design -> design.minimized()[0])
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  /**
   * Returns what so many more evaluations add.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public Gain gain(int evaluations) {
    if (evaluations < 1) {
      throw new IllegalArgumentException(
          "The number of further evaluations must be at least 1, not " + evaluations);
    }
    double[] quantiles = forecast.quantiles(evaluations);
    return new Gain(evaluations, quantiles[1], quantiles[0], quantiles[2]);
  }

  /** Returns what as many evaluations again would add. */
  public Gain doubling() {
    return gain(forecast.evaluations());
  }

  /**
   * Returns whether doubling the run adds less than a share, even at the upper end of the interval.
   * That is never said before three evaluations per variable.
   */
  public boolean isBelow(double share) {
    return forecast.evaluations() >= LEAST_PER_VARIABLE * forecast.variables()
        && doubling().high() < share;
  }

  /**
   * Returns the numbers behind the forecast.
   *
   * @hidden
   */
  public GainForecast forecast() {
    return forecast;
  }

  @Override
  public String toString() {
    Gain doubling = doubling();
    String further =
        doubling.evaluations <= NEXT_FEW
            ? ""
            : ", and another %s about %s".formatted(doubling.evaluations, doubling);
    boolean single = forecast.objectives() == 1;
    String verdict =
        isBelow(LITTLE)
            ? "Under 1% is left to gain by doubling the run"
            : doubling.likely < SMALL
                ? "Going on will probably "
                    + (single ? "gain" : "refine the front")
                    + " only a little"
                : (single ? "Going" : "The front is still coarse, so going")
                    + " on will probably pay";
    return "Another %s evaluations would add about %s to %s%s. %s, but this forecast cannot foresee a valley that the search has not seen."
        .formatted(NEXT_FEW, gain(NEXT_FEW), measure(forecast.objectives()), further, verdict)
        .replace("about over", "over");
  }

  /** Returns what a gain is a share of. */
  static String measure(int objectives) {
    return objectives == 1 ? "the improvement so far" : "the hypervolume";
  }
}
