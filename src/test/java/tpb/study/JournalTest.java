package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.Source;
import tpb.optimizers.Optimizers;
import tpb.support.Damage;
import tpb.support.RandomProblems;
import tpb.support.TestProblems;

class JournalTest {
  private static final Problem SPHERES = TestProblems.of(2, TestProblems::spheres);

  private final List<String> warnings = new ArrayList<>();
  private Path folder;
  private Path file;
  private Study study;

  @BeforeEach
  @BeforeTry
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("tpb");
    file = folder.resolve("journal.txt");
    study =
        Study.of(folder, SPHERES)
            .withOptimizer(Optimizers.tpb())
            .withBudget(6)
            .withWarnings(warnings::add);
  }

  @AfterEach
  @AfterTry
  void removeFolder() throws IOException {
    PathUtils.deleteDirectory(folder);
  }

  @Test
  void aResultIsStoredBeforeTheOptimizerSeesIt() {
    study
        .withOptimizer(
            evaluator -> {
              evaluator.evaluate(new double[] {1, 2});
              assertThat(file).content().contains("1.0 2.0\tok\t13.0 1.0\t");
            })
        .run();
  }

  @Test
  void cutAtAnyByteItGoesOnToTheSameFile() throws IOException {
    study.run();
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length - 1; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      warnings.clear();
      study.run();
      assertThat(file).hasBinaryContent(whole);
      boolean torn = length > 0 && whole[length - 1] != '\n' && whole[length] != '\n';
      assertThat(warnings)
          .hasSize(torn ? 1 : 0)
          .allMatch(warning -> warning.contains("torn last line"));
    }
  }

  @Test
  void damageElsewhereIsReportedWithItsLineAndLeftAlone() throws IOException {
    study.run();
    List<String> lines = Files.readAllLines(file);
    assertRefused(
        lines,
        edit -> edit.set(4, edit.get(4).replace("ok\t", "ok\t1")),
        "line 5: it does not match its checksum");
    assertRefused(lines, edit -> edit.remove(4), "line 5: expected evaluation 2, not 3");
    assertRefused(
        lines, edit -> edit.set(0, "tpb-journal\t4\t00000000"), "line 1: its format is '4'");
    assertRefused(List.of("my notes"), edit -> {}, "line 1: a tpb-journal file");
    assertRefused(
        lines, edit -> edit.add(3, "x".repeat(2_000_000)), "line 4: it is longer than the limit");
  }

  @Test
  void survivesAnEditorsLineEndsAndByteOrderMark() throws IOException {
    List<Evaluation> before = study.run().evaluations();
    Files.writeString(file, "\uFEFF" + Files.readString(file).replace("\n", "\r\n") + "\r\n");
    study.withBudget(8).run();
    assertThat(Study.open(folder).result().evaluations())
        .hasSize(8)
        .startsWith(before.toArray(Evaluation[]::new));
  }

  @Property(seed = "1", tries = 400)
  void damageGivesAClearErrorOrOnlyTrueEvaluations(@ForAll long seed) throws IOException {
    List<Evaluation> made = study.run().evaluations();
    byte[] damaged = Damage.to(Files.readAllBytes(file), seed);
    Files.write(file, damaged);
    Damage.assertClearOr(
        () -> {
          List<Evaluation> read = study.summary().evaluations();
          assertThat(read).isEqualTo(made.subList(0, read.size()));
        },
        "journal.txt, line \\d+: ");
    assertThat(file).hasBinaryContent(damaged);
  }

  @Test
  void aJournalOfFormat1StillOpensWholeAndGoesOn() throws IOException {
    Files.copy(Path.of("src/test/resources/formats/journal-1.txt"), file);
    Study old = Study.open(folder).withWarnings(warnings::add);
    Result result = old.result();
    assertThat(result.problem().objectives()).hasToString("[minimize mass, maximize gain]");
    assertThat(result.evaluations())
        .extracting(Evaluation::number)
        .containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(result.failures().get(0).failure()).contains("sample lost");
    assertThat(old.pending()).extracting(Trial::id).containsExactly(3);
    old.tell(3, 1, 2);
    assertThat(old.ask().id()).isEqualTo(4);
  }

  @Property(seed = "1", tries = 150)
  void aProblemComesBackWholeFromItsJournal(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed);
    Trial asked = Study.of(folder, problem).withOptimizer(Optimizers.random()).withBudget(2).ask();
    Study opened = Study.open(folder);
    assertThat(RandomProblems.facts(opened.problem())).isEqualTo(RandomProblems.facts(problem));
    assertThat(opened.pending()).containsExactly(asked);
    double[] outputs = new SplittableRandom(seed).doubles(problem.outputCount()).toArray();
    Evaluation told = opened.tell(asked.id(), outputs);
    assertThat(Study.of(folder, problem).status().result().evaluations()).containsExactly(told);
    assertThat(opened.status().changes()).isEmpty();
  }

  @Test
  void aJournalOfFormat2OpensWholeAndGoesOn() throws IOException {
    Files.copy(Path.of("src/test/resources/formats/journal-2.txt"), file);
    Study old = Study.open(folder).withWarnings(warnings::add);
    Problem problem = old.problem();
    assertThat(problem.variables().get(0).upper()).isEqualTo(120);
    assertThat(problem.rules()).containsExactly("fins * gauge <= width / 2");
    assertThat(problem.constraints().get(0).atMost()).hasValue(45);
    assertThat(old.result().evaluations())
        .extracting(e -> e.label("metal") + " " + e.get("weight"))
        .containsExactly("zinc NaN", "aluminium 30.0", "copper 25.0");
    assertThat(old.pending())
        .extracting(t -> t.label("metal"))
        .containsExactly("aluminium", "brass");
    assertThat(old.status().changes())
        .hasSize(3)
        .startsWith("Evaluation 2 was amended from [weight = -999.0] to [weight = 25.0]");
    assertThat(old.ask(3)).extracting(Trial::id).containsExactly(4, 5, 6);
    assertThat(file).content().doesNotContain("tpb-journal\t3");
    old.tell(4, Measurement.of(Map.of("weight", 20)));
    assertThat(file).content().containsPattern("tpb-journal\t3\t\\w+\nevaluation\t3");
  }

  @Test
  void aJournalOfFormat3OpensWholeAndGoesOn() throws IOException {
    Files.copy(Path.of("src/test/resources/formats/journal-3.txt"), file);
    Study old = Study.open(folder).withWarnings(warnings::add);
    StudyStatus status = old.status();
    assertThat(status.toString()).contains("4 evaluations done for 3.25 of the budget of 9");
    assertThat(status.pending())
        .extracting(Trial::toString)
        .containsExactly(
            "Point 3: heat = 90.0 C, solvent = THF, scale = flask; awaits pH, yield",
            "Point 5: heat = 70.0 C, solvent = THF, scale = vial");
    Evaluation best = status.result().front().get(0).measured();
    assertThat(best.values()).containsExactly(2 * 6 + 100 / 100, 7.2, 80);
    assertThat(best.trialOf(old.problem()).error(2)).isEqualTo(1.5);
    assertThat(best.extras()).isEqualTo(Map.of("waste", "3.0"));
    assertThat(status.result().sources()).extracting(Source::name).contains("old.csv");
    assertThat(old.ask(2)).extracting(trial -> trial.get("heat")).containsExactly(70.0, 70.0);
  }

  @Test
  void aHandleSeesWhatAnotherHasWrittenOrRestored() throws IOException {
    study.tell(study.ask().id(), 1, 2);
    byte[] backup = Files.readAllBytes(file);
    Study other = Study.open(folder).withWarnings(warnings::add);
    other.amend(1, 3, 4);
    assertThat(study.summary().knee().values()).containsExactly(3, 4);
    Files.write(file, backup);
    other.amend(1, 5, 6);
    // The file is as long again as when the first handle last saw it.
    assertThat(study.summary().knee().values()).containsExactly(5, 6);
  }

  @Test
  void staysInFormat1UntilARecordNeedsMore() {
    study.tell(study.ask().id(), Measurement.of(1, 2).at(0.5, 0));
    assertThat(file).content().startsWith("tpb-journal\t1\t").doesNotContain("tpb-journal\t2");
    study.amend(1, 3, 4);
    study.abandon(study.ask().id());
    assertThat(file)
        .content()
        .containsOnlyOnce("tpb-journal\t2")
        .containsPattern("\t2\t\\w+\namend");
  }

  @Test
  void aStudyBeyondTheLimitsIsRefusedBeforeAnythingIsWritten() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study.withBudget(100_001))
        .withMessageContaining("limit of 100000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Study.of(folder, TestProblems.corners(500, 2)).withBudget(9).run())
        .withMessageContaining("at most 200 variables");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void zeroBytesAtTheEndAreDroppedWithAWarning() throws IOException {
    study.run();
    String whole = Files.readString(file);
    int lastLine = whole.lastIndexOf('\n', whole.length() - 2) + 1;
    String kept = whole.substring(0, lastLine);
    for (String afterPowerCut :
        List.of(
            kept + "\0".repeat(80),
            kept + "\0".repeat(80) + "\n",
            kept + "\0".repeat(3_000_000) + "\n\0\0\n",
            kept + "\0".repeat(20) + whole.substring(lastLine + 20),
            whole.substring(0, lastLine + 20) + "\0".repeat(4096) + "\n",
            whole.stripTrailing() + "\0\0",
            whole + "\0",
            "\0".repeat(whole.length()))) {
      Files.writeString(file, afterPowerCut);
      warnings.clear();
      assertThat(study.run().evaluations()).hasSize(6);
      assertThat(warnings).singleElement().asString().contains("torn last line");
      study.withBudget(7).run();
      assertThat(file).content().startsWith(whole).doesNotContain("\0");
    }
  }

  @Test
  void zeroBytesElsewhereAreDamage() throws IOException {
    study.run();
    List<String> lines = Files.readAllLines(file);
    assertRefused(lines, edit -> edit.set(4, "\0".repeat(70)), "line 5: it does not match");
    Files.write(file, lines, StandardCharsets.UTF_16BE);
    assertThatIllegalArgumentException().isThrownBy(study::run).withMessageContaining("in UTF-8");
  }

  @Test
  void anAppendNeverShortensWhatAnotherProcessWrote() {
    Problem disturbed =
        TestProblems.of(
            2,
            x -> {
              if (x[0] != 0) {
                Files.writeString(file, "theirs\n", StandardOpenOption.APPEND);
              }
              return TestProblems.spheres(x);
            });
    assertThatThrownBy(() -> Study.of(folder, disturbed).withBudget(30).run())
        .hasMessageContaining("another process has changed it")
        .hasMessageContaining("This evaluation is not stored");
    assertThat(file).content().endsWith("\ntheirs\n");
  }

  @Test
  void aRunCanBeLookedAtAndSurvivesACopyInPlaceOfItsJournal() {
    List<Integer> seen = new ArrayList<>();
    Problem watched =
        TestProblems.of(
            2,
            x -> {
              seen.add(Study.open(folder).result().evaluations().size());
              Files.move(
                  Files.copy(file, folder.resolve("copy")), file, StandardCopyOption.ATOMIC_MOVE);
              return TestProblems.spheres(x);
            });
    Study.of(folder, watched).withBudget(4).run();
    assertThat(seen).containsExactly(0, 1, 2, 3);
    assertThat(Study.open(folder).summary().evaluations()).hasSize(4);
  }

  private void assertRefused(List<String> lines, Consumer<List<String>> edit, String message)
      throws IOException {
    List<String> edited = new ArrayList<>(lines);
    edit.accept(edited);
    Files.write(file, edited);
    assertThatIllegalArgumentException().isThrownBy(study::run).withMessageContaining(message);
    assertThat(Files.readAllLines(file)).isEqualTo(edited);
  }
}
