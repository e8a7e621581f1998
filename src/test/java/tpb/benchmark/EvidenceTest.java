package tpb.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tpb.benchmark.Finding.Verdict.NOT_REPRODUCED;
import static tpb.benchmark.Finding.Verdict.REPRODUCED;
import static tpb.benchmark.Finding.Verdict.TOO_CLOSE_TO_CALL;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import tpb.benchmark.internal.coco.Trace;
import tpb.view.Claims;

class EvidenceTest {
  /** Runs on f1 at N = 2 that reach every target on the chosen instances, and none elsewhere. */
  private static Runs solving(String name, int instances, IntPredicate solved) {
    return Runs.of(
        name,
        IntStream.rangeClosed(1, instances).mapToObj(i -> run(1, i, solved.test(i))).toList());
  }

  private static Run run(int function, int instance, boolean solved) {
    Trace trace = Trace.parse(solved ? "1:9 30:0 40:0" : "1:9 40:9");
    return new Run(new RunKey(function, 2, instance), trace, trace);
  }

  private static final Comparison FIELD =
      Comparison.of(
          List.of(
              solving("all", 10, i -> true),
              solving("odd", 10, i -> i % 2 == 1),
              solving("even", 8, i -> i % 2 == 0),
              solving("none", 10, i -> false),
              Runs.of("absent", List.of())),
          "20N");

  @Test
  void aVerdictFollowsFromTheWholeInterval() {
    Evidence evidence = new Evidence(0, 2, "", "");
    assertThat(evidence.above(-1).verdict()).isEqualTo(REPRODUCED);
    assertThat(evidence.above(0).verdict()).isEqualTo(TOO_CLOSE_TO_CALL);
    assertThat(evidence.above(2).verdict()).isEqualTo(NOT_REPRODUCED);
    assertThat(evidence.below(0).verdict()).isEqualTo(NOT_REPRODUCED);
    assertThat(evidence.below(2).verdict()).isEqualTo(TOO_CLOSE_TO_CALL);
    assertThat(evidence.within(0, 2).verdict()).isEqualTo(REPRODUCED);
    assertThat(evidence.within(0.5, 1).verdict()).isEqualTo(TOO_CLOSE_TO_CALL);
    assertThatThrownBy(() -> evidence.within(2, 1)).hasMessageContaining("empty");
  }

  @Test
  void aRankIsOpenWhereADuelIsCloseAndNamesItsRuns() {
    Evidence rank = FIELD.rank("odd", 2);
    assertThat(List.of(rank.low(), rank.high())).containsExactly(2.0, 3.0);
    assertThat(rank.measurement())
        .startsWith("rank 2 to 3 of 4, behind all -0.500 (-0.900 to -0.100), close to even +0.000");
    assertThat(rank.basis())
        .isEqualTo(
            "N = 2, budget 20N: odd against all, none (10 runs each: f1, instances 1-10) and even (8 runs each: f1, instances 1-8); without absent");
    assertThat(rank.within(1, 1).verdict()).isEqualTo(NOT_REPRODUCED);
    assertThat(rank.within(1, 2).verdict()).isEqualTo(TOO_CLOSE_TO_CALL);
    assertThat(FIELD.rank("all", 2).within(1, 1).verdict()).isEqualTo(REPRODUCED);
    assertThat(FIELD.withBudget("29").lead("all", "none", 2).above(0).verdict())
        .isEqualTo(NOT_REPRODUCED);
    assertThat(FIELD.ecdf(2).note()).isEqualTo("without absent");
  }

  @Test
  void aFewRunsDecideNothing() {
    assertThat(FIELD.withInstances("1-5").lead("all", "none", 2).above(0).verdict())
        .isEqualTo(TOO_CLOSE_TO_CALL);
    assertThat(Evidence.paired("gain", new double[] {5}, "").above(0).verdict())
        .isEqualTo(TOO_CLOSE_TO_CALL);
    assertThatThrownBy(() -> Evidence.paired("gain", new double[] {Double.NaN}, ""))
        .hasMessageContaining("finite");
  }

  @Test
  void theIntervalOfAMeanMatchesTheNormalOne() {
    // The numbers 0 to 399 have the mean 199.5, whose standard error is 115.47 / 20.
    Evidence mean = Evidence.paired("x", IntStream.range(0, 400).asDoubleStream().toArray(), "");
    assertThat(mean.low()).isCloseTo(199.5 - 11.32, within(1.0));
    assertThat(mean.high()).isCloseTo(199.5 + 11.32, within(1.0));
  }

  @Test
  void anUnfinishedInstanceCanBeLeftOut() {
    Runs ragged = Runs.of("a", List.of(run(1, 1, true), run(2, 1, false), run(1, 2, true)));
    Runs begun = Runs.of("b", List.of(run(1, 1, true), run(1, 2, true)));
    Comparison both = Comparison.of(List.of(ragged, begun), "20N").withFunctions("1,2");
    assertThat(both.score("a", 2).share()).isEqualTo(1);
    assertThat(both.withCompleteInstances().scores())
        .singleElement()
        .matches(score -> score.runs() == 2 && score.share() < 1);
  }

  @Test
  void aClaimGetsTheWorstVerdictOfItsFindings() {
    Finding yes = FIELD.lead("all", "none", 2).above(0);
    Finding close = FIELD.lead("odd", "even", 2).above(0);
    Finding no = Evidence.exact("count", 3, "one run").within(4, 4);
    Table table = Claims.of().add("a", yes).add("b", yes, close).add("c", no, close).table();
    assertThat(table.stringColumn("verdict").asList())
        .containsExactly("reproduced", "too close to call", "not reproduced");
    assertThat(table.getString(0, "rests on")).contains("all against none (10 runs each");
  }
}
