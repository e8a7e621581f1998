package tpb.benchmark.internal.coco;

import java.util.List;
import java.util.NavigableSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.problems.BbobBiobj;

/** Reads lists such as "1-5,9" of the suite's functions, dimensions and instances. */
public final class Ranges {
  private static final Pattern PART = Pattern.compile("\\s*(\\d{1,9})\\s*(?:-\\s*(\\d{1,9})\\s*)?");

  private Ranges() {}

  /** Reads a list of functions. */
  public static List<Integer> functions(String text) {
    return parse(text, "functions", upTo(BbobBiobj.FUNCTIONS), "1 to " + BbobBiobj.FUNCTIONS);
  }

  /** Reads a list of dimensions. */
  public static List<Integer> dimensions(String text) {
    return parse(text, "dimensions", BbobBiobj.DIMENSIONS, BbobBiobj.DIMENSIONS.toString());
  }

  /** Reads a list of instances. */
  public static List<Integer> instances(String text) {
    return parse(text, "instances", upTo(BbobBiobj.INSTANCES), "1 to " + BbobBiobj.INSTANCES);
  }

  /** Returns the numbers from 1 to {@code last}. */
  public static List<Integer> upTo(int last) {
    return IntStream.rangeClosed(1, last).boxed().toList();
  }

  /** Writes rising numbers as a list such as "1-5,9". */
  public static String text(List<Integer> numbers) {
    StringJoiner text = new StringJoiner(",");
    for (int first : numbers) {
      int last = first;
      while (numbers.contains(last + 1)) {
        last++;
      }
      if (!numbers.contains(first - 1)) {
        text.add(first == last ? Integer.toString(first) : first + "-" + last);
      }
    }
    return text.toString();
  }

  private static List<Integer> parse(
      String text, String what, List<Integer> valid, String inWords) {
    NavigableSet<Integer> chosen = new TreeSet<>();
    for (String part : text.split(",", -1)) {
      Matcher match = PART.matcher(part);
      if (!match.matches()) {
        throw Text.fault("The %s '%s' must be numbers and ranges, such as 2,3 or 2-10", what, text);
      }
      int first = Integer.parseInt(match.group(1));
      int last = match.group(2) == null ? first : Integer.parseInt(match.group(2));
      if (!valid.contains(first) || !valid.contains(last) || first > last) {
        throw Text.fault("bbob-biobj has the %s %s, not %s", what, inWords, part.strip());
      }
      valid.stream().filter(value -> value >= first && value <= last).forEach(chosen::add);
    }
    return List.copyOf(chosen);
  }
}
