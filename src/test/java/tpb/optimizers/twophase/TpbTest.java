package tpb.optimizers.twophase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static tpb.support.TestProblems.inBox;
import static tpb.support.TestProblems.inPhase;
import static tpb.support.TestProblems.of;
import static tpb.support.TestProblems.points;
import static tpb.support.TestProblems.spheres;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tpb.core.Evaluation;
import tpb.core.ObjectiveFunction;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.optimizers.Optimizers;
import tpb.problems.BbobBiobj;
import tpb.problems.Problems;
import tpb.support.TestProblems;

class TpbTest {
  private static final Problem SPHERES = of(2, TestProblems::spheres);

  @Test
  void reproducesSection61OfThePaper() {
    Result result = Optimizers.tpbPaper().run(Problems.bbobBiobj(1, 2, 1), 40);
    assertThat(inPhase(result, "first")).hasSize(36);
    List<Evaluation> second = inPhase(result, "second");
    assertThat(second).hasSize(4);
    for (double t : new double[] {0.2, 0.4, 0.6, 0.8}) {
      double[] expected = result.model().at(t, 1 - t).x();
      assertThat(second).anySatisfy(e -> assertThat(e.x()).containsExactly(expected, within(1e-9)));
    }
    assertThat(result.front()).containsAll(second);
  }

  @Test
  void solvesTheLastObjectiveFirstAndStartsEachProblemAtItsBestPoint() {
    Result result = Optimizers.tpbPaper().run(SPHERES, 120);
    List<Evaluation> all = result.evaluations();
    assertThat(all.get(0).x()).containsExactly(0, 0);
    assertThat(all.get(1).x()).containsExactly(0.1, 0);
    List<double[]> starts = new ArrayList<>();
    Tpb.paper().withScalarOptimizer(p -> visit(p, starts)).run(SPHERES, 40);
    assertThat(starts).containsExactly(point(0, 0), point(-1, -1), point(0.4, 0.4));
    starts.clear();
    Tpb.paper()
        .withExtremesFromCentre(true)
        .withScalarOptimizer(p -> visit(p, starts))
        .run(SPHERES, 40);
    assertThat(starts).containsExactly(point(0, 0), point(0, 0), point(0.4, 0.4));
    assertThat(result.model().solutions().get(0).x()).containsExactly(point(2, 2), within(1e-5));
    assertThat(result.model().solutions().get(1).x()).containsExactly(point(-1, -1), within(1e-5));
  }

  @Test
  void theAllowanceIsRoundedInDecimal() {
    Tpb endless = Tpb.paper().withFirstPhaseRatio(0.7).withScalarOptimizer(TpbTest::wander);
    assertThat(inPhase(endless.run(SPHERES, 90), "first")).hasSize(63);
    assertThat(inPhase(endless.withWeightCount(5).run(SPHERES, 90), "first")).hasSize(60);
  }

  @Test
  void theSecondPhaseGetsWhatTheFirstLeaves() {
    Result result =
        Tpb.paper().withScalarOptimizer(p -> visit(p, new ArrayList<>())).run(SPHERES, 40);
    assertThat(inPhase(result, "second")).hasSize(40 - 3 * 4);
  }

  @Test
  void theAblationsLeaveOutOnePhaseEach() {
    Problem problem = Problems.bbobBiobj(28, 3, 1);
    assertThat(Optimizers.tpb1().run(problem, 60).evaluations())
        .isEqualTo(inPhase(Optimizers.tpbPaper().run(problem, 60), "first"));
    Result second = Optimizers.tpb2().run(problem, 60);
    assertThat(inPhase(second, "second")).hasSize(60 - 32);
    double[] cellCentres = new double[32];
    Arrays.setAll(cellCentres, i -> -5 + 10 * (i + 0.5) / 32);
    assertThat(inPhase(second, "initial").stream().mapToDouble(e -> e.x()[2]).sorted().toArray())
        .containsExactly(cellCentres, within(1e-12));
  }

