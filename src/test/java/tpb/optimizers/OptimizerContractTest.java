package tpb.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tpb.support.TestProblems.inBox;
import static tpb.support.TestProblems.of;
import static tpb.support.TestProblems.points;
import static tpb.support.TestProblems.spheres;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import tpb.core.Evaluation;
import tpb.core.ObjectiveFunction;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunException;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.optimizers.twophase.ConstrainedForm;
import tpb.optimizers.twophase.ScalarOptimizer;
import tpb.optimizers.twophase.Scalarization;
import tpb.problems.Problems;
import tpb.support.TestProblems;

/** The promises that hold for every optimizer in the table, and for TPB with each of its parts. */
@ParameterizedClass
@MethodSource("optimizers")
record OptimizerContractTest(Optimizer optimizer) {
  private static final Problem SPHERES = of(2, TestProblems::spheres);

  static Stream<Named<Optimizer>> optimizers() {
    Stream<Optimizer> variants =
        Stream.of(ScalarOptimizer.cmaEs(), ScalarOptimizer.nelderMead(), ScalarOptimizer.powell())
            .flatMap(
                scalar ->
                    Stream.of(
                        Optimizers.tpb().withScalarOptimizer(scalar),
                        Optimizers.tpbPaper()
                            .withScalarOptimizer(scalar)
                            .withScalarization(Scalarization.TCHEBYCHEFF)));
    return Stream.of(
            Optimizers.names().stream().map(Optimizers::named),
            variants,
            Stream.<Optimizer>of(new ConstrainedForm()))
        .flatMap(group -> group)
        .map(optimizer -> Named.of(optimizer.name() + " " + optimizer.settings(), optimizer));
  }

  @Test
  void neverExceedsTheBudget() {
    for (int budget : new int[] {1, 2, 3, 4, 5, 7, 21, 22, 40}) {
      AtomicInteger calls = new AtomicInteger();
      Result result = optimizer.run(of(2, counted(calls, TestProblems::spheres)), budget);
      assertThat(calls.get()).isLessThanOrEqualTo(budget).isEqualTo(result.evaluations().size());
      assertThat(result.front()).as("front with a budget of %s", budget).isNotEmpty();
      assertThat(result.evaluations().stream().map(Evaluation::number))
          .containsExactlyElementsOf(IntStream.rangeClosed(1, calls.get()).boxed().toList());
      assertThat(result.stopReason() == StopReason.BUDGET_SPENT).isEqualTo(calls.get() == budget);
    }
  }

  @Test
  void staysInsideAnyBox() {
    double[][] boxes = {
      {0.1, 0.3},
      {-0.7, -0.1},
      {1e9, 1e9 + 1e-3},
      {0, 1e-300},
      {1, Math.nextUp(1.0)},
      {-Double.MAX_VALUE, Double.MAX_VALUE},
      {0, Double.MIN_VALUE},
      {1e-5, 1e11}
    };
    for (double[] box : boxes) {
      List<double[]> seen = new ArrayList<>();
      ObjectiveFunction pullsToTheCorners =
          x -> {
            seen.add(x);
            return new double[] {x[0] / 2 + x[1] / 2, -x[0] / 2 - x[1] / 4};
          };
      Result result = optimizer.run(inBox(2, box[0], box[1], 2, pullsToTheCorners), 28);
      if (result.hasModel() && optimizer.name().equals("random")) {
        result.model().sample(9).forEach(design -> seen.add(design.x()));
      }
      assertThat(seen.stream().flatMapToDouble(Arrays::stream))
          .isNotEmpty()
          .allMatch(value -> value >= box[0] && value <= box[1]);
    }
  }

  @Test
  void theSeedAloneDecidesTheRun() {
    List<Evaluation> alone = optimizer.run(SPHERES, 30, 7).evaluations();
    List<List<Evaluation>> crowded =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(i -> optimizer.run(SPHERES, 30, i % 2 == 0 ? 7 : i).evaluations())
            .toList();
    assertThat(crowded.get(0)).isEqualTo(alone);
    assertThat(crowded.get(2)).isEqualTo(alone);
  }

  @Test
  void aShortRunIsTheStartOfALongOneUnlessItPlansByItsBudget() {
    // Rugged, since a model that is exact from the start leaves nothing to plan.
    Problem rugged = Problems.bbobBiobj(46, 2, 1);
    List<Evaluation> shorter = optimizer.run(rugged, 30).evaluations();
    List<Evaluation> start = optimizer.run(rugged, 60).evaluations().subList(0, shorter.size());
    assertThat(start.equals(shorter)).isEqualTo(!optimizer.plansByBudget());
  }

