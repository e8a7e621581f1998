package tpb.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;

/** Each optimizer works on, or refuses, exactly what the table in the manual says. */
class SupportedFeaturesTest {
  private static final int BUDGET = 24;

  /** One problem for each column of the table, in its order. */
  private static final List<UnaryOperator<Problem.Builder>> COLUMNS =
      List.of(
          builder -> builder.logVariable("y", 1e-6, 1).minimize("b"),
          builder -> builder.integer("y", 0, 5).minimize("b"),
          builder -> builder.choice("y", "oak", "ash", "elm").minimize("b"),
          builder -> builder.variable("y", 0, 1).rule("x + y <= 0.8").minimize("b"),
          builder -> builder.variable("y", 0, 1).minimize("b").atMost("c", 0.5),
          builder -> builder.variable("y", 0, 1));

  static List<String> names() {
    return Optimizers.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void worksOrRefusesAsTheManualSays(String name) throws IOException {
    List<String> row =
        Files.readAllLines(Path.of("docs/optimizers.md")).stream()
            .map(line -> List.of(line.split(" *\\| *", -1)))
            .filter(cells -> cells.size() == COLUMNS.size() + 3 && cells.get(2).equals("yes"))
            .filter(cells -> cells.get(1).contains("`" + name + "`"))
            .findFirst()
            .orElseThrow();
    for (int column = 0; column < COLUMNS.size(); column++) {
      Problem.Builder builder = Problem.builder().variable("x", 0, 1).minimize("a");
      COLUMNS.get(column).apply(builder);

      check(Optimizers.named(name), builder, row.get(column + 2).equals("yes"));
    }
  }

  private static void check(Optimizer optimizer, Problem.Builder builder, boolean works) {
    int outputs = builder.build(x -> x).outputCount();
    List<double[]> seen = new ArrayList<>();
    Problem problem =
        builder.build(
            x -> {
              seen.add(x.clone());
              return Arrays.copyOf(new double[] {x[0] + x[1], 1 - x[0] + x[1], x[0]}, outputs);
            });
    if (works) {
      Result result = optimizer.run(problem, BUDGET);
      assertThat(result.front()).isNotEmpty();
      assertThat(seen).hasSizeBetween(BUDGET / 2, BUDGET).allMatch(problem::admits);
    } else {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> optimizer.run(problem, BUDGET))
          .withMessageEndingWith("use tpb-gp");
      assertThat(seen).isEmpty();
    }
  }
}
