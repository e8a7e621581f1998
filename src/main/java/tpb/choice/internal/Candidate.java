package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import tpb.common.internal.Fronts;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.model.internal.Estimate;
import tpb.model.internal.OutputModels;
import tpb.model.internal.TrainingTable;

/**
 * A design that could answer a request, in the user's units and signs.
 *
 * @param x the variables; the array is shared and must not be changed
 * @param outputs what is known of each output
 * @param evaluated whether the function has been called at this design
 */
@SuppressWarnings("ArrayRecordComponent")
public record Candidate(double[] x, List<Estimate> outputs, boolean evaluated) {
  /**
   * Returns each evaluated design that obeys the rules, with what is known of it. Designs that gave
   * only wild values are left out, unless no other is feasible.
   */
  public static List<Candidate> allEvaluated(OutputModels models) {
    TrainingTable data = models.data();
    List<Candidate> all = new ArrayList<>();
    List<Candidate> usual = new ArrayList<>();
    for (List<Integer> rows : data.replicates()) {
      double[] x = data.design(rows.get(0));
      if (data.isAdmitted(rows.get(0))) {
        Candidate candidate = new Candidate(x, models.estimate(x), true);
        all.add(candidate);
        if (rows.stream().anyMatch(data::isUsual)) {
          usual.add(candidate);
        }
      }
    }
    return usual.stream().anyMatch(each -> each.isFeasible(data.problem())) ? usual : all;
  }

  /** Returns the feasible designs that no other dominates, best first in the first objective. */
  public static List<Candidate> front(List<Candidate> all, ProblemDefinition problem) {
    Function<Candidate, double[]> minimized = each -> problem.flipMaximized(each.values());
    List<Candidate> feasible = all.stream().filter(each -> each.isFeasible(problem)).toList();
    return Fronts.nonDominated(feasible, minimized).stream()
        .sorted(Comparator.comparing(minimized, Arrays::compare))
        .toList();
  }

  /** Returns the row that stands for an evaluated design: its first one without a wild value. */
  public int row(TrainingTable data) {
    List<Integer> rows = data.rowsOf(x);
    return rows.stream().filter(data::isUsual).findFirst().orElse(rows.get(0));
  }

  double value(int output) {
    return outputs.get(output).value();
  }

  /** Returns the upper end of an output's interval for the sign 1, and the lower end for -1. */
  double end(int output, int sign) {
    double end = sign > 0 ? outputs.get(output).high() : outputs.get(output).low();
    return Double.isNaN(end) ? value(output) : end;
  }

  /** Returns an objective's cost at the bad end of its interval. */
  double worstCost(int objective, Output declared) {
    return Math.max(declared.cost(end(objective, -1)), declared.cost(end(objective, 1)));
  }

  /** Returns the least cost within an objective's interval. */
  double bestCost(int objective, Output declared) {
    return outputs.get(objective).holds(declared.target())
        ? 0
        : Math.min(declared.cost(end(objective, -1)), declared.cost(end(objective, 1)));
  }

  private double[] values() {
    return outputs.stream().mapToDouble(Estimate::value).toArray();
  }

  boolean isFeasible(ProblemDefinition problem) {
    return problem.isFeasible(x, values());
  }
}
