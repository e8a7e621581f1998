package tpb.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.support.Shared;
import tpb.support.Shell;

class TestProblemTest {
  @Test
  void theEngineeringProblemsGiveTheirAuthorsValues() throws IOException {
    List<String> rows = Files.readAllLines(Shared.file("reference/engineering-values.csv"));
    assertThat(rows.stream().skip(1).map(TestProblemTest::check).distinct()).hasSize(4);
  }

  @Test
  void theSyntheticProblemsAndTheirFrontsArePymoos() {
    String rows = Shell.python("tools", "pymoo_values.py").succeeded();
    assertThat(rows.lines().map(TestProblemTest::check).distinct()).hasSize(5);
  }

  @Test
  void theTrueFrontOfZdt1HasTheHypervolumeTwoThirds() {
    Optimizer alongTheFront =
        evaluator -> {
          for (int i = 0; i <= 1000; i++) {
            evaluator.evaluate(Arrays.copyOf(new double[] {i / 1000.0}, 10));
          }
        };
    Result result = alongTheFront.run(TestProblem.ZDT1.problem(), 1001);
    assertThat(TestProblem.ZDT1.normalizedHypervolume(result)).isCloseTo(2 / 3.0, within(1e-3));
  }

  private static String check(String row) {
    String[] cells = row.split(",");
    TestProblem known = TestProblem.valueOf(cells[0].toUpperCase(Locale.ROOT));
    double[] expected = numbers(cells[2]);
    switch (cells[1]) {
      case "ideal" -> assertThat(known.ideal()).as(row).containsExactly(expected, within(3e-4));
      case "nadir" -> assertThat(known.nadir()).as(row).containsExactly(expected, within(3e-4));
      default -> {
        Problem problem = Problems.named(cells[0]);
        Evaluation ours = problem.evaluate(numbers(cells[1]));
        for (int m = 0; m < expected.length; m++) {
          assertThat(ours.values()[m])
              .as(row)
              .isCloseTo(expected[m], within(1e-12 * (1 + Math.abs(expected[m]))));
        }
      }
    }
    return cells[0];
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
