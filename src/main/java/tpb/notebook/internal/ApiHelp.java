package tpb.notebook.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import tpb.common.internal.Text;
import tpb.view.internal.TableText;

/** Makes pages of help from the library's sources, which its jar holds. */
public final class ApiHelp {
  private static final String MAIN_CLASSES =
      "Problem Optimizers RunSettings Result TradeOffModel Plots Tables Explorer Study Problems Experiment";

  private static final String SOURCES = "META-INF/tpb/sources";

  /** A page of suggestions should fit on the screen. */
  private static final int MAX_SUGGESTIONS = 12;

  /** Words are compared by their first letters, so that "maximise" finds "maximize". */
  private static final int STEM_LENGTH = 6;

  /** Every public class and member by its full name, such as "Problem.Builder.rule". */
  private static final List<ApiEntry> ALL = readAll();

  /**
   * JShell describes a method as in "Builder Problem.Builder.rule(String)", a class by its name.
   */
  private static final Pattern SIGNATURE = Pattern.compile("([\\w.]+)(?:\\(|$)");

  private ApiHelp() {}

  /** Returns a page that names the main classes. */
  public static MimeBundle contents() {
    List<ApiEntry> classes =
        Stream.of(MAIN_CLASSES.split(" ")).flatMap(n -> find(n).stream()).toList();
    return page(
        "<p>Ask for a class or a method, as in <code>help(\"Plots\")</code>, <code>help(\"Plots.front\")</code>"
            + " or <code>help(result)</code>. Shift-Tab shows the same for the name at the cursor.</p>"
            + list(classes, false));
  }

  /**
   * Returns the page of a class or of the methods of one name, or else a list of the nearest ones.
   *
   * @param topic such as "Plots.front", "tpb.core.Problem.Builder", "integer" or "log scale"
   */
  public static MimeBundle of(String topic) {
    List<ApiEntry> found = find(topic);
    Comparator<ApiEntry> nearestFirst = Comparator.comparing(entry -> -nearness(entry, topic));
    String pages =
        found.stream().sorted(nearestFirst).map(ApiHelp::html).collect(Collectors.joining());
    if (found.stream().anyMatch(entry -> topic.contains(entry.name()))) {
      return page(pages);
    }
    List<ApiEntry> near =
        ALL.stream()
            .filter(entry -> !found.contains(entry) && nearness(entry, topic) > 0)
            .sorted(nearestFirst)
            .limit(MAX_SUGGESTIONS)
            .toList();
    String none = "<p>Nothing is called " + TableText.escapeHtml(Text.quote(topic)) + ".</p>";
    return page(
        (found.isEmpty() ? none : pages)
            + (near.isEmpty() ? "<p>help() lists the main classes.</p>" : "<p>See also:</p>")
            + list(near, true));
  }

  /** Returns the page for what JShell describes by a signature, if that is part of the library. */
  public static Optional<MimeBundle> ofSignature(String signature) {
    Matcher name = SIGNATURE.matcher(signature.replaceFirst(" (extends|implements) .*", ""));
    return name.results()
        .limit(1)
        .map(found -> found.group(1))
        .filter(one -> find(one).stream().anyMatch(entry -> one.endsWith(entry.name())))
        .findAny()
        .map(ApiHelp::of);
  }

  /** Finds a name in any case, with or without its class, and in a class's builder too. */
  private static List<ApiEntry> find(String topic) {
    String name =
        topic.strip().replaceFirst("\\(.*", "").replaceFirst("^tpb(\\.[a-z]+)+\\.(?=[A-Z])", "");
    String end = "." + name.replaceAll("[#$]", ".").toLowerCase(Locale.ROOT);
    List<ApiEntry> found =
        ALL.stream()
            .filter(
                entry -> {
                  String own = "." + entry.name().toLowerCase(Locale.ROOT);
                  return own.endsWith(end) || own.replace(".builder.", ".").endsWith(end);
                })
            .toList();
    // A class that is spelt exactly is not mixed with the methods that share its name.
    List<ApiEntry> exact =
        found.stream().filter(one -> one.name().equals(name) && !one.members().isEmpty()).toList();
    return exact.isEmpty() ? found : exact;
  }

  /** Ranks a match in the name above one in the summary, and that above one in the rest. */
  @SuppressWarnings("deprecation") // Its successor would need a further library.
  private static int nearness(ApiEntry entry, String topic) {
    String name = entry.name().toLowerCase(Locale.ROOT);
    String last = name.substring(name.lastIndexOf('.') + 1);
    int score = 0;
    for (String word : topic.toLowerCase(Locale.ROOT).split("\\W+", -1)) {
      if (word.length() > 1) {
        String stem = word.substring(0, Math.min(STEM_LENGTH, word.length()));
        boolean misspelt = StringUtils.getLevenshteinDistance(word, last) <= word.length() / 4;
        score += last.contains(stem) || misspelt ? 4 : name.contains(stem) ? 1 : 0;
        score += entry.summary().toLowerCase(Locale.ROOT).contains(stem) ? 2 : 0;
        score += entry.description().toLowerCase(Locale.ROOT).contains(stem) ? 1 : 0;
      }
    }
    // Most questions are about how to state a problem.
    return name.startsWith("problem.builder") ? 2 * score : score;
  }

  private static List<ApiEntry> readAll() {
    URL url =
        Objects.requireNonNull(ApiHelp.class.getResource("/" + SOURCES + "/tpb/core/Problem.java"));
    URI uri = URI.create(url.toString());
    try (FileSystem jar =
            uri.getScheme().equals("jar") ? FileSystems.newFileSystem(uri, Map.of()) : null;
        Stream<Path> files =
            Files.walk(
                jar == null ? Path.of(uri).resolve("../..").normalize() : jar.getPath(SOURCES))) {
      return files
          .filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java"))
          .sorted()
          .flatMap(file -> ApiEntry.parse(Uncheck.get(() -> Files.readString(file))))
          .flatMap(ApiEntry::withMembers)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String html(ApiEntry entry) {
    return "<h4>%s%s</h4><div>%s</div>%s"
        .formatted(
            entry.owner(), entry.signature(), entry.description(), list(entry.members(), false));
  }

  private static String list(List<ApiEntry> entries, boolean withOwner) {
    Stream<String> items =
        entries.stream()
            .map(e -> "<li>" + (withOwner ? e.owner() : "") + e.signature() + " " + e.summary());
    return entries.isEmpty()
        ? ""
        : items.collect(Collectors.joining("</li>", "<ul>", "</li></ul>"));
  }

  private static MimeBundle page(String html) {
    String text =
        html.replaceAll("<(p|li|h4|div|pre)>", "\n")
            .replaceAll("<[^>]*>", "")
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&quot;", "\"")
            .replace("&amp;", "&");
    return MimeBundle.html(text.strip(), html);
  }
}
