package tpb.study;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.SearchSpace;

/**
 * What came of an experiment, to tell a {@link Study}: its values or its failure and, if they were
 * not the ones asked for, the settings that were really used. Immutable.
 *
 * <pre>{@code
 * study.tell(trial.id(), Measurement.of(Map.of("yield", 84, "cost", 12.5)).at(Map.of("heat", 65)));
 * }</pre>
 */
public final class Measurement {
  private final BiFunction<ProblemDefinition, double[], TrialRecord> outcome;
  private final @Nullable BiFunction<Problem, double @Nullable [], double[]> settings;

  private Measurement(
      BiFunction<ProblemDefinition, double[], TrialRecord> outcome,
      @Nullable BiFunction<Problem, double @Nullable [], double[]> settings) {
    this.outcome = outcome;
    this.settings = settings;
  }

  /**
   * Takes the objectives, the constraints and then the measurements, without those that have a
   * formula. NaN or infinity makes it a failure.
   */
  public static Measurement of(double... values) {
    double[] copy = values.clone();
    return new Measurement((problem, x) -> TrialRecord.measured(problem, x, copy), null);
  }

  /**
   * Takes outputs by their names, and the standard error of one as NAME_se. An output that is left
   * out can be told later. NaN or infinity makes it a failure. Other names are kept as extras,
   * unless one resembles an output that is left out.
   */
  public static Measurement of(Map<String, ? extends Number> values) {
    return named(values);
  }

  /** Like {@link #of(Map)}, with extras that may be text. */
  public static Measurement named(Map<String, ?> values) {
    Map<String, Object> copy = new TreeMap<>(values);
    return new Measurement((problem, x) -> byName(problem, x, copy), null);
  }

  static Measurement of(TrialRecord trial) {
    return new Measurement((problem, x) -> trial.convert(problem, problem, x), null).at(trial.x());
  }

  /** Says that the experiment gave no values, and why. */
  public static Measurement failed(String reason) {
    Objects.requireNonNull(reason);
    return new Measurement((problem, x) -> TrialRecord.failed(problem, x, reason), null);
  }

  /** Adds the value that each variable was really set to; for a choice, the index of its label. */
  public Measurement at(double... x) {
    double[] copy = x.clone();
    return new Measurement(outcome, (problem, asked) -> copy);
  }

  /** Adds the numbers and labels that were really set. The other variables stay as asked for. */
  public Measurement at(Map<String, ?> changed) {
    Map<String, Object> copy = Map.copyOf(changed);
    return new Measurement(outcome, (problem, asked) -> byName(problem, asked, copy));
  }

  /**
   * Returns the finished trial.
   *
   * @param asked the design that the study has on record, if it has one
   */
  TrialRecord trial(Problem problem, double @Nullable [] asked) {
    double[] x = settings == null ? asked : settings.apply(problem, asked);
    if (x == null) {
      throw new IllegalArgumentException(
          "The measurement belongs to no point; give the id (--id), or the design (--at)");
    }
    double[] design = x.clone();
    for (int j = 0; j < design.length && design.length == problem.dimension(); j++) {
      if (asked == null || asked[j] != x[j]) {
        design[j] = problem.variables().get(j).domain().withoutRoundingError(x[j]);
      }
    }
    SearchSpace space = problem.definition().space();
    design = design.length == problem.dimension() ? space.canonical(design) : design;
    // Making an evaluation checks that the settings are finite, and that the labels exist.
    return outcome.apply(problem.definition(), Evaluation.failed(problem, design, "").x());
  }

  private static double[] byName(
      Problem problem, double @Nullable [] asked, Map<String, Object> changed) {
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    SearchSpace space = problem.definition().space();
    if (!names.containsAll(changed.keySet()) || (asked == null && changed.size() < names.size())) {
      // This names what is unknown or missing, and fills in the fixed variables.
      return problem.design(changed);
    }
    double[] x = asked == null ? new double[names.size()] : space.blanked(asked);
    for (String name : changed.keySet()) {
      Variable variable = problem.variables().get(names.indexOf(name));
      String text = String.valueOf(changed.get(name));
      // Unlike a variable's own reading, this lets a number lie outside the bounds.
      OptionalDouble number =
          variable.labels().isEmpty() ? Numbers.tryParse(text) : OptionalDouble.empty();
      x[names.indexOf(name)] = number.orElseGet(() -> variable.parse(text));
    }
    int lacking = ArrayUtils.indexOf(space.canonical(x), Double.NaN);
    if (lacking >= 0) {
      throw Text.fault(
          "'%s' applies under the settings %s, so it needs a value", names.get(lacking), changed);
    }
    return space.canonical(x);
  }

  private static TrialRecord byName(
      ProblemDefinition problem, double[] x, Map<String, Object> values) {
    TrialRecord trial = TrialRecord.byName(problem, x, values);
    List<String> measured = problem.answered().stream().map(Output::name).toList();
    if (!trial.failed() && !trial.misspeltKeys(problem).isEmpty()) {
      throw Text.fault(
          "Expected values for %s, but got %s",
          measured, Text.shortened(values.keySet().toString()));
    }
    return trial;
  }
}
