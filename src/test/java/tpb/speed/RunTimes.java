package tpb.speed;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tpb.core.Optimizer;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;

/**
 * The CPU seconds of warm runs on f1 at 20N, their mean and each instance's, as CSV: {@code
 * bin/benchmark RunTimes [NAMES [DIMENSIONS [INSTANCES]]]}. Unless told how many, it takes
 * instances until 15 or 10 s are spent.
 */
public final class RunTimes {
  private static final String PAPER =
      "tpb-paper,tpb-gp,parego,k-rvea,kta2,edn-armoea,motpe,hmo-cma-es";
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();
  private static final long WARM_UP_NANOS = 2_000_000_000L;

  private RunTimes() {}

  public static void main(String[] args) {
    int instances = args.length > 2 ? Integer.parseInt(args[2]) : 15;
    long allowance = args.length > 2 ? Long.MAX_VALUE : 10_000_000_000L;
    System.out.println("algorithm,dimension,instances,seconds,each");
    for (String name : (args.length > 0 ? args[0] : PAPER).split(",")) {
      Optimizer optimizer = Optimizers.named(name);
      for (long spent = 0; spent < WARM_UP_NANOS; ) {
        spent += nanos(optimizer, 5, 1);
      }
      for (String dimension : (args.length > 1 ? args[1] : "2,3,5,10,20").split(",")) {
        long spent;
        int count;
        long total = 0;
        List<String> each = new ArrayList<>();
        // Short runs are made again and again, and the last pass counts: the JIT needs seconds.
        do {
          spent = 0;
          count = 0;
          each.clear();
          while (count < instances && spent < allowance) {
            long nanos = nanos(optimizer, Integer.parseInt(dimension), ++count);
            spent += nanos;
            each.add(String.format(Locale.ROOT, "%.6f", nanos / 1e9));
          }
          total += spent;
        } while (total < 2 * WARM_UP_NANOS);
        System.out.printf(
            Locale.ROOT,
            "%s,%s,%d,%.6f,%s%n",
            name,
            dimension,
            count,
            spent / 1e9 / count,
            String.join(" ", each));
      }
    }
  }

  private static long nanos(Optimizer optimizer, int dimension, int instance) {
    long start = THREAD.getCurrentThreadCpuTime();
    optimizer.run(Problems.bbobBiobj(1, dimension, instance), 20 * dimension);
    return THREAD.getCurrentThreadCpuTime() - start;
  }
}
