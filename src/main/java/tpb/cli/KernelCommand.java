package tpb.cli;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.notebook.internal.KernelInstaller;

@Command(
    name = "kernel",
    description = "Manages the Jupyter kernel 'Java (TPB)'.",
    subcommands = KernelCommand.Install.class)
final class KernelCommand {
  private KernelCommand() {}

  /** The folder above lib/, which holds the running jar. */
  static Path appFolder() {
    try {
      return Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolve("../..")
          .normalize();
    } catch (URISyntaxException e) {
      throw new IllegalStateException("Cannot locate the library's jar: " + e.getMessage(), e);
    }
  }

  @Command(name = "install", description = "Installs the kernel for a Jupyter of your own.")
  static final class Install extends Subcommand {
    @Option(
        names = "--prefix",
        paramLabel = "DIR",
        description =
            "Install into DIR/share/jupyter, such as a Python environment's. Default: for the"
                + " current user.")
    private @Nullable Path prefix;

    @Override
    public Integer call() {
      Path data =
          prefix != null
              ? prefix.resolve("share").resolve("jupyter")
              : KernelInstaller.userDataFolder(System.getenv(), System.getProperty("os.name"));
      out().println("Installed the kernel in " + KernelInstaller.install(appFolder(), data));
      return 0;
    }
  }
}
