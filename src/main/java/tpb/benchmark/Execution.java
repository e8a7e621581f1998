package tpb.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import tpb.core.Progress;
import tpb.core.internal.Text;

/** One execution of an experiment: makes the runs that no store holds yet, and keeps them. */
final class Execution implements AutoCloseable {
  private final Map<String, String> comments;
  private final Map<String, RunStore> stores = new HashMap<>();
  private final Map<String, List<Run>> finished = new LinkedHashMap<>();
  private final List<String> failures = new ArrayList<>();
  private int made;
  private boolean over;

  /** Takes each optimizer's name with its settings, in order. */
  Execution(Map<String, String> comments) {
    this.comments = comments;
  }

  void storeIn(String algorithm, RunStore store) {
    stores.put(algorithm, store);
  }

  Campaign run(List<Job> jobs, Supplier<Workers> workers, Progress progress) {
    List<Job> open = withoutStored(jobs);
    // In random order, the runs so far tell how long the others will take.
    Collections.shuffle(open, new Random(0));
    boolean interrupted = false;
    try (Progress.Task bar = progress.start("runs", jobs.size())) {
      bar.resumeAt(jobs.size() - open.size());
      if (!open.isEmpty()) {
        try (Workers started = workers.get()) {
          execute(open, started, bar, jobs.size() - open.size());
        }
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    interrupted |= Thread.interrupted();
    stores.values().forEach(RunStore::writeCocoFiles);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return campaign(interrupted);
  }

  @Override
  public void close() {
    stores.values().forEach(RunStore::close);
  }

  private List<Job> withoutStored(List<Job> jobs) {
    Map<String, Runs> stored = new HashMap<>();
    stores.forEach((algorithm, store) -> stored.put(algorithm, store.runs()));
    List<Job> open = new ArrayList<>();
    for (Job job : jobs) {
      Runs runs = stored.get(job.optimizer().name());
      Run run = runs == null ? null : runs.on(job.key()).orElse(null);
      if (run == null) {
        open.add(job);
      } else {
        runsOf(job.optimizer().name()).add(run);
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
        bar.update((long) doneBefore + done, note());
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
      String algorithm = batch.get(i).optimizer().name();
      Run run = outcomes.get(i).run();
      if (run == null) {
        String failure = outcomes.get(i).failure();
        failures.add(
            algorithm
                + " on "
                + batch.get(i).key()
                + ": "
                + (failure == null ? "interrupted" : failure));
        continue;
      }
      RunStore store = stores.get(algorithm);
      if (store != null) {
        store.add(run);
      }
      runsOf(algorithm).add(run);
      made++;
    }
    return batch.size();
  }

  private synchronized String note() {
    return failures.isEmpty() ? "" : failures.size() + " failed";
  }

  private synchronized Campaign campaign(boolean interrupted) {
    List<Runs> all = new ArrayList<>();
    comments.forEach(
        (algorithm, comment) -> {
          List<String> own =
              failures.stream()
                  .filter(line -> line.startsWith(algorithm + " on "))
                  .sorted()
                  .toList();
          List<String> warnings =
              own.isEmpty()
                  ? List.of()
                  : List.of(Text.count(own.size(), "run") + " failed, such as " + own.get(0));
          all.add(new Runs(algorithm, comment, runsOf(algorithm), warnings));
        });
    return new Campaign(all, failures, made, interrupted);
  }

  private List<Run> runsOf(String algorithm) {
    return finished.computeIfAbsent(algorithm, name -> new ArrayList<>());
  }

  /** An optimizer that ignores an interrupt must not keep the program alive. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tpb-experiment");
    thread.setDaemon(true);
    return thread;
  }
}
