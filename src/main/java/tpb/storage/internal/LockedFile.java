package tpb.storage.internal;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.RandomAccessFileInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An open file that no other holder may lock. The lock ends with the process, however that ends.
 *
 * <p>On POSIX, closing any handle of a file drops the process's lock on it. So a file that may be
 * locked must be read through {@link #read}, which keeps such handles open until the lock ends.
 */
public final class LockedFile implements AutoCloseable {
  private static final long PAUSE_NANOS = 50_000_000;

  /** Windows bars readers from locked bytes, so the locked byte lies beyond any contents. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  /** The files that this process has locked. Handles are opened and closed under its monitor. */
  private static final Map<Path, LockedFile> HELD = new HashMap<>();

  private final Path path;
  private final RandomAccessFile handle;
  private final @Nullable Object identity;
  private final Deque<RandomAccessFile> idleReaders = new ArrayDeque<>();

  private LockedFile(Path path, RandomAccessFile handle) throws IOException {
    this.path = path;
    this.handle = handle;
    identity = identity(path);
  }

  /**
   * Locks a file, and creates it and its folder if they are missing.
   *
   * @param patience how long to wait for another holder to finish
   * @throws IllegalStateException with {@code busyMessage}, if the other holder keeps the lock
   */
  public static LockedFile acquire(
      Path folder, String name, Duration patience, String busyMessage) {
    try {
      Path path = AtomicFiles.createFolder(folder).toRealPath().resolve(name);
      for (long waited = 0; waited <= patience.toNanos(); waited += PAUSE_NANOS) {
        LockedFile file = tryToAcquire(path);
        if (file != null) {
          return file;
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("write to", folder, e);
    }
    throw new IllegalStateException(busyMessage);
  }

  /** Returns whether any process has locked the file just now. It needs no right to write. */
  public static boolean isLocked(Path file) {
    synchronized (HELD) {
      try {
        if (HELD.containsKey(key(file))) {
          return true;
        }
        try (FileInputStream probe = new FileInputStream(file.toFile())) {
          return probe.getChannel().tryLock(LOCKED_BYTE, 1, true) == null;
        }
      } catch (IOException missing) {
        return false;
      }
    }
  }

  /** Opens a file for reading, locked or not. Closing hands it to the lock's holder, if any. */
  @SuppressWarnings("deprecation") // The builder that replaces the constructor allows no subclass.
  static InputStream read(Path file) throws IOException {
    Path key = key(file);
    // Unlike opening the handle, this tells a missing file from a forbidden one.
    key.getFileSystem().provider().checkAccess(key, AccessMode.READ);
    synchronized (HELD) {
      LockedFile holder = HELD.get(key);
      RandomAccessFile idle =
          holder == null || holder.wasReplaced() ? null : holder.idleReaders.poll();
      RandomAccessFile reader = idle != null ? idle : new RandomAccessFile(file.toFile(), "r");
      reader.seek(0);
      return new RandomAccessFileInputStream(reader) {
        @Override
        public void close() throws IOException {
          release(key, reader);
        }
      };
    }
  }

  /** Returns the one handle through which the file may be written while it is locked. */
  public RandomAccessFile handle() {
    return handle;
  }

  /** Returns whether the file was deleted, or another file has taken its name. */
  public boolean wasReplaced() throws IOException {
    try {
      return !Objects.equals(identity, identity(path));
    } catch (NoSuchFileException deleted) {
      return true;
    }
  }

  @Override
  public void close() {
    synchronized (HELD) {
      HELD.remove(path, this);
      try (handle) {
        IOUtils.close(idleReaders.toArray(Closeable[]::new));
      } catch (IOException e) {
        throw AtomicFiles.failure("close", path, e);
      }
    }
  }

  private static @Nullable LockedFile tryToAcquire(Path path) throws IOException {
    synchronized (HELD) {
      if (HELD.containsKey(path)) {
        return null;
      }
      RandomAccessFile handle = new RandomAccessFile(path.toFile(), "rw");
      try {
        if (handle.getChannel().tryLock(LOCKED_BYTE, 1, false) != null) {
          HELD.put(path, new LockedFile(path, handle));
        }
        return HELD.get(path);
      } finally {
        if (!HELD.containsKey(path)) {
          handle.close();
        }
      }
    }
  }

  private static Path key(Path file) throws IOException {
    return file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
  }

  private static @Nullable Object identity(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  private static void release(Path key, RandomAccessFile reader) throws IOException {
    synchronized (HELD) {
      LockedFile holder = HELD.get(key);
      if (holder == null) {
        reader.close();
      } else {
        holder.idleReaders.add(reader);
      }
    }
  }
}
