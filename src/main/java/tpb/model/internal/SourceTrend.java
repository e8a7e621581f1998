package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import tpb.surrogate.internal.Cholesky;
import tpb.surrogate.internal.Normal;
import tpb.surrogate.internal.PredictiveDistribution;
import tpb.surrogate.internal.Rows;
import tpb.surrogate.internal.SmoothFunction.ValueAndGradient;

/**
 * What other sources say of one output. The truth is f = ρ g + δ (Kennedy and O'Hagan, 2000), where
 * g is a source's own prediction (Le Gratiet, 2013). This is the part ρ g, and an {@link
 * OutputModel} learns δ. The prior allows ρ = 0, and the sources compete by their evidence.
 *
 * <p>All values are on the scale of that model's targets.
 */
final class SourceTrend {
  /**
   * The prior of ρ: the chances that the source is a near copy, and that it is useless. Otherwise ρ
   * may have any size and sign.
   */
  private static final double COPY = 0.55;

  private static final double USELESS = 0.3;

  /** The prior standard deviation of a near copy's ρ about 1. */
  private static final double COPY_DEVIATION = 0.25;

  /** A near copy misses the truth by about this share of its own standard deviation. */
  private static final double COPY_ERROR = 0.5;

  /** A copy may also be shifted as a whole, so its errors alone never rule it out. */
  private static final double LEAST_CLOSENESS = 0.3;

  /** Each part of the prior is integrated over these standard normal numbers. */
  private static final double[] NODES =
      IntStream.rangeClosed(-60, 60).mapToDouble(i -> i / 20.0).toArray();

  /** To weigh the evidence, δ is correlated over this distance, but for a share of its variance. */
  private static final double CORRELATION_LENGTH = 0.5;

  private static final double ROUGH_SHARE = 0.2;

  /** Before any true value, δ is expected to be this share of the source's standard deviation. */
  private static final double FIRST_DOUBT = 0.2;

  /** With fewer rows, the deviation that a model of δ gives says nothing. */
  private static final int LEAST_ROWS_FOR_DEVIATION = 3;

  /** The evidence is weighed on at most so many rows, as its cost is cubic. */
  private static final int MOST_ROWS = 100;

  private final ScaledSpace space;
  private final int column;
  private final DoubleUnaryOperator target;
  private final List<SourceModels> sources;
  private final List<double[]> known;
  private final double[] odds;
  private final double[] factors;
  private final double doubt;
  private final int rowCount;

  /**
   * Weighs the sources against the true values at some points.
   *
   * @param target turns a value in the user's units into a target
   */
  SourceTrend(
      TrainingTable table,
      int column,
      List<SourceModels> sources,
      List<Integer> rows,
      DoubleUnaryOperator target) {
    space = table.space();
    this.column = column;
    rowCount = rows.size();
    this.target = target;
    this.sources = sources;
    known = new ArrayList<>(rows.stream().map(table::point).toList());
    List<Integer> used = TrainingRows.evenly(rows, MOST_ROWS);
    List<double[]> points = used.stream().map(table::point).toList();
    double[] truth =
        used.stream().mapToDouble(row -> target.applyAsDouble(table.value(row, column))).toArray();
    odds = new double[sources.size()];
    factors = new double[sources.size()];
    double[] doubts = new double[sources.size()];
    Cholesky correlations = correlations(points);
    for (int s = 0; s < odds.length; s++) {
      SourceModels source = sources.get(s);
      double[] predicted = points.stream().mapToDouble(point -> median(source, point)).toArray();
      OutputModel own = source.models().measured(column);
      double[] values = own.rows().stream().mapToDouble(own::valueOf).map(target).toArray();
      double spread = new StandardDeviation().evaluate(values);
      weigh(
          s,
          whiten(correlations, truth),
          whiten(correlations, predicted),
          closeness(truth, predicted, StatUtils.mean(values), spread));
      // A source that is far off where it was checked may well be off in its shape too.
      double offset =
          truth.length == 0
              ? 0
              : Math.min(spread, Math.abs(StatUtils.meanDifference(truth, predicted)));
      doubts[s] = FastMath.hypot(FIRST_DOUBT * spread, offset);
    }
    double[] shares = MathArrays.normalizeArray(odds, 1);
    Arrays.setAll(factors, s -> shares[s] * factors[s]);
    doubt = Rows.dot(shares, doubts) / Math.sqrt(1 + rows.size());
  }

  /** Returns whether it is more likely than not that a source says something of the truth. */
  boolean isCredible(SourceData source) {
    return IntStream.range(0, odds.length)
        .anyMatch(s -> sources.get(s).data().equals(source) && odds[s] > 1);
  }

  /** Returns whether any source {@link #isCredible}. */
  boolean isCredible() {
    return StatUtils.max(odds) > 1;
  }

  double mean(double[] point) {
    double sum = 0;
    for (int s = 0; s < factors.length; s++) {
      sum += factors[s] * median(sources.get(s), point);
    }
    return sum;
  }

  double[] gradient(double[] point) {
    double[] gradient = new double[point.length];
    for (int s = 0; s < factors.length; s++) {
      SourceData data = sources.get(s).data();
      OutputModel model = sources.get(s).models().measured(column);
      ValueAndGradient own = model.medianWithGradient(data.project(point));
      data.lacking().forEach(axis -> own.gradient()[axis] = 0);
      // Targets have single precision, which a shorter step would not survive.
      double step = 1e-3;
      double rise =
          target.applyAsDouble(model.unscaled(own.value() + step))
              - target.applyAsDouble(model.unscaled(own.value()));
      Rows.add(gradient, factors[s] * rise / step, own.gradient(), 0, point.length);
    }
    return gradient;
  }

