package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.choice.internal.ModelFile;
import tpb.optimizers.Optimizers;

/** Choosing on problems with formulas, targets, conditions, catalogues and other sources. */
class InformedChoiceTest {
  @TempDir Path folder;

  private static Problem.Builder buffer() {
    return Problem.builder()
        .variable("base", 0, 4)
        .variable("salt", 0, 2)
        .tolerance("base", 0.05)
        .minimize("cost")
        .formula("cost", "3*base + salt")
        .match("pH", 7)
        .atMost("excess", 0.5)
        .formula("excess", "haze - 1")
        .measurement("haze")
        .measurement("colour");
  }

  /** The cheapest design with a pH has no salt, until the haze sets in below salt = 0.5. */
  private static Map<String, Double> measure(Inputs in, double shift) {
    return Map.of(
        "pH", 4 + shift + in.get("base") + 0.1 * in.get("salt"), "haze", 2 - in.get("salt"));
  }

  private static Result withRelated() {
    Problem other = buffer().buildWithMap(in -> measure(in, 0.4));
    RunSettings settings =
        RunSettings.budget(14)
            .withRelated("last year", Optimizers.random().run(other, 20).evaluations());
    return Optimizers.tpbGp().run(buffer().buildWithMap(in -> measure(in, 0)), settings);
  }

  @Test
  void aTargetIsMetFromItsCheapSide() {
    TradeOffModel live =
        Optimizers.tpbGp().run(buffer().buildWithMap(in -> measure(in, 0)), 14).model();
    Design design = live.meeting("pH", 0.5);
    assertThat(design.x()).containsExactly(new double[] {2.45, 0.5}, within(0.02));
    assertThat(design.get("colour")).isNaN();
    assertThat(live.between("pH", 5, 6.5, 3))
        .hasSize(3)
        .allMatch(d -> d.get("pH") >= 5 && d.get("pH") <= 6.5);
  }

  @Test
  void aSavedModelKeepsItsRelatedRowsAndSoAnswersAlike() {
    TradeOffModel live = withRelated().model();
    TradeOffModel loaded = TradeOffModel.load(live.save(folder.resolve("model.txt")));
    assertThat(loaded.meeting("pH", 0.5)).hasToString(live.meeting("pH", 0.5).toString());
  }

  @Test
  void theSearchKeepsTheSpreadOfTheCopiesInsideALimit() {
    Problem.Builder strut = Problem.builder().variable("a", 1, 5).variable("b", 1, 5);
    strut.tolerance("a", 0.3).minimize("a1").minimize("b1").atLeast("sum", 5);
    Result result =
        Optimizers.tpbGp().run(strut.build(x -> new double[] {x[0], x[1], x[0] + x[1]}), 20);
    // Two standard deviations of a are 0.35.
    assertThat(result.evaluations())
        .filteredOn(e -> Math.abs(e.get("sum") - 5.35) < 0.05)
        .hasSizeGreaterThan(9);
  }

  @Test
  void aModelOfFormat3StillLoads() {
    Path file = Path.of("src/test/resources/formats/model-3.txt");
    assertThat(ModelFile.load(file).related().get("last year")).hasSize(20);
    TradeOffModel model = TradeOffModel.load(file).withYield(0.9);
    Design design = model.evaluatedOnly().meeting("pH", 0.5);
    assertThat(design.x()).containsExactly(new double[] {2.7433, 0.5911}, within(1e-4));
    assertThat(design.get("cost")).isCloseTo(3 * 2.7433 + 0.5911, within(1e-3));
    assertThat(model.meeting("pH", 0.5).get("pH")).isBetween(6.53, 6.81);
  }

  @Test
  void cheapAndPartialRowsAreNeverChosen() {
    Problem problem =
        Problem.builder()
            .variable("x", 0, 1)
            .minimize("a")
            .minimize("b")
            .fidelity("mesh", List.of("coarse", "fine"), 0.1, 1)
            .buildWithMap(
                in -> {
                  double x = in.get("x");
                  double flattery = in.label("mesh").equals("coarse") ? 1 : 0;
                  return x > 0.8
                      ? Map.of("a", x)
                      : Map.of("a", x - flattery, "b", (1 - x) * (1 - x) - flattery);
                });
    Result result = Optimizers.tpbGp().run(problem, 12);
    assertThat(result.evaluations()).anyMatch(e -> e.label("mesh").equals("coarse"));
    TradeOffModel loaded = TradeOffModel.load(result.model().save(folder.resolve("model.txt")));
    for (TradeOffModel model : List.of(result.model(), loaded.evaluatedOnly())) {
      assertThat(List.of(model.knee(), model.at(1, 0), model.at(0, 1), model.meeting("a", 0.4)))
          .allMatch(design -> design.label("mesh").equals("fine") && design.get("a") > -0.01)
          .allMatch(Design::feasible);
    }
  }

  @Test
  void aPredictedDesignObeysConditionsAndRulesOnLabels() {
    Problem problem =
        Problem.builder()
            .choice("kind", "belt", "gear")
            .variable("speed", 0, 10)
            .variable("teeth", 10, 30)
            .onlyIf("teeth", "kind == 'gear'")
            .rule("if kind == 'belt' then speed <= 6")
            .minimize("cost")
            .maximize("power")
            .build(
                x -> new double[] {x[1] + x[0] * (2 + (x[2] - 20) * (x[2] - 20) / 50), 2 * x[1]});
    Path file = Optimizers.tpbGp().run(problem, 30).model().save(folder.resolve("model.txt"));
    TradeOffModel model = TradeOffModel.load(file);
    Design slow = model.meeting("power", 9);
    assertThat(slow.label("kind")).isEqualTo("belt");
    assertThat(slow.get("speed")).isCloseTo(4.5, within(0.05));
    assertThat(problem.definition().space().canonical(slow.x())).isEqualTo(slow.x());
    Design fast = model.meeting("power", 15);
    assertThat(fast.x()).containsExactly(new double[] {1, 7.5, 20}, within(1.0));
  }

  @Test
  void aLongListOfCandidatesIsSearchedWhole() {
    int count = 3000;
    List<String> labels = IntStream.range(0, count).mapToObj(i -> "m" + i).toList();
    double[][] sizes =
        IntStream.range(0, count)
            .mapToObj(i -> new double[] {(double) i / count})
            .toArray(double[][]::new);
    Problem problem =
        Problem.builder()
            .table("material", Catalogue.of(labels, List.of("size"), sizes))
            .minimize("a")
            .minimize("b")
            .build(x -> new double[] {x[0] / count, Math.pow(1 - x[0] / count, 2)});
    Result result = Optimizers.random().run(problem, 15);
    TradeOffModel loaded = TradeOffModel.load(result.model().save(folder.resolve("model.txt")));
    assertThat(loaded.knee().label("material")).isEqualTo(result.model().knee().label("material"));
    List<Evaluation> added = result.refine("a", 0.4, 0.41, 2).evaluations().subList(15, 17);
    assertThat(added).allMatch(e -> Math.abs(e.get("a") - 0.405) < 0.01);
  }
}
