package tpb.core.internal.space;

import java.util.ArrayList;
import java.util.EmptyStackException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;
import tpb.core.internal.Text;
import tpb.core.internal.space.Comparison.Relation;

/**
 * Reads one rule. It finds the names and the comparisons, and leaves the arithmetic to exp4j. A
 * variable's name may hold spaces or signs, so the longest name that fits is taken.
 */
final class RuleParser {
  private static final int MAX_LENGTH = 2000;
  private static final int MAX_NESTING = 30;

  private static final List<String> FUNCTIONS =
      List.of(
          "abs", "sqrt", "cbrt", "exp", "log", "log2", "log10", "pow", "min", "max", "floor",
          "ceil", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh");
  private static final Map<String, String> SYNONYMS =
      Map.of("**", "^", "×", "*", "·", "*", "−", "-", "≤", "<=", "≥", ">=", "=", "==", "π", "pi");
  private static final Set<String> COMPARISONS = Set.of("<=", ">=", "<", ">", "==");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
              + "|(?<word>[\\p{L}_][\\p{L}\\p{N}_]*+)(?<call>(?=\\s*+\\())?"
              + "|[<>=!]=|\\*\\*|(?s:.)");

  private final String text;
  private final List<Domain> domains;
  private final List<String> sides = new ArrayList<>();
  private final List<String> comparisons = new ArrayList<>();
  private final Set<Integer> variables = new TreeSet<>();
  private final StringBuilder side = new StringBuilder();
  private int depth;
  private boolean afterValue;

  private RuleParser(String text, List<Domain> domains) {
    this.text = text;
    this.domains = domains;
  }

  /** Returns the comparisons of a rule: two for {@code 1 <= a / b <= 3}, and usually one. */
  static List<Comparison> parse(String text, List<Domain> domains) {
    return new RuleParser(text, domains).parse();
  }

  private List<Comparison> parse() {
    if (text.length() > MAX_LENGTH) {
      throw fault("has more than " + MAX_LENGTH + " characters");
    }
    Matcher token = TOKEN.matcher(text);
    for (int at = 0; token.find(at); ) {
      at = read(token);
    }
    endSide();
    if (comparisons.isEmpty()) {
      throw fault("compares nothing; it needs one of <=, >=, <, > and ==");
    }
    if (variables.isEmpty()) {
      throw fault("names no variable");
    }
    List<Comparison> parts = new ArrayList<>();
    for (int i = 0; i < comparisons.size(); i++) {
      parts.add(compile(sides.get(i), comparisons.get(i), sides.get(i + 1)));
    }
    return parts;
  }

  /** Reads the name or the token that starts where this token does, and returns where it ends. */
  private int read(Matcher token) {
    String word = SYNONYMS.getOrDefault(token.group(), token.group());
    int variable = variableAt(token);
    if (token.group("call") != null && FUNCTIONS.contains(word)) {
      operand(word, word, false);
    } else if (variable >= 0) {
      Domain domain = domains.get(variable);
      if (domain.kind() == Kind.CHOICE) {
        throw fault("names the choice '" + domain.name() + "', whose labels are not numbers");
      }
      variables.add(variable);
      operand(domain.name(), Comparison.symbol(variable), true);
      return token.start() + domain.name().length();
    } else if (token.group("number") != null || word.equals("pi")) {
      operand(word, word, true);
    } else if (token.group("call") != null) {
      throw fault("calls the unknown function '%s'; there are %s".formatted(word, FUNCTIONS));
    } else if (token.group("word") != null) {
      List<String> names = domains.stream().map(Domain::name).toList();
      throw fault(
          "names %s, which is not a variable; the variables are %s"
              .formatted(Text.quote(word), Text.shortened(names.toString())));
    } else if (!word.isBlank() && !Character.isSpaceChar(word.charAt(0))) {
      sign(word);
    }
    return token.end();
  }

  /** Returns the variable with the longest name that covers the token and ends a word, or -1. */
  private int variableAt(Matcher token) {
    int found = -1;
    int foundEnd = token.group("word") != null ? token.end() - 1 : token.end();
    for (int j = 0; j < domains.size(); j++) {
      String name = domains.get(j).name();
      int end = token.start() + name.length();
      if (end > foundEnd
          && text.startsWith(name, token.start())
          && (end == text.length() || !Character.isJavaIdentifierPart(text.charAt(end)))) {
        found = j;
        foundEnd = end;
      }
    }
    return found;
  }

  private void operand(String written, String symbol, boolean isValue) {
    if (afterValue) {
      throw fault("lacks an operator, such as *, before " + Text.quote(written));
    }
    side.append(symbol);
    afterValue = isValue;
  }

  private void sign(String sign) {
    if (COMPARISONS.contains(sign)) {
      endSide();
      comparisons.add(sign);
    } else if (sign.equals("(")) {
      operand(sign, sign, false);
      if (++depth > MAX_NESTING) {
        throw fault("nests brackets more than " + MAX_NESTING + " deep");
      }
    } else if (sign.length() > 1 || !"+-*/^%,)".contains(sign)) {
      throw fault("holds " + Text.quote(sign) + ", but may only hold arithmetic and comparisons");
    } else if (!afterValue && !"+-".contains(sign)) {
      throw fault("lacks a value before " + Text.quote(sign));
    } else if (depth == 0 && ",)".contains(sign)) {
      throw fault(
          sign.equals(",")
              ? "holds a comma outside a function; write decimals with a point, and each rule apart"
              : "closes a bracket that is not open");
    } else {
      side.append(sign);
      afterValue = sign.equals(")");
      depth -= afterValue ? 1 : 0;
    }
  }

  private void endSide() {
    if (depth > 0 || !afterValue) {
      throw fault(depth > 0 ? "leaves a bracket open" : "is incomplete: a value is missing");
    }
    sides.add("(" + side + ")");
    side.setLength(0);
    afterValue = false;
  }

  private Comparison compile(String left, String sign, String right) {
    Expression margin;
    try {
      margin =
          new ExpressionBuilder(sign.startsWith(">") ? right + "-" + left : left + "-" + right)
              .variables(variables.stream().map(Comparison::symbol).collect(Collectors.toSet()))
              .functions(binary("min", Math::min), binary("max", Math::max))
              .build();
    } catch (IllegalArgumentException | EmptyStackException e) {
      throw fault("cannot be read as arithmetic");
    }
    if (!margin.validate(false).isValid()) {
      throw fault("gives a function the wrong number of values; min, max and pow take two");
    }
    Relation inequality = sign.length() == 1 ? Relation.BELOW : Relation.AT_MOST;
    int[] indexes = variables.stream().mapToInt(Integer::intValue).toArray();
    return new Comparison(
        text, sign.equals("==") ? Relation.EQUAL : inequality, margin, indexes, domains);
  }

  private static Function binary(String name, DoubleBinaryOperator operator) {
    return new Function(name, 2) {
      @Override
      public double apply(double... values) {
        return operator.applyAsDouble(values[0], values[1]);
      }
    };
  }

  private IllegalArgumentException fault(String what) {
    return new IllegalArgumentException("The rule " + Text.quote(text) + " " + what);
  }
}