  /** Adds the trend to what a model of δ predicts, without any doubt of its own. */
  PredictiveDistribution shift(PredictiveDistribution rest, double[] point) {
    double mean = mean(point);
    return new PredictiveDistribution(z -> mean + rest.at(z));
  }

  /**
   * Adds the trend and its doubt to a normal prediction of δ. With {@code onlySources}, just their
   * doubt remains.
   */
  PredictiveDistribution add(
      PredictiveDistribution rest, double[] point, double inflation, boolean onlySources) {
    double mean = rest.at(0) + mean(point);
    double own = rowCount < LEAST_ROWS_FOR_DEVIATION ? 0 : rest.at(1) - rest.at(0);
    double deviation =
        onlySources
            ? inflation * deviation(point)
            : FastMath.hypot(own, inflation * unseenDeviation(point));
    return new PredictiveDistribution(z -> mean + z * deviation);
  }

  /** Returns the deviation that evaluating the sources at a point would remove. */
  private double deviation(double[] point) {
    double sum = 0;
    for (int s = 0; s < factors.length; s++) {
      DoubleUnaryOperator quantiles = sources.get(s).quantiles(column, point).andThen(target);
      sum += Math.abs(factors[s] * (quantiles.applyAsDouble(1) - quantiles.applyAsDouble(-1))) / 2;
    }
    return sum;
  }

  /**
   * Returns the deviation that a model of δ knows nothing of. It vanishes at the true evaluations.
   */
  private double unseenDeviation(double[] point) {
    double nearest = Double.POSITIVE_INFINITY;
    for (double[] other : known) {
      nearest = Math.min(nearest, space.distance(point, other));
    }
    // With many rows, that model has seen for itself how large these errors are.
    double unseen = Math.min(1, (2.0 * space.dimension() + 2) / Math.max(1, rowCount));
    return FastMath.hypot(deviation(point), doubt) * unseen * Math.sqrt(1 - correlation(nearest));
  }

  void addPending(double[] point) {
    known.add(point);
  }

  private double median(SourceModels source, double[] point) {
    OutputModel model = source.models().measured(column);
    return target.applyAsDouble(model.unscaled(model.median(source.data().project(point))));
  }

  /**
   * Finds the odds that ρ is not 0, and its mean if so. With the level and the size of δ integrated
   * out, the likelihood of ρ is the sum of the squared residuals to the power -(n - 1) / 2.
   */
  private void weigh(int source, double[] truth, double[] predicted, double closeness) {
    double plain = Rows.dot(truth, truth);
    double size = Rows.dot(predicted, predicted);
    double product = Rows.dot(truth, predicted);
    double anySize = plain > 0 && size > 0 ? Math.sqrt(plain / size) : 1;
    double mass = Double.MIN_NORMAL;
    double moment = 0;
    for (double node : NODES) {
      for (boolean copy : new boolean[] {true, false}) {
        double rho = copy ? 1 + COPY_DEVIATION * node : anySize * node;
        // No grid could follow a closer fit than this.
        double residual =
            plain > 0 ? Math.max(1e-3, 1 + rho * (rho * size - 2 * product) / plain) : 1;
        double weight =
            (copy ? closeness * COPY : 1 - COPY - USELESS)
                * Normal.density(node)
                * (NODES[1] - NODES[0])
                * FastMath.pow(residual, (1 - truth.length) / 2.0);
        mass += weight;
        moment += weight * rho;
      }
    }
    odds[source] = mass / USELESS;
    factors[source] = moment / mass;
  }

  /**
   * Returns by how much the sheer size of the errors speaks for a near copy. A search tries the
   * source's best designs first, and those show little correlation either way. But if the source is
   * useless, their true values are nearer to its mean than to its predictions.
   */
  private static double closeness(double[] truth, double[] predicted, double mean, double spread) {
    double logRatio = 0;
    for (int i = 0; i < truth.length && spread > 0; i++) {
      double error = (truth[i] - predicted[i]) / (COPY_ERROR * spread);
      double ordinary = (truth[i] - mean) / spread;
      // Cauchy's densities let no single row decide.
      logRatio += FastMath.log((1 + ordinary * ordinary) / (1 + error * error) / COPY_ERROR);
    }
    return Math.max(LEAST_CLOSENESS, Math.min(1 / LEAST_CLOSENESS, FastMath.exp(logRatio)));
  }

  private Cholesky correlations(List<double[]> points) {
    Cholesky matrix = new Cholesky(points.size());
    for (int i = 0; i < points.size(); i++) {
      for (int j = i; j < points.size(); j++) {
        matrix.row(i)[j] =
            i == j
                ? 1
                : (1 - ROUGH_SHARE) * correlation(space.distance(points.get(i), points.get(j)));
      }
    }
    matrix.factor(points.size());
    return matrix;
  }

  private static double correlation(double distance) {
    return FastMath.exp(-distance * distance / (CORRELATION_LENGTH * CORRELATION_LENGTH));
  }

  /** Returns the values without their correlations, and less their generalised mean. */
  private static double[] whiten(Cholesky correlations, double[] values) {
    double[] white = values.clone();
    double[] ones = Arrays.stream(values).map(value -> 1).toArray();
    correlations.solveLower(white);
    correlations.solveLower(ones);
    Rows.add(white, -Rows.dot(white, ones) / Rows.dot(ones, ones), ones, 0, white.length);
    return values.length < 2 ? new double[values.length] : white;
  }
}
