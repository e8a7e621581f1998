package tpb.notebook.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.FailedEvaluationException;
import tpb.core.ObjectiveFunction;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.history.internal.History;
import tpb.notebook.internal.KernelBridge.CellOutput;
import tpb.problems.ExternalProgram;

/**
 * The default display of progress: a bar and the growing front in a notebook, and else nothing. It
 * keeps the results too, because a cell that is interrupted or throws may never assign its own.
 */
public final class NotebookProgress implements Progress {
  /** This many results are kept, so that a loop over thousands of runs does not fill the memory. */
  private static final int KEPT_RUNS = 20;

  private final @Nullable KernelBridge kernel = KernelBridge.running().orElse(null);
  private final Deque<Result> latestFirst = new ConcurrentLinkedDeque<>();
  private volatile @Nullable RunDisplay unfinished;

  /** Returns the display that runs use unless they are given another. */
  public static NotebookProgress standard() {
    return Progress.standard() instanceof NotebookProgress own ? own : new NotebookProgress();
  }

  @Override
  public Task start(String title, long total) {
    return kernel == null
        ? Progress.silent().start(title, total)
        : new RunDisplay(kernel, title, total).start();
  }

  /** A run that was refused, or stopped before its first answer, displaces no other. */
  @Override
  public void finished(Result result) {
    if (kernel != null && !result.evaluations().isEmpty()) {
      latestFirst.addFirst(result);
      if (latestFirst.size() > KEPT_RUNS) {
        latestFirst.removeLast();
      }
    }
  }

  /** Keeps what a run has so far, since its function may hang and the run may never end. */
  public void keepUnfinished() {
    RunDisplay run = unfinished;
    List<Evaluation> known = run == null ? List.of() : run.front.evaluations();
    if (run != null && !known.isEmpty()) {
      Problem problem = known.get(0).problem();
      RunSettings settings = RunSettings.budget(run.budget);
      History history = new History();
      for (Evaluation evaluation : known) {
        if (evaluation.number() > 0) {
          history.addPaid(evaluation.trialOf(problem), evaluation.phase());
        } else {
          history.addEarlier(evaluation.trialOf(problem));
        }
      }
      finished(Result.of(problem, run.optimizer, settings, history));
    }
  }

  /** Returns the results of the latest runs in this kernel, the last one first. */
  public List<Result> results() {
    return List.copyOf(latestFirst);
  }

  /** Returns the result of the run that ended last in this kernel. */
  public Optional<Result> lastResult() {
    return results().stream().findFirst();
  }

  /**
   * Returns whether a run of this kernel made an evaluation with another function than today's. A
   * study binds an external program anew for each run, so its identity says nothing.
   */
  private boolean isOutdated(Evaluation given) {
    ObjectiveFunction function = given.problem().function();
    return !(function instanceof ExternalProgram)
        && latestFirst.stream()
            .filter(run -> run.evaluations().contains(given))
            .limit(1)
            .anyMatch(run -> run.problem().function() != function);
  }

  /** What a cell shows during a run: a bar, the front so far, and the first failure. */
  private final class RunDisplay extends ProgressBar {
    private final String optimizer;
    private final int budget;
    private final KernelBridge kernel;
    private final LiveFront front;
    private final CellOutput picture;
    private final AtomicBoolean failureShown = new AtomicBoolean();
    private volatile boolean running;

    RunDisplay(KernelBridge kernel, String title, long total) {
      super(title, total, kernel.newOutput()::show, () -> {}, System::nanoTime);
      this.kernel = kernel;
      optimizer = title;
      budget = (int) total;
      picture = kernel.newOutput();
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      LongSupplier work =
          threads.isCurrentThreadCpuTimeSupported()
              ? threads::getCurrentThreadCpuTime
              : System::nanoTime;
      front = new LiveFront(all -> picture.show(LiveFront.picture(all)), System::nanoTime, work);
    }

    @Override
    public synchronized void resumeAt(long done) {
      super.resumeAt(done);
      if (!running) {
        running = true;
        unfinished = this;
        List<Evaluation> known = front.evaluations();
        if (done > 0 && !known.isEmpty() && isOutdated(known.get(known.size() - 1))) {
          warn(
              "The function was declared again after the evaluations that this run resumes from."
                  + "\nThey keep their old values. If the function has changed, stop and start a new run.");
        }
        repeat(LiveFront.CHECK_MILLIS, LiveFront.CHECK_MILLIS, front::drawIfDue);
      }
    }

    @Override
    public void evaluated(Evaluation evaluation) {
      front.add(evaluation);
      // Before resumeAt, the evaluations are those of earlier runs.
      if (running && !evaluation.succeeded()) {
        showFirstFailure(evaluation.failure().orElse(""), List::of);
      }
      // A function that catches the InterruptedException clears the flag by which a run stops.
      if (running && kernel.cells().isStopped() && !Thread.currentThread().isInterrupted()) {
        warn(
            "Your function caught the interrupt in evaluation %s. Check that its values are complete."
                .formatted(evaluation.number()));
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public void threw(Throwable thrown) {
      boolean plain = thrown instanceof FailedEvaluationException;
      String reason = plain ? String.valueOf(thrown.getMessage()) : Text.reason(thrown);
      showFirstFailure(reason, () -> kernel.cells().linesOf(thrown));
    }

    /** The picture is removed, because the result shows a better one and notebooks stay small. */
    @Override
    public synchronized void close() {
      super.close();
      picture.remove();
      unfinished = unfinished == this ? null : unfinished;
    }

    private void showFirstFailure(String reason, Supplier<List<String>> lines) {
      if (failureShown.compareAndSet(false, true)) {
        warn(
            "An evaluation failed: %s%s\nOnly this first failure is shown; the result's failures() lists them all."
                .formatted(
                    reason,
                    lines.get().stream().map("\n  in "::concat).collect(Collectors.joining())));
      }
    }

    private void warn(String text) {
      kernel.newOutput().show(MimeBundle.warning(text));
    }
  }
}
