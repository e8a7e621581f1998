package tpb.speed;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * The CPU time of {@code tpb-gp} per evaluation at N = 20, in this build and in another: {@code
 * bin/benchmark Builds LIB}, where LIB is the folder of the other build's jars. The two run at the
 * same time, so that the machine's changing load affects both alike.
 */
public final class Builds {
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();
  private static final int[] FUNCTIONS = {1, 28, 46, 53};
  private static final int BUDGET = 400;
  private static final int ROUNDS = 3;

  private Builds() {}

  public static void main(String[] args) throws Exception {
    File[] jars = args.length == 1 ? new File(args[0]).listFiles() : null;
    if (jars == null) {
      System.err.println("usage: bin/benchmark Builds LIB, where LIB is a folder of jars");
      System.exit(2);
    }
    List<Callable<Double>> builds =
        List.of(timed(loader(jars)), timed(ClassLoader.getSystemClassLoader()));
    ExecutorService threads = Executors.newFixedThreadPool(builds.size());
    try {
      threads.invokeAll(builds); // The first round only warms up the compiler.
      System.out.println("CPU ms per evaluation: other build, this build, ratio");
      for (int round = 0; round < ROUNDS; round++) {
        List<Future<Double>> times = threads.invokeAll(builds);
        double other = times.get(0).get();
        double own = times.get(1).get();
        System.out.printf(Locale.ROOT, "%6.2f  %6.2f  %5.2f%n", other, own, own / other);
      }
    } finally {
      threads.shutdown();
    }
  }

  private static ClassLoader loader(File[] jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (File jar : jars) {
      urls.add(jar.toURI().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static Callable<Double> timed(ClassLoader build) {
    return () -> {
      long start = THREAD.getCurrentThreadCpuTime();
      for (int function : FUNCTIONS) {
        run(build, function);
      }
      return (THREAD.getCurrentThreadCpuTime() - start) / 1e6 / BUDGET / FUNCTIONS.length;
    };
  }

  private static void run(ClassLoader build, int function) throws ReflectiveOperationException {
    Object problem =
        build
            .loadClass("tpb.problems.Problems")
            .getMethod("bbobBiobj", int.class, int.class, int.class)
            .invoke(null, function, 20, 1);
    Object optimizer = build.loadClass("tpb.optimizers.Optimizers").getMethod("tpbGp").invoke(null);
    build
        .loadClass("tpb.core.Optimizer")
        .getMethod("run", build.loadClass("tpb.core.Problem"), int.class)
        .invoke(optimizer, problem, BUDGET);
  }
}
