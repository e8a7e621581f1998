package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tpb.space.internal.SearchSpace;

/** Rules with labels, logic, descriptors and counts; conditional variables; standard series. */
class LogicalRulesTest {
  private static final double[] BOILS = {100, 78.4, 39.6};

  private static Problem.Builder variables() {
    double[][] rows = {{BOILS[0], 1}, {BOILS[1], Double.NaN}, {BOILS[2], 2}};
    return Problem.builder()
        .table(
            "solvent",
            Catalogue.of(List.of("water", "ethanol", "DCM"), List.of("boils", "log P"), rows))
        .choice("wash", "DCM", "water")
        .stepped("a", 0, 1, 0.25)
        .stepped("b", 0, 1, 0.25)
        .levels("heat", 20, 60, 90)
        .minimize("f");
  }

  private static List<double[]> all(Problem problem) {
    SearchSpace space = problem.definition().space();
    return space.all(10_000).orElseThrow().stream().map(space::decode).toList();
  }

  private static Arguments rule(String text, Predicate<double[]> meaning) {
    return Arguments.of(text, meaning);
  }

  static Stream<Arguments> meanings() {
    return Stream.of(
        rule("if solvent == 'water' then heat <= 60", x -> x[0] != 0 || x[4] <= 60),
        rule("not (solvent == 'Water' and wash == \"DCM\")", x -> !(x[0] == 0 && x[1] == 0)),
        rule("a == 0 or a >= 0.5 and b < a", x -> x[2] == 0 || (x[2] >= 0.5 && x[3] < x[2])),
        rule(
            "(a == 0 or a >= 0.5) AND (b + a) < 1",
            x -> (x[2] == 0 || x[2] >= 0.5) && x[2] + x[3] < 1),
        rule("not 0.25 <= a <= 0.5", x -> x[2] < 0.25 || x[2] > 0.5),
        rule("not (if a > 0 then b != a)", x -> x[2] > 0 && x[3] == x[2]),
        rule("solvent != wash", x -> x[0] != (x[1] == 0 ? 2 : 0)),
        rule("solvent not in ['DCM', ‘water’] or 'water' == wash", x -> x[0] == 1 || x[1] == 1),
        rule("heat <= solvent.boils - 10", x -> x[4] <= BOILS[(int) x[0]] - 10),
        rule("nonzero(a, b) == 1", x -> (x[2] == 0) != (x[3] == 0)),
        rule("if wash == 'DCM' then a + b == 1", x -> x[1] != 0 || x[2] + x[3] == 1));
  }

  @ParameterizedTest
  @MethodSource("meanings")
  void aRuleAdmitsWhatItSaysAndRepairsTheRest(String text, Predicate<double[]> meaning) {
    Problem ruled = variables().rule(text).build();
    SearchSpace space = ruled.definition().space();
    for (double[] x : all(variables().build())) {
      assertThat(ruled.admits(x)).as(Arrays.toString(x)).isEqualTo(meaning.test(x));
      assertThat(space.violations(x).isEmpty()).as(Arrays.toString(x)).isEqualTo(meaning.test(x));
      assertThat(meaning.test(space.decode(space.encode(x)))).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          solvent == 'watr' | 'watr', which is not a label of solvent in {water, ethanol, DCM}
          solvent == water | in quotes
          solvent == 'water | leaves a quote open
          solvent < 'water' | not numbers
          a == 'water' | uses a label as a number
          if a > 0 b > 0 | lacks the 'then'
          if a > 0 then b > 0 else b == 0 | as a second rule
          a > 0 && b > 0 | as words
          a and b > 0 | compares nothing
          heat <= solvent.boil | 'boil', which is not a descriptor of 'solvent'
          a <= solvent.log P | leaves empty for 'ethanol'
          solvent == 'DCM' and heat > solvent.boils + 60 | No design within the bounds satisfies
          nonzero(a, b) <= 1 and a + b >= 1.5 | No design within the bounds satisfies
          """)
  void aWrongRuleIsRefused(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> variables().rule(text).build())
        .withMessageContaining(cause);
  }

  @Test
  void aContradictionNamesOnlyTheRulesThatConflict() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                variables()
                    .rule("a <= b")
                    .rule("wash == 'DCM'")
                    .rule("b < 1")
                    .rule("wash != 'DCM'")
                    .build())
        .withMessageEndingWith("the rules 'wash == 'DCM'' and 'wash != 'DCM''");
  }

  private static Problem.Builder drive() {
    return Problem.builder()
        .integer("helix", 10, 12)
        .choice("cut", "spur", "helical")
        .choice("kind", "belt", "gear")
        .integer("size", 1, 2)
        .onlyIf("helix", "cut != 'spur'")
        .onlyIf("cut", "kind == 'gear'")
        .minimize("f");
  }

  @Test
  void designsThatDifferOnlyInWhatDoesNotApplyAreOne() {
    Problem drive = drive().build();
    // A belt, a spur gear and three helical gears, in two sizes.
    assertThat(all(drive)).hasSize(10);
    assertThat(drive.inputs(11, 1, 0, 1).applies("helix")).isFalse();
    assertThat(drive.inputs(11, 1, 1, 1).applies("helix")).isTrue();
    assertThat(drive.design(Map.of("kind", "belt", "size", 2, "cut", "helical")))
        .containsExactly(10, 0, 0, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> drive.design(Map.of("kind", "gear", "size", 2, "cut", "helical")))
        .withMessageContaining("lacks a value for helix");
  }

  @Test
  void whatDoesNotApplyExcusesNoUndefinedRuleAndNoMissingMeasurement() {
    Problem rooted = drive().rule("helix + sqrt(size - 2) <= 20").build();
    assertThat(rooted.admits(10, 0, 0, 1)).isFalse();
    assertThat(rooted.admits(10, 0, 0, 2)).isTrue();
    Function<String, Evaluation> withoutWear =
        formula -> {
          Problem priced =
              drive().minimize("price").measurement("wear").formula("price", formula).build();
          return Evaluation.of(priced, new double[] {10, 0, 0, 2}, Map.of("f", 1));
        };
    assertThat(withoutWear.apply("2 * (helix + wear)").partial()).isTrue();
    assertThat(withoutWear.apply("size + helix * wear").get("price")).isEqualTo(2);
    assertThat(withoutWear.apply("size + 1 / (helix * size)").get("price")).isEqualTo(2);
  }

  @Test
  void whatDoesNotApplyBindsNoRuleAndAddsNothing() {
    Problem bound = drive().rule("helix >= 6 * size").build();
    assertThat(bound.admits(10, 0, 0, 2)).isTrue();
    assertThat(bound.admits(10, 1, 1, 2)).isFalse();
    Problem sum = drive().rule("helix + 10 * size <= 15").build();
    assertThat(all(sum)).hasSize(2).allMatch(x -> x[3] == 1 && x[1] == 0);
    Problem priced =
        drive()
            .minimize("price")
            .formula("price", "100 - 2 * helix + size")
            .build(x -> new double[1]);
    assertThat(priced.evaluate(10, 0, 0, 2).get("price")).isEqualTo(102);
    assertThat(priced.evaluate(10, 1, 1, 2).get("price")).isEqualTo(82);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          kind | helix > 10 | cycle: 'helix' depends on 'cut' depends on 'kind' depends on 'helix'
          size | size > 1 | cycle: 'size' depends on 'size'
          size | kind == 'gears' | of 'size' names 'gears', which is not a label
          size | kind == 'belt' and cut == 'spur' | never holds
          teeth | kind == 'gear' | There is no variable 'teeth'
          """)
  void aWrongConditionIsRefused(String variable, String condition, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> drive().onlyIf(variable, condition))
        .withMessageContaining(cause);
  }

