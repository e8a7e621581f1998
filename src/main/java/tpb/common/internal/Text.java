package tpb.common.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers and exceptions as short text that is the same in every locale. */
public final class Text {
  /** A chain of causes may be a cycle, so it is followed only this far. */
  private static final int MAX_CAUSES = 20;

  /** A reason is stored with every failure, so a program's whole log must not become one. */
  private static final int MAX_REASON_LENGTH = 2000;

  /** One line of a user's text is enough to recognise it. */
  private static final int MAX_QUOTE_LENGTH = 80;

  private Text() {}

  /** Returns a number with six significant digits, for reading. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Returns a number with at most so many significant digits, for reading. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < Math.max(7, digits)) {
      return rounded.toPlainString();
    }
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Returns "1 run" or "2 runs". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the exception for a wrong value. Each %s in the message stands for one detail. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static IllegalArgumentException fault(String message, @Nullable Object... details) {
    return new IllegalArgumentException(message.formatted(details));
  }

  /** Describes an exception with its root cause, which a notebook would not show. */
  public static String reason(Throwable thrown) {
    List<Throwable> causes = causes(thrown).toList();
    String text = describe(thrown);
    Throwable root = causes.get(causes.size() - 1);
    if (causes.size() > 1 && !text.contains(root.toString())) {
      text += " (caused by " + describe(root) + ")";
    }
    return text;
  }

  /** Cuts a reason to a length that can be stored with every evaluation. */
  public static String shortened(String text) {
    return text.length() <= MAX_REASON_LENGTH
        ? text
        : text.substring(0, MAX_REASON_LENGTH - 3) + "...";
  }

  /** Returns the start of a user's text for a message, in quotes and on one line. */
  public static String quote(String text) {
    String start =
        text.length() <= MAX_QUOTE_LENGTH ? text : text.substring(0, MAX_QUOTE_LENGTH) + "...";
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** Returns "mass (kg)", or the name alone if the unit is empty. */
  public static String withUnit(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** Returns whether a text holds a tab, a line break or another control character. */
  public static boolean hasControlCharacter(String text) {
    return text.chars().anyMatch(c -> Character.isISOControl(c) || c == '\u2028' || c == '\u2029');
  }

  /** Returns the exception and its causes, outermost first. */
  public static Stream<Throwable> causes(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
  }

  private static String describe(Throwable thrown) {
    String message = thrown.getMessage();
    return shortened(thrown.getClass().getSimpleName() + (message == null ? "" : ": " + message));
  }
}
