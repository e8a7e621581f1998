package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.study.Study;
import tpb.support.Shell.Outcome;

/** A solver that fails or surprises, together with levels, tolerances and edits of the problem. */
class FailingSolverCommandsTest {
  private static final String BEAM =
      """
      [variables]
      t = { from = 2, to = 10, tolerance = "5%" }
      w = { from = 20, to = 60 }
      [objectives]
      mass = { goal = "minimize" }
      [constraints]
      sag = { at_most = 300 }
      stress = { at_most = 300 }
      """;
  private static final String ANSWER = "print $1 * $2, 2e5 / ($2 * $1^3), 2e5 / ($2 * $1^2)";

  @TempDir Path root;

  @Test
  void aTrueLevelThatIsRefusedCostsNothingAlthoughTheCheapOneWorks() throws IOException {
    String levels = "[fidelity]\nmesh = { choices = ['coarse', 'fine'], costs = [1, 10] }";
    String solver = "$3 == \"fine\" { print \"no licence\"; exit 1 } { " + ANSWER + " }";

    Outcome outcome = optimize(BEAM + levels, "--budget 20", solver);

    assertThat(outcome.exit()).isEqualTo(1);
    assertThat(outcome.err()).contains("seems to be refused");
    assertThat(Study.open(study()).summary().failures()).isEmpty();
  }

  @Test
  void aNewOrderOfTheAnswerMustBeAllowed() throws IOException {
    optimize(BEAM, "--budget 2", "{ " + ANSWER + " }").succeeded();
    String moved =
        BEAM.replace("stress = { at_most = 300 }", "")
            .replace("[constraints]", "stress = { goal = 'minimize' }\n[constraints]");

    Outcome refused = optimize(moved, "--budget 3", "{ " + ANSWER + " }");

    Cli.assertOneLine(refused, 2, "must give [mass, stress, sag]");
    assertThat(Study.open(study()).status().spent()).isEqualTo(2);
    optimize(moved, "--budget 3 --same-problem", "{ print 1, 2, 3 }").succeeded();
    optimize(moved, "--budget 4", "{ print 1, 2, 3 }").succeeded();
  }

  @Test
  void aConfirmationThatMissesTheYieldSaysSo() throws IOException {
    Outcome worse = confirm("{ print $1 * $2, 50, 299 }");

    assertThat(worse.err()).contains("not confirmed: its yield is below 0.95");
    assertThat(worse.exit()).isEqualTo(1);
  }

  @Test
  void aConfirmationThatFailsSaysHowToTryAgain() throws IOException {
    String advice = confirm("{ exit 1 }").err();
    String design =
        advice.replaceFirst("(?s).*try it again with 'tpb ask \\S+ --at (\\S+)'.*", "$1");

    Cli.run("ask --at", design, study()).succeeded();
    optimize(BEAM, "--same-problem", "{ " + ANSWER + " }").succeeded();

    List<Evaluation> all = Study.open(study()).summary().evaluations();
    assertThat(all.get(15).x()).isEqualTo(all.get(14).x());
    assertThat(all.get(15).succeeded()).isTrue();
  }

  private Outcome confirm(String solver) throws IOException {
    optimize(BEAM, "--budget 14", "{ " + ANSWER + " }").succeeded();
    return Cli.run("choose --yield 0.95 --confirm --same-problem", study(), "--", "awk", solver);
  }

  private Outcome optimize(String problem, String options, String solver) throws IOException {
    Path file = Files.writeString(root.resolve("beam.toml"), problem);
    return Cli.run("optimize " + options, "--problem", file, "--out", study(), "--", "awk", solver);
  }

  private Path study() {
    return root.resolve("study");
  }
}
