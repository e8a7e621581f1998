package tpb.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.definition.internal.Output;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;

/**
 * The step from a study's problem to a revised one. The values that a variable may take, the rules,
 * the limits and the noise may change, because every stored number keeps its meaning.
 */
record ProblemChange(Problem before, Problem after) {
  /** Refuses, with the difference, a change after which the stored numbers would mislead. */
  ProblemChange {
    if (!size(before).equals(size(after))) {
      throw different(size(before), size(after));
    }
    for (int j = 0; j < before.dimension(); j++) {
      Domain old = variable(before, j);
      Domain next = variable(after, j);
      if (!old.name().equals(next.name())
          || old.isChoice() != next.isChoice()
          || conflict(old.unit(), next.unit())) {
        throw different(old, next);
      }
    }
    for (int m = 0; m < before.outputCount(); m++) {
      Output old = output(before, m);
      Output next = output(after, m);
      if (!old.name().equals(next.name())
          || old.maximized() != next.maximized()
          || conflict(old.unit(), next.unit())) {
        throw different("'" + describe(before, m) + "'", "'" + describe(after, m) + "'");
      }
    }
    // Test problems of one size differ in nothing but their names.
    if (!before.name().equals(after.name())) {
      throw different("the name " + Text.quote(before.name()), Text.quote(after.name()));
    }
  }

  /** Returns the differences in words. */
  String describe() {
    List<String> found = new ArrayList<>();
    for (int j = 0; j < before.dimension(); j++) {
      if (!variable(before, j).equals(variable(after, j))) {
        found.add(variable(before, j) + " is now " + variable(after, j));
      }
    }
    for (int m = 0; m < before.outputCount(); m++) {
      if (!output(before, m).equals(output(after, m))) {
        found.add("'%s' is now '%s'".formatted(describe(before, m), describe(after, m)));
      }
    }
    before.rules().stream()
        .filter(rule -> !after.rules().contains(rule))
        .forEach(rule -> found.add("the rule " + Text.quote(rule) + " is dropped"));
    after.rules().stream()
        .filter(rule -> !before.rules().contains(rule))
        .forEach(rule -> found.add("the rule " + Text.quote(rule) + " is new"));
    return found.isEmpty() ? "the rules have another order" : String.join("; ", found);
  }

  /** Returns whether a design can be written in the revised problem: each label is still there. */
  boolean keepsLabelsOf(double[] x) {
    return IntStream.range(0, x.length).allMatch(j -> !Double.isNaN(converted(x, j)));
  }

  /** Returns a trial with each of its labels under the index that it has now. */
  TrialRecord convert(TrialRecord trial) {
    double[] x = new double[before.dimension()];
    for (int j = 0; j < x.length; j++) {
      x[j] = converted(trial.x(), j);
      if (Double.isNaN(x[j])) {
        Domain old = variable(before, j);
        throw new IllegalArgumentException(
            "it has used the label %s of '%s', which must therefore stay among the choices"
                .formatted(Text.quote(old.text(trial.x()[j])), old.name()));
      }
    }
    return trial.at(x);
  }

  private double converted(double[] x, int j) {
    Domain old = variable(before, j);
    List<String> labels = variable(after, j).labels();
    return !old.isChoice()
        ? x[j]
        : IntStream.range(0, labels.size())
            .filter(k -> labels.get(k).equalsIgnoreCase(old.text(x[j])))
            .asDoubleStream()
            .findFirst()
            .orElse(Double.NaN);
  }

  /** A unit may be added or left out, but 60 mm must not become 60 m. */
  private static boolean conflict(String oldUnit, String newUnit) {
    return !oldUnit.isEmpty() && !newUnit.isEmpty() && !oldUnit.equals(newUnit);
  }

  private static Domain variable(Problem problem, int j) {
    return problem.definition().space().domains().get(j);
  }

  private static Output output(Problem problem, int m) {
    return problem.definition().outputs().get(m);
  }

  private static String describe(Problem problem, int m) {
    Output output = output(problem, m);
    String goal = output.maximized() ? "maximize " : "minimize ";
    return (m < problem.objectiveCount() ? goal : "")
        + Text.withUnit(output.name(), output.unit())
        + output.describeLimits()
        + (output.noisy() ? ", noisy" : "");
  }

  private static String size(Problem problem) {
    return "%s, %s and %s"
        .formatted(
            Text.count(problem.dimension(), "variable"),
            Text.count(problem.objectiveCount(), "objective"),
            Text.count(problem.constraints().size(), "constraint"));
  }

  private static IllegalArgumentException different(Object stored, Object given) {
    return new IllegalArgumentException("it has %s, not %s".formatted(stored, given));
  }
}
