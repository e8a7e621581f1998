package tpb.choice.internal;

import java.util.List;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;

/**
 * The sizes by which outputs in different units are compared. An objective is scaled so that the
 * front reaches from 0, at its best, to 1.
 */
final class Scales {
  private final List<Output> outputs;
  private final int objectiveCount;
  private final List<Limit> constraints;
  private final double[] best;
  private final double[] ranges;
  private final double[] middleSpans;

  /** Takes a front of at least one design, and all the designs that it was drawn from. */
  Scales(ProblemDefinition problem, List<Candidate> front, List<Candidate> all) {
    outputs = problem.outputs();
    objectiveCount = problem.objectives().size();
    constraints = Limit.declared(outputs, objectiveCount, problem.criterionCount());
    best = new double[outputs.size()];
    ranges = new double[best.length];
    middleSpans = new double[best.length];
    for (int k = 0; k < best.length; k++) {
      double[] values = sorted(k < objectiveCount ? front : all, k);
      best[k] = values[0];
      if (values[0] == values[values.length - 1]) {
        values = sorted(all, k);
      }
      int last = values.length - 1;
      double range = Math.min(Double.MAX_VALUE, values[last] - values[0]);
      double middle = values[last - last / 4] - values[last / 4];
      ranges[k] = range > 0 ? range : 1;
      middleSpans[k] = middle > 0 ? middle : ranges[k];
    }
  }

  int objectiveCount() {
    return objectiveCount;
  }

  /** Returns the range of an objective on the front, or of a constraint overall; never 0. */
  double range(int output) {
    return ranges[output];
  }

  /** Like {@link #range}, for the middle half of the values. */
  double middleSpan(int output) {
    return middleSpans[output];
  }

  /** Returns the scaled objectives: their values, or the bad ends of their intervals. */
  double[] scaled(Candidate candidate, boolean pessimistic) {
    double[] scaled = new double[objectiveCount];
    for (int m = 0; m < scaled.length; m++) {
      Output output = outputs.get(m);
      double cost = pessimistic ? candidate.worstCost(m, output) : output.cost(candidate.value(m));
      scaled[m] = cost / ranges[m] - best[m] / ranges[m];
    }
    return scaled;
  }

  /** Returns the limits of the problem's constraints. */
  List<Limit> constraints() {
    return constraints;
  }

  /** A measurement may be missing in every design, and then counts as 0. */
  private double[] sorted(List<Candidate> candidates, int output) {
    double[] costs =
        candidates.stream()
            .mapToDouble(each -> outputs.get(output).cost(each.value(output)))
            .filter(cost -> !Double.isNaN(cost))
            .sorted()
            .toArray();
    return costs.length > 0 ? costs : new double[1];
  }
}
