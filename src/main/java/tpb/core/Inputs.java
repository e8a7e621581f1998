package tpb.core;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.space.internal.Descriptors;
import tpb.space.internal.Domain;

/**
 * The variables of one design, to be read by name. A method throws {@link IllegalArgumentException}
 * if the problem has no variable of that name. Immutable.
 */
public final class Inputs {
  private final Problem problem;
  private final double[] x;

  /** The outputs by their positions, if a formula is reading. */
  private final @Nullable IntToDoubleFunction outputs;

  /** Takes the array over; nobody may change it afterwards. */
  Inputs(Problem problem, double[] x) {
    this(problem, x, null);
  }

  Inputs(Problem problem, double[] x, @Nullable IntToDoubleFunction outputs) {
    this.outputs = outputs;
    this.problem = problem;
    this.x = x;
  }

  /**
   * Returns a variable's value. For a choice, this is the index of its label. A formula can read
   * the other outputs in this way too.
   */
  public double get(String name) {
    int output = outputs == null ? -1 : problem.outputNames.indexOf(name);
    return outputs != null && output >= 0
        ? outputs.applyAsDouble(output)
        : x[indexOf(problem, name)];
  }

  /**
   * Returns a variable's value as an int.
   *
   * @throws IllegalArgumentException if the value is not a whole number
   */
  public int integer(String name) {
    double value = get(name);
    if ((int) value != value) {
      throw new IllegalArgumentException(
          "'%s' is %s, which is not a whole number; read it with get".formatted(name, value));
    }
    return (int) value;
  }

  /** Returns the label of a choice, or the value of another variable as text. */
  public String label(String name) {
    int index = indexOf(problem, name);
    return problem.variables().get(index).text(x[index]);
  }

  /** Returns whether a variable applies in this design. If not, its value is a placeholder. */
  public boolean applies(String name) {
    return problem.definition().space().applies(indexOf(problem, name), x);
  }

  /** Returns a number from the table of a choice, for its label in this design. */
  public double descriptor(String name, String descriptor) {
    int index = indexOf(problem, name);
    Descriptors table = problem.variables().get(index).domain().descriptors();
    int column = table.names().indexOf(descriptor);
    if (column < 0) {
      throw new IllegalArgumentException(
          "'%s' has no descriptor %s; it has %s"
              .formatted(name, Text.quote(descriptor), Text.shortened(table.names().toString())));
    }
    return table.value((int) x[index], column);
  }

  /** Returns a copy of all values, in the order declared. */
  public double[] x() {
    return x.clone();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (int j = 0; j < x.length; j++) {
      Domain domain = problem.variables().get(j).domain();
      if (applies(domain.name())) {
        text.add(domain.name() + " = " + (domain.shortText(x[j]) + " " + domain.unit()).strip());
      }
    }
    return text.toString();
  }

  static double[] design(Problem problem, Map<String, ?> values) {
    values.keySet().forEach(name -> indexOf(problem, name));
    double[] design = new double[problem.dimension()];
    for (int j = 0; j < design.length; j++) {
      Variable variable = problem.variables().get(j);
      Object value = values.get(variable.name());
      double missing = variable.domain().isFixed() ? variable.lower() : Double.NaN;
      design[j] = value == null ? missing : variable.parse(value.toString());
    }
    double[] filled = problem.definition().space().canonical(design);
    for (int j = 0; j < filled.length; j++) {
      if (Double.isNaN(filled[j])) {
        throw new IllegalArgumentException(
            "The design lacks a value for " + problem.variables().get(j));
      }
    }
    return filled;
  }

  private static int indexOf(Problem problem, String name) {
    List<Variable> variables = problem.variables();
    for (int j = 0; j < variables.size(); j++) {
      if (variables.get(j).name().equals(name)) {
        return j;
      }
    }
    throw new IllegalArgumentException(
        "There is no variable %s; the variables are %s"
            .formatted(Text.quote(name), variables.stream().map(Variable::name).toList()));
  }
}
