package tpb.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.Estimate;
import tpb.space.internal.Domain;

/**
 * One call of the objective function: its values, or the reason why it failed. On the front of a
 * noisy problem, its values are estimates of the true ones; see {@link #measured()}. Immutable.
 */
public final class Evaluation extends Design {
  private final TrialRecord trial;

  Evaluation(Problem problem, TrialRecord trial, List<Estimate> estimates, String caveat) {
    super(problem, trial.x(), trial.values(), estimates, caveat);
    this.trial = trial;
  }

  /**
   * Records the objectives and then the constraints of a design that was evaluated elsewhere, for
   * {@link RunSettings#withEarlier}. A value that is NaN or infinite makes the evaluation a failed
   * one. A design outside the bounds, between steps or against a rule is data for the models, but
   * is never on the front.
   *
   * @throws IllegalArgumentException if a setting is not finite or is the index of no label, or an
   *     array has the wrong length
   */
  public static Evaluation of(Problem problem, double[] x, double[] values) {
    requireSettings(problem, x);
    return of(problem, TrialRecord.measured(problem.definition(), x, values));
  }

  /**
   * Like {@link #of(Problem, double[], double[])}, with the outputs by name. Some may be missing,
   * and NAME_se is the standard error of NAME.
   *
   * @throws IllegalArgumentException if no output has a value
   */
  public static Evaluation of(Problem problem, double[] x, Map<String, ?> values) {
    requireSettings(problem, x);
    return of(problem, TrialRecord.byName(problem.definition(), x, values));
  }

  /**
   * Presents a finished trial in the problem's names.
   *
   * @hidden
   */
  public static Evaluation of(Problem problem, TrialRecord trial) {
    return new Evaluation(problem, trial, List.of(), "");
  }

  /**
   * Records a failure that happened elsewhere, for {@link RunSettings#withEarlier}.
   *
   * @throws IllegalArgumentException if a setting is not finite or is the index of no label
   */
  public static Evaluation failed(Problem problem, double[] x, String reason) {
    requireSettings(problem, x);
    return of(problem, TrialRecord.failed(problem.definition(), x, reason));
  }

  /**
   * Returns a copy with another number, which is 0 or more, and another phase.
   *
   * @deprecated A run numbers its own evaluations. To store a run and resume it, use a study.
   */
  @Deprecated
  public Evaluation withPlace(int number, String phase) {
    if (number < 0) {
      throw new IllegalArgumentException("An evaluation's number must be 0 or more, not " + number);
    }
    return of(problem(), trial.numbered(number, phase));
  }

  /** Returns the position in the run, from 1; or 0 if the run's budget did not pay for it. */
  public int number() {
    return trial.number();
  }

  /** Returns the optimizer's name for the stage that asked for it, such as "first" or "second". */
  public String phase() {
    return trial.phase();
  }

  /** Returns whether there are objective values. */
  public boolean succeeded() {
    return trial.succeeded();
  }

  /**
   * Returns this evaluation with the values that the function gave, in place of any estimates. The
   * two are equal, as they stand for the same call.
   */
  public Evaluation measured() {
    return of(problem(), trial);
  }

  /** Returns why the evaluation failed, if it did. One that is only {@link #partial} has not. */
  public Optional<String> failure() {
    return trial.failed() ? Optional.of(trial.failure()) : Optional.empty();
  }

  /** Returns whether it has some values, but an objective or a constraint is still NaN. */
  public boolean partial() {
    return trial.isPartial();
  }

  /** Returns whatever else its answer held under names that the problem does not use, as text. */
  public Map<String, String> extras() {
    return Collections.unmodifiableMap(trial.extras());
  }

  /**
   * Returns its trial as a row of a related source. A setting that it lacks is NaN.
   *
   * @hidden
   */
  public TrialRecord relatedTo(Problem other) {
    List<String> names = problem().variables().stream().map(Variable::name).toList();
    double[] x = new double[other.dimension()];
    for (int j = 0; j < x.length; j++) {
      Domain wanted = other.variables().get(j).domain();
      int own = names.indexOf(wanted.name());
      int label = own < 0 ? -1 : wanted.labels().indexOf(label(wanted.name()));
      x[j] =
          own < 0 || (wanted.isChoice() && label < 0)
              ? Double.NaN
              : wanted.isChoice() ? label : get(wanted.name());
    }
    return trial.convert(problem().definition(), other.definition(), x);
  }

  /**
   * Returns the trial behind this evaluation, after checking that it fits a problem, which may be
   * another object than its own.
   *
   * @hidden
   */
  @SuppressWarnings("ReferenceEquality")
  public TrialRecord trialOf(Problem other) {
    if (other.definition() == problem().definition()) {
      return trial;
    }
    List<String> names = problem().definition().names();
    if (!other.definition().names().equals(names)) {
      throw Text.fault(
          "An evaluation of %s cannot be used for a problem of %s",
          names, other.definition().names());
    }
    // A label's index may differ between the problems, so it is looked up by its text.
    double[] x = x();
    for (int j = 0; j < x.length; j++) {
      Variable own = problem().variables().get(j);
      Variable wanted = other.variables().get(j);
      x[j] = own.labels().equals(wanted.labels()) ? x[j] : wanted.parse(own.text(x[j]));
    }
    return trial.convert(problem().definition(), other.definition(), x);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evaluation that
        && number() == that.number()
        && phase().equals(that.phase())
        && failure().equals(that.failure())
        && Arrays.equals(x(), that.x())
        && Arrays.equals(trial.values(), that.trial.values());
  }

  @Override
  public int hashCode() {
    return 31 * number() + Arrays.hashCode(x());
  }

  @Override
  public String toString() {
    return trial.failed()
        ? describeVariables() + " -> failed: " + trial.failure()
        : super.toString();
  }

  TrialRecord trial() {
    return trial;
  }

  private static void requireSettings(Problem problem, double[] x) {
    if (x.length != problem.dimension()) {
      problem.definition().space().requireInside(x);
    }
    for (int j = 0; j < x.length; j++) {
      Variable variable = problem.variables().get(j);
      if (!Double.isFinite(x[j]) || variable.kind() == Variable.Kind.CHOICE) {
        variable.domain().require(x[j]);
      }
    }
  }
}
