package tpb.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Problem;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

class OutputModelTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[]> points =
      Stream.generate(() -> random.doubles(2, -1, 1).toArray()).limit(80).toList();

  @Test
  void learnsTheNoiseAndItsIntervalsAreForTheTrueValue() {
    // The errors of one fit are strongly correlated, so coverage shows only over many fits.
    int fits = 20;
    double noise = 0;
    double trueHeld = 0;
    double measuredHeld = 0;
    for (int fit = 0; fit < fits; fit++) {
      double[] values = values(x -> bowl(x) + 0.1 * random.nextGaussian());
      OutputModel model = fitted(table(square().noisy("f"), points, values));
      noise += points.stream().mapToDouble(model::noiseAt).average().orElseThrow() / fits;
      trueHeld += points.stream().filter(x -> holds(model.quantiles(x), bowl(x))).count();
      measuredHeld +=
          IntStream.range(0, 80).filter(i -> holds(model.leftOut(i), values[i])).count();
      DoubleUnaryOperator centre = model.quantiles(new double[2]);
      assertThat(centre.applyAsDouble(1) - centre.applyAsDouble(0)).isLessThan(0.06);
    }
    assertThat(noise).isCloseTo(0.1, withinPercentage(15));
    assertThat(trueHeld / (80 * fits)).isBetween(0.88, 0.99);
    assertThat(measuredHeld / (80 * fits)).isBetween(0.88, 0.99);
  }

  @ParameterizedTest
  @ValueSource(doubles = {999, -999, 20})
  void aWildValueIsNamedAndDoesNotBendTheModel(double wild) {
    double[] values = values(OutputModelTest::bowl);
    values[2] = wild;
    TrainingTable table = table(square(), points, values);
    OutputModel model = fitted(table);
    assertThat(table.wild(0).mistakes()).containsExactly(2);
    assertThat(model.valueAt(points.get(2))).isCloseTo(bowl(points.get(2)), within(1e-3));
    assertThat(holds(model.quantiles(points.get(2)), wild)).isFalse();
  }

  @Test
  void longTailsPenaltiesAndFlagsAreNoMistakes() {
    assertThat(wild(1, 2, 3, 10, 1e2, 1e3, 1e4, 1e6).mistakes()).isEmpty();
    assertThat(wild(1, 2, 3, 4, 5, 6, 7, 1e9, 1e9).mistakes()).isEmpty();
    assertThat(wild(1, 2, 3, 4, 5, 6, 7, 1e9, 1e9).penalties()).containsExactly(7, 8);
    assertThat(wild(0, 0, 0, 0, 0, 0, 0, 0, 1).mistakes()).isEmpty();
    assertThat(wild(999, 1, 2, 3, 4, 5, 6, 7, -999).mistakes()).containsExactly(0, 8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void followsSixDecadesOfEitherSignWithTheRightGradient(double sign) {
    ToDoubleFunction<double[]> steep = x -> sign * Math.pow(10, 3 * x[0]);
    OutputModel model = fitted(table(square(), points, values(steep)));
    double[] x = {0.2, 0.1};
    assertThat(model.valueAt(x)).isCloseTo(steep.applyAsDouble(x), withinPercentage(2));
    assertThat(model.medianWithGradient(x).gradient()[0] * (model.cost(1) - model.cost(0)))
        .isCloseTo(3 * Math.log(10) * steep.applyAsDouble(x), withinPercentage(5));
  }

  @Test
  void theOrderOfLabelsDoesNotMatter() {
    Problem.Builder labelled =
        Problem.builder().variable("x", -1, 1).choice("c", "a", "b", "c", "d", "e").minimize("f");
    double[] effects = {3, -1, 4, 0, 2};
    points.forEach(x -> x[1] = random.nextInt(5));
    double[] values = values(x -> effects[(int) x[1]] + x[0] * x[0]);
    List<double[]> shuffled = points.stream().map(x -> new double[] {x[0], 2 * x[1] % 5}).toList();
    double predicted = fitted(table(labelled, points, values)).valueAt(new double[] {0.5, 2});
    assertThat(predicted).isCloseTo(4.25, within(0.01));
    assertThat(fitted(table(labelled, shuffled, values)).valueAt(new double[] {0.5, 4}))
        .isEqualTo(predicted);
  }

  @Test
  void aRestoredModelAnswersAsTheFittedOne() {
    double[] values = values(x -> Math.exp(2 * x[0]) + Math.sin(4 * x[1]));
    TrainingTable table = table(square(), points, values);
    OutputModel model = fitted(table);
    DoubleStream.Builder builder = DoubleStream.builder();
    model.save(builder);
    double[] saved = builder.build().toArray();
    OutputModel restored = restored(saved, table);
    Fitting.train(restored, model.rows());
    double[] x = {0.3, 0.9};
    assertThat(restored.quantiles(x).applyAsDouble(2))
        .isEqualTo(model.quantiles(x).applyAsDouble(2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> restored(saved, table(square(), points, Arrays.copyOf(values, 9))));
  }

  private static OutputModel restored(double[] saved, TrainingTable table) {
    return OutputModel.restore(
        Arrays.stream(saved).iterator()::nextDouble,
        form -> new OutputModel(table, 0, form, ModelTrainer.usualOptions(table, 0), 0));
  }

  private static Problem.Builder square() {
    return Problem.builder().variable("x", -1, 1).variable("y", -1, 1).minimize("f");
  }

  private static TrainingTable table(
      Problem.Builder builder, List<double[]> designs, double[] values) {
    ProblemDefinition problem = builder.build(x -> new double[1]).definition();
    return new TrainingTable(
        problem,
        IntStream.range(0, values.length)
            .mapToObj(i -> TrialRecord.measured(problem, designs.get(i), new double[] {values[i]}))
            .toList());
  }

  private static OutputModel fitted(TrainingTable table) {
    return Fitting.fit(table, 0, table.rows(row -> table.isUsable(row, 0)));
  }

  private WildValues wild(double... values) {
    return table(square(), points, values).wild(0);
  }

  private static double bowl(double[] x) {
    return x[0] * x[0] + x[1] * x[1];
  }

  private static boolean holds(DoubleUnaryOperator quantiles, double value) {
    return quantiles.applyAsDouble(-1.96) <= value && value <= quantiles.applyAsDouble(1.96);
  }

  private double[] values(ToDoubleFunction<double[]> function) {
    return points.stream().mapToDouble(function).toArray();
  }
}
