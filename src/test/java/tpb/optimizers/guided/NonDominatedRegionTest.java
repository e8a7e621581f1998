package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Dominance;
import tpb.core.Hypervolume;
import tpb.surrogate.internal.PredictiveDistribution;

class NonDominatedRegionTest {
  /** Whole numbers make ties and duplicates common. */
  @Property(seed = "1", tries = 300)
  void aCertainPointAddsItsExactHypervolume(
      @ForAll @IntRange(min = 1, max = 5) int objectives, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> front =
        Dominance.nonDominated(
            Stream.generate(() -> random.ints(objectives, 0, 5).asDoubleStream().toArray())
                .limit(15)
                .toList());
    double[] point = random.doubles(objectives, -1, 4).toArray();
    List<PredictiveDistribution> certain =
        Arrays.stream(point).mapToObj(v -> new PredictiveDistribution(z -> v)).toList();
    double[] reference = filled(objectives, 5);
    assertThat(new NonDominatedRegion(front, reference).expectedImprovement(certain::get))
        .isCloseTo(added(front, point, reference), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theExpectedImprovementAgreesWithMonteCarlo(int objectives) {
    SplittableRandom random = new SplittableRandom(objectives);
    List<double[]> front =
        Dominance.nonDominated(
            Stream.generate(() -> random.doubles(objectives).toArray()).limit(12).toList());
    List<PredictiveDistribution> skewed =
        IntStream.range(0, objectives)
            .mapToObj(m -> new PredictiveDistribution(z -> 0.4 * Math.exp(z / (2 + m)) - 0.1))
            .toList();
    double[] reference = filled(objectives, 1.2);
    double mean =
        Stream.generate(
                () -> skewed.stream().mapToDouble(f -> f.at(random.nextGaussian())).toArray())
            .limit(60_000)
            .mapToDouble(sample -> added(front, sample, reference))
            .average()
            .orElseThrow();
    assertThat(new NonDominatedRegion(front, reference).expectedImprovement(skewed::get))
        .isCloseTo(mean, withinPercentage(3));
  }

  @Test
  void withTwoObjectivesAGapLiesBetweenNeighbours() {
    NonDominatedRegion region =
        new NonDominatedRegion(List.of(new double[] {1, 0}, new double[] {0, 0.5}), filled(2, 2));
    assertThat(IntStream.range(0, region.gapCount()).mapToObj(region::corner))
        .containsExactlyInAnyOrder(new double[] {0, 2}, new double[] {1, 0.5}, new double[] {2, 0});
    int middle =
        IntStream.range(0, 3).filter(g -> region.corner(g)[0] == 1).findAny().orElseThrow();
    assertThat(region.widths(middle)).containsExactly(1, 0.5);
    assertThat(region.neighbours(middle)).containsExactly(0, 1);
    assertThat(region.distance(new double[] {1.25, 0.6})).isEqualTo(0.25);
  }

  private static double added(List<double[]> front, double[] point, double[] reference) {
    List<double[]> more = new ArrayList<>(front);
    more.add(point);
    return Hypervolume.of(more, reference) - Hypervolume.of(front, reference);
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
