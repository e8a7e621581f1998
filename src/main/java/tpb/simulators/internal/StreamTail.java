package tpb.simulators.internal;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a program's output as it comes, so that the program never blocks, and keeps its end. */
final class StreamTail {
  static final int KEPT_BYTES = 4 << 20;

  /** The ends of both streams fit into the 2000 characters that are stored of a reason. */
  private static final int REPORTED_CHARACTERS = 800;

  /** A process that we could not stop may keep the stream open, so its end may never come. */
  private static final int WAIT_FOR_END_MILLIS = 2000;

  /** A terminal's colour codes, and a byte order mark of UTF-8 or UTF-16. */
  private static final Pattern INVISIBLE =
      Pattern.compile("\\e\\[[0-9;?]*+[A-Za-z]|^[\\uFEFF\\uFFFD]++");

  private final Thread reader;
  private byte[] ring = new byte[1024];
  private long count;
  private boolean lineEmpty = true;

  /** Starts to read a stream. If there is a log file, all of the stream is copied to it. */
  StreamTail(InputStream stream, @Nullable Path log) {
    reader = inBackground(() -> drain(stream, log));
  }

  static Thread inBackground(Runnable work) {
    Thread thread = new Thread(work, "tpb-program");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Returns the last few lines, for a message. */
  String end() {
    String text = text();
    int start = text.length() - REPORTED_CHARACTERS;
    return start <= 0 ? text : "..." + text.substring(start);
  }

  /** Returns the non-empty lines that were kept. If there was more, three dots come first. */
  String text() {
    awaitEnd();
    synchronized (this) {
      byte[] bytes = new byte[(int) Math.min(count, KEPT_BYTES)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = ring[(int) ((count - bytes.length + i) % KEPT_BYTES)];
      }
      String text = INVISIBLE.matcher(new String(bytes, StandardCharsets.UTF_8)).replaceAll("");
      return (count > KEPT_BYTES ? "..." : "") + text.strip();
    }
  }

  /** The program has ended by now, so an interrupt is kept for later and costs no answer. */
  private void awaitEnd() {
    try {
      reader.join(WAIT_FOR_END_MILLIS);
    } catch (InterruptedException e) {
      awaitEnd();
      Thread.currentThread().interrupt();
    }
  }

  private void drain(InputStream stream, @Nullable Path log) {
    byte[] chunk = new byte[8192];
    try (stream;
        OutputStream copy = open(log)) {
      for (int length = stream.read(chunk); length >= 0; length = stream.read(chunk)) {
        keep(chunk, length);
        try {
          copy.write(chunk, 0, length);
        } catch (IOException diskFull) {
          // The answer matters more than the log, so reading goes on.
        }
      }
    } catch (IOException expected) {
      // The stream is closed when the program is killed.
    }
  }

  private static OutputStream open(@Nullable Path log) {
    try {
      return log == null ? OutputStream.nullOutputStream() : new FileOutputStream(log.toFile());
    } catch (IOException cannotLog) {
      return OutputStream.nullOutputStream();
    }
  }

  /** Drops empty lines and leading blanks, so that no amount of them pushes the answer out. */
  private synchronized void keep(byte[] chunk, int length) {
    for (int i = 0; i < length; i++) {
      byte next = chunk[i] == '\r' ? (byte) '\n' : chunk[i];
      if (next != 0 && !(lineEmpty && (next == '\n' || next == ' ' || next == '\t'))) {
        if (count == ring.length && count < KEPT_BYTES) {
          ring = Arrays.copyOf(ring, 2 * ring.length);
        }
        ring[(int) (count++ % KEPT_BYTES)] = next;
        lineEmpty = next == '\n';
      }
    }
  }
}
