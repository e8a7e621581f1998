package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tpb.support.TestProblems.inPhase;
import static tpb.support.TestProblems.of;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.study.Study;
import tpb.study.Trial;
import tpb.support.TestProblems;

class CoordinateSearchTest {
  private static final Optimizer GP = Optimizers.tpbGp();
  private static final Problem SLOPE =
      of(6, x -> new double[] {Arrays.stream(x).sum(), 3 * Arrays.stream(x).sum()});

  @Test
  void goesDownEveryAxisOfASlope() {
    List<Evaluation> walk = inPhase(GP.run(SLOPE, 30), "initial");
    assertThat(Arrays.stream(walk.get(walk.size() - 1).x())).allMatch(x -> x < 0);
  }

  @Test
  void takesOneStepPerAxisWhereEachIsATradeOffUnlessTheBudgetIsAmple() {
    Problem conflict = of(6, x -> new double[] {Arrays.stream(x).sum(), -Arrays.stream(x).sum()});
    assertThat(inPhase(GP.run(conflict, 48), "initial")).hasSize(7);
    assertThat(inPhase(GP.run(conflict, 49), "initial")).hasSize(13);
  }

  @Test
  void beginsAtADesignThatTheUserHasEvenOnABound() {
    Evaluation own = SLOPE.evaluate(5, -5, 1, 1, 1, 1);
    Result result = GP.run(SLOPE, RunSettings.budget(20).withEarlier(List.of(own)));
    double[] first = inPhase(result, "initial").get(0).x();
    assertThat(first[0]).isLessThan(5);
    assertThat(Arrays.copyOfRange(first, 1, 6))
        .containsExactly(new double[] {-5, 1, 1, 1, 1}, within(1e-7));
  }

  @Test
  void triesTheOtherWayAfterAFailure() {
    Problem fragile =
        of(4, x -> Arrays.stream(x).anyMatch(v -> v < 0) ? null : TestProblems.spheres(x));
    List<Evaluation> walk = inPhase(GP.run(fragile, 30), "initial");
    assertThat(walk).filteredOn(Evaluation::succeeded).hasSizeGreaterThan(4);
    assertThat(walk).anyMatch(evaluation -> !evaluation.succeeded());
  }

  @Test
  void givesAsManyPointsAsAreAskedFor(@TempDir Path folder) {
    Study study = Study.of(folder, SLOPE).withBudget(24);
    for (int count : new int[] {3, 1, 5, 2, 4, 9}) {
      List<Trial> trials = study.ask(count);
      assertThat(trials).hasSize(count);
      trials.forEach(trial -> study.tell(trial.id(), SLOPE.evaluate(trial.x()).values()));
    }
    assertThat(study.result().evaluations())
        .extracting(e -> Arrays.toString(e.x()))
        .doesNotHaveDuplicates();
  }

  @Property(tries = 20, seed = "1")
  void aRunThatEndsOnTheWayStillPredicts(@ForAll @IntRange(min = 2, max = 14) int budget) {
    Result result = GP.run(SLOPE, budget);
    assertThat(result.evaluations())
        .hasSize(budget)
        .allSatisfy(
            known ->
                assertThat(result.predict(known.x()).values())
                    .containsExactly(known.values(), within(0.5)));
  }
}
