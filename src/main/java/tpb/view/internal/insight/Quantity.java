package tpb.view.internal.insight;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Constraint;
import tpb.core.Design;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Variable;

/**
 * A variable, an objective or a constraint, as far as pictures and tables need to tell them apart.
 *
 * @param index the position among the variables, or among the objectives and then the constraints
 * @param variable the variable, or null for an output
 * @param atLeast the lower limit of an output, or minus infinity
 * @param atMost the upper limit of an output, or infinity
 */
public record Quantity(
    String name,
    String unit,
    Role role,
    int index,
    @Nullable Variable variable,
    boolean noisy,
    double atLeast,
    double atMost) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** What a quantity is to its problem. */
  public enum Role {
    /** A design variable. */
    VARIABLE,
    /** An objective to minimise. */
    MINIMIZED,
    /** An objective to maximise. */
    MAXIMIZED,
    /** An output that must stay within limits. */
    CONSTRAINT
  }

  /** Returns all variables. */
  public static List<Quantity> variables(Problem problem) {
    List<Quantity> all = new ArrayList<>();
    for (Variable v : problem.variables()) {
      all.add(new Quantity(v.name(), v.unit(), Role.VARIABLE, all.size(), v, false, -NONE, NONE));
    }
    return all;
  }

  /** Returns the variables that are not fixed. */
  public static List<Quantity> freeVariables(Problem problem) {
    return variables(problem).stream()
        .filter(v -> v.declared().lower() < v.declared().upper())
        .toList();
  }

  /** Returns the objectives and then the constraints. */
  public static List<Quantity> outputs(Problem problem) {
    List<Quantity> all = new ArrayList<>();
    for (Objective o : problem.objectives()) {
      all.add(
          o.maximized()
              ? new Quantity(
                  o.name(),
                  o.unit(),
                  Role.MAXIMIZED,
                  all.size(),
                  null,
                  o.noisy(),
                  o.limit().orElse(-NONE),
                  NONE)
              : new Quantity(
                  o.name(),
                  o.unit(),
                  Role.MINIMIZED,
                  all.size(),
                  null,
                  o.noisy(),
                  -NONE,
                  o.limit().orElse(NONE)));
    }
    for (Constraint c : problem.constraints()) {
      all.add(
          new Quantity(
              c.name(),
              c.unit(),
              Role.CONSTRAINT,
              all.size(),
              null,
              c.noisy(),
              c.atLeast().orElse(-NONE),
              c.atMost().orElse(NONE)));
    }
    return all;
  }

  /** Returns the objectives. */
  public static List<Quantity> objectives(Problem problem) {
    return outputs(problem).subList(0, problem.objectiveCount());
  }

  /** Returns the variables and then the outputs. */
  public static List<Quantity> all(Problem problem) {
    return Stream.concat(variables(problem).stream(), outputs(problem).stream()).toList();
  }

  /**
   * Returns the one with this name among some quantities.
   *
   * @param kind what they are, as in "variable"
   * @throws IllegalArgumentException if there is none
   */
  public static Quantity named(String name, String kind, List<Quantity> among) {
    return among.stream()
        .filter(quantity -> quantity.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no %s %s; the names are %s"
                        .formatted(
                            kind, Text.quote(name), among.stream().map(Quantity::name).toList())));
  }

  /** Returns the one with this name among all quantities of a problem. */
  public static Quantity named(String name, Problem problem) {
    return named(name, "variable, objective or constraint", all(problem));
  }

  /** Returns the variable; this quantity must be one. */
  public Variable declared() {
    return Objects.requireNonNull(variable);
  }

  /** Returns whether it is an objective. */
  public boolean isObjective() {
    return role == Role.MINIMIZED || role == Role.MAXIMIZED;
  }

  /** Returns the labels of a choice, and none for any other quantity. */
  public List<String> labels() {
    return variable == null ? List.of() : variable.labels();
  }

  /** Returns its value in a design. */
  public double of(Design design) {
    return design.get(name);
  }

  /** Returns its limits, of which there are at most two. */
  public DoubleStream limits() {
    return DoubleStream.of(atLeast, atMost).filter(Double::isFinite);
  }

  /** Returns how far a value lies beyond the limits; it is negative within them. */
  public double margin(double value) {
    return Math.max(atLeast - value, value - atMost);
  }

  /** Returns its name with its unit. */
  public String title() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** Returns its title, and for an objective also its direction. */
  public String axisTitle() {
    return isObjective() ? title() + ", " + role.name().toLowerCase(Locale.ROOT) : title();
  }

  /** Returns a value as its label, or rounded and with the unit. */
  public String text(double value) {
    return labels().isEmpty()
        ? (Text.number(value, 4) + " " + unit).strip()
        : labels().get((int) value);
  }

  /** Returns where a variable's value lies on its scale, from 0 at the lower bound to 1. */
  public double share(double value) {
    DoubleUnaryOperator scale = declared().logarithmic() ? Math::log : v -> v / 2;
    double lower = scale.applyAsDouble(declared().lower());
    return (scale.applyAsDouble(value) - lower) / (scale.applyAsDouble(declared().upper()) - lower);
  }

  /**
   * Returns the number at a {@link #share}, which need not be a value that the variable may take.
   */
  public double at(double share) {
    double lower = declared().lower();
    double upper = declared().upper();
    double value =
        declared().logarithmic()
            ? Math.pow(lower, 1 - share) * Math.pow(upper, share)
            : (1 - share) * lower + share * upper;
    return Math.max(lower, Math.min(upper, value));
  }
}
