package tpb.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tpb.support.Shell;

class BbobBiobjTest {
  @Test
  void agreesWithCocoOnEveryFunctionDimensionAndInstance() {
    List<String> lines = Shell.python("tools", "coco_values.py").succeeded().lines().toList();
    assertThat(lines).hasSize(55 * 6 * 15 * 4);
    BbobBiobj problem = null;
    for (String line : lines) {
      double[] row =
          Arrays.stream(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray();
      double[] ours;
      if (line.startsWith("nadir")) {
        problem = BbobBiobj.of((int) row[0], (int) row[1], (int) row[2]);
        ours = problem.nadir();
        for (int m = 0; m < 2; m++) {
          assertThat(problem.values(problem.optima().get(m))[m])
              .isCloseTo(problem.ideal()[m], within(1e-10));
        }
      } else {
        ours = problem.values(Arrays.copyOfRange(row, 5, row.length));
      }
      for (int m = 0; m < 2; m++) {
        assertThat(ours[m]).as(line).isCloseTo(row[3 + m], within(1e-10 * Math.abs(row[3 + m])));
      }
    }
  }

  @Test
  void knowsCocosNames() {
    assertThat(BbobBiobj.cocoName(1, 2, 1)).isEqualTo("bbob_f001_i02_d02__bbob_f001_i04_d02");
    assertThat(BbobBiobj.group(10)).isEqualTo("1-separable_5-weakly-structured");
    assertThat(BbobBiobj.title(46)).isEqualTo("Rastrigin / Rastrigin");
    assertThat(Problems.named("bbob-biobj:28:5:3").name()).isEqualTo("bbob-biobj:28:5:3");
  }

  @Test
  void refusesWhatIsNotInTheSuite() {
    for (String[] wrong :
        new String[][] {
          {"56:2:1", "not 56"}, {"1:4:1", "not 4"}, {"1:2:0", "not 0"}, {"1:2", "FUNCTION"}
        }) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Problems.named("bbob-biobj:" + wrong[0]))
          .withMessageContaining(wrong[1]);
    }
  }
}
