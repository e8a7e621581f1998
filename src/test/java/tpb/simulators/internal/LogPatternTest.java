package tpb.simulators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.optimizers.Optimizers;
import tpb.problems.ExternalProgram;
import tpb.study.Study;

class LogPatternTest {
  private static final String LOG =
      "gain = 3\r\n\r\n  gain        =  1.2e+01 at= 5\r\nmaxgain = 99\r\ngain2 = 98\r\nthe gain is high\r\nfc: 3.4k\r\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gain", "gain\\s*=", "^ +gain += +(\\S+)", "(\\S+) at=", "(?i)GAIN"})
  void theLastMatchCounts(String pattern) {
    assertThat(pattern(pattern).find(LOG)).isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource({"loss, finds nothing", "fc, which is not a number", "gain is (\\w+), 'high'"})
  void aLogWithoutTheNumberIsAFailureWithItsCause(String pattern, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pattern(pattern).find(LOG))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y = ([\\d.]+)   | y = 1.2e+01          | only a part of '1.2e+01'
          y.*?([\\d.]+)   | y = -12.75           | only a part of '-12.75'
          y.*(\\d+)       | y = 12.75            | only a part of '12.75'
          y               | y = 2; y = *******   | not a number
          y               | y = 2; y = failed    | not a number
          """)
  void aPartOfANumberOrAnEarlierValueIsNeverTaken(String pattern, String log, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pattern(pattern).find(log))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v(2)", "v\\(2\\)", "v(2) = (\\S+?)(V)? ", "step-(\\S+)"})
  void bracketsAroundAWordAreNoGroup(String pattern) {
    assertThat(pattern(pattern).find("v2 = 1\nv(2) = 3.3 step-3.3")).isEqualTo(3.3);
  }

  @Test
  void outputsComeFromLogsAndFromTheAnswerTogether() {
    Problem problem =
        Problem.builder()
            .variable("x", 0, 9)
            .minimize("mass")
            .minimize("stress")
            .measurement("steps")
            .pattern("stress", "^  peak (\\S+)$", "run.log")
            .pattern("steps", "steps", "")
            .build();
    String script =
        "read x; echo \"  peak $x\" > run.log; echo 'steps: 7' >&2; echo '{\"mass\": 2, \"host\": \"n1\"}'";
    Evaluation made =
        problem.withFunction(ExternalProgram.of("sh", "-c", script).withIsolation()).evaluate(4);
    assertThat(List.of(made.get("mass"), made.get("stress"), made.get("steps")))
        .containsExactly(2.0, 4.0, 7.0);
    assertThat(made.extras()).isEqualTo(Map.of("host", "n1"));
  }

  @Test
  void aLogThatIsAppendedToNeverGivesAnEarlierValue() {
    String log = folder.resolve("all.log").toString();
    String script = "read x; echo start >> \"$0\"; [ $x = 2 ] || echo \"y = $x\" >> \"$0\"";
    Problem problem =
        Problem.builder()
            .integer("x", 1, 3)
            .minimize("y")
            .pattern("y", "y", log)
            .measurement("optional")
            .pattern("optional", "absent", log)
            .build(ExternalProgram.of("sh", "-c", script, log));
    assertThat(problem.evaluate(1).get("y")).isEqualTo(1);
    assertThat(problem.evaluate(2).failure().orElseThrow()).contains("'y' finds nothing");
    assertThat(problem.evaluate(3).get("y")).isEqualTo(3);
  }

  @Test
  void theLevelOfAFidelityIsTheLastWordAndAVariableThatDoesNotApplyIsConstant() {
    Problem problem =
        Problem.builder()
            .fidelity("mesh", List.of("10", "80"), 1, 9)
            .choice("kind", "belt", "gear")
            .integer("teeth", 12, 60)
            .onlyIf("teeth", "kind == 'gear'")
            .minimize("a")
            .minimize("b")
            .build(ExternalProgram.of("awk", "{ print $2, $NF }"));
    assertThat(problem.evaluate(problem.design(Map.of("kind", "belt"))).values())
        .containsExactly(12, 80);
  }

  /** The corner of a low-pass filter is at 1 / (2 pi R C). */
  @ParameterizedTest
  @ValueSource(strings = {"", "spice.log"})
  void ngspiceNeedsNoWrapperScript(String log) throws IOException {
    assumeTrue(Simulator.candidates("ngspice").findAny().isPresent(), "needs ngspice");
    Path deck =
        Files.writeString(
            folder.resolve("rc.cir"),
            """
            A low-pass filter
            V1 in 0 AC 1
            R1 in out {{R}}
            C1 out 0 100n
            .control
            ac dec {{points}} 1 1meg
            meas ac corner when vdb(out)=-3.0103
            quit
            .endc
            .end
            """);
    ExternalProgram ngspice =
        log.isEmpty()
            ? ExternalProgram.of("ngspice", "-b", "rc.cir")
            : ExternalProgram.of("ngspice", "-b", "-o", log, "rc.cir");
    Problem filter =
        Problem.builder()
            .series("R", "E12", 100, 1e4)
            .fidelity("points", List.of("20", "200"), 1, 10)
            .match("corner", 1000)
            .pattern("corner", "corner\\s*=\\s*(\\S+)", log)
            .build(ngspice.withTemplate(deck));
    List<Evaluation> made =
        Study.of(folder.resolve("study"), filter)
            .withOptimizer(Optimizers.random())
            .withBudget(2)
            .run()
            .evaluations();
    assertThat(made)
        .hasSize(2)
        .allSatisfy(
            e ->
                assertThat(e.get("corner"))
                    .isCloseTo(1 / (2 * Math.PI * e.get("R") * 1e-7), withinPercentage(0.01)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"=   ********", "= N/A", ": NaNQ", "= unconverged", ": diverged"})
  void aFinalValueThatIsNoNumberDoesNotLeaveAnEarlierOne(String end) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pattern("stress").find("iter 1 stress = 100\nstress " + end))
        .withMessageContaining("not a number");
  }

  private static LogPattern pattern(String text) {
    Problem problem =
        Problem.builder().variable("x", 0, 1).minimize("y").pattern("y", text, "").build();
    return new LogPattern(problem.definition().outputs().get(0));
  }
}
