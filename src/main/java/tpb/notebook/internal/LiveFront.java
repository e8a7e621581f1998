package tpb.notebook.internal;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import tpb.common.internal.Text;
import tpb.core.Dominance;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.view.Figure;
import tpb.view.internal.plots.FrontPlot;
import tpb.view.internal.plots.ResultView;

/**
 * Draws the front of a run while it grows. A thread of its own does the drawing, and rests so long
 * after each picture that drawing takes only a small share of the run's time.
 */
final class LiveFront {
  /** A shorter run ends before anybody misses the picture. */
  private static final long FIRST_PICTURE_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** Resting 40 times as long as a picture took keeps drawing below 2.5% of the time. */
  private static final int REST_PER_WORK = 40;

  final Collection<Evaluation> evaluations = new ConcurrentLinkedQueue<>();
  private final Runnable draw;
  private final LongSupplier nanos;
  private long nextPicture;
  private int drawn;

  LiveFront(Runnable draw, LongSupplier nanos) {
    this.draw = draw;
    this.nanos = nanos;
    nextPicture = nanos.getAsLong() + FIRST_PICTURE_NANOS;
  }

  /** Returns the front as it was measured, since estimates would need a model. */
  static MimeBundle picture(Result run) {
    List<Evaluation> feasible = run.evaluations().stream().filter(Evaluation::feasible).toList();
    List<Evaluation> front =
        Dominance.nonDominated(feasible, e -> run.problem().definition().flipMaximized(e.values()));

    String title = "The front after " + Text.count(run.evaluations().size(), "evaluation");
    Figure figure = Figure.of(FrontPlot.first(new ResultView(run, front, false), title));
    return MimeBundle.picture(figure, figure.draftPng());
  }

  /** Only the timer calls this. It holds no lock, so the run never waits. */
  void drawIfDue() {
    long start = nanos.getAsLong();
    int count = start - nextPicture >= 0 ? evaluations.size() : 0;
    if (count > drawn && evaluations.stream().anyMatch(Evaluation::succeeded)) {
      draw.run();
      long rest = REST_PER_WORK * (nanos.getAsLong() - start);
      // A kernel's first picture also loads fonts and classes, which is paid once and not per run.
      nextPicture = nanos.getAsLong() + (drawn == 0 ? Math.min(rest, FIRST_PICTURE_NANOS) : rest);
      drawn = count;
    }
  }
}
