package tpb.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import tpb.core.Progress;
import tpb.notebook.internal.ProgressBar;

/** Shows progress as a bar on a terminal, and as an occasional line where output goes to a log. */
final class TerminalProgress implements Progress {
  private static final long NANOS_BETWEEN_LOG_LINES = TimeUnit.SECONDS.toNanos(20);

  private final PrintWriter err;

  TerminalProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public Task start(String title, long total) {
    // Java cannot tell whether standard error is a terminal, so the launcher sets this property.
    if (Boolean.getBoolean("tpb.terminal")) {
      AtomicInteger width = new AtomicInteger();
      return ProgressBar.start(title, total, line -> overwrite(line, width), err::println);
    }
    AtomicLong due = new AtomicLong(System.nanoTime());
    return ProgressBar.start(title, total, line -> log(line, due), () -> {});
  }

  private void overwrite(String line, AtomicInteger previousWidth) {
    int leftOver = previousWidth.getAndSet(line.length()) - line.length();
    err.print("\r" + line + " ".repeat(Math.max(0, leftOver)));
    err.flush();
  }

  private void log(String line, AtomicLong due) {
    if (System.nanoTime() - due.get() >= 0) {
      due.set(System.nanoTime() + NANOS_BETWEEN_LOG_LINES);
      err.println(line);
    }
  }
}
