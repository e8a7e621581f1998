package tpb.simulators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A row under a header must never be stored under other names than the header gives. */
class HeaderAnswersTest {
  private static final List<String> NAMES = List.of("mass", "sag", "stress");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stress (MPa),sag (mm),mass (kg)\n139,11,18",
        "stress[MPa] sag[mm] mass[kg]\n139 11 18",
        "stress,sag,mass\n120,10,17\n139,11,18",
        "stress sag mass\nMPa mm kg\n139 11 18",
        "stress sag mass\n---------------\n139 11 18",
        "mass,deflection,stress\n18,11,139",
        "mass, sag, stress\n[17, 10, 120]\n[18, 11, 139]",
        "solving for mass\n18 11 139"
      })
  void theValuesGetTheirOwnNames(String answer) {
    assertThat(Answers.byName(answer, NAMES))
        .containsAllEntriesOf(Map.of("mass", 18.0, "sag", 11.0, "stress", 139.0));
  }

  @Test
  void aHeaderInAnotherOrderThatLacksANameIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Answers.byName("stress,deflection,mass\n139,11,18", NAMES))
        .withMessageContaining("another order");
  }
}
