package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Sha256;

/** One file below a web address. It appears on disk whole and checked, or not at all. */
public record Download(URI base, String path, long maxBytes, Duration timeout) {
  /** A server that sends less than this in each time-out period is treated as not answering. */
  private static final int LEAST_BYTES_PER_TIMEOUT = 16_384;

  /** Downloads the file, and checks it against the SHA-256 if one is given. */
  public void saveAs(Path file, @Nullable String sha256) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    AtomicFiles.createFolder(folder);
    AtomicFiles.removeLeftovers(folder);
    Path partial = Files.createTempFile(folder, ".", AtomicFiles.PARTIAL);
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        receive(out);
      }
      String found = Sha256.of(partial);
      if (sha256 != null && !found.equals(sha256)) {
        throw failure(new IOException("its SHA-256 is " + found + " instead of " + sha256));
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void receive(OutputStream out) {
    try {
      HttpURLConnection connection = (HttpURLConnection) address().toURL().openConnection();
      connection.setConnectTimeout((int) timeout.toMillis());
      connection.setReadTimeout((int) timeout.toMillis());
      try {
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
          throw new IOException("the server answered with status " + connection.getResponseCode());
        }
        copy(connection.getInputStream(), out);
      } finally {
        connection.disconnect();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long start = System.nanoTime();
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      if (total > maxBytes) {
        throw new IOException("it is larger than the limit of " + (maxBytes >> 20) + " MiB");
      }
      if ((System.nanoTime() - start) / timeout.toNanos() > 1 + total / LEAST_BYTES_PER_TIMEOUT) {
        throw new SocketTimeoutException();
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted");
      }
      out.write(buffer, 0, count);
    }
  }

  /** The path is appended rather than resolved, so that a listed path cannot name another host. */
  private URI address() {
    String encoded = URLEncoder.encode(path, StandardCharsets.UTF_8);
    return URI.create(base + encoded.replace("%2F", "/").replace("+", "%20"));
  }

  private UncheckedIOException failure(IOException cause) {
    boolean unreachable =
        cause instanceof UnknownHostException
            || cause instanceof ConnectException
            || cause instanceof NoRouteToHostException;
    String why =
        unreachable
            ? "the server cannot be reached; are you offline?"
            : cause instanceof SocketTimeoutException
                ? "timed out after " + timeout.toMillis() / 1000.0 + " s; are you offline?"
                : String.valueOf(cause.getMessage());
    return new UncheckedIOException("Cannot download " + address() + ": " + why, cause);
  }
}
