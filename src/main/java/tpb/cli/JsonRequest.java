package tpb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;

/** One line that {@code serve} has read. A field that is null counts as absent. */
record JsonRequest(Map<String, JsonElement> fields) {
  private static final List<String> COMMON_FIELDS = List.of("op", "tag", "protocol", "study");

  static JsonRequest parse(byte[] bytes) {
    String line;
    try {
      line = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException("The line is not valid UTF-8", e);
    }
    String complaint = Text.quote(line) + " is not one JSON object, such as {\"op\": \"status\"}";
    JsonReader reader = new JsonReader(new StringReader(line));
    reader.setStrictness(Strictness.STRICT);
    try {
      if (JsonParser.parseReader(reader) instanceof JsonObject object
          && reader.peek() == JsonToken.END_DOCUMENT) {
        return of(object);
      }
    } catch (JsonParseException | IOException e) {
      throw new IllegalArgumentException(complaint + "; see " + reader.getPath(), e);
    }
    throw new IllegalArgumentException(complaint);
  }

  private static JsonRequest of(JsonObject object) {
    object.asMap().values().removeIf(JsonElement::isJsonNull);
    return new JsonRequest(object.asMap());
  }

  /** Refuses any other field, since a misspelt one would otherwise be passed over in silence. */
  void allow(List<String> names) {
    for (String name : fields.keySet()) {
      if (!COMMON_FIELDS.contains(name) && !names.contains(name)) {
        throw Text.fault("The field %s is unknown; this op takes %s", Text.quote(name), names);
      }
    }
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  /** Returns a field as a reader gives it, or null if it is absent. */
  <T> @Nullable T get(String name, BiFunction<String, JsonElement, T> reader) {
    return has(name) ? reader.apply(name, fields.get(name)) : null;
  }

  /** Returns the items of a list. MATLAB writes a list of one item as that item. */
  <T> List<T> list(String name, BiFunction<String, JsonElement, T> reader) {
    JsonElement value = fields.getOrDefault(name, new JsonArray());
    List<JsonElement> items = value instanceof JsonArray array ? array.asList() : List.of(value);
    return items.stream().map(item -> reader.apply(name, item)).toList();
  }

  /** Returns the entries of an object. */
  <T> Map<String, T> map(String name, BiFunction<String, JsonElement, T> reader) {
    JsonElement value = fields.getOrDefault(name, new JsonObject());
    require(value.isJsonObject(), name, "an object of names and values", value);
    Map<String, T> entries = new LinkedHashMap<>();
    of(value.getAsJsonObject()).fields.forEach((key, v) -> entries.put(key, reader.apply(key, v)));
    return entries;
  }

  double[] numbers(String name) {
    return list(name, JsonRequest::number).stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Nullable Integer integer(String name) {
    Double number = get(name, JsonRequest::number);
    // 3.0 is taken too, since some languages have no other numbers.
    require(number == null || number == number.intValue(), name, "a whole number", number);
    return number == null ? null : number.intValue();
  }

  boolean flag(String name) {
    String text = Objects.requireNonNullElse(get(name, JsonRequest::text), "false");
    require(text.matches("true|false"), name, "true or false", text);
    return text.equals("true");
  }

  static String text(String name, JsonElement value) {
    require(value.isJsonPrimitive(), name, "a number or a text", value);
    return value.getAsString();
  }

  /** JSON has no NaN and no infinity, so those come as texts. */
  static double number(String name, JsonElement value) {
    OptionalDouble number = Numbers.tryParse(text(name, value));
    require(number.isPresent(), name, "a number", value);
    return number.orElseThrow();
  }

  static void require(boolean fits, String name, String wanted, @Nullable Object value) {
    if (!fits) {
      throw Text.fault(
          "%s must be %s, not %s", Text.quote(name), wanted, Text.shortened("" + value));
    }
  }
}
