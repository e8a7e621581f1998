package tpb.notebook.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import tpb.common.internal.Text;

/** Makes pages of help from the library's sources, which its jar holds. */
public final class ApiHelp {
  private static final String MAIN_CLASSES =
      "Problem Optimizers RunSettings Result TradeOffModel Plots Tables Explorer Study Problems Experiment";

  private static final Pattern PACKAGE = Pattern.compile("import (tpb[.\\w]+)\\*");

  /**
   * JShell describes a method as in "Builder Problem.Builder.rule(String)", a class by its name.
   */
  private static final Pattern SIGNATURE = Pattern.compile("([\\w.]+)(?:\\(|$)");

  private ApiHelp() {}

  /** Returns a page that names the main classes. */
  public static MimeBundle contents() {
    List<ApiEntry> classes = Stream.of(MAIN_CLASSES.split(" ")).flatMap(ApiHelp::topLevel).toList();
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
  public static MimeBundle of(String name) {
    List<ApiEntry> found = find(name);
    if (found.isEmpty()) {
      String owner = name.substring(0, Math.max(0, name.lastIndexOf('.')));
      List<String> known = members(find(owner)).map(ApiEntry::name).distinct().toList();
      String hint =
          known.isEmpty()
              ? "help() lists the main classes"
              : owner + " has " + String.join(", ", known);
      throw new IllegalArgumentException("There is no help for " + Text.quote(name) + "; " + hint);
    }
    return page(found.stream().map(ApiHelp::html).collect(Collectors.joining()));
  }

  /** Returns the page for what JShell describes by a signature, if that is part of the library. */
  public static Optional<MimeBundle> ofSignature(String signature) {
    Matcher name = SIGNATURE.matcher(signature.replaceFirst(" (extends|implements) .*", ""));
    return name.results()
        .limit(1)
        .map(found -> found.group(1))
        .filter(one -> !find(one).isEmpty())
        .findAny()
        .map(ApiHelp::of);
  }

  private static List<ApiEntry> find(String name) {
    String unqualified =
        name.strip().replaceFirst("\\(.*", "").replaceFirst("^tpb(\\.[a-z]+)+\\.(?=[A-Z])", "");
    List<String> parts = List.of(unqualified.split("[.#$]", -1));
    List<ApiEntry> found = topLevel(parts.get(0)).toList();
    for (String part : parts.subList(1, parts.size())) {
      // Users think of a builder's methods as those of the class that it builds.
      List<ApiEntry> own = members(found).toList();
      boolean direct = own.stream().anyMatch(entry -> entry.name().equals(part));
      found =
          (direct ? own.stream() : members(own)).filter(one -> one.name().equals(part)).toList();
    }
    return found;
  }

  private static Stream<ApiEntry> members(List<ApiEntry> entries) {
    return entries.stream().flatMap(entry -> entry.members().stream());
  }

  /** Looks for a class in each of the packages that cells import. */
  private static Stream<ApiEntry> topLevel(String name) {
    return PACKAGE
        .matcher(name.matches("\\w+") ? Imports.SCRIPT : "")
        .results()
        .map(found -> "/META-INF/tpb/sources/" + found.group(1).replace('.', '/') + name + ".java")
        .flatMap(file -> Stream.ofNullable(ApiHelp.class.getResource(file)))
        .flatMap(
            url ->
                ApiEntry.parse(Uncheck.get(() -> IOUtils.toString(url, StandardCharsets.UTF_8))));
  }

  private static String html(ApiEntry entry) {
    return "<h4>%s</h4><div>%s</div>%s"
        .formatted(entry.signature(), entry.description(), list(entry.members()));
  }

  private static String list(List<ApiEntry> entries) {
    Stream<String> items = entries.stream().map(e -> "<li>" + e.signature() + " " + e.summary());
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
