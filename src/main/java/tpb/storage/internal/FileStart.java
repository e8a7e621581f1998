package tpb.storage.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The first bytes of a file, by their number and their checksum. It tells whether what was derived
 * from a journal still holds, in a small part of the time that parsing takes.
 */
public record FileStart(long length, long checksum) {
  /** The multiplier of the 64-bit hash of Fowler, Noll and Vo. */
  private static final long FNV_PRIME = 0x100000001b3L;

  /** Takes all that a file holds now. */
  public static FileStart of(Path file) {
    return of(file, Long.MAX_VALUE);
  }

  /** Returns the start that these further bytes make. */
  public FileStart plus(byte[] bytes) {
    return new FileStart(length + bytes.length, hash(checksum, bytes, bytes.length));
  }

  /** Takes at most {@code limit} bytes. A file that cannot be read has the length -1. */
  public static FileStart of(Path file, long limit) {
    long checksum = 0;
    byte[] buffer = new byte[1 << 16];
    long length = 0;
    try (InputStream in = LockedFile.read(file)) {
      for (int count; (count = in.read(buffer)) > 0 && length < limit; ) {
        int taken = (int) Math.min(count, limit - length);
        checksum = hash(checksum, buffer, taken);
        length += taken;
      }
      return new FileStart(length, checksum);
    } catch (IOException missing) {
      return new FileStart(-1, 0);
    }
  }

  /** Unlike a CRC32 object, this can go on from a stored value. */
  private static long hash(long start, byte[] bytes, int count) {
    long hash = start;
    for (int i = 0; i < count; i++) {
      hash = (hash ^ bytes[i]) * FNV_PRIME;
    }
    return hash;
  }
}
