package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import tpb.support.TestProblems;

class ProblemTest {
  @Test
  void refusesBadDeclarationsByValue() {
    refuses(() -> Problem.builder().variable("w", 2, 1), "'w' are reversed: lower 2.0");
    refuses(() -> Problem.builder().variable("w", 0, Double.POSITIVE_INFINITY), "Infinity");
    refuses(() -> Problem.builder().variable("w", Double.NaN, 1), "NaN");
    refuses(() -> Problem.builder().variable("d", 0, 1).minimize("D"), "'D' is taken by 'd'");
    refuses(() -> Problem.builder().minimize(" "), "blank");
    refuses(() -> Problem.builder().minimize("f").build(x -> x), "at least one variable");
    refuses(() -> Problem.builder().variable("x", 0, 1).build(x -> x), "at least one objective");
    refuses(() -> TestProblems.inBox(1001, 0, 1, 2, x -> x), "at most 1000 variables");
    refuses(() -> TestProblems.inBox(1, 0, 1, 31, x -> x), "at most 30 objectives");
  }

  @Test
  void evaluatesAChosenDesign() {
    Problem problem = TestProblems.of(2, TestProblems::spheres);
    assertThat(problem.name()).isEqualTo("f1 and f2");
    assertThat(problem.evaluate(0, 0)).hasToString("x1 = 0, x2 = 0 -> f1 = 2, f2 = 8");
    refuses(() -> problem.evaluate(6, 0), "6.0 is outside the bounds of x1");
    refuses(() -> problem.evaluate(0), "needs 2 values");
    refuses(() -> problem.evaluate(0, 0).get("mass"), "'mass'; the names are [x1, x2, f1, f2]");
  }

  @Test
  void readsBudgets() {
    assertThat(Budget.parse("20N").evaluations(5)).isEqualTo(100);
    assertThat(Budget.parse(" 40 ").evaluations(5)).isEqualTo(40);
    for (String wrong : new String[] {"0", "-3", "N", "2.5N", "99999999999", ""}) {
      refuses(() -> Budget.parse(wrong), "'" + wrong + "'");
    }
    refuses(() -> Budget.parse("999999999N").evaluations(40), "above the limit");
  }

  private static void refuses(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }
}