  @Test
  void severalAtOnceStayWithinTheBudgetAndTheirNumber() {
    AtomicInteger calls = new AtomicInteger();
    Semaphore places = new Semaphore(3);
    ObjectiveFunction crowded =
        x -> {
          assertThat(places.tryAcquire()).isTrue();
          Thread.sleep(calls.incrementAndGet() % 4);
          places.release();
          return spheres(x);
        };
    Result result = optimizer.run(of(2, crowded), RunSettings.budget(26).withParallel(3));
    assertThat(result.evaluations())
        .hasSize(calls.get())
        .hasSizeBetween(21, 26)
        .allMatch(Evaluation::succeeded);
  }

  @Test
  void worksWithOneVariable() {
    Result result = optimizer.run(of(1, TestProblems::spheres), 30);
    assertThat(result.front()).anyMatch(design -> design.x()[0] >= -1 && design.x()[0] <= 2);
  }

  @Test
  void holdsAVariableWithEqualBounds() {
    Problem.Builder fixed =
        Problem.builder().variable("held", 0.3, 0.3).minimize("f").minimize("g");
    assertThat(points(optimizer.run(fixed.build(TestProblems::spheres), 10)))
        .containsExactly(List.of(0.3));
    Result result = optimizer.run(fixed.variable("free", -5, 5).build(TestProblems::spheres), 20);
    assertThat(result.evaluations()).hasSizeGreaterThan(9).allMatch(e -> e.get("held") == 0.3);
  }

  @Test
  void goesOnAfterFailuresEvenOfTheFirstPoint() {
    AtomicInteger calls = new AtomicInteger();
    ObjectiveFunction flaky =
        x ->
            switch (calls.incrementAndGet()) {
              case 1 -> throw new IllegalStateException("mesh", new ArithmeticException("root"));
              case 4 -> new double[] {Double.NaN, 1};
              case 5 -> new double[] {1, Double.NEGATIVE_INFINITY};
              case 9 -> throw new StackOverflowError();
              case 12 -> new double[] {1};
              case 24 -> null;
              default -> spheres(x);
            };
    Result result = optimizer.run(of(2, flaky), 40);
    assertThat(result.failures().stream().map(e -> e.number() + " " + e.failure().orElseThrow()))
        .containsExactly(
            "1 IllegalStateException: mesh (caused by ArithmeticException: root)",
            "4 'f1' was NaN",
            "5 'f2' was -Infinity",
            "9 StackOverflowError",
            "12 Expected 2 objective values, for [f1, f2], but got 1",
            "24 the function returned null");
    assertThat(result.evaluations()).hasSizeGreaterThan(30);
    assertThat(result.front()).isNotEmpty().allMatch(Evaluation::succeeded);
  }

  @Test
  void findsItsWayOutOfARegionThatFails() {
    Result result =
        optimizer.run(of(2, x -> x[0] < 0.5 ? new double[] {0, Double.NaN} : spheres(x)), 40);
    assertThat(result.front()).isNotEmpty().allMatch(design -> design.get("x1") >= 0.5);
  }

  @Test
  void stopsEarlyAndGivesTheCauseIfAllFail() {
    ObjectiveFunction broken =
        x -> {
          throw new IOException("no licence");
        };
    Result result = optimizer.run(of(2, broken), 100);
    boolean spreadsOut = List.of("tpb-gp", "random").contains(optimizer.name());
    assertThat(result.evaluations()).hasSize(spreadsOut ? 60 : 10);
    assertThat(result.stopReason()).isEqualTo(StopReason.ALL_FAILED);
    assertThat(result.stopMessage()).contains("no licence");
    assertThat(optimizer.run(of(6, broken), 100).evaluations()).hasSize(spreadsOut ? 60 : 14);
    assertThat(optimizer.run(of(2, broken), 2).stopReason()).isEqualTo(StopReason.ALL_FAILED);
    assertThat(optimizer.run(of(2, broken), RunSettings.budget(99).withFailureLimit(30)).failures())
        .hasSize(30);
  }

  @Test
  void aWrongNumberOfValuesIsAnErrorAtOnce() {
    assertThatThrownBy(() -> optimizer.run(of(2, x -> new double[3]), 40))
        .hasMessageContaining("Expected 2 objective values, for [f1, f2], but got 3")
        .isInstanceOfSatisfying(
            RunException.class, e -> assertThat(e.result().evaluations()).hasSize(1));
  }

  @Test
  void anObjectiveThatMisusesArraysCorruptsNothing() {
    double[] shared = new double[2];
    ObjectiveFunction careless =
        x -> {
          System.arraycopy(spheres(x), 0, shared, 0, 2);
          Arrays.fill(x, 99);
          return shared;
        };
    assertThat(optimizer.run(of(2, careless), 30).evaluations())
        .isEqualTo(optimizer.run(SPHERES, 30).evaluations());
  }

