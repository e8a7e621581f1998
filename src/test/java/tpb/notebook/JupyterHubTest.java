package tpb.notebook;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Shell;

/** A class's server: the kernel is installed once, and each user gets one of their own. */
@Tag("slow")
class JupyterHubTest {
  @Test
  void twoUsersEachRunAUnitOfTheCourse(@TempDir Path folder) {
    Path prefix = folder.resolve("shared");
    Shell.run(Shell.TPB, "kernel", "install", "--prefix", prefix).succeeded();
    Shell.python("tools", "hub_checks.py", folder, prefix.resolve("share/jupyter")).succeeded();
  }
}
