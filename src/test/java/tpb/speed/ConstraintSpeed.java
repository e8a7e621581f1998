package tpb.speed;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.stream.IntStream;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;

/**
 * The CPU time and memory of {@code tpb-gp} with 20 variables and 400 evaluations, as the number of
 * constraints grows: {@code bin/benchmark ConstraintSpeed [COUNT...]}.
 */
public final class ConstraintSpeed {
  private static final int VARIABLES = 20;
  private static final int BUDGET = 400;

  private ConstraintSpeed() {}

  public static void main(String[] args) {
    Optimizers.tpbGp().run(problem(2), 120);
    System.out.println("constraints  CPU ms per evaluation  feasible  hypervolume  live heap, MB");
    for (String count : args.length > 0 ? args : new String[] {"0", "5", "10", "20"}) {
      long[] heap = {0};
      Problem plain = problem(Integer.parseInt(count));
      int[] calls = {0};
      Problem watched =
          plain.withFunction(
              x -> {
                heap[0] = ++calls[0] == BUDGET ? liveHeap() : heap[0];
                return outputs(x, plain.constraints().size());
              });
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Result result = Optimizers.tpbGp().run(watched, BUDGET);
      long nanoseconds = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
      System.out.printf(
          Locale.ROOT,
          "%11s  %21.1f  %8d  %11.4f  %13d%n",
          count,
          nanoseconds / 1e6 / BUDGET,
          result.evaluations().stream().filter(Evaluation::feasible).count(),
          result.hypervolume(1, 1),
          heap[0] >> 20);
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static Problem problem(int constraints) {
    Problem.Builder builder = Problem.builder().minimize("f1").minimize("f2");
    IntStream.range(0, VARIABLES).forEach(j -> builder.variable("x" + j, 0, 1));
    IntStream.range(0, constraints).forEach(k -> builder.atMost("g" + k, 0));
    return builder.build(x -> outputs(x, constraints));
  }

  /** Two bowls. Every constraint is curved, and every other one cuts off a part of their front. */
  private static double[] outputs(double[] x, int constraints) {
    double[] outputs = new double[2 + constraints];
    for (double value : x) {
      outputs[0] += (value - 0.1) * (value - 0.1) * 1.5 / VARIABLES;
      outputs[1] += (value - 0.9) * (value - 0.9) * 1.5 / VARIABLES;
    }
    for (int k = 0; k < constraints; k++) {
      double product = x[k % VARIABLES] * x[(k + 3) % VARIABLES];
      outputs[2 + k] = StrictMath.exp(product) - x[(k + 7) % VARIABLES] - (k % 2 == 0 ? 0.8 : 1.6);
    }
    return outputs;
  }
}
