package tpb.space.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    require(text.length() <= MAX_LENGTH, "has more than %s characters", MAX_LENGTH);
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

  boolean isAt(String... any) {
    return Stream.of(any).anyMatch(token::equalsIgnoreCase);
  }

  boolean accept(String expected) {
    return isAt(expected) && !take().isEmpty();
  }

  boolean isAtComparison() {
    return isAt("<=", ">=", "<", ">", "==", "!=");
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
    require(end >= 0, "leaves a quote open");
    moveTo(end + 1);
    return text.substring(start, end);
  }

  /** Returns the index of the longest name that covers the token and ends a word, or -1. */
  int longestName(List<String> names) {
    int found = -1;
    int foundEnd = matcher.group("word") != null ? matcher.end() - 1 : matcher.end();
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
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

  /** Takes the {@link #longestName} and returns its index, or else returns -1. */
  int takeName(List<String> names) {
    int found = longestName(names);
    moveTo(matcher.start() + (found < 0 ? 0 : names.get(found).length()));
    return found;
  }

  /** Reads what stands between the bracket at the token and its partner. */
  <T> T inBrackets(Supplier<T> content) {
    require(++depth <= MAX_NESTING, "nests brackets more than %s deep", MAX_NESTING);
    int kind = List.of("(", "[", "{").indexOf(token);
    require(kind >= 0, "lacks a bracket before %s", Text.quote(token));
    take();
    T read = content.get();
    if (!accept(List.of(")", "]", "}").get(kind))) {
      throw unexpected();
    }
    depth--;
    return read;
  }

  /** Reads one item or more. */
  <T> List<T> separated(String separator, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(separator));
    return items;
  }

  void requireEnd() {
    if (!token.isEmpty()) {
      throw unexpected();
    }
  }

  /** Explains why the token cannot follow a value. */
  IllegalArgumentException unexpected() {
    String what = "holds %s, but may only hold arithmetic and comparisons";
    if (token.isEmpty() || isAtComparison()) {
      what = depth > 0 ? "leaves a bracket open" : "has one comparison too many";
    } else if (isAtWordOrNumber() || isAt("(")) {
      what = "lacks an operator, such as *, before %s";
    } else if (isAt(")")) {
      what = "closes a bracket that is not open";
    } else if (isAt(",")) {
      what = "holds a comma outside a function; write decimals with a point, and each rule apart";
    } else if (isAt("&", "|", "!")) {
      what = "holds %s; write and, or and not as words";
    }
    return fault(what, Text.quote(token));
  }

  final void require(boolean condition, String complaint, Object... details) {
    if (!condition) {
      throw fault(complaint, details);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  final IllegalArgumentException fault(String complaint, Object... details) {
    return new IllegalArgumentException(subject + " " + complaint.formatted(details));
  }
}
