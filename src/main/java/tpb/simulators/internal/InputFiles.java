package tpb.simulators.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.storage.internal.AtomicFiles;

/**
 * The files that a program reads: those of its template, and those that its command names.
 *
 * <p>The template is copied for each evaluation with {@code {{name}}} replaced by the variable's
 * value. All other bytes stay as they are, whatever the encoding and line ends.
 */
final class InputFiles {
  private static final int MAX_FILES = 10_000;

  /** A placeholder, or a short piece of other text, because a mesh may have gigabytes. */
  private static final Pattern PIECE =
      Pattern.compile("\\{\\{[^{}\\r\\n]{1,1000}+}}|[^{]{1,4096}+|\\{");

  /** Other text in double braces, such as the matrix {{1, 2}}, is the deck's own. */
  private static final Pattern LOOKS_LIKE_A_NAME = Pattern.compile("[\\p{L}_][^,=\"']*");

  private static final Pattern SCRIPT_NAME =
      Pattern.compile("(?i).*\\.(py|sh|bash|r|m|jl|m?js|rb|pl|awk|lua|tcl|jar|java|ps1|bat)");

  final List<String> command;

  /** The template's files and folders, each with its place in an evaluation's folder. */
  final Map<Path, Path> places = new LinkedHashMap<>();

  /**
   * Lists the template, if there is one, and checks that each placeholder has one of the values.
   *
   * @param study a folder that is left out if it lies inside the template
   * @throws IllegalArgumentException if the template is unreadable or too large, or a check fails
   */
  InputFiles(Simulator simulator, Map<String, String> values, @Nullable Path study) {
    command = simulator.command();
    Path template = simulator.template();
    if (template == null) {
      return;
    }
    if (template.equals(study)) {
      throw new IllegalArgumentException("The template and the study need different folders");
    }
    Path root = Files.isDirectory(template) ? template : template.resolveSibling("");
    try (Stream<Path> all = Files.walk(template, FileVisitOption.FOLLOW_LINKS)) {
      all.filter(entry -> study == null || !study.startsWith(template) || !entry.startsWith(study))
          .limit(MAX_FILES + 1)
          .forEach(entry -> places.put(entry, root.relativize(entry)));
    } catch (IOException e) {
      throw AtomicFiles.unreadable("read the template", template, e);
    } catch (UncheckedIOException e) {
      throw AtomicFiles.unreadable(
          "read the template", template, new IOException(e.getMessage(), e));
    }
    if (places.size() > MAX_FILES) {
      throw Text.fault("The template %s has more than the limit of %s files", template, MAX_FILES);
    }
    for (Path entry : places.keySet()) {
      try {
        fill(entry, values, OutputStream::nullOutputStream);
      } catch (IOException e) {
        throw AtomicFiles.unreadable("read the template", entry, e);
      }
    }
  }

  /** Fills a new folder, and returns the command to run in it. */
  List<String> copyTo(Path folder, Map<String, String> values) throws IOException {
    Files.createDirectories(folder);
    for (Path entry : places.keySet()) {
      Path copy = folder.resolve(places.get(entry));
      if (Files.isDirectory(entry)) {
        Files.createDirectories(copy);
      } else if (fill(entry, values, () -> Files.newOutputStream(copy))) {
        copy.toFile().setExecutable(Files.isExecutable(entry));
      } else if (Files.isRegularFile(entry)) {
        Files.copy(entry, copy);
      }
    }
    List<String> adapted = new ArrayList<>(command);
    for (int i = 0; i < command.size(); i++) {
      Path file = namedAt(i);
      if (file != null) {
        adapted.set(i, option(command.get(i)) + adapt(file, i == 0, folder));
      }
    }
    return adapted;
  }

  /** Returns the file that a word of the command names, unless it is a program on the PATH. */
  @Nullable Path namedAt(int index) {
    String word = command.get(index);
    boolean onThePath = index == 0 && !word.contains("/") && !word.contains(File.separator);
    return onThePath ? null : existing(word.substring(option(word).length()));
  }

  static @Nullable Path existing(String name) {
    File file = new File(name);
    try {
      return file.isFile() ? file.toPath() : null;
    } catch (InvalidPathException notAPath) {
      return null;
    }
  }

  static boolean isScript(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return SCRIPT_NAME.matcher(file.toString()).matches()
          || (in.read() == '#' && in.read() == '!');
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Returns "--mesh=" for "--mesh=fine.msh". */
  private static String option(String word) {
    return word.substring(0, word.startsWith("-") ? word.indexOf('=') + 1 : 0);
  }

  /**
   * The user wrote the command for the current folder, so a file that it names is adapted. A file
   * of the template becomes its copy. A script stays where it is, beside what it imports. Any other
   * file is copied, because the program may write to it.
   */
  private Path adapt(Path file, boolean isProgram, Path folder) throws IOException {
    Path absolute = file.toAbsolutePath();
    Path place = places.get(absolute.normalize());
    if (place == null && (file.isAbsolute() || file.normalize().startsWith(".."))) {
      return absolute;
    }
    Path copy = folder.resolve(place == null ? file : place);
    if (place != null || Files.exists(copy)) {
      return copy;
    }
    if (isProgram || isScript(file)) {
      return absolute;
    }
    Files.createDirectories(copy.resolveSibling(""));
    Files.copy(file, copy);
    return file;
  }

  /** Copies a text file with the values in place. For anything else it only returns false. */
  private static boolean fill(Path file, Map<String, String> values, IOSupplier<OutputStream> copy)
      throws IOException {
    Charset charset = Files.isRegularFile(file) ? textEncoding(file) : null;
    if (charset == null) {
      return false;
    }
    try (Scanner in = new Scanner(Files.newInputStream(file), charset);
        Writer out = new OutputStreamWriter(copy.get(), charset)) {
      long line = 1;
      for (String piece; (piece = in.findWithinHorizon(PIECE, 0)) != null; ) {
        boolean isPlaceholder = piece.startsWith("{{");
        out.write(isPlaceholder ? valueOf(piece, charset, values, file + ", line " + line) : piece);
        line += piece.chars().filter(c -> c == '\n').count();
      }
      if (in.ioException() != null) {
        throw in.ioException();
      }
    }
    return true;
  }

  /** Returns null for a binary file. Latin-1 stands for any encoding that extends ASCII. */
  private static @Nullable Charset textEncoding(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(8192), ISO_8859_1);
      if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
        return start.contains("\0\0\0\0") ? null : start.startsWith("ÿ") ? UTF_16LE : UTF_16BE;
      }
      return start.contains("\0") ? null : ISO_8859_1;
    }
  }

  private static String valueOf(
      String placeholder, Charset charset, Map<String, String> values, String place) {
    boolean bytes = charset.equals(ISO_8859_1);
    String raw = placeholder.substring(2, placeholder.length() - 2).strip();
    String name =
        bytes && !values.containsKey(raw) ? new String(raw.getBytes(charset), UTF_8) : raw;
    String value = values.get(name);
    if (value != null) {
      return bytes ? new String(value.getBytes(UTF_8), charset) : value;
    }
    if (LOOKS_LIKE_A_NAME.matcher(name).matches()) {
      throw Text.fault(
          "%s: the placeholder %s names no variable; the variables are %s",
          place, Text.quote("{{" + name + "}}"), values.keySet());
    }
    return placeholder;
  }
}
