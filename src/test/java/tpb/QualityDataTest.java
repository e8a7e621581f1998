package tpb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tpb.problems.ConstrainedProblem;
import tpb.quality.Quality;
import tpb.support.Shared;

/** The stored runs on the test beds are those of today's code, and reach what the manual claims. */
class QualityDataTest {
  private static final Table OURS = Table.read().csv("data/quality-runs.csv");
  private static final Table OPTUNA = Table.read().csv("data/optuna-runs.csv");

  @ParameterizedTest
  @CsvSource({
    "constrained, tnk, tpb-gp",
    "constrained, osy, tpb",
    "constrained-told, wb, tpb-gp",
    "mixed-held-out, reactor, tpb-gp",
    "mixed-held-out, coil-spring, rounding",
    "arylation, arylation, tpb-gp"
  })
  void aNewRunGivesTheStoredScore(String bed, String problem, String name, @TempDir Path folder) {
    Path out = folder.resolve("runs.csv");
    Path table = bed.equals("arylation") ? Shared.file("published/arylation.csv") : folder;
    new CommandLine(new Quality())
        .execute(
            bed,
            "--problems=" + problem,
            "--optimizers=" + name,
            "--seeds=1",
            "--table=" + table,
            "--out=" + out);
    assertThat(Table.read().csv(out.toFile()).numberColumn("score").getDouble(0))
        .isCloseTo(scores(OURS, bed, problem, name).getDouble(0), within(1e-6));
  }

  @Test
  void bothOptimizersComeNearThePublishedRecordOnEveryConstrainedProblem() {
    for (ConstrainedProblem known : ConstrainedProblem.values()) {
      assertThat(scores(OURS, "constrained-told", known.id(), "tpb-gp").mean()).isGreaterThan(0.99);
      assertThat(scores(OURS, "constrained", known.id(), "tpb-gp").mean()).isGreaterThan(0.97);
      assertThat(scores(OURS, "constrained", known.id(), "tpb").min()).isGreaterThan(0.9);
    }
  }

  /** The manual says that the runs do not show which of the two is better on this table. */
  @Test
  void onTheReactionsTpbGpIsAheadOfRoundingAndLevelWithOptuna() {
    DoubleColumn ours = scores(OURS, "arylation", "arylation", "tpb-gp");
    DoubleColumn optuna = scores(OPTUNA, "arylation", "arylation", "optuna-gp");
    double standardError =
        Math.sqrt(ours.variance() / ours.size() + optuna.variance() / optuna.size());
    assertThat(ours.mean())
        .isGreaterThan(0.94)
        .isGreaterThan(scores(OURS, "arylation", "arylation", "rounding").mean())
        .isCloseTo(optuna.mean(), within(2 * standardError));
  }

  @Test
  void tpbGpIsAheadOfRoundingAndOfOptunaOnMixedVariables() {
    for (String bed : new String[] {"mixed-tuning", "mixed-held-out"}) {
      Table runs = OURS.where(OURS.stringColumn("bed").isEqualTo(bed));
      assertThat(runs.stringColumn("problem").unique())
          .isNotEmpty()
          .allSatisfy(
              problem ->
                  assertThat(scores(OURS, bed, problem, "tpb-gp").mean())
                      .isGreaterThan(0.94)
                      .isGreaterThan(scores(OURS, bed, problem, "rounding").mean())
                      .isGreaterThan(scores(OPTUNA, bed, problem, "optuna-gp").mean()));
    }
  }

  private static DoubleColumn scores(Table runs, String bed, String problem, String optimizer) {
    return runs.where(
            runs.stringColumn("bed")
                .isEqualTo(bed)
                .and(runs.stringColumn("problem").isEqualTo(problem))
                .and(runs.stringColumn("optimizer").isEqualTo(optimizer)))
        .doubleColumn("score");
  }
}
