package tpb.benchmark.internal.workers;

import java.util.List;

/** Where an experiment's jobs run: on this machine's threads, or on a cluster. */
public interface Workers extends AutoCloseable {
  /** Returns how many calls of {@link #execute} may be under way at once. */
  int parallelism();

  /** Returns how many jobs one call should carry. */
  default int batchSize(int jobCount) {
    return 1;
  }

  /** Runs the jobs and answers in their order. */
  List<Job.Outcome> execute(List<Job> jobs);

  @Override
  default void close() {}

  /** The calling threads do the work themselves. */
  record Threads(int parallelism) implements Workers {

    @Override
    public List<Job.Outcome> execute(List<Job> jobs) {
      return jobs.stream().map(Job::execute).toList();
    }
  }
}
