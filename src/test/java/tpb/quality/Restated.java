package tpb.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import tpb.core.Constraint;
import tpb.core.Evaluation;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Variable;

/** Helps to state a problem again with something added, such as noise or a rule. */
final class Restated {
  private Restated() {}

  /** Returns a builder that holds the problem's variables, rules, objectives and constraints. */
  static Problem.Builder builder(Problem problem) {
    Problem.Builder builder = Problem.builder().name(problem.name());
    problem.variables().forEach(variable -> add(builder, variable));
    problem.rules().forEach(builder::rule);
    return withOutputsOf(problem, builder);
  }

  /** Adds the problem's objectives and constraints to the builder, and returns the builder. */
  static Problem.Builder withOutputsOf(Problem problem, Problem.Builder builder) {
    return withOutputsOf(problem, problem.objectives(), builder);
  }

  /** Returns the problem with its constraints, but with only one of its objectives. */
  static Problem withOnlyObjective(Problem problem, int m) {
    Objective kept = problem.objectives().get(m);
    Problem.Builder builder = Problem.builder().name(problem.name() + " " + kept.name());
    problem.variables().forEach(variable -> add(builder, variable));
    problem.rules().forEach(builder::rule);
    return withOutputsOf(problem, List.of(kept), builder)
        .build(
            x -> {
              Evaluation made = problem.evaluate(x);
              return DoubleStream.concat(
                      DoubleStream.of(made.values()[m]), Arrays.stream(made.constraints()))
                  .toArray();
            });
  }

  private static Problem.Builder withOutputsOf(
      Problem problem, List<Objective> objectives, Problem.Builder builder) {
    for (Objective objective : objectives) {
      if (objective.maximized()) {
        builder.maximize(objective.name());
      } else {
        builder.minimize(objective.name());
      }
    }
    for (Constraint constraint : problem.constraints()) {
      constraint.atMost().ifPresent(limit -> builder.atMost(constraint.name(), limit));
      constraint.atLeast().ifPresent(limit -> builder.atLeast(constraint.name(), limit));
    }
    return builder;
  }

  /** Returns what the problem's function returns: the objectives, and then the constraints. */
  static double[] outputs(Problem problem, double[] x) {
    Evaluation made = problem.evaluate(x);
    return DoubleStream.concat(Arrays.stream(made.values()), Arrays.stream(made.constraints()))
        .toArray();
  }

  private static Problem.Builder add(Problem.Builder builder, Variable variable) {
    String name = variable.name();
    double lower = variable.lower();
    double upper = variable.upper();
    boolean log = variable.logarithmic();
    return switch (variable.kind()) {
      case REAL ->
          log ? builder.logVariable(name, lower, upper) : builder.variable(name, lower, upper);
      case INTEGER ->
          log
              ? builder.logInteger(name, (long) lower, (long) upper)
              : builder.integer(name, (long) lower, (long) upper);
      case STEPPED -> builder.stepped(name, lower, upper, variable.step());
      case LEVELS ->
          log
              ? builder.logLevels(name, variable.levels())
              : builder.levels(name, variable.levels());
      case CHOICE -> builder.choice(name, variable.labels().toArray(String[]::new));
    };
  }
}
