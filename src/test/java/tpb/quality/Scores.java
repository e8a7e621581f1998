package tpb.quality;

import java.util.List;
import java.util.function.ToDoubleFunction;
import tpb.core.Box;
import tpb.core.Design;
import tpb.core.Hypervolume;
import tpb.core.Problem;

/** Ways to rate a list of designs. All hypervolumes are of the feasible designs. */
final class Scores {
  private Scores() {}

  /** The hypervolume up to a reference point, which is in minimised values, divided by a whole. */
  static ToDoubleFunction<List<double[]>> share(Problem problem, double[] reference, double whole) {
    return designs -> Hypervolume.of(feasibleValues(problem, designs), reference) / whole;
  }

  /** The share of a table's hypervolume, measured from the table's worst values. */
  static ToDoubleFunction<List<double[]>> shareOfTable(Problem problem, List<double[]> table) {
    List<double[]> values = feasibleValues(problem, table);
    double[] worst = Box.around(values).upper();
    return share(problem, worst, Hypervolume.of(values, worst));
  }

  /** The number of the first design that reaches the target, or one more than there are. */
  static ToDoubleFunction<List<double[]>> evaluationsToReach(Problem problem, double target) {
    return designs ->
        1 + designs.stream().takeWhile(x -> problem.evaluate(x).values()[0] < target).count();
  }

  /** Returns the minimised objectives of those designs that succeed and are feasible. */
  static List<double[]> feasibleValues(Problem problem, List<double[]> designs) {
    return designs.stream()
        .map(problem::evaluate)
        .filter(evaluation -> evaluation.succeeded() && evaluation.feasible())
        .map(Scores::minimised)
        .toList();
  }

  static double[] minimised(Design design) {
    return design.problem().definition().flipMaximized(design.values());
  }
}
