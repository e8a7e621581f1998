package tpb.notebook.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.FailedEvaluationException;
import tpb.core.Progress;
import tpb.view.internal.TableText;

/** What a cell shows during a run: a bar, the front so far, and the first failure. */
final class RunDisplay implements Progress.Task {
  private final KernelBridge kernel;
  private final ProgressBar bar;
  private final UpdatingOutput picture;
  private final LiveFront front;
  private final AtomicBoolean failureShown = new AtomicBoolean();
  private volatile boolean running;

  RunDisplay(KernelBridge kernel, String title, long total) {
    this.kernel = kernel;
    bar = ProgressBar.start(title, total, new UpdatingOutput(kernel)::show, () -> {});
    picture = new UpdatingOutput(kernel);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    front =
        new LiveFront(
            this::draw,
            System::nanoTime,
            threads.isCurrentThreadCpuTimeSupported()
                ? threads::getCurrentThreadCpuTime
                : System::nanoTime);
  }

  @Override
  public void update(long done, String note) {
    bar.update(done, note);
  }

  @Override
  public void resumeAt(long done) {
    bar.resumeAt(done);
    if (!running) {
      running = true;
      front.start();
    }
  }

  @Override
  public void evaluated(Evaluation evaluation) {
    front.add(evaluation);
    if (running && !evaluation.succeeded()) {
      showFirstFailure(evaluation.failure().orElse(""), List::of);
    }
  }

  @Override
  public void threw(Throwable thrown) {
    String reason =
        thrown instanceof FailedEvaluationException
            ? String.valueOf(thrown.getMessage())
            : Text.reason(thrown);
    showFirstFailure(reason, () -> kernel.linesOf(thrown));
  }

  /** The picture is removed, because the result shows a better one and notebooks stay small. */
  @Override
  public void close() {
    front.stop();
    bar.close();
    synchronized (picture) {
      running = false;
      picture.clear();
    }
  }

  private void draw(List<Evaluation> evaluations) {
    MimeBundle drawn = LiveFront.picture(evaluations);
    synchronized (picture) {
      if (running) {
        picture.show(drawn);
      }
    }
  }

  private void showFirstFailure(String reason, Supplier<List<String>> lines) {
    if (failureShown.compareAndSet(false, true)) {
      StringBuilder text = new StringBuilder("An evaluation failed: " + reason);
      lines.get().forEach(line -> text.append("\n  in ").append(line));
      text.append("\nOnly this first failure is shown; the result's failures() lists them all.");
      String html =
          "<pre style=\"border-left:3px solid #D55E00;padding-left:8px\">"
              + TableText.escapeHtml(text.toString())
              + "</pre>";
      new UpdatingOutput(kernel).show(MimeBundle.html(text.toString(), html));
    }
  }
}
