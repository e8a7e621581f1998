package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import tpb.core.Evaluation;
import tpb.space.internal.Descriptors;

/**
 * The descriptor of a table that best accounts for what its labels do to an output. A label's
 * effect is the mean prediction over some evaluated designs, and each descriptor is judged by the
 * share of the variance of these effects that a parabola in it explains.
 */
record LeadingDescriptor(Attribute variable, Attribute output, int column, double explained) {
  /** So many labels show a trend as well as a whole list of candidates would. */
  static final int MOST_LABELS = 200;

  private static final int MOST_DESIGNS = 8;
  private static final double LEAST_EXPLAINED = 0.25;

  /** The chance that any one of a table of random descriptors is named. */
  private static final double SIGNIFICANCE = 0.05;

  /** Returns nothing for a variable without a table, or if no descriptor beats chance. */
  static Optional<LeadingDescriptor> of(ResultView view, Attribute variable, Attribute output) {
    Descriptors table = variable.domain().descriptors();
    int columns = table.names().size();
    List<Evaluation> designs = columns == 0 ? List.of() : view.where(variable::isIn);
    int count = Math.min(view.problem().dimension() == 1 ? 1 : MOST_DESIGNS, designs.size());
    Map<Integer, Double> effects = new LinkedHashMap<>();
    for (int k = 0; k < count; k++) {
      double[] x = designs.get(k * designs.size() / count).x();
      for (double label : Section.values(variable, MOST_LABELS)) {
        x[variable.index()] = label;
        double median = view.result().outputModels().median(output.index(), x);
        effects.merge((int) label, median / count, Double::sum);
      }
    }
    List<LeadingDescriptor> significant = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      List<double[]> points = new ArrayList<>();
      for (var effect : effects.entrySet()) {
        points.add(new double[] {table.value(effect.getKey(), column), effect.getValue()});
      }
      points.removeIf(point -> Double.isNaN(point[0]));
      double explained = explainedByParabola(points);
      // This is the tail of the F distribution, which has a closed form for two coefficients.
      double chance = Math.pow(Math.max(0, 1 - explained), (points.size() - 3) / 2.0);
      if (explained >= LEAST_EXPLAINED && columns * chance < SIGNIFICANCE) {
        significant.add(new LeadingDescriptor(variable, output, column, explained));
      }
    }
    return significant.stream().max(Comparator.comparingDouble(LeadingDescriptor::explained));
  }

  /** Returns its name as a rule would spell it. */
  String name() {
    return variable.name() + "." + variable.domain().descriptors().names().get(column);
  }

  /** Returns its value for a label, or NaN if that is unknown. */
  double of(double label) {
    return variable.domain().descriptors().value((int) label, column);
  }

  String sentence() {
    return "%s accounts for %s%% of the predicted effect of %s on %s."
        .formatted(name(), Math.round(100 * explained), variable.name(), output.name());
  }

  /** Fits a line, and then the part of the square that is orthogonal to the line. */
  private static double explainedByParabola(List<double[]> points) {
    SimpleRegression line = new SimpleRegression();
    SimpleRegression square = new SimpleRegression();
    SimpleRegression bend = new SimpleRegression();
    points.forEach(p -> line.addData(p[0], p[1]));
    points.forEach(p -> square.addData(p[0], p[0] * p[0]));
    points.forEach(p -> bend.addData(p[0] * p[0] - square.predict(p[0]), p[1]));
    // Two values leave nothing but rounding errors for the square.
    boolean bends = points.stream().mapToDouble(p -> p[0]).distinct().count() > 2;
    return line.getRSquare() + (bends ? bend.getRSquare() : 0);
  }
}
