package tpb.core;

import java.util.Arrays;
import java.util.StringJoiner;
import tpb.core.internal.Text;

/**
 * A design with the predicted median of each objective, and an interval that the model believes to
 * hold the true value with a probability of 95%. Immutable.
 */
public final class Prediction extends Design {
  private static final double DEVIATIONS = 1.959964;

  private final Design low;
  private final Design high;

  Prediction(Problem problem, double[] x, Surrogate surrogate) {
    super(problem, x, problem.definition().flipMaximized(surrogate.quantiles(x, 0)));
    double[] best = problem.definition().flipMaximized(surrogate.quantiles(x, -DEVIATIONS));
    double[] worst = problem.definition().flipMaximized(surrogate.quantiles(x, DEVIATIONS));
    Box interval = Box.around(Arrays.asList(best, worst));
    low = new Design(problem, x, interval.lower());
    high = new Design(problem, x, interval.upper());
  }

  /** Returns the lower end of the interval of the objective with this name. */
  public double low(String name) {
    return low.get(name);
  }

  /** Returns the upper end of the interval of the objective with this name. */
  public double high(String name) {
    return high.get(name);
  }

  @Override
  String describeValues() {
    StringJoiner text = new StringJoiner(", ");
    for (Objective objective : problem().objectives()) {
      String name = objective.name();
      text.add(
          "%s = %s (%s to %s)"
              .formatted(
                  name, Text.number(get(name)), Text.number(low(name)), Text.number(high(name))));
    }
    return text.toString();
  }
}
