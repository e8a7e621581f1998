package tpb.benchmark.internal.coco;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.input.ProxyInputStream;
import tpb.common.internal.Text;
import tpb.storage.internal.AtomicFiles;

/**
 * Streams the result files of a folder or an archive, within limits. Nothing is unpacked to disk.
 */
public final class SourceWalker {
  /** The most that one source may hold. In a .tgz, files that are skipped count too. */
  public record SizeLimits(long bytes, int files, long rows) {
    /** Several times the largest published data set. */
    public static final SizeLimits STANDARD = new SizeLimits(4L << 30, 500_000, 10_000_000);
  }

  private static final int SIGNATURE_LENGTH = 512;

  private final Path source;
  private final SizeLimits limits;
  private final IOBiConsumer<String, InputStream> visitor;
  private long bytes;
  private int files;
  private String current = "its start";

  /** The visitor takes each file, by its path with forward slashes below the source. */
  SourceWalker(Path source, SizeLimits limits, IOBiConsumer<String, InputStream> visitor) {
    this.source = source;
    this.limits = limits;
    this.visitor = visitor;
  }

  void walk() {
    if (!Files.exists(source)) {
      throw new IllegalArgumentException("There is no folder or archive " + source);
    }
    try {
      if (Files.isDirectory(source)) {
        folder();
      } else {
        archive();
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("read", source, e);
    }
  }

  private void folder() throws IOException {
    try (Stream<Path> paths = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      for (Iterator<Path> all = paths.filter(Files::isRegularFile).iterator(); all.hasNext(); ) {
        Path file = all.next();
        if (wanted(source.relativize(file).toString())) {
          try (InputStream in = Files.newInputStream(file)) {
            visitor.accept(current, counted(in));
          }
        }
      }
    } catch (UncheckedIOException e) {
      throw AtomicFiles.failure("read", source, new IOException(e.getMessage(), e));
    }
  }

  /** Tells the kind of archive from its first bytes, since browsers rename and unpack downloads. */
  private void archive() throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(source))) {
      in.mark(SIGNATURE_LENGTH);
      byte[] start = in.readNBytes(SIGNATURE_LENGTH);
      in.reset();
      try {
        if (start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
          tar(counted(new GZIPInputStream(in, 1 << 16)));
        } else if (start.length > 1 && start[0] == 'P' && start[1] == 'K') {
          zip();
        } else if (TarArchiveInputStream.matches(start, start.length)) {
          tar(counted(in));
        } else {
          throw new IllegalArgumentException(source + " is not a folder, a .tgz or a .zip");
        }
      } catch (IOException e) {
        String detail = e instanceof EOFException ? "it ends too soon" : e.getMessage();
        throw Text.fault("%s is truncated or damaged, at %s: %s", source, current, detail);
      }
    }
  }

  private void tar(InputStream unpacked) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(unpacked);
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      requireWithinBytes(bytes + entry.getRealSize());
      if (wanted(entry.getName()) && entry.isFile() && !entry.isSparse()) {
        visitor.accept(current, tar);
      }
    }
    unpacked.transferTo(OutputStream.nullOutputStream()); // So that gzip tests its checksum.
  }

  private void zip() throws IOException {
    try (ZipFile zip = new ZipFile(source.toFile(), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (wanted(entry.getName())) {
          requireWithinBytes(bytes + entry.getSize());
          try (var in = new CheckedInputStream(counted(zip.getInputStream(entry)), new CRC32())) {
            visitor.accept(current, in);
            in.transferTo(OutputStream.nullOutputStream());
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw new IOException("its checksum is wrong");
            }
          }
        }
      }
    }
  }

  /**
   * Counts a file, and returns whether it may hold results. The "._" files that macOS adds do not.
   */
  private boolean wanted(String name) {
    if (++files > limits.files()) {
      throw new IllegalArgumentException(
          source + " holds more than the limit of " + limits.files() + " files");
    }
    current = name.replace('\\', '/');
    return (isArchive(current)
            || Stream.of(".info", ".dat", ".tdat", CocoReader.EXPERIMENT_LOG)
                .anyMatch(current::endsWith))
        && !("/" + current).contains("/._");
  }

  static boolean isArchive(String name) {
    return Stream.of(".tgz", ".tar.gz", ".zip").anyMatch(name::endsWith);
  }

  private InputStream counted(InputStream in) {
    return new ProxyInputStream(in) {
      @Override
      protected void afterRead(int count) {
        bytes += Math.max(0, count);
        requireWithinBytes(bytes);
      }

      @Override
      public long skip(long count) throws IOException {
        long skipped = super.skip(count);
        bytes += skipped;
        return skipped;
      }
    };
  }

  private void requireWithinBytes(long total) {
    if (total > limits.bytes() || total < 0) {
      throw Text.fault("%s unpacks to more than the limit of %s MiB", source, limits.bytes() >> 20);
    }
  }
}
