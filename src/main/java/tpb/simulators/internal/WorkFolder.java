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
    List<String> adapted = new ArrayList<>(command);
    for (int i = 0; i < command.size(); i++) {
      Path file = fileNamedBy(command, i);
      if (file != null) {
        adapted.set(i, option(command.get(i)) + adapt(file, i == 0, folder, deck));
      }
    }
    return adapted;
  }

  /** Returns the file that a word of a command names, unless it is a program on the PATH. */
  static @Nullable Path fileNamedBy(List<String> command, int index) {
    String word = command.get(index);
    boolean onThePath = index == 0 && !word.contains("/") && !word.contains(File.separator);
    File file = new File(word.substring(option(word).length()));
    try {
      return !onThePath && file.isFile() ? file.toPath() : null;
    } catch (InvalidPathException notAPath) {
      return null;
    }
  }

  /** Returns "--mesh=" for "--mesh=fine.msh". */
  private static String option(String word) {
    return word.substring(0, word.startsWith("-") ? word.indexOf('=') + 1 : 0);
  }

  private static Path adapt(Path file, boolean isProgram, Path folder, @Nullable InputDeck deck)
      throws IOException {
    Path absolute = file.toAbsolutePath();
    Path inDeck = deck == null ? null : deck.placeOf(file);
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

  static boolean isScript(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return SCRIPT_NAME.matcher(file.toString()).matches()
          || (in.read() == '#' && in.read() == '!');
    } catch (IOException unreadable) {
      return false;
    }
  }
}
