package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.optimizers.Optimizers;

/** Formulas, targets, partial results and known noise, against closed forms. */
class FormulasTest {
  private static final Optimizer GP = Optimizers.tpbGp();

  private static Problem.Builder square() {
    return Problem.builder().variable("a", 0, 1).variable("b", 0, 1);
  }

  @Test
  void aFormulaThatTestsALabelIsToldOfDescriptors() {
    for (String formula : List.of("if k == 'x' then 3 else 5", "if(k, 3, 5)", "(k == 'x') * 3")) {
      Problem.Builder builder =
          Problem.builder().choice("k", "x", "y").minimize("f").minimize("price");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> builder.formula("price", formula).build())
          .withMessageContaining("descriptors = {");
    }
  }

  @Test
  void aNoisyFrontShowsNoMeasurementThatWasNeverMade() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .minimize("f")
            .noisy("f")
            .measurement("m")
            .buildWithMap(
                d -> d.get("a") < 0.5 ? Map.of("f", d.get("a")) : Map.of("f", d.get("a"), "m", 7));
    Result result = Optimizers.named("random").run(problem, 12);
    Evaluation best = result.front().get(0);
    assertThat(best.get("m")).isNaN();
    assertThat(best.toString()).endsWith("m unknown");
    assertThat(result.estimate(best.measured()).get("m")).isNaN();
    assertThat(result.estimate(result.evaluations().get(0)).get("m")).isEqualTo(7);
  }

  @Test
  void aRunWithoutACompleteEvaluationSaysWhatIsLacking() {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .minimize("f")
            .minimize("g")
            .buildWithMap(d -> Map.of("f", d.get("a")));
    Result result = Optimizers.named("random").run(problem, 4);
    assertThat(result.toString()).contains("No evaluation is complete", "it lacks g");
    assertThatThrownBy(result::model).hasMessageContaining("it lacks g");
  }

  @Test
  void aFormulaInJavaKeepsItsNamesWhenItsBuilderGoesOn() {
    Problem.Builder builder =
        Problem.builder()
            .variable("a", 0, 1)
            .minimize("twice")
            .measurement("m")
            .measurement("n")
            .formula("twice", design -> 2 * design.get("m"));
    Problem first = builder.build(x -> new double[] {3, 5});
    builder.minimize("later").build();
    assertThat(first.evaluate(0.5).get("twice")).isEqualTo(6);
  }

  @Test
  void formulasReadVariablesMeasurementsAndEachOtherInAnyOrder() {
    Problem problem =
        square()
            .minimize("total")
            .formula("total", "2 * worst + a")
            .atMost("worst", 9)
            .formula("worst", "max(p, q, 3)")
            .measurement("p")
            .measurement("q")
            .build(x -> new double[] {4, 5});
    assertThat(problem.outputCount()).isEqualTo(2);
    Evaluation made = problem.evaluate(0.5, 0);
    assertThat(made.values()).containsExactly(10.5);
    assertThat(made.constraints()).containsExactly(5);
    assertThat(made.get("p")).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "f + 1|refers to itself",
        "g|refers to itself",
        "m + nothing|'nothing'",
        "m <= 1|comparison",
        "m *|formula"
      })
  void aWrongFormulaIsRefusedBeforeAnyEvaluation(String formula, String cause) {
    assertThatThrownBy(
            () ->
                square()
                    .minimize("f")
                    .formula("f", formula)
                    .measurement("g")
                    .formula("g", "2 * f")
                    .measurement("m")
                    .build())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'f'", cause);
  }

  @Test
  void aFormulaWithoutAValueKeepsWhatWasMeasured() {
    Evaluation text =
        square()
            .minimize("f")
            .formula("f", "sqrt(m)")
            .measurement("m")
            .build(x -> new double[] {-4})
            .evaluate(0, 0);
    assertThat(text.failure()).get().asString().contains("the formula of 'f' gave NaN");
    assertThat(text.get("m")).isEqualTo(-4);
    Evaluation code =
        square()
            .minimize("f")
            .formula("f", d -> d.get("f"))
            .measurement("m")
            .build(x -> new double[] {-4})
            .evaluate(0, 0);
    assertThat(code.failure()).get().asString().contains("refers to itself");
    assertThat(code.get("m")).isEqualTo(-4);
  }

  @Test
  void theSearchKeepsOutOfWhereAFormulaIsUndefined() {
    Result result =
        GP.run(
            square()
                .minimize("f")
                .formula("f", "sqrt(m) + b")
                .measurement("m")
                .build(x -> new double[] {x[0] - 0.3}),
            20);
    assertThat(result.front().get(0).get("f")).isLessThan(0.2);
    assertThat(result.failures()).hasSizeLessThan(8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theKinkOfADistanceIsFoundInAFewEvaluations(boolean asText) {
    Problem.Builder builder = square().minimize("distance").measurement("p").measurement("q");
    if (asText) {
      builder.formula("distance", "sqrt((p - 1)^2 + (q - 0.2)^2)");
    } else {
      builder.formula("distance", d -> Math.hypot(d.get("p") - 1, d.get("q") - 0.2));
    }
    Result result = GP.run(builder.build(x -> new double[] {x[0] + x[1], x[0] - x[1]}), 10);
    assertThat(result.front().get(0).x()).containsExactly(new double[] {0.6, 0.4}, within(0.005));
  }

  @Test
  void aTargetIsMatchedAndItsRawValueIsShown() {
    Result result =
        GP.run(
            square()
                .match("pH", 7, 0.3)
                .minimize("cost")
                .formula("cost", "a")
                .build(x -> new double[] {4 + 3 * x[0] + 2 * x[1] * x[1]}),
            16);
    // At b = 1 the pH is 6 + 3a, so the front within the limit runs from a = 0.7 / 3 to 1 / 3.
    assertThat(result.front().get(0).get("pH")).isCloseTo(7, within(0.03));
    assertThat(result.model().meeting("pH", 0.15).get("cost")).isCloseTo(0.85 / 3, within(0.02));
  }

  @Test
  void aConstraintThatIsAFormulaOfTheVariablesIsNeverBroken() {
    Problem problem =
        square()
            .maximize("f")
            .atMost("volume", 0.3)
            .formula("volume", "a * b")
            .build(x -> new double[] {x[0] + x[1] - x[0] * x[0] / 4});
    assertThat(problem.rules()).isEmpty();
    assertThat(GP.run(problem, 15).evaluations()).hasSize(15).allMatch(Evaluation::feasible);
  }

  @Test
  void anAnswerByNameMayLackAValueAndHoldOthers() {
    Evaluation made =
        square()
            .minimize("f")
            .minimize("g")
            .buildWithMap(d -> Map.of("f", 2, "f_se", 0.1, "mesh", "coarse"))
            .evaluate(0, 0);
    assertThat(made.partial()).isTrue();
    assertThat(made.failure()).isEmpty();
    assertThat(made.feasible()).isFalse();
    assertThat(made.extras()).isEqualTo(Map.of("mesh", "coarse"));
    assertThat(made.toString()).endsWith("f = 2, g unknown");
  }

  @Test
  void partialRowsTeachTheOtherModelsAndStayOffTheFront() {
    Problem problem =
        square()
            .minimize("f")
            .minimize("g")
            .build(x -> new double[] {Math.sin(3 * x[0]) + x[1], x[0]});
    List<Evaluation> earlier =
        Optimizers.random().run(problem, 25).evaluations().stream()
            .map(row -> Evaluation.of(problem, row.x(), Map.of("f", row.get("f"))))
            .toList();
    Result result = GP.run(problem, RunSettings.budget(3).withEarlier(earlier));
    assertThat(result.predict(0.3, 0.6).get("f")).isCloseTo(Math.sin(0.9) + 0.6, within(0.01));
    assertThat(result.front()).isNotEmpty().allMatch(row -> row.number() > 0);
    assertThat(result.failures()).isEmpty();
  }

  @Test
  void knownNoiseIsReportedAndAnUncertainRowCountsLittle() {
    Problem problem =
        Problem.builder().variable("a", 0, 1).minimize("f").noisy("f", 0.01).build(x -> x);
    List<Evaluation> earlier = new ArrayList<>();
    DoubleStream.of(0, 0.1, 0.2, 0.8, 0.9, 1)
        .forEach(a -> earlier.add(Evaluation.of(problem, new double[] {a}, new double[] {a})));
    Function<Double, Result> withError =
        error ->
            Optimizers.random()
                .run(
                    problem,
                    RunSettings.budget(1)
                        .withSeed(3)
                        .withEarlier(
                            Stream.concat(
                                    earlier.stream(),
                                    Stream.of(
                                        Evaluation.of(
                                            problem,
                                            new double[] {0.5},
                                            Map.of("f", 0.9, "f_se", error))))
                                .toList()));
    assertThat(withError.apply(0.5).noise("f")).isCloseTo(0.01, within(1e-12));
    assertThat(withError.apply(0.5).predict(0.5).get("f")).isCloseTo(0.5, within(0.03));
    assertThat(withError.apply(0.001).predict(0.5).get("f")).isGreaterThan(0.65);
  }

  @Test
  void aFormulaOfTheVariablesIsPredictedExactly() {
    Result result =
        GP.run(
            square()
                .minimize("f")
                .minimize("cost")
                .formula("cost", "exp(a) * b")
                .build(x -> new double[] {2 - x[0] - x[1]}),
            8);
    Prediction there = result.predict(0.25, 0.5);
    assertThat(new double[] {there.low("cost"), there.high("cost")})
        .containsOnly(new double[] {Math.exp(0.25) / 2}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tpb-gp", "tpb", "tpb-paper", "parego", "motpe", "random"})
  void everyOptimizerSeesFinishedObjectivesAndSurvivesPartialRows(String name) {
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        square()
            .match("pH", 7)
            .minimize("cost")
            .formula("cost", "a + m")
            .measurement("m")
            .buildWithMap(
                d ->
                    calls.incrementAndGet() % 4 == 0
                        ? Map.of("m", d.get("b"))
                        : Map.of("pH", 5 + 3 * d.get("a"), "m", d.get("b")));
    Result result = Optimizers.named(name).run(problem, 30);
    assertThat(calls.get()).isEqualTo(result.evaluations().size()).isBetween(20, 30);
    assertThat(result.front())
        .isNotEmpty()
        .allMatch(
            row ->
                Math.abs(row.get("cost") - row.get("a") - row.get("b")) < 1e-12 && !row.partial());
    assertThat(result.toString()).doesNotContain("failed", "NaN");
    assertThat(result.model().knee().feasible()).isTrue();
  }
}
