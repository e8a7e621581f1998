package tpb.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Finds the jars, bundled libraries and scripts of an unpacked archive that lack a licence text.
 */
final class Notices {
  /** A bundled library shows by its Maven descriptor, or by a package that we know it by. */
  private static final Pattern BUNDLED =
      Pattern.compile("META-INF/maven/[^/]+/([^/]+)/pom\\.properties|.*/(antlr|ivy)/.*\\.class");

  private static final int LEAST_LICENCE_BYTES = 900;

  private final Path root;
  private final Map<String, String> index = new HashMap<>();
  private final Set<String> missing = new TreeSet<>();

  private Notices(Path root) throws IOException {
    this.root = root;
    for (String line : Files.readAllLines(root.resolve("licenses/INDEX.txt"))) {
      String[] words = line.split(" ", -1);
      if (!line.startsWith("#")) {
        Stream.of(words).skip(1).forEach(component -> index.put(component, words[0]));
      }
    }
  }

  static Set<String> missingFrom(Path root) throws IOException {
    Notices notices = new Notices(root);
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        String name = root.relativize(file).toString();
        if (name.endsWith(".jar")) {
          notices.checkJar(file);
        } else if (name.endsWith(".js") && !notices.belongsToJavadoc(name)) {
          notices.missing.add(name);
        }
      }
    }
    return notices.missing;
  }

  /** Javadoc adds its own scripts and jQuery, with their notices in api/legal. */
  private boolean belongsToJavadoc(String script) {
    String notice =
        script.contains("jquery-ui")
            ? "jqueryUI.md"
            : script.contains("jquery") ? "jquery.md" : "ASSEMBLY_EXCEPTION";
    return script.startsWith("api/") && isLicence(root.resolve("api/legal").resolve(notice));
  }

  private void checkJar(Path file) throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      require(file.getFileName().toString().split("-\\d", -1)[0], jar);
      for (String entry : jar.stream().map(ZipEntry::getName).toList()) {
        Matcher bundled = BUNDLED.matcher(entry);
        if (bundled.matches()) {
          require(Objects.requireNonNullElse(bundled.group(1), bundled.group(2)), jar);
        }
        boolean foreignScript = entry.endsWith(".js") && !entry.startsWith("tpb/");
        if (foreignScript
            && jar.getEntry(entry.replaceFirst("(dist/)?[^/]+$", "LICENSE")) == null) {
          missing.add(entry);
        }
      }
    }
  }

  private void require(String component, ZipFile jar) {
    String notice = index.getOrDefault(component, "none");
    ZipEntry inside = jar.getEntry(notice.replaceFirst("^jar:", ""));
    boolean found =
        notice.startsWith("jar:")
            ? inside != null && inside.getSize() >= LEAST_LICENCE_BYTES
            : isLicence(root.resolve("licenses").resolve(notice));
    if (!found) {
      missing.add(component);
    }
  }

  /** A line that only points to a licence is too short to be one. */
  private static boolean isLicence(Path file) {
    return file.toFile().length() >= LEAST_LICENCE_BYTES;
  }
}
