package tpb.space.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import tpb.common.internal.Text;
import tpb.space.internal.Rule.Junction;

/**
 * Reads a rule, a condition or a formula by recursive descent. From the loosest to the tightest,
 * the operators are {@code if ... then}, {@code or}, {@code and}, {@code not}, the comparisons,
 * {@code + -}, {@code * / %}, the signs and {@code ^}. Each method for a statement is told whether
 * that is negated, and applies De Morgan's laws as it reads. A malformed text is refused with an
 * {@link IllegalArgumentException}.
 */
public final class RuleParser extends RuleText {
  /** Each comparison's sign, with that of its negation. */
  private static final Map<String, String> OPPOSITES =
      Map.of("<=", ">", ">=", "<", "<", ">=", ">", "<=", "==", "!=", "!=", "==");

  private static final String BY_LABEL =
      "; give each label of a choice its number, as in descriptors = { price = [3, 5] }, and write kind.price";

  /** What a text is for. A file must always open, so a stored rule may be ambiguous. */
  private enum Usage {
    RULE,
    STORED_RULE,
    CONDITION,
    FORMULA
  }

  /** A choice, or else a label in quotes, whose variable is -1. */
  private record Label(int variable, String text) {}

  private final Usage usage;
  private final List<Domain> domains;
  private final List<String> names;

  private RuleParser(Usage usage, String subject, String text, List<Domain> domains) {
    super(subject, text);
    this.usage = usage;
    this.domains = domains;
    names = domains.stream().map(Domain::name).toList();
  }

  /** Reads a rule, which a journal or model may have {@code stored}. */
  static Rule rule(String text, List<Domain> domains, boolean stored) {
    Usage usage = stored ? Usage.STORED_RULE : Usage.RULE;
    return new RuleParser(usage, "The rule " + Text.quote(text), text, domains).wholeRule();
  }

  /** Reads the condition under which a variable applies. */
  static Rule condition(Domain variable, List<Domain> domains) {
    String text = variable.traits().onlyIf();
    String subject = "The condition %s of '%s'".formatted(Text.quote(text), variable.name());
    return new RuleParser(Usage.CONDITION, subject, text, domains).wholeRule();
  }

  /** Reads the formula of an output. Its argument is a design, followed by all outputs. */
  public static Expression formula(
      String output, String text, List<Domain> variables, List<String> outputs) {
    List<Domain> all = new ArrayList<>(variables);
    outputs.forEach(name -> all.add(Domains.real(name, 0, 1, false)));
    String subject = "The formula %s of '%s'".formatted(Text.quote(text), output);
    RuleParser parser = new RuleParser(Usage.FORMULA, subject, text, all);
    Expression formula = parser.sum();
    parser.require(
        !parser.isAtComparison(),
        "holds a comparison; give a limit with at_least or at_most instead");
    parser.requireEnd();
    Applicability applicability = new Applicability(variables);
    return Expression.of(List.of(formula), formula.function().compose(applicability::blank));
  }

  private Rule wholeRule() {
    Rule rule = implication(false);
    require(
        !isAt("then", "else"),
        "may only have the form 'if A then B'; write an 'else' as a second rule");
    requireEnd();
    return rule;
  }

  private Rule implication(boolean negated) {
    if (variableHere() >= 0 || !accept("if")) {
      return disjunction(negated);
    }
    Rule premise = disjunction(!negated);
    require(accept("then"), "lacks the 'then' of its 'if'");
    return Junction.of(!negated, List.of(premise, implication(negated)));
  }

  private Rule disjunction(boolean negated) {
    Supplier<Rule> conjunction =
        () -> Junction.of(negated, separated("and", () -> statement(negated)));
    return Junction.of(!negated, separated("or", conjunction));
  }

  private Rule statement(boolean negated) {
    if (variableHere() < 0 && accept("not")) {
      return statement(!negated);
    } else if (opensStatement()) {
      return inBrackets(() -> implication(negated));
    }
    return isAtLabel() ? labels(negated) : numbers(negated);
  }

  /** Returns whether the token is a bracket around a comparison, and not around arithmetic. */
  private boolean opensStatement() {
    int start = matcher.start();
    int open = variableHere() < 0 && accept("(") ? 1 : 0;
    while (open > 0 && !token.isEmpty() && !isAtComparison() && !isAtLabel()) {
      if (takeName(names) < 0) {
        open += isAt("(") ? 1 : isAt(")") ? -1 : 0;
        take();
      }
    }
    boolean statement = open > 0 && !token.isEmpty();
    moveTo(start);
    return statement;
  }

