package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Catalogue;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.optimizers.Optimizers;

/** Searches with conditions, counted ingredients, tables, and shared or held values. */
class StructuredSearchTest {
  private static double square(double x) {
    return x * x;
  }

  private static List<double[]> designs(Result result) {
    return result.evaluations().stream().map(Evaluation::x).toList();
  }

  @Test
  void findsTheOptimumOnANestedBranchAndSendsOnePlaceholder() {
    Problem problem =
        Problem.builder()
            .choice("kind", "belt", "gear")
            .variable("width", 10, 50)
            .choice("cut", "spur", "helical")
            .variable("helix", 5, 40)
            .onlyIf("width", "kind == 'belt'")
            .onlyIf("cut", "kind == 'gear'")
            .onlyIf("helix", "cut == 'helical'")
            .minimize("loss")
            .build(
                x ->
                    new double[] {
                      x[0] == 0 ? 1 + x[1] / 50 : x[2] == 0 ? 2 : square((x[3] - 31) / 10)
                    });
    Result result = Optimizers.tpbGp().run(problem, 20);
    assertThat(result.front().get(0).get("helix")).isCloseTo(31, within(1.0));
    assertThat(designs(result))
        .hasSize(20)
        .allMatch(x -> x[0] == 0 ? x[2] == 0 && x[3] == 5 : x[1] == 10 && (x[2] == 1 || x[3] == 5));
    assertThat(designs(result).stream().map(Arrays::toString)).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void leavesABranchThatItHasSolved(int seed) {
    Problem problem =
        Problem.builder()
            .choice("drive", "belt", "gear")
            .variable("t", -1, 1)
            .variable("x", -5, 5)
            .variable("y", -5, 5)
            .onlyIf("t", "drive == 'belt'")
            .onlyIf("x", "drive == 'gear'")
            .onlyIf("y", "drive == 'gear'")
            .minimize("f")
            .build(
                x ->
                    new double[] {
                      x[0] == 0 ? 1 + square(x[1]) : square(x[2] - 1) + square(x[3] + 2)
                    });
    // The best belt has the value 1.
    assertThat(Optimizers.tpbGp().run(problem, 35, seed).front().get(0).get("f")).isLessThan(0.5);
  }

  @Test
  void findsTheBestPairOfIngredients() {
    Problem.Builder builder = Problem.builder();
    List.of("a", "b", "c", "d", "e").forEach(name -> builder.variable(name, 0, 1));
    double[] ideal = {0.1, 0.5, 0.05, 0.3, 0.05};
    Problem problem =
        builder
            .rule("a + b + c + d + e == 1")
            .rule("nonzero(a, b, c, d, e) <= 2")
            .minimize("f")
            .build(
                x ->
                    new double[] {
                      IntStream.range(0, 5).mapToDouble(j -> square(x[j] - ideal[j])).sum()
                    });
    Result result = Optimizers.tpbGp().run(problem, 30);
    assertThat(designs(result)).hasSize(30).allMatch(problem::admits);
    // The search does not settle on one pair before it has seen most of the ten.
    assertThat(
            designs(result).stream()
                .filter(x -> Arrays.stream(x).max().orElseThrow() < 1)
                .map(x -> Arrays.toString(Arrays.stream(x).map(Math::signum).toArray()))
                .distinct())
        .hasSizeGreaterThanOrEqualTo(8);
    // The two largest shares stay, and divide the rest evenly.
    assertThat(result.front().get(0).x())
        .containsExactly(new double[] {0, 0.6, 0, 0.4, 0}, within(0.02));
    assertThat(problem.admits(result.model().sample(1).get(0).x())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {800, 20_000})
  void descriptorsLeadToOneOfTheBestRows(int count) {
    var random = new SplittableRandom(1);
    double[][] rows = new double[count][];
    // One descriptor is constant, one repeats another, and one is unknown.
    Arrays.setAll(
        rows, i -> new double[] {random.nextDouble(), random.nextDouble(), 7, 0, Double.NaN});
    Arrays.stream(rows).forEach(row -> row[3] = 1e6 * row[0]);
    List<String> labels = IntStream.range(0, count).mapToObj(i -> "row " + i).toList();
    double[] values =
        Arrays.stream(rows).mapToDouble(r -> square(r[0] - 0.7) + square(r[1] - 0.2)).toArray();
    Problem problem =
        Problem.builder()
            .table("row", Catalogue.of(labels, List.of("p", "q", "r", "s", "t"), rows))
            .minimize("f")
            .build(x -> new double[] {values[(int) x[0]]});
    assertThat(problem.variables().get(0).domain().descriptors().scaled().length).isEqualTo(2);
    double best = Optimizers.tpbGp().run(problem, 20).front().get(0).get("f");
    // Twenty random rows would be among the best 0.25% in one run of twenty.
    assertThat(Arrays.stream(values).filter(value -> value < best).count()).isLessThan(count / 400);
  }

  private static Problem.Builder oven() {
    return Problem.builder()
        .variable("heat", 0, 1)
        .variable("dose", 0, 1)
        .rule("dose <= 0.3 + heat")
        .minimize("f")
        .minimize("g");
  }

  private static double[] baked(double[] x) {
    return new double[] {x[1] + square(x[0] - 0.8), 1 - x[1] + square(x[0] - 0.8)};
  }

  @ParameterizedTest
  @ValueSource(strings = {"tpb-gp", "random"})
  void everyBatchSharesOneValue(String optimizer) {
    Problem problem = oven().perBatch("heat").build(StructuredSearchTest::baked);
    List<double[]> designs =
        designs(Optimizers.named(optimizer).run(problem, RunSettings.budget(18).withParallel(4)));
    assertThat(designs).hasSize(18).allMatch(problem::admits);
    for (int i = 0; i < designs.size(); i++) {
      assertThat(designs.get(i)[0]).isEqualTo(designs.get(i - i % 4)[0]);
    }
    assertThat(designs.stream().map(x -> x[0]).distinct().count()).isGreaterThan(2);
    if (optimizer.equals("tpb-gp")) {
      assertThat(designs.get(17)[0]).isCloseTo(0.8, within(0.1));
    }
  }

  @Test
  void aHeldValueIsKeptAndTheOthersObeyTheRules() {
    Problem held =
        Problem.of(oven().build().definition().holding(Map.of("heat", 0.1)))
            .withFunction(StructuredSearchTest::baked);
    assertThat(designs(Optimizers.tpbGp().run(held, 10)))
        .hasSize(10)
        .allMatch(x -> x[0] == 0.1 && x[1] <= 0.4 + 1e-12);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> oven().build().definition().holding(Map.of("heat", 0.1, "dose", 0.9)))
        .withMessageContainingAll("dose <= 0.3 + heat", "with heat = 0.1 and dose = 0.9");
  }

  @Test
  void aFiniteSpaceWithConditionsIsExhaustedOnce() {
    Problem problem =
        Problem.builder()
            .integer("layers", 1, 2)
            .integer("second", -1, 1)
            .onlyIf("second", "layers >= 2")
            .minimize("f")
            .minimize("g")
            .build(x -> new double[] {x[0], x[1]});
    Result result = Optimizers.tpbGp().run(problem, 10);
    assertThat(result.stopReason()).isEqualTo(StopReason.SPACE_EXHAUSTED);
    assertThat(result.evaluations()).hasSize(4);
  }
}
