package tpb.notebook.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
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
  private volatile List<Result> latestFirst = List.of();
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
  public synchronized void finished(Result result) {
    if (kernel != null && !result.evaluations().isEmpty()) {
      latestFirst =
          Stream.concat(Stream.of(result), latestFirst.stream()).limit(KEPT_RUNS).toList();
    }
  }

  /** Keeps what a run has so far, since its function may hang and the run may never end. */
  public void keepUnfinished() {
    Optional.ofNullable(unfinished).flatMap(RunDisplay::soFar).ifPresent(this::finished);
  }

  /** Returns the results of the latest runs in this kernel, the last one first. */
  public List<Result> results() {
    return latestFirst;
  }

  /** Returns the result of the run that ended last in this kernel. */
  public Optional<Result> lastResult() {
    return latestFirst.stream().findFirst();
  }

  /**
   * Returns whether a run of this kernel made an evaluation with another function than today's. A
   * study binds an external program anew for each run, so its identity says nothing.
   */
  private boolean isOutdated(Evaluation given) {
    ObjectiveFunction function = given.problem().function();
    Stream<Result> runs = latestFirst.stream().filter(run -> run.evaluations().contains(given));
    return !(function instanceof ExternalProgram)
        && runs.limit(1).anyMatch(run -> run.problem().function() != function);
  }

  /** What a cell shows during a run: a bar, the front so far, and the first failure. */
  private final class RunDisplay extends ProgressBar {
    private final KernelBridge kernel;
    private final CellOutput picture;
    private final LiveFront front = new LiveFront(this::drawFront, System::nanoTime);
    private final AtomicBoolean failureShown = new AtomicBoolean();
    private volatile boolean running;

    RunDisplay(KernelBridge kernel, String title, long total) {
      super(title, total, kernel.new CellOutput()::show, () -> {}, System::nanoTime);
      this.kernel = kernel;
      picture = kernel.new CellOutput();
    }

    @Override
    public synchronized void resumeAt(long done) {
      super.resumeAt(done);
      if (!running) {
        running = true;
        unfinished = this;
        Optional<Evaluation> last = front.evaluations.stream().reduce((one, next) -> next);
        if (done > 0 && last.isPresent() && isOutdated(last.get())) {
          kernel.warn(
              "The function was declared again after the evaluations that this run resumes from."
                  + "\nThey keep their old values. If the function has changed, stop and start a new run.");
        }
        repeat(front::drawIfDue);
      }
    }

    @Override
    public void evaluated(Evaluation evaluation) {
      front.evaluations.add(evaluation);
      // Before resumeAt, the evaluations are those of earlier runs.
      if (running && evaluation.failure().isPresent() && !failureShown.getAndSet(true)) {
        showFailure(evaluation.failure().orElse(""));
      }
    }

    @Override
    public void threw(Throwable thrown) {
      if (!failureShown.getAndSet(true)) {
        boolean plain = thrown instanceof FailedEvaluationException;
        showFailure(
            (plain ? thrown.getMessage() : Text.reason(thrown)) + kernel.cells().linesOf(thrown));
      }
    }

    /** The picture is removed, because the result shows a better one and notebooks stay small. */
    @Override
    public synchronized void close() {
      super.close();
      picture.remove();
      unfinished = unfinished == this ? null : unfinished;
    }

    private void showFailure(String reason) {
      kernel.warn(
          "An evaluation failed: %s\nOnly this first failure is shown; the result's failures() lists them all."
              .formatted(reason));
    }

    private void drawFront() {
      soFar().map(LiveFront::picture).ifPresent(picture::show);
    }

    private Optional<Result> soFar() {
      History history = new History();
      for (Evaluation made : front.evaluations) {
        if (made.number() > 0) {
          history.addPaid(made.trialOf(made.problem()), made.phase());
        } else {
          history.addEarlier(made.trialOf(made.problem()));
        }
      }
      Optional<Problem> problem = front.evaluations.stream().findAny().map(Evaluation::problem);
      return problem.map(own -> Result.of(own, title, RunSettings.budget((int) total), history));
    }
  }
}
