package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.space.internal.Domain;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;

/**
 * Something of which every evaluation has a value: a variable, an objective, a constraint, or its
 * own number. Pictures and tables treat them alike wherever they can.
 *
 * @param index the position among the variables, or among the objectives and then the constraints
 * @param declaration the name and the unit, and for an output also its direction, limits and noise
 * @param variable the variable, if it is one
 */
public record Attribute(Role role, int index, Output declaration, @Nullable Variable variable) {
  /** The number of an evaluation, which gives the order in which they were made. */
  public static final Attribute NUMBER =
      new Attribute(Role.NUMBER, 0, new Output("evaluation", false), null);

  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** What an attribute is to its problem. */
  public enum Role {
    /** The number of an evaluation. */
    NUMBER,
    /** A design variable. */
    VARIABLE,
    /** An output to minimise or maximise. */
    OBJECTIVE,
    /** An output that must stay within limits. */
    CONSTRAINT
  }

  /** Returns the variables, then the objectives, then the constraints. */
  public static List<Attribute> all(Problem problem) {
    List<Attribute> all = new ArrayList<>();
    for (Variable v : problem.variables()) {
      Output declaration = new Output(v.name(), false, -NO_LIMIT, NO_LIMIT, false, v.unit());
      all.add(new Attribute(Role.VARIABLE, all.size(), declaration, v));
    }
    for (Output output : problem.definition().outputs()) {
      int index = all.size() - problem.dimension();
      Role role = index < problem.objectiveCount() ? Role.OBJECTIVE : Role.CONSTRAINT;
      all.add(new Attribute(role, index, output, null));
    }
    return all;
  }

  /** Returns the variables that are not fixed. */
  public static List<Attribute> freeVariables(Problem problem) {
    return all(problem).stream().filter(Attribute::isFree).toList();
  }

  /** Returns the objectives and then the constraints. */
  public static List<Attribute> outputs(Problem problem) {
    return all(problem).stream().skip(problem.dimension()).toList();
  }

  /** Returns the objectives. */
  public static List<Attribute> objectives(Problem problem) {
    return outputs(problem).subList(0, problem.objectiveCount());
  }

  /**
   * Returns those with these names among some attributes.
   *
   * @param kind what they are, as in "variable"
   * @throws IllegalArgumentException if a name is not among them
   */
  public static List<Attribute> named(String kind, List<Attribute> among, String... names) {
    List<String> known = among.stream().map(Attribute::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "There is no %s %s; the names are %s".formatted(kind, Text.quote(name), known));
      }
    }
    return Stream.of(names).map(name -> among.get(known.indexOf(name))).toList();
  }

  /** Returns those with these names among all attributes of a problem. */
  public static List<Attribute> named(Problem problem, String... names) {
    return named("variable, objective or constraint", all(problem), names);
  }

  /** Returns its name. */
  public String name() {
    return declaration.name();
  }

  /** Returns its name with its unit. */
  public String title() {
    return Text.withUnit(name(), declaration.unit());
  }

  /** Returns its title, and for an objective also its direction. */
  public String axisTitle() {
    String direction = declaration.maximized() ? ", maximized" : ", minimized";
    return isObjective() ? title() + direction : title();
  }

  /** Returns the labels of a choice, and none for any other attribute. */
  public List<String> labels() {
    return variable == null ? List.of() : variable.labels();
  }

  /** Returns whether it takes only whole numbers. */
  public boolean isWhole() {
    return role == Role.NUMBER || (variable != null && variable.kind() == Variable.Kind.INTEGER);
  }

  /** Returns its value in a design. */
  public double of(Design design) {
    return role == Role.NUMBER ? ((Evaluation) design).number() : design.get(name());
  }

  boolean isObjective() {
    return role == Role.OBJECTIVE;
  }

  boolean isFree() {
    return variable != null && variable.lower() < variable.upper();
  }

  /** Returns the values that it may take; it must be a variable. */
  Domain domain() {
    return Objects.requireNonNull(variable).domain();
  }

  /** Returns its bounds, on its own scale; it must be a variable. */
  Range bounds() {
    return new Range(domain().lower(), domain().upper(), domain().logarithmic());
  }

  /** Returns its limits, of which there are at most two. */
  DoubleStream limits() {
    return DoubleStream.of(declaration.atLeast(), declaration.atMost()).filter(Double::isFinite);
  }

  /** Returns a value as its label, or rounded to so many digits and with the unit. */
  String text(double value, int digits) {
    return labels().isEmpty()
        ? (Text.number(value, digits) + " " + declaration.unit()).strip()
        : domain().text(value);
  }

  /** Returns an axis that shows a range of its values, or all labels of a choice. */
  PlotAxis axis(String title, Range range) {
    return labels().isEmpty()
        ? new PlotAxis(title, range, isWhole(), null)
        : PlotAxis.categories(title, labels());
  }

  /** Returns where to draw a design. Designs that share a label are spread a little around it. */
  double position(Design design) {
    if (labels().isEmpty()) {
      return of(design);
    }
    SplittableRandom random = new SplittableRandom(31L * Arrays.hashCode(design.x()) + index);
    return of(design) + random.nextDouble(-0.15, 0.15);
  }

  /** Returns a point for each design, with this attribute across and another up. */
  List<double[]> against(Attribute y, List<? extends Design> designs) {
    return designs.stream().map(d -> new double[] {position(d), y.position(d)}).toList();
  }
}
