package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.TradeOffModel;
import tpb.core.internal.running.Fingerprint;
import tpb.history.internal.TrialRecord;
import tpb.optimizers.Optimizers;
import tpb.storage.internal.RecordFormat;
import tpb.storage.internal.Records;
import tpb.study.EarlierData;
import tpb.study.Study;
import tpb.study.Trial;

/**
 * The folder study-2 is what release 0.1.0 wrote for a study with every kind of variable and of
 * record, and what that release's ask printed for it. Never write its files anew.
 */
class ReleasedStudyTest {
  private static final Path SAMPLE = Path.of("src/test/resources/formats/study-2");

  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void copyTheSample() throws IOException {
    study = Files.createDirectory(folder.resolve("study"));
    for (String name : List.of("journal.txt", "checkpoint.txt")) {
      Files.copy(SAMPLE.resolve(name), study.resolve(name));
    }
  }

  @Test
  void theJournalIsReadWhole() throws IOException {
    Study old = Study.open(study);
    Problem problem = old.problem();
    assertThat(problem.variables().get(5).labels())
        .containsExactly("brass", "copper", "aluminium", "zinc");
    assertThat(problem.rules()).containsExactly("fins * gauge <= width / 2");
    assertThat(problem.constraints().get(0).atMost()).hasValue(45);
    assertThat(problem.definition().isNoisy()).isTrue();
    assertThat(old.summary().evaluations())
        .hasSize(23)
        .map(ReleasedStudyTest::facts)
        .isEqualTo(
            EarlierData.read(problem, SAMPLE.resolve("evaluations.csv"), warning -> {}).stream()
                .map(ReleasedStudyTest::facts)
                .toList());
    assertThat(old.status().changes()).hasSize(4);
    assertThat(old.status().remaining()).isEqualTo(2);
    assertThat(Cli.run("ask --count 3", study).succeeded().lines())
        .containsExactlyElementsOf(Files.readAllLines(SAMPLE.resolve("pending.csv")));
    assertThat(study.resolve("journal.txt")).hasSameBinaryContentAs(SAMPLE.resolve("journal.txt"));
  }

  @Test
  void itGoesOnFromTheStateThatTpbGpStored() throws IOException {
    offerTheCheckpointToThisBuild();
    Study old = Study.open(study).withWarnings(warning -> {});
    List<Trial> asked = old.ask(5);
    assertThat(asked).extracting(Trial::id).containsExactly(3, 4, 5, 6, 7);
    assertThat(asked).allMatch(trial -> old.problem().admits(trial.x()));
  }

  @Test
  void itsProgramGoesOnAndIsWatchedFromThen() throws IOException {
    Path deck = Files.createDirectory(folder.resolve("deck"));
    Path script = Files.copy(SAMPLE.resolve("run.sh"), deck.resolve("run.sh"));
    List.of(3, 4, 5).forEach(id -> Cli.run("abandon --id " + id, study).succeeded());
    Object[] rest = {study, "--template", deck, "--", "sh", "run.sh"};
    Cli.run("optimize --budget 23 --out", rest).succeeded();
    assertThat(Study.open(study).status().spent()).isEqualTo(23);
    assertThat(study.resolve("journal.txt"))
        .content()
        .startsWith(Files.readString(SAMPLE.resolve("journal.txt")));
    Files.writeString(script, "echo 1 2 3\n");
    Cli.assertOneLine(Cli.run("optimize --out", rest), 2, "run.sh of the template");
  }

  @Test
  void theSavedModelHoldsTheStudyAndAnswers() throws IOException {
    TradeOffModel model = TradeOffModel.load(SAMPLE.resolve("model.txt"));
    Design design = model.meeting("weight", 250);
    assertThat(design.problem().admits(design.x())).isTrue();
    assertThat(design.get("weight")).isLessThanOrEqualTo(250);
    // Evaluation 9 has a weight of 201 and a cooling of 54.
    assertThat(design.get("cooling")).isBetween(50.0, 75.0);
    Path again = folder.resolve("model.txt");
    model.save(again);
    assertThat(Files.readAllLines(again))
        .containsAll(
            Files.readAllLines(SAMPLE.resolve("model.txt")).stream()
                .filter(line -> line.matches("(problem|evaluation)\t.*"))
                .toList());
  }

  /** A checkpoint is tied to the version of its jar, and a test runs without a jar. */
  private void offerTheCheckpointToThisBuild() throws IOException {
    Path file = study.resolve("checkpoint.txt");
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    String[] last = lines.remove(lines.size() - 1).split("\t", -1);
    long fingerprint = Long.parseLong(last[1]) - settingsOf("0.1.0") + settingsOf(null);
    String record = String.join("\t", last[0], Long.toString(fingerprint), last[2], last[3]);
    Files.writeString(file, String.join("\n", lines) + "\n" + RecordFormat.withChecksum(record));
  }

  private long settingsOf(String release) {
    Object problem = Records.of(Study.open(study).problem().definition());
    return Fingerprint.of(release, "tpb-gp", Optimizers.tpbGp().settings(), 1L, problem);
  }

  private static String facts(Evaluation evaluation) {
    TrialRecord trial = evaluation.trialOf(evaluation.problem());
    return Arrays.toString(trial.x()) + Arrays.toString(trial.values());
  }
}
