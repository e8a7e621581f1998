package tpb.storage.internal;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;

/** Reads and writes whole files. Nobody finds half of one, even after a kill or a power cut. */
public final class AtomicFiles {
  /** How the names of files that are still being written end. */
  public static final String PARTIAL = ".partial";

  private static final Pattern LEFTOVER = Pattern.compile("\\.([-0-9a-f]{36}|\\d+)\\" + PARTIAL);

  private AtomicFiles() {}

  /**
   * Returns the bytes of a file that a user named.
   *
   * @throws IllegalArgumentException if it is unreadable, or larger than the limit
   */
  public static byte[] read(Path file, int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw tooLarge(file, maxBytes);
      }
      return bytes;
    } catch (IOException e) {
      throw unreadable("read", file, e);
    }
  }

  static IllegalArgumentException tooLarge(Path file, long maxBytes) {
    return new IllegalArgumentException(
        file + " is larger than the limit of " + (maxBytes >> 20) + " MB");
  }

  /** Writes UTF-8 text, making missing folders. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Writes bytes, making missing folders.
   *
   * @throws IllegalArgumentException if a study keeps its records in that file
   */
  public static void write(Path file, byte[] bytes) {
    StudyFiles.requireNoRecords(file);
    try {
      removeLeftovers(createFolder(file.toAbsolutePath().resolveSibling("")));
      replace(file, bytes, true);
    } catch (IOException e) {
      throw failure("write", file, e);
    }
  }

  /** Replaces a file that is written often, and that a power cut may damage without harm. */
  public static void writeUnsynced(Path file, byte[] bytes) throws IOException {
    replace(file, bytes, false);
  }

  /**
   * Deletes the unfinished files that killed processes have left in a folder. It need not tell them
   * from those of a live writer, who simply writes again. Only a download would be costly to
   * repeat, so its file, which is named by a number, is spared while it may still be growing.
   */
  public static void removeLeftovers(Path folder) {
    File[] found = folder.toFile().listFiles((in, name) -> LEFTOVER.matcher(name).matches());
    for (File file : Objects.requireNonNullElse(found, new File[0])) {
      long idleMillis = System.currentTimeMillis() - file.lastModified();
      if (file.getName().contains("-") || idleMillis > TimeUnit.MINUTES.toMillis(10)) {
        file.delete();
      }
    }
  }

  /** Makes a folder and its parents unless it is there, be it through a link. */
  public static Path createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      syncFolder(folder.toAbsolutePath().resolveSibling("."));
    }
    return folder;
  }

  /** A new name is safe from a power cut only once its folder is synced too. */
  static void syncFolder(Path folder) {
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException expected) {
      // Windows cannot open a folder, and has no need to.
    } finally {
      // The flag would have closed the channel before it had done its work.
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns an exception whose message says in one line what could not be done, and why. */
  public static UncheckedIOException failure(String verb, Path file, IOException cause) {
    return new UncheckedIOException("Cannot " + verb + " " + file + ": " + why(cause), cause);
  }

  /** Like {@link #failure}, for a file that the user named, and so for a mistake in the call. */
  public static IllegalArgumentException unreadable(String verb, Path file, IOException cause) {
    return new IllegalArgumentException(failure(verb, file, cause).getMessage(), cause);
  }

  /** Returns the result of a step on a file, or throws its {@link #failure}. */
  public static <T> T attempt(String verb, Path file, IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw failure(verb, file, e);
    }
  }

  private static void replace(Path file, byte[] bytes, boolean sync) throws IOException {
    // A random UUID would start the security providers, which takes 20 ms.
    UUID unique = new UUID(ProcessHandle.current().pid(), ThreadLocalRandom.current().nextLong());
    Path partial = file.toAbsolutePath().resolveSibling("." + unique + PARTIAL);
    // This says why a file cannot be made. The stream is used because no interrupt closes it.
    Files.createFile(partial);
    try {
      try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
        out.write(bytes);
        if (sync) {
          out.getFD().sync();
        }
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException takenForALeftover) {
      replace(file, bytes, sync);
    } finally {
      Files.deleteIfExists(partial);
    }
    if (sync) {
      syncFolder(partial.resolveSibling(""));
    }
  }

  private static String why(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException blocked) {
      return blocked.getFile() + " is a file, not a folder";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