  @Test
  void survivesPlateausAndExtremeValues() {
    List<ObjectiveFunction> awkward =
        List.of(
            x -> new double[] {3, 3},
            x -> new double[] {Math.floor(x[0]), -Math.floor(x[0] + x[1])},
            x -> new double[] {spheres(x)[0], spheres(x)[0]},
            x -> new double[] {1e-300 * spheres(x)[0], 1e300 * spheres(x)[1]},
            x -> x[1] > 0 ? new double[] {Double.MAX_VALUE, -Double.MAX_VALUE} : spheres(x));
    for (ObjectiveFunction function : awkward) {
      Result result = optimizer.run(of(2, function), 32);
      assertThat(result.front()).isNotEmpty();
      assertThat(result.failures()).isEmpty();
    }
  }

  @Test
  void anInterruptEndsTheRunAndKeepsTheEvaluations() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    CountDownLatch waiting = new CountDownLatch(1);
    ObjectiveFunction hangsAtTheSixth =
        x -> {
          if (calls.incrementAndGet() == 6) {
            waiting.countDown();
            new CountDownLatch(1).await();
          }
          return spheres(x);
        };
    FutureTask<Result> run = new FutureTask<>(() -> optimizer.run(of(2, hangsAtTheSixth), 40));
    Thread thread = new Thread(run);
    thread.start();
    waiting.await();
    thread.interrupt();
    assertThat(run.get().stopReason()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(run.get().evaluations()).hasSize(5).allMatch(Evaluation::succeeded);
    assertThat(calls).hasValue(6);
  }

  @Test
  void anEvaluationThatFinishesDespiteAnInterruptIsKept() {
    Result result = interruptedAfter(25);
    assertThat(result.evaluations()).hasSize(25);
    assertThat(result.stopReason()).isEqualTo(StopReason.INTERRUPTED);
  }

  @Test
  void aResumedRunEqualsAnUnbrokenOne() {
    Result unbroken = optimizer.run(SPHERES, 40);
    for (int cut : new int[] {1, 13, 27}) {
      AtomicInteger calls = new AtomicInteger();
      RunSettings resume = RunSettings.budget(40).withResumed(interruptedAfter(cut).evaluations());
      Result resumed = optimizer.run(of(2, counted(calls, TestProblems::spheres)), resume);
      assertThat(resumed.evaluations()).isEqualTo(unbroken.evaluations());
      assertThat(calls).hasValue(unbroken.evaluations().size() - cut);
    }
  }

  @Test
  void keepsAndCountsWhatAnotherOptimizerEvaluated() {
    List<Evaluation> stored = Optimizers.random().run(SPHERES, 25, 99).evaluations();
    AtomicInteger calls = new AtomicInteger();
    Problem problem = of(2, counted(calls, TestProblems::spheres));
    Result result = optimizer.run(problem, RunSettings.budget(32).withResumed(stored));
    assertThat(result.evaluations()).startsWith(stored.toArray(Evaluation[]::new));
    assertThat(calls.get()).isBetween(1, 7);
  }

  @Test
  void earlierEvaluationsAreFreeAndReachTheFront() {
    Evaluation end = Evaluation.of(SPHERES, new double[] {-1, -1}, new double[] {0, 18});
    Result result = optimizer.run(SPHERES, RunSettings.budget(30).withEarlier(List.of(end)));
    assertThat(result.front().get(0)).isEqualTo(end);
    assertThat(result.evaluations()).hasSizeBetween(25, 31);
  }

  @Test
  void showsTheUsersOwnNamesUnitsAndSigns() {
    Problem problem =
        Problem.builder()
            .variable("width", -5, 5)
            .variable("height", -5, 5)
            .minimize("cost")
            .maximize("gain")
            .build(x -> new double[] {spheres(x)[0], -spheres(x)[1]});
    Result result = optimizer.run(problem, 30);
    assertThat(points(result)).isEqualTo(points(optimizer.run(SPHERES, 30)));
    for (Evaluation design : result.evaluations()) {
      double[] expected = spheres(new double[] {design.get("width"), design.get("height")});
      assertThat(design.get("cost")).isEqualTo(expected[0]);
      assertThat(design.get("gain")).isEqualTo(-expected[1]);
    }
  }

  private Result interruptedAfter(int count) {
    RunSettings settings =
        RunSettings.budget(40)
            .withListener(
                evaluation -> {
                  if (evaluation.number() == count) {
                    Thread.currentThread().interrupt();
                  }
                });
    Result result = optimizer.run(SPHERES, settings);
    assertThat(Thread.interrupted()).as("the interrupt flag is left set").isTrue();
    return result;
  }

  private static ObjectiveFunction counted(AtomicInteger calls, ObjectiveFunction function) {
    return x -> {
      calls.incrementAndGet();
      return function.evaluate(x);
    };
  }
}
