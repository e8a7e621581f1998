package tpb.speed;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;

/** The CPU time of {@code tpb-gp} per evaluation at N = 20: {@code bin/benchmark GuidedSpeed}. */
public final class GuidedSpeed {
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();

  private GuidedSpeed() {}

  public static void main(String[] args) {
    milliseconds(1, 400);
    System.out.println("function  budget  CPU ms per evaluation");
    for (int[] run : new int[][] {{1, 400}, {28, 400}, {46, 400}, {53, 400}, {1, 4000}}) {
      System.out.printf(
          Locale.ROOT, "%8d  %6d  %6.2f%n", run[0], run[1], milliseconds(run[0], run[1]));
    }
  }

  private static double milliseconds(int function, int budget) {
    long start = THREAD.getCurrentThreadCpuTime();
    Optimizers.tpbGp().run(Problems.bbobBiobj(function, 20, 1), budget);
    return (THREAD.getCurrentThreadCpuTime() - start) / 1e6 / budget;
  }
}
