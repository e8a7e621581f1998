package tpb.benchmark.internal.workers;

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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.benchmark.internal.coco.RunStore;
import tpb.benchmark.internal.runs.ProblemId;
import tpb.benchmark.internal.runs.Provenance;
import tpb.benchmark.internal.runs.RunData;
import tpb.benchmark.internal.runs.RunSet;
import tpb.core.Budget;
import tpb.core.Optimizer;
import tpb.core.Progress;
import tpb.core.internal.Text;

/** One execution of an experiment. It makes the runs that no store holds yet, and keeps them. */
public final class Execution implements AutoCloseable {
  private final List<Entrant> entrants;
  private final Budget budget;
  private final long seed;
  private int made;
  private boolean over;

  /**
   * What an execution gave.
   *
   * @param failures a line for each run that failed
   * @param made how many runs were made, rather than loaded from a store
   */
  public record Outcome(List<RunSet> runs, List<String> failures, int made, boolean interrupted) {}

  /** One optimizer's part in the execution. */
  private final class Entrant {
    final Optimizer optimizer;
    final String comment;
    final List<RunData> runs = new ArrayList<>();
    final Set<String> failures = new TreeSet<>();
    @Nullable RunStore store;

    Entrant(Optimizer optimizer) {
      this.optimizer = optimizer;
      comment = Provenance.of(optimizer, budget, seed);
    }

    RunSet finished() {
      Stream<String> warning =
          failures.stream()
              .limit(1)
              .map(first -> Text.count(failures.size(), "run") + " failed, such as " + first);
      return RunSet.of(optimizer.name(), comment, runs, warning.toList());
    }
  }

  /** Prepares runs of optimizers whose names differ. */
  public Execution(List<Optimizer> optimizers, Budget budget, long seed) {
    this.budget = budget;
    this.seed = seed;
    entrants = optimizers.stream().map(Entrant::new).toList();
  }

  /** Returns the name of the folder in which an optimizer's runs are stored. */
  public static String folderName(Optimizer optimizer) {
    return optimizer.name().replaceAll("[^\\p{L}\\p{N}._=+-]|^\\.", "_");
  }

  /** Opens a {@link RunStore} per optimizer. All folders are checked before any is written to. */
  public void storeIn(Path base, String part) {
    for (Entrant one : entrants) {
      RunStore.requireCompatible(
          base.resolve(folderName(one.optimizer)), one.optimizer.name(), one.comment);
    }
    for (Entrant one : entrants) {
      Path home = base.resolve(folderName(one.optimizer));
      one.store = new RunStore(home, part, one.optimizer.name(), one.comment);
    }
  }

  /** Runs each optimizer on its problems. Workers are started only if there is a run to make. */
  public Outcome run(
      Function<Optimizer, List<ProblemId>> keys, Supplier<Workers> workers, Progress progress) {
    List<Job> open = withoutStored(keys);
    // In random order, the runs so far tell how long the others will take.
    Collections.shuffle(open, new Random(0));
    int total = open.size() + entrants.stream().mapToInt(one -> one.runs.size()).sum();
    boolean interrupted = false;
    try (Progress.Task bar = progress.start("runs", total)) {
      bar.resumeAt(total - open.size());
      if (!open.isEmpty()) {
        try (Workers started = workers.get()) {
          execute(open, started, bar, total - open.size());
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
    List<RunSet> runs = entrants.stream().map(Entrant::finished).toList();
    return new Outcome(runs, failures(), made, interrupted);
  }

  @Override
  public void close() {
    stores().forEach(RunStore::close);
  }

  private Stream<RunStore> stores() {
    return entrants.stream().map(one -> one.store).filter(Objects::nonNull);
  }

  private List<Job> withoutStored(Function<Optimizer, List<ProblemId>> keys) {
    List<Job> open = new ArrayList<>();
    for (Entrant one : entrants) {
      for (ProblemId key : keys.apply(one.optimizer)) {
        RunData run = one.store == null ? null : one.store.find(key);
        if (run == null) {
          open.add(new Job(one.optimizer, key, budget, seed));
        } else {
          one.runs.add(run);
        }
      }
    }
    return open;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands each future back.
  private void execute(List<Job> jobs, Workers workers, Progress.Task bar, int doneBefore)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(workers.parallelism(), Execution::daemon);
    try {
      CompletionService<Integer> batches = new ExecutorCompletionService<>(pool);
      int size = workers.batchSize(jobs.size());
      for (int from = 0; from < jobs.size(); from += size) {
        List<Job> batch = jobs.subList(from, Math.min(jobs.size(), from + size));
        batches.submit(() -> keep(batch, workers.execute(batch)));
      }
      for (int done = 0; done < jobs.size(); ) {
        done += batches.take().get();
        int failed = failures().size();
        bar.update((long) doneBefore + done, failed == 0 ? "" : failed + " failed");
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

  private synchronized int keep(List<Job> batch, List<Job.Outcome> outcomes) {
    for (int i = 0; i < batch.size() && !over; i++) {
      Job job = batch.get(i);
      Entrant one =
          entrants.stream()
              .filter(e -> e.optimizer.equals(job.optimizer()))
              .findAny()
              .orElseThrow();
      RunData run = outcomes.get(i).run();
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
