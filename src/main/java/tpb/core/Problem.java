package tpb.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Named variables in a box, named objectives, and the function between them. Immutable. */
public final class Problem {
  /** The most variables that a problem may have. */
  public static final int MAX_VARIABLES = 1000;

  /** The most objectives that a problem may have. */
  public static final int MAX_OBJECTIVES = 30;

  private final String name;
  private final List<Variable> variables;
  private final List<Objective> objectives;
  private final ObjectiveFunction function;
  private final Box box;

  private Problem(Builder builder, ObjectiveFunction function) {
    this.name = builder.name != null ? builder.name : nameAfter(builder.objectives);
    this.variables = List.copyOf(builder.variables);
    this.objectives = List.copyOf(builder.objectives);
    this.function = function;
    this.box = Box.of(variables);
  }

  /** Starts describing a problem. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the name for titles and messages. */
  public String name() {
    return name;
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

  /** Calls the function once, outside any run and its budget, to check a chosen design. */
  public Evaluation evaluate(double... x) {
    requireInside(x);
    try {
      return ObjectiveCall.make(this, x).evaluation().withPlace(0, "direct");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Evaluation.failed(this, x, "interrupted");
    }
  }

  @Override
  public String toString() {
    return name + ": " + objectives + " over " + variables;
  }

  private static String nameAfter(List<Objective> objectives) {
    return objectives.size() > 2
        ? objectives.size() + " objectives"
        : String.join(" and ", objectives.stream().map(Objective::name).toList());
  }

  ObjectiveFunction function() {
    return function;
  }

  Box box() {
    return box;
  }

  List<String> names() {
    return Stream.concat(
            variables.stream().map(Variable::name), objectives.stream().map(Objective::name))
        .toList();
  }

  /** Turns the user's signs into those of a minimisation, or back. */
  double[] flipMaximized(double[] values) {
    double[] flipped = new double[values.length];
    for (int m = 0; m < flipped.length; m++) {
      // Adding 0 turns -0.0 into 0.0, which comparators would tell apart.
      flipped[m] = (objectives.get(m).maximized() ? -values[m] : values[m]) + 0.0;
    }
    return flipped;
  }

  void requireInside(double[] x) {
    if (x.length != dimension()) {
      throw new IllegalArgumentException(
          "A design needs %s values, one per variable, not %s".formatted(dimension(), x.length));
    }
    for (int j = 0; j < x.length; j++) {
      Variable variable = variables.get(j);
      if (!(x[j] >= variable.lower() && x[j] <= variable.upper())) {
        throw new IllegalArgumentException(
            "The value %s is outside the bounds of %s".formatted(x[j], variable));
      }
    }
  }

  /** Collects the variables and objectives of a problem. */
  public static final class Builder {
    private final List<Variable> variables = new ArrayList<>();
    private final List<Objective> objectives = new ArrayList<>();

    /** Tables and spreadsheets match column names whatever their case. */
    private final Map<String, String> usedNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private @Nullable String name;

    private Builder() {}

    /** Names the problem, for titles and messages. By default it is named after its objectives. */
    public Builder name(String name) {
      this.name = requireName(name);
      return this;
    }

    /** Adds a variable. Equal bounds hold it fixed. */
    public Builder variable(String name, double lower, double upper) {
      requireRoom(variables.size(), MAX_VARIABLES, "variables");
      Variable variable = new Variable(name, lower, upper);
      claim(name);
      variables.add(variable);
      return this;
    }

    /** Adds an objective for which smaller is better. */
    public Builder minimize(String name) {
      return objective(name, false);
    }

    /** Adds an objective for which larger is better. */
    public Builder maximize(String name) {
      return objective(name, true);
    }

    /** Returns a problem without a function, to be evaluated elsewhere by ask and tell. */
    public Problem build() {
      return build(
          x -> {
            throw new CannotEvaluateException(
                "This problem has no function to call; use ask and tell");
          });
    }

    /** Returns the problem, whose function takes and gives values in the order declared. */
    public Problem build(ObjectiveFunction function) {
      Objects.requireNonNull(function, "The objective function is null");
      if (variables.isEmpty()) {
        throw new IllegalArgumentException(
            "A problem needs at least one variable(name, low, high)");
      }
      if (objectives.isEmpty()) {
        throw new IllegalArgumentException(
            "A problem needs at least one objective: minimize(name) or maximize(name)");
      }
      return new Problem(this, function);
    }

    private Builder objective(String name, boolean maximized) {
      requireRoom(objectives.size(), MAX_OBJECTIVES, "objectives");
      claim(name);
      objectives.add(new Objective(name, maximized));
      return this;
    }

    private void claim(String name) {
      String earlier = usedNames.putIfAbsent(requireName(name).strip(), name);
      if (earlier != null) {
        throw new IllegalArgumentException(
            "The name '%s' is taken by '%s': names must differ, and in more than letter case"
                .formatted(name, earlier));
      }
    }

    private static String requireName(String name) {
      if (Objects.requireNonNull(name, "A name is null").isBlank()) {
        throw new IllegalArgumentException("The name '" + name + "' is blank");
      }
      return name;
    }

    private static void requireRoom(int count, int limit, String what) {
      if (count >= limit) {
        throw new IllegalArgumentException("A problem may have at most " + limit + " " + what);
      }
    }
  }
}
