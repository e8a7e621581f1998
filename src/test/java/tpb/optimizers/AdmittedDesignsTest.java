package tpb.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import tpb.core.Feature;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;

/** Every pairing of an optimizer with a kind of problem either works or is refused at once. */
class AdmittedDesignsTest {
  private static final int BUDGET = 18;

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyDesignThatAnyOptimizerAsksForIsAdmittedAndNew(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Feature> features = EnumSet.complementOf(EnumSet.of(Feature.OUTSIDE_DATA));
    features.removeIf(feature -> feature == Feature.NOISE || random.nextBoolean());
    Problem stated = problem(features, random);
    RunSettings settings =
        RunSettings.budget(BUDGET).withSeed(seed).withParallel(random.nextBoolean() ? 1 : 3);
    for (String name : Optimizers.names()) {
      Optimizer optimizer = Optimizers.named(name);
      List<double[]> asked = Collections.synchronizedList(new ArrayList<>());
      Problem problem =
          stated.withFunction(
              x -> {
                asked.add(x);
                return outputs(stated, x);
              });
      if (!features.stream().allMatch(optimizer::supports)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> optimizer.run(problem, settings))
            .withMessageContaining("tpb-gp");
        assertThat(asked).isEmpty();
        continue;
      }
      Result result = optimizer.run(problem, settings);
      String run = name + " on " + problem + ": " + result;
      assertThat(asked).as(run).hasSizeBetween(1, BUDGET).allMatch(problem::admits);
      if (!optimizer.paysForRepeats()) {
        assertThat(asked.stream().map(Arrays::toString)).as(run).doesNotHaveDuplicates();
      }
      if (name.equals("tpb-gp") || name.equals("random")) {
        assertThat(result.stopReason())
            .as(run)
            .isIn(StopReason.BUDGET_SPENT, StopReason.SPACE_EXHAUSTED);
      }
    }
  }

  private static Problem problem(Set<Feature> features, SplittableRandom random) {
    Problem.Builder builder = Problem.builder();
    boolean ordered = features.contains(Feature.ORDERED_VARIABLES);
    if (ordered && random.nextBoolean()) {
      builder.stepped("a", 0, 1, 0.25).levels("b", 0, 0.25, 0.75, 1);
    } else {
      builder.variable("a", 0, 1).variable("b", 0, 1);
    }
    if (ordered) {
      builder.integer("n", -1, random.nextInt(4));
    }
    if (features.contains(Feature.LOG_SCALES)) {
      builder.logVariable("dose", 3e-7, 0.7).logInteger("batch", 1, ordered ? 500 : 1);
    }
    if (features.contains(Feature.CHOICES)) {
      builder.choice("metal", "steel", "brass", "tin");
    }
    if (features.contains(Feature.RULES)) {
      builder.rule(List.of("a + b == 1", "a^2 + b^2 >= 0.7", "a < b / 3").get(random.nextInt(3)));
    }
    if (features.contains(Feature.PER_BATCH)) {
      builder.variable("oven", 0, 1).perBatch("oven");
    }
    builder.minimize("f").maximize("g");
    if (features.contains(Feature.CONSTRAINTS)) {
      builder.atMost("h", 1).atLeast("h", 0.2);
    }
    return builder.build();
  }

  private static double[] outputs(Problem problem, double[] x) {
    double rest = Arrays.stream(x).skip(2).map(value -> Math.log(2 + value)).sum();
    double[] all = {x[0] * x[0] + x[1] + rest, x[0] - (x[1] - 0.4) * (x[1] - 0.4), x[0] + x[1] / 2};
    return Arrays.copyOf(all, problem.outputCount());
  }
}
