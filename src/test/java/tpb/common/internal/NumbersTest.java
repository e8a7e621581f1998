package tpb.common.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.storage.internal.Fields;
import tpb.support.Damage;

class NumbersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1500 -0.25",
        "  1500.\t-.25\r",
        "1.5E+03,-2.5e-1",
        "[1.5D+03, -2.5d-01]",
        "(1500.0, -0.25,)",
        "{+1500; −0.25}",
        "[ 1.5e+03 -2.5e-01 ]",
        "[[1500 -0.25]]",
        "[np.float64(1500.0), np.float64(-0.25)]",
        "array([1500., -0.25])",
        "[1] 1500.00   -0.25",
        "\uFEFF1500 , -0.25",
        "0.15+004 -0.25"
      })
  void readsAnAnswerAsProgramsPrintIt(String line) {
    assertThat(Numbers.parseList(line)).containsExactly(1500, -0.25);
  }

  @Test
  void readsWhatIsNotFinite() {
    assertThat(Numbers.parseList("nan -NaN -nan(ind) -1.#IND00")).containsOnly(Double.NaN);
    assertThat(Numbers.parseList("inf +Infinity 1.#INF 1e999"))
        .containsOnly(Double.POSITIVE_INFINITY);
    assertThat(Numbers.parse("-Inf")).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "done",
        "1,,2",
        "[1, 2",
        "1 2]",
        "1,5 2,5",
        "1,5;2",
        "1.5f 2",
        "0x10 2",
        "2026-123 1",
        "1.0 ***"
      })
  void refusesTheRest(String line) {
    assertThatIllegalArgumentException().isThrownBy(() -> Numbers.parseList(line));
  }

  @Property(seed = "1", tries = 1000)
  void whatWeWriteIsReadBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    assertThat(Numbers.parseList(Fields.of((Object) new double[] {value, value}).text(0)))
        .containsExactly(value, value);
  }

  @Property(seed = "1", tries = 2000)
  void aDamagedAnswerGivesNumbersOrAClearError(@ForAll long seed) {
    String damaged = new String(Damage.to("[np.float64(1.5D+03), -2.5e-1, nan]".getBytes(), seed));
    Damage.assertClearOr(
        () -> assertThat(Numbers.parseList(damaged)).isNotEmpty(), "number|bracket|commas");
  }
}
