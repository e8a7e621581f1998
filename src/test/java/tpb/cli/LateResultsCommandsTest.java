package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.storage.internal.FileStart;
import tpb.storage.internal.LockedFile;
import tpb.study.Measurement;
import tpb.study.Study;
import tpb.support.Shell;

/** Values that are told late, and exports that are written after the command has answered. */
class LateResultsCommandsTest {
  private static final String PROBLEM =
      """
      [variables]
      heat = { from = 20, to = 120 }
      [objectives]
      cost = { goal = "minimize" }
      yield = { goal = "maximize" }
      [measurements]
      price = { formula = "cost / yield" }
      """;

  @TempDir Path root;
  private Path lab;

  @BeforeEach
  void askForTwoPoints() throws IOException {
    lab = root.resolve("lab");
    Path problem = Files.writeString(root.resolve("lab.toml"), PROBLEM);
    Cli.run("ask --budget 30 --count 2 --problem", problem, lab).succeeded();
  }

  @Test
  void valuesComeByPlaceOrByNameAndASheetListsWhatIsAwaited() {
    assertThat(Cli.run("tell --id 1 --values 200,", lab).err()).contains("stays pending");
    Cli.assertOneLine(Cli.run("tell --id 2 --values 200", lab), 2, "Expected 2");
    Cli.assertOneLine(Cli.run("tell --id 2 --values cots=1", lab), 2, "unknown name");
    Cli.assertOneLine(Cli.run("tell --id 2 --values price=1", lab), 2, "its formula");
    assertThat(Cli.run("status", lab).succeeded()).contains("awaits yield");
    Path sheet = root.resolve("plate.csv");
    assertThat(Cli.run("ask --wells 96 --sheet", sheet, lab).err())
        .contains("yield: the points [1]");
    assertThat(sheet).content().containsPattern("\n1,,[\\d.]+,200[.0]*,\n2,A1,");

    Cli.run("tell --id 1 --values yield=80,yield_se=2", lab).succeeded();
    assertThat(lab.resolve("front.csv")).content().contains("200.0,80.0,2.5,2.0");
    assertThat(Cli.run("ask --hold heat=65", lab).succeeded()).contains("3,65.0");
    Cli.assertOneLine(Cli.run("ask --hold oven=65", lab), 2, "--hold oven=65");
    Cli.assertOneLine(Cli.run("ask --stop-when 150%", lab), 2, "1.5");
  }

  @Test
  void storedFindingsLastUntilTheStudyIsCorrectedOrHasGrown() throws IOException {
    Study study = Study.open(lab).withWarnings(warning -> {});
    Path journal = lab.resolve("journal.txt");
    byte[] backup = Files.readAllBytes(journal);
    add(study, 20);
    Findings findings = new Findings("A front\nof two lines", List.of("A warning"), 20);
    findings.store(study.status(), FileStart.of(journal), lab);
    add(study, 1);
    assertThat(Findings.stored(study.status(), lab)).contains(findings);
    add(study, 1);
    assertThat(Findings.stored(study.status(), lab)).as("grown by a tenth").isEmpty();

    new Findings("", List.of(), 22).store(study.status(), FileStart.of(journal), lab);
    study.amendEarlier(1, Measurement.of(9, 9));
    assertThat(Findings.stored(study.status(), lab)).as("amended").isEmpty();
    Files.write(journal, backup);
    assertThat(Findings.stored(study.status(), lab)).as("another journal").isEmpty();
  }

  @Test
  void namesIgnoreLetterCaseAndAMisspeltOneIsNamed() {
    Cli.assertOneLine(Cli.run("tell --id 1 --values cost=3,yeild=4", lab), 2, "unknown name");
    Cli.run("tell --id 1 --values Cost=3,YIELD=4", lab).succeeded();
    assertThat(Study.open(lab).summary().evaluations().get(0).values()).containsExactly(3, 4);
  }

  @Test
  void anExtraBecomesAnOutputWhateverItsLetterCase() throws IOException {
    Study.open(lab).tell(1, Measurement.of(Map.of("cost", 3, "yield", 4, "Life", 75)));
    Path wider =
        Files.writeString(
            root.resolve("wider.toml"), PROBLEM + "[constraints]\nlife = { at_least = 9 }");
    Cli.run("ask --problem", wider, lab).succeeded();
    assertThat(Study.open(lab).summary().front().get(0).get("life")).isEqualTo(75);
    Cli.run("tell --id 2 --values 60,", lab).succeeded();
    assertThat(Study.open(lab).pending().get(0).missing()).containsExactly("yield", "life");
  }

  @Test
  void withoutStoredFindingsTheBestMeasurementsAreShownAsSuch() {
    Study study = Study.open(lab).withWarnings(warning -> {});
    study.tell(Measurement.of(7, 11).at(30));
    study.tell(Measurement.of(8, 9).at(31));
    Findings findings = Findings.atOnce(study.status(), lab);
    assertThat(findings.successes()).as("no estimate rests on them").isZero();
    assertThat(findings.text()).contains("as measured", " 11").hasLineCount(3);
  }

  @Test
  @Tag("slow")
  @Timeout(120)
  void thePictureFollowsTheAnswer() throws InterruptedException {
    List<String> command =
        new ArrayList<>(Cli.inOwnProcess("tell", "--id=1", "--values=2,8", lab.toString()));
    command.remove("-Dtpb.background=false");
    Shell.run(command.toArray()).succeeded();
    assertThat(lab.resolve("front.csv")).content().contains("2.0,8.0");
    while (!Files.exists(lab.resolve("front.png"))
        || LockedFile.isLocked(lab.resolve(".exports.lock"))) {
      Thread.sleep(100);
    }
    assertThat(lab.resolve(".exports.lock")).as("another process drew it").exists();
  }

  @Test
  @Tag("slow")
  @Timeout(300)
  void aLargeNoisyStudyGetsItsEstimatesForTheNextStatusWhichReplacesNoTable() throws Exception {
    Problem noisy = Problem.builder().variable("x", 0, 1).minimize("f").noisy("f").build();
    Random random = new Random(1);
    List<Evaluation> rows =
        random
            .doubles(500)
            .mapToObj(
                x ->
                    Evaluation.of(
                        noisy, new double[] {x}, Map.of("f", random.nextGaussian(x, 0.1))))
            .toList();
    Path large = root.resolve("large");
    Study.of(large, noisy).withBudget(5).withEarlier(rows).save();
    List<String> status = new ArrayList<>(Cli.inOwnProcess("status", large.toString()));
    status.remove("-Dtpb.background=false");
    assertThat(Shell.run(status.toArray()).succeeded())
        .contains("as measured")
        .doesNotContain("f_low");
    while (!Files.exists(large.resolve(".findings"))
        || LockedFile.isLocked(large.resolve(".exports.lock"))) {
      Thread.sleep(100);
    }
    assertThat(Shell.run(status.toArray()).succeeded()).contains("f_low").doesNotContain("--full");
    assertThat(large.resolve("front.csv")).doesNotExist();
  }

  private static void add(Study study, int count) {
    for (int i = 0; i < count; i++) {
      study.tell(Measurement.of(1, 2).at(30 + i));
    }
  }
}
