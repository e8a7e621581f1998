package tpb.benchmark;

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
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.storage.internal.AtomicFiles;

/**
 * COCO's online archive of published bbob-biobj results. Nothing is downloaded until a data set is
 * asked for, and then only once. Immutable.
 *
 * <pre>{@code
 * List<Runs> published = CocoArchive.standard().load("TPB");
 * }</pre>
 */
public final class CocoArchive {
  /** Where the COCO platform keeps the archive. */
  public static final String ADDRESS =
      "https://numbbo.github.io/data-archive/data-archive/bbob-biobj/";

  private static final String LISTING = "coco_archive_definition.txt";
  private static final long MAX_LISTING_BYTES = 10L << 20;
  private static final long MAX_DATA_BYTES = 2L << 30;
  private static final Pattern LISTED =
      Pattern.compile("\\(\\s*u?'([^']{1,300})',\\s*u?'([0-9a-f]{64})'");

  /**
   * The data sets of the TPB paper. Their checksums are fixed here, so the listing is not needed.
   */
  private static final Map<String, String> PINNED =
      Map.of(
          "2016/HMO-CMA-ES_Loshchilov_bbob-biobj.tgz",
          "07254ffa5d818298bb77714e5fb08e226e31f4da60d8500e8f00a030e2e8f530",
          "2022/K-RVEA_Tanabe.tgz",
          "5ffaf37d4d2222b3fe2e34cbf388a24d884e1f16f83bfa618b1a78150bfdcf45",
          "2022/MOTPE_Tanabe.tgz",
          "1d829ae249ceee2e3034c05249138a952d89b51cdddc63f2b5012d5fee0396fb",
          "2022/TPB_Tanabe.tgz",
          "04c44f05cb850655e046e6824556ab924adc746c6a7875997580fb0cec6ab983");

  /** A server that sends less than this in each time-out period is treated as not answering. */
  private static final int LEAST_BYTES_PER_TIMEOUT = 16_384;

  private final URI address;
  private final Path cache;
  private final Duration timeout;

  private CocoArchive(URI address, Path cache, Duration timeout) {
    this.address = address;
    this.cache = cache;
    this.timeout = timeout;
  }

  /** Returns COCO's own archive, cached in the folder "tpb" of the user's cache. */
  public static CocoArchive standard() {
    String caches = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
    Path base =
        caches.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(caches);
    return new CocoArchive(URI.create(ADDRESS), base.resolve("tpb"), Duration.ofSeconds(30));
  }

  /**
   * Uses a mirror with the same layout.
   *
   * @throws IllegalArgumentException unless the address is http or https
   */
  public CocoArchive withAddress(String url) {
    if (!url.matches("https?://[^/\\s]+\\S*")) {
      throw new IllegalArgumentException(
          "The archive's address must be http or https, not '" + url + "'");
    }
    return new CocoArchive(URI.create(url.endsWith("/") ? url : url + "/"), cache, timeout);
  }

  /** Keeps the downloads in this folder. */
  public CocoArchive withCache(Path folder) {
    return new CocoArchive(address, folder, timeout);
  }

  /**
   * Gives up when the server sends next to nothing for so long. The default is 30 s.
   *
   * @throws IllegalArgumentException unless it is from 1 ms to a day
   */
  public CocoArchive withTimeout(Duration timeout) {
    if (timeout.toMillis() < 1 || timeout.toDays() > 0) {
      throw new IllegalArgumentException("The time-out must be from 1 ms to a day, not " + timeout);
    }
    return new CocoArchive(address, cache, timeout);
  }

  /** Returns the runs of a data set such as "TPB" or "2016/HMO-CMA-ES"; see {@link #fetch}. */
  public List<Runs> load(String name) {
    return CocoFolders.read(List.of(fetch(name)));
  }

  /**
   * Returns a data set's file in the cache, downloading it unless it is there with the right
   * SHA-256.
   *
   * @throws IllegalArgumentException if the name fits no data set, or several
   * @throws java.io.UncheckedIOException with a one-line message, if the archive cannot be reached
   */
  public Path fetch(String name) {
    try {
      Map.Entry<String, String> dataSet = find(name.strip());
      String sha256 = dataSet.getValue();
      // The file is named by its checksum, so that no listing can direct it out of the cache.
      Path file = cache.resolve(sha256 + (dataSet.getKey().endsWith(".zip") ? ".zip" : ".tgz"));
      if (!Files.exists(file) || !new DigestUtils("SHA-256").digestAsHex(file).equals(sha256)) {
        download(dataSet.getKey(), file, sha256);
      }
      return file;
    } catch (IOException e) {
      throw AtomicFiles.failure("keep a download in", cache, e);
    }
  }

