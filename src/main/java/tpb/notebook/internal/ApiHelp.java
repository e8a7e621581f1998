package tpb.notebook.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import tpb.common.internal.Spelling;
import tpb.common.internal.Text;
import tpb.view.internal.TableText;

/** Makes pages of help from the library's sources, which its jar holds. */
public final class ApiHelp {
  private static final String MAIN_CLASSES =
      "Problem Optimizers RunSettings Result TradeOffModel Plots Tables Explorer Study Problems Experiment";

  /** A page of suggestions should fit on the screen. */
  private static final int MAX_SUGGESTIONS = 12;

  /** Words are compared by their first letters, so that "maximise" finds "maximize". */
  private static final int STEM_LENGTH = 6;

  /** Every public class and member by its full name, such as "Problem.Builder.rule". */
  private static final List<ApiEntry> ALL = Uncheck.get(ApiHelp::readAll);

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
            + list(classes, ApiEntry::signature));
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
            + list(near, ApiHelp::heading));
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
    Predicate<String> matches =
        own -> own.endsWith(end) || own.replace(".builder.", ".").endsWith(end);
    // A class that is spelt exactly is not mixed with the methods that share its name.
    return ALL.stream().anyMatch(entry -> entry.owner().equals(name)) && !name.isEmpty()
        ? ALL.stream().filter(entry -> entry.name().equals(name)).toList()
        : ALL.stream().filter(e -> matches.test("." + e.name().toLowerCase(Locale.ROOT))).toList();
  }

  /** Ranks a match in the name above one in the summary, and that above one in the rest. */
  private static int nearness(ApiEntry entry, String topic) {
    String name = entry.name().toLowerCase(Locale.ROOT);
    String last = name.substring(name.lastIndexOf('.') + 1);
    int score = 0;
    for (String word : topic.toLowerCase(Locale.ROOT).split("\\W+", -1)) {
      if (word.length() > 1) {
        String stem = word.substring(0, Math.min(STEM_LENGTH, word.length()));
        boolean misspelt = Spelling.editDistance(word, last) <= word.length() / 4;
        score += last.contains(stem) || misspelt ? 4 : name.contains(stem) ? 1 : 0;
        score += entry.summary().toLowerCase(Locale.ROOT).contains(stem) ? 2 : 0;
        score += entry.description().toLowerCase(Locale.ROOT).contains(stem) ? 1 : 0;
      }
    }
    // Most questions are about how to state a problem.
    return name.startsWith("problem.builder") ? 2 * score : score;
  }

  private static List<ApiEntry> readAll() throws IOException {
    URI uri =
        URI.create(
            String.valueOf(
                ApiHelp.class.getResource("/META-INF/tpb/sources/tpb/core/Problem.java")));
    // The path of a file in a jar exists only while that jar is open.
    try (FileSystem unused =
            "jar".equals(uri.getScheme()) ? FileSystems.newFileSystem(uri, Map.of()) : null;
        Stream<Path> files = Files.walk(Path.of(uri).resolve("../..").normalize())) {
      return ApiEntry.parse(
          files
              .filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java"))
              .sorted()
              .toList());
    }
  }

  private static String html(ApiEntry entry) {
    List<ApiEntry> members = ALL.stream().filter(one -> one.owner().equals(entry.name())).toList();
    return "<h4>%s</h4><div>%s</div>%s"
        .formatted(heading(entry), entry.description(), list(members, ApiEntry::signature));
  }

  private static String heading(ApiEntry entry) {
    return (entry.owner().isEmpty() ? "" : entry.owner() + ": ") + entry.signature();
  }

  private static String list(List<ApiEntry> entries, Function<ApiEntry, String> name) {
    Stream<String> items =
        entries.stream().map(e -> "<li>" + name.apply(e) + " " + e.summary() + "</li>");
    return entries.isEmpty() ? "" : "<ul>" + items.collect(Collectors.joining()) + "</ul>";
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
