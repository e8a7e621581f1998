package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.optimizers.Optimizers;
import tpb.study.Study;
import tpb.support.UntidyProblems;

class ChooseCommandTest {
  private static final String BOWLS =
      "{ printf \"%.17g %.17g\\n\", $1^2 + $2^2, ($1-1)^2 + ($2-1)^2 }";

  @TempDir Path folder;

  @BeforeEach
  void makeAStudy() {
    Study.of(folder, UntidyProblems.bowls())
        .withOptimizer(Optimizers.random())
        .withBudget(25)
        .withProgress(Progress.silent())
        .run();
  }

  @Test
  void meetsSeveralRequirementsAndSaysThatTheDesignIsPredicted() {
    var call = Cli.run("choose --meet f1=0.32 --meet f2=1", folder);
    Table row = Table.read().csv(call.succeeded(), "design");
    assertThat(row.columnNames())
        .containsExactly("a", "b", "f1", "f2", "f1_low", "f1_high", "f2_low", "f2_high", "source");
    assertThat(row.numberColumn("a").getDouble(0)).isCloseTo(0.4, within(0.01));
    assertThat(row.numberColumn("f1_high").getDouble(0)).isBetween(0.31, 0.32);
    assertThat(row.getString(0, "source")).isEqualTo("predicted");
    assertThat(call.err()).contains("predicted", "typical error");
  }

  @Test
  void choosesAnEvaluatedDesignInARangeIfAskedTo() {
    Table row =
        Table.read()
            .csv(Cli.run("choose --evaluated --meet f1=0.3:0.9", folder).succeeded(), "row");
    double best =
        evaluations().stream()
            .filter(e -> e.get("f1") >= 0.3 && e.get("f1") <= 0.9)
            .mapToDouble(e -> e.get("f2"))
            .min()
            .orElseThrow();
    assertThat(row.numberColumn("f2").getDouble(0)).isEqualTo(best);
    assertThat(row.getString(0, "source")).isEqualTo("evaluated");
  }

  @Test
  void takesANameThatEndsLikeAComparison(@TempDir Path other) {
    Problem gas =
        Problem.builder()
            .variable("t", 0, 10)
            .minimize("<E>")
            .maximize("rate")
            .build(x -> new double[] {x[0], x[0]});
    Study.of(other, gas).withBudget(8).withProgress(Progress.silent()).run();
    Table row = Table.read().csv(Cli.run("choose --meet <E>=3.5", other).succeeded(), "row");
    assertThat(row.numberColumn("rate").getDouble(0)).isBetween(3.4, 3.5);
  }

  @Test
  void printsTheShareOfGoodCopiesUnderANameThatIsFree(@TempDir Path other) {
    Problem oven =
        Problem.builder()
            .variable("heat", 0, 10)
            .tolerance("heat", 1)
            .minimize("cost")
            .maximize("yield")
            .build(x -> new double[] {x[0], 10 * x[0]});
    Study.of(other, oven).withBudget(8).withProgress(Progress.silent()).run();
    var call = Cli.run("choose --meet yield=50 --yield 90%", other);
    Table row = Table.read().csv(call.succeeded(), "row");
    assertThat(row.columnNames()).endsWith("pass_rate", "pass_rate_low", "pass_rate_high");
    assertThat(row.numberColumn("heat").getDouble(0)).isCloseTo(5.8, within(0.05));
    assertThat(row.numberColumn("pass_rate").getDouble(0)).isBetween(0.9, 0.92);
    assertThat(call.err()).contains("The tolerance of heat costs most");
  }

  @Test
  void namesTheNearestDesignIfNoneMeetsTheRequest() {
    Cli.assertOneLine(
        Cli.run("choose --meet f1=0.3 --meet f2=0.3", folder), 2, "The nearest is a = 0.");
  }

  @Test
  void refusesWrongCalls() {
    Cli.assertOneLine(Cli.run("choose --meet f1=1 --meet f1=2", folder), 2, "'f1' twice");
    Cli.assertOneLine(Cli.run("choose --meet f1=NaN", folder), 2, "NaN");
    Cli.assertOneLine(Cli.run("choose --meet f3=1", folder), 2, "no objective 'f3'");
    Cli.assertOneLine(Cli.run("choose", folder, "awk"), 2, "need --confirm");
    Cli.assertOneLine(
        Cli.run("choose --confirm", folder.resolve("journal.txt")), 2, "needs a study's folder");
  }

  @Test
  void aProgramConfirmsTheDesignAndTheEvaluationJoinsTheStudy() {
    var call =
        Cli.run("choose --meet f1=0.32 --confirm --same-problem", folder, "--", "awk", BOWLS);
    assertThat(call.succeeded()).endsWith(",evaluated\n");
    assertThat(call.err()).contains("Stored as evaluation 26", "is confirmed");
    assertThat(evaluations()).hasSize(26).last().extracting(Evaluation::phase).isEqualTo("confirm");
  }

  @Test
  void aConfirmationThatMissesTheRequirementFails() {
    var call =
        Cli.run(
            "choose --meet f1=0.32 --confirm --same-problem",
            folder,
            "--",
            "awk",
            "{ print 0.4, 0.7 }");
    assertThat(call.err()).contains("not confirmed: f1 is 0.4, which misses 0.32");
    assertThat(evaluations()).hasSize(26);
  }

  @Test
  void withoutAProgramTheConfirmationWaitsToBeTold() {
    assertThat(Cli.run("choose --meet f1=0.32 --confirm", folder).err()).contains("--id 1 ");
    double[] x = Study.open(folder).pending().get(0).x();
    double[] values = UntidyProblems.bowls().evaluate(x).values();
    Cli.run("tell --id 1 --values " + values[0] + "," + values[1], folder).succeeded();
    var again = Cli.run("choose --meet f1=0.32 --confirm", folder);
    assertThat(again.err()).contains("was evaluated, in evaluation 26");
    assertThat(Study.open(folder).pending()).isEmpty();
  }

  private List<Evaluation> evaluations() {
    return Study.open(folder).summary().evaluations();
  }
}
