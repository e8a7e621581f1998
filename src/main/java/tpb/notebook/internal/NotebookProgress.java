package tpb.notebook.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.FailedEvaluationException;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.notebook.internal.KernelBridge.CellOutput;
import tpb.view.internal.TableText;

/** The default display of progress: a bar and the growing front in a notebook, and else nothing. */
public final class NotebookProgress implements Progress {
  private final @Nullable KernelBridge kernel = KernelBridge.running().orElse(null);
  private volatile @Nullable Result lastResult;

  @Override
  public Task start(String title, long total) {
    return kernel == null
        ? Progress.silent().start(title, total)
        : new RunDisplay(kernel, title, total).start();
  }

  /** Keeps the result, because a cell that is interrupted or throws may never assign it. */
  @Override
  public void finished(Result result) {
    lastResult = kernel == null ? null : result;
  }

  /** Returns the result of the run that ended last in this kernel. */
  public Optional<Result> lastResult() {
    return Optional.ofNullable(lastResult);
  }

  /** What a cell shows during a run: a bar, the front so far, and the first failure. */
  private static final class RunDisplay extends ProgressBar {
    private final KernelBridge kernel;
    private final LiveFront front;
    private final CellOutput picture;
    private final AtomicBoolean failureShown = new AtomicBoolean();
    private volatile boolean running;

    RunDisplay(KernelBridge kernel, String title, long total) {
      super(title, total, kernel.newOutput()::show, () -> {}, System::nanoTime);
      this.kernel = kernel;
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
    }

    @Override
    public void threw(Throwable thrown) {
      boolean plain = thrown instanceof FailedEvaluationException;
      String reason = plain ? String.valueOf(thrown.getMessage()) : Text.reason(thrown);
      showFirstFailure(reason, () -> kernel.linesOf(thrown));
    }

    /** The picture is removed, because the result shows a better one and notebooks stay small. */
    @Override
    public synchronized void close() {
      super.close();
      picture.remove();
    }

    private void showFirstFailure(String reason, Supplier<List<String>> lines) {
      if (failureShown.compareAndSet(false, true)) {
        String text =
            "An evaluation failed: %s%s\nOnly this first failure is shown; the result's failures() lists them all."
                .formatted(
                    reason,
                    lines.get().stream().map("\n  in "::concat).collect(Collectors.joining()));
        String open = "<pre style=\"border-left:3px solid #D55E00;padding-left:8px\">";
        kernel
            .newOutput()
            .show(MimeBundle.html(text, open + TableText.escapeHtml(text) + "</pre>"));
      }
    }
  }
}
