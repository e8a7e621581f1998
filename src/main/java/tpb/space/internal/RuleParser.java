package tpb.space.internal;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.space.internal.LogicParser.LabelTerm;

/** Reads the arithmetic of a rule or a formula by recursive descent. */
final class RuleParser extends RuleText {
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

  /** The function that counts how many of its values are not 0. */
  private static final String NONZERO = "nonzero";

  private final List<Domain> domains;
  private final boolean stored;
  private boolean inFormula;

  /** The variables read so far, once for each time. */
  private final List<Integer> mentioned = new ArrayList<>();

  /** The places in {@link #mentioned} that lie within a call of nonzero. */
  private final Set<Integer> counted = new TreeSet<>();

  /** A text that is {@code stored} in a journal or model is read even if it is ambiguous. */
  RuleParser(String subject, String text, List<Domain> domains, boolean stored) {
    super(subject, text);
    this.domains = domains;
    this.stored = stored;
  }

  /** Returns how often a variable has been named so far. */
  int mentions() {
    return mentioned.size();
  }

  /** Returns the variables that were named after this many {@link #mentions}. */
  int[] mentionedSince(int first) {
    return IntStream.range(first, mentions()).map(mentioned::get).distinct().sorted().toArray();
  }

  /** Like {@link #mentionedSince}, for the variables within a call of nonzero. */
  int[] countedSince(int first) {
    return counted.stream().filter(i -> i >= first).mapToInt(mentioned::get).distinct().toArray();
  }

  /** Takes a keyword, unless a variable has that name. */
  boolean acceptWord(String word) {
    return variableHere() < 0 && accept(word);
  }

  /** Returns whether the token is a bracket around a comparison, and not around arithmetic. */
  boolean opensStatement() {
    int start = matcher.start();
    int open = token.equals("(") && variableHere() < 0 ? 1 : 0;
    for (take(); open > 0 && !token.isEmpty() && !isAtComparison() && !isAtLabel(); ) {
      if (takeVariable() < 0) {
        open += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
        take();
      }
    }
    boolean statement = open > 0 && !token.isEmpty();
    moveTo(start);
    return statement;
  }

  /** Returns whether the token starts a label in quotes, or a choice without a descriptor. */
  boolean isAtLabel() {
    int variable = variableHere();
    if (variable < 0) {
      return isAtQuote();
    }
    Domain domain = domains.get(variable);
    return domain.isChoice() && !text.startsWith(".", matcher.start() + domain.name().length());
  }

  LabelTerm label() {
    if (!isAtLabel()) {
      throw fault("needs a label in quotes in place of " + Text.quote(token));
    }
    int variable = takeVariable();
    if (variable >= 0) {
      mentioned.add(variable);
    }
    return new LabelTerm(variable, variable < 0 ? takeQuoted() : domains.get(variable).name());
  }

  IllegalArgumentException notNumber(LabelTerm choice) {
    return fault("names the choice '" + choice.text() + "', whose labels are not numbers");
  }

  /** Reads the whole text as a formula. */
  Expression formula() {
    inFormula = true;
    Expression value = sum();
    if (isAtComparison()) {
      throw fault("holds a comparison; give a limit with at_least or at_most instead");
    }
    requireEnd();
    return value;
  }

  Expression sum() {
    int first = mentions();
    Expression sum = term();
    while (token.equals("+") || token.equals("-")) {
      int[] before = mentionedSince(first);
      int next = mentions();
      sum =
          take().equals("-")
              ? sum.join(Inexact::minus, term())
              : plus(sum, before, term(), mentionedSince(next));
    }
    return sum;
  }

  /** Where variables are added up, a term that does not apply is left out. */
  private Expression plus(Expression left, int[] ofLeft, Expression right, int[] ofRight) {
    int[] leftGoes = ofRight.length > 0 && !inFormula ? conditional(ofLeft) : new int[0];
    int[] rightGoes = ofLeft.length > 0 && !inFormula ? conditional(ofRight) : new int[0];
    return design -> {
      Inexact a = left.apply(design);
      Inexact b = right.apply(design);
      if (Double.isNaN(a.value()) && Expression.isBlank(design, leftGoes)) {
        return b;
      }
      return Double.isNaN(b.value()) && Expression.isBlank(design, rightGoes)
          ? a
          : a.combine(Double::sum, b);
    };
  }

  /** A formula must always have a value, so there a term that does not apply counts as 0. */
  private Expression term() {
    int first = mentions();
    Expression term = product();
    int[] conditional = conditional(mentionedSince(first));
    if (!inFormula || conditional.length == 0) {
      return term;
    }
    return design -> {
      Inexact value = term.apply(design);
      return Double.isNaN(value.value()) && Expression.isBlank(design, conditional)
          ? Inexact.of(0)
          : value;
    };
  }

  private int[] conditional(int[] variables) {
    return Arrays.stream(variables).filter(j -> domains.get(j).isConditional()).toArray();
  }

  private Expression product() {
    Expression product = signed();
    while (token.equals("*") || token.equals("/") || token.equals("%")) {
      BinaryOperator<Inexact> operator =
          token.equals("%") ? remainder() : take().equals("*") ? Inexact::times : Inexact::over;
      product = product.join(operator, signed());
    }
    return product;
  }

