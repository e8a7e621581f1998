package tpb.space.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.common.internal.Text;

/**
 * The text of a rule or a formula as a sequence of tokens. A name may hold spaces or signs, so the
 * longest name that fits is taken.
 */
class RuleText {
  /** Reading and evaluating a rule both recurse, and these limits keep them within the stack. */
  private static final int MAX_LENGTH = 2000;

  private static final int MAX_NESTING = 30;

  /** Signs that word processors and formula editors write, each above the one that it means. */
  private static final String TYPESET = "×·⋅∗÷∕−–≤⩽≦≥⩾≧=≠π";

  private static final List<String> MEANINGS =
      List.of("* * * * / / - - <= <= <= >= >= >= == != pi".split(" "));
  private static final Set<String> COMPARISONS = Set.of("<=", ">=", "<", ">", "==", "!=");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
              + "|(?<word>[\\p{L}_][\\p{L}\\p{N}_]*+)(?<call>(?=\\s*+\\())?"
              + "|[<>=!]=|\\*\\*|[^\\p{javaWhitespace}\\p{Z}]|\\z");

  /** The marks that may open a label, each above the one that closes it. */
  private static final String OPENING_QUOTES = "'\"‘“";

  private static final String CLOSING_QUOTES = "'\"’”";

  final String text;
  final Matcher matcher;
  private final String subject;
  private int depth;

  /** The next token in its plain spelling. It is empty at the end of the text. */
  String token = "";

  /** The {@code subject} opens every message about a fault in the text. */
  RuleText(String subject, String text) {
    this.subject = subject;
    this.text = text;
    matcher = TOKEN.matcher(text);
    if (text.length() > MAX_LENGTH) {
      throw fault("has more than " + MAX_LENGTH + " characters");
    }
    moveTo(0);
  }

  final void moveTo(int position) {
    token = matcher.find(position) ? matcher.group().replace("**", "^") : "";
    int typeset = token.length() == 1 ? TYPESET.indexOf(token) : -1;
    token = typeset >= 0 ? MEANINGS.get(typeset) : token;
  }

  String take() {
    String taken = token;
    moveTo(matcher.end());
    return taken;
  }

  boolean isAt(String expected) {
    return token.equalsIgnoreCase(expected);
  }

  boolean accept(String expected) {
    return isAt(expected) && !take().isEmpty();
  }

  boolean isAtComparison() {
    return COMPARISONS.contains(token);
  }

  boolean isAtWordOrNumber() {
    return matcher.group("word") != null || matcher.group("number") != null;
  }

  boolean isAtQuote() {
    return token.length() == 1 && OPENING_QUOTES.contains(token);
  }

  /** Takes the text between a pair of quotes. */
  String takeQuoted() {
    int start = matcher.end();
    int end = text.indexOf(CLOSING_QUOTES.charAt(OPENING_QUOTES.indexOf(token)), start);
    if (end < 0) {
      throw fault("leaves a quote open");
    }
    moveTo(end + 1);
    return text.substring(start, end);
  }

  /** Returns the index of the longest name that covers the token and ends a word, or -1. */
  int longestName(int count, IntFunction<String> names) {
    int found = -1;
    int foundEnd = matcher.group("word") != null ? matcher.end() - 1 : matcher.end();
    for (int j = 0; j < count; j++) {
      String name = names.apply(j);
      int end = matcher.start() + name.length();
      if (end > foundEnd
          && text.startsWith(name, matcher.start())
          && (end == text.length() || !Character.isJavaIdentifierPart(text.charAt(end)))) {
        found = j;
        foundEnd = end;
      }
    }
    return found;
  }

  /** Reads what stands between the bracket at the token and its partner. */
  <T> T inBrackets(Supplier<T> content) {
    if (++depth > MAX_NESTING) {
      throw fault("nests brackets more than " + MAX_NESTING + " deep");
    }
    int kind = List.of("(", "[", "{").indexOf(token);
    if (kind < 0) {
      throw fault("lacks a bracket before " + Text.quote(token));
    }
    take();
    T read = content.get();
    if (!accept(List.of(")", "]", "}").get(kind))) {
      throw unexpectedAfterValue();
    }
    depth--;
    return read;
  }

  /** Reads items that are separated by commas. */
  <T> List<T> separated(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  void requireEnd() {
    if (!token.isEmpty()) {
      throw unexpectedAfterValue();
    }
  }

  IllegalArgumentException unexpectedAfterValue() {
    if (token.isEmpty() || isAtComparison()) {
      return fault(depth > 0 ? "leaves a bracket open" : "has one comparison too many");
    }
    if (isAtWordOrNumber() || token.equals("(")) {
      return fault("lacks an operator, such as *, before " + Text.quote(token));
    }
    return fault(
        switch (token) {
          case ")" -> "closes a bracket that is not open";
          case "," ->
              "holds a comma outside a function; write decimals with a point, and each rule apart";
          case "&", "|", "!" -> "holds " + Text.quote(token) + "; write and, or and not as words";
          default ->
              "holds " + Text.quote(token) + ", but may only hold arithmetic and comparisons";
        });
  }

  final IllegalArgumentException fault(String what) {
    return new IllegalArgumentException(subject + " " + what);
  }
}
