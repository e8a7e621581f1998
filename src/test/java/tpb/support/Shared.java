package tpb.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's data, which lies beside the checkout and not in it. */
public final class Shared {
  private Shared() {}

  /** Returns a file of ../shared, or skips the test. */
  public static Path file(String name) {
    Path file = Path.of("../shared").resolve(name);
    assumeTrue(Files.exists(file), "needs " + file + ", which is not part of the project");
    return file;
  }
}
