package tpb.benchmark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import tpb.common.internal.Text;
import tpb.core.Optimizer;

/**
 * The one class that sees Apache Spark. Each batch is a Spark job of its own, so that its runs are
 * stored as soon as it ends, and a lost executor costs no more than that batch.
 */
final class SparkWorkers implements AutoCloseable {
  private static final int DEFAULT_JOBS_AT_ONCE = 256;
  private static final int MAX_BATCH = 10;

  private final JavaSparkContext context;

  /** How many calls of {@link #execute} may be under way at once. */
  final int parallelism;

  /** Connects to a Spark master, once the optimizers have proved to be serializable. */
  SparkWorkers(String master, List<Optimizer> optimizers) {
    optimizers.forEach(SparkWorkers::requireSerializable);
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "tpb")
            .setIfMissing("spark.ui.enabled", "false");
    if (master.startsWith("local")) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    parallelism = settings.getInt("spark.default.parallelism", DEFAULT_JOBS_AT_ONCE);
    try {
      context = new JavaSparkContext(settings);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new IllegalArgumentException(
          "Cannot start Spark on '" + master + "': " + Text.reason(e), e);
    }
    Stream.concat(Stream.of(PlannedRun.class), optimizers.stream().map(Object::getClass))
        .map(type -> type.getProtectionDomain().getCodeSource())
        .filter(Objects::nonNull)
        .map(CodeSource::getLocation)
        .map(String::valueOf)
        .filter(location -> location.endsWith(".jar"))
        .distinct()
        .forEach(context::addJar);
  }

  /** Returns how many jobs one call of {@link #execute} should carry. */
  int batchSize(int jobCount) {
    return Math.max(1, Math.min(MAX_BATCH, jobCount / parallelism));
  }

  /** Runs the jobs. If Spark loses the batch, each of them counts as failed. */
  List<PlannedRun.RunOutcome> execute(List<PlannedRun> jobs) {
    try {
      return context.parallelize(new ArrayList<>(jobs), 1).map(PlannedRun::execute).collect();
    } catch (Exception e) {
      return jobs.stream().map(job -> job.failure(Text.reason(e))).toList();
    }
  }

  @Override
  public void close() {
    context.close();
  }

  private static void requireSerializable(Optimizer optimizer) {
    try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      out.writeObject(optimizer);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "The optimizer '" + optimizer.name() + "' cannot be sent to Spark: " + Text.reason(e), e);
    }
  }
}
