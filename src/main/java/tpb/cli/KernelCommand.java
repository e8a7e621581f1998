package tpb.cli;

import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.notebook.internal.KernelInstaller;

@Command(
    name = "kernel",
    description = "Manages the Jupyter kernel 'Java (TPB)'.",
    subcommands = {KernelCommand.Install.class, KernelCommand.Uninstall.class})
final class KernelCommand {
  private KernelCommand() {}

  /** A command that finds where Jupyter keeps its kernels. */
  private abstract static class InJupyter extends Subcommand {
    @Option(
        names = "--prefix",
        paramLabel = "DIR",
        description =
            "Use DIR/share/jupyter, such as a Python environment's. Default: the current user's folder.")
    private @Nullable Path prefix;

    Path dataFolder() {
      return prefix != null
          ? prefix.resolve("share").resolve("jupyter")
          : KernelInstaller.userDataFolder(System.getenv(), System.getProperty("os.name"));
    }
  }

  @Command(name = "install", description = "Installs the kernel for a Jupyter of your own.")
  static final class Install extends InJupyter {

    @Override
    public Integer call() {
      // The running jar is in the subfolder lib of the installation.
      URI jar = URI.create(Main.class.getProtectionDomain().getCodeSource().getLocation() + "");
      Path app = Path.of(jar).resolve("../..").normalize();
      print("Installed the kernel in " + KernelInstaller.install(app, dataFolder()));
      return 0;
    }
  }

  @Command(name = "uninstall", description = "Removes what install wrote.")
  static final class Uninstall extends InJupyter {

    @Override
    public Integer call() {
      print("Removed the kernel from " + KernelInstaller.uninstall(dataFolder()));
      return 0;
    }
  }
}
