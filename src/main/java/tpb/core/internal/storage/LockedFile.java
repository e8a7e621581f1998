package tpb.core.internal.storage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * An open file that no other holder may lock. The lock ends with the process, however that ends.
 */
public final class LockedFile implements AutoCloseable {
  private static final long PAUSE_NANOS = 50_000_000;

  /** On POSIX, closing any handle of a file drops the process's lock, so none is opened twice. */
  private static final Set<Path> HELD_BY_THIS_PROCESS = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final RandomAccessFile handle;

  private LockedFile(Path path, RandomAccessFile handle) {
    this.path = path;
    this.handle = handle;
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
      AtomicFiles.createFolder(folder);
      Path path = folder.toRealPath().resolve(name);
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

  /** Returns the one handle through which the file may be read and written while it is locked. */
  public RandomAccessFile handle() {
    return handle;
  }

  @Override
  public void close() {
    try {
      handle.close();
    } catch (IOException e) {
      throw AtomicFiles.failure("close", path, e);
    } finally {
      HELD_BY_THIS_PROCESS.remove(path);
    }
  }

  private static @Nullable LockedFile tryToAcquire(Path path) throws IOException {
    if (!HELD_BY_THIS_PROCESS.add(path)) {
      return null;
    }
    LockedFile file = null;
    boolean locked = false;
    try {
      file = new LockedFile(path, new RandomAccessFile(path.toFile(), "rw"));
      locked = file.handle.getChannel().tryLock() != null;
      return locked ? file : null;
    } finally {
      if (file == null) {
        HELD_BY_THIS_PROCESS.remove(path);
      } else if (!locked) {
        file.close();
      }
    }
  }
}
