package tpb.problems;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Drains a program's output as it comes, and keeps only its end. */
final class StreamTail {
  private static final int KEPT_BYTES = 1 << 16;
  private static final int REPORTED_CHARACTERS = 1000;

  /** A child that outlives the program keeps the stream open; that is not waited for. */
  private static final int PATIENCE_SECONDS = 2;

  private final byte[] ring = new byte[KEPT_BYTES];
  private final CountDownLatch ended = new CountDownLatch(1);
  private long count;
  private boolean lineEmpty = true;

  private StreamTail() {}

  static StreamTail follow(InputStream stream) {
    StreamTail tail = new StreamTail();
    inBackground(() -> tail.drain(stream));
    return tail;
  }

  static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "tpb-program");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns the last non-empty line; one too long to keep begins with three dots. */
  String lastLine() throws InterruptedException {
    String text = text();
    return text.substring(text.lastIndexOf('\n') + 1);
  }

  /** Returns the last few lines. */
  String end() throws InterruptedException {
    String text = text();
    return text.length() <= REPORTED_CHARACTERS
        ? text
        : "..." + text.substring(text.length() - REPORTED_CHARACTERS);
  }

  private String text() throws InterruptedException {
    ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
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
      // The program was killed.
    } finally {
      ended.countDown();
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
