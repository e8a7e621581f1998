package tpb.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs real processes for tests. */
public final class Shell {
  public static final Path ROOT = Path.of("").toAbsolutePath();
  public static final Path TPB = ROOT.resolve("bin/tpb");

  private Shell() {}

  public record Outcome(int exit, String out, String err) {
    public String succeeded() {
      assertThat(exit).as("exit code; the output was:%n%s%n%s", out, err).isZero();
      return out;
    }
  }

  public static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(new ArrayList<>(Stream.of(words).map(Object::toString).toList()));
  }

  /**
   * Like {@link #command}, but its JVMs do without the optimizing compiler, on which a kernel would
   * spend most of a short life. Each of them names these options on its standard error.
   */
  public static ProcessBuilder withQuickJvms(Object... words) {
    ProcessBuilder builder = command(words);
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    return builder;
  }

  public static Outcome run(Object... words) {
    return run(command(words));
  }

  public static Outcome run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("tpb", ".out");
      Path err = Files.createTempFile("tpb", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(9, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        kill(process);
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public static void kill(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  /** Runs a script of src/test/python in one of the environments that bin/test makes. */
  public static Outcome python(String environment, String script, Object... arguments) {
    Path python = ROOT.resolve(".tpb/" + environment + "/bin/python");
    assumeTrue(Files.exists(python), "needs the Python environment that bin/test makes");
    List<Object> words =
        new ArrayList<>(List.of(python, ROOT.resolve("src/test/python/" + script)));
    words.addAll(List.of(arguments));
    return run(withClient(withQuickJvms(words.toArray())));
  }

  /**
   * Lets a Python process import the client from its source, and run it on the classes under test.
   */
  public static ProcessBuilder withClient(ProcessBuilder builder) {
    builder.environment().put("PYTHONPATH", ROOT.resolve("src/main/python").toString());
    builder.environment().put("TPB_CLASSPATH", System.getProperty("java.class.path"));
    return builder;
  }

  /** Returns a program on the PATH, and skips the test without it. */
  public static Path program(String reason, String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(
                name -> Stream.of(System.getenv("PATH").split(":")).map(dir -> Path.of(dir, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), reason);
    return found.orElseThrow();
  }

  /** Copies the checkout's own files, as a fresh clone would hold them. */
  public static Path copyCheckout(Path target) throws IOException {
    for (String part :
        List.of(
            "pom.xml",
            "pyproject.toml",
            ".gitignore",
            ".mvn",
            "README.md",
            "LICENSE",
            "CITATION.cff",
            "bin",
            "binder",
            "config",
            "docs",
            "notebooks",
            "src/main",
            "src/release",
            "tools")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(part))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy = target.resolve(ROOT.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
    return target;
  }
}
