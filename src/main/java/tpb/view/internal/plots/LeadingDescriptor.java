package tpb.view.internal.plots;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.space.internal.Descriptors;

/**
 * The descriptor of a table that best accounts for what its labels do to an output. A label's
 * effect is the mean prediction over some evaluated designs, and each descriptor is judged by the
 * share of the variance of these effects that a parabola in it explains.
 */
record LeadingDescriptor(Attribute variable, int column, double explained, int labelCount) {
  /** So many labels show a trend as well as a whole list of candidates would. */
  static final int MOST_LABELS = 200;

  private static final int MOST_DESIGNS = 8;
  private static final double LEAST_EXPLAINED = 0.25;

  /** The chance that any one of a table of random descriptors is named. */
  private static final double SIGNIFICANCE = 0.05;

  /** Returns nothing for a variable without a table, or if no descriptor beats chance. */
  static Optional<LeadingDescriptor> of(Result result, Attribute variable, Attribute output) {
    Descriptors table = variable.domain().descriptors();
    List<Evaluation> designs =
        result.evaluations().stream().filter(e -> !Double.isNaN(variable.of(e))).toList();
    if (table.names().isEmpty() || designs.isEmpty()) {
      return Optional.empty();
    }
    int[] labels =
        Arrays.stream(Section.values(variable, MOST_LABELS)).mapToInt(at -> (int) at).toArray();
    double[] effects = new double[labels.length];
    int count = result.problem().dimension() == 1 ? 1 : Math.min(MOST_DESIGNS, designs.size());
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < labels.length; i++) {
        double[] x = designs.get(k * designs.size() / count).x();
        x[variable.index()] = labels[i];
        effects[i] += result.outputModels().median(output.index(), x) / count;
      }
    }
    return IntStream.range(0, table.names().size())
        .mapToObj(column -> fit(variable, column, labels, effects))
        .filter(one -> one.explained >= LEAST_EXPLAINED)
        .filter(one -> table.names().size() * one.pValue() < SIGNIFICANCE)
        .max(Comparator.comparingDouble(LeadingDescriptor::explained));
  }

  /** Returns its name as a rule would spell it. */
  String name() {
    return variable.name() + "." + variable.domain().descriptors().names().get(column);
  }

  /** Returns its value for a label, or NaN if that is unknown. */
  double of(double label) {
    return variable.domain().descriptors().value((int) label, column);
  }

  /** Returns a sentence about it. */
  String describe(Attribute output) {
    return "%s accounts for %s%% of the predicted effect of %s on %s."
        .formatted(name(), Math.round(100 * explained), variable.name(), output.name());
  }

  /** This is the tail of the F distribution, which has a closed form for two coefficients. */
  private double pValue() {
    return Math.pow(Math.max(0, 1 - explained), (labelCount - 3) / 2.0);
  }

  /** Fits a line, and then the part of the square that is orthogonal to the line. */
  private static LeadingDescriptor fit(
      Attribute variable, int column, int[] labels, double[] effects) {
    Descriptors table = variable.domain().descriptors();
    double[] xs = Arrays.stream(labels).mapToDouble(label -> table.value(label, column)).toArray();
    int[] known = IntStream.range(0, xs.length).filter(i -> !Double.isNaN(xs[i])).toArray();
    SimpleRegression line = new SimpleRegression();
    SimpleRegression square = new SimpleRegression();
    SimpleRegression bend = new SimpleRegression();
    for (int i : known) {
      line.addData(xs[i], effects[i]);
      square.addData(xs[i], xs[i] * xs[i]);
    }
    for (int i : known) {
      bend.addData(xs[i] * xs[i] - square.predict(xs[i]), effects[i]);
    }
    // Two values leave nothing but rounding errors for the square.
    boolean bends = Arrays.stream(known).mapToDouble(i -> xs[i]).distinct().count() > 2;
    double explained = line.getRSquare() + (bends ? bend.getRSquare() : 0);
    return new LeadingDescriptor(variable, column, explained, known.length);
  }
}
