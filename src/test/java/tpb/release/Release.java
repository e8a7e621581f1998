package tpb.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tpb.support.Shell;

/** Builds and installs a release from a git clone, as the manual says, and deletes the clone. */
final class Release {
  static final String VERSION = System.getProperty("tpb.version");
  private static final String NAME = "tpb-" + VERSION;

  private final Path folder;
  private final Path repository;

  Release(Path folder) throws IOException {
    this.folder = folder;
    repository = Files.createDirectory(folder.resolve("repository"));
    // Maven's cache saves the downloads, but neither gives nor gets an installed tpb.
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
      for (Path group : groups.filter(path -> !path.endsWith("tpb")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    Path git = Shell.program("needs git", "git");
    Path origin = commitCheckout(folder.resolve("origin"));
    Path clone = folder.resolve("clone");
    Shell.run(git, "clone", origin.toUri(), clone).succeeded();
    maven(clone, "-Drelease", "install");
    for (String file : List.of(NAME + ".zip", NAME + "-all.jar")) {
      Files.move(clone.resolve("target/" + file), folder.resolve(file));
    }
    Shell.run("rm", "-rf", clone, origin).succeeded();
  }

  /** Makes a git repository of the checkout's own files. */
  static Path commitCheckout(Path target) throws IOException {
    Path git = Shell.program("needs git", "git");
    Path origin = Shell.copyCheckout(target);
    Shell.run(git, "-C", origin, "init").succeeded();
    Shell.run(git, "-C", origin, "add", ".").succeeded();
    Shell.run(
            git,
            "-C",
            origin,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.invalid",
            "-c",
            "commit.gpgsign=false",
            "commit",
            "-m",
            "All files")
        .succeeded();
    return origin;
  }

  void maven(Path project, String... arguments) {
    ProcessBuilder maven =
        Shell.withQuickJvms("mvn", "--batch-mode", "--quiet", "-Dmaven.repo.local=" + repository);
    maven.command().addAll(List.of(arguments));
    Shell.run(maven.directory(project.toFile())).succeeded();
  }

  /** Returns the unpacked archive's own folder. */
  Path unpack(Path target) {
    Shell.run(
            Shell.program("needs unzip", "unzip"),
            "-q",
            folder.resolve(NAME + ".zip"),
            "-d",
            target)
        .succeeded();
    return target.resolve(NAME);
  }

  Path allInOne() {
    return folder.resolve(NAME + "-all.jar");
  }

  List<String> entries(String classifier) {
    Path jar = repository.resolve("tpb/tpb/" + VERSION + "/" + NAME + "-" + classifier + ".jar");
    return Shell.run(Jdk.CURRENT.java().resolveSibling("jar"), "tf", jar)
        .succeeded()
        .lines()
        .toList();
  }
}