  @Test
  void drawsOfAMixtureUseEveryPairThatCanReachTheSum() {
    Problem.Builder builder = Problem.builder().variable("a", 0, 0.3).variable("b", 0, 0.3);
    List.of("c", "d", "e").forEach(name -> builder.variable(name, 0, 1));
    builder.rule("a + b + c + d + e == 1").rule("nonzero(a, b, c, d, e) <= 2");
    SearchSpace space =
        builder.rule("c == 0 or c >= 0.2").minimize("f").build().definition().space();
    List<double[]> draws =
        space.random(300, new SplittableRandom(1)).stream().map(space::decode).toList();
    assertThat(draws)
        .allMatch(x -> Math.abs(Arrays.stream(x).sum() - 1) < 1e-9 && (x[2] == 0 || x[2] >= 0.2));
    // Nine of the ten pairs, as a and b alone are too little, and c, d or e alone.
    assertThat(
            draws.stream()
                .map(x -> Arrays.toString(Arrays.stream(x).map(Math::signum).toArray()))
                .distinct())
        .hasSize(12);
  }

  @Test
  void aRepairEndsOnTheRoundBorder() {
    Problem.Builder builder =
        Problem.builder().choice("kind", "belt", "gear").variable("speed", 100, 3000);
    SearchSpace space =
        builder
            .rule("if kind == 'belt' then speed <= 900")
            .minimize("f")
            .build()
            .definition()
            .space();
    assertThat(space.decode(new double[] {0.5, 2000})).containsExactly(0, 900);
  }

  private static double[] series(String name, double from, double to) {
    return Problem.builder()
        .series("r", name, from, to)
        .minimize("f")
        .build()
        .variables()
        .get(0)
        .levels();
  }

  @Test
  void seriesHoldTheValuesOfTheirStandards() {
    assertThat(series("E6", 1e-9, 1e-8))
        .containsExactly(1e-9, 1.5e-9, 2.2e-9, 3.3e-9, 4.7e-9, 6.8e-9, 1e-8);
    assertThat(series("e12", 250, 900)).containsExactly(270, 330, 390, 470, 560, 680, 820);
    assertThat(series("E24", 100, 1e5)).hasSize(73).contains(4300, 9100);
    assertThat(series("E48", 1, 1.3)).containsExactly(1, 1.05, 1.1, 1.15, 1.21, 1.27);
    assertThat(series("E96", 900, 999)).containsExactly(909, 931, 953, 976);
    assertThat(series("E192", 900, 925)).containsExactly(909, 920);
    assertThat(series("R5", 1, 10)).containsExactly(1, 1.6, 2.5, 4, 6.3, 10);
    assertThat(series("R20", 20, 45)).containsExactly(20, 22.4, 25, 28, 31.5, 35.5, 40, 45);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series("E25", 1, 2))
        .withMessageContaining("E24");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series("E6", 11, 14))
        .withMessageContaining("no value");
  }
}
