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
import tpb.core.Result;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.space.internal.Domain;
import tpb.view.internal.drawing.PlotAxis;
import tpb.view.internal.drawing.Range;

/**
 * Something of which every evaluation has a value: a variable, an output, or its own number.
 * Pictures and tables treat them alike wherever they can.
 *
 * @param index the position among the variables, or among the outputs
 * @param declaration the name and the unit, and for an output also its direction, limits and noise
 * @param variable the variable, if it is one
 */
public record Attribute(Role role, int index, Output declaration, @Nullable Variable variable) {
  /** The number of an evaluation, which gives the order in which they were made. */
  public static final Attribute NUMBER =
      new Attribute(Role.NUMBER, 0, new Output("evaluation", false), null);

  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** An axis has no room to name more labels than this. */
  private static final int MAX_LABELS = 60;

  /** What an attribute is to its problem. */
  public enum Role {
    /** The number of an evaluation. */
    NUMBER,
    /** A design variable. */
    VARIABLE,
    /** An output to minimise or maximise. */
    OBJECTIVE,
    /** An output that must stay within limits. */
    CONSTRAINT,
    /** An output that is only recorded. */
    MEASUREMENT
  }

  /** Returns the variables, and then the outputs. */
  public static List<Attribute> all(Problem problem) {
    List<Attribute> all = new ArrayList<>();
    for (Variable v : problem.variables()) {
      Output declaration = new Output(v.name(), false, -NO_LIMIT, NO_LIMIT, false, v.unit());
      all.add(new Attribute(Role.VARIABLE, all.size(), declaration, v));
    }
    for (Output output : problem.definition().outputs()) {
      int index = all.size() - problem.dimension();
      Role role = index < problem.objectiveCount() ? Role.OBJECTIVE : Role.CONSTRAINT;
      boolean judged = index < problem.definition().criterionCount();
      all.add(new Attribute(judged ? role : Role.MEASUREMENT, index, output, null));
    }
    return all;
  }

  /** Returns the variables that are not fixed. */
  public static List<Attribute> freeVariables(Problem problem) {
    return all(problem).stream().filter(Attribute::isFree).toList();
  }

  /** Returns the objectives, the constraints and then the measurements. */
  public static List<Attribute> outputs(Problem problem) {
    return all(problem).stream().skip(problem.dimension()).toList();
  }

  /** Returns the outputs that have a value somewhere; one that was added midway may have none. */
  public static List<Attribute> modelled(Result result) {
    return outputs(result.problem()).stream()
        .filter(one -> !result.canPredict() || result.evaluations().stream().anyMatch(one::isIn))
        .toList();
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

  /** Returns its title, and for an objective also its direction or its target. */
  public String axisTitle() {
    String direction = declaration.maximized() ? ", maximized" : ", minimized";
    String aim =
        declaration.hasTarget() ? ", target " + Text.number(declaration.target()) : direction;
    return isObjective() ? title() + aim : title();
  }

  /** Returns the labels of a choice, and none for any other attribute. */
  public List<String> labels() {
    return variable == null ? List.of() : variable.labels();
  }

  /** Returns whether it takes only whole numbers. */
  public boolean isWhole() {
    return role == Role.NUMBER || (variable != null && variable.kind() == Variable.Kind.INTEGER);
  }

  /** Returns its value in a design; NaN if that is missing, or if a variable does not apply. */
  public double of(Design design) {
    if (variable != null) {
      double[] x = design.x();
      return design.problem().definition().space().applies(index, x) ? x[index] : Double.NaN;
    }
    return role == Role.NUMBER ? ((Evaluation) design).number() : design.get(name());
  }

  /** Returns whether it has a value in a design. */
  public boolean isIn(Design design) {
    return !Double.isNaN(of(design));
  }

  /** Returns whether an axis names its labels. A long list is shown by the rows' numbers. */
  public boolean hasFewLabels() {
    return !labels().isEmpty() && labels().size() <= MAX_LABELS;
  }

  boolean isObjective() {
    return role == Role.OBJECTIVE;
  }

  boolean isFree() {
    return variable != null && variable.lower() < variable.upper();
  }

  /** Returns the values that it may take; it must be a variable. */
  public Domain domain() {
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

  /** Returns its target, if it has one. */
  DoubleStream target() {
    return DoubleStream.of(declaration.target()).filter(Double::isFinite);
  }

  /** Returns a value as its label, or rounded to so many digits and with the unit. */
  public String text(double value, int digits) {
    return labels().isEmpty()
        ? (Text.number(value, digits) + " " + declaration.unit()).strip()
        : domain().text(value);
  }

  /** Returns an axis that shows a range of its values, or all labels of a choice. */
  PlotAxis axis(String title, Range range) {
    return hasFewLabels()
        ? PlotAxis.categories(title, labels())
        : new PlotAxis(
            labels().isEmpty() ? title : name() + ", position in the list", range, isWhole(), null);
  }

  /** Returns where to draw a design. Designs that share a label are spread a little around it. */
  double position(Design design) {
    if (!hasFewLabels()) {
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