  /** Reads one comparison, or a chain such as {@code 1 <= a / b <= 3}. */
  private Rule numbers(boolean negated) {
    List<Expression> sides = new ArrayList<>(List.of(sum()));
    List<String> signs = new ArrayList<>();
    while (isAtComparison()) {
      signs.add(negated ? OPPOSITES.get(take()) : take());
      sides.add(sum());
    }
    if (signs.isEmpty() && !isAt("and", "or", "then")) {
      requireEnd();
    }
    require(!signs.isEmpty(), "compares nothing; it needs one of <=, >=, <, >, == and !=");
    List<Rule> links = new ArrayList<>();
    for (int i = 0; i < signs.size(); i++) {
      List<Rule> cases = new ArrayList<>();
      for (String sign : signs.get(i).equals("!=") ? List.of("<", ">") : List.of(signs.get(i))) {
        int lesser = sign.startsWith(">") ? 1 : 0;
        Expression excess = sides.get(i + lesser).join(Inexact::minus, sides.get(i + 1 - lesser));
        cases.add(comparison(sign, Expression.of(sides, excess.function())));
      }
      links.add(Junction.of(true, cases));
    }
    return Junction.of(negated, links);
  }

  /** Reads {@code kind == 'belt'}, {@code first != second} or {@code kind in ('belt', 'chain')}. */
  private Rule labels(boolean negated) {
    Label left = label();
    boolean not = accept("not");
    List<Label> others;
    if (accept("in")) {
      others = inBrackets(() -> separated(",", this::label));
    } else if (!not && isAt("==", "!=")) {
      not = take().equals("!=");
      require(isAtLabel(), "must compare a choice with a label in quotes, as in kind == 'belt'");
      others = List.of(label());
    } else {
      throw left.variable < 0 ? fault("must compare a label by == or !=") : notNumber(left.text);
    }
    Expression matches =
        Expression.fold(Inexact::plus, others.stream().map(other -> same(left, other)).toList());
    int ifMatched = not == negated ? -1 : 1;
    return comparison("<=", matches.map(n -> n.round(count -> count > 0 ? ifMatched : -ifMatched)));
  }

  /** Returns an expression that is 1 where two labels are the same, and otherwise 0. */
  private Expression same(Label a, Label b) {
    if (a.variable < 0) {
      return b.variable < 0 ? Expression.of(List.of(), x -> Inexact.of(0)) : same(b, a);
    }
    Domain choice = domains.get(a.variable);
    if (b.variable >= 0) {
      Domain other = domains.get(b.variable);
      return Expression.reading(a.variable, choice, i -> other.labelIndex(choice.text(i)))
          .join(Inexact::minus, Expression.reading(b.variable, other, i -> i))
          .map(gap -> gap.round(difference -> difference == 0 ? 1 : 0));
    }
    int index = choice.labelIndex(b.text);
    require(
        index >= 0,
        "names %s, which is not a label of %s",
        Text.quote(b.text),
        choice.describeValues());
    return Expression.reading(a.variable, choice, i -> i == index ? 1 : 0);
  }

  private Condition comparison(String sign, Expression excess) {
    require(excess.variables().length > 0, "names no variable");
    return new Condition(text, sign, excess, usage != Usage.CONDITION, domains);
  }

  /** Returns whether the token starts a label in quotes, or a choice without a descriptor. */
  private boolean isAtLabel() {
    int j = variableHere();
    return j < 0
        ? isAtQuote()
        : domains.get(j).isChoice() && !text.startsWith(names.get(j) + ".", matcher.start());
  }

  private Label label() {
    require(isAtLabel(), "needs a label in quotes in place of %s", Text.quote(token));
    int variable = takeName(names);
    return new Label(variable, variable < 0 ? takeQuoted() : names.get(variable));
  }

  /** Where variables are added up, a term that does not apply is left out. */
  private Expression sum() {
    Expression sum = product();
    while (isAt("+", "-")) {
      boolean adds = take().equals("+");
      Expression term = product();
      boolean optional = sum.variables().length > 0 && term.variables().length > 0;
      sum =
          sum.join(
              !adds ? Inexact::minus : optional ? Inexact::plusUnlessVoid : Inexact::plus, term);
    }
    return sum;
  }

  /** A formula must always have a value, so there a term that does not apply counts as 0. */
  private Expression product() {
    Expression product = signed();
    while (isAt("*", "/", "%")) {
      BinaryOperator<Inexact> operator =
          isAt("%") ? remainder() : take().equals("*") ? Inexact::times : Inexact::over;
      product = product.join(operator, signed());
    }
    return usage == Usage.FORMULA ? product.orZero(domains) : product;
  }

