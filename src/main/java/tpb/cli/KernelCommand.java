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
    subcommands = {KernelCommand.Install.class, KernelCommand.Uninstall.class})
final class KernelCommand {
  private KernelCommand() {}

  /** Returns the folder of the installation. The running jar is in its subfolder lib. */
  static Path appFolder() {
    try {
      Path jar = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return jar.resolve("../..").normalize();
    } catch (URISyntaxException e) {
      throw new IllegalStateException("Cannot locate the library's jar: " + e.getMessage(), e);
    }
  }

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
      print("Installed the kernel in " + KernelInstaller.install(appFolder(), dataFolder()));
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
