package tpb.simulators.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.storage.internal.AtomicFiles;

/**
 * A template of input files, which is copied for each evaluation with {@code {{name}}} replaced by
 * the variable's value. All other bytes stay as they are, whatever the encoding and line ends.
 */
final class InputDeck {
  private static final int MAX_FILES = 10_000;
  private static final int MAX_PLACEHOLDER_LENGTH = 1000;
  private static final int CHUNK_LENGTH = 1 << 16;
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{\\{([^{}\\r\\n]{1," + MAX_PLACEHOLDER_LENGTH + "}+)}}");

  /** Other text in double braces, such as the matrix {{1, 2}}, is the deck's own. */
  private static final Pattern LOOKS_LIKE_A_NAME = Pattern.compile("[\\p{L}_][^,=\"']*");

  private final Path root;
  private final List<Path> entries;

  /**
   * Lists a template, which is a folder or one file.
   *
   * @param study a folder that is left out if it lies inside the template
   * @throws IllegalArgumentException if the template cannot be read, or has too many files
   */
  InputDeck(Path template, @Nullable Path study) {
    root = Files.isDirectory(template) ? template : template.resolveSibling("");
    boolean holdsStudy = study != null && study.startsWith(template);
    if (template.equals(study)) {
      throw new IllegalArgumentException("The template and the study need different folders");
    }
    try (Stream<Path> all = Files.walk(template, FileVisitOption.FOLLOW_LINKS)) {
      entries =
          all.filter(entry -> !(holdsStudy && entry.startsWith(study)))
              .limit(MAX_FILES + 1)
              .toList();
    } catch (IOException e) {
      throw unreadable(template, e);
    } catch (UncheckedIOException e) {
      throw unreadable(template, new IOException(e.getMessage(), e));
    }
    if (entries.size() > MAX_FILES) {
      throw new IllegalArgumentException(
          "The template %s has more than the limit of %s files".formatted(template, MAX_FILES));
    }
  }

  /**
   * Checks every placeholder, and writes nothing.
   *
   * @throws IllegalArgumentException with the file and line of a placeholder that has no value
   */
  void check(Map<String, String> values) {
    for (Path file : files()) {
      try {
        Charset charset = textEncoding(file);
        if (charset != null) {
          fill(file, charset, values, Writer.nullWriter());
        }
      } catch (IOException e) {
        throw unreadable(file, e);
      }
    }
  }

  /** Returns the template's files. */
  List<Path> files() {
    return entries.stream().filter(Files::isRegularFile).toList();
  }

  Path root() {
    return root;
  }

  /** Returns where the copy of a file goes, relative to the folder, if the template has it. */
  @Nullable Path placeOf(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return entries.contains(absolute) ? root.relativize(absolute) : null;
  }

  /** Copies the template into a folder, with the values in place. */
  void copyTo(Path folder, Map<String, String> values) throws IOException {
    for (Path entry : entries) {
      Path copy = folder.resolve(root.relativize(entry));
      if (Files.isDirectory(entry)) {
        Files.createDirectories(copy);
      } else if (Files.isRegularFile(entry)) {
        Charset charset = textEncoding(entry);
        if (charset == null) {
          Files.copy(entry, copy);
        } else {
          try (Writer out = new OutputStreamWriter(new FileOutputStream(copy.toFile()), charset)) {
            fill(entry, charset, values, out);
          }
          copy.toFile().setExecutable(Files.isExecutable(entry));
        }
      }
    }
  }

  /** Returns null for a binary file. Latin-1 stands for any encoding that extends ASCII. */
  private static @Nullable Charset textEncoding(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      String start = new String(in.readNBytes(8192), ISO_8859_1);
      if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
        return start.contains("\0\0\0\0") ? null : start.startsWith("ÿ") ? UTF_16LE : UTF_16BE;
      }
      return start.contains("\0") ? null : ISO_8859_1;
    }
  }

  /** Works in chunks, because a deck may include a mesh of gigabytes. */
  private static void fill(Path file, Charset charset, Map<String, String> values, Writer out)
      throws IOException {
    try (Reader in = new InputStreamReader(new FileInputStream(file.toFile()), charset)) {
      char[] chunk = new char[CHUNK_LENGTH];
      String text = "";
      long line = 1;
      for (int length = 0; length >= 0; ) {
        length = in.read(chunk);
        text += new String(chunk, 0, Math.max(0, length));
        int done = 0;
        for (Matcher found = PLACEHOLDER.matcher(text); found.find(); done = found.end()) {
          line += copy(text.substring(done, found.start()), out);
          out.write(replacement(found, charset, values, file + ", line " + line));
        }
        // The end of the chunk is held back, since a placeholder may begin there.
        int end = Math.max(done, text.length() - (length < 0 ? 0 : MAX_PLACEHOLDER_LENGTH + 4));
        line += copy(text.substring(done, end), out);
        text = text.substring(end);
      }
    }
  }

  /** Writes text, and returns how many lines end in it. */
  private static long copy(String text, Writer out) throws IOException {
    out.write(text);
    return text.chars().filter(c -> c == '\n').count();
  }

  private static String replacement(
      Matcher placeholder, Charset charset, Map<String, String> values, String place) {
    boolean bytes = charset.equals(ISO_8859_1);
    String raw = placeholder.group(1).strip();
    String name =
        bytes && !values.containsKey(raw) ? new String(raw.getBytes(charset), UTF_8) : raw;
    String value = values.get(name);
    if (value != null) {
      return bytes ? new String(value.getBytes(UTF_8), charset) : value;
    }
    if (LOOKS_LIKE_A_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "%s: the placeholder %s names no variable; the variables are %s"
              .formatted(place, Text.quote("{{" + name + "}}"), values.keySet()));
    }
    return placeholder.group();
  }

  private static IllegalArgumentException unreadable(Path file, IOException cause) {
    return new IllegalArgumentException(
        AtomicFiles.failure("read the template", file, cause).getMessage(), cause);
  }
}
