package tpb.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import tpb.core.Problem;
import tpb.files.internal.TableFiles;
import tpb.storage.internal.AtomicFiles;

/**
 * A problem as a TOML file, which can say everything that {@link Problem.Builder} can. A problem
 * that was read has no function; add one with {@link Problem#withFunction}, or use ask and tell.
 *
 * <pre>{@code
 * Problem pipe = ProblemFile.parse("""
 *     [variables]
 *     diameter = { from = 60, to = 200, unit = "mm" }
 *     material = { choices = ["steel", "copper"] }
 *
 *     [objectives]
 *     cost = { goal = "minimize" }
 *     """);
 * }</pre>
 */
public final class ProblemFile {
  private static final int MAX_BYTES = 1 << 20;

  private ProblemFile() {}

  /**
   * Reads a file of at most 1 MB in UTF-8 or UTF-16, with any line ends.
   *
   * @throws IllegalArgumentException with the line and the cause, if the file cannot be read or
   *     does not describe a problem
   */
  public static Problem read(Path file) {
    byte[] bytes = TableFiles.read(file, MAX_BYTES);
    Charset charset = TableFiles.unicodeCharset(bytes);
    CharBuffer buffer = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), buffer, true).isError();
    String text = buffer.flip().toString();
    // Guessing a legacy code page wrongly would change labels and units without anybody noticing.
    if (malformed) {
      throw new IllegalArgumentException(
          "%s, line %s: a character is not valid %s; save the file as UTF-8"
              .formatted(file, text.split("\\R", -1).length, charset));
    }
    return new ProblemReader().problem(TomlValue.parse(text, file.toString()));
  }

  /**
   * Reads the text of a problem file.
   *
   * @throws IllegalArgumentException with the line and the cause, if it does not describe a problem
   */
  public static Problem parse(String text) {
    if (text.length() > MAX_BYTES) {
      throw new IllegalArgumentException("The problem is larger than the limit of 1 MB");
    }
    return new ProblemReader().problem(TomlValue.parse(text, "The problem"));
  }

  /** Returns the text from which {@link #parse} gives this problem back, without its function. */
  public static String text(Problem problem) {
    return ProblemWriter.text(problem.definition());
  }

  /**
   * Saves a problem in UTF-8, replacing any file of that name, and returns the file.
   *
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static Path write(Problem problem, Path file) {
    AtomicFiles.write(file, text(problem));
    return file;
  }
}
