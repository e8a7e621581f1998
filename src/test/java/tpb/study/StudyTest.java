package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static tpb.support.TestProblems.inPhase;
import static tpb.support.TestProblems.points;
import static tpb.support.TestProblems.spheres;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.StopReason;
import tpb.optimizers.Optimizers;
import tpb.support.TestProblems;

class StudyTest {
  private static final Problem SPHERES = TestProblems.of(2, TestProblems::spheres);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final AtomicInteger calls = new AtomicInteger();
  private int interruptAt;

  static List<String> names() {
    return Optimizers.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void askAndTellGivesTheRunThatAFunctionWould(String name) {
    Result expected = Optimizers.named(name).run(SPHERES, 24, 5);
    study().withOptimizer(Optimizers.named(name)).withBudget(24).withSeed(5).ask();
    for (List<Trial> next = Study.open(folder).ask(1);
        !next.isEmpty();
        next = Study.open(folder).ask(1)) {
      assertThat(Study.open(folder).ask()).isEqualTo(next.get(0));
      Study.open(folder).tell(next.get(0).id(), spheres(next.get(0).x()));
    }
    assertThat(Study.open(folder).summary().evaluations()).isEqualTo(expected.evaluations());
    assertThat(calls).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tpb-gp", "tpb", "tpb-paper", "parego", "motpe", "random"})
  void severalPointsMayBeToldInAnyOrder(String name) {
    Study study = study().withOptimizer(Optimizers.named(name)).withBudget(30);
    assertThat(study.ask(4))
        .hasSize(4)
        .extracting(trial -> trial.x()[0] + " " + trial.x()[1])
        .doesNotHaveDuplicates();
    for (List<Trial> next = study.ask(4); !next.isEmpty(); next = study.ask(4)) {
      Trial last = next.get(next.size() - 1);
      study.tell(last.id(), spheres(last.x()));
    }
    Result result = study.result();
    assertThat(result.stopReason()).isEqualTo(StopReason.BUDGET_SPENT);
    if (List.of("tpb", "tpb-paper", "parego").contains(name)) {
      assertThat(points(result))
          .containsExactlyInAnyOrderElementsOf(points(Optimizers.named(name).run(SPHERES, 30)));
    } else {
      assertThat(points(result)).hasSize(30).doesNotHaveDuplicates();
    }
  }

  @Test
  void aWrongTellChangesNothing() throws IOException {
    Study study = study().withBudget(3);
    assertThat(study.ask(9)).hasSize(3);
    study.tellFailure(2, "=sample\tlost\n");
    byte[] before = Files.readAllBytes(folder.resolve("journal.txt"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study.tell(2, 1, 1))
        .withMessageContaining("already been told");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study.tell(7, 1, 1))
        .withMessageContaining("7 is unknown");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study.tell(1, 1))
        .withMessageContaining("but got 1");
    assertThatIllegalStateException().isThrownBy(study::run).withMessageContaining("[1, 3] wait");
    assertThat(folder.resolve("journal.txt")).hasBinaryContent(before);
    assertThat(study.summary().stopReason()).isEqualTo(StopReason.WAITING);
    assertThat(study.result().failures().get(0).failure()).contains("=sample\tlost\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tpb", "tpb-gp", "parego"})
  void afterAChangeOfPlanEveryEvaluationIsKeptAndResumingStaysExact(
      String name, @TempDir Path other) {
    List<Evaluation> first =
        study().withOptimizer(Optimizers.random()).withBudget(12).run().evaluations();
    Study.of(other, SPHERES).withOptimizer(Optimizers.random()).withBudget(12).run();
    Optimizer next = Optimizers.named(name);
    Result unbroken =
        Study.of(other, SPHERES)
            .withWarnings(warnings::add)
            .withOptimizer(next)
            .withBudget(40)
            .run();
    for (int cut : new int[] {13, 20, 31}) {
      interruptAt = cut;
      study().withOptimizer(next).withBudget(40).run();
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(study().run().evaluations())
        .isEqualTo(unbroken.evaluations())
        .startsWith(first.toArray(Evaluation[]::new));
    assertThat(calls).hasValue(40);
    assertThat(warnings)
        .hasSize(2)
        .allMatch(warning -> warning.contains("keeps its 12 evaluations of random"));
  }

  @Test
  void tpbStartsFromTheBestStoredPointAndTakesItIntoItsModel() {
    Optimizer lucky =
        evaluator -> List.of(2.0, -1.0).forEach(at -> evaluator.evaluate(new double[] {at, at}));
    List<Evaluation> ends = study().withOptimizer(lucky).withBudget(2).run().evaluations();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study().withBudget(9).run())
        .withMessageContaining("your own optimizer");
    Result result = study().withOptimizer(Optimizers.tpb()).withBudget(40).run();
    assertThat(result.evaluations().get(2).x()).contains(2);
    assertThat(result.model().solutions()).containsAll(ends);
  }

  @Test
  void earlierDataAreFreeAndAreAddedOnce() {
    List<Evaluation> earlier = Optimizers.random().run(SPHERES, 8).evaluations();
    Study study = study().withBudget(5).withEarlier(earlier);
    study.run();
    Result result = study.withEarlier(study.result().evaluations()).run();
    assertThat(inPhase(result, "earlier")).hasSize(8);
    assertThat(inPhase(result, "initial")).isEmpty();
    assertThat(calls).hasValue(5);
  }

  @Test
  void refiningResumesAndAnOlderCellStillRuns() {
    study().withOptimizer(Optimizers.tpb()).withBudget(40).run();
    Study refining = study().withBudget(46).withRefinement("f1", 2, 5);
    interruptAt = 43;
    refining.run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(
            inPhase(refining.run(), "refine").stream()
                .map(e -> Math.round(4 * e.get("f1")))
                .sorted())
        .containsExactly(9L, 11L, 13L, 15L, 17L, 19L);
    assertThat(study().withBudget(40).run().evaluations()).hasSize(46);
    assertThat(calls).hasValue(46);
  }

  @Test
  void aDifferentProblemIsRefused() {
    study().withSource("sim 1", false).withBudget(3).run();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Study.of(folder, TestProblems.of(3, x -> x)).run())
        .withMessageContaining("it has 2 variables, not 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study().withSource("sim 2", false).run())
        .withMessageContaining("[sim 1], not [sim 2]");
    assertThat(study().withSource("sim 2", true).withBudget(4).run().evaluations()).hasSize(4);
  }

  @Test
  void aSecondUserIsRefusedWhileItRuns() {
    Problem nested = TestProblems.of(2, x -> Study.open(folder).run().knee().x());
    assertThat(
            Study.of(folder, nested).withBudget(1).run().failures().get(0).failure().orElseThrow())
        .contains("is in use");
  }

  @Test
  void aStudyThatGaveUpGoesOnOnceTheCauseIsMended() {
    assertThat(
            Study.of(folder, TestProblems.of(2, x -> null))
                .withWarnings(warnings::add)
                .withBudget(30)
                .run()
                .failures())
        .hasSize(23);
    assertThat(warnings).hasSize(3).startsWith("Evaluation 1 failed: the function returned null");
    assertThat(study().run().front()).isNotEmpty();
    assertThat(calls).hasValue(7);
  }

  private Study study() {
    Problem counted =
        TestProblems.of(
            2,
            x -> {
              if (calls.incrementAndGet() == interruptAt) {
                Thread.currentThread().interrupt();
              }
              return spheres(x);
            });
    return Study.of(folder, counted).withWarnings(warnings::add);
  }
}
