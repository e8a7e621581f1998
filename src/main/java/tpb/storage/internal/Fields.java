package tpb.storage.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.common.internal.Text;

/** One record of a stored file. The first field names its kind. */
public record Fields(List<String> all) {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

  /** Writes numbers in full, and an array of them with spaces between. */
  public static Fields of(Object... values) {
    return new Fields(Arrays.stream(values).map(Fields::written).toList());
  }

  /** Returns the first field. */
  public String kind() {
    return text(0);
  }

  /** Returns a copy with another first field. */
  public Fields withKind(String kind) {
    return new Fields(Stream.concat(Stream.of(kind), all.stream().skip(1)).toList());
  }

  /** Returns a field as it is. */
  public String text(int index) {
    if (index >= all.size()) {
      throw new IllegalArgumentException("the record lacks field " + (index + 1));
    }
    return all.get(index);
  }

  /** Returns a field that holds a whole number of 0 or more. */
  public int whole(int index) {
    if (!WHOLE.matcher(text(index)).matches()) {
      throw new IllegalArgumentException(Text.quote(text(index)) + " is not a whole number");
    }
    return Integer.parseInt(text(index));
  }

  /** Returns a field that holds a whole number of 1 or more. */
  public int positive(int index) {
    if (whole(index) == 0) {
      throw new IllegalArgumentException("field " + (index + 1) + " must not be 0");
    }
    return whole(index);
  }

  /** Returns a field that holds a number. */
  public double number(int index) {
    return numbers(index, 1)[0];
  }

  /** Returns a field that holds so many numbers. */
  public double[] numbers(int index, int count) {
    String[] words = text(index).split(" ", -1);
    if (words.length != count) {
      throw new IllegalArgumentException(
          "expected " + Text.count(count, "number") + ", not " + words.length);
    }
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      try {
        numbers[i] = Double.parseDouble(words[i]);
      } catch (NumberFormatException e) {
        throw new IllegalArgumentException(Text.quote(words[i]) + " is not a number", e);
      }
    }
    return numbers;
  }

  private static String written(Object value) {
    return value instanceof double[] numbers
        ? Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "))
        : value.toString();
  }
}
