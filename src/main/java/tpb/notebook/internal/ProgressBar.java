package tpb.notebook.internal;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import tpb.core.Progress;

/**
 * A line of progress that a timer redraws, so that it appears during the first hour-long evaluation
 * and never for work that is over at once.
 */
public final class ProgressBar implements Progress.Task {
  private static final long FIRST_DRAW_MILLIS = 700;
  private static final long REDRAW_MILLIS = 250;
  private static final int CELLS = 20;

  private final String title;
  private final long total;
  private final Consumer<String> draw;
  private final Runnable afterLastDraw;
  private final LongSupplier nanos;
  private final long startNanos;
  private final Timer timer = new Timer("tpb-progress", true);
  private long resumedAt;
  private long done;
  private long doneNanos;
  private String note = "";
  private String drawn = "";
  private boolean closed;

  ProgressBar(
      String title, long total, Consumer<String> draw, Runnable afterLastDraw, LongSupplier nanos) {
    this.title = title.replaceAll("\\p{Cntrl}", " ");
    this.total = Math.max(1, total);
    this.draw = draw;
    this.afterLastDraw = afterLastDraw;
    this.nanos = nanos;
    this.startNanos = nanos.getAsLong();
  }

  /** Starts a bar that hands each new state of its line to {@code draw}. */
  public static ProgressBar start(
      String title, long total, Consumer<String> draw, Runnable afterLastDraw) {
    ProgressBar bar = new ProgressBar(title, total, draw, afterLastDraw, System::nanoTime);
    TimerTask tick =
        new TimerTask() {
          @Override
          public void run() {
            bar.redraw();
          }
        };
    bar.timer.schedule(tick, FIRST_DRAW_MILLIS, REDRAW_MILLIS);
    return bar;
  }

  @Override
  public synchronized void update(long done, String note) {
    this.done = Math.max(this.done, done);
    this.note = note;
    this.doneNanos = nanos.getAsLong();
  }

  @Override
  public synchronized void resumeAt(long done) {
    resumedAt = done;
    update(done, "");
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (!closed && !drawn.isEmpty()) {
      // The kernel's socket refuses a thread whose interrupt flag is set.
      boolean interrupted = Thread.interrupted();
      try {
        draw.accept(line(false));
        afterLastDraw.run();
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
    closed = true;
  }

  synchronized void redraw() {
    String line = line(true);
    if (!closed && !line.equals(drawn)) {
      drawn = line;
      draw.accept(line);
    }
  }

  private String line(boolean running) {
    int filled = (int) (CELLS * Math.min(done, total) / total);
    long now = nanos.getAsLong();
    String line =
        "%s [%s%s] %s/%s  %s"
            .formatted(
                title,
                "#".repeat(filled),
                "-".repeat(CELLS - filled),
                done,
                total,
                duration((double) (now - startNanos)));
    if (running && done > resumedAt && done < total) {
      double perStep = (double) (doneNanos - startNanos) / (done - resumedAt);
      line += ", about " + duration(perStep * (total - done) - (now - doneNanos)) + " left";
    }
    return note.isEmpty() ? line : line + ", " + note;
  }

  private static String duration(double nanos) {
    long seconds = Math.max(0, Math.round(nanos / 1e9));
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
  }
}