  /** Takes a %, unless it could mean per cent, as in {@code 100% - a} and {@code 5%total}. */
  private BinaryOperator<Inexact> remainder() {
    boolean afterNumber = text.substring(0, matcher.start()).matches("(?s).*\\b\\d+");
    int end = matcher.end();
    take();
    boolean beforeValue = isAtWordOrNumber() || token.equals("(") || variableHere() >= 0;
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
    Expression power = accept("^") ? base.join(smooth(StrictMath::pow), signed()) : base;
    return negative ? design -> power.apply(design).map(x -> -x) : power;
  }

  private Expression value() {
    boolean call = matcher.group("call") != null;
    if (call && (OF_ONE_VALUE.containsKey(token) || OF_TWO_VALUES.containsKey(token))) {
      return function(take());
    }
    if (call && token.equals(NONZERO)) {
      take();
      return nonzero();
    }
    int variable = takeVariable();
    if (variable >= 0) {
      mentioned.add(variable);
      return domains.get(variable).isChoice()
          ? descriptor(variable)
          : design -> Inexact.of(design[variable]);
    }
    if (matcher.group("number") != null || token.equals("pi")) {
      Inexact number = Inexact.of(token.equals("pi") ? Math.PI : Double.parseDouble(token));
      take();
      return design -> number;
    }
    if (token.equals("(")) {
      return inBrackets(this::sum);
    }
    throw call ? unknownFunction() : missingValue();
  }

  private Expression function(String name) {
    int start = matcher.start();
    List<Expression> values = inBrackets(() -> separated(this::sum));
    // Otherwise max(a, 0,5) would silently take three values.
    boolean takesMore =
        !name.equals("pow")
            && !text.substring(start, matcher.start()).matches("(?s).*\\b\\d+,\\d.*");
    DoubleUnaryOperator unary = OF_ONE_VALUE.get(name);
    DoubleBinaryOperator binary = OF_TWO_VALUES.get(name);
    Expression first = values.get(0);
    if (binary != null && (values.size() == 2 || (values.size() > 2 && takesMore))) {
      return values.stream()
          .reduce((left, right) -> left.join(smooth(binary), right))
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

  /** A value that does not apply is NaN, and is not counted. */
  private Expression nonzero() {
    int first = mentions();
    List<Expression> values = inBrackets(() -> separated(this::sum));
    IntStream.range(first, mentions()).forEach(counted::add);
    return design ->
        Inexact.of(
            (double) values.stream().filter(v -> Math.abs(v.apply(design).value()) > 0).count());
  }

  /** Reads the {@code .boils} of {@code solvent.boils}. */
  private Expression descriptor(int variable) {
    Domain domain = domains.get(variable);
    List<String> names = domain.descriptors().names();
    if (!accept(".") || names.isEmpty()) {
      throw notNumber(new LabelTerm(variable, domain.name()));
    }
    int column = longestName(names.size(), names::get);
    if (column < 0) {
      throw fault(
          "names %s, which is not a descriptor of '%s'; there are %s"
              .formatted(Text.quote(token), domain.name(), Text.shortened(names.toString())));
    }
    moveTo(matcher.start() + names.get(column).length());
    for (int label = 0; label < domain.labels().size(); label++) {
      if (Double.isNaN(domain.descriptors().value(label, column))) {
        throw fault(
            "needs '%s', which the table of '%s' leaves empty for %s"
                .formatted(
                    names.get(column), domain.name(), Text.quote(domain.labels().get(label))));
      }
    }
    return design ->
        Inexact.of(
            Double.isNaN(design[variable])
                ? Double.NaN
                : domain.descriptors().value((int) design[variable], column));
  }

  private static BinaryOperator<Inexact> smooth(DoubleBinaryOperator operator) {
    return (left, right) -> left.combine(operator, right);
  }

  private int variableHere() {
    return longestName(domains.size(), j -> domains.get(j).name());
  }

  /** Takes the name of a variable and returns its index, or else returns -1. */
  private int takeVariable() {
    int variable = variableHere();
    if (variable >= 0) {
      moveTo(matcher.start() + domains.get(variable).name().length());
    }
    return variable;
  }

  private IllegalArgumentException unknownFunction() {
    Set<String> known = new TreeSet<>(OF_ONE_VALUE.keySet());
    known.addAll(OF_TWO_VALUES.keySet());
    known.add(NONZERO);
    return fault("calls the unknown function '%s'; there are %s".formatted(token, known));
  }

  private IllegalArgumentException missingValue() {
    if (matcher.group("word") != null) {
      List<String> names = domains.stream().map(Domain::name).toList();
      return fault(
          (inFormula
                  ? "names %s, which is neither a variable nor an output; the names are %s"
                  : "names %s, which is not a variable; the variables are %s")
              .formatted(Text.quote(token), Text.shortened(names.toString())));
    }
    if (token.isEmpty() || isAtComparison()) {
      return fault("is incomplete: a value is missing");
    }
    if (isAtQuote()) {
      return fault("uses a label as a number; only a choice can be compared with a label");
    }
    return "*/^%,)".contains(token)
        ? fault("lacks a value before " + Text.quote(token))
        : unexpectedAfterValue();
  }
}
