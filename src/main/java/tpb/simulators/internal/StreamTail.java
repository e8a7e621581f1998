package tpb.simulators.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a program's output as it comes, so that the program never blocks, and keeps its end. */
final class StreamTail {
  private static final int KEPT_BYTES = 4 << 20;

  /** A pattern may look for a line anywhere in a long log. */
  private static final int KEPT_BYTES_OF_LOG = 32 << 20;

  /** The ends of both streams fit into the 2000 characters that are stored of a reason. */
  private static final int REPORTED_CHARACTERS = 800;

  /** A process that we could not stop may keep the stream open, so its end may never come. */
  private static final int WAIT_FOR_END_SECONDS = 2;

  /** A terminal's colour codes, and a byte order mark of UTF-8 or UTF-16. */
  private static final Pattern INVISIBLE =
      Pattern.compile("\\e\\[[0-9;?]*+[A-Za-z]|^[\\uFEFF\\uFFFD]++");

  /** The last bytes, one to a character. */
  private final StringBuilder kept = new StringBuilder();

  private final CompletableFuture<?> ended;
  private final boolean verbatim;
  private final int keptBytes;
  private boolean lineEmpty;

  /**
   * Starts to read a stream. If there is a folder, all of the stream is copied to a log there.
   *
   * @param verbatim whether blanks and empty lines are kept, for patterns that expect them
   */
  StreamTail(InputStream stream, @Nullable Path folder, String log, boolean verbatim) {
    this.verbatim = verbatim;
    lineEmpty = !verbatim;
    keptBytes = verbatim ? KEPT_BYTES_OF_LOG : KEPT_BYTES;
    ended =
        CompletableFuture.runAsync(
            () -> drain(stream, open(folder, log)), StreamTail::inBackground);
  }

  /** Returns the {@link #text} of a file. */
  static String of(File file, boolean verbatim) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      in.skipNBytes(Math.max(0, file.length() - 2L * (verbatim ? KEPT_BYTES_OF_LOG : KEPT_BYTES)));
      return new StreamTail(in, null, "", verbatim).text();
    }
  }

  static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "tpb-program");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns the last few lines, for a message. */
  String end() {
    String text = text();
    int start = text.length() - REPORTED_CHARACTERS;
    return start <= 0 ? text : "..." + text.substring(start);
  }

  /** Returns the non-empty lines that were kept. If there was more, three dots come first. */
  String text() {
    // The program has ended by now, so an interrupt is kept for later and costs no answer.
    ended.copy().completeOnTimeout(null, WAIT_FOR_END_SECONDS, TimeUnit.SECONDS).join();
    synchronized (this) {
      int start = Math.max(0, kept.length() - keptBytes);
      String text = new String(kept.substring(start).getBytes(ISO_8859_1), UTF_8);
      text = INVISIBLE.matcher(text).replaceAll("");
      return (start > 0 ? "..." : "") + (verbatim ? text.stripTrailing() : text.strip());
    }
  }

  private void drain(InputStream stream, OutputStream log) {
    byte[] chunk = new byte[8192];
    // The answer matters more than the log, and a PrintStream lets reading go on if a disk is full.
    try (stream;
        PrintStream copy = new PrintStream(log, false, UTF_8)) {
      for (int length = stream.read(chunk); length >= 0; length = stream.read(chunk)) {
        keep(chunk, length);
        copy.write(chunk, 0, length);
      }
    } catch (IOException expected) {
      // The stream is closed when the program is killed.
    }
  }

  private static OutputStream open(@Nullable Path folder, String log) {
    try {
      return folder == null
          ? OutputStream.nullOutputStream()
          : Files.newOutputStream(folder.resolve(log));
    } catch (IOException cannotLog) {
      return OutputStream.nullOutputStream();
    }
  }

  /** Drops empty lines and leading blanks, so that no amount of them pushes the answer out. */
  private synchronized void keep(byte[] chunk, int length) {
    if (kept.length() > 2 * keptBytes) {
      kept.delete(0, keptBytes);
    }
    for (int i = 0; i < length; i++) {
      char next = chunk[i] == '\r' && !verbatim ? '\n' : (char) Byte.toUnsignedInt(chunk[i]);
      if (next != 0 && !(lineEmpty && (next == '\n' || next == ' ' || next == '\t'))) {
        kept.append(next);
        lineEmpty = next == '\n' && !verbatim;
      }
    }
  }
}
