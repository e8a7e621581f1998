package tpb.quality;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import tpb.core.Problem;

/**
 * A problem with two minimised objectives and a cheap approximation at a tenth of the cost.
 *
 * @param variables makes a builder that has the variables and the objectives
 */
record FidelityProblem(String name, Supplier<Problem.Builder> variables, Simulator simulator) {
  static final double CHEAP = 0.1;

  interface Simulator {
    double[] at(double[] x, boolean fine);
  }

  Problem plain() {
    return variables.get().name(name).build(x -> simulator.at(x, true));
  }

  Problem withLevel() {
    return withLevel(x -> simulator.at(x, false));
  }

  /** Returns the problem with any function of the variables as its cheap level. */
  Problem withLevel(UnaryOperator<double[]> cheap) {
    return variables
        .get()
        .name(name)
        .fidelity("level", List.of("coarse", "fine"), CHEAP, 1)
        .build(
            x -> {
              double[] design = Arrays.copyOf(x, x.length - 1);
              return x[design.length] == 1 ? simulator.at(design, true) : cheap.apply(design);
            });
  }
}
