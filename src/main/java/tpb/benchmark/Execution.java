package tpb.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.jspecify.annotations.Nullable;
import tpb.benchmark.PlannedRun.RunOutcome;
import tpb.common.internal.Text;
import tpb.core.Optimizer;
import tpb.core.Progress;

/** One execution of an experiment. It makes the runs that no store holds yet, and keeps them. */
final class Execution {
  private final Experiment.Setup setup;
  private final Map<String, RunStore> stores = new HashMap<>();
  private final List<RunOutcome> finished = new ArrayList<>();
  private final List<RunOutcome> failed = new ArrayList<>();

  Execution(Experiment.Setup setup) {
    this.setup = setup;
  }

  /** Returns the name of the folder in which an optimizer's runs are stored. */
  static String folderName(Optimizer optimizer) {
    return optimizer.name().replaceAll("[^\\p{L}\\p{N}._=+-]|^\\.", "_");
  }

  /** Runs each optimizer on the problems for its name, and stores the runs if given a folder. */
  Campaign run(Function<String, List<RunKey>> keys, @Nullable Path folder) {
    try {
      if (folder != null) {
        openStores(folder);
      }
      List<PlannedRun> open = withoutStored(keys);
      int loaded = finished.size();
      // In random order, the runs so far tell how long the others will take.
      Collections.shuffle(open, new Random(0));
      try (Progress.Task bar = setup.progress.start("runs", (long) loaded + open.size())) {
        bar.resumeAt(loaded);
        try (SparkWorkers spark = open.isEmpty() ? null : connect(setup.sparkMaster)) {
          execute(open, spark, bar);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      stores.values().forEach(RunStore::writeCocoFiles);
      return new Campaign(
          setup.optimizers.stream().map(this::runsOf).toList(),
          failed.stream().map(RunOutcome::failure).sorted().toList(),
          finished.size() - loaded,
          Thread.currentThread().isInterrupted());
    } finally {
      stores.values().forEach(RunStore::close);
    }
  }

  /** All folders are checked before any is written to. */
  private void openStores(Path base) {
    String part = setup.shards == 1 ? "" : "shard-" + setup.shard + "-of-" + setup.shards;
    for (Optimizer one : setup.optimizers) {
      RunStore.requireCompatible(base.resolve(folderName(one)), one.name(), comment(one));
    }
    for (Optimizer one : setup.optimizers) {
      Path home = base.resolve(folderName(one));
      stores.put(one.name(), new RunStore(home, part, one.name(), comment(one)));
    }
  }

  private List<PlannedRun> withoutStored(Function<String, List<RunKey>> keys) {
    List<PlannedRun> open = new ArrayList<>();
    for (Optimizer one : setup.optimizers) {
      RunStore store = stores.get(one.name());
      for (RunKey key : keys.apply(one.name())) {
        Run run = store == null ? null : store.find(key);
        if (run == null) {
          open.add(new PlannedRun(one, key, setup.budget, setup.seed));
        } else {
          finished.add(new RunOutcome(one.name(), run, ""));
        }
      }
    }
    return open;
  }

  private @Nullable SparkWorkers connect(@Nullable String master) {
    try {
      return master == null ? null : new SparkWorkers(master, setup.optimizers);
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException(
          "Apache Spark is not on the class path; add org.apache.spark:spark-core_2.13", e);
    }
  }

  /**
   * Hands the runs to threads, or through those to Spark in batches. Only the calling thread keeps
   * what comes back.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands each future back.
  private void execute(List<PlannedRun> jobs, @Nullable SparkWorkers spark, Progress.Task bar)
      throws InterruptedException {
    // An optimizer that ignores an interrupt must not keep the program alive.
    var daemons = BasicThreadFactory.builder().namingPattern("tpb-experiment").daemon(true).build();
    var pool =
        Executors.newFixedThreadPool(spark == null ? setup.threads : spark.parallelism, daemons);
    var batches = new ExecutorCompletionService<List<RunOutcome>>(pool);
    int batchSize = spark == null ? 1 : spark.batchSize(jobs.size());
    int total = finished.size() + jobs.size();
    try {
      for (int from = 0; from < jobs.size(); from += batchSize) {
        List<PlannedRun> batch = jobs.subList(from, Math.min(jobs.size(), from + batchSize));
        batches.submit(
            () -> spark == null ? List.of(batch.get(0).execute()) : spark.execute(batch));
      }
      while (finished.size() + failed.size() < total) {
        keep(batches.take());
        String note = failed.isEmpty() ? "" : failed.size() + " failed";
        bar.update((long) finished.size() + failed.size(), note);
      }
    } catch (InterruptedException e) {
      for (var done = batches.poll(); done != null; done = batches.poll()) {
        keep(done);
      }
      throw e;
    } finally {
      pool.shutdownNow();
    }
  }

  private void keep(Future<List<RunOutcome>> batch) throws InterruptedException {
    try {
      for (RunOutcome outcome : batch.get()) {
        RunStore store = stores.get(outcome.algorithm());
        if (store != null && outcome.run() != null) {
          store.add(outcome.run());
        }
        (outcome.run() == null ? failed : finished).add(outcome);
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException("The experiment stopped: " + Text.reason(e), e);
    }
  }

  private Runs runsOf(Optimizer optimizer) {
    Predicate<RunOutcome> own = outcome -> outcome.algorithm().equals(optimizer.name());
    List<Run> runs = finished.stream().filter(own).map(RunOutcome::run).toList();
    List<String> lost = failed.stream().filter(own).map(RunOutcome::failure).sorted().toList();
    String opening = Text.count(lost.size(), "run") + " failed, such as ";
    List<String> warning = lost.isEmpty() ? lost : List.of(opening + lost.get(0));
    return new Runs(optimizer.name(), comment(optimizer), runs, warning);
  }

  private String comment(Optimizer optimizer) {
    return Runs.comment(optimizer, setup.budget, setup.seed);
  }
}