  /** Returns the path and the checksum of a data set. */
  private Map.Entry<String, String> find(String name) throws IOException {
    Path listing =
        cache.resolve(Integer.toHexString(address.toString().hashCode()) + "-" + LISTING);
    NavigableMap<String, String> found = called(name, PINNED);
    if (found.isEmpty() && Files.exists(listing)) {
      found = called(name, read(listing));
    }
    if (found.isEmpty()) {
      download(LISTING, listing, null);
      found = called(name, read(listing));
    }
    if (found.size() == 1) {
      return found.firstEntry();
    }
    Set<String> paths = (found.isEmpty() ? read(listing) : found).keySet();
    throw Text.fault(
        "The archive has %s called '%s'; choose from %s",
        found.isEmpty() ? "no data set" : "several data sets", name, paths);
  }

  /** Matches "TPB", "TPB_Tanabe", "TPB_Tanabe.tgz" and "2022/TPB_Tanabe.tgz", in any case. */
  private static NavigableMap<String, String> called(String name, Map<String, String> dataSets) {
    String pattern = "(?iu)(.*/)?" + Pattern.quote(name) + "(_[^/]*|\\.tgz|\\.tar\\.gz|\\.zip)?";
    NavigableMap<String, String> found = new TreeMap<>(dataSets);
    found.keySet().removeIf(path -> !path.matches(pattern));
    return found;
  }

  private static Map<String, String> read(Path listing) throws IOException {
    Map<String, String> checksums = new TreeMap<>();
    String text = Files.readString(listing, StandardCharsets.ISO_8859_1);
    LISTED.matcher(text).results().forEach(match -> checksums.put(match.group(1), match.group(2)));
    return checksums;
  }

  /** The file appears whole and checked, or not at all. Only the listing has no checksum. */
  private void download(String path, Path file, @Nullable String sha256) throws IOException {
    // The path is appended rather than resolved, so that a listed path cannot name another host.
    String encoded = URLEncoder.encode(path, StandardCharsets.UTF_8);
    URI source = URI.create(address + encoded.replace("%2F", "/").replace("+", "%20"));
    AtomicFiles.createFolder(cache);
    AtomicFiles.removeLeftovers(cache);
    Path partial = Files.createTempFile(cache, ".", AtomicFiles.PARTIAL);
    try {
      receive(source, partial, sha256 == null ? MAX_LISTING_BYTES : MAX_DATA_BYTES);
      String found = new DigestUtils("SHA-256").digestAsHex(partial);
      if (sha256 != null && !found.equals(sha256)) {
        throw failure(source, new IOException("its SHA-256 is " + found + " instead of " + sha256));
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void receive(URI source, Path file, long maxBytes) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) source.toURL().openConnection();
    connection.setConnectTimeout((int) timeout.toMillis());
    connection.setReadTimeout((int) timeout.toMillis());
    try (OutputStream out = Files.newOutputStream(file)) {
      if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw new IOException("the server answered with status " + connection.getResponseCode());
      }
      InputStream in = connection.getInputStream();
      byte[] buffer = new byte[1 << 16];
      long start = System.nanoTime();
      long total = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        total += count;
        long periods = (System.nanoTime() - start) / timeout.toNanos();
        if (total > maxBytes) {
          throw new IOException("it is larger than the limit of " + (maxBytes >> 20) + " MiB");
        } else if (periods > 1 + total / LEAST_BYTES_PER_TIMEOUT) {
          throw new SocketTimeoutException();
        } else if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException("interrupted");
        }
        out.write(buffer, 0, count);
      }
    } catch (IOException e) {
      throw failure(source, e);
    } finally {
      connection.disconnect();
    }
  }

  private UncheckedIOException failure(URI source, IOException cause) {
    String why = cause.getMessage();
    if (cause instanceof SocketTimeoutException) {
      why = "timed out after " + timeout.toMillis() / 1000.0 + " s; are you offline?";
    } else if (cause instanceof UnknownHostException
        || cause instanceof ConnectException
        || cause instanceof NoRouteToHostException) {
      why = "the server cannot be reached; are you offline?";
    }
    return new UncheckedIOException("Cannot download " + source + ": " + why, cause);
  }
}