  /** Takes a %, unless it could mean per cent, as in {@code 100% - a} and {@code 5%total}. */
  private BinaryOperator<Inexact> remainder() {
    boolean afterNumber = text.substring(0, matcher.start()).matches("(?s).*\\b\\d+");
    int end = matcher.end();
    take();
    boolean beforeValue = isAtWordOrNumber() || isAt("(") || variableHere() >= 0;
    boolean betweenNumbers = matcher.start() == end && matcher.group("number") != null;
    require(
        usage == Usage.STORED_RULE || (beforeValue && (!afterNumber || betweenNumbers)),
        "seems to use %% for per cent; write the number in its variables' unit, such as 0.05 or 5"
            + " for 5%%. A remainder is written a %% b");
    return Inexact::remainder;
  }

  /** A power binds tighter than a sign, and from the right: -2^2 is -4, and 2^3^2 is 512. */
  private Expression signed() {
    boolean negative = false;
    while (isAt("+", "-") && variableHere() < 0) {
      negative ^= take().equals("-");
    }
    Expression base = value();
    Expression power = accept("^") ? base.join(Inexact::power, signed()) : base;
    return negative ? power.map(number -> number.map(x -> -x)) : power;
  }

  private Expression value() {
    boolean call = matcher.group("call") != null;
    if (call && Expression.FUNCTIONS.contains(token)) {
      return function(take());
    }
    int j = takeName(names);
    if (j >= 0) {
      Domain domain = domains.get(j);
      return Expression.reading(j, domain, domain.isChoice() ? descriptor(domain) : x -> x);
    } else if (matcher.group("number") != null || token.equals("pi")) {
      Inexact number = Inexact.of(accept("pi") ? Math.PI : Double.parseDouble(take()));
      return Expression.of(List.of(), design -> number);
    } else if (isAt("(")) {
      return inBrackets(this::sum);
    }
    require(usage != Usage.FORMULA || !isAt("if"), "cannot hold an 'if'" + BY_LABEL);
    require(!call, "calls the unknown function '%s'; there are %s", token, Expression.FUNCTIONS);
    require(
        matcher.group("word") == null,
        usage == Usage.FORMULA
            ? "names %s, which is neither a variable nor an output; the names are %s"
            : "names %s, which is not a variable; the variables are %s",
        Text.quote(token),
        Text.shortened(names.toString()));
    require(!token.isEmpty() && !isAtComparison(), "is incomplete: a value is missing");
    require(!isAtQuote(), "uses a label as a number; only a choice can be compared with a label");
    require(!"*/^%,)".contains(token), "lacks a value before %s", Text.quote(token));
    throw unexpected();
  }

  private Expression function(String name) {
    int start = matcher.start();
    List<Expression> values = inBrackets(() -> separated(",", this::sum));
    // Otherwise max(a, 0,5) would silently take three values.
    boolean decimalComma = text.substring(start, matcher.start()).matches("(?s).*\\b\\d+,\\d.*");
    boolean unary = Expression.UNARY.containsKey(name);
    boolean fits =
        values.size() == (unary ? 1 : 2)
            || (values.size() > 2 && name.matches("min|max") && !decimalComma);
    require(
        fits || name.equals("nonzero"),
        "gives '%s' the wrong number of values: it takes %s, and decimals need a point",
        name,
        unary ? "one" : "two");
    return Expression.call(name, values);
  }

  /** Reads the {@code .boils} of {@code solvent.boils}, as a function of the label's index. */
  private DoubleUnaryOperator descriptor(Domain choice) {
    Descriptors table = choice.descriptors();
    if (!accept(".") || table.names().isEmpty()) {
      throw notNumber(choice.name());
    }
    int column = takeName(table.names());
    if (column < 0) {
      throw fault(
          "names %s, which is not a descriptor of '%s'; there are %s",
          Text.quote(token), choice.name(), Text.shortened(table.names().toString()));
    }
    for (int label = 0; label < choice.labels().size(); label++) {
      if (Double.isNaN(table.value(label, column))) {
        throw fault(
            "needs '%s', which the table of '%s' leaves empty for %s",
            table.names().get(column), choice.name(), Text.quote(choice.text(label)));
      }
    }
    return label -> table.value((int) label, column);
  }

  private int variableHere() {
    return longestName(names);
  }

  private IllegalArgumentException notNumber(String choice) {
    String advice = usage == Usage.FORMULA ? BY_LABEL : "";
    return fault("names the choice '%s', whose labels are not numbers%s", choice, advice);
  }
}
