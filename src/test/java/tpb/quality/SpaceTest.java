package tpb.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.core.Evaluation;
import tpb.optimizers.Optimizers;
import tpb.support.Shared;

/** The published tables keep their gain. The manual's figures need the benchmark's 200 seeds. */
@Tag("slow")
class SpaceTest {
  /** Each bound lies about three standard errors of 20 seeds below the manual's figure. */
  @ParameterizedTest
  @CsvSource({"0, 0.91", "1, 0.90"})
  void descriptorsFindMostOfATableIn25Evaluations(int table, double least) {
    Task task = Space.tasks("published", true, Shared.file("published")).get(table);
    double mean =
        IntStream.rangeClosed(1001, 1020)
            .mapToObj(seed -> Optimizers.tpbGp().run(task.problem(), task.budget(), seed))
            .map(result -> result.evaluations().stream().map(Evaluation::x).toList())
            .mapToDouble(task.score())
            .average()
            .orElseThrow();
    assertThat(mean).as(task.name()).isGreaterThan(least);
  }
}
