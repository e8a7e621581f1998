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
 * Something of which every evaluation has a value: a variable, an output, or its own number.
 * Pictures and tables treat them alike wherever they can.
 *
 * @param index the position among the variables, or among the outputs
 * @param declaration the name and the unit, and for an output also its direction, limits and noise
 * @param variable the variable, if it is one
 */
public record Attribute(
    int index, Output declaration, @Nullable Variable variable, boolean isObjective) {
  /** The number of an evaluation, which gives the order in which they were made. */
  public static final Attribute NUMBER =
      new Attribute(-1, new Output("evaluation", false), null, false);

  /** An axis has no room to name more labels than this. */
  private static final int MAX_LABELS = 60;

  /** Returns the variables, and then the objectives, the constraints and the measurements. */
  public static List<Attribute> all(Problem problem) {
    List<Attribute> all = new ArrayList<>();
    double none = Double.POSITIVE_INFINITY;
    for (Variable v : problem.variables()) {
      all.add(
          new Attribute(
              all.size(), new Output(v.name(), false, -none, none, false, v.unit()), v, false));
    }
    for (Output output : problem.definition().outputs()) {
      int index = all.size() - problem.dimension();
      all.add(new Attribute(index, output, null, index < problem.objectiveCount()));
    }
    return all;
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
        throw Text.fault("There is no %s %s; the names are %s", kind, Text.quote(name), known);
      }
    }
    return Stream.of(names).map(name -> among.get(known.indexOf(name))).toList();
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
    String target = ", target " + Text.number(declaration.target());
    return title() + (declaration.hasTarget() ? target : isObjective ? direction : "");
  }

  /** Returns the labels of a choice, and none for any other attribute. */
  public List<String> labels() {
    return variable == null ? List.of() : variable.labels();
  }

  /** Returns whether an axis names its labels. A long list is shown by the rows' numbers. */
  public boolean hasFewLabels() {
    return !labels().isEmpty() && labels().size() <= MAX_LABELS;
  }

  /** Returns whether it takes only whole numbers. */
  public boolean isWhole() {
    return variable == null ? !isOutput() : variable.kind() == Variable.Kind.INTEGER;
  }

  /** Returns whether it is an objective, a constraint or a measurement. */
  public boolean isOutput() {
    return variable == null && index >= 0;
  }

  /** Returns whether it is a variable that is not fixed. */
  public boolean isFree() {
    return variable != null && variable.lower() < variable.upper();
  }

  /** Returns its value in a design; NaN if that is missing, or if a variable does not apply. */
  public double of(Design design) {
    if (variable != null) {
      double[] x = design.x();
      return design.problem().definition().space().applies(index, x) ? x[index] : Double.NaN;
    }
    return isOutput() ? design.get(name()) : ((Evaluation) design).number();
  }

  /** Returns whether it has a value in a design. */
  public boolean isIn(Design design) {
    return !Double.isNaN(of(design));
  }

  /** Returns the values that it has in some designs. */
  DoubleStream in(List<Evaluation> designs) {
    return designs.stream().mapToDouble(this::of).filter(value -> !Double.isNaN(value));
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
    String name = labels().isEmpty() ? title : name() + ", position in the list";
    return hasFewLabels()
        ? PlotAxis.categories(title, labels())
        : new PlotAxis(name, range, isWhole(), null);
  }

  /** Returns a point for each design, with this attribute across and another up. */
  List<double[]> against(Attribute y, List<? extends Design> designs) {
    return designs.stream().map(d -> new double[] {position(d), y.position(d)}).toList();
  }

  /** Designs that share a label are spread a little around it. */
  private double position(Design design) {
    SplittableRandom random = new SplittableRandom(31L * Arrays.hashCode(design.x()) + index);
    return hasFewLabels() ? of(design) + random.nextDouble(-0.15, 0.15) : of(design);
  }
}
