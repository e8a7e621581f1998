package tpb.notebook.internal;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.view.Figure;
import tpb.view.internal.plots.FrontPlot;
import tpb.view.internal.plots.Outcomes;

/**
 * Draws the front of a run while it grows. A thread of its own does the drawing, and rests so long
 * after each picture that drawing takes only a small share of the run's time.
 */
final class LiveFront {
  /** A shorter run ends before anybody misses the picture. */
  private static final long FIRST_PICTURE_NANOS = TimeUnit.SECONDS.toNanos(3);

  static final long CHECK_MILLIS = 500;

  /** Resting 40 times as long as a picture took keeps drawing below 2.5% of the time. */
  private static final int REST_PER_WORK = 40;

  private final Consumer<List<Evaluation>> draw;
  private final LongSupplier nanos;
  private final LongSupplier workNanos;
  private final Queue<Evaluation> evaluations = new ConcurrentLinkedQueue<>();

  private long nextPicture;
  private int drawn;

  LiveFront(Consumer<List<Evaluation>> draw, LongSupplier nanos, LongSupplier workNanos) {
    this.draw = draw;
    this.nanos = nanos;
    this.workNanos = workNanos;
    nextPicture = nanos.getAsLong() + FIRST_PICTURE_NANOS;
  }

  /** Returns the picture of some evaluations, of which at least one has succeeded. */
  static MimeBundle picture(List<Evaluation> evaluations) {
    String title = "The front after " + Text.count(evaluations.size(), "evaluation");
    Outcomes outcomes = Outcomes.soFar(evaluations.get(0).problem(), evaluations);
    Figure figure = Figure.of(FrontPlot.first(title, outcomes));
    return MimeBundle.picture(figure, figure.draftPng());
  }

  void add(Evaluation evaluation) {
    evaluations.add(evaluation);
  }

  List<Evaluation> evaluations() {
    return List.copyOf(evaluations);
  }

  /** Only the timer's thread calls this. It holds no lock, so the run never waits. */
  void drawIfDue() {
    boolean due = nanos.getAsLong() - nextPicture >= 0;
    List<Evaluation> known = due ? evaluations() : List.of();
    if (known.size() > drawn && known.stream().anyMatch(Evaluation::succeeded)) {
      long before = workNanos.getAsLong();
      draw.accept(known);
      long rest = REST_PER_WORK * (workNanos.getAsLong() - before);
      // A kernel's first picture also loads fonts and classes, which is paid once and not per run.
      nextPicture = nanos.getAsLong() + (drawn == 0 ? Math.min(rest, FIRST_PICTURE_NANOS) : rest);
      drawn = known.size();
    }
  }
}