  @Test
  void findsTheParetoSetOfTwoSpheresWithEachScalarOptimizer() {
    BbobBiobj f1 = BbobBiobj.of(1, 3, 1);
    for (ScalarOptimizer scalar : CommonsMathOptimizer.values()) {
      Result result = Optimizers.tpb().withScalarOptimizer(scalar).run(f1.problem(), 1500);
      assertThat(result.model().at(1, 0).x()).containsExactly(f1.optima().get(0), within(0.01));
      assertThat(result.model().at(0, 1).x()).containsExactly(f1.optima().get(1), within(0.01));
    }
  }

  @Test
  void findsTheSimplexOfManyObjectives() {
    for (int objectives = 3; objectives <= 5; objectives++) {
      Result result = Optimizers.tpb().run(TestProblems.corners(5, objectives), 400);
      assertThat(inPhase(result, "second"))
          .hasSizeGreaterThan(30)
          .allSatisfy(e -> assertThat(Arrays.stream(e.x()).sum()).isCloseTo(1, within(1e-4)));
    }
  }

  @Test
  void tchebycheffReachesTheMiddleOfAConcaveFront() {
    Problem concave = inBox(1, 0, 1, 2, x -> new double[] {x[0], 1 - x[0] * x[0]});
    Result result = Optimizers.tpb().withScalarization(Scalarization.TCHEBYCHEFF).run(concave, 150);
    assertThat(result.model().at(1, 1).x()[0]).isCloseTo((Math.sqrt(5) - 1) / 2, within(1e-3));
  }

  @Test
  void doesNotDependOnUnits() {
    for (int function : new int[] {1, 4, 28, 46}) {
      BbobBiobj base = BbobBiobj.of(function, 2, 1);
      Problem converted =
          Problem.builder()
              .variable("nanometres", 3e-9, 13e-9)
              .variable("pascals", -2e7, 8e7)
              .minimize("small")
              .maximize("large")
              .build(
                  x -> {
                    double[] f = base.values(x[0] * 1e9 - 8, x[1] / 1e7 - 3);
                    return new double[] {1e-12 * f[0], 7e11 - 3e9 * f[1]};
                  });
      List<Evaluation> plain = Optimizers.tpb().run(base.problem(), 40).evaluations();
      List<Evaluation> other = Optimizers.tpb().run(converted, 40).evaluations();
      for (int i = 0; i < 40; i++) {
        double[] x = other.get(i).x();
        assertThat(point(x[0] * 1e9 - 8, x[1] / 1e7 - 3))
            .containsExactly(plain.get(i).x(), within(1e-5));
      }
    }
  }

  @Test
  void doesNotDependOnUnitsWhenOnePointIsBestInAll() {
    ObjectiveFunction agreeing =
        x -> point(Math.abs(x[0]) + x[1] * x[1], x[0] * x[0] + 3 * Math.abs(x[1] + x[0]));
    ObjectiveFunction scaled = x -> point(agreeing.evaluate(x)[0] * 1024, agreeing.evaluate(x)[1]);
    assertThat(points(Optimizers.tpb().run(of(2, scaled), 40)))
        .isEqualTo(points(Optimizers.tpb().run(of(2, agreeing), 40)));
  }

  @Property(seed = "1", tries = 300)
  void spendsItsWholeBudgetOnDistinctPoints(
      @ForAll @IntRange(min = 1, max = 4) int dimension,
      @ForAll @IntRange(min = 2, max = 4) int objectives,
      @ForAll @IntRange(min = 1, max = 150) int budget,
      @ForAll @IntRange(min = 0, max = 4) int shape,
      @ForAll long seed) {
    double[] centres = new Random(seed).doubles(objectives, -0.5, 1).toArray();
    ObjectiveFunction function =
        x ->
            Arrays.stream(centres)
                .map(
                    c ->
                        switch (shape) {
                          case 0 -> TestProblems.squaredDistance(x, c);
                          case 1 -> 1;
                          case 2 -> c * x[0];
                          case 3 -> Math.floor(5 * TestProblems.squaredDistance(x, c));
                          default -> TestProblems.squaredDistance(x, centres[0]);
                        })
                .toArray();
    Result result = Optimizers.tpb().run(inBox(dimension, 0.1, 0.7, objectives, function), budget);
    assertThat(points(result)).hasSize(budget).doesNotHaveDuplicates();
  }

