package tpb.space.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import tpb.common.internal.Text;
import tpb.space.internal.Rule.Junction;

/**
 * Reads a rule: comparisons of numbers or labels, joined by {@code not}, {@code and}, {@code or}
 * and {@code if ... then}, which bind in that order. {@link RuleParser} reads the arithmetic. Each
 * method is told whether its part is negated, and applies De Morgan's laws as it reads.
 */
final class LogicParser {
  /** Each comparison's sign, with that of its negation. */
  private static final Map<String, String> OPPOSITES =
      Map.of("<=", ">", ">=", "<", "<", ">=", ">", "<=", "==", "!=", "!=", "==");

  private static final Set<String> WORDS = Set.of("and", "or", "then");

  private final String text;
  private final List<Domain> domains;
  private final RuleParser in;

  private LogicParser(String subject, String text, List<Domain> domains, boolean stored) {
    this.text = text;
    this.domains = domains;
    in = new RuleParser(subject, text, domains, stored);
  }

  /** A rule that is {@code stored} in a journal or model is read even if it is ambiguous. */
  static Rule rule(String text, List<Domain> domains, boolean stored) {
    return new LogicParser("The rule " + Text.quote(text), text, domains, stored).whole();
  }

  /** Reads the condition under which a variable applies. */
  static Rule onlyIf(Domain variable, List<Domain> domains) {
    String text = variable.traits().onlyIf();
    String subject = "The condition %s of '%s'".formatted(Text.quote(text), variable.name());
    return new LogicParser(subject, text, domains, false).whole();
  }

  private Rule whole() {
    Rule rule = implication(false);
    if (in.isAt("then") || in.isAt("else")) {
      throw in.fault("may only have the form 'if A then B'; write an 'else' as a second rule");
    }
    in.requireEnd();
    return rule;
  }

  private Rule implication(boolean negated) {
    if (!in.acceptWord("if")) {
      return disjunction(negated);
    }
    Rule premise = disjunction(!negated);
    if (!in.accept("then")) {
      throw in.fault("lacks the 'then' of its 'if'");
    }
    return Junction.of(!negated, List.of(premise, implication(negated)));
  }

  private Rule disjunction(boolean negated) {
    return joined("or", !negated, () -> joined("and", negated, () -> statement(negated)));
  }

  private Rule joined(String word, boolean any, Supplier<Rule> part) {
    List<Rule> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (in.accept(word));
    return Junction.of(any, parts);
  }

  private Rule statement(boolean negated) {
    if (in.acceptWord("not")) {
      return statement(!negated);
    }
    if (in.opensStatement()) {
      return in.inBrackets(() -> implication(negated));
    }
    int first = in.mentions();
    return in.isAtLabel() ? labels(negated, first) : numbers(negated, first);
  }

  /** Reads one comparison, or a chain such as {@code 1 <= a / b <= 3}. */
  private Rule numbers(boolean negated, int first) {
    List<Expression> sides = new ArrayList<>(List.of(in.sum()));
    List<String> signs = new ArrayList<>();
    while (in.isAtComparison()) {
      signs.add(negated ? OPPOSITES.get(in.take()) : in.take());
      sides.add(in.sum());
    }
    if (signs.isEmpty()) {
      if (WORDS.stream().noneMatch(in::isAt)) {
        in.requireEnd();
      }
      throw in.fault("compares nothing; it needs one of <=, >=, <, >, == and !=");
    }
    List<Rule> parts = new ArrayList<>();
    for (int i = 0; i < signs.size(); i++) {
      Expression left = sides.get(i);
      Expression right = sides.get(i + 1);
      List<String> cases = signs.get(i).equals("!=") ? List.of("<", ">") : List.of(signs.get(i));
      parts.add(
          Junction.of(true, cases.stream().map(s -> compare(left, s, right, first)).toList()));
    }
    return Junction.of(negated, parts);
  }

  private Condition compare(Expression left, String sign, Expression right, int first) {
    Expression difference =
        sign.startsWith(">") ? right.join(Inexact::minus, left) : left.join(Inexact::minus, right);
    return condition(sign, difference, first);
  }

  /** Reads {@code kind == 'belt'}, {@code first != second} or {@code kind in ('belt', 'chain')}. */
  private Rule labels(boolean negated, int first) {
    LabelTerm left = in.label();
    boolean not = in.accept("not");
    List<LabelTerm> others = new ArrayList<>();
    if (in.accept("in")) {
      others.addAll(in.inBrackets(() -> in.separated(in::label)));
    } else if (!not && (in.isAt("==") || in.isAt("!="))) {
      not = in.take().equals("!=");
      if (!in.isAtLabel()) {
        throw in.fault("must compare a choice with a label in quotes, as in kind == 'belt'");
      }
      others.add(in.label());
    } else {
      throw left.variable() < 0 ? in.fault("must compare a label by == or !=") : in.notNumber(left);
    }
    List<Predicate<double[]>> tests = others.stream().map(other -> same(left, other)).toList();
    boolean wanted = not == negated;
    int[] named = in.mentionedSince(first);
    return condition(
        "<=",
        design ->
            Inexact.of(
                Expression.isBlank(design, named)
                    ? Double.NaN
                    : tests.stream().anyMatch(test -> test.test(design)) == wanted ? -1 : 1),
        first);
  }

  private Predicate<double[]> same(LabelTerm a, LabelTerm b) {
    if (a.variable() < 0) {
      return b.variable() < 0 ? design -> false : same(b, a);
    }
    Domain choice = domains.get(a.variable());
    if (b.variable() >= 0) {
      Domain other = domains.get(b.variable());
      return design ->
          choice.text(design[a.variable()]).equalsIgnoreCase(other.text(design[b.variable()]));
    }
    int index = choice.labelIndex(b.text());
    if (index < 0) {
      throw in.fault(
          "names %s, which is not a label of %s"
              .formatted(Text.quote(b.text()), choice.describeValues()));
    }
    return design -> design[a.variable()] == index;
  }

  private Condition condition(String sign, Expression difference, int first) {
    int[] named = in.mentionedSince(first);
    if (named.length == 0) {
      throw in.fault("names no variable");
    }
    return new Condition(text, sign, difference, named, in.countedSince(first), domains);
  }

  /** A choice, or else a label in quotes, whose variable is -1. */
  record LabelTerm(int variable, String text) {}
}
