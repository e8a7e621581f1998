package tpb.study;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tpb.core.Problem;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;
import tpb.space.internal.SearchSpace;

/**
 * Learns how finely an instrument can set each real variable, from what was asked for and what was
 * really set. A search that does not know this asks for new points that round to old ones.
 */
final class InstrumentSteps {
  private static final int LEAST_ROUNDED_SETTINGS = 3;

  /** This drops the binary noise of a setting that a script has rounded. */
  private static final MathContext DIGITS = new MathContext(12);

  private InstrumentSteps() {}

  /**
   * Returns the problem with the instrument's steps, once the search has come down to them: two
   * designs are equal or neighbours. Until then rounding does no harm, and the problem stays.
   */
  static Problem inSteps(Problem problem, History history, Consumer<String> warnings) {
    ProblemDefinition stated = problem.definition();
    List<Domain> variables = new ArrayList<>(stated.space().domains());
    SearchSpace space;
    try {
      for (int j = 0; j < variables.size(); j++) {
        variables.set(j, inSteps(variables.get(j), j, history));
      }
      if (variables.equals(stated.space().domains()) || !hasNeighbours(variables, history.paid())) {
        return problem;
      }
      space = new SearchSpace(variables, stated.space().rules(), false);
    } catch (IllegalArgumentException impossible) {
      // The steps are only a guess, and no design in such steps fits the bounds and the rules.
      return problem;
    }
    Problem stepped = Problem.of(stated.withSpace(space));
    // This is said when it begins, and if the steps leave nothing more to ask for.
    if (!stepped.admits(history.askedDesign(history.paid().get(history.paid().size() - 1)))
        || space.all(history.committed()).isPresent()) {
      warnings.accept(
          "Your settings are rounded, so new points come in the same steps: " + variables);
    }
    return stepped;
  }

  private static Domain inSteps(Domain variable, int j, History history) {
    if (!variable.isReal() || variable.logarithmic()) {
      return variable;
    }
    List<TrialRecord> rounded =
        history.paid().stream()
            .filter(trial -> trial.x()[j] != history.askedDesign(trial)[j])
            .filter(trial -> trial.x()[j] > variable.lower() && trial.x()[j] < variable.upper())
            .toList();
    BigDecimal divisor =
        rounded.stream()
            .map(trial -> new BigDecimal(trial.x()[j], DIGITS))
            .reduce(BigDecimal.ZERO, InstrumentSteps::commonDivisor);
    double[] shifts =
        rounded.stream()
            .mapToDouble(
                trial ->
                    Math.abs(trial.x()[j] - history.askedDesign(trial)[j]) / divisor.doubleValue())
            .filter(steps -> steps <= 1)
            .sorted()
            .toArray();
    // A setting that is more than a step away was chosen, not rounded.
    if (shifts.length < Math.max(LEAST_ROUNDED_SETTINGS, 0.8 * rounded.size())) {
      return variable;
    }
    // Rounding shifts by up to half a step. Much smaller shifts suggest a finer one. A step that is
    // too fine is corrected by the next settings, while one that is too coarse would stay.
    BigDecimal step = divisor;
    for (double largest = shifts[shifts.length - 1]; largest > 0 && largest <= 0.25; largest *= 2) {
      step = step.multiply(new BigDecimal("0.5"));
    }
    double first =
        BigDecimal.valueOf(variable.lower())
            .divide(step, 0, RoundingMode.CEILING)
            .multiply(step)
            .doubleValue();
    return Domains.stepped(variable.name(), first, variable.upper(), step.doubleValue())
        .with(variable.traits());
  }

  private static BigDecimal commonDivisor(BigDecimal a, BigDecimal b) {
    int scale = Math.max(a.scale(), b.scale());
    BigInteger divisor = a.setScale(scale).unscaledValue().gcd(b.setScale(scale).unscaledValue());
    return new BigDecimal(divisor, scale);
  }

  private static boolean hasNeighbours(List<Domain> variables, List<TrialRecord> trials) {
    for (int i = 0; i < trials.size(); i++) {
      double[] x = trials.get(i).x();
      if (trials.subList(0, i).stream().anyMatch(other -> areNeighbours(variables, x, other.x()))) {
        return true;
      }
    }
    return false;
  }

  private static boolean areNeighbours(List<Domain> variables, double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .allMatch(j -> Math.abs(a[j] - b[j]) <= 1.5 * variables.get(j).step());
  }
}
