package tpb.surrogate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputModelTest {
  private static final boolean[] ORDERED = new boolean[2];

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[]> points = List.of(CholeskyTest.uniform(80, 2, random));

  @Test
  void learnsTheNoiseAndItsIntervalsAreForTheTrueValue() {
    // The errors of one fit are strongly correlated, so coverage shows only over many fits.
    int fits = 20;
    double noise = 0;
    double trueHeld = 0;
    double measuredHeld = 0;
    for (int fit = 0; fit < fits; fit++) {
      double[] values = values(x -> bowl(x) + 0.1 * random.nextGaussian());
      OutputModel model = OutputModel.fit(points, values, ORDERED, true);
      noise += model.noise() / fits;
      trueHeld += points.stream().filter(x -> holds(model.predict(x, 1), bowl(x))).count();
      measuredHeld +=
          IntStream.range(0, 80).filter(i -> holds(model.leaveOneOut(i), values[i])).count();
      PredictiveDistribution centre = model.predict(new double[2], 1);
      assertThat(centre.at(1) - centre.at(0)).isLessThan(0.06);
    }
    assertThat(noise).isCloseTo(0.1, withinPercentage(15));
    assertThat(trueHeld / (80 * fits)).isBetween(0.88, 0.99);
    assertThat(measuredHeld / (80 * fits)).isBetween(0.88, 0.99);
  }

  @ParameterizedTest
  @ValueSource(doubles = {999, -999})
  void aWildValueIsNamedAndDoesNotBendTheModel(double wild) {
    double[] values = values(OutputModelTest::bowl);
    values[2] = wild;
    OutputModel model = OutputModel.fit(points, values, ORDERED, false);
    assertThat(model.outliers()).containsExactly(2);
    assertThat(model.median(points.get(2))).isCloseTo(bowl(points.get(2)), within(1e-3));
    assertThat(holds(model.leaveOneOut(2), wild)).isFalse();
  }

  @Test
  void longTailsPenaltiesAndFlagsAreNotWild() {
    assertThat(Outliers.of(new double[] {1, 2, 3, 10, 1e2, 1e3, 1e4, 1e6})).isEmpty();
    assertThat(Outliers.of(new double[] {1, 2, 3, 4, 5, 6, 7, 1e9, 1e9})).isEmpty();
    assertThat(Outliers.of(new double[] {0, 0, 0, 0, 0, 0, 0, 0, 1})).isEmpty();
    assertThat(Outliers.of(new double[] {999, 1, 2, 3, 4, 5, 6, 7, -999})).containsExactly(0, 8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void followsSixDecadesOfEitherSignWithTheRightGradient(double sign) {
    ToDoubleFunction<double[]> steep = x -> sign * Math.pow(10, 3 * x[0]);
    OutputModel model = OutputModel.fit(points, values(steep), ORDERED, false);
    double[] x = {0.2, 0.1};
    assertThat(model.median(x)).isCloseTo(steep.applyAsDouble(x), withinPercentage(2));
    assertThat(model.medianWithGradient(x).gradient()[0])
        .isCloseTo(3 * Math.log(10) * steep.applyAsDouble(x), withinPercentage(5));
  }

  @Test
  void theOrderOfLabelsDoesNotMatter() {
    double[] effects = {3, -1, 4, 0, 2};
    points.forEach(x -> x[1] = random.nextInt(5));
    double[] values = values(x -> effects[(int) x[1]] + x[0] * x[0]);
    List<double[]> shuffled = points.stream().map(x -> new double[] {x[0], 2 * x[1] % 5}).toList();
    boolean[] unordered = {false, true};
    double predicted =
        OutputModel.fit(points, values, unordered, false).median(new double[] {0.5, 2});
    assertThat(predicted).isCloseTo(4.25, within(0.01));
    assertThat(OutputModel.fit(shuffled, values, unordered, false).median(new double[] {0.5, 4}))
        .isEqualTo(predicted);
  }

  @Test
  void aRestoredModelAnswersAsTheFittedOne() {
    double[] values = values(x -> Math.exp(2 * x[0]) + Math.sin(4 * x[1]));
    OutputModel model = OutputModel.fit(points, values, ORDERED, false);
    OutputModel restored = OutputModel.restore(points, values, ORDERED, false, model.parameters());
    double[] x = {0.3, 0.9};
    assertThat(restored.predict(x, 1).at(2)).isEqualTo(model.predict(x, 1).at(2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OutputModel.restore(points, values, ORDERED, false, new double[3]));
  }

  private static double bowl(double[] x) {
    return x[0] * x[0] + x[1] * x[1];
  }

  private static boolean holds(PredictiveDistribution prediction, double value) {
    return prediction.at(-1.96) <= value && value <= prediction.at(1.96);
  }

  private double[] values(ToDoubleFunction<double[]> function) {
    return points.stream().mapToDouble(function).toArray();
  }
}
