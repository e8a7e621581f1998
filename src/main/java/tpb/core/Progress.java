package tpb.core;

/**
 * Shows how far long work has come. The default is found by {@link java.util.ServiceLoader}: a bar
 * in a notebook, and nothing in a plain program.
 */
@FunctionalInterface
public interface Progress {
  /** Begins a piece of work with so many steps. */
  Task start(String title, long total);

  /** Receives the result of a run that this display followed, however the run ended. */
  default void finished(Result result) {}

  /** Returns the display that shows nothing. */
  static Progress silent() {
    return (title, total) -> (done, note) -> {};
  }

  /** Returns the first display that is registered as a service, or else the silent one. */
  static Progress standard() {
    return RunSettings.STANDARD_PROGRESS.get();
  }

  /** One piece of work in progress. Any thread may update it. */
  @FunctionalInterface
  interface Task extends AutoCloseable {
    /** Reports the steps done so far, with a remark that may be empty. */
    void update(long done, String note);

    /** Reports steps that were done before this start, and so say nothing of the time left. */
    default void resumeAt(long done) {
      update(done, "");
    }

    /**
     * Receives each evaluation of a run. Those that were known at its start arrive before {@link
     * #resumeAt}.
     */
    default void evaluated(Evaluation evaluation) {}

    /** Receives what the objective function threw, before the failed evaluation arrives. */
    default void threw(Throwable thrown) {}

    @Override
    default void close() {}
  }
}
