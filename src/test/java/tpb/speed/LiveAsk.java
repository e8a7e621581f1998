package tpb.speed;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.file.PathUtils;
import tpb.core.Problem;
import tpb.problems.Problems;
import tpb.study.Study;
import tpb.study.Trial;

/**
 * Measures ask and tell on a study of tpb-gp with N = 10 in one process, as its evaluations grow
 * from 90 to 110. It prints the milliseconds of the calling thread's CPU time. The first function
 * is also the one on which Java warms up.
 */
public final class LiveAsk {
  private static final int FROM = 90;
  private static final int TO = 110;

  private LiveAsk() {}

  public static void main(String[] args) throws Exception {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    System.out.println("bbob-biobj function,median ask,slowest ask,median tell");
    for (int function : new int[] {2, 1, 17, 46}) {
      Problem problem = Problems.bbobBiobj(function, 10, 1);
      Path folder = Files.createTempDirectory("tpb-speed");
      Study study = Study.of(folder, problem).withBudget(200);
      double[] asks = new double[TO];
      double[] tells = new double[TO];
      for (int k = 0; k < TO; k++) {
        long start = clock.getCurrentThreadCpuTime();
        Trial trial = study.ask();
        asks[k] = (clock.getCurrentThreadCpuTime() - start) / 1e6;
        double[] values = problem.function().evaluate(trial.x());
        start = clock.getCurrentThreadCpuTime();
        study.tell(trial.id(), values);
        tells[k] = (clock.getCurrentThreadCpuTime() - start) / 1e6;
      }
      Arrays.sort(asks, FROM, TO);
      Arrays.sort(tells, FROM, TO);
      int middle = (FROM + TO) / 2;
      System.out.printf("%d,%.1f,%.1f,%.1f%n", function, asks[middle], asks[TO - 1], tells[middle]);
      PathUtils.deleteDirectory(folder);
    }
  }
}
