package tpb.surrogate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.support.Shell;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;

class GaussianProcessTest {
  private static final List<FeatureKind> NUMBERS =
      List.of(FeatureKind.NUMBER, FeatureKind.NUMBER, FeatureKind.NUMBER);

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[]> points = List.of(CholeskyTest.uniform(40, 3, random));

  @Test
  void thePosteriorIsScikitLearns() {
    List<double[]> rows =
        Shell.python("tools", "sklearn_process.py")
            .succeeded()
            .lines()
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    List<double[]> inputs = rows.stream().map(row -> Arrays.copyOf(row, 3)).toList();
    double[] weights = {1, 10, 3, 3, 10, 0.3, 0.1, 0.01, 0.003, 1e-4};
    Posterior posterior =
        new Posterior(inputs.subList(0, 23), new Metric(NUMBERS), weights, 30, i -> 1);
    inputs.subList(23, 30).forEach(posterior::append);
    posterior.condition(rows.stream().limit(30).mapToDouble(row -> row[3]).toArray());
    for (int i = 30; i < 50; i++) {
      assertThat(posterior.predict(inputs.get(i), weights[Kernel.NUGGET]).deviation())
          .isCloseTo(rows.get(i)[4], within(1e-9));
      assertThat(posterior.mean(inputs.get(i))).isCloseTo(rows.get(i)[3], within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLikelihoodsGradientsAgreeWithFiniteDifferences(boolean withLabels) {
    points.forEach(point -> point[1] = withLabels ? Math.rint(2 * point[1]) : point[1]);
    Metric metric =
        new Metric(
            withLabels
                ? List.of(FeatureKind.NUMBER, FeatureKind.LABEL, FeatureKind.NUMBER)
                : NUMBERS);
    metric.ascend(CholeskyTest.uniform(3, 3, random));
    double[] weights = Kernel.initialWeights();
    double[] targets = values(x -> Math.sin(3 * x[0]) + x[1] * x[2]);
    DoubleSupplier logLikelihood =
        () -> {
          Cholesky factor = new Posterior(points, metric, weights, 40, i -> 1).factorization();
          double[] solved = targets.clone();
          factor.solveLower(solved);
          return -(Rows.dot(solved, solved) + factor.logDeterminant()) / 2;
        };
    Posterior posterior = new Posterior(points, metric, weights, 40, i -> 1);
    posterior.condition(targets);
    Posterior.LikelihoodGradient evidence = posterior.likelihoodGradient();
    // The odd entries would mix the labels with another variable.
    for (int i = 0; i < 9; i += withLabels ? 2 : 1) {
      assertThat(evidence.byMatrix()[i / 3][i % 3])
          .isCloseTo(
              derivative(logLikelihood, metric.matrix()[i / 3], i % 3), withinPercentage(0.01));
    }
    for (int part = 0; part < weights.length; part++) {
      assertThat((evidence.fits()[part] - evidence.traces()[part]) / 2)
          .isCloseTo(derivative(logLikelihood, weights, part), withinPercentage(0.01));
    }
  }

  @Test
  void theMediansGradientAgreesWithFiniteDifferences() {
    GaussianProcess model = fitted(values(x -> Math.exp(3 * x[0] - x[1]) + Math.abs(x[2])));
    for (double[] x : CholeskyTest.uniform(5, 3, random)) {
      double[] gradient = model.medianWithGradient(x).gradient();
      for (int j = 0; j < 3; j++) {
        assertThat(gradient[j]).isCloseTo(derivative(() -> model.median(x), x, j), within(1e-4));
      }
    }
  }

  @Test
  void itLearnsAQuadraticAndAnExponentialOverTwelveOrdersOfMagnitude() {
    double[] x = {0.3, -0.2, 0.5};
    ToDoubleFunction<double[]> quadratic = z -> 7 + Math.pow(z[0] - 2 * z[1], 2) + z[2];
    assertThat(fitted(values(quadratic)).median(x))
        .isCloseTo(quadratic.applyAsDouble(x), within(0.02));
    ToDoubleFunction<double[]> steep = z -> Math.pow(10, 6 * z[0]);
    assertThat(fitted(values(steep)).median(x))
        .isCloseTo(steep.applyAsDouble(x), withinPercentage(30));
  }

  @Test
  void aPendingPointKeepsTheMedianAndTakesTheDoubtAwayUntilDataCome() {
    double[] values = values(x -> Math.sin(5 * x[0]) * x[1]);
    GaussianProcess model = fitted(values);
    double[] x = {1, 1, -1};
    PredictiveDistribution before = model.predict(x);
    model.addPending(x);
    assertThat(model.median(x)).isEqualTo(before.at(0));
    assertThat(model.predict(x).at(1) - before.at(0)).isLessThan((before.at(1) - before.at(0)) / 5);
    model.extend(points, values);
    assertThat(model.predict(x).at(1)).isEqualTo(before.at(1));
  }

  @Test
  void aSingularMatrixRaisesTheNuggetInsteadOfFailing() {
    double[] weights = Kernel.initialWeights();
    weights[Kernel.NUGGET] = 1e-30;
    Posterior posterior =
        new Posterior(
            Collections.nCopies(40, points.get(0)), new Metric(NUMBERS), weights, 40, i -> 1);
    assertThat(posterior.factorization().size()).isEqualTo(40);
    assertThat(weights[Kernel.NUGGET]).isBetween(1e-20, 1e-10);
  }

  @Property(seed = "1")
  void theBoxCoxTransformCanBeInverted(
      @ForAll @DoubleRange(max = 2) double power,
      @ForAll @DoubleRange(min = 0.01, max = 20) double offset,
      @ForAll boolean twoSided) {
    double[] values = {-3, 5, 0.25, 400};
    BoxCox warp = new BoxCox(values, power, offset, twoSided);
    assertThat(Arrays.stream(values).map(warp::apply).toArray())
        .containsExactly(warp.targets(), within(1e-9));
    assertThat(warp.apply(-1e4)).isLessThan(warp.apply(-1e3));
    assertThat(Arrays.stream(warp.targets()).map(warp::invert).toArray())
        .containsExactly(values, within(1e-8));
    assertThat(warp.invert(-50)).isLessThanOrEqualTo(warp.invert(-5));
  }

  private GaussianProcess fitted(double[] values) {
    GaussianProcess model =
        new GaussianProcess(
            NUMBERS, new Options(Transform.ONE_SIDED, true, true, false), 1, value -> value);
    for (int i = 0; i < 15; i++) {
      model.refit(points, values, 0);
    }
    return model;
  }

  private double[] values(ToDoubleFunction<double[]> function) {
    return points.stream().mapToDouble(function).toArray();
  }

  private static double derivative(DoubleSupplier function, double[] arguments, int index) {
    double middle = arguments[index];
    double step = 1e-4 * Math.abs(middle);
    arguments[index] = middle + step;
    double above = function.getAsDouble();
    arguments[index] = middle - step;
    double below = function.getAsDouble();
    arguments[index] = middle;
    return (above - below) / (2 * step);
  }
}
