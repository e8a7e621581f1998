package tpb.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import tpb.definition.internal.DefinitionBuilder;
import tpb.definition.internal.ProblemDefinition;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;

/**
 * Named variables and rules, named objectives and constraints, and the function between them.
 * Immutable.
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

  /** The most constraints that a problem may have. */
  public static final int MAX_CONSTRAINTS = DefinitionBuilder.MAX_CONSTRAINTS;

  private final ProblemDefinition definition;
  private final List<Variable> variables;
  private final List<Objective> objectives;
  private final List<Constraint> constraints;
  private final ObjectiveFunction function;

  private Problem(ProblemDefinition definition, ObjectiveFunction function) {
    this.definition = definition;
    this.variables = definition.space().domains().stream().map(Variable::new).toList();
    this.objectives = definition.objectives().stream().map(Objective::new).toList();
    this.constraints = definition.constraints().stream().map(Constraint::new).toList();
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

  /** Returns the constraints, in the order in which they follow the objectives in the answer. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns the rules, as they were written. */
  public List<String> rules() {
    return definition.space().rules();
  }

  /** Returns how many numbers the function returns: one per objective and one per constraint. */
  public int outputCount() {
    return definition.outputCount();
  }

  /** Returns whether every variable may take its value in this design, and every rule holds. */
  public boolean admits(double... x) {
    return definition.space().admits(x);
  }

  /**
   * Returns the design with these values, as {@link #evaluate} takes it.
   *
   * @param values a number or a label for each variable's name; a fixed variable may be left out
   * @throws IllegalArgumentException if a name is unknown or missing, or a value is not allowed
   */
  public double[] design(Map<String, ?> values) {
    return Inputs.design(this, values);
  }

  /**
   * Returns a design's variables by name.
   *
   * @throws IllegalArgumentException unless every variable may take its value
   */
  public Inputs inputs(double... x) {
    definition.space().requireInside(x);
    return new Inputs(this, x.clone());
  }

  /** Returns the same problem with this function, for example after reading a problem file. */
  public Problem withFunction(ObjectiveFunction newFunction) {
    return new Problem(definition, newFunction);
  }

  /** Returns the same problem with a function that reads the variables by name. */
  public Problem withFunctionByName(NamedFunction newFunction) {
    Objects.requireNonNull(newFunction, "The objective function is null");
    return withFunction(x -> newFunction.evaluate(new Inputs(this, x)));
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
   * @throws IllegalArgumentException unless the problem {@link #admits} the design
   * @throws CannotEvaluateException if the problem has no function
   */
  public Evaluation evaluate(double... x) {
    definition.space().requireAdmitted(x);
    try {
      return Evaluation.of(
          this, ObjectiveCall.make(this, x, 0, thrown -> {}).trial().numbered(0, "direct"));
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
    return name()
        + ": "
        + objectives
        + " over "
        + variables
        + (rules().isEmpty() ? "" : " where " + rules())
        + (constraints.isEmpty() ? "" : " with " + constraints);
  }

  /** Returns the function, to be wrapped or given to another problem. */
  public ObjectiveFunction function() {
    return function;
  }

  /**
   * Collects the parts of a problem. A method throws {@link IllegalArgumentException} if a value is
   * wrong, if a name is blank or already taken, letter case aside, or if the problem would grow
   * beyond its limits. A name must be added before a rule, a limit, a unit or noise refers to it.
   *
   * <pre>{@code
   * Problem beam = Problem.builder()
   *     .variable("height", 60, 240).levels("wall", 2, 3, 4, 6).choice("metal", "steel", "brass")
   *     .rule("wall <= height / 20")
   *     .minimize("mass").unit("mass", "kg").atMost("stress", 160)
   *     .buildByName(d -> simulate(d.get("height"), d.get("wall"), d.label("metal")));
   * }</pre>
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
      return add(Domains.real(name, lower, upper, false));
    }

    /** Adds a variable that is searched by its logarithm. Its bounds must be above 0. */
    public Builder logVariable(String name, double lower, double upper) {
      return add(Domains.real(name, lower, upper, true));
    }

    /** Adds a whole number. Its bounds are included, and lie within a billion of 0. */
    public Builder integer(String name, long lower, long upper) {
      return add(Domains.integer(name, lower, upper, false));
    }

    /** Adds a whole number from 1 to a billion that is searched by its logarithm. */
    public Builder logInteger(String name, long lower, long upper) {
      return add(Domains.integer(name, lower, upper, true));
    }

    /**
     * Adds a variable that takes {@code lower}, {@code lower + step} and so on up to {@code upper}.
     */
    public Builder stepped(String name, double lower, double upper, double step) {
      return add(Domains.stepped(name, lower, upper, step));
    }

    /**
     * Adds a variable that takes one of up to 10,000 different numbers, such as catalogue sizes.
     */
    public Builder levels(String name, double... levels) {
      return add(Domains.levels(name, levels, false));
    }

    /** Adds levels that are above 0 and span decades, to be shown on a log scale. */
    public Builder logLevels(String name, double... levels) {
      return add(Domains.levels(name, levels, true));
    }

    /**
     * Adds a choice among up to 1000 labels, which have no order. A label has at most 200
     * characters, holds no tab or line break, and differs from the others in more than letter case.
     */
    public Builder choice(String name, String... labels) {
      return add(Domains.choice(name, List.of(labels)));
    }

    /**
     * Adds a rule that every evaluated design obeys: an inequality such as {@code wall <= height /
     * 10} or a linear equality such as {@code a + b + c == 1}. A problem may have 100 rules, each
     * with up to 2000 characters and brackets up to 30 deep.
     */
    public Builder rule(String text) {
      parts.rule(text, false);
      return this;
    }

    /**
     * Adds a constraint, or an upper limit to an existing one. For a minimized objective, it sets
     * the worst value of interest instead, which guides the search and makes no design infeasible.
     */
    public Builder atMost(String name, double limit) {
      parts.limit(name, limit, true);
      return this;
    }

    /** Like {@link #atMost}, for a lower limit of a constraint or a maximized objective. */
    public Builder atLeast(String name, double limit) {
      parts.limit(name, limit, false);
      return this;
    }

    /** Declares that an objective or a constraint scatters when a design is evaluated again. */
    public Builder noisy(String name) {
      parts.noisy(name);
      return this;
    }

    /** Gives a variable, objective or constraint a unit of up to 40 characters, for display. */
    public Builder unit(String name, String unit) {
      parts.unit(name, unit);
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
     * Returns the problem, whose function takes the variables, and returns the objectives and then
     * the constraints, each in the order declared.
     *
     * @throws IllegalArgumentException if there is no variable or no objective, or if no design
     *     obeys the rules
     */
    public Problem build(ObjectiveFunction function) {
      return new Problem(parts.build(), function);
    }

    /** Like {@link #build(ObjectiveFunction)}, with a function that reads the variables by name. */
    public Problem buildByName(NamedFunction function) {
      return build().withFunctionByName(function);
    }

    private Builder add(Domain variable) {
      parts.variable(variable);
      return this;
    }
  }
}
