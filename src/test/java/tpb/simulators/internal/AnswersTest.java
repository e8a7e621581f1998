package tpb.simulators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.support.Damage;

class AnswersTest {
  private static final List<String> NAMES = List.of("mass", "peak stress", "gap");

  static List<String> asProgramsPrintIt() {
    return List.of(
        "iteration 9\n1250 -20.5 3",
        " 1.25D+03, -2.05E+01, 3.",
        "y =\n\n   1.0e+03 *\n\n    1.2500   -0.0205    0.0030\n\n>> ",
        "y =\n   1.0e+03 *\n    1.2500\n   -0.0205\n    0.0030",
        "1.0e+03 *\nColumns 1 through 2\n1.2500 -0.0205\nColumn 3\n0.0030",
        "Columns 1 and 2:\n1250.0000 -20.5000\nColumn 3:\n3.0000",
        "y = 1.0D+03 *\n1.25 -0.0205 0.003",
        "10^3 *\n1.25 -0.0205 0.003",
        "Common scale factor is 1000\n1.25 -0.0205 0.003",
        "[1] 1250.0  -20.5\n[3]    3.0",
        "[ 1.25e+03 -2.05e+01\n  3.00e+00]",
        "(np.float64(1250.0), np.float64(-20.5), 3)",
        "done\n1250\n-20.5\n3",
        "{\"gap\": 3, \"mesh\": {\"mass\": 9}, \"peak stress\": -20.5, \"mass\": 1.25e3}",
        "log {\n{\n \"mass\": 1250,\n \"note\": \"a { b\",\n \"peak stress\": -20.5,\n \"gap\": 3\n}",
        "{'Mass': np.float64(1250.0), 'peak stress': -20.5, 'gap': 3}",
        "{'at': (1, 2), 'mass': 1250, 'u': array([[1., 2.],\n [3., nan]]), 'peak stress': -20.5, 'gap': 3}",
        "{'mass': 1250, 'peak stress': -20.5, 'gap': 3, 'tags': {'a', \"it's\"}, 'run': <Run at 0x7f>}",
        "{'day': datetime.date(2024, 1, 2), 'mass': 1250, 'peak stress': -20.5, 'gap': '3', 'raw': b'}'}",
        "{\"dir\": \"C:\\\\\", \"say\": \"\\\"mass\\\": 9,\", \"m\\u0061ss\": 1250, \"peak stress\": -20.5, \"gap\": 3}",
        "{\"mass\": 1250, \"peak stress\": -20.5, \"gap\": 3, \"log\": [[1, -Infinity], [], {\"gap\": 9}]}",
        "{mass=1250, peak stress=-20.5, gap=3}",
        "mass = 1\nconverged\ngap = 3\nmass = 1250\npeak stress: -20.5",
        "\"mass\",\"peak stress\",\"gap\"\n\"1250\",\"-20.5\",\"3\"",
        "gap=3, peak stress=-20.5, mass=1250",
        "gap,time,mass,peak stress\n3,7,1250,-20.5");
  }

  @ParameterizedTest
  @MethodSource("asProgramsPrintIt")
  void readsTheSameNumbers(String output) {
    assertThat(read(output)).containsExactly(1250, -20.5, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "1.0e+09 */1.2500 0.0000 0.0030! leaves a value no digits",
        "1.0e+03 */1 2 3/4 5 6! may belong to other lines",
        "{\"weight\": 1}! no value for 'mass'",
        "mass = 1/gap = 2! no value for 'peak stress'",
        "{\"mass\": 1, \"mass\": 2, \"peak stress\": 1, \"gap\": 2}! several values for 'mass'",
        "{\"mass\": [1, 2], \"peak stress\": 1, \"gap\": 2}! 'mass' is '[1, 2]'",
        "mass = 1.0e+03 * 1.25/gap = 3/peak stress = 1! 'mass' is '1.0e+03 * 1.25'",
        "mass = 1 250 kg/gap = 3/peak stress = 1! 'mass' is '1 250'",
        "mass,peak stress,gap/1,(20.5),3! 'peak stress' is '(20.5)'",
        "0/1/2/3! expected 3 numbers, not 1",
        "1,5 2,5 3,5! decimal commas",
        "1 ******** 3! '********' is not a number"
      })
  void aDoubtfulAnswerIsAFailureWithItsCause(String output, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(output.replace('/', '\n')))
        .withMessageContaining(cause);
  }

  @Test
  void anUnusedValueMayBeLongOrDeeplyNested() {
    String odd = "[" + "{\"step\": 1}, ".repeat(50_000) + "[".repeat(9000) + "]".repeat(9001);
    String answer = "{\"mass\": 1, \"log\": " + odd + ", \"peak stress\": 2, \"gap\": 3}";
    assertThat(read(answer)).containsExactly(1, 2, 3);
  }

  @Test
  void aMissingNumberInJsonIsNan() {
    assertThat(read("{\"mass\": null, \"peak stress\": NaN, \"gap\": true}"))
        .containsExactly(Double.NaN, Double.NaN, 1);
  }

  @Test
  void anObjectMayLackAnOutputAndHaveErrorsAndOtherKeys() {
    String answer = "{'mass': 1, 'mass_se': 0.5, 'gap': 2, 'gap_se': None, 'mesh': 'fine'}";
    assertThat(Answers.byName(answer, NAMES))
        .isEqualTo(
            Map.of("mass", 1.0, "mass_se", 0.5, "gap", 2.0, "gap_se", Double.NaN, "mesh", "fine"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = 9\na_se = 0.5\na = 1\nb = NA",
        "a = 1\nb = n/a\na_se = 0.5",
        "a=1 a_se=0.5 b=nan",
        "a,a_se,b\n1,0.5,"
      })
  void anErrorIsReadWhereverValuesHaveNames(String answer) {
    assertThat(Answers.byName(answer, List.of("a", "b")))
        .isEqualTo(Map.of("a", 1.0, "a_se", 0.5, "b", Double.NaN));
  }

  private static double[] read(String output) {
    Map<String, Object> answer = Answers.byName(output, NAMES);
    return NAMES.stream()
        .mapToDouble(name -> (Double) answer.getOrDefault(name, Double.NaN))
        .toArray();
  }

  @Property(seed = "1", tries = 2000)
  void damageGivesThreeNumbersOrAClearError(@ForAll long seed) {
    String whole = asProgramsPrintIt().get(Math.floorMod(seed, asProgramsPrintIt().size()));
    byte[] damaged = Damage.to(whole.getBytes(StandardCharsets.UTF_8), seed);
    String output = "log\n" + new String(damaged, StandardCharsets.UTF_8);
    Damage.assertClearOr(() -> assertThat(read(output)).hasSize(3), "cannot read the answer");
  }
}