  @Test
  void doesNotInterpolateTheMiddleSolutionAgain() {
    Result result = Optimizers.tpb().run(Problems.bbobBiobj(28, 2, 1), 30);
    double[] middle = result.model().solutions().get(2).x();
    assertThat(inPhase(result, "second"))
        .hasSize(3)
        .noneMatch(e -> Math.hypot(e.x()[0] - middle[0], e.x()[1] - middle[1]) < 1e-6);
  }

  @Test
  void endsWhenTheBoxHoldsNoMorePoints() {
    Result result = Optimizers.tpb().run(inBox(2, 1, Math.nextUp(1.0), 2, x -> x), 40);
    assertThat(points(result)).hasSize(4).doesNotHaveDuplicates();
    assertThat(result.stopReason()).isEqualTo(StopReason.NO_NEW_POINTS);
  }

  @Test
  void aScalarOptimizerGetsAFiniteValueWorseThanAnySeenForAFailure() {
    List<Double> values = new ArrayList<>();
    ScalarOptimizer probe =
        p -> List.of(0.0, -4.0, 1.0).forEach(x -> values.add(p.value(point(x, 0))));
    Tpb.paper().withScalarOptimizer(probe).run(of(2, x -> x[0] > 0 ? null : spheres(x)), 40);
    assertThat(values.get(2)).isFinite().isGreaterThan(values.get(1)).isGreaterThan(values.get(0));
  }

  @Test
  void aScalarOptimizerThatIsStuckLosesOnlyItsTurn() {
    ScalarOptimizer stuck =
        p -> {
          while (true) {
            p.value(p.start());
          }
        };
    assertThat(Optimizers.tpb().withScalarOptimizer(stuck).run(SPHERES, 20).evaluations())
        .hasSize(20);
  }

  @Test
  void earlierEvaluationsEnterTheSolutionsOfTheFirstPhase() {
    Evaluation end = Evaluation.of(SPHERES, point(-1, -1), point(0, 18));
    Result result = Optimizers.tpb().run(SPHERES, RunSettings.budget(12).withEarlier(List.of(end)));
    assertThat(result.model().solutions()).contains(end);
  }

  @Test
  void refusesSettingsOutOfRangeByValue() {
    Tpb tpb = Optimizers.tpb();
    refuses(() -> tpb.withFirstPhaseRatio(1.5), "1.5");
    refuses(() -> tpb.withFirstPhaseRatio(Double.NaN), "NaN");
    refuses(() -> tpb.withDegree(0), "not 0");
    refuses(() -> tpb.withDegree(Integer.MAX_VALUE), "2147483647");
    refuses(() -> tpb.withWeightCount(1), "not 1");
    refuses(() -> tpb.withFirstRadius(0.6), "0.6");
    refuses(() -> tpb.withWeightCount(2).run(TestProblems.corners(3, 3), 9), "3 objectives, not 2");
    refuses(() -> tpb.withDegree(20).run(TestProblems.corners(5, 5), 9), "degree 20");
    refuses(() -> tpb.run(TestProblems.corners(1, 1), 9), "at least 2 objectives");
    refuses(() -> tpb.run(SPHERES, 0), "not 0");
    refuses(() -> Optimizers.named("nsga"), "'nsga'; choose from tpb-gp, ");
  }

  private static void refuses(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  private static void visit(ScalarProblem problem, List<double[]> starts) {
    starts.add(problem.start());
    List.of(0.0, -1.0, 0.4, 2.0).forEach(x -> problem.value(point(x, x)));
  }

  private static void wander(ScalarProblem problem) {
    while (true) {
      problem.value(problem.box().randomPoint(problem.random()));
    }
  }

  private static double[] point(double... x) {
    return x;
  }
}
