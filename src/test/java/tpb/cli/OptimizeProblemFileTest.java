package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import tpb.support.Shell.Outcome;

/** What a program, the CSV files and the user see of a problem that a file states. */
class OptimizeProblemFileTest {
  private static final String BOLTS =
      """
      [variables]
      bolts = { from = 1, to = 5, integer = true }
      [objectives]
      cost = { goal = "minimize" }
      [constraints]
      strength = { at_least = %s, unit = "kN" }
      """;
  private static final String COST_AND_STRENGTH = "{ print 2 * $1, 10 * $1 }";

  @TempDir Path folder;

  @Test
  void theProgramAndTheTablesSeeLabelsIntegersAndStepsAsTyped() throws IOException {
    String problem =
        """
        [variables]
        ribs = { from = 3, to = 3, integer = true }
        gap = { from = 0.1, to = 0.3, step = 0.1 }
        wall = { levels = [0.0001, 2] }
        material = { choices = ["mild steel", "$1 {{gap}} \\\\n"] }
        [objectives]
        mass = { goal = "minimize" }
        life = { goal = "maximize" }
        [constraints]
        stress = { at_most = 0.2 }
        """;
    Path deck = Files.writeString(folder.resolve("deck"), "{{material}}/{{ribs}}\n");
    String json =
        "{ print \"{\\\"stress\\\":\" $2 \", \\\"life\\\":\" $2 \", \\\"mass\\\":\" $3 \"}\" }";
    Outcome outcome = optimize(problem, "--budget 20 --template " + deck, "awk", "-F\\t", json);
    assertThat(outcome.err()).contains("after 12 of 20", "bind along the front: stress");
    assertThat(filesNamed("stdin.txt"))
        .doesNotHaveDuplicates()
        .contains("3\t0.3\t2\tmild steel\n", "3\t0.1\t0.0001\t$1 {{gap}} \\n\n");
    assertThat(filesNamed("deck")).containsOnly("mild steel/3\n", "$1 {{gap}} \\n/3\n");
    assertThat(study().resolve("evaluations.csv"))
        .content()
        .startsWith("number,phase,status,ribs,gap,wall,material,mass,life,stress,feasible\n")
        .contains(",ok,3,0.3,2,mild steel,2.0,0.3,0.3,false\n")
        .hasLineCount(13);
    assertThat(Files.readAllLines(study().resolve("front.csv")).stream().skip(1))
        .hasSize(2)
        .allMatch(row -> row.contains(",ok,3,0.2,0.0001,") && row.endsWith(",true"));
  }

  @Test
  void oneObjectiveEndsWithTheBestDesignAndTheStudyRemembersItsProblem() throws IOException {
    optimize(BOLTS.formatted(30), "--budget 2", "awk", COST_AND_STRENGTH).succeeded();
    Outcome outcome = Cli.run("optimize --budget 9 --out", study(), "--", "awk", COST_AND_STRENGTH);
    assertThat(outcome.succeeded()).hasLineCount(2);
    assertThat(outcome.err())
        .contains("The best design is bolts = 3 -> cost = 6", "every design that exists");
  }

  @Test
  void ifNothingIsFeasibleItGivesTheNearestDesign() throws IOException {
    Outcome outcome = optimize(BOLTS.formatted(57), "--budget 5", "awk", COST_AND_STRENGTH);
    assertThat(outcome.succeeded()).containsPattern("5 +10 +50 +false");
    assertThat(outcome.err()).contains("No design is feasible", "bolts = 5", "7 kN");
    assertThat(study().resolve("front.csv")).content().hasLineCount(1);
  }

  @Test
  void underNoiseTheFrontHoldsEstimatesAndTheEvaluationsWhatWasMeasured() throws IOException {
    String problem = BOLTS.formatted(30).replace("\"minimize\"", "\"minimize\", noise = true");
    // The true cost of three bolts is 6, and the errors of the replicates cancel.
    StringBuilder replicates = new StringBuilder("bolts,cost,strength\n");
    for (int row = 0; row < 20; row++) {
      int bolts = 1 + row % 5;
      replicates.append("%s,%s,%s\n".formatted(bolts, 2 * bolts + row % 2 - 0.5, 10 * bolts));
    }
    Path known = Files.writeString(folder.resolve("known.csv"), replicates);
    Outcome outcome =
        optimize(problem, "--budget 1 --start-from " + known, "awk", COST_AND_STRENGTH);
    assertThat(outcome.err()).contains("noise", "bolts = 3 -> estimated cost");
    assertThat(study().resolve("evaluations.csv"))
        .content()
        .contains(",3,5.5,", ",3,6.5,")
        .doesNotContain("_low");
    Table front = Table.read().csv(study().resolve("front.csv").toFile());
    assertThat(front.numberColumn("cost").getDouble(0)).isBetween(5.8, 6.2);
    assertThat(front.numberColumn("cost_low").getDouble(0)).isStrictlyBetween(5.0, 6.0);
    assertThat(front.numberColumn("cost_high").getDouble(0)).isStrictlyBetween(6.0, 7.0);
    assertThat(front.columnNames()).doesNotContain("strength_low");
  }

  @Test
  void tooFewOutputsAreAFailureThatKeepsTheAnswer() throws IOException {
    Outcome outcome = optimize(BOLTS.formatted(30), "--budget 2", "echo", "17.5");
    assertThat(outcome.exit()).isEqualTo(1);
    assertThat(outcome.err()).contains("'17.5': expected 2 numbers, not 1");
  }

  private Outcome optimize(String problem, String options, Object... program) throws IOException {
    Path file = Files.writeString(folder.resolve("problem.toml"), problem);
    String words = "optimize --optimizer random --problem %s --out %s %s --";
    return Cli.run(words.formatted(file, study(), options), program);
  }

  private List<String> filesNamed(String name) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int number = 1; number <= 12; number++) {
      texts.add(Files.readString(study().resolve("evaluations/" + number).resolve(name)));
    }
    return texts;
  }

  private Path study() {
    return folder.resolve("study");
  }
}
