package tpb.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Problem;
import tpb.files.ProblemFile;
import tpb.support.Shell;

/** The wheel that pip builds from the repository's URL, used after that repository is gone. */
@Tag("slow")
class WheelTest {
  private static final Path PYTHON = Shell.ROOT.resolve(".tpb/tools/bin/python");

  /** This takes every op, and reads each kind of file, so that a jar that is missing shows. */
  private static final String SCRIPT =
      """
      import importlib.metadata, tpb
      with tpb.Study("rod", "rod.toml", 12, start_from="sheet.xlsx", related="old.csv") as study:
          study.abandon(study.ask())
          study.optimize(lambda width: [width, 1 / width])
          study.amend(2, failed="no mesh")
          study.choose(mass=5), study.predict(width=2), study.evaluations(), study._repr_html_()
      print(importlib.metadata.version("tpb"), tpb.__file__)
      """;

  @Test
  void itInstallsWithItsNoticesAndRunsWithoutTablesaw(@TempDir Path folder) throws IOException {
    assumeTrue(Files.exists(PYTHON), "needs the Python environment that bin/test makes");
    Path origin = Release.commitCheckout(folder.resolve("origin"));
    pip("wheel", "--no-build-isolation", "--wheel-dir", folder, "git+" + origin.toUri());
    Shell.run("rm", "-rf", origin).succeeded();
    Path wheel = folder.resolve("tpb-" + Release.VERSION + "-py3-none-any.whl");
    assertThat(Files.size(wheel)).isLessThan(12_000_000);
    Path site = folder.resolve("site packages");
    pip("install", "--no-index", "--target", site, wheel);
    assertThat(site.resolve("tpb/py.typed")).exists();
    assertThat(Notices.missingFrom(site.resolve("tpb"))).isEmpty();

    Problem rod =
        Problem.builder().variable("width", 1, 10).minimize("mass").minimize("sag").build();
    ProblemFile.write(rod, folder.resolve("rod.toml"));
    try (OutputStream out = Files.newOutputStream(folder.resolve("sheet.xlsx"));
        Workbook book = new Workbook(out, "test", null)) {
      Worksheet sheet = book.newWorksheet("runs");
      List<String> names = List.of("width", "mass", "sag");
      for (int column = 0; column < names.size(); column++) {
        sheet.value(0, column, names.get(column));
        sheet.value(1, column, 1);
      }
    }
    Files.writeString(folder.resolve("old.csv"), "width,mass,sag\n2,2,0.5\n4,4,0.25\n8,8,0.1\n");
    ProcessBuilder script = Shell.command(PYTHON, "-c", SCRIPT).directory(folder.toFile());
    script.environment().put("PYTHONPATH", site.toString());
    script.environment().remove("TPB_CLASSPATH");
    assertThat(Shell.run(script).succeeded()).startsWith(Release.VERSION + " " + site);
    assertThat(folder.resolve("rod/front.png")).isNotEmptyFile();
  }

  private static void pip(Object... arguments) {
    ProcessBuilder pip = Shell.withQuickJvms(PYTHON, "-m", "pip", "--no-cache-dir");
    pip.command().addAll(Shell.command(arguments).command());
    Shell.run(pip).succeeded();
  }
}
