package tpb.simulators.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Reads a program's output as it comes, so that the program never blocks, and keeps its end. */
final class StreamTail {
  private static final int KEPT_BYTES = 1 << 16;
  private static final int REPORTED_CHARACTERS = 1000;

  /** A child that outlives the program keeps the stream open, so its end may never come. */
  private static final int WAIT_FOR_END_MILLIS = 2000;

  private final byte[] ring = new byte[KEPT_BYTES];
  private final Thread reader;
  private long count;
  private boolean lineEmpty = true;

  StreamTail(InputStream stream) {
    reader = inBackground(() -> drain(stream));
  }

  static Thread inBackground(Runnable work) {
    Thread thread = new Thread(work, "tpb-program");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Returns the last non-empty line. If it was too long to keep, it begins with three dots. */
  String lastLine() throws InterruptedException {
    String text = text();
    return text.substring(text.lastIndexOf('\n') + 1);
  }

  /** Returns the last few lines, for a message. */
  String end() throws InterruptedException {
    String text = text();
    int start = text.length() - REPORTED_CHARACTERS;
    return start <= 0 ? text : "..." + text.substring(start);
  }

  private String text() throws InterruptedException {
    reader.join(WAIT_FOR_END_MILLIS);
    synchronized (this) {
      byte[] bytes = new byte[(int) Math.min(count, KEPT_BYTES)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = ring[(int) ((count - bytes.length + i) % KEPT_BYTES)];
      }
      return (count > KEPT_BYTES ? "..." : "") + new String(bytes, StandardCharsets.UTF_8).strip();
    }
  }

  private void drain(InputStream stream) {
    byte[] chunk = new byte[8192];
    try (stream) {
      for (int length = stream.read(chunk); length >= 0; length = stream.read(chunk)) {
        keep(chunk, length);
      }
    } catch (IOException expected) {
      // The stream is closed when the program is killed.
    }
  }

  /** Drops empty lines and leading blanks, so that no amount of them pushes the answer out. */
  private synchronized void keep(byte[] chunk, int length) {
    for (int i = 0; i < length; i++) {
      byte next = chunk[i] == '\r' ? (byte) '\n' : chunk[i];
      if (next != 0 && !(lineEmpty && (next == '\n' || next == ' ' || next == '\t'))) {
        ring[(int) (count++ % KEPT_BYTES)] = next;
        lineEmpty = next == '\n';
      }
    }
  }
}
