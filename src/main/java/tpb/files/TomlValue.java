package tpb.files;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import tpb.common.internal.Text;

/**
 * A value in a TOML document with its key and its line, so that every complaint names both.
 *
 * @param source the document's name, for messages
 * @param position null for the whole document
 */
record TomlValue(
    String source, List<String> lines, @Nullable TomlPosition position, String key, Object value) {
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withMaxNestingDepth(8);

  /** Curly quotes end one text and begin the next, so that TOML reads both as one. */
  private static final Pattern JOINED_TEXTS =
      Pattern.compile("[^“”„‘’]*+[“”‘’]\\s*+,\\s*+(\\w++\\s*+=\\s*+\\[?)?[“”„‘’]");

  /** Returns the top table of a document. */
  static TomlValue parse(String text, String source) {
    String clean = text.replaceFirst("^\uFEFF+", "").replaceAll("\r+\n?", "\n");
    List<String> lines = List.of(clean.split("\n", -1));
    TomlParseResult document = document(lines);
    if (document.hasErrors()) {
      TomlParseError first =
          Collections.min(document.errors(), Comparator.comparingInt(e -> e.position().line()));
      String written =
          lines.stream().skip(first.position().line() - 1L).findFirst().orElse("").strip();
      throw new TomlValue(source, lines, first.position(), "", document)
          .error(
              "%s is not valid TOML: %s%s"
                  .formatted(Text.quote(written), first.getMessage(), TomlHints.forLine(written)));
    }
    return new TomlValue(source, lines, null, "", document);
  }

  /** The library can crash on the lines after a missing value, so it is then given fewer. */
  private static TomlParseResult document(List<String> lines) {
    try {
      return Toml.parse(String.join("\n", lines), OPTIONS);
    } catch (RuntimeException crash) {
      int faulty =
          (int) lines.stream().takeWhile(line -> !line.matches("[^#]*=\\s*+[,}].*")).count();
      TomlParseResult start =
          Toml.parse(lines.stream().limit(faulty + 1L).collect(Collectors.joining("\n")), OPTIONS);
      if (!start.hasErrors()) {
        throw crash;
      }
      return start;
    }
  }

  boolean isTable() {
    return value instanceof TomlTable;
  }

  /** Returns the entries of a table, in the order of the file. */
  List<TomlValue> entries() {
    return table().keySet().stream().map(name -> find(name).orElseThrow()).toList();
  }

  /** Returns an entry of a table, if it is there. */
  Optional<TomlValue> find(String name) {
    List<String> path = List.of(name);
    return Optional.ofNullable(table().get(path))
        .map(found -> child(table().inputPositionOf(path), name, found));
  }

  /** Passes an entry of a table to a step if it is there, and adds its line to any complaint. */
  void with(String name, Consumer<TomlValue> step) {
    find(name).ifPresent(entry -> entry.apply(() -> step.accept(entry)));
  }

  /** Returns an entry of a table, or refuses the table with a complaint that follows its key. */
  TomlValue required(String name, String complaint) {
    return find(name).orElseThrow(() -> error(Text.quote(key) + " " + complaint));
  }

  /** Returns whether a table has an entry of this name that is true. */
  boolean flag(String name) {
    return find(name).map(entry -> entry.as(Boolean.class, "true or false")).orElse(false);
  }

  /** Refuses a table with any other key than these. */
  void requireKeysAmong(List<String> known) {
    for (TomlValue entry : entries()) {
      if (!known.contains(entry.key)) {
        String owner = key.isEmpty() ? "" : " of " + Text.quote(key);
        String hint = TomlHints.insteadOf(entry.key, known);
        throw entry.error(
            "the key %s%s is unknown; %s".formatted(Text.quote(entry.key), owner, hint));
      }
    }
  }

  /** Returns the items of an array. */
  List<TomlValue> items() {
    TomlArray array = as(TomlArray.class, "a list in square brackets");
    return IntStream.range(0, array.size())
        .mapToObj(i -> child(array.inputPositionOf(i), key, array.get(i)))
        .toList();
  }

  List<String> texts() {
    return items().stream().map(TomlValue::text).toList();
  }

  String text() {
    String text = as(String.class, "text in quotes");
    if (JOINED_TEXTS.matcher(text).lookingAt()) {
      throw error(
          Text.quote(text)
              + " is one text, because its inner quotes are curly; use straight quotes");
    }
    return text;
  }

  /** Returns what is written between the brackets of an array of numbers, without comments. */
  String writtenNumbers() {
    TomlPosition start = Objects.requireNonNull(position);
    StringBuilder written = new StringBuilder();
    for (int i = start.line() - 1, from = start.column() - 1; i < lines.size(); i++, from = 0) {
      String part =
          lines.get(i).substring(lines.get(i).offsetByCodePoints(0, from)).replaceFirst("#.*", "");
      written.append(part).append(' ');
      if (part.contains("]")) {
        break;
      }
    }
    return written.toString().replaceFirst("^[^\\[]*+\\[([^]]*+).*", "$1").strip();
  }

  double number() {
    double number = as(Number.class, "a number").doubleValue();
    if (!Double.isFinite(number)) {
      throw error("%s must be a finite number, not %s".formatted(Text.quote(key), number));
    }
    return number;
  }

  long wholeNumber() {
    if (number() != Math.rint(number())) {
      throw error(
          "%s must be a whole number, as integer = true, not %s".formatted(Text.quote(key), value));
    }
    return as(Number.class, "a number").longValue();
  }

  /** Runs a step that rests on this value, and adds the line to what the step objects to. */
  void apply(Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException e) {
      String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
      throw message.startsWith(source + ", line ") ? e : error(message);
    }
  }

  IllegalArgumentException error(String cause) {
    String line = position == null ? "" : ", line " + position.line();
    return new IllegalArgumentException(source + line + ": " + cause);
  }

  private TomlTable table() {
    return as(TomlTable.class, "a table, such as { key = value }");
  }

  private TomlValue child(@Nullable TomlPosition at, String name, Object content) {
    return new TomlValue(source, lines, at == null ? position : at, name, content);
  }

  <T> T as(Class<T> type, String expected) {
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    String found = value.toString();
    if (value instanceof String text) {
      found = "the text " + Text.quote(text);
    } else if (value instanceof TomlArray || isTable()) {
      found = isTable() ? "a table" : "a list";
    }
    throw error("%s needs %s, not %s".formatted(Text.quote(key), expected, found));
  }
}
