package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Design;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.TradeOffModel;

/** Files of the first release open, although a new problem with their rules would be refused. */
class StoredRulesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/formats");

  @TempDir private Path folder;

  private Study open(String sample) throws IOException {
    Files.copy(SAMPLES.resolve(sample), folder.resolve("journal.txt"));
    return Study.open(folder).withWarnings(warning -> {});
  }

  @Test
  void aStoredPerCentSignStaysTheRemainderThatItWas() throws IOException {
    Result result = open("journal-2-per-cent.txt").result();
    assertThat(result.evaluations()).hasSize(8).allMatch(Design::feasible);
    assertThat(result.front()).hasSize(6);
    TradeOffModel model = TradeOffModel.load(SAMPLES.resolve("model-2-per-cent.txt"));
    Problem problem = model.problem();
    assertThat(problem.rules()).containsExactly("resin <= 100% - water");
    assertThat(problem.admits(20, 40)).isTrue();
    assertThat(problem.admits(21, 40)).isFalse();
    assertThat(problem.admits(model.knee().x())).isTrue();
  }

  @Test
  void aJournalOpensEvenIfNoDesignObeysItsRuleOnPaper() throws IOException {
    Result result = open("journal-2-remainder.txt").result();
    assertThat(result.problem().rules()).containsExactly("n % 3 <= -1");
    assertThat(result.evaluations())
        .extracting(one -> one.get("f"))
        .containsExactly(-4.0, -1.0, -2.0);
  }
}
