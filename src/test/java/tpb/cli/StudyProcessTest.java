package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.optimizers.Optimizers;
import tpb.speed.Kills;
import tpb.study.Study;
import tpb.support.Shell;
import tpb.support.TestProblems;

/** Real processes, killed, crowded and starved. */
@Tag("slow")
class StudyProcessTest {
  private static final String SIMULATOR =
      "tee -a \"$0\" | awk '{ printf \"%.17g %.17g\\n\", $1*$1 + $2*$2, ($1-2)^2 + $2*$2 }'; sleep \"$1\"";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"tpb, 1", "tpb-gp, 1", "tpb-gp, 3"})
  void killedAtManyMomentsItLosesAndRepeatsNothing(String optimizer, int parallel)
      throws Exception {
    Path out = folder.resolve("killed");
    List<String> command =
        optimize(out, "0.02", "--optimizer", optimizer, "--parallel", "" + parallel);
    SplittableRandom random = new SplittableRandom(1);
    int kills = 0;
    for (; kills < 10 && stored(out).size() < 54; kills++) {
      int calls = calls().size();
      List<Evaluation> before = stored(out);
      Process process = start(command);
      while (process.isAlive() && calls().size() <= calls + kills % 3) {
        Thread.sleep(2);
      }
      Thread.sleep(random.nextInt(60));
      process.destroyForcibly().waitFor();
      assertThat(stored(out).subList(0, before.size())).isEqualTo(before);
    }
    Shell.run(command.toArray()).succeeded();
    assertThat(kills).isGreaterThan(3);
    assertThat(stored(out)).hasSize(60).extracting(Evaluation::toString).doesNotHaveDuplicates();
    assertThat(calls().size()).isBetween(60, 60 + kills * parallel);
    if (parallel == 1) {
      Shell.run(optimize(folder.resolve("unbroken"), "0", "--optimizer", optimizer).toArray())
          .succeeded();
      assertThat(out.resolve("evaluations.csv"))
          .hasSameBinaryContentAs(folder.resolve("unbroken/evaluations.csv"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tell", "amend", "sheet"})
  void aKilledReportIsStoredWholeOrNotAtAll(String command) throws Exception {
    assertThat(new Kills(command, folder).runUntil(3)).isNotEmpty();
  }

  @Test
  void aSecondProcessIsRefusedAndAStoppedOneRecordsNoFailure() throws Exception {
    Path out = folder.resolve("busy");
    Process first = start(optimize(out, "600"));
    try {
      while (calls().isEmpty()) {
        Thread.sleep(10);
      }
      Files.delete(out.resolve("journal.lock"));
      Cli.assertOneLine(Shell.run(optimize(out, "600").toArray()), 1, "in use by another process");
      assertThat(stored(out)).isEmpty();
      // As Ctrl-C does, the signal reaches the program too.
      first.descendants().toList().forEach(ProcessHandle::destroy);
      first.destroy();
      first.waitFor();
    } finally {
      Shell.kill(first);
    }
    assertThat(stored(out)).isEmpty();
  }

  @Test
  void aFullDiskStopsTheRunAndShowsTheUnsavedEvaluation() throws IOException {
    Path out = folder.resolve("full");
    List<String> limited =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                "trap '' XFSZ; (ulimit -f 4; exec \"$@\") 2>&1 | cat >&2; exit ${PIPESTATUS[0]}",
                "bash"));
    limited.addAll(optimize(out, "0"));
    Shell.Outcome outcome = Shell.run(limited.toArray());
    assertThat(outcome.exit()).isEqualTo(1);
    assertThat(outcome.err())
        .contains("Cannot write", "not stored: " + calls().get(calls().size() - 1))
        .doesNotContain("Exception");
    assertThat(stored(out)).hasSize(calls().size() - 1);
    assertThat(Shell.run(optimize(out, "0").toArray()).err()).doesNotContain("torn");
    assertThat(stored(out)).hasSize(60);
  }

  @Test
  void tenThousandEvaluationsOfAHundredVariablesOpenInASmallHeap() {
    var problem = TestProblems.of(100, TestProblems::spheres);
    Study.of(folder, problem)
        .withEarlier(Optimizers.random().run(problem, 10_000).evaluations())
        .withOptimizer(Optimizers.tpb())
        .withBudget(9)
        .ask();
    List<String> tell = Cli.inOwnProcess("tell", folder.toString(), "--id", "1", "--values", "1,2");
    Shell.run(tell.toArray()).succeeded();
    assertThat(folder.resolve("evaluations.csv")).content().hasLineCount(10_002);
  }

  private List<String> optimize(Path out, String sleep, String... options) {
    List<String> words =
        Cli.inOwnProcess(
            "optimize --lower -5,-5 --upper 5,5 --objectives 2 --budget 60".split(" "));
    words.addAll(List.of(options));
    words.addAll(
        List.of(
            "--out",
            out.toString(),
            "--",
            "sh",
            "-c",
            SIMULATOR,
            folder.resolve("calls").toString(),
            sleep));
    return words;
  }

  private static Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private List<String> calls() throws IOException {
    Path file = folder.resolve("calls");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  private static List<Evaluation> stored(Path out) {
    return Study.existsIn(out) ? Study.open(out).summary().evaluations() : List.of();
  }
}
