package tpb.release;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The JDKs that a release is tried on. */
enum Jdk {
  CURRENT(System.getProperty("java.home")),

  /** bin/test looks for one. */
  NEWER(System.getenv().getOrDefault("TPB_NEWER_JDK", ""));

  private final String home;

  Jdk(String home) {
    this.home = home;
  }

  /** Skips the test if this JDK is absent. */
  Path java() {
    assumeTrue(!home.isEmpty(), "needs a newer JDK, in TPB_NEWER_JDK");
    return Path.of(home, "bin", "java");
  }
}
