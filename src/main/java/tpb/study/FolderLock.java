package tpb.study;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.AtomicFiles;

/** Keeps others out of a study. The operating system lets go of it when the process dies. */
final class FolderLock implements AutoCloseable {
  /** Long enough for another process to finish telling a result. */
  private static final int TRIES = 40;

  private static final long PAUSE_NANOS = 50_000_000;

  /** On POSIX, closing any handle of a file drops the process's lock, so none is opened twice. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final RandomAccessFile file;

  private FolderLock(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Makes the folder if need be. */
  static FolderLock acquire(Path folder) {
    try {
      AtomicFiles.createFolder(folder);
      Path path = folder.toRealPath().resolve("journal.lock");
      for (int i = 0; i < TRIES; i++) {
        FolderLock lock = tryToAcquire(path);
        if (lock != null) {
          return lock;
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("write to", folder, e);
    }
    throw new IllegalStateException(
        "The study "
            + folder
            + " is in use by another process or cell; wait for it to end, or stop it");
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw AtomicFiles.failure("close", path, e);
    } finally {
      HELD_HERE.remove(path);
    }
  }

  private static @Nullable FolderLock tryToAcquire(Path path) throws IOException {
    if (!HELD_HERE.add(path)) {
      return null;
    }
    RandomAccessFile file = null;
    boolean locked = false;
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      locked = file.getChannel().tryLock() != null;
      return locked ? new FolderLock(path, file) : null;
    } finally {
      if (!locked) {
        try {
          if (file != null) {
            file.close();
          }
        } finally {
          HELD_HERE.remove(path);
        }
      }
    }
  }
}
