package tpb.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.RunException;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

class ExternalProgramTest {
  @TempDir Path folder;

  @Test
  void getsItsVariablesInFullAndItsArgumentsUntouched() throws InterruptedException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      double[] x = {0.1 + 0.2, -1e-300};
      assertThat(ExternalProgram.of("cat").evaluate(x)).containsExactly(x);
    } finally {
      Locale.setDefault(before);
    }
    ExternalProgram counting =
        ExternalProgram.of("sh", "-c", "echo $# ${#1}", "sh", "$HOME; *", "");
    assertThat(counting.evaluate(new double[1])).containsExactly(2, 8);
  }

  @Test
  void neitherMegabytesOfLogNorUnreadInputBlockIt() throws InterruptedException {
    String chatty =
        "head -c 30000000 /dev/zero | tr '\\0' x >&2; yes log | head -n 2000000; printf '1 2\\r\\n'; yes '' | head -n 99999";
    assertThat(shell(chatty).evaluate(new double[100_000])).containsExactly(1, 2);
  }

  @Test
  void anObjectMayHoldAMegabyteThatTheProblemDoesNotUse() {
    String script = "echo '{\"f1\": 1, \"field\": ['; seq -s , 200000; echo '], \"f2\": 2}'";
    assertThat(TestProblems.of(1, shell(script)).evaluate(0).values()).containsExactly(1, 2);
  }

  @Test
  void anAnswerFileMayAppearAMomentLate() throws InterruptedException {
    ExternalProgram late = shell("(sleep 1; echo 1 2 >result.txt) &").withIsolation();
    assertThat(late.withAnswerFile(Path.of("result.txt")).evaluate(new double[1]))
        .containsExactly(1, 2);
  }

  @Test
  void aFailureKeepsItsCauseAndTheEndOfStandardError() {
    assertThat(failure(shell("seq 100000 >&2; echo mesh broke >&2; echo 1 2; exit 3")))
        .startsWith("exit code 3")
        .endsWith("100000\nmesh broke")
        .hasSizeLessThan(1100);
    assertThat(failure(shell("echo 1 2; echo Done."))).contains("cannot read the answer 'Done.'");
    assertThat(failure(shell("echo oops >&2"))).contains("no answer").endsWith("oops");
    assertThat(failure(shell("echo 1 2 3"))).contains("'1 2 3': expected 2 numbers, not 3");
    assertThat(failure(shell("echo 1 nan"))).isEqualTo("'f2' was NaN");
    assertThat(failure(shell("echo diverged; echo singular >&2; echo 1 nan")))
        .contains("'f2' was NaN", "diverged", "singular");
    assertThat(failure(shell("yes 1 | head -n 100000 | tr '\\n' ' '"))).contains("cannot read");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAnswerThatAChildStillPassesOnIsNotLost() throws InterruptedException {
    String logged = "exec > >(echo log; sleep 0.05; cat); echo 1 2";
    for (int attempt = 0; attempt < 5; attempt++) {
      assertThat(ExternalProgram.of("bash", "-c", logged).evaluate(new double[1]))
          .containsExactly(1, 2);
    }
  }

  @Test
  void aTimeOutEndsTheChildrenToo() throws Exception {
    Path pids = folder.resolve("pids");
    String script =
        "sleep 900 & echo $! >>\"$1\"; (sleep 900 & echo $! >>\"$1\"; sleep 1); echo slow >&2; wait";
    ExternalProgram slow = ExternalProgram.of("sh", "-c", script, "sh", pids.toString());
    assertThat(failure(slow.withTimeout(Duration.ofSeconds(3))))
        .startsWith("timed out after 3 s")
        .endsWith("slow");
    assertThat(Files.readAllLines(pids)).hasSize(2);
    for (String pid : Files.readAllLines(pids)) {
      // A killed process that nobody has collected yet has no command any more.
      while (ProcessHandle.of(Long.parseLong(pid))
          .flatMap(child -> child.info().command())
          .isPresent()) {
        Thread.sleep(20);
      }
    }
  }

  @Test
  void aProgramThatCannotStartCostsNothing() throws IOException {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ExternalProgram.of("no-such-simulator"))
        .withMessageContaining("'no-such-simulator': there is no such program");
    Path script = Files.writeString(folder.resolve("sim"), "#!/bin/sh\r\necho 1 2\r\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ExternalProgram.of(script.toString()))
        .withMessageContaining("chmod");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    assertThatThrownBy(
            () ->
                Optimizers.tpb().run(TestProblems.of(2, ExternalProgram.of(script.toString())), 9))
        .hasMessageContaining("line ends")
        .isInstanceOfSatisfying(
            RunException.class, e -> assertThat(e.result().evaluations()).isEmpty());
  }

  private static ExternalProgram shell(String script) {
    return ExternalProgram.of("sh", "-c", script);
  }

  private static String failure(ExternalProgram program) {
    Evaluation evaluation = TestProblems.of(1, program).evaluate(0);
    return evaluation.failure().orElseThrow();
  }
}
