package tpb.study;

import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;

/**
 * The step from a study's problem to a revised one. The values that a variable may take, the rules,
 * the limits and the noise may change, because every stored number keeps its meaning.
 */
final class ProblemChange {
  private final List<Domain> oldVariables;
  private final List<Domain> newVariables;
  private final StringJoiner differences =
      new StringJoiner("; ").setEmptyValue("the rules have another order");

  /** Refuses, with the difference, a change after which the stored numbers would mislead. */
  ProblemChange(ProblemDefinition before, ProblemDefinition after) {
    oldVariables = before.space().domains();
    newVariables = after.space().domains();
    if (!size(before).equals(size(after))) {
      throw different(size(before), size(after));
    }
    for (int j = 0; j < before.dimension(); j++) {
      Domain old = oldVariables.get(j);
      Domain next = newVariables.get(j);
      if (!old.name().equals(next.name())
          || old.isChoice() != next.isChoice()
          || conflict(old.unit(), next.unit())) {
        throw different(old, next);
      } else if (!old.equals(next)) {
        differences.add(old + " is now " + next);
      }
    }
    for (int m = 0; m < before.outputCount(); m++) {
      Output old = before.outputs().get(m);
      Output next = after.outputs().get(m);
      if (!old.name().equals(next.name())
          || old.maximized() != next.maximized()
          || conflict(old.unit(), next.unit())) {
        throw different(describe(before, m), describe(after, m));
      } else if (!old.equals(next)) {
        differences.add(describe(before, m) + " is now " + describe(after, m));
      }
    }
    // Test problems of one size differ in nothing but their names.
    if (!before.name().equals(after.name())) {
      throw different("the name " + Text.quote(before.name()), Text.quote(after.name()));
    }
    noteRules(before, after, "dropped");
    noteRules(after, before, "new");
  }

  /** Returns whether a design can be written in the revised problem: each label is still there. */
  boolean keepsLabelsOf(double[] x) {
    return IntStream.range(0, x.length).allMatch(j -> converted(x, j).isPresent());
  }

  /** Returns a trial with each of its labels under the index that it has now. */
  TrialRecord convert(TrialRecord trial) {
    double[] x = trial.x().clone();
    for (int j = 0; j < x.length; j++) {
      Domain old = oldVariables.get(j);
      if (converted(x, j).isEmpty()) {
        throw new IllegalArgumentException(
            "it has used the label %s of '%s', which must therefore stay among the choices"
                .formatted(Text.quote(old.text(x[j])), old.name()));
      }
      x[j] = converted(x, j).getAsDouble();
    }
    return trial.at(x);
  }

  @Override
  public String toString() {
    return differences.toString();
  }

  private OptionalDouble converted(double[] x, int j) {
    List<String> labels = newVariables.get(j).labels();
    return labels.isEmpty()
        ? OptionalDouble.of(x[j])
        : IntStream.range(0, labels.size())
            .filter(k -> labels.get(k).equalsIgnoreCase(oldVariables.get(j).text(x[j])))
            .asDoubleStream()
            .findFirst();
  }

  private void noteRules(ProblemDefinition with, ProblemDefinition without, String verdict) {
    with.space().rules().stream()
        .filter(rule -> !without.space().rules().contains(rule))
        .forEach(rule -> differences.add("the rule " + Text.quote(rule) + " is " + verdict));
  }

  /** A unit may be added or left out, but 60 mm must not become 60 m. */
  private static boolean conflict(String oldUnit, String newUnit) {
    return !oldUnit.isEmpty() && !newUnit.isEmpty() && !oldUnit.equals(newUnit);
  }

  private static String describe(ProblemDefinition problem, int m) {
    Output output = problem.outputs().get(m);
    String goal = output.maximized() ? "'maximize " : "'minimize ";
    return (m < problem.objectives().size() ? goal : "'")
        + Text.withUnit(output.name(), output.unit())
        + output.describeLimits()
        + (output.noisy() ? ", noisy'" : "'");
  }

  private static String size(ProblemDefinition problem) {
    return "%s, %s and %s"
        .formatted(
            Text.count(problem.dimension(), "variable"),
            Text.count(problem.objectives().size(), "objective"),
            Text.count(problem.constraints().size(), "constraint"));
  }

  private static IllegalArgumentException different(Object stored, Object given) {
    return new IllegalArgumentException("it has %s, not %s".formatted(stored, given));
  }
}
