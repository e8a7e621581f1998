package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tpb.optimizers.Optimizers;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;
import tpb.space.internal.SearchSpace;

class VariableKindsTest {
  private static final Problem MIXED =
      Problem.builder()
          .variable("height", 60, 240)
          .unit("height", "mm")
          .levels("wall", 10, 2, 2.5, 3)
          .integer("ribs", 0, 8)
          .stepped("pitch", 0.1, 1, 0.2)
          .logVariable("additive", 1e-6, 0.1)
          .logInteger("batch", 1, 4096)
          .choice("material", "mild steel", "oak")
          .choice("paint", "none")
          .minimize("mass")
          .buildByName(d -> new double[] {d.integer("ribs") + d.label("material").length()});

  @Test
  void aDesignIsWrittenAndReadByName() {
    double[] x =
        MIXED.design(
            Map.of(
                "height",
                100,
                "wall",
                "2.50",
                "ribs",
                3.0,
                "pitch",
                0.1 + 0.2,
                "additive",
                1e-3,
                "batch",
                64,
                "material",
                " OAK"));
    assertThat(x).containsExactly(100, 2.5, 3, 0.3, 1e-3, 64, 1, 0);
    Evaluation evaluation = MIXED.evaluate(x);
    assertThat(evaluation.label("material")).isEqualTo("oak");
    assertThat(evaluation.label("pitch")).isEqualTo("0.3");
    assertThat(evaluation)
        .hasToString(
            "height = 100 mm, wall = 2.5, ribs = 3, pitch = 0.3, additive = 0.001, batch = 64,"
                + " material = oak, paint = none -> mass = 6");
    assertThatIllegalArgumentException().isThrownBy(() -> evaluation.integer("wall"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MIXED.design(Map.of("heigth", 100)))
        .withMessageContaining("'heigth'");
    x[1] = 2.6;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MIXED.evaluate(x))
        .withMessage("The value 2.6 is not a value of wall in {2, 2.5, 3, 10}");
  }

  @Property(tries = 300, seed = "1")
  void anyCoordinatesGiveAnAdmittedDesignThatIsFoundAgain(@ForAll long seed) {
    SearchSpace space = MIXED.definition().space();
    double[] unit = new SplittableRandom(seed).doubles(7, -0.2, 1.2).toArray();
    double[] design = space.decode(space.bounds().extrapolate(unit));
    assertThat(MIXED.admits(design)).isTrue();
    assertThat(space.decode(space.encode(design))).containsExactly(design);
  }

  @Property(tries = 300, seed = "2")
  void stepsAreTheDecimalsThatAPersonWouldWrite(
      @ForAll @IntRange(min = -999, max = 999) int start,
      @ForAll @IntRange(min = 1, max = 99) int stride,
      @ForAll @IntRange(min = 1, max = 40) int steps,
      @ForAll @IntRange(min = -25, max = 30) int places) {
    double[] expected =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> Double.parseDouble(start + i * stride + "e" + -places))
            .toArray();
    double step = BigDecimal.valueOf(stride, places).doubleValue();
    Domain domain = Domains.stepped("x", expected[0], expected[steps], step);
    assertThat(IntStream.range(0, domain.count()).mapToDouble(domain::valueAt).toArray())
        .containsExactly(expected);
  }

  @Test
  void aLogScaleReachesItsBoundsExactlyAndDrawsEachDecadeAlike() {
    SearchSpace space =
        new SearchSpace(List.of(Domains.real("c", 3e-6, 0.3, true)), List.of(), false);
    assertThat(space.decode(space.bounds().lower())).containsExactly(3e-6);
    assertThat(space.decode(space.bounds().upper())).containsExactly(0.3);
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            Stream.generate(() -> space.decode(space.random(random))[0])
                .limit(2000)
                .filter(c -> c < 3e-5)
                .count())
        .isBetween(340L, 460L);
  }

  @Test
  void aFiniteSpaceEndsTheRunWithItsExactFront() {
    Problem problem =
        Problem.builder()
            .integer("a", 1, 4)
            .integer("b", 1, 4)
            .rule("a < b")
            .minimize("sum")
            .maximize("gap")
            .build(x -> new double[] {x[0] + x[1], x[1] - x[0]});
    Result result = Optimizers.named("random").run(problem, 50);
    assertThat(result.stopReason()).isEqualTo(StopReason.SPACE_EXHAUSTED);
    assertThat(result.evaluations()).hasSize(6);
    assertThat(result.front().stream().map(Design::x))
        .containsExactly(new double[] {1, 2}, new double[] {1, 3}, new double[] {1, 4});
  }

  @Test
  void anOptimizerThatLacksAFeatureIsRefusedBeforeAnyEvaluation() {
    Optimizer custom = evaluator -> evaluator.evaluate(evaluator.box().centre());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> custom.run(MIXED, 5))
        .withMessageContainingAll("custom", "integers", "tpb-gp");
  }

  @Test
  void earlierDataKeepsItsLabelWhenTheLabelsAreInAnotherOrder() {
    Problem first = Problem.builder().choice("c", "a", "b").minimize("f").build();
    Problem second = Problem.builder().choice("c", "b", "z", "a").minimize("f").build(x -> x);
    Evaluation known = Evaluation.of(first, new double[] {0}, new double[] {7});
    Result result =
        Optimizers.named("random").run(second, RunSettings.budget(1).withEarlier(List.of(known)));
    assertThat(result.evaluations().get(0).label("c")).isEqualTo("a");
  }

  static Stream<Arguments> wrongVariables() {
    String[] tooMany = IntStream.range(0, 1001).mapToObj(i -> "l" + i).toArray(String[]::new);
    return Stream.of(
        wrong(b -> b.logVariable("v", 0, 1), "must start above 0"),
        wrong(b -> b.logLevels("v", -1, 1), "must start above 0"),
        wrong(b -> b.integer("v", 3, 2), "reversed"),
        wrong(b -> b.integer("v", 0, 1L << 40), "1099511627776"),
        wrong(b -> b.stepped("v", 0, 1, 0), "above 0"),
        wrong(b -> b.stepped("v", 0, 1, 2), "longer than its range"),
        wrong(b -> b.stepped("v", 0, 1, 1e-12), "too small"),
        wrong(b -> b.levels("v"), "between 1 and 10000 levels"),
        wrong(b -> b.levels("v", 2, 1, 2), "2.0 of 'v' is given twice"),
        wrong(b -> b.levels("v", 1, Double.NaN), "NaN"),
        wrong(b -> b.choice("v", "oak", "Oak"), "'Oak' of 'v' is given twice"),
        wrong(b -> b.choice("v", "a\tb"), "holds a tab"),
        wrong(b -> b.choice("v", "a", ""), "is empty"),
        wrong(b -> b.choice("v", tooMany), "not 1001"),
        wrong(b -> b.unit("v", "mm"), "nothing named"));
  }

  @ParameterizedTest
  @MethodSource("wrongVariables")
  void aWrongVariableIsRefusedByName(Consumer<Problem.Builder> declaration, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> declaration.accept(Problem.builder()))
        .withMessageContainingAll("'v'", cause);
  }

  private static Arguments wrong(Consumer<Problem.Builder> declaration, String cause) {
    return Arguments.of(declaration, cause);
  }
}
