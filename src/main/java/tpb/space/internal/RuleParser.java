package tpb.space.internal;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.common.internal.Text;

/**
 * Reads one rule by recursive descent. A variable's name may hold spaces or signs, so the longest
 * name that fits is taken.
 */
final class RuleParser {
  /** Reading and evaluating a rule both recurse, and these limits keep them within the stack. */
  private static final int MAX_LENGTH = 2000;

  private static final int MAX_NESTING = 30;

  private static final Map<String, DoubleUnaryOperator> OF_ONE_VALUE =
      Map.ofEntries(
          entry("abs", Math::abs),
          entry("sqrt", Math::sqrt),
          entry("cbrt", StrictMath::cbrt),
          entry("exp", StrictMath::exp),
          entry("ln", StrictMath::log),
          entry("log", StrictMath::log),
          entry("log2", x -> StrictMath.log(x) / StrictMath.log(2)),
          entry("log10", StrictMath::log10),
          entry("floor", Math::floor),
          entry("ceil", Math::ceil),
          entry("sin", StrictMath::sin),
          entry("cos", StrictMath::cos),
          entry("tan", StrictMath::tan),
          entry("asin", StrictMath::asin),
          entry("acos", StrictMath::acos),
          entry("atan", StrictMath::atan),
          entry("sinh", StrictMath::sinh),
          entry("cosh", StrictMath::cosh),
          entry("tanh", StrictMath::tanh));
  private static final Map<String, DoubleBinaryOperator> OF_TWO_VALUES =
      Map.of("min", Math::min, "max", Math::max, "pow", StrictMath::pow);

  /** Signs that word processors and formula editors write, each above the one that it means. */
  private static final String TYPESET = "×·⋅∗÷∕−–≤⩽≦≥⩾≧=π";

