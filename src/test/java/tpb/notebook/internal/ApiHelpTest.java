package tpb.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiHelpTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          integer                  | integer(String name, long lower, long upper)
          constraint               | atMost(String name, double limit)
          Problem.builder          | logVariable(String name
          Problem.builder()        | logVariable(String name
          Problem.variable         | variable(String name, double lower
          tpb.core.Problem$Builder | logVariable(String name
          plots                    | alongFront(Result
          Plots.frnt               | Figure front(Result
          maximise                 | maximize(String name
          log scale                | logVariable(String name
          resume                   | withResumed(
          hypervolumne             | hypervolume(
          noise                    | noisy(String name)
          """)
  void aWordFindsItsPageOrTheNearestOnes(String topic, String expected) {
    assertThat(ApiHelp.of(topic).toString()).contains(expected);
  }

  @Test
  void aWordThatFindsNothingStaysText() {
    assertThat(ApiHelp.of("<zzzz>").data().get("text/html"))
        .contains("&lt;zzzz&gt;", "help() lists");
    assertThat(ApiHelp.of("").toString()).contains("help() lists");
  }

  @Test
  void aUsersOwnMethodIsNotTakenForTheLibrarysOfThatName() {
    assertThat(ApiHelp.ofSignature("double front(double[] x)")).isEmpty();
    assertThat(ApiHelp.ofSignature("Figure Plots.front(Result result)")).isPresent();
  }
}
