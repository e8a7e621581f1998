package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static tpb.support.TestProblems.spheres;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.files.ProblemFile;
import tpb.history.internal.History;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

/** What happens to a study that people work on by hand. */
class LaboratoryTest {
  private static final Problem SPHERES = TestProblems.of(2, TestProblems::spheres);
  private static final String REACTION =
      """
      name = "a reaction"
      rules = ["heat <= 100 + time"]
      [variables]
      heat = { from = 20, to = 120, unit = "C" }
      time = { levels = [1, 2, 8] }
      solvent = { choices = ["water", "THF"] }
      [objectives]
      cost = { goal = "minimize" }
      yield = { goal = "maximize" }
      [constraints]
      pressure = { at_most = 9 }
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"tpb-gp", "tpb", "random"})
  void theSearchGoesOnFromWhatWasReallySet(String optimizer) throws IOException {
    Study study = study(SPHERES).withOptimizer(Optimizers.named(optimizer)).withBudget(20);
    List<Trial> asked = new ArrayList<>();
    for (int k = 0; k < 20; k++) {
      asked.add(study.ask());
      double[] set = {
        Math.rint(asked.get(k).x()[0] * 1000) / 1000, Math.rint(asked.get(k).x()[1] * 1000) / 1000
      };
      assertThat(study.tell(k + 1, Measurement.of(spheres(set)).at(set)).x()).isEqualTo(set);
    }
    assertThat(asked).extracting(Trial::describeDesign).doesNotHaveDuplicates();
    assertThat(journal()).doesNotContain("afresh");
    assertThat(study.result().evaluations()).allMatch(e -> e.values()[0] == spheres(e.x())[0]);
  }

  @ParameterizedTest
  @CsvSource({"tpb-gp, 0.5", "tpb-gp, 0.3", "tpb, 0.5"})
  void pointsComeInTheStepsOfAnInstrumentBeforeRoundingWastesThem(String optimizer, double step) {
    Study study = study(SPHERES).withOptimizer(Optimizers.named(optimizer)).withBudget(30);
    for (List<Trial> next = study.ask(1); !next.isEmpty(); next = study.ask(1)) {
      double[] set =
          Arrays.stream(next.get(0).x())
              .map(x -> Math.max(-5, Math.min(5, step * Math.rint(x / step))))
              .toArray();
      study.tell(next.get(0).id(), Measurement.of(spheres(set)).at(set));
    }
    List<Evaluation> made = study.result().evaluations();
    assertThat(made.stream().map(e -> "%.2f %.2f".formatted(e.x()[0] + 5, e.x()[1] + 5)).distinct())
        .hasSizeGreaterThanOrEqualTo(27);
    assertThat(warnings).anyMatch(warning -> warning.contains("in steps of " + step));
  }

  @Test
  void aSettingThatCannotBeIsRefusedAndABrokenRuleIsKeptOffTheFront() {
    Study study = reaction(REACTION).withBudget(5);
    int id = study.ask().id();
    Measurement result = Measurement.of(Map.of("yield", 80, "cost", 3, "pressure", 1));
    assertRefused(
        () -> study.tell(id, result.at(Map.of("heat", 650))), "If that was really set, allow it");
    assertRefused(
        () -> study.tell(id, result.at(Map.of("solvent", "oil"))), "'oil' is not a label");
    assertRefused(() -> study.tell(id, result.at(Map.of("hat", 50))), "no variable 'hat'");
    assertRefused(() -> study.tell(id, result.at(50, 2)), "needs 3 values");
    assertRefused(
        () -> study.tell(id, Measurement.of(Map.of("yield", 80, "cots", 3))),
        "Expected values for");
    Evaluation told = study.tell(id, result.at(Map.of("heat", 119, "time", 1, "solvent", "thf")));
    assertThat(told.x()).containsExactly(119, 1, 1);
    assertThat(told.values()).containsExactly(3, 80);
    assertThat(warnings).singleElement().asString().contains("off the front", "100 + time");
    assertThat(study.summary().front()).isEmpty();
  }

  @Test
  void anAmendedStudyAsksWhatOneWithoutTheSlipAsks(@TempDir Path other) throws IOException {
    Study slipped = study(SPHERES).withBudget(20);
    Study clean = Study.of(other, SPHERES).withBudget(20);
    for (int id = 1; id <= 7; id++) {
      clean.tell(id, spheres(clean.ask().x()));
      double[] values = spheres(slipped.ask().x());
      slipped.tell(id, id == 7 ? -999 : values[0], values[1]);
    }
    String before = journal();
    slipped.amend(7, clean.summary().evaluations().get(6).values());
    assertThat(slipped.summary().evaluations()).isEqualTo(clean.summary().evaluations());
    assertThat(slipped.ask()).isEqualTo(clean.ask());
    assertThat(journal()).startsWith(before);
    assertThat(slipped.status().changes())
        .singleElement()
        .asString()
        .contains("Evaluation 7", "-999");
    assertRefused(() -> slipped.amend(8, 1, 2), "8 is pending");
    assertRefused(() -> slipped.amendEvaluation(9, Measurement.of(1, 2)), "no evaluation 9");
  }

  @Test
  void anAmendedRowOfEarlierDataIsNotImportedAgain() {
    Evaluation slip = Evaluation.of(SPHERES, new double[] {1, 1}, new double[] {-999, 2});
    Study study = study(SPHERES).withBudget(3).withEarlier(List.of(slip));
    study.run();
    study.amendEarlier(1, Measurement.of(8, 2));
    study.amendEvaluation(2, Measurement.failed("the mesh was wrong"));
    Result result = study.run();
    assertThat(result.evaluations()).hasSize(4).noneMatch(e -> e.get("f1") == -999);
    assertThat(result.failures()).extracting(Evaluation::number).containsExactly(2);
  }

  @ParameterizedTest
  @CsvSource({"tpb-gp, 1", "tpb-gp, 9", "tpb, 1", "tpb, 9", "random, 3", "motpe, 3", "parego, 3"})
  void anAbandonedPointReturnsItsBudgetAndDoesNotComeBack(String optimizer, int abandoned) {
    Study study = study(SPHERES).withOptimizer(Optimizers.named(optimizer)).withBudget(12);
    List<Trial> asked = new ArrayList<>();
    for (List<Trial> next = study.ask(1); !next.isEmpty(); next = study.ask(1)) {
      Trial trial = next.get(0);
      asked.add(trial);
      if (trial.id() == abandoned) {
        study.abandon(trial.id());
      } else {
        study.tell(trial.id(), spheres(trial.x()));
      }
    }
    assertThat(asked).hasSize(13).extracting(Trial::describeDesign).doesNotHaveDuplicates();
    assertThat(study.result().evaluations()).hasSize(12).allMatch(Evaluation::succeeded);
    assertRefused(() -> study.tell(abandoned, 1, 2), "was abandoned");
    History stored =
        new StudyAccess(folder, null).reading(warnings::add, journal -> journal.history);
    assertThat(stored.abandoned().get(abandoned).failure()).isEqualTo("abandoned");
  }

  @Test
  void askRunsTheOptimizerAndTellDoesNot() {
    List<Integer> searches = new ArrayList<>();
    Optimizer counting =
        evaluator -> {
          searches.add(evaluator.remaining());
          evaluator.evaluate(evaluator.box().centre());
        };
    Study study = study(SPHERES).withOptimizer(counting).withBudget(2);
    study.tell(study.ask().id(), 1, 2);
    assertThat(searches).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "to = 120 | to = 150 | [20.0, 150.0]",
        "from = 20 | from = 80 | off the front",
        "to = 120, | to = 120, step = 5, | in steps of 5",
        "[1, 2, 8] | [1, 4, 8] | {1, 4, 8}",
        "[\"water\", \"THF\"] | [\"oil\", \"THF\", \"water\"] | {oil, THF, water}",
        "at_most = 9 | at_most = 5 | pressure at most 5",
        "100 + time | 60 + time | is new",
        "\"maximize\" | \"maximize\", noise = true | noisy"
      })
  void aRevisedProblemKeepsEveryEvaluation(String old, String revised, String shown) {
    Result first = reaction(REACTION).withBudget(10).run();
    Study study = reaction(REACTION.replace(old, revised)).withBudget(16);
    study.run();
    Result result = Study.open(folder).result();
    assertThat(ProblemFile.text(result.problem())).isEqualTo(ProblemFile.text(study.problem()));
    for (int i = 0; i < 10; i++) {
      Evaluation kept = result.evaluations().get(i);
      assertThat(kept.label("solvent")).isEqualTo(first.evaluations().get(i).label("solvent"));
      assertThat(kept.get("heat")).isEqualTo(first.evaluations().get(i).get("heat"));
      assertThat(kept.values()).isEqualTo(first.evaluations().get(i).values());
    }
    assertThat(result.evaluations().subList(10, 16)).allMatch(e -> study.problem().admits(e.x()));
    assertThat(result.front()).isNotEmpty().allMatch(e -> study.problem().admits(e.x()));
    assertThat(warnings)
        .filteredOn(w -> w.contains("the problem changed"))
        .singleElement()
        .asString()
        .contains(shown);
    assertThat(study.status().toString()).contains("After 10 evaluations");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"C\" | \"K\" | heat (K)",
        "solvent | medium | medium",
        "\"THF\" | \"DMF\" | the label 'THF'",
        "choices = [\"water\", \"THF\"] | levels = [0, 1] | {0, 1}",
        "\"maximize\" | \"minimize\" | minimize yield",
        "a reaction | another | the name 'a reaction'"
      })
  void aChangeThatWouldFalsifyTheDataIsRefused(String old, String revised, String message)
      throws IOException {
    reaction(REACTION).withBudget(8).run();
    String before = journal();
    assertRefused(() -> reaction(REACTION.replace(old, revised)).withBudget(9).run(), message);
    assertThat(journal()).isEqualTo(before);
  }

  @Test
  void aPendingPointOutsideNewBoundsCanBeToldButIsNotAskedForAgain() {
    Study opened = study(SPHERES).withBudget(9);
    Trial centre = opened.ask();
    opened = Study.open(folder);
    Study narrowed = study(TestProblems.inBox(2, 1, 5, 2, TestProblems::spheres));
    assertThat(narrowed.ask(2)).hasSize(2).doesNotContain(centre);
    assertThat(warnings).anyMatch(warning -> warning.contains("points [1] are outside"));
    assertThat(opened.tell(centre.id(), 0, 0).feasible()).isFalse();
    assertThat(narrowed.ask(9)).hasSize(8);
    assertThat(narrowed.status().changes()).hasSize(1);
  }

  @Test
  void aPendingPointOutsideNewBoundsCanBeToldAsItWasReallySet() throws IOException {
    study(SPHERES).withBudget(9).ask(new double[] {-3.1416, 2});
    study(SPHERES).ask(new double[] {-2.7183, 2});
    study(TestProblems.inBox(2, 1, 5, 2, TestProblems::spheres)).ask();
    Study study = Study.open(folder).withWarnings(warnings::add);
    assertRefused(() -> study.tell(1, Measurement.of(1, 2).at(-31, 2)), "-31.0 is outside");
    assertThat(study.tell(1, Measurement.of(1, 2).at(-3.1, 2)).x()).containsExactly(-3.1, 2);
    Path sheet = Files.writeString(folder.resolve("day.csv"), "id,x1,x2,f1,f2\n2,-2.7,2,1,2\n");
    assertThat(study.tellFrom(sheet).get(0).x()).containsExactly(-2.7, 2);
    assertThat(study.summary().front()).isEmpty();
  }

  @Test
  void aDesignOfOnesOwnJoinsTheStudy() {
    Study study = study(SPHERES).withBudget(6);
    study.run();
    double[] x = {0.25, 0.5};
    assertThat(study.ask(x)).isEqualTo(study.ask(x));
    Evaluation confirmed = study.run().evaluations().get(6);
    assertThat(confirmed.phase()).isEqualTo("confirm");
    assertThat(confirmed.values()).isEqualTo(spheres(x));
    assertThat(study.evaluate(x)).isEqualTo(confirmed);
    assertRefused(() -> study.ask(x), "declare the noise");
    assertRefused(() -> study.evaluate(new double[] {9, 0}), "outside the bounds");
    assertThat(study.evaluate(new double[] {1, 1}).number()).isEqualTo(8);
    assertThat(Study.open(folder).summary().budget()).isEqualTo(8);
  }

  @Test
  void replicatesCanBeAskedForToldAndImported() {
    Study study =
        reaction(REACTION.replace("\"maximize\"", "\"maximize\", noise = true")).withBudget(9);
    double[] x = {50, 2, 0};
    study.tell(Measurement.of(1, 71, 0).at(x));
    study.ask(x, 2).forEach(trial -> study.tell(trial.id(), 1, 70, 0));
    Evaluation row = Evaluation.of(study.problem(), x, new double[] {1, 70, 0});
    Study informed = study.withEarlier(List.of(row, row, row));
    informed.ask();
    informed.ask();
    assertThat(study.summary().evaluations())
        .extracting(e -> e.get("yield"))
        .containsExactly(71.0, 70.0, 70.0, 70.0);
    assertThat(warnings).isEmpty();
  }

  @Test
  void theStatusOfARunShowsWhatIsUnderWay() {
    List<StudyStatus> seen = new ArrayList<>();
    Problem watched =
        TestProblems.of(
            2,
            x -> {
              seen.add(Study.open(folder).status());
              return seen.size() == 2 ? null : spheres(x);
            });
    Result result = study(watched).withBudget(5).run();
    StudyStatus fourth = seen.get(3);
    assertThat(fourth.underWay())
        .singleElement()
        .extracting(Trial::x)
        .isEqualTo(result.evaluations().get(3).x());
    assertThat(fourth.toString())
        .contains(
            "running now", "3 of 5 evaluations done, 1 failed, 1 pending, 1 left", "returned null");
    assertThat(Study.open(folder).status().inUse()).isFalse();
  }

  private Study study(Problem problem) {
    return Study.of(folder, problem).withWarnings(warnings::add);
  }

  private Study reaction(String text) {
    return study(
        ProblemFile.parse(text)
            .withFunction(x -> new double[] {x[0] * x[1], x[0] + 9 * x[1] + x[2], x[0] / 20}));
  }

  private String journal() throws IOException {
    return Files.readString(folder.resolve("journal.txt"));
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }
}
