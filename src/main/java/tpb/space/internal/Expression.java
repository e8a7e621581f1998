package tpb.space.internal;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The arithmetic of a rule or a formula, which has a value for each design. The design holds NaN
 * for the variables that do not apply.
 *
 * @param variables those that it names, each once
 * @param counted those of them that it names within a call of nonzero
 */
@SuppressWarnings("ArrayRecordComponent")
public record Expression(Function<double[], Inexact> function, int[] variables, int[] counted) {
  /** The functions of one value. */
  static final Map<String, DoubleUnaryOperator> UNARY =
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

  /** The names of all functions, in order. */
  static final List<String> FUNCTIONS =
      Stream.concat(UNARY.keySet().stream(), Stream.of("min", "max", "pow", "nonzero"))
          .sorted()
          .toList();

  /** Returns its value. */
  public double at(double[] design) {
    return function.apply(design).value();
  }

  /** Returns an expression that is computed from these parts. */
  static Expression of(List<Expression> parts, Function<double[], Inexact> function) {
    return new Expression(
        function,
        parts.stream().flatMapToInt(part -> IntStream.of(part.variables)).distinct().toArray(),
        parts.stream().flatMapToInt(part -> IntStream.of(part.counted)).distinct().toArray());
  }

  /** Returns a number that depends on the value of one variable. */
  static Expression reading(int variable, Domain domain, DoubleUnaryOperator number) {
    Inexact absent = domain.isConditional() ? Inexact.VOID : Inexact.of(Double.NaN);
    return new Expression(
        x -> Double.isNaN(x[variable]) ? absent : Inexact.of(number.applyAsDouble(x[variable])),
        new int[] {variable},
        new int[0]);
  }

  /** Applies a function to as many values as it takes. */
  static Expression call(String name, List<Expression> values) {
    DoubleUnaryOperator unary = UNARY.getOrDefault(name, DoubleUnaryOperator.identity());
    return switch (name) {
      case "min" -> fold((a, b) -> a.combine(Math::min, b), values);
      case "max" -> fold((a, b) -> a.combine(Math::max, b), values);
      case "pow" -> fold(Inexact::power, values);
      case "nonzero" -> nonzero(values);
      case "floor", "ceil" -> values.get(0).map(x -> x.round(unary));
      default -> values.get(0).map(x -> x.map(unary));
    };
  }

  static Expression fold(BinaryOperator<Inexact> how, List<Expression> values) {
    return values.stream().reduce((left, right) -> left.join(how, right)).orElseThrow();
  }

  /** A value that does not apply is not counted. */
  private static Expression nonzero(List<Expression> values) {
    ToDoubleFunction<double[]> count =
        x -> values.stream().filter(v -> Math.abs(v.at(x)) > 0).count();
    Expression all = of(values, x -> Inexact.of(count.applyAsDouble(x)));
    return new Expression(all.function, all.variables, all.variables);
  }

  Expression map(UnaryOperator<Inexact> how) {
    return new Expression(function.andThen(how), variables, counted);
  }

  Expression join(BinaryOperator<Inexact> how, Expression right) {
    return of(List.of(this, right), x -> how.apply(function.apply(x), right.function.apply(x)));
  }

  /**
   * Returns this term of a formula, as 0 where it has no value because a variable does not apply.
   * If it lacks another value too, such as a measurement, only a void factor makes it 0.
   */
  Expression orZero(List<Domain> domains) {
    IntPredicate conditional = j -> domains.get(j).isConditional();
    if (IntStream.of(variables).noneMatch(conditional)) {
      return this;
    }
    return of(
        List.of(this),
        x -> {
          Inexact term = function.apply(x);
          int[] absent = IntStream.of(variables).filter(j -> Double.isNaN(x[j])).toArray();
          boolean excused = absent.length > 0 && IntStream.of(absent).allMatch(conditional);
          return term.isVoid() || (excused && Double.isNaN(term.value())) ? Inexact.of(0) : term;
        });
  }
}
