package tpb.simulators.internal;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prepares the folder of an isolated evaluation, and adapts the command to it. */
final class WorkFolder {
  private static final Pattern SCRIPT_NAME =
      Pattern.compile("(?i).*\\.(py|sh|bash|r|m|jl|m?js|rb|pl|awk|lua|tcl|jar|java|ps1|bat)");

  private WorkFolder() {}

  /**
   * Fills a new folder, and returns the command to run in it. The user wrote the command for the
   * current folder, so a word that names a file is adapted. A file of the template becomes its
   * copy. A script stays where it is, beside what it imports. Any other file is copied, because the
   * program may write to it.
   */
  static List<String> prepare(
      Path folder, List<String> command, @Nullable InputDeck deck, Map<String, String> values)
      throws IOException {
    Files.createDirectories(folder);
    if (deck != null) {
      deck.copyTo(folder, values);
    }
    List<String> adapted = new ArrayList<>();
    for (String word : command) {
      boolean isProgram = adapted.isEmpty();
      boolean onThePath = isProgram && !word.contains("/") && !word.contains(File.separator);
      int start = word.startsWith("-") ? word.indexOf('=') + 1 : 0;
      Path file = onThePath ? null : existingFile(word.substring(start));
      adapted.add(
          file == null ? word : word.substring(0, start) + adapt(file, isProgram, folder, deck));
    }
    return adapted;
  }

  private static Path adapt(Path file, boolean isProgram, Path folder, @Nullable InputDeck deck)
      throws IOException {
    Path absolute = file.toAbsolutePath();
    Path inDeck = deck == null ? null : deck.placeOf(absolute.normalize());
    if (inDeck != null) {
      return folder.resolve(inDeck);
    }
    if (file.isAbsolute() || file.normalize().startsWith("..")) {
      return absolute;
    }
    Path copy = folder.resolve(file);
    if (Files.exists(copy)) {
      return copy;
    }
    if (isProgram || isScript(file)) {
      return absolute;
    }
    Files.createDirectories(copy.resolveSibling(""));
    Files.copy(file, copy);
    return file;
  }

  private static @Nullable Path existingFile(String word) {
    try {
      return Files.isRegularFile(Path.of(word)) ? Path.of(word) : null;
    } catch (InvalidPathException notAPath) {
      return null;
    }
  }

  private static boolean isScript(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return SCRIPT_NAME.matcher(file.toString()).matches()
          || (in.read() == '#' && in.read() == '!');
    }
  }
}
