package tpb.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import tpb.definition.internal.DefinitionBuilder;
import tpb.definition.internal.ProblemDefinition;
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
  private final ObjectiveFunction function;

  private Problem(ProblemDefinition definition, ObjectiveFunction function) {
    this.definition = definition;
    this.variables = definition.space().domains().stream().map(Variable::new).toList();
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
    return new Problem(definition, ObjectiveFunctions.NONE);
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
    return definition.objectives().stream().map(Objective::new).toList();
  }

  /** Returns the constraints, in the order in which they follow the objectives in the answer. */
  public List<Constraint> constraints() {
    return definition.constraints().stream().map(Constraint::new).toList();
  }

  /** Returns the rules, as they were written. */
  public List<String> rules() {
    return definition.statedRules();
  }

  /** Returns the names of the outputs that are only recorded and modelled. */
  public List<String> measurements() {
    return definition.outputNames().subList(definition.criterionCount(), definition.outputCount());
  }

  /** Returns how many numbers the function returns: one for each output without a formula. */
  public int outputCount() {
    return (int) definition.answeredPositions().count();
  }

  /** Returns whether every variable may take its value in this design, and every rule holds. */
  public boolean admits(double... x) {
    return definition.space().admits(x);
  }

  /**
   * Returns the design with these values, as {@link #evaluate} takes it: a number or a label for
   * each variable's name. One that is fixed or does not apply may be left out.
   *
   * @throws IllegalArgumentException if a name is unknown or missing, or a value is not allowed
   */
  public double[] design(Map<String, ?> values) {
    return Inputs.design(definition.space(), values);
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
    return withFunction(ObjectiveFunctions.byName(this, newFunction));
  }

  /** Returns the same problem with a function that returns its outputs by name. */
  public Problem withMapFunction(MapFunction newFunction) {
    return withFunction(ObjectiveFunctions.withMap(this, newFunction));
  }

  /** Returns N, the number of variables. */
  public int dimension() {
    return variables.size();
  }

  /** Returns M, the number of objectives. */
  public int objectiveCount() {
    return definition.objectives().size();
  }

  /**
   * Calls the function once, outside any run and its budget, to check a chosen design.
   *
   * @throws IllegalArgumentException unless the problem {@link #admits} the design
   * @throws CannotEvaluateException if the problem has no function
   */
  public Evaluation evaluate(double... x) {
    return ObjectiveCall.direct(this, x);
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
    return definition.toString();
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
      return declare(() -> parts.name(name));
    }

    /** Adds a continuous variable with finite bounds, both included. Equal bounds hold it fixed. */
    public Builder variable(String name, double lower, double upper) {
      return declare(() -> parts.variable(Domains.real(name, lower, upper, false)));
    }

    /** Adds a variable that is searched by its logarithm. Its bounds must be above 0. */
    public Builder logVariable(String name, double lower, double upper) {
      return declare(() -> parts.variable(Domains.real(name, lower, upper, true)));
    }

    /** Adds a whole number. Its bounds are included, and lie within a billion of 0. */
    public Builder integer(String name, long lower, long upper) {
      return declare(() -> parts.variable(Domains.integer(name, lower, upper, false)));
    }

    /** Adds a whole number from 1 to a billion that is searched by its logarithm. */
    public Builder logInteger(String name, long lower, long upper) {
      return declare(() -> parts.variable(Domains.integer(name, lower, upper, true)));
    }

    /** Adds a variable that takes {@code lower}, and each step from there up to {@code upper}. */
    public Builder stepped(String name, double lower, double upper, double step) {
      return declare(() -> parts.variable(Domains.stepped(name, lower, upper, step)));
    }

    /** Adds a discrete variable that takes one of up to 10,000 numbers, such as stock sizes. */
    public Builder levels(String name, double... levels) {
      return declare(() -> parts.variable(Domains.levels(name, levels, false)));
    }

    /** Adds levels that are above 0 and span decades, to be shown on a log scale. */
    public Builder logLevels(String name, double... levels) {
      return declare(() -> parts.variable(Domains.levels(name, levels, true)));
    }

    /**
     * Adds a categorical choice among up to 1000 unordered labels. A label has at most 200
     * characters, holds no tab or line break, and differs from the others in more than letter case.
     */
    public Builder choice(String name, String... labels) {
      return declare(() -> parts.variable(Domains.choice(name, List.of(labels))));
    }

    /**
     * Adds a choice among a table's rows, whose numbers tell the search which labels are alike.
     * Rules read them as {@code solvent.boils}. As the only variable, it is a list of candidates.
     */
    public Builder table(String name, Catalogue table) {
      return declare(() -> parts.variable(table.domain(name)));
    }

    /**
     * Adds a variable that takes the standard values between two bounds. The series is E3, E6, E12,
     * E24, E48, E96 or E192, or Renard's R5, R10, R20, R40 or R80.
     */
    public Builder series(String name, String series, double lower, double upper) {
      return declare(() -> parts.variable(Domains.series(name, series, lower, upper)));
    }

    /**
     * Lets a variable apply only under a condition, such as {@code kind == 'gear'}. Elsewhere the
     * function gets the variable's value that is nearest to 0, or its first label.
     */
    public Builder onlyIf(String name, String condition) {
      return declare(() -> parts.onlyIf(name, condition, false));
    }

    /** Gives a variable one value in all points of an ask, like the temperature of one oven. */
    public Builder perBatch(String name) {
      return declare(() -> parts.perBatch(name));
    }

    /** Declares that a built part deviates from a variable's value by up to this amount. */
    public Builder tolerance(String name, double amount) {
      return declare(() -> parts.tolerance(name, amount, false));
    }

    /** Like {@link #tolerance}, in per cent of the value: 5 stands for ± 5%. */
    public Builder tolerancePercent(String name, double percent) {
      return declare(() -> parts.tolerance(name, percent, true));
    }

    /**
     * Adds a rule that every evaluated design obeys: an inequality such as {@code wall <= height /
     * 10} or a mixture's linear equality {@code a + b + c == 1}. Comparisons of numbers and labels
     * may be joined by {@code and}, {@code or}, {@code not} and {@code if ... then}, and {@code
     * nonzero(a, b, c) <= 2} limits the ingredients in use. A problem may have 100 rules, each with
     * up to 2000 characters and brackets up to 30 deep.
     */
    public Builder rule(String text) {
      return declare(() -> parts.rule(text, false));
    }

    /**
     * Adds a constraint, or an upper limit to an existing one. For a minimized objective, it sets
     * the worst value of interest instead, which guides the search and makes no design infeasible.
     */
    public Builder atMost(String name, double limit) {
      return declare(() -> parts.limit(name, limit, true));
    }

    /** Like {@link #atMost}, for a lower limit of a constraint or a maximized objective. */
    public Builder atLeast(String name, double limit) {
      return declare(() -> parts.limit(name, limit, false));
    }

    /** Declares that an objective or a constraint scatters when a design is evaluated again. */
    public Builder noisy(String name) {
      return declare(() -> parts.noisy(name));
    }

    /** Gives a variable, objective or constraint a unit of up to 40 characters, for display. */
    public Builder unit(String name, String unit) {
      return declare(() -> parts.unit(name, unit));
    }

    /** Adds an objective for which smaller is better. */
    public Builder minimize(String name) {
      return declare(() -> parts.objective(name, false));
    }

    /** Adds an objective for which larger is better. */
    public Builder maximize(String name) {
      return declare(() -> parts.objective(name, true));
    }

    /** Adds an objective that is the better, the nearer it is to a target. */
    public Builder match(String name, double target) {
      return match(name, target, Double.POSITIVE_INFINITY);
    }

    /** Like {@link #match(String, double)}, with the worst distance of interest. */
    public Builder match(String name, double target, double within) {
      return declare(() -> parts.match(name, target, within));
    }

    /** Adds an output that is recorded and modelled, and that formulas may read. */
    public Builder measurement(String name) {
      return declare(() -> parts.measurement(name));
    }

    /**
     * Computes an output instead of measuring it, so that the function leaves it out. The formula
     * is in the language of the rules, and may name variables and other outputs.
     */
    public Builder formula(String name, String formula) {
      return declare(() -> parts.formula(name, formula));
    }

    /** Like {@link #formula(String, String)}, in Java. It must be quick, as it runs very often. */
    public Builder formula(String name, ToDoubleFunction<Inputs> formula) {
      return declare(() -> parts.formula(name, Inputs.readBy(formula)));
    }

    /** Declares that an output scatters with a known standard deviation. */
    public Builder noisy(String name, double deviation) {
      return declare(() -> parts.noisy(name, deviation));
    }

    /**
     * Has a program's output read from a log file, or from its standard output if the file's name
     * is empty. The first group of the regular expression is the number, and its last match counts.
     */
    public Builder pattern(String name, String pattern, String file) {
      return declare(() -> parts.pattern(name, pattern, file));
    }

    /**
     * Declares two to four levels at which a design can be evaluated, with the cost of each. The
     * last level is the truth, and the budget counts evaluations of it. The function gets the level
     * as a choice after all other variables.
     */
    public Builder fidelity(String name, List<String> levels, double... costs) {
      return declare(() -> parts.fidelity(name, levels, costs));
    }

    /** Like {@link #buildByName}, with a function that returns the outputs by name too. */
    public Problem buildWithMap(MapFunction function) {
      return build().withMapFunction(function);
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
      return build().withFunction(function);
    }

    /** Like {@link #build(ObjectiveFunction)}, with a function that reads the variables by name. */
    public Problem buildByName(NamedFunction function) {
      return build().withFunctionByName(function);
    }

    private Builder declare(Runnable declaration) {
      declaration.run();
      return this;
    }
  }
}
