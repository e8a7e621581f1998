package tpb.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.support.Shared;

class ConstrainedProblemTest {
  @Test
  void allNineGiveTheValuesOfThePublishedProgram() throws IOException {
    List<String> rows = Files.readAllLines(Shared.file("reference/constrained-values.csv"));
    assertThat(rows.stream().skip(1).map(ConstrainedProblemTest::check).distinct()).hasSize(9);
  }

  @Test
  void theLimitsAreTheReferencePoint() {
    for (ConstrainedProblem known : ConstrainedProblem.values()) {
      Problem told = known.problemWithLimits();
      assertThat(told.objectives().stream().mapToDouble(one -> one.limit().orElseThrow()).toArray())
          .containsExactly(known.referencePoint());
      assertThat(told.constraints()).isEqualTo(known.problem().constraints());
      assertThat(known.problem().objectives()).allMatch(one -> one.limit().isEmpty());
    }
  }

  @Test
  void theShareCountsFeasibleDesignsOnly() {
    Problem tnk = ConstrainedProblem.TNK.problem();
    List<Evaluation> both = List.of(tnk.evaluate(0.1, 0.1), tnk.evaluate(0.9, 0.9));
    Result result = Optimizers.random().run(tnk, RunSettings.budget(2).withResumed(both));
    assertThat(ConstrainedProblem.TNK.shareOfPublished(result))
        .isCloseTo(2.1 * 2.1 / 8.02644, within(1e-12));
  }

  private static String check(String row) {
    String[] cells = row.split(",", -1);
    Evaluation ours = Problems.named(cells[0]).evaluate(numbers(cells[1]));
    assertClose(ours.values(), numbers(cells[2]), row);
    assertClose(ours.constraints(), numbers(cells[3]), row);
    return cells[0];
  }

  private static void assertClose(double[] ours, double[] expected, String row) {
    assertThat(ours).as(row).hasSameSizeAs(expected);
    for (int k = 0; k < expected.length; k++) {
      assertThat(ours[k])
          .as(row)
          .isCloseTo(expected[k], within(1e-11 * (1 + Math.abs(expected[k]))));
    }
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
