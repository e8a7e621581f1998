package tpb.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.support.Shell;

/** Every request goes to a server of the test's own, on loopback. */
class CocoArchiveTest {
  private final List<String> requests = new CopyOnWriteArrayList<>();

  @TempDir Path folder;
  private HttpServer server;
  private CocoArchive archive;

  @BeforeEach
  void serve() throws IOException {
    Path tgz = folder.resolve("sample.tgz");
    Shell.run("tar", "-czf", tgz, "-C", "src/test/resources/formats", "experiment-1").succeeded();
    String listing =
        "[('2030/Mine_Me.tgz',\n '%1$s',\n 3),\n ('2030/Twin_A.tgz', '%1$s', 3), ('2031/Twin_B.tgz', '%1$s', 3)]"
            .formatted(new DigestUtils("SHA-256").digestAsHex(tgz));
    Map<String, byte[]> files =
        Map.of(
            "/coco_archive_definition.txt", listing.getBytes(StandardCharsets.UTF_8),
            "/2030/Mine_Me.tgz", Files.readAllBytes(tgz),
            "/2022/TPB_Tanabe.tgz", Files.readAllBytes(tgz));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          byte[] body = files.get(exchange.getRequestURI().getPath());
          exchange.sendResponseHeaders(body == null ? 404 : 200, body == null ? -1 : body.length);
          exchange.getResponseBody().write(body == null ? new byte[0] : body);
          exchange.close();
        });
    server.start();
    archive =
        CocoArchive.standard()
            .withAddress("http://127.0.0.1:" + server.getAddress().getPort())
            .withCache(folder.resolve("cache"));
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void downloadsOnceAndMendsADamagedCache() throws IOException {
    assertThat(requests).isEmpty();
    assertThat(archive.load("mine").get(0).all()).hasSize(2);
    Files.writeString(archive.fetch("2030/Mine_Me.tgz"), "damaged");
    assertThat(requests).hasSize(2);
    assertThat(archive.load("Mine_Me")).hasSize(1);
    server.stop(0);
    assertThat(archive.load("mine")).hasSize(1);
  }

  @Test
  void keepsNothingThatFailsItsChecksum() {
    assertThatThrownBy(() -> archive.fetch("TPB")).hasMessageContaining("instead of 04c44f05");
    assertThatThrownBy(() -> archive.fetch("MOTPE")).hasMessageContaining("status 404");
    assertThat(folder.resolve("cache")).isEmptyDirectory();
  }

  @Test
  void anUnknownOrAmbiguousNameListsTheChoices() {
    assertThatThrownBy(() -> archive.fetch("yours"))
        .hasMessageContainingAll("no data set", "2030/Mine_Me.tgz");
    assertThatThrownBy(() -> archive.fetch("Twin"))
        .hasMessageContainingAll("several", "2031/Twin_B.tgz");
  }

  @Test
  void offlineIsOneLine() {
    server.stop(0);
    assertThatThrownBy(() -> archive.fetch("TPB"))
        .hasMessageMatching("Cannot download .* are you offline\\?");
  }

  @Test
  void aSilentServerTimesOut() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      CocoArchive slow =
          archive
              .withAddress("http://127.0.0.1:" + silent.getLocalPort())
              .withTimeout(Duration.ofMillis(200));
      assertThatThrownBy(() -> slow.fetch("TPB")).hasMessageContaining("timed out after 0.2 s");
    }
  }
}
