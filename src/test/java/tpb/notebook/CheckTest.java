package tpb.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static tpb.notebook.Check.pairs;

import org.junit.jupiter.api.Test;

class CheckTest {
  @Test
  void saysWhatItGaveWhatWasExpectedAndTheHintOfTheFirstWrongExample() {
    Check check =
        Check.task("9.1", "first")
            .expect("f(1)", () -> 0.1 + 0.2, 0.3)
            .hint("second")
            .expect("f(2)", () -> new double[] {1, Double.NaN}, new double[] {1, 2})
            .hint("third")
            .expect("f(3)", () -> 5, 6);
    assertThat(check)
        .hasToString("✘ Task 9.1: f(2)\n  gave      {1, NaN}\n  expected  {1, 2}\nHint: second");
  }

  @Test
  void anyOrderStillCountsRepeats() {
    assertThat(
            Check.task("a", "")
                .expectInAnyOrder("", () -> pairs(3, 4, 1, 2), pairs(1, 2, 3, 4))
                .passed())
        .isTrue();
    assertThat(
            Check.task("a", "")
                .expectInAnyOrder("", () -> pairs(1, 2, 1, 2), pairs(1, 2, 3, 4))
                .passed())
        .isFalse();
  }

  @Test
  void nothingThatAStudentsCodeDoesEscapes() {
    assertThat(Check.task("a", "").expect("f()", () -> pairs().get(1), 1).toString())
        .contains("threw", "Index 1");
    assertThat(Check.task("a", "").expect("f()", () -> null, 1).toString())
        .contains("gave      null");
    assertThat(Check.task("a", "").expect("f()", Check::todo, 1).toString())
        .contains("not written yet");
    assertThat(Check.attempt(Check::todo)).asString().startsWith("Finish the tasks");
    assertThat(Check.task("a", "").passed()).isFalse();
  }
}
