package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunException;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.core.TradeOffModel;

/** Regions where a formula is undefined, an output is left out, or a level or a copy fails. */
class UnusableRegionsTest {
  private static final TpbGp SEARCH = TpbGp.whole();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFormulaThatIsUndefinedAtAllFirstPointsIsLeftBehind(boolean constrained) {
    Problem.Builder square = square().formula("f", "log(x - 0.85)");
    Problem problem =
        (constrained ? square.atMost("c", 0.9) : square)
            .buildWithMap(d -> Map.of("g", 1 - d.get("x") + d.get("y"), "c", d.get("y")));

    assertThat(SEARCH.run(problem, 30).front()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aRegionThatLacksAnOutputIsAvoided(long seed) {
    Problem problem =
        square()
            .buildWithMap(
                d ->
                    d.get("x") < 0.6
                        ? Map.of("f", d.get("x"))
                        : Map.of("f", d.get("x"), "g", 1 - d.get("x") + d.get("y")));

    Result result = SEARCH.run(problem, 30, seed);

    assertThat(result.evaluations().stream().filter(Evaluation::succeeded)).hasSizeGreaterThan(12);
    assertThat(result.toString()).contains("incomplete evaluations");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theModelsLeadTheSearchOnceASmallCompleteRegionIsFound(long seed) {
    Problem problem =
        square()
            .variable("z", 0, 1)
            .buildWithMap(
                d ->
                    d.get("x") + d.get("y") + d.get("z") < 2.1
                        ? Map.of("f", d.get("x"))
                        : Map.of("f", d.get("x"), "g", 1 - d.get("x") + d.get("y")));

    List<Evaluation> made = SEARCH.run(problem, 36, seed).evaluations();

    assertThat(made.stream().dropWhile(Evaluation::partial).skip(1))
        .isNotEmpty()
        .noneMatch(later -> later.phase().equals("explore"));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noChoiceLiesWhereAnOutputIsLeftOut(long seed, @TempDir Path folder) {
    Problem problem =
        square()
            .buildWithMap(
                d ->
                    d.get("y") < 0.3
                        ? Map.of("f", d.get("x"))
                        : Map.of("f", d.get("x"), "g", Math.pow(1 - d.get("x"), 2) + d.get("y")));
    TradeOffModel model = SEARCH.run(problem, 40, seed).model();

    for (TradeOffModel each :
        List.of(model, TradeOffModel.load(model.save(folder.resolve("model.txt"))))) {
      assertThat(List.of(each.knee(), each.at(0.2, 0.8), each.meeting("f", 0.7)))
          .allMatch(design -> design.get("y") >= 0.3);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 7, 8})
  void noChoiceLiesFarBehindAWallOfFailures(long seed) {
    Problem problem =
        square()
            .variable("z", 0, 1)
            .build(
                x ->
                    x[0] < 0.6
                        ? null
                        : new double[] {
                          x[0], Math.pow(1 - x[0], 2) + x[1] + Math.pow(x[2] - 0.4, 2)
                        });
    Result result = SEARCH.run(problem, 40, seed);

    // An answer may still step just over a border where no evaluation has failed nearby.
    assertThat(result.model().at(1, 0).get("x")).isBetween(0.57, 0.62);
    assertThat(result.predict(0.3, 0.1, 0.5).toString()).contains("would probably fail");
  }

  @Test
  void aMisspeltKeyEndsTheRunAtOnce() {
    Problem problem =
        square().minimize("efficiency").buildWithMap(d -> Map.of("f", 1, "g", 1, "eficiency", 1));

    assertThatThrownBy(() -> SEARCH.run(problem, 60))
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("after 1 of 60", "[eficiency], but it lacks efficiency");
  }

  @Test
  void aTrueLevelThatAlwaysFailsEndsTheRunAlthoughTheCheapOneWorks() {
    Problem problem =
        square()
            .fidelity("mesh", List.of("coarse", "fine"), 1, 10)
            .build(x -> x[2] == 1 ? null : new double[] {x[0], 1 - x[0] + x[1]});

    Result result = SEARCH.run(problem, RunSettings.budget(30).withFailureLimit(4));

    assertThat(result.stopReason()).isEqualTo(StopReason.ALL_FAILED);
    assertThat(result.stopMessage()).contains("all at the true level failed");
    assertThat(result.failures()).hasSize(4);
    assertThat(result.nearestToFeasible()).isEmpty();
  }

  @Test
  void copiesThatWouldFailAreBad() {
    Problem problem =
        Problem.builder()
            .variable("t", 0, 1)
            .tolerance("t", 0.05)
            .minimize("mass")
            .build(x -> x[0] < 0.3 ? null : new double[] {x[0]});
    Result result = SEARCH.run(problem, 20);

    Design robust = result.model().withYield(0.95).knee();

    assertThat(result.knee().get("t")).isLessThan(0.33);
    assertThat(result.model().passRate(result.knee(), Map.of()).share()).isLessThan(0.9);
    // Of the copies at 0.345, exactly 95% stay above 0.3.
    assertThat(robust.get("t")).isGreaterThan(0.342);
  }

  private static Problem.Builder square() {
    return Problem.builder().variable("x", 0, 1).variable("y", 0, 1).minimize("f").minimize("g");
  }
}
