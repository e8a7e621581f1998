package tpb.history.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Numbers;
import tpb.common.internal.Spelling;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;

/**
 * One trial, in the user's own units and signs. Its arrays are shared and must not be changed. The
 * design of a finished trial may lie outside the bounds, if those were narrowed afterwards.
 *
 * @param values one for each output, with the formulas computed; NaN where it is unknown. A trial
 *     that failed in a formula keeps what was measured
 * @param errors the standard error of each value, or NaN; empty if none is known
 * @param extras whatever else the answer held, as text
 * @param failure why it failed, what a partial trial lacks, or "abandoned"; otherwise empty
 * @param number its place among the finished trials that the budget paid for, from 1; otherwise 0
 * @param phase the optimizer's name for the stage that asked for it
 */
@SuppressWarnings("ArrayRecordComponent")
public record TrialRecord(
    TrialState state,
    double[] x,
    double[] values,
    double[] errors,
    Map<String, String> extras,
    String failure,
    int number,
    String phase) {
  /** The phase of evaluations that were made before the run and cost it no budget. */
  public static final String EARLIER_PHASE = "earlier";

  /** The phase of a design that the user chose to have evaluated. */
  public static final String CONFIRM_PHASE = "confirm";

  /** The phase of a design at which a model expected a better value of one objective. */
  public static final String EXTREME_PHASE = "extreme";

  /** An output's name with this ending stands for its standard error. */
  public static final String ERROR_SUFFIX = "_se";

  /** Returns a trial that waits for its values. */
  public static TrialRecord pending(ProblemDefinition problem, double[] x, String phase) {
    problem.space().requireInside(x);
    return make(TrialState.PENDING, x, unknown(problem), "").numbered(0, phase);
  }

  /** Returns a failed trial. */
  public static TrialRecord failed(ProblemDefinition problem, double[] x, String reason) {
    return make(TrialState.FAILED, x, unknown(problem), reason);
  }

  /**
   * Returns the trial of a function's answer, which has a value for each output without a formula.
   * It has failed if an objective or a constraint needs a value that is NaN or infinite.
   */
  public static TrialRecord measured(ProblemDefinition problem, double[] x, double[] answer) {
    int[] positions = problem.answeredPositions().toArray();
    if (answer.length != positions.length) {
      throw new IllegalArgumentException(problem.wrongCount(answer));
    }
    double[] values = unknown(problem);
    IntStream.range(0, answer.length).forEach(i -> values[positions[i]] = answer[i]);
    TrialRecord trial = of(problem, x, values);
    for (int m = 0; m < answer.length && !trial.succeeded(); m++) {
      if (!Double.isFinite(answer[m])) {
        String reason = "'" + problem.answered().get(m).name() + "' was " + answer[m];
        // A constraint that could not be computed must not take the other outputs with it.
        boolean objective = problem.objectives().contains(problem.answered().get(m));
        return failed(
            problem, x, reason + (objective ? "" : "; the answer was " + Arrays.toString(answer)));
      }
    }
    return trial;
  }

  /** Takes a value or NaN for every output, and computes the formulas anew. */
  public static TrialRecord of(ProblemDefinition problem, double[] x, double[] given) {
    // This runs for each line of a journal, so the usual case needs no more than plain loops.
    double[] values = new double[given.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = Double.isFinite(given[k]) ? given[k] : Double.NaN;
    }
    Set<String> lacking = new LinkedHashSet<>();
    String fault = "";
    for (int k = 0; k < values.length; k++) {
      if (problem.formulas().isComputed(k) || Double.isNaN(values[k])) {
        BitSet absent = new BitSet();
        IntToDoubleFunction measured =
            source -> {
              absent.set(source, Double.isNaN(values[source]));
              return values[source];
            };
        values[k] = problem.formulas().valueOrNaN(k, x, measured);
        if (Double.isNaN(values[k]) && k < problem.criterionCount()) {
          absent.stream().mapToObj(problem.outputNames()::get).forEach(lacking::add);
          fault =
              absent.isEmpty() && fault.isEmpty() ? describeFault(problem, k, x, values) : fault;
        }
      }
    }
    // A related row may lack a setting that a formula reads, which is no fault of the formula.
    if (!fault.isEmpty() && Arrays.stream(x).noneMatch(Double::isNaN)) {
      return make(TrialState.FAILED, x, values, fault + "; what was measured is kept");
    }
    return lacking.isEmpty() && fault.isEmpty()
        ? make(TrialState.SUCCEEDED, x, values, "")
        : make(TrialState.PARTIAL, x, values, "it lacks " + String.join(", ", lacking));
  }

  /**
   * Returns the trial of an answer by name. An absent or null value is missing, NAME_se is a
   * standard error, and all other keys become extras.
   *
   * @throws IllegalArgumentException if it has no output at all, or one that is not a number
   */
  public static TrialRecord byName(ProblemDefinition problem, double[] x, Map<String, ?> answer) {
    List<String> names = problem.outputNames();
    double[] values = unknown(problem);
    double[] errors = unknown(problem);
    Map<String, String> extras = new TreeMap<>();
    Map<String, Object> rest = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    rest.putAll(answer);
    String fault = "";
    for (int k : problem.answeredPositions().toArray()) {
      Object value = rest.remove(names.get(k));
      values[k] = number(names.get(k), value);
      if (value != null && !Double.isFinite(values[k])) {
        fault = "'" + names.get(k) + "' was " + values[k];
      }
      String error = names.get(k) + ERROR_SUFFIX;
      errors[k] = names.contains(error) ? Double.NaN : Math.abs(number(error, rest.remove(error)));
    }
    if (fault.isEmpty() && Arrays.stream(values).allMatch(Double::isNaN)) {
      List<String> wanted = problem.answered().stream().map(Output::name).toList();
      throw Text.fault(
          "Expected values for %s, but got %s", wanted, Text.shortened(answer.toString()));
    }
    problem.names().forEach(rest::remove);
    rest.forEach((key, value) -> extras.put(key, Text.shortened(Objects.toString(value, ""))));
    TrialRecord trial = of(problem, x, values);
    if (!fault.isEmpty() && !trial.succeeded()) {
      trial = failed(problem, x, fault + "; the answer was " + Text.shortened(answer.toString()));
    }
    return trial.with(errors, extras);
  }

  /** Returns this trial for a problem with other outputs, matched by name, and with its design. */
  public TrialRecord convert(ProblemDefinition from, ProblemDefinition to, double[] design) {
    int[] old = to.outputNames().stream().mapToInt(from.outputNames()::indexOf).toArray();
    double[] moved = Arrays.stream(old).mapToDouble(k -> k < 0 ? Double.NaN : values[k]).toArray();
    boolean measured = succeeded() || isPartial() || hasValues();
    return (measured ? of(to, design, moved) : make(state, design, moved, failure))
        .with(Arrays.stream(old).mapToDouble(k -> k < 0 ? Double.NaN : error(k)).toArray(), extras)
        .numbered(number, phase);
  }

  /** Returns a copy with another number and phase. */
  public TrialRecord numbered(int newNumber, String newPhase) {
    return new TrialRecord(
        state, x, values, errors, extras, failure, newNumber, Objects.requireNonNull(newPhase));
  }

  /** Returns a copy with another design. It takes the array over. */
  public TrialRecord at(double[] design) {
    return new TrialRecord(state, design, values, errors, extras, failure, number, phase);
  }

  /** Returns a copy with a standard error or NaN for each output, and with these extras. */
  public TrialRecord with(double[] newErrors, Map<String, String> newExtras) {
    double[] kept = anyFinite(newErrors) ? newErrors : new double[0];
    return new TrialRecord(state, x, values, kept, newExtras, failure, number, phase);
  }

  /** Returns a copy without its outcome, as if it were still pending. */
  public TrialRecord blank() {
    return make(TrialState.PENDING, x, Arrays.stream(values).map(value -> Double.NaN).toArray(), "")
        .numbered(number, phase);
  }

  TrialRecord abandoned() {
    return make(TrialState.ABANDONED, x, values, "abandoned").numbered(0, phase);
  }

  /** Returns the standard error of a value, or NaN if the trial has none. */
  public double error(int output) {
    return errors.length == 0 ? Double.NaN : errors[output];
  }

  /** Returns whether every objective and constraint has a value. */
  public boolean succeeded() {
    return state == TrialState.SUCCEEDED;
  }

  /** Returns whether the design could not be evaluated. A partial trial has not failed. */
  public boolean failed() {
    return state == TrialState.FAILED;
  }

  /** Returns whether an objective or a constraint still lacks its value. */
  public boolean isPartial() {
    return state == TrialState.PARTIAL;
  }

  /** Returns the extras whose keys resemble the name of a measured output that it lacks. */
  public List<String> misspeltKeys(ProblemDefinition problem) {
    return problem
        .answeredPositions()
        .filter(k -> Double.isNaN(values[k]))
        .mapToObj(k -> problem.outputNames().get(k))
        .flatMap(name -> extras.keySet().stream().filter(key -> Spelling.isNear(key, name)))
        .toList();
  }

  /** Returns whether any output has a value. */
  public boolean hasValues() {
    return anyFinite(values);
  }

  private static boolean anyFinite(double[] numbers) {
    for (double number : numbers) {
      if (Double.isFinite(number)) {
        return true;
      }
    }
    return false;
  }

  private static String describeFault(
      ProblemDefinition problem, int k, double[] x, double[] values) {
    String subject = "the formula of '" + problem.outputNames().get(k) + "'";
    try {
      return subject + " gave " + problem.formulas().value(k, x, source -> values[source]);
    } catch (RuntimeException thrown) {
      return subject + " threw " + Text.reason(thrown);
    }
  }

  private static double number(String name, @Nullable Object value) {
    if (value == null || value instanceof Number) {
      return value == null ? Double.NaN : ((Number) value).doubleValue();
    }
    String text = value.toString();
    return Numbers.tryParse(text)
        .orElseThrow(() -> Text.fault("'%s' is %s, which is not a number", name, Text.quote(text)));
  }

  private static double[] unknown(ProblemDefinition problem) {
    double[] unknown = new double[problem.outputCount()];
    Arrays.fill(unknown, Double.NaN);
    return unknown;
  }

  private static TrialRecord make(TrialState state, double[] x, double[] values, String failure) {
    Objects.requireNonNull(failure);
    return new TrialRecord(
        state, x.clone(), values, new double[0], Map.of(), failure, 0, EARLIER_PHASE);
  }
}
