package tpb.speed;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;

/** Prints the CPU seconds of one {@code tpb-paper} run on f1 at N = 20, over all JVM threads. */
public final class PaperRunSpeed {
  private static final OperatingSystemMXBean SYSTEM =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

  private PaperRunSpeed() {}

  public static void main(String[] args) {
    System.out.println("cold " + secondsPerRun(15));
    secondsPerRun(300);
    System.out.println("warm " + secondsPerRun(300));
  }

  private static double secondsPerRun(int runs) {
    long start = SYSTEM.getProcessCpuTime();
    for (int i = 0; i < runs; i++) {
      Optimizers.tpbPaper().run(Problems.bbobBiobj(1, 20, 1 + i % 15), 400);
    }
    return (SYSTEM.getProcessCpuTime() - start) / 1e9 / runs;
  }
}
