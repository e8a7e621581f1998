package tpb.surrogate.internal;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Kriging with a Gaussian correlation, as in the DACE toolbox: S. N. Lophaven, H. B. Nielsen and J.
 * Søndergaard, "DACE, a Matlab Kriging toolbox", 2002. A model belongs to one thread.
 */
public final class Kriging {
  /**
   * Points are predicted in blocks of this size, which is long enough to vectorise and fits the
   * cache.
   */
  private static final int BLOCK = 256;

  private final Trend trend;
  private final Standardization[] inputs;
  private final Standardization output;
  private final KrigingSystem system;
  private final double[] theta;
  private final double[] weights;
  private final double[][] correlations;

  /** The polynomial mean of the Gaussian process. */
  public enum Trend {
    /** One mean for the whole box. */
    CONSTANT,
    /** A mean and a slope along each variable. */
    LINEAR
  }

  /** Means and variances, in the order of the points. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Forecast(double[] means, double[] variances) {}

  /** Thrown when no model can be fitted to the data. */
  public static final class FitFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    FitFailure(String reason) {
      super(reason);
    }
  }

  /** Fits one model after another, each starting from the θ of the one before. */
  public static final class FitSeries {
    private final Trend trend;
    private final double largestTheta;
    private double[] theta;
    private @Nullable Kriging settled;
    private double[][] settledData = {};

    /** Sets the initial value and the upper bound of θ, in units of the standardised inputs. */
    public FitSeries(Trend trend, int dimension, double firstTheta, double largestTheta) {
      this.trend = trend;
      this.largestTheta = largestTheta;
      theta = new double[dimension];
      Arrays.fill(theta, firstTheta);
    }

    /** Returns the next model, or throws {@link FitFailure}. */
    public Kriging fit(List<double[]> points, double[] values) {
      double[][] data =
          Stream.concat(points.stream(), Stream.of(values))
              .map(double[]::clone)
              .toArray(double[][]::new);
      // KTA2 refits unchanged data after each empty batch. Once the search has stopped moving θ,
      // such a fit would repeat the last one exactly.
      if (settled != null && Arrays.deepEquals(data, settledData)) {
        return settled;
      }
      Kriging model = new Kriging(points, values, this);
      settled = Arrays.equals(theta, model.theta) ? model : null;
      settledData = data;
      theta = model.theta;
      return model;
    }
  }

  private Kriging(List<double[]> points, double[] values, FitSeries series) {
    trend = series.trend;
    if (points.size() < (trend == Trend.LINEAR ? 1 + series.theta.length : 1)) {
      throw new FitFailure("fewer points than the trend has coefficients");
    }
    // The order of DoubleBuffers, unlike their hash code, takes -0.0 and 0.0 for the same.
    if (new TreeSet<>(points.stream().map(DoubleBuffer::wrap).toList()).size() < points.size()) {
      throw new FitFailure("a point is given twice");
    }
    inputs =
        Arrays.stream(columns(points)).map(Standardization::of).toArray(Standardization[]::new);
    output = Standardization.of(values);
    double[][] columns = standardColumns(points);
    system = new KrigingSystem(columns, basis(columns), output.apply(values));
    theta = ThetaSearch.minimize(system::solve, series.theta, series.largestTheta);
    if (!Double.isFinite(system.solve(theta))) {
      throw new FitFailure("the correlations or the trend are singular");
    }
    weights = system.weights();
    correlations = new double[points.size()][BLOCK];
  }

  /** Returns the predicted values. */
  public double[] means(List<double[]> points) {
    return predict(points, false).means();
  }

  /** Returns the predicted values with their variances, which cost far more. */
  public Forecast predict(List<double[]> points) {
    return predict(points, true);
  }

  double[] theta() {
    return theta.clone();
  }

  private Forecast predict(List<double[]> points, boolean withVariances) {
    double[] means = new double[points.size()];
    double[] variances = new double[points.size()];
    for (int first = 0; first < points.size(); first += BLOCK) {
      int count = Math.min(BLOCK, points.size() - first);
      double[][] columns = standardColumns(points.subList(first, first + count));
      double[][] basis = basis(columns);
      for (int i = 0; i < correlations.length; i++) {
        system.correlate(theta, i, columns, correlations[i], 0, count);
      }
      double[] mean = new double[count];
      Rows.addAll(mean, system.trend(), basis, 0, basis.length, 0, count);
      Rows.addAll(mean, weights, correlations, 0, weights.length, 0, count);
      for (int p = 0; p < count; p++) {
        means[first + p] = output.invert(mean[p]);
      }
      if (withVariances) {
        System.arraycopy(system.variances(correlations, basis, count), 0, variances, first, count);
      }
    }
    Rows.scale(variances, output.deviation() * output.deviation(), 0, variances.length);
    return new Forecast(means, variances);
  }

  private double[][] standardColumns(List<double[]> points) {
    double[][] columns = columns(points);
    Arrays.setAll(columns, j -> inputs[j].apply(columns[j]));
    return columns;
  }

  private double[][] basis(double[][] columns) {
    double[][] basis = new double[trend == Trend.LINEAR ? 1 + columns.length : 1][];
    basis[0] = new double[columns[0].length];
    Arrays.fill(basis[0], 1);
    System.arraycopy(columns, 0, basis, 1, basis.length - 1);
    return basis;
  }

  private static double[][] columns(List<double[]> points) {
    return Rows.transpose(points.toArray(double[][]::new));
  }
}
