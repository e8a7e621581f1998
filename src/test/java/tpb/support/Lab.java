package tpb.support;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running {@code bin/tpb lab}. */
public record Lab(Process process, String address, String token) implements AutoCloseable {
  private static final Pattern ADDRESS =
      Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)/\\S*\\?token=(\\w+)");

  public static Lab start(ProcessBuilder command) throws Exception {
    // Two servers that start at once would both find the default port free.
    try (ServerSocket unused = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      command.command().add("--port=" + unused.getLocalPort());
    }
    Process process = command.redirectErrorStream(true).start();
    try {
      BufferedReader log = process.inputReader();
      Matcher found =
          log.lines().map(ADDRESS::matcher).filter(Matcher::find).findFirst().orElseThrow();
      new Thread(() -> discard(log)).start();
      Lab lab = new Lab(process, found.group(1), found.group(2));
      lab.awaitListening();
      return lab;
    } catch (Exception e) {
      Shell.kill(process);
      throw e;
    }
  }

  public HttpURLConnection open(String path) throws IOException {
    return (HttpURLConnection) URI.create(address + path).toURL().openConnection(Proxy.NO_PROXY);
  }

  @Override
  public void close() {
    Shell.kill(process);
  }

  /** Jupyter prints its address a moment before it listens there. */
  private void awaitListening() throws Exception {
    for (int attempt = 0; attempt < 600; attempt++) {
      try {
        open("/api").getResponseCode();
        return;
      } catch (ConnectException notYet) {
        Thread.sleep(100);
      }
    }
    throw new IOException("Nothing listens at " + address);
  }

  private static void discard(BufferedReader log) {
    try (log) {
      log.transferTo(Writer.nullWriter());
    } catch (IOException killed) {
      // It was only read so that a full pipe would not block the server.
    }
  }
}
