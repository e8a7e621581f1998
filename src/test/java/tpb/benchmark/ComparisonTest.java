package tpb.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tpb.benchmark.internal.coco.Trace;
import tpb.optimizers.Optimizers;

class ComparisonTest {
  /** Runs on f1 at N = 2 that jump to the given value at evaluation {@code when} + instance. */
  private static Runs runs(String name, int instances, int when, double value) {
    return Runs.of(
        name,
        IntStream.rangeClosed(1, instances)
            .mapToObj(
                i -> {
                  Trace trace = Trace.parse("1:2 " + (when + i) + ":" + value + " 40:" + value);
                  return new Run(new RunKey(1, 2, i), trace, trace);
                })
            .toList());
  }

  @Test
  void shareAndGapOfKnownRuns() {
    // f1's eight targets are 10^(-j/5); 0.1 reaches five, and instances 11-15 must not count.
    Comparison comparison =
        Comparison.of(List.of(runs("a", 15, 10, 0.1), runs("b", 15, 10, -1)), "20N");
    assertThat(comparison.score("a", 2).share()).isEqualTo(5 / 8.0);
    assertThat(comparison.score("a", 2).runs()).isEqualTo(10);
    assertThat(comparison.score("a", 2).gap()).isCloseTo(0.1, within(1e-15));
    assertThat(comparison.score("b", 2).gap()).isCloseTo(1e-5, within(1e-18));
    assertThat(comparison.ecdf(2).curve("b").shareAt(13)).isEqualTo(0.3);
    assertThat(comparison.ecdf(2).best2016().shareAt(5)).isEqualTo(2 / 8.0);
    assertThat(comparison.shareDifference("b", "a", 2)).hasToString("+0.375 (+0.375 to +0.375)");
  }

  @Test
  void fullySeparatedSamplesOfTen() {
    Comparison comparison =
        Comparison.of(List.of(runs("a", 10, 2, 0), runs("b", 10, 20, 0)), "20N");
    RankSum test = comparison.rankSums().get(0);
    assertThat(test.z()).isCloseTo(3.7796, within(1e-4));
    assertThat(test.p()).isCloseTo(1.571e-4, within(1e-7));
    assertThat(test.verdict()).isEqualTo(RankSum.Verdict.WIN);
    assertThat(comparison.withAlgorithms("b", "a").rankSums().get(0).verdict())
        .isEqualTo(RankSum.Verdict.LOSS);
    assertThat(comparison.expectedRuntimes().get(0).ert()).isEqualTo(7.5);
    assertThat(comparison.expectedRuntimes().get(0).significance()).isEqualTo("*3");
  }

  @Test
  void comparesOnlyCommonRunsAndSaysWhenTheyAreFew() {
    Comparison comparison = Comparison.of(List.of(runs("a", 10, 2, 0), runs("b", 4, 20, 0)), "20N");
    assertThat(comparison.scores()).extracting(Score::runs).containsExactly(4, 4);
    assertThat(comparison.ecdf(2).runs()).isEqualTo(4);
    assertThat(comparison.warnings()).singleElement().asString().contains("4 of 10 runs in common");
    assertThat(comparison.rankSums())
        .extracting(test -> test.verdict().label())
        .containsOnly("fewer than ten runs");
    assertThat(comparison.expectedRuntimes())
        .extracting(Ert::significance)
        .containsOnly("fewer than ten runs");
  }

  @Test
  void fivePairsGiveNoInterval() {
    Comparison five = Comparison.of(List.of(runs("a", 5, 2, 0), runs("b", 5, 20, 0)), "15");
    assertThat(five.gapDifference("a", "b", 2).isClear()).isFalse();
    assertThat(five.shareDifference("a", "b", 2).toString()).contains("too few runs");
  }

  @Test
  void theIntervalOfFewPairsHoldsTheTruthAboutAsOftenAsItSays() {
    Random random = new Random(1);
    long missed =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(8).toArray())
            .limit(600)
            .map(differences -> Evidence.paired("noise", differences, ""))
            .filter(evidence -> evidence.low() > 0 || evidence.high() < 0)
            .count();
    // Of 600, 30 are expected, with a standard deviation of 5.3.
    assertThat(missed).isBetween(14L, 46L);
  }

  @Test
  void theBootstrapIntervalMatchesTheBinomialOne() {
    // Within the budget, half the runs of "a" reach every target and the rest none. For ten pairs a
    // tail is 0.86%, which resampling cannot tell from the 1.07% of at most one success.
    Comparison ten = Comparison.of(List.of(runs("a", 10, 10, 0), runs("b", 10, 20, 0)), "15");
    assertThat(ten.shareDifference("a", "b", 2).low()).isIn(0.1, 0.2);
    assertThat(ten.shareDifference("a", "b", 2).high()).isIn(0.8, 0.9);
    // For eight pairs it is 0.57%, between the 0.39% of no success and the 3.5% of at most one.
    Comparison comparison = ten.withInstances("1-8").withBudget("14");
    assertThat(comparison.shareDifference("a", "b", 2)).hasToString("+0.500 (+0.125 to +0.875)");
    // A run's indicator is 1e-5 or 2, so the gap is 2 (1e-5 / 2)^share.
    Difference gaps = comparison.gapDifference("a", "b", 2);
    assertThat(new double[] {gaps.low(), gaps.estimate(), gaps.high()})
        .containsExactly(
            DoubleStream.of(0.875, 0.5, 0.125).map(s -> 2 * Math.pow(5e-6, s) - 2).toArray(),
            within(1e-12));
  }

  @Test
  void warnsWhenItCutsARunThatPlansByItsBudget() {
    Campaign campaign =
        Experiment.of(Optimizers.tpb(), Optimizers.random())
            .withDimensions("2")
            .withFunctions("1-3")
            .run();
    assertThat(Comparison.of(campaign, "20N").warnings()).isEmpty();
    assertThat(Comparison.of(campaign, "10N").warnings())
        .singleElement()
        .asString()
        .startsWith("tpb plans by its budget");
    assertThat(Comparison.of(campaign, "20N").withGroup("1-separable_1-separable").ecdf(2).runs())
        .isEqualTo(20);
  }
}
