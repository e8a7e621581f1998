package tpb.quality;

import tpb.core.Problem;
import tpb.core.Variable;

/**
 * A problem with two objectives that can be stated in two ways. Its simulator gives a few raw
 * outputs. The informed statement names them and says how the objectives follow, and the plain one
 * is a black box that returns the finished objectives.
 */
record FormulaProblem(Problem informed) {
  String name() {
    return informed.name();
  }

  /** Returns the same variables with objectives that are all minimised and measured. */
  Problem plain() {
    return declarations().build(this::objectives);
  }

  /** Returns the plain statement with a cheap level that is exact, for others to falsify. */
  FidelityProblem withExactLevel() {
    return new FidelityProblem(name(), this::declarations, (x, fine) -> objectives(x));
  }

  private double[] objectives(double[] x) {
    return Scores.minimised(informed.evaluate(x));
  }

  private Problem.Builder declarations() {
    Problem.Builder builder = Problem.builder().name(name());
    for (Variable variable : informed.variables()) {
      if (variable.logarithmic()) {
        builder.logVariable(variable.name(), variable.lower(), variable.upper());
      } else {
        builder.variable(variable.name(), variable.lower(), variable.upper());
      }
    }
    informed.objectives().forEach(objective -> builder.minimize(objective.name()));
    return builder;
  }
}
