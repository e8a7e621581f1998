package tpb.optimizers.comparison.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import tpb.optimizers.internal.Sampling;
import tpb.support.Shell;

/** The rules by which the four surrogate methods choose, on cases that can be worked by hand. */
class SelectionTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theDirectionsArePlatEmos() {
    List<double[]> directions = Directions.evenlySpread(2);
    assertThat(directions).hasSize(100);
    assertThat(directions.get(0)).containsExactly(1e-6, 1);
    assertThat(directions.get(7))
        .containsExactly(new double[] {7 / 99.0, 92 / 99.0}, within(1e-15));
    assertThat(Directions.evenlySpread(3)).hasSize(91);
  }

  @Test
  void angleFillTakesTheWidestAngleAndAZeroVectorLast() {
    List<double[]> vectors = pairs(0, 0, 1, 0, 9, 1, 1, 1, 0, 5);
    assertThat(Directions.angleFill(vectors, List.of(1), 2)).containsExactly(1, 4);
    assertThat(Directions.angleFill(vectors, List.of(1), 3)).containsExactly(1, 3, 4);
    assertThat(Directions.angleFill(vectors, List.of(1), 4)).containsExactly(1, 2, 3, 4);
  }

  @Test
  void clustersSeparateGroupsAndSurviveEqualPoints() {
    assertThat(Clusters.of(pairs(0, 0, 50, 50, 0, 1, 51, 50), 2, random))
        .containsExactlyInAnyOrder(List.of(0, 2), List.of(1, 3));
    assertThat(Clusters.of(pairs(1, 1, 1, 1, 1, 1), 5, random)).containsExactly(List.of(0, 1, 2));
  }

  @Test
  void parEgoScalarizesAndThinsItsTrainingSet() {
    assertThat(ParEgo.tchebycheff(pairs(10, 4, 20, 0, 15, 1), new double[] {0.2, 0.8}))
        .containsExactly(new double[] {0.84, 0.21, 0.215}, within(1e-15));
    List<double[]> points = pairs(0, 0, 0, 1e-9, 0, 1, 1, 1, 1, 0);
    double[] scalars = {0.5, 0.4, 0.4, 0.9, 0.1};
    assertThat(ParEgo.trainingSet(points, scalars, 5)).containsExactly(0, 3, 4);
    assertThat(ParEgo.trainingSet(points, scalars, 4)).containsExactly(4, 1);
  }

  @Test
  void theAnglePenalizedDistanceHasItsClosedForm() {
    Association association =
        new Association(solutions(pairs(10, 14, 13, 10, 14, 13)), pairs(0, 1, 2, 2, 1, 0, 1, 9));
    assertThat(association.active()).containsExactly(0, 1, 2);
    double angle = Math.PI / 4 - Math.atan2(3, 4);
    assertThat(association.penalizedDistances(List.of(0, 1, 2), 0.5))
        .containsExactly(new double[] {4, 3, 5 * (1 + angle / (Math.PI / 4))}, within(1e-7));
  }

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

  @Property(seed = "1")
  void aMembersLossIsTheIndicatorWithoutIt(@ForAll long seed) {
    SplittableRandom source = new SplittableRandom(seed);
    List<double[]> members = Sampling.latinHypercube(12, 2, source);
    List<double[]> rays = Sampling.latinHypercube(7, 2, source);
    List<double[]> slid = rays.stream().map(ray -> slide(ray, members)).toList();
    IgdNs indicator = new IgdNs(members, rays, source);
    for (int size = 12; size > 1; size--) {
      List<Integer> present = indicator.reduceTo(size);
      for (Integer member : present) {
        List<Integer> others = new ArrayList<>(present);
        others.remove(member);
        assertThat(indicator.losses()[member])
            .isCloseTo(
                igdNs(Lists.at(members, others), slid) - igdNs(Lists.at(members, present), slid),
                within(1e-12));
      }
    }
  }

  private static double[] slide(double[] ray, List<double[]> members) {
    double[] nearest =
        members.get(
            Lists.least(
                members.size(),
                i -> Math.abs(members.get(i)[0] * ray[1] - members.get(i)[1] * ray[0])));
    return MathArrays.scale(
        MathArrays.linearCombination(nearest, ray) / MathArrays.linearCombination(ray, ray), ray);
  }

  private static double igdNs(List<double[]> members, List<double[]> references) {
    List<double[]> idle = new ArrayList<>(members);
    double sum = 0;
    for (double[] reference : references) {
      idle.remove(nearest(members, reference));
      sum += MathArrays.distance(reference, nearest(members, reference));
    }
    return sum
        + idle.stream().mapToDouble(m -> MathArrays.distance(m, nearest(references, m))).sum();
  }

  private static double[] nearest(List<double[]> set, double[] point) {
    return set.get(Lists.least(set.size(), i -> MathArrays.distance(set.get(i), point)));
  }

  private static List<double[]> pairs(double... numbers) {
    return IntStream.range(0, numbers.length / 2)
        .mapToObj(i -> new double[] {numbers[2 * i], numbers[2 * i + 1]})
        .toList();
  }

  private static List<Solution> solutions(List<double[]> values) {
    return values.stream().map(vector -> new Solution(vector, vector)).toList();
  }
}
