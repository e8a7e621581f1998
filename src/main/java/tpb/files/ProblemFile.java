package tpb.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import tpb.common.internal.Text;
import tpb.core.Catalogue;
import tpb.core.Problem;
import tpb.files.internal.DescriptorFile;
import tpb.files.internal.Encodings;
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

  /** Like {@link #read(Path, Consumer)}, with warnings on standard error. */
  public static Problem read(Path file) {
    return read(file, System.err::println);
  }

  /**
   * Reads a file of at most 1 MB in UTF-8 or UTF-16, with any line ends. The names of its tables
   * are relative to its folder.
   *
   * @throws IllegalArgumentException with the line and the cause, if the file cannot be read or
   *     does not describe a problem
   */
  public static Problem read(Path file, Consumer<String> warnings) {
    byte[] bytes = AtomicFiles.read(file, MAX_BYTES);
    Charset charset = Encodings.unicodeOf(bytes);
    CharBuffer buffer = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), buffer, true).isError();
    String text = buffer.flip().toString();
    // Guessing a legacy code page wrongly would change labels and units without anybody noticing.
    if (malformed) {
      throw Text.fault(
          "%s, line %s: a character is not valid %s; save the file as UTF-8",
          file, text.split("\\R", -1).length, charset);
    }
    return new ProblemReader(file.resolveSibling(""), warnings)
        .problem(TomlValue.parse(text, file.toString()));
  }

  /**
   * Reads the text of a problem file. The names of its tables are relative to the current folder.
   *
   * @throws IllegalArgumentException with the line and the cause, if it does not describe a problem
   */
  public static Problem parse(String text) {
    if (text.length() > MAX_BYTES) {
      throw new IllegalArgumentException("The problem is larger than the limit of 1 MB");
    }
    return new ProblemReader(Path.of(""), System.err::println)
        .problem(TomlValue.parse(text, "The problem"));
  }

  /**
   * Reads a CSV or Excel table as a problem file does, for {@link Problem.Builder#table}. Its first
   * column has the labels, and its numeric columns describe them. It may have 64 MB and three
   * million cells.
   *
   * @throws IllegalArgumentException with the cell and the cause, if one is bad or ambiguous
   */
  public static Catalogue readTable(Path file) {
    return DescriptorFile.read(file, System.err::println);
  }

  /**
   * Returns the text from which {@link #parse} gives this problem back, without its function.
   * Tables of descriptors are written out in it, and an output that Java code computes becomes a
   * measured one.
   */
  public static String text(Problem problem) {
    return ProblemWriter.text(problem.definition(), Map.of());
  }

  /**
   * Saves a problem in UTF-8, replacing any file of that name, and returns the file. Each table of
   * descriptors is saved beside it, as coating-binder.csv for the variable binder of coating.toml.
   *
   * @throws IllegalArgumentException if the file is new, but a table's name is taken
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static Path write(Problem problem, Path file) {
    ProblemWriter.write(problem.definition(), file);
    return file;
  }
}
