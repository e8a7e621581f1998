package tpb.optimizers.comparison.internal.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tpb.optimizers.internal.Sampling;

/** The shares expected here are the distribution functions in Deb and Agrawal's papers. */
class VariationTest {
  private static final int COUNT = 200_000;
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void crossoverSpreadsChildrenAsSbxDoes() {
    List<double[]> children =
        Variation.cross(
            Lists.concat(
                Collections.nCopies(COUNT, new double[] {0.6}),
                Collections.nCopies(COUNT, new double[] {0.4})),
            random);
    assertThat(children.get(7)[0] + children.get(COUNT + 7)[0]).isCloseTo(1, within(1e-15));
    List<double[]> first = children.subList(0, COUNT);
    assertShare(first, x -> x[0] == 0.6, 0.5);
    assertShare(first, x -> x[0] < 0.5, 0.25);
    assertShare(first, x -> Math.abs(x[0] - 0.5) < 0.095, Math.pow(0.95, 21) / 4);
    assertShare(first, x -> Math.abs(x[0] - 0.5) > 0.105, Math.pow(1.05, -21) / 4);
  }

  @Test
  void mutationIsPolynomialWithinTheBounds() {
    List<double[]> children =
        Variation.mutate(Collections.nCopies(COUNT + 1, new double[] {0.05, 0.5}), random);
    assertThat(children).hasSize(COUNT).allMatch(x -> x[0] > 0);
    assertShare(children, x -> x[1] == 0.5, 0.5);
    double beyond = Math.pow(0.95, 21);
    assertShare(children, x -> x[0] < 0.03, (Math.pow(0.98, 21) - beyond) / (1 - beyond) / 4);
    assertShare(children, x -> x[0] > 0.1, beyond / 4);
  }

  @Test
  void theBetterOfTwoWinsThreeTournamentsInFour() {
    assertShare(Lists.tournaments(COUNT, new double[] {2, 1}, random), winner -> winner == 1, 0.75);
  }

  @Property(seed = "1")
  void aLatinHypercubeHasOnePointInEverySlice(
      @ForAll @IntRange(min = 1, max = 60) int count, @ForAll long seed) {
    List<double[]> points = Sampling.latinHypercube(count, 3, new SplittableRandom(seed));
    for (int j : new int[] {0, 1, 2}) {
      assertThat(points.stream().map(x -> (int) (x[j] * count)).sorted())
          .containsExactlyElementsOf(IntStream.range(0, count).boxed().toList());
    }
  }

  private static <T> void assertShare(List<T> sample, Predicate<T> event, double expected) {
    assertThat(sample.stream().filter(event).count() / (double) sample.size())
        .isCloseTo(expected, within(0.004));
  }
}
