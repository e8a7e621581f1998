package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.view.Tables;

/** A study must neither make up a setting or a value, nor drop one without a word. */
class FaithfulRecordsTest {
  private static final double[] WITHOUT_LIGAND = {0, 0, 20};

  @TempDir Path root;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aConditionCannotBeWidenedOverRunsThatLackTheSetting() {
    Study study = study(reaction("h").onlyIf("ligand", "salt == 'acetate'"));
    study.tell(study.ask(WITHOUT_LIGAND).id(), 80, 1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> study(reaction("h")).ask())
        .withMessageContaining("a run without 'ligand'");
  }

  @Test
  void aSettingThatComesToApplyMustBeGivenAndOneThatDoesNotIsReported() throws IOException {
    Study study = study(reaction("h").onlyIf("ligand", "salt == 'acetate'"));
    int id = study.ask(WITHOUT_LIGAND).id();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> study.tell(id, Measurement.of(80, 1).at(Map.of("salt", "acetate"))))
        .withMessageContaining("'ligand' applies");
    study.tellFrom(sheet("id,ligand,yield,impurity\n1,SPhos,80,1"));
    assertThat(warnings).anyMatch(warning -> warning.contains("'ligand', which does not apply"));
  }

  @Test
  void aSheetWithEditsButNoResultsIsNotReplaced() throws IOException {
    Study study = study(reaction("h"));
    study.ask(WITHOUT_LIGAND);

    for (String edited : List.of("id,time,yield\n1,5,", "id,time,yield,note\n1,20,,cloudy")) {
      Path sheet = sheet(edited);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> study.askSheet(sheet))
          .withMessageContaining("does not have");
    }
    assertThat(study.withWells(24).askSheet(sheet("id,time,yield\n1,20,"))).hasSize(1);
    assertThat(warnings).anyMatch(warning -> warning.contains("wells are numbered anew"));
  }

  @Test
  void aFailedAssayLosesNoValueBesideIt() throws IOException {
    Study study = study(reaction("h"));
    study.ask(2);
    study.tell(2, Measurement.of(Map.of("yield", 61)));
    Path sheet = sheet("id,yield,impurity\n1,58,failed\n2,61,failed");

    assertThat(study.tellFrom(sheet).get(0).failure().orElseThrow()).contains("yield = 58.0");
    assertThat(study.amendFrom(sheet)).isEmpty();
    assertThat(study.summary().evaluations().get(0).get("yield")).isEqualTo(61);
  }

  @Test
  void aStandardErrorCanBeToldLater() throws IOException {
    Study study = study(reaction("h").noisy("yield"));
    study.tell(study.ask().id(), 80, 1);

    List<Evaluation> told = study.tellFrom(sheet("id,yield,yield_se,impurity\n1,80,2,1"));

    assertThat(told.get(0).trialOf(study.problem()).error(0)).isEqualTo(2);
  }

  @Test
  void hoursOfAnotherStudyDoNotBecomeMinutes() {
    Study hours = study(reaction("h"));
    hours.tell(hours.ask().id(), 80, 1);
    Path table = hours.folder().resolve("evaluations.csv");
    Tables.saveCsv(Tables.evaluations(hours.summary()), table);
    Problem minutes = reaction("min").build();

    assertThat(EarlierData.read(hours.problem(), table)).hasSize(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EarlierData.read(minutes, table))
        .withMessageContaining("'time' in h, but the problem has it in min");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Study.of(root.resolve("new"), minutes).withRelated(hours.folder()))
        .withMessageContaining("'time' in h");
  }

  @Test
  void oneNoisyValueHasAWideIntervalAndItsEstimateIsNoMeasurement() {
    Study study = study(reaction("h").noisy("yield"));
    study.tell(study.ask().id(), 80, 1);
    Path front = Tables.saveCsv(Tables.front(study.summary()), root.resolve("best.csv"));

    EarlierData.read(study.problem(), front, warnings::add);

    assertThat(study.summary().front().get(0).low("yield")).isLessThan(40);
    assertThat(warnings).anyMatch(warning -> warning.contains("may be estimates"));
  }

  @Test
  void aLoneHitCountsOnceItIsRepeated() {
    Study study = study(reaction("h"));
    for (int time = 2; time < 20; time++) {
      study.tell(Measurement.of(1 + 0.1 * (time * 7 % 11), 1).at(time % 2, 0, time));
    }
    double[] hit = {1, 1, 10};
    study.tell(Measurement.of(83, 1).at(hit));

    study.tell(study.ask(hit).id(), 83, 1);

    assertThat(study.summary().knee().get("yield")).isEqualTo(83);
    assertThatIllegalArgumentException().isThrownBy(() -> study.ask(hit));
  }

  @Test
  void aMistypedCostDoesNotRaiseTheBudget() {
    Study.of(root, withLevels(0.1)).withBudget(4).run();
    Study.of(root, withLevels(0.9)).withBudget(4).run();

    assertThat(Study.of(root, withLevels(0.1)).run().budget()).isEqualTo(4);
  }

  @Test
  void aLevelThatIsAddedMidwayTakesItsShareOfTheRestOnly() {
    Study.of(root, square().build(x -> new double[] {x[0] * x[0]})).withBudget(20).run();

    List<Evaluation> all = Study.of(root, withLevels(0.1)).withBudget(30).run().evaluations();

    assertThat(all.stream().filter(e -> e.label("mesh").equals("fine"))).hasSizeGreaterThan(26);
  }

  private static Problem.Builder square() {
    return Problem.builder().variable("x", -1, 2).minimize("f");
  }

  private static Problem withLevels(double cost) {
    return square()
        .fidelity("mesh", List.of("coarse", "fine"), cost, 1)
        .build(x -> new double[] {x[0] * x[0]});
  }

  private static Problem.Builder reaction(String unit) {
    return Problem.builder()
        .choice("salt", "chloride", "acetate")
        .choice("ligand", "XPhos", "SPhos")
        .variable("time", 1, 24)
        .unit("time", unit)
        .maximize("yield")
        .atMost("impurity", 5);
  }

  private Study study(Problem.Builder problem) {
    return Study.of(root.resolve("lab"), problem.build()).withBudget(9).withWarnings(warnings::add);
  }

  private Path sheet(String text) throws IOException {
    return Files.writeString(root.resolve("plate.csv"), text + "\n");
  }
}
