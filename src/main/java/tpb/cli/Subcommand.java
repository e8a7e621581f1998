package tpb.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tpb.core.Progress;
import tpb.notebook.internal.ProgressBar;
import tpb.optimizers.Optimizers;
import tpb.study.Study;
import tpb.view.internal.PlainTable;

/** What all commands share: results go to standard output, everything else to standard error. */
abstract class Subcommand implements Callable<Integer> {
  private static final long NANOS_BETWEEN_LOG_LINES = TimeUnit.SECONDS.toNanos(20);

  /** This covers a program's default grace period, and the saving of a large study's results. */
  private static final long SECONDS_TO_SAVE = 40;

  @Spec private CommandSpec spec;
  private int barWidth;
  private long nextLogLine = System.nanoTime();

  /** A command whose one parameter is a study. */
  abstract static class OnStudy extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The study's folder.")
    Path folder;
  }

  /** The names of the optimizers, for help texts. */
  static final class OptimizerNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Optimizers.names().iterator();
    }
  }

  /**
   * Does work that Ctrl-C, TERM or HUP interrupts. The exit then waits until the work has saved its
   * results, and so much longer if a program is given more time to end.
   */
  static <T> T interruptibly(double graceSeconds, Supplier<T> work) {
    CompletableFuture<Boolean> saved = new CompletableFuture<>();
    Thread worker = Thread.currentThread();
    Runnable interruptAndWait =
        () -> {
          if (!saved.isDone()) {
            worker.interrupt();
            long patience = (long) (SECONDS_TO_SAVE + graceSeconds);
            saved.completeOnTimeout(false, patience, TimeUnit.SECONDS).join();
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(interruptAndWait));
    try {
      return work.get();
    } finally {
      saved.complete(true);
    }
  }

  Study open(Path folder) {
    return Study.open(folder).withWarnings(this::warn);
  }

  /** Prints a result, and ends its last line. */
  void print(Object result) {
    spec.commandLine().getOut().println(result);
  }

  void printCsv(PlainTable table) {
    spec.commandLine().getOut().append(table.csv()).flush();
  }

  /** Returns how many options the call has. */
  int optionCount() {
    return spec.commandLine().getParseResult().matchedOptionsSet().size();
  }

  void warn(String message) {
    Main.report(spec.commandLine().getErr(), message);
  }

  /** Shows progress as a bar on a terminal, and as an occasional line in a log. */
  Progress progress() {
    // Java cannot tell whether standard error is a terminal, so the launcher sets this property.
    return Boolean.getBoolean("tpb.terminal")
        ? (title, total) ->
            ProgressBar.start(title, total, this::redraw, spec.commandLine().getErr()::println)
        : (title, total) -> ProgressBar.start(title, total, this::log, () -> {});
  }

  private void redraw(String line) {
    String leftOver = " ".repeat(Math.max(0, barWidth - line.length()));
    barWidth = line.length();
    spec.commandLine().getErr().append("\r" + line + leftOver).flush();
  }

  private void log(String line) {
    if (System.nanoTime() - nextLogLine >= 0) {
      nextLogLine = System.nanoTime() + NANOS_BETWEEN_LOG_LINES;
      spec.commandLine().getErr().println(line);
    }
  }
}
