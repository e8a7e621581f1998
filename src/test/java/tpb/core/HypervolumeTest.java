package tpb.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tpb.support.Shell;

class HypervolumeTest {
  @Test
  void knownVolumes() {
    double[] point = {-3, -1, -1};
    assertThat(Hypervolume.of(List.of(point, new double[] {-1, -3, -1}), 0, 0, 0)).isEqualTo(5);
    assertThat(Hypervolume.of(List.of(point, point), 0, 0, 0)).isEqualTo(3);
    assertThat(Hypervolume.of(List.of(point), 0, -1, 0)).isZero();
    assertThat(Hypervolume.of(List.of(), 0, 0, 0, 0)).isZero();
  }

  @Property(seed = "1", tries = 300)
  void countsTheDominatedCellsOfAGrid(
      @ForAll @IntRange(min = 1, max = 5) int objectives,
      @ForAll @IntRange(min = 0, max = 15) int count,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<double[]> points =
        Stream.generate(() -> random.ints(objectives, -4, 2).asDoubleStream().toArray())
            .limit(count)
            .toList();
    long cells =
        IntStream.range(0, 1 << 2 * objectives)
            .filter(cell -> points.stream().anyMatch(point -> covers(point, cell)))
            .count();
    assertThat(Hypervolume.of(points, new double[objectives])).isEqualTo(cells);
  }

  @Test
  void volumesAndFrontsAgreeWithMoocore() {
    List<String> lines =
        Shell.python("tools", "moocore_hypervolumes.py").succeeded().lines().toList();
    assertThat(lines).hasSize(48);
    for (String line : lines) {
      double[] row = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      double[] reference = new double[(int) row[0]];
      Arrays.fill(reference, 0.5);
      List<double[]> points = new ArrayList<>();
      for (int i = 3; i < row.length; i += reference.length) {
        points.add(Arrays.copyOfRange(row, i, i + reference.length));
      }
      assertThat(Hypervolume.of(points, reference)).isCloseTo(row[1], within(1e-12));
      assertThat(Dominance.nonDominated(points)).hasSize((int) row[2]);
    }
  }

  @Test
  void refusesPointsThatDoNotFit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hypervolume.of(List.of(new double[] {1, Double.NaN}), 2, 2))
        .withMessageContaining("[1.0, NaN]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hypervolume.of(List.of(new double[] {1}), 2, 2))
        .withMessageContaining("2 finite values");
  }

  private static boolean covers(double[] point, int cell) {
    return IntStream.range(0, point.length).allMatch(m -> point[m] <= (cell >> 2 * m & 3) - 4);
  }
}
