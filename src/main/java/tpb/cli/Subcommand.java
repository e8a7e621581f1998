package tpb.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import tpb.core.Progress;

/** What all commands share: results go to standard output, everything else to standard error. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  void warn(String message) {
    Main.report(spec.commandLine().getErr(), message);
  }

  Progress progress() {
    return new TerminalProgress(spec.commandLine().getErr());
  }
}
