package tpb.core;

import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.definition.internal.Formulas;
import tpb.space.internal.Descriptors;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;

/**
 * The variables of one design, to be read by name. A method throws {@link IllegalArgumentException}
 * if the problem has no variable of that name. Immutable.
 */
public final class Inputs {
  private final SearchSpace space;
  private final double[] x;

  /** The outputs by their names, if a formula is reading. Any other name gives null. */
  private final Function<String, @Nullable Double> outputs;

  /** Takes the array over; nobody may change it afterwards. */
  Inputs(Problem problem, double[] x) {
    this(problem.definition().space(), x, name -> null);
  }

  private Inputs(SearchSpace space, double[] x, Function<String, @Nullable Double> outputs) {
    this.space = space;
    this.x = x;
    this.outputs = outputs;
  }

  /**
   * Returns a variable's value. For a choice, this is the index of its label. A formula can read
   * the other outputs in this way too.
   */
  public double get(String name) {
    Double output = outputs.apply(name);
    return output != null ? output : x[space.indexOf(name)];
  }

  /**
   * Returns a variable's value as an int.
   *
   * @throws IllegalArgumentException if the value is not a whole number
   */
  public int integer(String name) {
    double value = get(name);
    if ((int) value != value) {
      throw Text.fault("'%s' is %s, which is not a whole number; read it with get", name, value);
    }
    return (int) value;
  }

  /** Returns the label of a choice, or the value of another variable as text. */
  public String label(String name) {
    int index = space.indexOf(name);
    return space.domains().get(index).text(x[index]);
  }

  /** Returns whether a variable applies in this design. If not, its value is a placeholder. */
  public boolean applies(String name) {
    return space.applies(space.indexOf(name), x);
  }

  /** Returns a number from the table of a choice, for its label in this design. */
  public double descriptor(String name, String descriptor) {
    int index = space.indexOf(name);
    Descriptors table = space.domains().get(index).descriptors();
    int column = table.names().indexOf(descriptor);
    if (column < 0) {
      String known = Text.shortened(table.names().toString());
      throw Text.fault("'%s' has no descriptor %s; it has %s", name, Text.quote(descriptor), known);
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
      Domain domain = space.domains().get(j);
      if (space.applies(j, x)) {
        text.add(domain.name() + " = " + (domain.shortText(x[j]) + " " + domain.unit()).strip());
      }
    }
    return text.toString();
  }

  /** Lets a formula in Java read the variables and the other outputs by name. */
  static Formulas.Code readBy(ToDoubleFunction<Inputs> formula) {
    return (space, x, outputs) -> formula.applyAsDouble(new Inputs(space, x, outputs));
  }

  static double[] design(SearchSpace space, Map<String, ?> values) {
    double[] design =
        space.domains().stream().mapToDouble(v -> v.isFixed() ? v.lower() : Double.NaN).toArray();
    values.forEach(
        (name, value) -> {
          int j = space.indexOf(name);
          design[j] = value == null ? design[j] : space.domains().get(j).parse(value.toString());
        });
    double[] filled = space.canonical(design);
    int lacking = ArrayUtils.indexOf(filled, Double.NaN);
    if (lacking >= 0) {
      throw Text.fault("The design lacks a value for %s", space.domains().get(lacking));
    }
    return filled;
  }
}
