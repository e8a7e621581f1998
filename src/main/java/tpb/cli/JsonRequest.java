package tpb.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;
import tpb.study.Measurement;

/** One line that {@code serve} has read. A field that is null counts as absent. */
record JsonRequest(JsonObject fields) {
  private static final List<String> COMMON_FIELDS = List.of("op", "tag", "protocol", "study");

  static JsonRequest parse(String line) {
    String complaint = Text.quote(line) + " is not one JSON object, such as {\"op\": \"status\"}";
    JsonReader reader = new JsonReader(new StringReader(line));
    reader.setStrictness(Strictness.STRICT);
    try {
      if (JsonParser.parseReader(reader) instanceof JsonObject object
          && reader.peek() == JsonToken.END_DOCUMENT) {
        return new JsonRequest(object);
      }
    } catch (JsonParseException | IOException e) {
      throw new IllegalArgumentException(complaint + "; see " + reader.getPath(), e);
    }
    throw new IllegalArgumentException(complaint);
  }

  /** Refuses any other field, since a misspelt one would otherwise be passed over in silence. */
  JsonRequest allowing(String... names) {
    for (String name : fields.keySet()) {
      if (!COMMON_FIELDS.contains(name) && !List.of(names).contains(name)) {
        throw new IllegalArgumentException(
            "The field %s is unknown; this op takes %s"
                .formatted(Text.quote(name), List.of(names)));
      }
    }
    return this;
  }

  /** Returns how many of these fields are there. */
  long count(String... names) {
    return Stream.of(names).filter(name -> find(name).isPresent()).count();
  }

  int id() {
    return whole("id").orElseThrow(() -> new IllegalArgumentException("The point's id is missing"));
  }

  Map<String, String> settings(String name) {
    return byName(name, JsonRequest::text);
  }

  Measurement measurement() {
    if (count("values", "failed") != 1) {
      throw new IllegalArgumentException("Give either values or failed, which is the reason");
    }
    Measurement outcome =
        count("failed") == 1
            ? Measurement.failed(text("failed").orElseThrow())
            : fields.get("values").isJsonObject()
                ? Measurement.named(
                    byName(
                        "values",
                        (name, v) -> v.isJsonPrimitive() ? v.getAsString() : v.toString()))
                : Measurement.of(numbers("values"));
    return count("at") == 0 ? outcome : outcome.at(settings("at"));
  }

  Optional<JsonElement> find(String name) {
    return Optional.ofNullable(fields.get(name)).filter(value -> !value.isJsonNull());
  }

  Optional<String> text(String name) {
    return find(name).map(value -> text(name, value));
  }

  static String text(String name, JsonElement value) {
    if (!value.isJsonPrimitive()) {
      throw mismatch(name, "a number or a text", value);
    }
    return value.getAsString();
  }

  boolean flag(String name) {
    String text = text(name).orElse("false");
    if (!text.matches("true|false")) {
      throw mismatch(name, "true or false", fields.get(name));
    }
    return text.equals("true");
  }

  /** Takes 3.0 too, since some languages have no other numbers. */
  Optional<Integer> whole(String name) {
    Optional<Double> number = find(name).map(value -> number(name, value));
    if (number.isPresent() && number.get() != number.get().intValue()) {
      throw mismatch(name, "a whole number", fields.get(name));
    }
    return number.map(Double::intValue);
  }

  /** Returns the items of a list. MATLAB writes a list of one item as that item. */
  List<JsonElement> items(String name) {
    return find(name)
        .map(value -> value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value))
        .orElse(List.of());
  }

  double[] numbers(String name) {
    return items(name).stream().mapToDouble(item -> number(name, item)).toArray();
  }

  /** Returns the entries of an object that are not null. */
  <T> Map<String, T> byName(String name, BiFunction<String, JsonElement, T> reader) {
    if (!(find(name).orElseGet(JsonObject::new) instanceof JsonObject object)) {
      throw mismatch(name, "an object of names and values", fields.get(name));
    }
    Map<String, T> entries = new LinkedHashMap<>();
    for (String key : object.keySet()) {
      new JsonRequest(object).find(key).ifPresent(v -> entries.put(key, reader.apply(key, v)));
    }
    return entries;
  }

  /** JSON has no NaN and no infinity, so those come as texts. */
  static double number(String name, JsonElement value) {
    return Numbers.tryParse(text(name, value)).orElseThrow(() -> mismatch(name, "a number", value));
  }

  private static IllegalArgumentException mismatch(String name, String wanted, JsonElement value) {
    return new IllegalArgumentException(
        "%s must be %s, not %s".formatted(Text.quote(name), wanted, Text.shortened(value + "")));
  }
}
