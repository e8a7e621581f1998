package tpb.definition.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tpb.space.internal.Arithmetic;
import tpb.space.internal.Domain;

/** Computes the outputs that are not measured, from a design and from other outputs. Immutable. */
public final class Formulas {
  /** A design on the border of a rule may miss its limit by this share, through rounding alone. */
  private static final double ROUNDING = 1e-11;

  private final List<Output> outputs;
  private final Map<Integer, Formula> formulas = new HashMap<>();

  /** For each output, the outputs that its formula may read directly. */
  private final List<List<Integer>> reads = new ArrayList<>();

  private final List<List<Integer>> sources = new ArrayList<>();

  /** Computes one output. */
  @FunctionalInterface
  public interface Formula {
    /** Returns the value at a design, given the other outputs by their positions. */
    double at(double[] design, IntToDoubleFunction outputs);
  }

  /** Compiles the outputs' texts, and takes the formulas that are Java code by their names. */
  Formulas(List<Domain> variables, List<Output> outputs, Map<String, Formula> code) {
    this.outputs = outputs;
    List<Integer> measured =
        IntStream.range(0, outputs.size())
            .filter(
                k -> outputs.get(k).formula().isEmpty() && !code.containsKey(outputs.get(k).name()))
            .boxed()
            .toList();
    for (int k = 0; k < outputs.size(); k++) {
      Formula own = code.get(outputs.get(k).name());
      if (own != null) {
        formulas.put(k, own);
      }
      // Nobody can tell what Java code will read.
      reads.add(own != null ? measured : measured.contains(k) ? List.of() : compile(k, variables));
    }
    for (int k = 0; k < outputs.size(); k++) {
      Set<Integer> below = new TreeSet<>();
      collect(k, k, below);
      sources.add(isComputed(k) ? below.stream().filter(measured::contains).toList() : List.of(k));
    }
  }

  /** Returns whether an output has a formula, as text or as Java code. */
  public boolean isComputed(int output) {
    return formulas.containsKey(output);
  }

  /**
   * Returns the measured outputs on which an output may depend. A measured one depends on itself.
   */
  public List<Integer> sources(int output) {
    return sources.get(output);
  }

  /** Returns whether an output has a formula that names variables alone. */
  boolean readsOnlyVariables(int output) {
    return !outputs.get(output).formula().isEmpty() && reads.get(output).isEmpty();
  }

  /**
   * Returns any output of a design. It asks {@code measured} only for what the formula reads.
   *
   * @throws RuntimeException whatever a formula in Java throws
   */
  public double value(int output, double[] design, IntToDoubleFunction measured) {
    return value(output, design, measured, new HashMap<>(), 0);
  }

  /**
   * Like {@link #value(int, double[], IntToDoubleFunction)}, but NaN if there is no finite value.
   */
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
    }
    if (depth > formulas.size()) {
      throw refersToItself(k);
    }
    Double value = known.get(k);
    if (value == null) {
      value = formula.at(design, other -> value(other, design, measured, known, depth + 1));
      double limit = outputs.get(k).nearerLimit(value);
      value = Math.abs(value - limit) < ROUNDING * Math.abs(limit) ? limit : value;
      known.put(k, value);
    }
    return value;
  }

  private List<Integer> compile(int k, List<Domain> variables) {
    Output output = outputs.get(k);
    Arithmetic parsed =
        Arithmetic.parse(
            output.name(),
            output.formula(),
            variables,
            outputs.stream().map(Output::name).toList());
    int n = variables.size();
    List<Integer> read = parsed.reads().stream().filter(i -> i >= n).map(i -> i - n).toList();
    formulas.put(
        k,
        (design, others) -> {
          double[] values = Arrays.copyOf(design, n + outputs.size());
          read.forEach(other -> values[n + other] = others.applyAsDouble(other));
          return parsed.function().applyAsDouble(values);
        });
    return read;
  }

  private void collect(int root, int output, Set<Integer> below) {
    for (int read : reads.get(output)) {
      if (read == root) {
        throw refersToItself(root);
      }
      if (below.add(read)) {
        collect(root, read, below);
      }
    }
  }

  private IllegalArgumentException refersToItself(int output) {
    return new IllegalArgumentException(
        "The formula of '%s' refers to itself, directly or through other formulas"
            .formatted(outputs.get(output).name()));
  }
}
