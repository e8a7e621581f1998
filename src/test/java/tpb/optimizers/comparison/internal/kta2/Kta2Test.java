package tpb.optimizers.comparison.internal.kta2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tpb.optimizers.comparison.internal.Vectors.pairs;
import static tpb.optimizers.comparison.internal.Vectors.solutions;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tpb.optimizers.comparison.internal.shared.Directions;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Solution;
import tpb.optimizers.internal.Sampling;
import tpb.support.Shell;

class Kta2Test {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theArchivesDropDominatedAndCrowdedPoints() {
    List<Solution> pool = solutions(pairs(0, 10, 6, 6, 5, 5, 0.2, 9.9, 10, 0));
    assertThat(TwoArchives.forConvergence(pool, 4)).isEqualTo(Lists.at(pool, List.of(0, 2, 3, 4)));
    assertThat(TwoArchives.forConvergence(pool, 3)).isEqualTo(Lists.at(pool, List.of(0, 2, 4)));
    assertThat(TwoArchives.forDiversity(pool, 5)).isEqualTo(Lists.at(pool, List.of(0, 2, 3, 4)));
    assertThat(TwoArchives.forDiversity(pool, 3)).isEqualTo(Lists.at(pool, List.of(0, 2, 4)));
    // With p = 1/2, (1, 1) is 4 from the origin and (3, 0) only 3.
    assertThat(TwoArchives.farthest(pairs(3, 0, 1, 1), pairs(0, 0), 5)).containsExactly(1, 0);
  }

  @Test
  void pureDiversityIsAGreedySpanningTree() {
    assertThat(PureDiversity.of(pairs(0, 0, 1, 0, 10, 0, 12, 0)))
        .isCloseTo(2 + 11 + 1, within(1e-9));
    assertThat(PureDiversity.of(pairs(0, 0, 1, 1))).isCloseTo(1024, within(1e-9));
    assertThat(PureDiversity.of(pairs(3, 3))).isZero();
  }

  @Test
  void theSignedRankTestAgreesWithSciPy() {
    List<String> lines =
        Shell.python("tools", "scipy_signed_ranks.py").succeeded().lines().toList();
    assertThat(lines).hasSize(5);
    for (String line : lines) {
      double[] numbers = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      assertThat(SignedRankTest.of(Arrays.copyOfRange(numbers, 1, numbers.length)).pValue())
          .isCloseTo(numbers[0], within(1e-8));
    }
  }

  @Test
  void convergenceLeadsOnlyIfItsArchiveIsAsLargeAndNearer() {
    List<double[]> near = Sampling.latinHypercube(20, 2, random);
    List<double[]> far = Directions.shifted(near, new double[] {-1, -1});
    assertThat(Kta2.convergenceLeads(solutions(near), solutions(far))).isTrue();
    assertThat(Kta2.convergenceLeads(solutions(far), solutions(near))).isFalse();
    assertThat(Kta2.convergenceLeads(solutions(near), solutions(far.subList(0, 19)))).isFalse();
  }
}
