package tpb.definition.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.space.internal.Domain;
import tpb.space.internal.Expression;
import tpb.space.internal.RuleParser;
import tpb.space.internal.SearchSpace;

/** Computes the outputs that are not measured, from a design and from other outputs. Immutable. */
public final class Formulas {
  /** A design on the border of a rule may miss its limit by this share, through rounding alone. */
  private static final double ROUNDING = 1e-11;

  private final List<Output> outputs;
  private final Map<Integer, Formula> formulas = new HashMap<>();

  /** For each formula that is a text, the outputs that it names. */
  private final Map<Integer, List<Integer>> reads = new HashMap<>();

  private final List<List<Integer>> sources;

  /** A formula in Java. */
  @FunctionalInterface
  public interface Code {
    /** Returns the value at a design. The outputs are null for a name that is none of them. */
    double at(SearchSpace space, double[] design, Function<String, @Nullable Double> outputs);
  }

  /** Computes one output from a design, and from the other outputs by their positions. */
  private interface Formula extends ToDoubleBiFunction<double[], IntToDoubleFunction> {}

  /** Compiles the outputs' texts, and takes the formulas that are Java code by their names. */
  Formulas(
      List<Domain> variables,
      Supplier<SearchSpace> space,
      List<Output> outputs,
      Map<String, Code> code) {
    this.outputs = outputs;
    List<String> names = outputs.stream().map(Output::name).toList();
    for (int k = 0; k < outputs.size(); k++) {
      String text = outputs.get(k).formula();
      Code own = code.get(names.get(k));
      if (own != null) {
        formulas.put(
            k,
            (x, others) ->
                own.at(
                    space.get(),
                    x,
                    name ->
                        names.contains(name) ? others.applyAsDouble(names.indexOf(name)) : null));
      } else if (!text.isEmpty()) {
        add(k, RuleParser.formula(names.get(k), text, variables, names), variables.size());
      }
    }
    sources = IntStream.range(0, outputs.size()).mapToObj(this::findSources).toList();
  }

  /** Returns whether an output has a formula, as text or as Java code. */
  public boolean isComputed(int output) {
    return formulas.containsKey(output);
  }

  /** Returns the measured outputs that an output may depend on. A measured one is its own. */
  public List<Integer> sources(int output) {
    return sources.get(output);
  }

  /** Returns whether an output has a formula that names variables alone. */
  boolean readsOnlyVariables(int output) {
    return List.of().equals(reads.get(output));
  }

  /**
   * Returns any output of a design. It asks {@code measured} only for what the formula reads.
   *
   * @throws RuntimeException whatever a formula in Java throws
   */
  public double value(int output, double[] design, IntToDoubleFunction measured) {
    return value(output, design, measured, new HashMap<>(), 0);
  }

  /** Like {@link #value}, but NaN if there is no finite value. */
  public double valueOrNaN(int output, double[] design, IntToDoubleFunction measured) {
    try {
      double value = value(output, design, measured);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (RuntimeException undefined) {
      return Double.NaN;
    }
  }

  private double value(
      int k, double[] design, IntToDoubleFunction measured, Map<Integer, Double> known, int depth) {
    Formula formula = formulas.get(k);
    if (formula == null) {
      return measured.applyAsDouble(k);
    } else if (depth > formulas.size()) {
      throw refersToItself(k);
    }
    Double value = known.get(k);
    if (value == null) {
      value =
          formula.applyAsDouble(design, other -> value(other, design, measured, known, depth + 1));
      double limit = outputs.get(k).nearerLimit(value);
      value = Math.abs(value - limit) < ROUNDING * Math.abs(limit) ? limit : value;
      known.put(k, value);
    }
    return value;
  }

  /** The expression reads the n variables, and after them the outputs. */
  private void add(int k, Expression expression, int n) {
    List<Integer> read =
        IntStream.of(expression.variables()).filter(i -> i >= n).mapToObj(i -> i - n).toList();
    reads.put(k, read);
    formulas.put(
        k,
        (design, others) -> {
          double[] values = Arrays.copyOf(design, n + outputs.size());
          read.forEach(other -> values[n + other] = others.applyAsDouble(other));
          return expression.at(values);
        });
  }

  private List<Integer> findSources(int output) {
    Set<Integer> reached = new HashSet<>(Set.of(output));
    for (var open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
      List<Integer> read = reads.getOrDefault(open.pop(), List.of());
      if (read.contains(output)) {
        throw refersToItself(output);
      }
      read.stream().filter(reached::add).forEach(open::add);
    }
    // Nobody can tell what Java code will read.
    boolean code = reached.stream().anyMatch(k -> isComputed(k) && !reads.containsKey(k));
    IntPredicate isSource = k -> !isComputed(k) && (code || reached.contains(k));
    return IntStream.range(0, outputs.size()).filter(isSource).boxed().toList();
  }

  private IllegalArgumentException refersToItself(int output) {
    String name = outputs.get(output).name();
    return Text.fault(
        "The formula of '%s' refers to itself, directly or through other formulas", name);
  }
}
