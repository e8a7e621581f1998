package tpb.speed;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;

/** The cost of {@code tpb} per evaluation on f1 at N = 20, warm: {@code bin/benchmark TpbSpeed}. */
public final class TpbSpeed {
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int EVALUATIONS_PER_MEASUREMENT = 120_000;

  private TpbSpeed() {}

  public static void main(String[] args) {
    System.out.println("function  budget  CPU ms  kept bytes  allocated bytes   (per evaluation)");
    // BOBYQA soon finishes on f1; on f28 it works through its whole allowance.
    for (int function : new int[] {1, 28}) {
      for (int budget : new int[] {400, 4000}) {
        run(function, budget);
        long heap = usedHeap();
        long allocated = THREAD.getCurrentThreadAllocatedBytes();
        long cpu = THREAD.getCurrentThreadCpuTime();
        List<Result> results = run(function, budget);
        cpu = THREAD.getCurrentThreadCpuTime() - cpu;
        allocated = THREAD.getCurrentThreadAllocatedBytes() - allocated;
        heap = usedHeap() - heap;
        int count = results.stream().mapToInt(result -> result.evaluations().size()).sum();
        System.out.printf(
            Locale.ROOT,
            "%8d  %6d  %6.3f  %10d  %15d%n",
            function,
            budget,
            cpu / 1e6 / count,
            heap / count,
            allocated / count);
        results.clear();
      }
    }
  }

  private static List<Result> run(int function, int budget) {
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < EVALUATIONS_PER_MEASUREMENT / budget; i++) {
      results.add(Optimizers.tpb().run(Problems.bbobBiobj(function, 20, 1 + i % 15), budget));
    }
    return results;
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
