package tpb.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One call of the objective function: its values, or the reason why it failed. Immutable. */
public final class Evaluation extends Design {
  static final String EARLIER_PHASE = "earlier";

  private final int number;
  private final String phase;
  private final @Nullable String failure;

  private Evaluation(
      Problem problem,
      double[] x,
      double[] values,
      @Nullable String failure,
      int number,
      String phase) {
    super(problem, x, values);
    this.number = number;
    this.phase = phase;
    this.failure = failure;
  }

  /**
   * Records values obtained elsewhere, for {@link RunSettings#withEarlier}. A value that is NaN or
   * infinite makes the evaluation a failed one.
   */
  public static Evaluation of(Problem problem, double[] x, double[] values) {
    problem.requireInside(x);
    if (values.length != problem.objectiveCount()) {
      throw new IllegalArgumentException(wrongCount(problem, values));
    }
    for (int m = 0; m < values.length; m++) {
      if (!Double.isFinite(values[m])) {
        return failed(problem, x, "'" + problem.objectives().get(m).name() + "' was " + values[m]);
      }
    }
    return new Evaluation(problem, x, values, null, 0, EARLIER_PHASE);
  }

  /** Records a failure that happened elsewhere, for {@link RunSettings#withEarlier}. */
  public static Evaluation failed(Problem problem, double[] x, String reason) {
    problem.requireInside(x);
    double[] unknown = new double[problem.objectiveCount()];
    Arrays.fill(unknown, Double.NaN);
    return new Evaluation(problem, x, unknown, Objects.requireNonNull(reason), 0, EARLIER_PHASE);
  }

  /** Returns a copy with another number and phase, as when reading a stored run back. */
  public Evaluation withPlace(int number, String phase) {
    if (number < 0) {
      throw new IllegalArgumentException("An evaluation's number must be 0 or more, not " + number);
    }
    return new Evaluation(problem(), x(), values(), failure, number, Objects.requireNonNull(phase));
  }

  /** Returns the position in the run, from 1; or 0 if the run's budget did not pay for it. */
  public int number() {
    return number;
  }

  /** Returns the optimizer's name for the stage that asked for it, such as "first" or "second". */
  public String phase() {
    return phase;
  }

  /** Returns whether there are objective values. */
  public boolean succeeded() {
    return failure == null;
  }

  /** Returns why the evaluation failed, if it did. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evaluation that
        && number == that.number
        && phase.equals(that.phase)
        && Objects.equals(failure, that.failure)
        && Arrays.equals(x(), that.x())
        && Arrays.equals(values(), that.values());
  }

  @Override
  public int hashCode() {
    return 31 * number + Arrays.hashCode(x());
  }

  @Override
  public String toString() {
    return describeVariables() + " -> " + (succeeded() ? describeValues() : "failed: " + failure);
  }

  static String wrongCount(Problem problem, double[] values) {
    return "Expected %s objective values, for %s, but got %s"
        .formatted(
            problem.objectiveCount(),
            problem.objectives().stream().map(Objective::name).toList(),
            values.length);
  }

  Evaluation movedTo(Problem other) {
    if (!other.names().equals(problem().names())) {
      throw new IllegalArgumentException(
          "An evaluation of %s cannot be used for a problem of %s"
              .formatted(problem().names(), other.names()));
    }
    other.requireInside(x());
    return new Evaluation(other, x(), values(), failure, number, phase);
  }
}
