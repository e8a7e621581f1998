package tpb.storage.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A file of records with one writer, whose appends reach the disk before they return.
 *
 * <p>It holds two locks. The one on the file itself remains if someone deletes the lock file. The
 * one on the lock file remains if other code in this process opens and closes the file. Should both
 * fail, an append still notices that another process has written, and refuses.
 */
public final class AppendOnlyFile implements AutoCloseable {
  private final Path folder;
  private final String name;
  private final String busyMessage;
  private final LockedFile lockFile;
  private @Nullable LockedFile contents;
  private End end = new End(0, 0, false);

  /**
   * Where a file ends.
   *
   * @param length all its bytes
   * @param intact its length without a torn last line
   * @param lacksLineEnd whether the last intact line lacks its line end
   */
  public record End(long length, long intact, boolean lacksLineEnd) {}

  /**
   * Takes the locks. A missing file is not made before the first append.
   *
   * @throws IllegalStateException with {@code busyMessage}, if another writer keeps a lock
   */
  public AppendOnlyFile(
      Path folder, String name, String lockName, Duration patience, String busyMessage) {
    this.folder = folder;
    this.name = name;
    this.busyMessage = busyMessage;
    lockFile = LockedFile.acquire(folder, lockName, patience, busyMessage);
    try {
      if (Files.exists(folder.resolve(name))) {
        contents = LockedFile.acquire(folder, name, patience, busyMessage);
      }
    } catch (RuntimeException e) {
      lockFile.close();
      throw e;
    }
  }

  /**
   * Takes note of what a reader found when it read the file to its end. The next append replaces a
   * torn end, and all of the file unless {@code keep} is set.
   */
  public void continueAfter(End found, boolean keep) {
    end = keep ? found : new End(found.length, 0, false);
  }

  /** Returns once the lines are on the disk itself. If that fails, no part of them remains. */
  public void append(byte[] lines) {
    Path file = folder.resolve(name);
    try {
      if (end.length > 0 && !Files.exists(file)) {
        throw new IOException("it was deleted or moved while it was in use");
      }
      write(lockedHandle(), lines);
    } catch (IOException e) {
      throw AtomicFiles.failure("write", file, e);
    }
  }

  @Override
  public void close() {
    try (lockFile) {
      if (contents != null) {
        contents.close();
      }
    }
  }

  /** A backup or synchronisation tool may have put a copy in the file's place. */
  private RandomAccessFile lockedHandle() throws IOException {
    if (contents != null && contents.wasReplaced()) {
      contents.close();
      contents = null;
    }
    if (contents == null) {
      try {
        contents = LockedFile.acquire(folder, name, Duration.ofSeconds(1), busyMessage);
      } catch (IllegalStateException busy) {
        throw new IOException("another process has taken it over", busy);
      }
      AtomicFiles.syncFolder(folder);
    }
    return contents.handle();
  }

  private void write(RandomAccessFile out, byte[] lines) throws IOException {
    if (out.length() != end.length) {
      throw new IOException("another process has changed it; run the command again");
    }
    try {
      dropTornEnd(out);
      out.seek(end.intact);
      if (end.lacksLineEnd) {
        out.write('\n');
      }
      out.write(lines);
      out.getFD().sync();
    } catch (IOException e) {
      try {
        dropTornEnd(out);
      } catch (IOException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
    end = new End(out.getFilePointer(), out.getFilePointer(), false);
  }

  private void dropTornEnd(RandomAccessFile out) throws IOException {
    if (out.length() > end.intact) {
      out.setLength(end.intact);
    }
    end = new End(end.intact, end.intact, end.lacksLineEnd);
  }
}
