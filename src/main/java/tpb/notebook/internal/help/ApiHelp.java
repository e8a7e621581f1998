package tpb.notebook.internal.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.notebook.internal.Imports;
import tpb.notebook.internal.MimeBundle;

/**
 * Makes pages of help from the library's sources, which its jar holds.
 *
 * @param sources finds a source file by a path such as tpb/core/Problem.java, below the prefix
 */
public record ApiHelp(ClassLoader sources, String prefix) {
  private static final List<String> MAIN_CLASSES =
      List.of(
          "Problem",
          "Optimizers",
          "RunSettings",
          "Result",
          "TradeOffModel",
          "Plots",
          "Tables",
          "Explorer",
          "Study",
          "Problems",
          "Experiment");

  /**
   * JShell describes a method as in "Builder Problem.Builder.rule(String)", a class by its name.
   */
  private static final Pattern SIGNATURE = Pattern.compile("([\\w.]+)(?:\\(|$)");

  /** Returns the help that reads the library's own jar. */
  public static ApiHelp bundled() {
    return new ApiHelp(ApiHelp.class.getClassLoader(), "META-INF/tpb/sources/");
  }

  /** Returns a page that names the main classes. */
  public MimeBundle contents() {
    List<ApiEntry> classes =
        MAIN_CLASSES.stream().flatMap(name -> topLevel(name).stream()).toList();
    return page(
        "<p>Ask for a class or a method, as in <code>help(\"Plots\")</code>, <code>help(\"Plots.front\")</code>"
            + " or <code>help(result)</code>. Shift-Tab shows the same for the name at the cursor.</p>"
            + list(classes));
  }

  /**
   * Returns the page of a class, or of all methods of one name.
   *
   * @param name such as "Plots", "Plots.front", "tpb.core.Problem.Builder" or "Problem.variable"
   * @throws IllegalArgumentException if the library has nothing of that name
   */
  public MimeBundle of(String name) {
    List<ApiEntry> found = find(name);
    if (found.isEmpty()) {
      String owner = name.substring(0, Math.max(0, name.lastIndexOf('.')));
      String known =
          find(owner).stream()
              .flatMap(type -> type.members().stream())
              .map(ApiEntry::name)
              .distinct()
              .collect(Collectors.joining(", "));
      throw new IllegalArgumentException(
          "There is no help for %s; %s"
              .formatted(
                  Text.quote(name),
                  known.isEmpty() ? "help() lists the main classes" : owner + " has " + known));
    }
    return page(found.stream().map(ApiHelp::html).collect(Collectors.joining()));
  }

  /** Returns the page for what JShell describes by a signature, if that is part of the library. */
  public Optional<MimeBundle> ofSignature(String signature) {
    Matcher name = SIGNATURE.matcher(signature.replaceFirst(" (extends|implements) .*", ""));
    return name.find() && !find(name.group(1)).isEmpty()
        ? Optional.of(of(name.group(1)))
        : Optional.empty();
  }

  private List<ApiEntry> find(String name) {
    String unqualified =
        name.strip().replaceFirst("\\(.*", "").replaceFirst("^tpb(\\.[a-z]+)+\\.(?=[A-Z])", "");
    List<String> parts = Arrays.asList(unqualified.split("[.#$]", -1));
    List<ApiEntry> found = topLevel(parts.get(0)).stream().toList();
    for (String part : parts.subList(1, parts.size())) {
      List<ApiEntry> members = found.stream().flatMap(entry -> entry.members().stream()).toList();
      found = named(part, members.stream());
      if (found.isEmpty()) {
        // Users think of a builder's methods as those of the class that it builds.
        found = named(part, members.stream().flatMap(member -> member.members().stream()));
      }
    }
    return found;
  }

  private static List<ApiEntry> named(String name, Stream<ApiEntry> entries) {
    return entries.filter(entry -> entry.name().equals(name)).toList();
  }

  private Optional<ApiEntry> topLevel(String name) {
    for (String packageName :
        name.matches("\\w+") ? Imports.libraryPackages() : List.<String>of()) {
      try (InputStream source =
          sources.getResourceAsStream(
              prefix + packageName.replace('.', '/') + "/" + name + ".java")) {
        if (source != null) {
          return ApiEntry.parse(new String(source.readAllBytes(), StandardCharsets.UTF_8));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Optional.empty();
  }

  private static String html(ApiEntry entry) {
    return "<h4>"
        + ApiEntry.code(entry.signature())
        + "</h4><div>"
        + entry.description()
        + "</div>"
        + list(entry.members());
  }

  private static String list(List<ApiEntry> entries) {
    return entries.isEmpty()
        ? ""
        : entries.stream()
            .map(
                entry ->
                    "<li>" + ApiEntry.code(entry.signature()) + " " + entry.summary() + "</li>")
            .collect(Collectors.joining("", "<ul>", "</ul>"));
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
