package tpb.files;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import tpb.core.internal.Text;

/** A value in a TOML document with its key and its line, so that every complaint names both. */
final class TomlValue {
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withMaxNestingDepth(8);

  private final String source;
  private final int line;
  private final String key;
  private final Object value;

  private TomlValue(String source, int line, String key, Object value) {
    this.source = source;
    this.line = line;
    this.key = key;
    this.value = value;
  }

  /**
   * Returns the top table of a document.
   *
   * @param source the document's name, for messages
   */
  static TomlValue parse(String text, String source) {
    String clean = text.replaceFirst("^\uFEFF+", "").replaceAll("\r+\n?", "\n");
    TomlParseResult document = Toml.parse(clean, OPTIONS);
    TomlParseError first =
        document.errors().stream()
            .min(Comparator.comparingInt(error -> error.position().line()))
            .orElse(null);
    if (first != null) {
      int line = first.position().line();
      String written = clean.lines().skip(line - 1L).findFirst().orElse("").strip();
      throw new TomlValue(source, line, "", document)
          .error(
              "%s is not valid TOML: %s%s"
                  .formatted(Text.quote(written), first.getMessage(), TomlHints.forLine(written)));
    }
    return new TomlValue(source, 0, "", document);
  }

  String key() {
    return key;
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

  /** Returns whether a table has an entry of this name that is true. */
  boolean flag(String name) {
    return find(name).map(entry -> entry.as(Boolean.class, "true or false")).orElse(false);
  }

  /** Refuses a table with any other key than these. */
  void requireKeysAmong(List<String> known) {
    for (TomlValue entry : entries()) {
      if (!known.contains(entry.key)) {
        throw entry.error(
            "the key %s%s is unknown; %s"
                .formatted(
                    Text.quote(entry.key),
                    key.isEmpty() ? "" : " of " + Text.quote(key),
                    TomlHints.insteadOf(entry.key, known)));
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

  String text() {
    return as(String.class, "text in quotes");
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
  <T> T locating(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
      throw message.startsWith(source + ", line ") ? e : error(message);
    }
  }

  IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(source + (line > 0 ? ", line " + line : "") + ": " + cause);
  }

  private TomlTable table() {
    return as(TomlTable.class, "a table, such as { key = value }");
  }

  private TomlValue child(@Nullable TomlPosition position, String name, Object content) {
    return new TomlValue(source, position == null ? line : position.line(), name, content);
  }

  private <T> T as(Class<T> type, String expected) {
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
