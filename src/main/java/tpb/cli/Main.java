package tpb.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
    scope = ScopeType.INHERIT)
public final class Main {
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          InitCommand.class,
          OptimizeCommand.class,
          AskCommand.class,
          EntryCommand.Tell.class,
          EntryCommand.Amend.class,
          EntryCommand.Abandon.class,
          StatusCommand.class,
          ChooseCommand.class,
          ServeCommand.class,
          ExploreCommand.class,
          BenchCommand.class,
          ReportCommand.class,
          FetchCommand.class,
          KernelCommand.class);

  private Main() {}

  /** Runs a command, and exits with 0 after success, 1 after a failed run, 2 after a wrong call. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // A command that has a process to itself may leave the drawing of front.png to another one.
    System.getProperties().putIfAbsent("tpb.background", "true");
    // picocli would open every jar to look for Groovy, and load types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // Taking all text for UTF-8 keeps names such as µm whole under LC_ALL=C or cron. The launchers
    // avoid such a locale if they can, but Java may also be started without them.
    Charset charset = Charset.defaultCharset().equals(US_ASCII) ? UTF_8 : Charset.defaultCharset();
    PrintWriter out = new PrintWriter(System.out, true, charset);
    System.exit(run(out, new PrintWriter(System.err, true, charset), restored(args)));
  }

  /** Returns the command line with the command that some arguments name, or else with all. */
  public static CommandLine commandLine(String... args) {
    CommandLine commandLine = new CommandLine(new Main());
    String version = Main.class.getPackage().getImplementationVersion();
    commandLine.getCommandSpec().version("tpb " + (version == null ? "(not packaged)" : version));
    // Reading the options of all commands would take longer than a short command itself does.
    String name = args.length > 0 ? args[0] : "";
    List<Class<?>> named =
        COMMANDS.stream().filter(c -> c.getAnnotation(Command.class).name().equals(name)).toList();
    // Java 17 would leave picocli out of the class-data archive if a lambda here referred to it.
    for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
      commandLine.addSubcommand(command);
    }
    return commandLine;
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commandLine = commandLine(args);
    commandLine
        .getCommandSpec()
        .usageMessage()
        .footer(
            "These commands exist only in a checkout, through its bin/tpb:",
            "  lab        Sets everything up and opens JupyterLab.",
            "  api        Writes the API reference, and prints its path.",
            "  notebooks  Executes notebooks without a browser.",
            "  exercises  Hands out the course, and marks submissions.");
    commandLine.setOut(out).setErr(err).setExpandAtFiles(false);
    // The exceptions are caught here, since Java 17 cannot archive a handler of picocli's.
    try {
      return new CommandLine.RunLast().execute(commandLine.parseArgs(args));
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      report(err, e.getMessage() + " (see '" + command + " --help')");
      return WRONG_CALL;
    } catch (CommandLine.ExecutionException e) {
      return failure(Objects.requireNonNullElse(e.getCause(), e), err);
    }
  }

  /** Returns what is at fault: the request, the state of a study, its storage, or a bug. */
  static String kindOf(@Nullable Throwable error) {
    if (error instanceof IllegalArgumentException) {
      return "request";
    } else if (error instanceof IllegalStateException) {
      return "state";
    }
    return error instanceof UncheckedIOException ? "storage" : "bug";
  }

  /** Explains an expected failure in one line. A bug keeps its stack trace. */
  private static int failure(Throwable e, PrintWriter err) {
    Throwable cause = e instanceof RunException ? e.getCause() : null;
    if (cause instanceof CannotEvaluateException
        || cause instanceof UncheckedIOException
        || cause instanceof IllegalArgumentException) {
      report(err, "The run stopped. " + cause.getMessage());
    } else if (e instanceof RunException || !kindOf(e).equals("bug")) {
      report(err, e.getMessage());
    } else {
      e.printStackTrace(err);
    }
    return e instanceof IllegalArgumentException ? WRONG_CALL : FAILED;
  }

  /** Prints a message on one line. */
  static void report(PrintWriter err, @Nullable String message) {
    err.println("tpb: " + String.valueOf(message).replaceAll("\\s*\\R\\s*", " "));
  }

  /** In an ASCII locale Java replaces each other byte, so on Linux the arguments are read again. */
  private static String[] restored(String[] arguments) {
    if (!String.join("", arguments).contains("\uFFFD")) {
      return arguments;
    }
    try {
      String line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      String[] words = line.split("\0", -1);
      int end = words.length - 1;
      String[] last = Arrays.copyOfRange(words, Math.max(0, end - arguments.length), end);
      // The two differ if Java took the arguments from a file.
      return asciiPart(last).equals(asciiPart(arguments)) ? last : arguments;
    } catch (IOException notLinux) {
      return arguments;
    }
  }

  private static String asciiPart(String[] words) {
    return String.join("\0", words).replaceAll("\\P{ASCII}", "");
  }
}