  private static final List<String> MEANINGS =
      List.of("* * * * / / - - <= <= <= >= >= >= == pi".split(" "));
  private static final Set<String> COMPARISONS = Set.of("<=", ">=", "<", ">", "==");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
              + "|(?<word>[\\p{L}_][\\p{L}\\p{N}_]*+)(?<call>(?=\\s*+\\())?"
              + "|[<>=!]=|\\*\\*|[^\\p{javaWhitespace}\\p{Z}]|\\z");

  /** A part of a rule, which has a value for each design. */
  private interface Expression extends Function<double[], Inexact> {}

  private final String text;
  private final List<Domain> domains;
  private final boolean stored;
  private final Matcher matcher;
  private final Set<Integer> variables = new TreeSet<>();
  private int depth;

  /** The output whose formula is being read; empty for a rule. */
  private String output = "";

  /** The next token in its plain spelling. It is empty at the end of the text. */
  private String token = "";

  /** A rule that is {@code stored} in a journal or model is read even if it is ambiguous. */
  RuleParser(String text, List<Domain> domains, boolean stored) {
    this.text = text;
    this.domains = domains;
    this.stored = stored;
    matcher = TOKEN.matcher(text);
  }

  /** Returns the comparisons of the rule: two for {@code 1 <= a / b <= 3}, and usually one. */
  List<Condition> conditions() {
    if (text.length() > MAX_LENGTH) {
      throw fault("has more than " + MAX_LENGTH + " characters");
    }
    moveTo(0);
    List<Expression> sides = new ArrayList<>(List.of(sum()));
    List<String> signs = new ArrayList<>();
    while (COMPARISONS.contains(token)) {
      signs.add(take());
      sides.add(sum());
    }
    if (!token.isEmpty()) {
      throw unexpectedAfterValue();
    }
    if (signs.isEmpty()) {
      throw fault("compares nothing; it needs one of <=, >=, <, > and ==");
    }
    if (variables.isEmpty()) {
      throw fault("names no variable");
    }
    int[] named = variables.stream().mapToInt(Integer::intValue).toArray();
    List<Condition> conditions = new ArrayList<>();
    for (int i = 0; i < signs.size(); i++) {
      int swap = signs.get(i).startsWith(">") ? 1 : 0;
      Expression difference = join(sides.get(i + swap), Inexact::minus, sides.get(i + 1 - swap));
      conditions.add(new Condition(text, signs.get(i), difference, named, domains));
    }
    return conditions;
  }

  /** Returns the text as the formula of an output. */
  Arithmetic formula(String name) {
    output = name;
    if (text.length() > MAX_LENGTH) {
      throw fault("has more than " + MAX_LENGTH + " characters");
    }
    moveTo(0);
    Expression value = sum();
    if (COMPARISONS.contains(token)) {
      throw fault("holds a comparison; give a limit with at_least or at_most instead");
    }
    if (!token.isEmpty()) {
      throw unexpectedAfterValue();
    }
    return new Arithmetic(values -> value.apply(values).value(), List.copyOf(variables));
  }

  private Expression sum() {
    Expression sum = product();
    while (token.equals("+") || token.equals("-")) {
      sum = join(sum, take().equals("+") ? smooth(Double::sum) : Inexact::minus, product());
    }
    return sum;
  }

  private Expression product() {
    Expression product = signed();
    while (token.equals("*") || token.equals("/") || token.equals("%")) {
      BinaryOperator<Inexact> operator =
          token.equals("%") ? remainder() : take().equals("*") ? Inexact::times : Inexact::over;
      product = join(product, operator, signed());
    }
    return product;
  }

  /** Takes a %, unless it could mean per cent, as in {@code 100% - a} and {@code 5%total}. */
  private BinaryOperator<Inexact> remainder() {
    boolean afterNumber = text.substring(0, matcher.start()).matches("(?s).*\\b\\d+");
    int end = matcher.end();
    take();
    boolean beforeValue = isWordOrNumber() || token.equals("(") || variableHere() >= 0;
    boolean betweenNumbers = matcher.start() == end && matcher.group("number") != null;
    if (!stored && (!beforeValue || (afterNumber && !betweenNumbers))) {
      throw fault(
          "seems to use % for per cent; write the number in its variables' unit, such as 0.05 or 5"
              + " for 5%. A remainder is written a % b");
    }
    return Inexact::remainder;
  }

  /** A power binds tighter than a sign, and from the right: -2^2 is -4, and 2^3^2 is 512. */
  private Expression signed() {
    boolean negative = false;
    while ((token.equals("+") || token.equals("-")) && variableHere() < 0) {
      negative ^= take().equals("-");
    }
    Expression base = value();
    Expression power = accept("^") ? join(base, smooth(StrictMath::pow), signed()) : base;
    return negative ? design -> power.apply(design).map(x -> -x) : power;
  }

  private Expression value() {
    boolean call = matcher.group("call") != null;
    if (call && (OF_ONE_VALUE.containsKey(token) || OF_TWO_VALUES.containsKey(token))) {
      return function(take());
    }
    int variable = variableHere();
    if (variable >= 0) {
      Domain domain = domains.get(variable);
      if (domain.isChoice()) {
        throw fault("names the choice '" + domain.name() + "', whose labels are not numbers");
      }
      variables.add(variable);
      moveTo(matcher.start() + domain.name().length());
      return design -> Inexact.of(design[variable]);
    }
    if (matcher.group("number") != null || token.equals("pi")) {
      Inexact number = Inexact.of(token.equals("pi") ? Math.PI : Double.parseDouble(token));
      take();
      return design -> number;
    }
    if (token.equals("(")) {
      return brackets(false).get(0);
    }
    throw call ? unknownFunction() : missingValue();
  }

  private Expression function(String name) {
    int start = matcher.start();
    List<Expression> values = brackets(true);
    // Otherwise max(a, 0,5) would silently take three values.
    boolean takesMore =
        !name.equals("pow")
            && !text.substring(start, matcher.start()).matches("(?s).*\\b\\d+,\\d.*");
    DoubleUnaryOperator unary = OF_ONE_VALUE.get(name);
    DoubleBinaryOperator binary = OF_TWO_VALUES.get(name);
    Expression first = values.get(0);
    if (binary != null && (values.size() == 2 || (values.size() > 2 && takesMore))) {
      return values.stream()
          .reduce((left, right) -> join(left, smooth(binary), right))
          .orElseThrow();
    }
    if (unary == null || values.size() != 1) {
      throw fault(
          "gives '%s' the wrong number of values: it takes %s, and decimals need a point"
              .formatted(name, unary == null ? "two" : "one"));
    }
    return name.equals("floor") || name.equals("ceil")
        ? design -> Inexact.of(unary.applyAsDouble(first.apply(design).value()))
        : design -> first.apply(design).map(unary);
  }

  private List<Expression> brackets(boolean commasAllowed) {
    if (++depth > MAX_NESTING) {
      throw fault("nests brackets more than " + MAX_NESTING + " deep");
    }
    List<Expression> values = new ArrayList<>();
    do {
      take();
      values.add(sum());
    } while (commasAllowed && token.equals(","));
    if (!accept(")")) {
      throw unexpectedAfterValue();
    }
    depth--;
    return values;
  }

  private static Expression join(Expression left, BinaryOperator<Inexact> how, Expression right) {
    return design -> how.apply(left.apply(design), right.apply(design));
  }

  private static BinaryOperator<Inexact> smooth(DoubleBinaryOperator operator) {
    return (left, right) -> left.combine(operator, right);
  }

  private void moveTo(int position) {
    token = matcher.find(position) ? matcher.group().replace("**", "^") : "";
    int typeset = token.length() == 1 ? TYPESET.indexOf(token) : -1;
    token = typeset >= 0 ? MEANINGS.get(typeset) : token;
  }

  private String take() {
    String taken = token;
    moveTo(matcher.end());
    return taken;
  }

  private boolean accept(String expected) {
    return token.equals(expected) && !take().isEmpty();
  }

  private boolean isWordOrNumber() {
    return matcher.group("word") != null || matcher.group("number") != null;
  }

  /** Returns the variable with the longest name that covers the token and ends a word, or -1. */
  private int variableHere() {
    int found = -1;
    int foundEnd = matcher.group("word") != null ? matcher.end() - 1 : matcher.end();
    for (int j = 0; j < domains.size(); j++) {
      String name = domains.get(j).name();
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

  private IllegalArgumentException unknownFunction() {
    Set<String> known = new TreeSet<>(OF_ONE_VALUE.keySet());
    known.addAll(OF_TWO_VALUES.keySet());
    return fault("calls the unknown function '%s'; there are %s".formatted(token, known));
  }

  private IllegalArgumentException missingValue() {
    if (matcher.group("word") != null) {
      List<String> names = domains.stream().map(Domain::name).toList();
      return fault(
          (output.isEmpty()
                  ? "names %s, which is not a variable; the variables are %s"
                  : "names %s, which is neither a variable nor an output; the names are %s")
              .formatted(Text.quote(token), Text.shortened(names.toString())));
    }
    if (token.isEmpty() || COMPARISONS.contains(token)) {
      return fault("is incomplete: a value is missing");
    }
    return "*/^%,)".contains(token)
        ? fault("lacks a value before " + Text.quote(token))
        : unexpectedAfterValue();
  }

  private IllegalArgumentException unexpectedAfterValue() {
    if (token.isEmpty() || COMPARISONS.contains(token)) {
      return fault("leaves a bracket open");
    }
    if (isWordOrNumber() || token.equals("(")) {
      return fault("lacks an operator, such as *, before " + Text.quote(token));
    }
    return fault(
        switch (token) {
          case ")" -> "closes a bracket that is not open";
          case "," ->
              "holds a comma outside a function; write decimals with a point, and each rule apart";
          default ->
              "holds " + Text.quote(token) + ", but may only hold arithmetic and comparisons";
        });
  }

  private IllegalArgumentException fault(String what) {
    String subject =
        output.isEmpty()
            ? "The rule " + Text.quote(text)
            : "The formula %s of '%s'".formatted(Text.quote(text), output);
    return new IllegalArgumentException(subject + " " + what);
  }
}
