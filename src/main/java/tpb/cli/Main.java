package tpb.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import tpb.core.CannotEvaluateException;
import tpb.core.RunException;

/**
 * The command line, which {@code bin/tpb} starts. For example:
 *
 * <pre>{@code
 * tpb optimize --problem re21 --budget 40 --out truss
 * }</pre>
 */
@Command(
    name = "tpb",
    description = "Finds trade-offs between expensive objectives in few evaluations.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      InitCommand.class,
      OptimizeCommand.class,
      AskCommand.class,
      TellCommand.class,
      AmendCommand.class,
      AbandonCommand.class,
      StatusCommand.class,
      ChooseCommand.class,
      ExploreCommand.class,
      BenchCommand.class,
      ReportCommand.class,
      FetchCommand.class,
      KernelCommand.class
    })
public final class Main {
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;

  private Main() {}

  /** Runs a command, and exits with 0 after success, 1 after a failed run, 2 after a wrong call. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    PrintWriter out = new PrintWriter(System.out, true, AsciiLocale.outputEncoding());
    PrintWriter err = new PrintWriter(System.err, true, AsciiLocale.outputEncoding());
    System.exit(run(out, err, AsciiLocale.restore(args)));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commandLine = new CommandLine(new Main());
    commandLine
        .getCommandSpec()
        .usageMessage()
        .footer(
            "These commands exist only in a checkout, through its bin/tpb:",
            "  lab        Sets everything up and opens JupyterLab.",
            "  api        Writes the API reference, and prints its path.",
            "  notebooks  Executes notebooks without a browser.",
            "  exercises  Hands out the course, and marks submissions.");
    return commandLine
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, ignored) -> wrongCall(e, err))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
        .execute(args);
  }

  private static int wrongCall(ParameterException e, PrintWriter err) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    report(err, e.getMessage() + " (see '" + command + " --help')");
    return WRONG_CALL;
  }

  /**
   * Explains an expected failure in one line. Anything else is a bug, and keeps its stack trace.
   */
  private static int failure(Exception e, PrintWriter err) throws Exception {
    if (e instanceof IllegalArgumentException) {
      report(err, e.getMessage());
      return WRONG_CALL;
    }
    Throwable cause = e instanceof RunException ? e.getCause() : null;
    if (cause instanceof CannotEvaluateException
        || cause instanceof UncheckedIOException
        || cause instanceof IllegalArgumentException) {
      report(err, "The run stopped. " + cause.getMessage());
      return FAILED;
    }
    if (e instanceof UncheckedIOException
        || e instanceof IllegalStateException
        || e instanceof RunException) {
      report(err, e.getMessage());
      return FAILED;
    }
    throw e;
  }

  /** Prints a message on one line. */
  static void report(PrintWriter err, @Nullable String message) {
    err.println("tpb: " + String.valueOf(message).replaceAll("\\s*\\R\\s*", " "));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"tpb " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
