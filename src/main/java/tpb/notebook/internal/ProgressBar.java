package tpb.notebook.internal;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import tpb.core.Progress;

/**
 * A progress bar as one line of text. A timer draws it, so that it appears even while the first
 * evaluation is still running, and does not appear at all for work that ends within a moment.
 */
public class ProgressBar implements Progress.Task {
  private static final long FIRST_DRAW_MILLIS = 700;
  private static final long REDRAW_MILLIS = 250;
  private static final int BAR_WIDTH = 20;

  final String title;
  final long total;
  private final Consumer<String> draw;
  private final Runnable afterLastDraw;
  private final LongSupplier nanos;
  private final long startNanos;
  private final ScheduledExecutorService timer =
      Executors.newScheduledThreadPool(
          2, BasicThreadFactory.builder().namingPattern("tpb-progress").daemon(true).build());
  private long resumedAt;
  private long done;
  private long lastUpdateNanos;
  private String note = "";
  private String drawn = "";

  ProgressBar(
      String title, long total, Consumer<String> draw, Runnable afterLastDraw, LongSupplier nanos) {
    this.title = title.replaceAll("\\p{Cntrl}", " ");
    this.total = Math.max(1, total);
    this.draw = draw;
    this.afterLastDraw = afterLastDraw;
    this.nanos = nanos;
    this.startNanos = nanos.getAsLong();
  }

  /**
   * Starts a bar.
   *
   * @param total the number of steps
   * @param draw receives the line whenever it has changed
   * @param afterLastDraw runs when the bar closes, if it was ever drawn
   */
  public static ProgressBar start(
      String title, long total, Consumer<String> draw, Runnable afterLastDraw) {
    return new ProgressBar(title, total, draw, afterLastDraw, System::nanoTime).start();
  }

  ProgressBar start() {
    repeat(this::redraw);
    return this;
  }

  /** Repeats an action on a thread of its own, until the bar is closed. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void repeat(Runnable action) {
    timer.scheduleWithFixedDelay(action, FIRST_DRAW_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public synchronized void update(long done, String note) {
    this.done = Math.max(this.done, done);
    this.note = note;
    this.lastUpdateNanos = nanos.getAsLong();
  }

  @Override
  public synchronized void resumeAt(long done) {
    resumedAt = done;
    update(done, "");
  }

  @Override
  public synchronized void close() {
    if (!timer.isShutdown() && !drawn.isEmpty()) {
      draw.accept(line(false));
      afterLastDraw.run();
    }
    timer.shutdown();
  }

  synchronized void redraw() {
    String line = line(true);
    if (!timer.isShutdown() && !line.equals(drawn)) {
      drawn = line;
      draw.accept(line);
    }
  }

  private String line(boolean running) {
    int filled = (int) (BAR_WIDTH * Math.min(done, total) / total);
    long now = nanos.getAsLong();
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    String line =
        "%s [%s] %s/%s  %s"
            .formatted(title, bar, done, total, duration((double) (now - startNanos)));
    if (running && done > resumedAt && done < total) {
      double perStep = (double) (lastUpdateNanos - startNanos) / (done - resumedAt);
      line += ", about " + duration(perStep * (total - done) - (now - lastUpdateNanos)) + " left";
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
