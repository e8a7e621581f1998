package tpb.surrogate.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;
import tpb.surrogate.internal.GaussianProcess.ValueAndGradient;

/**
 * A {@link GaussianProcess} fitted to a finished set of values of one output, which answers in the
 * units of those values. Its points lie in [-1, 1]^N, and may repeat. {@link Outliers} are left out
 * of the fit. Time is cubic in the number of points, so a caller should pass at most about 600. A
 * model belongs to one thread.
 */
public final class OutputModel {
  /** Most refits use at most this many of the points, because they are far cheaper so. */
  private static final int SAMPLE_SIZE = 150;

  private static final int REFITS_ON_SAMPLE = 10;
  private static final int REFITS_ON_ALL = 2;

  private final List<double[]> allPoints;
  private final List<Integer> outliers;

  /** The positions of the values that are no outliers, with their points and scaled values. */
  private final List<Integer> kept;

  private final List<double[]> points;
  private final double[] scaled;
  private final OutputScale scale;
  private final GaussianProcess process;

  private OutputModel(List<double[]> all, double[] values, boolean[] unordered, boolean noisy) {
    allPoints = List.copyOf(all);
    outliers = Outliers.of(values);
    kept = IntStream.range(0, values.length).boxed().filter(i -> !outliers.contains(i)).toList();
    points = kept.stream().map(allPoints::get).toList();
    double[] usual = kept.stream().mapToDouble(i -> values[i]).toArray();
    scale = new OutputScale(usual);
    scaled = Arrays.stream(usual).map(scale::apply).toArray();
    process =
        new GaussianProcess(unordered, new Options(Transform.TWO_SIDED, true, true, noisy), 0);
  }

  /**
   * Fits a model.
   *
   * @param points at least one point
   * @param values one finite value per point
   * @param unordered for each coordinate, whether it only names a label
   * @param noisy whether the values scatter about a true value
   */
  public static OutputModel fit(
      List<double[]> points, double[] values, boolean[] unordered, boolean noisy) {
    OutputModel model = new OutputModel(points, values, unordered, noisy);
    int count = model.points.size();
    int size = Math.min(count, SAMPLE_SIZE);
    int[] sample = IntStream.range(0, size).map(i -> i * count / size).toArray();
    for (int i = 0; i < REFITS_ON_SAMPLE; i++) {
      model.process.refit(
          Arrays.stream(sample).mapToObj(model.points::get).toList(),
          Arrays.stream(sample).mapToDouble(k -> model.scaled[k]).toArray());
    }
    for (int i = 0; i < REFITS_ON_ALL; i++) {
      model.process.refit(model.points, model.scaled);
    }
    return model;
  }

  /**
   * Returns the model that {@link #fit} gave for the same arguments, from its {@link #parameters}.
   *
   * @throws IllegalArgumentException if the parameters cannot belong to these data
   */
  public static OutputModel restore(
      List<double[]> points,
      double[] values,
      boolean[] unordered,
      boolean noisy,
      double[] parameters) {
    OutputModel model = new OutputModel(points, values, unordered, noisy);
    if (parameters.length != model.parameters().length || parameters[0] != model.points.size()) {
      throw new IllegalArgumentException("The parameters of a model do not belong to its data");
    }
    model.process.restore(Arrays.stream(parameters).iterator()::nextDouble, model.points);
    model.process.extend(model.points, model.scaled);
    return model;
  }

  /** Returns what was fitted, for {@link #restore}. */
  public double[] parameters() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    process.save(numbers);
    return numbers.build().toArray();
  }

  /** Returns the predicted median. */
  public double median(double[] point) {
    return scale.invert(process.median(point));
  }

  /** Returns the predicted median with its gradient, which is 0 for an unordered coordinate. */
  public ValueAndGradient medianWithGradient(double[] point) {
    ValueAndGradient median = process.medianWithGradient(point);
    Rows.scale(median.gradient(), scale.derivative(median.value()), 0, point.length);
    return new ValueAndGradient(scale.invert(median.value()), median.gradient());
  }

  /** Returns the distribution of the true value, with its deviation times {@code inflation}. */
  public PredictiveDistribution predict(double[] point, double inflation) {
    return inUnits(process.predict(point, inflation));
  }

  /** Returns the distribution of the value at a position, noise included, given all the others. */
  public PredictiveDistribution leaveOneOut(int position) {
    int index = Collections.binarySearch(kept, position);
    return inUnits(
        index < 0
            ? process.predictMeasurement(allPoints.get(position))
            : process.leaveOneOut(index));
  }

  /**
   * Returns the standard deviation of the noise. Under a transform it varies with the value, and
   * this is its median over the points.
   */
  public double noise() {
    double[] deviations =
        points.stream()
            .map(point -> inUnits(process.scatter(point)))
            .mapToDouble(measured -> (measured.at(1) - measured.at(-1)) / 2)
            .sorted()
            .toArray();
    return deviations[deviations.length / 2];
  }

  /** Returns the positions of the wild values, which the model ignores. */
  public List<Integer> outliers() {
    return outliers;
  }

  /** Returns the posterior mean on the scale on which the process is Gaussian. */
  double latentMean(double[] point) {
    return process.predictTarget(point).mean();
  }

  /** Turns a number on that scale into a value. */
  double fromLatent(double latent) {
    return scale.invert(process.fromTarget(latent));
  }

  private PredictiveDistribution inUnits(PredictiveDistribution distribution) {
    return new PredictiveDistribution(z -> scale.invert(distribution.at(z)));
  }
}
