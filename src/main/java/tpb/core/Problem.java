package tpb.core;

import java.util.List;
import java.util.Objects;
import tpb.core.internal.definition.DefinitionBuilder;
import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.space.Domain;

/**
 * Named variables in a box, named objectives, and the function between them. Immutable.
 *
 * <pre>{@code
 * Problem can = Problem.builder()
 *     .variable("radius", 2, 8).variable("height", 5, 20)
 *     .minimize("area").maximize("volume")
 *     .build(x -> new double[] {2 * Math.PI * x[0] * (x[0] + x[1]), Math.PI * x[0] * x[0] * x[1]});
 * }</pre>
 */
public final class Problem {
  /** The most variables that a problem may have. */
  public static final int MAX_VARIABLES = DefinitionBuilder.MAX_VARIABLES;

  /** The most objectives that a problem may have. */
  public static final int MAX_OBJECTIVES = DefinitionBuilder.MAX_OBJECTIVES;

  private final ProblemDefinition definition;
  private final List<Variable> variables;
  private final List<Objective> objectives;
  private final ObjectiveFunction function;

  private Problem(ProblemDefinition definition, ObjectiveFunction function) {
    this.definition = definition;
    this.variables = definition.space().domains().stream().map(Variable::new).toList();
    this.objectives = definition.objectives().stream().map(Objective::new).toList();
    this.function = Objects.requireNonNull(function, "The objective function is null");
  }

  /** Starts describing a problem. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a problem without a function.
   *
   * @hidden
   */
  public static Problem of(ProblemDefinition definition) {
    return new Problem(
        definition,
        x -> {
          throw new CannotEvaluateException(
              "This problem has no function to call; use ask and tell");
        });
  }

  /** Returns the name for titles and messages. */
  public String name() {
    return definition.name();
  }

  /** Returns the variables, in the order of the function's argument. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns the objectives, in the order of the function's answer. */
  public List<Objective> objectives() {
    return objectives;
  }

  /** Returns N, the number of variables. */
  public int dimension() {
    return variables.size();
  }

  /** Returns M, the number of objectives. */
  public int objectiveCount() {
    return objectives.size();
  }

  /**
   * Calls the function once, outside any run and its budget, to check a chosen design.
   *
   * @throws IllegalArgumentException if the design is outside the bounds
   * @throws CannotEvaluateException if the problem has no function
   */
  public Evaluation evaluate(double... x) {
    definition.space().requireInside(x);
    try {
      return Evaluation.of(this, ObjectiveCall.make(this, x).trial().numbered(0, "direct"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Evaluation.failed(this, x, "interrupted");
    }
  }

  /**
   * Returns what the problem states, without its function.
   *
   * @hidden
   */
  public ProblemDefinition definition() {
    return definition;
  }

  @Override
  public String toString() {
    return name() + ": " + objectives + " over " + variables;
  }

  ObjectiveFunction function() {
    return function;
  }

  /**
   * Collects the variables and objectives of a problem. A method throws {@link
   * IllegalArgumentException} if a name is blank or already taken, letter case aside, or if the
   * problem would grow beyond its limits.
   */
  public static final class Builder {
    private final DefinitionBuilder parts = new DefinitionBuilder();

    private Builder() {}

    /** Names the problem, for titles and messages. By default it is named after its objectives. */
    public Builder name(String name) {
      parts.name(name);
      return this;
    }

    /** Adds a variable with finite bounds, both included. Equal bounds hold it fixed. */
    public Builder variable(String name, double lower, double upper) {
      parts.variable(new Domain(name, lower, upper));
      return this;
    }

    /** Adds an objective for which smaller is better. */
    public Builder minimize(String name) {
      parts.objective(name, false);
      return this;
    }

    /** Adds an objective for which larger is better. */
    public Builder maximize(String name) {
      parts.objective(name, true);
      return this;
    }

    /** Returns a problem without a function, to be evaluated elsewhere by ask and tell. */
    public Problem build() {
      return of(parts.build());
    }

    /**
     * Returns the problem, whose function takes and gives values in the order declared.
     *
     * @throws IllegalArgumentException if there is no variable or no objective
     */
    public Problem build(ObjectiveFunction function) {
      return new Problem(parts.build(), function);
    }
  }
}
