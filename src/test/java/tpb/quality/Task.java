package tpb.quality;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import tpb.core.Problem;
import tpb.optimizers.internal.Sampling;

/**
 * One problem of a test bed.
 *
 * @param score rates a list of designs by the true function, whichever optimizer chose them
 * @param noise the deviation of the noise on each output, 0 for an exact one; empty if there is
 *     none
 * @param target a value of the first objective at which a run may stop; infinite if there is none
 */
record Task(
    String name,
    Problem problem,
    int budget,
    ToDoubleFunction<List<double[]>> score,
    List<Double> noise,
    double target) {

  Task(String name, Problem problem, int budget, ToDoubleFunction<List<double[]>> score) {
    this(name, problem, budget, score, List.of(), Double.POSITIVE_INFINITY);
  }

  /** Returns the deviation of the noise for the name of each output that has any. */
  Map<String, Double> noisyOutputs() {
    Map<String, Double> noisy = new LinkedHashMap<>();
    for (int m = 0; m < noise.size(); m++) {
      if (noise.get(m) > 0) {
        noisy.put(ChoiceAudit.outputNames(problem).get(m), noise.get(m));
      }
    }
    return noisy;
  }

  /** Returns the problem as an optimizer meets it: with seeded noise, if the task has any. */
  Problem measured(long seed) {
    if (noise.isEmpty()) {
      return problem;
    }
    Problem.Builder builder = Restated.builder(problem).name(name);
    noisyOutputs().keySet().forEach(builder::noisy);
    var random = new SplittableRandom(-seed);
    return builder.build(
        x -> {
          double[] values = Restated.outputs(problem, x);
          Arrays.setAll(values, m -> values[m] + noise.get(m) * Sampling.gaussian(random));
          return values;
        });
  }
}
