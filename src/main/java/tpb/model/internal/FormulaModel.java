package tpb.model.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import tpb.definition.internal.Output;
import tpb.surrogate.internal.GaussianProcess.Moments;
import tpb.surrogate.internal.Normal;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.RobustScale;
import tpb.surrogate.internal.Rows;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * Predicts a formula, or the distance from a target, from the models of what is measured. Such an
 * output often has a kink where the good designs are, and what lies beneath it is smooth.
 */
final class FormulaModel implements Predictor {
  /** The step of a finite difference, along a coordinate or in a scaled cost. */
  private static final double DIFFERENCE = 1e-5;

  /**
   * A limit on a formula without any doubt still keeps a design this far inside, as a latent value.
   */
  private static final double LEAST_DEVIATION = 1e-3;

  /** The scaled cost of a design at which the formula is undefined. */
  private static final double UNDEFINED = 1e3;

  /** A formula has a pole where it grows beyond this multiple of its values' spread. */
  private static final double POLE = 1e4;

  /** A prediction keeps this share of the nearest measurement's distance from a pole. */
  private static final double CLEARANCE = 0.5;

  private final TrainingTable table;
  private final int column;
  private final Output output;
  private final SharedPredictions models;
  private final List<Integer> rows;
  private final RobustScale scale;
  private final double spread;

  /** For each measured output that the formula divides by, how near to 0 it is taken to come. */
  private final Map<Integer, Double> floors = new HashMap<>();

  /** Without enough rows of its own, it takes its scale from its predictions at some points. */
  FormulaModel(
      TrainingTable table,
      int column,
      List<Integer> rows,
      SharedPredictions models,
      List<double[]> points) {
    this.table = table;
    this.column = column;
    this.rows = rows;
    this.models = models;
    output = table.outputs().get(column);
    double[] values =
        DoubleStream.concat(
                rows.stream().mapToDouble(this::valueOf), points.stream().mapToDouble(this::value))
            .filter(Double::isFinite)
            .toArray();
    scale =
        RobustScale.upTo(
            0.5,
            values.length == 0 ? new double[1] : Arrays.stream(values).map(this::costOf).toArray());
    double deviation = new StandardDeviation().evaluate(values);
    spread = deviation > 0 ? deviation : 1;
    if (!rows.isEmpty()) {
      table.problem().formulas().sources(column).forEach(this::findPole);
    }
  }

  /**
   * A denominator that has always had one sign must not be predicted beyond 0, where a ratio looks
   * ideal.
   */
  private void findPole(int source) {
    double[] measured = rows.stream().mapToDouble(row -> table.value(row, source)).toArray();
    double nearest = Math.max(0, StatUtils.min(measured)) + Math.min(0, StatUtils.max(measured));
    int row = rows.get(0);
    double near =
        table
            .problem()
            .formulas()
            .valueOrNaN(
                column,
                table.design(row),
                k -> k == source ? nearest / POLE / POLE : table.value(row, k));
    if (nearest != 0 && Math.abs(near - valueOf(row)) > POLE * spread) {
      floors.put(source, CLEARANCE * nearest);
    }
  }

  private double beforePole(int source, double value) {
    Double floor = floors.isEmpty() ? null : floors.get(source);
    return floor != null && value / floor < 1 ? floor : value;
  }

  @Override
  public List<Integer> rows() {
    return rows;
  }

  @Override
  public double valueOf(int row) {
    return table.value(row, column);
  }

  @Override
  public double scaled(double value) {
    return Double.isNaN(value) ? UNDEFINED : (costOf(value) - scale.minimum()) / scale.scale();
  }

  @Override
  public double cost(double scaled) {
    return scale.invert(scaled);
  }

  @Override
  public double median(double[] point) {
    return scaled(value(point));
  }

  @Override
  public ValueAndGradient medianWithGradient(double[] point) {
    return differentiate(point, this::scaled);
  }

  /** The doubts of several models add up to enough exploration, so they are not inflated. */
  @Override
  public PredictiveDistribution predictEstimate(double[] point, double inflation) {
    double[] costs = samples(point).map(this::scaled).sorted().toArray();
    return new PredictiveDistribution(
        z -> costs[(int) Math.min(costs.length - 1, costs.length * Normal.tail(-z))]);
  }

  @Override
  public double latentOf(double value) {
    return Double.isNaN(value) ? UNDEFINED : output.sign() * value / spread;
  }

  @Override
  public Moments latent(double[] point) {
    double mean = latentOf(value(point));
    double variance =
        samples(point)
            .filter(Double::isFinite)
            .map(value -> (latentOf(value) - mean) * (latentOf(value) - mean))
            .average()
            .orElse(0);
    return new Moments(mean, Math.max(LEAST_DEVIATION, Math.sqrt(variance)));
  }

  @Override
  public ValueAndGradient latentWithGradient(double[] point) {
    return differentiate(point, this::latentOf);
  }

  private double costOf(double value) {
    return output.hasTarget() ? output.cost(value) : output.sign() * value;
  }

  /** Returns the formula of the medians. */
  private double value(double[] point) {
    Map<Integer, Double> medians = new HashMap<>();
    return formula(
        design(point),
        source ->
            medians.computeIfAbsent(
                source, k -> models.model(k).unscaled(models.model(k).median(point))));
  }

  private double formula(double[] design, IntToDoubleFunction measured) {
    return table
        .problem()
        .formulas()
        .valueOrNaN(column, design, source -> beforePole(source, measured.applyAsDouble(source)));
  }

  private double[] design(double[] point) {
    return table.space().unscaled().decodeIgnoringRules(table.space().toBox(point));
  }

  private DoubleStream samples(double[] point) {
    return Arrays.stream(
        FormulaSamples.of(
            table.problem(),
            column,
            design(point),
            source ->
                floors.containsKey(source)
                    ? Arrays.stream(models.samples(source, point))
                        .map(value -> beforePole(source, value))
                        .toArray()
                    : models.samples(source, point)));
  }

  /**
   * Applies the chain rule: the formula's own slopes are differences, and the models give theirs.
   */
  private ValueAndGradient differentiate(double[] point, DoubleUnaryOperator unit) {
    ValueAndGradient[] slopes = new ValueAndGradient[table.outputs().size()];
    double[] medians = new double[slopes.length];
    IntToDoubleFunction median =
        source -> {
          if (slopes[source] == null) {
            slopes[source] = models.medianWithGradient(source, point);
            medians[source] = models.model(source).unscaled(slopes[source].value());
          }
          return medians[source];
        };
    ValueAndGradient direct =
        LocalSearch.differentiate(
                table.space(),
                1,
                DIFFERENCE,
                (base, near) -> new double[] {unit.applyAsDouble(formula(design(near), median))})
            .get(0)
            .at(point);
    double[] design = design(point);
    double here = unit.applyAsDouble(formula(design, median));
    for (int source : IntStream.range(0, slopes.length).filter(k -> slopes[k] != null).toArray()) {
      double moved = models.model(source).unscaled(slopes[source].value() + DIFFERENCE);
      double there =
          unit.applyAsDouble(formula(design, k -> k == source ? moved : median.applyAsDouble(k)));
      Rows.add(
          direct.gradient(),
          (there - here) / DIFFERENCE,
          slopes[source].gradient(),
          0,
          point.length);
    }
    return direct;
  }
}
