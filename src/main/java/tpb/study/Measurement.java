package tpb.study;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.history.internal.TrialRecord;

/**
 * What came of an experiment, to tell a {@link Study}: its values or its failure and, if they were
 * not the ones asked for, the settings that were really used. Immutable.
 *
 * <pre>{@code
 * study.tell(trial.id(), Measurement.of(Map.of("yield", 84, "cost", 12.5)).at(Map.of("heat", 65)));
 * }</pre>
 */
public final class Measurement {
  private final @Nullable Function<Problem, double[]> values;
  private final String failure;
  private final @Nullable BiFunction<Problem, double @Nullable [], double[]> settings;

  private Measurement(
      @Nullable Function<Problem, double[]> values,
      String failure,
      @Nullable BiFunction<Problem, double @Nullable [], double[]> settings) {
    this.values = values;
    this.failure = failure;
    this.settings = settings;
  }

  /** Takes the objectives and then the constraints. NaN or infinity makes it a failure. */
  public static Measurement of(double... values) {
    double[] copy = values.clone();
    return new Measurement(problem -> copy, "", null);
  }

  /** Takes every objective and constraint by its name. NaN or infinity makes it a failure. */
  public static Measurement of(Map<String, ? extends Number> values) {
    Map<String, Number> copy = Map.copyOf(values);
    return new Measurement(problem -> inOrder(problem, copy), "", null);
  }

  static Measurement of(TrialRecord trial) {
    return (trial.succeeded() ? of(trial.values()) : failed(trial.failure())).at(trial.x());
  }

  /** Says that the experiment gave no values, and why. */
  public static Measurement failed(String reason) {
    return new Measurement(null, Objects.requireNonNull(reason), null);
  }

  /** Adds the value that each variable was really set to; for a choice, the index of its label. */
  public Measurement at(double... x) {
    double[] copy = x.clone();
    return new Measurement(values, failure, (problem, asked) -> copy);
  }

  /** Adds the numbers and labels that were really set. The other variables stay as asked for. */
  public Measurement at(Map<String, ?> changed) {
    Map<String, Object> copy = Map.copyOf(changed);
    return new Measurement(values, failure, (problem, asked) -> byName(problem, asked, copy));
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
    return (values == null
            ? Evaluation.failed(problem, design, failure)
            : Evaluation.of(problem, design, values.apply(problem)))
        .trialOf(problem);
  }

  private static double[] byName(
      Problem problem, double @Nullable [] asked, Map<String, Object> changed) {
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    if (!names.containsAll(changed.keySet()) || (asked == null && changed.size() < names.size())) {
      // This names what is unknown or missing, and fills in the fixed variables.
      return problem.design(changed);
    }
    double[] x = asked == null ? new double[names.size()] : asked.clone();
    for (String name : changed.keySet()) {
      Variable variable = problem.variables().get(names.indexOf(name));
      String text = String.valueOf(changed.get(name));
      // Unlike a variable's own reading, this lets a number lie outside the bounds.
      OptionalDouble number =
          variable.labels().isEmpty() ? Numbers.tryParse(text) : OptionalDouble.empty();
      x[names.indexOf(name)] = number.orElseGet(() -> variable.parse(text));
    }
    return x;
  }

  private static double[] inOrder(Problem problem, Map<String, Number> values) {
    List<String> names = problem.definition().outputNames();
    if (!values.keySet().containsAll(names) || values.size() != names.size()) {
      throw new IllegalArgumentException(
          "Expected values for %s, but got %s"
              .formatted(names, Text.shortened(values.keySet().stream().sorted().toList() + "")));
    }
    return names.stream().map(values::get).mapToDouble(Number::doubleValue).toArray();
  }
}
