package tpb.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Optimizer;
import tpb.core.Progress;

/** One execution of an experiment. It makes the runs that no store holds yet, and keeps them. */
final class Execution implements AutoCloseable {
  private final Experiment.Setup setup;
  private final List<Entrant> entrants;
  private int made;
  private boolean over;

  /** One optimizer's part in the execution. */
  private final class Entrant {
    final Optimizer optimizer;
    final String comment;
    final List<Run> runs = new ArrayList<>();
    final Set<String> failures = new TreeSet<>();
    @Nullable RunStore store;

    Entrant(Optimizer optimizer) {
      this.optimizer = optimizer;
      comment = Provenance.of(optimizer, setup.budget, setup.seed);
    }

    Runs finished() {
      Stream<String> warning =
          failures.stream()
              .limit(1)
              .map(first -> Text.count(failures.size(), "run") + " failed, such as " + first);
      return new Runs(optimizer.name(), comment, runs, warning.toList());
    }
  }

  Execution(Experiment.Setup setup) {
    this.setup = setup;
    entrants = setup.optimizers.stream().map(Entrant::new).toList();
  }

  /** Returns the name of the folder in which an optimizer's runs are stored. */
  static String folderName(Optimizer optimizer) {
    return optimizer.name().replaceAll("[^\\p{L}\\p{N}._=+-]|^\\.", "_");
  }

  /** Opens a {@link RunStore} per optimizer. All folders are checked before any is written to. */
  void storeIn(Path base) {
    String part = setup.shards == 1 ? "" : "shard-" + setup.shard + "-of-" + setup.shards;
    for (Entrant one : entrants) {
      RunStore.requireCompatible(
          base.resolve(folderName(one.optimizer)), one.optimizer.name(), one.comment);
    }
    for (Entrant one : entrants) {
      Path home = base.resolve(folderName(one.optimizer));
      one.store = new RunStore(home, part, one.optimizer.name(), one.comment);
    }
  }

  /** Runs each optimizer on its problems. */
  Campaign run(Function<Optimizer, List<RunKey>> keys) {
    List<PlannedRun> open = withoutStored(keys);
    // In random order, the runs so far tell how long the others will take.
    Collections.shuffle(open, new Random(0));
    int total = open.size() + entrants.stream().mapToInt(one -> one.runs.size()).sum();
    boolean interrupted = false;
    try (Progress.Task bar = setup.progress.start("runs", total)) {
      bar.resumeAt(total - open.size());
      IntConsumer report =
          left ->
              bar.update(
                  (long) total - left, failures().isEmpty() ? "" : failures().size() + " failed");
      if (setup.sparkMaster == null) {
        execute(open, setup.threads, 1, batch -> List.of(batch.get(0).execute()), report);
      } else if (!open.isEmpty()) {
        try (SparkWorkers spark = connect(setup.sparkMaster)) {
          execute(open, spark.parallelism, spark.batchSize(open.size()), spark::execute, report);
        }
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    // The flag is cleared while the files are written, since it would abort the writing.
    interrupted |= Thread.interrupted();
    stores().forEach(RunStore::writeCocoFiles);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    List<Runs> runs = entrants.stream().map(Entrant::finished).toList();
    return new Campaign(runs, failures(), made, interrupted);
  }

  @Override
  public void close() {
    stores().forEach(RunStore::close);
  }

  private Stream<RunStore> stores() {
    return entrants.stream().map(one -> one.store).filter(Objects::nonNull);
  }

  private List<PlannedRun> withoutStored(Function<Optimizer, List<RunKey>> keys) {
    List<PlannedRun> open = new ArrayList<>();
    for (Entrant one : entrants) {
      for (RunKey key : keys.apply(one.optimizer)) {
        Run run = one.store == null ? null : one.store.find(key);
        if (run == null) {
          open.add(new PlannedRun(one.optimizer, key, setup.budget, setup.seed));
        } else {
          one.runs.add(run);
        }
      }
    }
    return open;
  }

  private SparkWorkers connect(String master) {
    try {
      return new SparkWorkers(master, setup.optimizers);
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException(
          "Apache Spark is not on the class path; add org.apache.spark:spark-core_2.13", e);
    }
  }

  /** Hands the jobs to a worker in batches, and reports after each how many jobs are left. */
  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands each future back.
  private void execute(
      List<PlannedRun> jobs,
      int threads,
      int batchSize,
      Function<List<PlannedRun>, List<PlannedRun.Attempt>> worker,
      IntConsumer report)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads, Execution::daemon);
    try {
      CompletionService<Integer> batches = new ExecutorCompletionService<>(pool);
      for (int from = 0; from < jobs.size(); from += batchSize) {
        List<PlannedRun> batch = jobs.subList(from, Math.min(jobs.size(), from + batchSize));
        batches.submit(() -> keep(batch, worker.apply(batch)));
      }
      for (int left = jobs.size(); left > 0; ) {
        left -= batches.take().get();
        report.accept(left);
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new IllegalStateException("The experiment stopped: " + Text.reason(e), e);
    } finally {
      synchronized (this) {
        over = true;
      }
      pool.shutdownNow();
    }
  }

  private synchronized int keep(List<PlannedRun> batch, List<PlannedRun.Attempt> outcomes) {
    for (int i = 0; i < batch.size() && !over; i++) {
      PlannedRun job = batch.get(i);
      Entrant one = entrants.get(setup.optimizers.indexOf(job.optimizer()));
      Run run = outcomes.get(i).run();
      if (run == null) {
        one.failures.add(
            one.optimizer.name() + " on " + job.key() + ": " + outcomes.get(i).failure());
        continue;
      }
      if (one.store != null) {
        one.store.add(run);
      }
      one.runs.add(run);
      made++;
    }
    return batch.size();
  }

  private synchronized List<String> failures() {
    return entrants.stream().flatMap(one -> one.failures.stream()).sorted().toList();
  }

  /** An optimizer that ignores an interrupt must not keep the program alive. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tpb-experiment");
    thread.setDaemon(true);
    return thread;
  }
}
