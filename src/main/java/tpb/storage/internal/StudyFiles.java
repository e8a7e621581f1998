package tpb.storage.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/** The names in a study's folder, and the checks that keep other output from replacing a file. */
public final class StudyFiles {
  /** The file that makes a folder a study. */
  public static final String JOURNAL = "journal.txt";

  /** The tables and the picture that the command line writes anew from the journal. */
  public static final List<String> EXPORTS = List.of("evaluations.csv", "front.csv", "front.png");

  private static final Pattern RECORDS =
      Pattern.compile(
          "(?i)journal\\.(txt|lock)|checkpoint\\.txt|under-way\\.txt|folders\\.csv|running(/\\d+)?"
              + "|evaluations(/[^/]+/std(in|out|err)\\.txt)?");

  private StudyFiles() {}

  /** Refuses the name of a study's export, which the next command would replace. */
  public static void requireNoExport(Path file) {
    Path real = inRealFolder(file);
    if (EXPORTS.contains(String.valueOf(real.getFileName()).toLowerCase(Locale.ROOT))
        && Files.exists(real.resolveSibling(JOURNAL))) {
      throw new IllegalArgumentException(
          "The study writes its results to " + file + "; choose another name");
    }
  }

  /**
   * Lets a command replace only its own kind of output, since any other file may be a study's
   * input.
   *
   * @param mark a text near the start of every file of that kind
   */
  public static void requireReplaceable(Path file, String kind, String mark) {
    requireNoRecords(file);
    requireNoExport(file);
    if (!start(file).isEmpty() && !start(file).contains(mark)) {
      throw Text.fault(
          "%s exists and is not %s; choose another name, or delete it first", file, kind);
    }
  }

  /** Refuses an output that is an input of the same command, be it through a link. */
  public static void requireApart(@Nullable Path input, @Nullable Path output) {
    if (input != null
        && output != null
        && Files.exists(input)
        && Files.exists(output)
        && AtomicFiles.attempt("read", input, () -> Files.isSameFile(input, output))) {
      throw Text.fault(
          "The input %s would be replaced by the output %s; give one of them another name",
          input, output);
    }
  }

  /** Refuses a file in which a study keeps its records, and a journal under any name. */
  static void requireNoRecords(Path file) {
    Path real = inRealFolder(file);
    boolean kept = start(file).matches("(?s).{0,3}tpb-journal\t.*");
    for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
      String name = folder.relativize(real).toString().replace('\\', '/');
      kept |= RECORDS.matcher(name).matches() && Files.exists(folder.resolve(JOURNAL));
    }
    if (kept) {
      throw new IllegalArgumentException(
          "A study keeps its records in " + file + "; choose another name");
    }
  }

  private static Path inRealFolder(Path file) {
    File folder = file.toAbsolutePath().resolveSibling(".").toFile();
    Path real = AtomicFiles.attempt("write", file, folder::getCanonicalFile).toPath();
    return real.resolve(String.valueOf(file.getFileName()));
  }

  private static String start(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = LockedFile.read(file)) {
      return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw AtomicFiles.failure("read", file, e);
    }
  }
}
