package tpb.study;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;
import tpb.core.Problem;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.space.internal.Domain;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;
import tpb.storage.internal.StudyFiles;

/**
 * The step from a study's problem to a revised one. Almost anything but the variables' names may
 * change, as long as every stored number keeps its meaning.
 *
 * <p>A number for which the revised problem has no place is kept among its trial's extras, and is
 * taken from there when a later revision has a place for it again.
 */
final class ProblemChange {
  private final ProblemDefinition before;
  private final ProblemDefinition after;
  private final StringJoiner differences =
      new StringJoiner("; ").setEmptyValue("the rules have another order");

  /**
   * Refuses, with the difference, a change after which the stored numbers would mislead.
   *
   * @param versions all versions of the problem so far, with the current one last
   */
  ProblemChange(List<Problem> versions, ProblemDefinition after) {
    this.before = versions.get(versions.size() - 1).definition();
    this.after = after;
    compareVariables();
    compareOutputs(versions.stream().map(Problem::definition).toList());
    // Test problems of one size differ in nothing but their names.
    if (!before.name().equals(after.name()) && !(hasDefaultName(before) && hasDefaultName(after))) {
      throw different("the name " + Text.quote(before.name()), Text.quote(after.name()));
    }
    noteRules(before, after, "dropped");
    noteRules(after, before, "new");
  }

  /** Goes on with a user's problem, and stages it if it is new or has changed. */
  static void stage(Journal journal, Problem problem) {
    Fields stored = journal.problems.isEmpty() ? null : Records.of(journal.problem().definition());
    if (stored != null && stored.all().equals(Records.of(problem.definition()).all())) {
      replaceCode(journal, problem);
      return;
    }
    try {
      journal.stage(problem);
    } catch (IllegalArgumentException e) {
      throw Text.fault(
          "%s is of a different problem: %s. Undo that change, or choose another folder",
          journal.folder.resolve(StudyFiles.JOURNAL), e.getMessage());
    }
    if (stored != null) {
      long outside =
          journal.history.finished().stream()
              .filter(trial -> !EarlierData.violations(problem, trial).isEmpty())
              .count();
      String offFront = "; %s now outside the bounds or rules will stay off the front";
      journal.remark(
          "%s. Every evaluation is kept%s",
          journal.changes.get(journal.changes.size() - 1),
          outside > 0 ? offFront.formatted(Text.count(outside, "evaluation")) : "");
      MissingValues.advice(journal).ifPresent(advice -> journal.remark("%s", advice));
    }
  }

  /**
   * Goes on with the stored problem, but with the user's Java code. A formula in Java is not
   * stored, so where it gives other values than before, those are staged as amendments.
   */
  private static void replaceCode(Journal journal, Problem same) {
    journal.problems.set(journal.problems.size() - 1, same);
    List<TrialRecord> trials = journal.history.finished();
    for (int i = 0; i < trials.size(); i++) {
      TrialRecord old = trials.get(i);
      TrialRecord next = old.convert(same.definition(), same.definition(), old.x());
      if (!Arrays.equals(old.values(), next.values())) {
        journal.stage(Records.of(next, old.number() > 0 ? 0 : i + 1).withKind("amend"));
      }
    }
  }

  /** Returns whether releases that read format 2 can follow this change. */
  boolean fitsFormatTwo() {
    return before.names().equals(after.names())
        && before.objectives().size() == after.objectives().size();
  }

  /** Returns whether a function must now answer with other outputs, or in another order. */
  boolean changesAnswer() {
    // A stored problem does not know which outputs Java code computes, so those count too.
    return !withoutFormula(before).equals(withoutFormula(after));
  }

  /** Returns whether an answer without names has the same outputs as before, in another order. */
  boolean reordersAnswer() {
    return !before.namesInAnswer().equals(after.namesInAnswer())
        && Set.copyOf(before.namesInAnswer()).equals(Set.copyOf(after.namesInAnswer()));
  }

  /** Returns whether a design can be written in the revised problem, with all of its settings. */
  boolean keepsSettingsOf(double[] x) {
    return Arrays.stream(design(x, Map.of())).noneMatch(Double::isNaN);
  }

  /**
   * Returns a trial in the revised problem, or refuses if one of its settings would be lost or made
   * up.
   */
  TrialRecord convert(TrialRecord trial) {
    TrialRecord converted = convertLoosely(trial);
    for (int j = 0; j < before.dimension(); j++) {
      Domain old = before.space().domains().get(j);
      if (Double.isNaN(converted.x()[j]) && !before.space().applies(j, trial.x())) {
        throw Text.fault(
            "it has a run without '%s', whose condition must therefore still leave that run out",
            old.name());
      } else if (Double.isNaN(converted.x()[j])) {
        throw Text.fault(
            "it has used the label %s of '%s', which must therefore stay among the choices",
            Text.quote(old.text(trial.x()[j])), old.name());
      }
    }
    return converted;
  }

  /** Like {@link #convert}, but such a setting becomes NaN. */
  TrialRecord convertLoosely(TrialRecord trial) {
    // An answer's keys ignore letter case, so those that were kept as extras must too.
    Map<String, String> extras = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    extras.putAll(trial.extras());
    double[] x = design(trial.x(), extras);
    for (int j = 0; j < before.dimension(); j++) {
      Domain old = before.space().domains().get(j);
      if (after.space().applies(j, x)) {
        extras.remove(old.name());
      } else if (before.space().applies(j, trial.x()) && !Double.isNaN(trial.x()[j])) {
        extras.put(old.name(), old.text(trial.x()[j]));
      }
    }
    if (!trial.hasValues() && !trial.isPartial()) {
      return trial.convert(before, after, x);
    }
    for (int k = 0; k < before.outputCount(); k++) {
      Output old = before.outputs().get(k);
      if (old.formula().isEmpty()) {
        put(extras, old.name(), trial.values()[k]);
        put(extras, old.name() + TrialRecord.ERROR_SUFFIX, trial.error(k));
      }
    }
    double[] values = take(extras, "");
    double[] errors = take(extras, TrialRecord.ERROR_SUFFIX);
    return TrialRecord.of(after, x, values)
        .with(errors, extras)
        .numbered(trial.number(), trial.phase());
  }

  @Override
  public String toString() {
    return differences.toString();
  }

  private double[] design(double[] old, Map<String, String> extras) {
    double[] x = new double[after.dimension()];
    // What was evaluated before there was a fidelity counts as the truth.
    x[x.length - 1] = after.levelCosts().size() - 1;
    for (int j = 0; j < old.length; j++) {
      Domain was = before.space().domains().get(j);
      Domain next = after.space().domains().get(j);
      String kept = before.space().applies(j, old) ? null : extras.get(was.name());
      if (kept == null && !before.space().applies(j, old) && (was.isChoice() || old[j] != 0)) {
        // A placeholder was never really set, unless it is an amount of 0.
        x[j] = Double.NaN;
      } else if (next.isChoice() && !Double.isNaN(old[j])) {
        int index = next.labelIndex(kept == null ? was.text(old[j]) : kept);
        x[j] = index < 0 ? Double.NaN : index;
      } else {
        x[j] = kept == null ? old[j] : Numbers.tryParse(kept).orElse(old[j]);
      }
    }
    return after.space().canonical(x);
  }

  private static void put(Map<String, String> extras, String name, double value) {
    if (!Double.isNaN(value)) {
      extras.put(name, Double.toString(value));
    }
  }

  /** Removes the numbers of the measured outputs from the extras, and returns them or NaN. */
  private double[] take(Map<String, String> extras, String suffix) {
    double[] numbers = new double[after.outputCount()];
    for (int k = 0; k < numbers.length; k++) {
      Output output = after.outputs().get(k);
      String text = output.formula().isEmpty() ? extras.get(output.name() + suffix) : null;
      numbers[k] = text == null ? Double.NaN : Numbers.tryParse(text).orElse(Double.NaN);
      if (!Double.isNaN(numbers[k])) {
        extras.remove(output.name() + suffix);
      }
    }
    return numbers;
  }

  private void compareVariables() {
    int added = before.levelCosts().isEmpty() && !after.levelCosts().isEmpty() ? 1 : 0;
    if (before.dimension() + added != after.dimension()) {
      throw different(
          Text.count(before.dimension(), "variable"), Text.count(after.dimension(), "variable"));
    }
    for (int j = 0; j < before.dimension(); j++) {
      Domain old = before.space().domains().get(j);
      Domain next = after.space().domains().get(j);
      if (!old.name().equals(next.name())
          || old.isChoice() != next.isChoice()
          || conflict(old.unit(), next.unit())) {
        throw different(old, next);
      } else if (!old.equals(next)) {
        differences.add(
            old.toString().equals(next.toString())
                ? "the labels or descriptors of '" + old.name() + "' are not the same"
                : old + " is now " + next);
      }
    }
    if (!before.levelCosts().equals(after.levelCosts())) {
      differences.add("the levels of the fidelity cost " + after.levelCosts());
    }
  }

  private void compareOutputs(List<ProblemDefinition> versions) {
    List<String> descriptions = describeAll(before);
    // A program that still answers in the old order would have its values mixed up.
    if (after.outputNames().stream().noneMatch(before.outputNames()::contains)
        || (!descriptions.equals(describeAll(after))
            && new HashSet<>(descriptions).equals(new HashSet<>(describeAll(after))))) {
      throw different("the outputs " + before.outputNames(), after.outputNames());
    }
    for (Output next : after.outputs()) {
      for (ProblemDefinition version : versions) {
        Output old = find(version, next.name()).orElse(next);
        if (conflict(old.unit(), next.unit())
            || (before.objectives().contains(old) && isReversed(old, next))) {
          throw different(describe(version, old), describe(after, next));
        }
      }
      String old = find(before, next.name()).map(output -> describe(before, output)).orElse("");
      if (!old.equals(describe(after, next))) {
        differences.add(
            old.isEmpty()
                ? describe(after, next) + " is new"
                : old + " is now " + describe(after, next));
      }
    }
    before.outputs().stream()
        .filter(old -> find(after, old.name()).isEmpty())
        .forEach(old -> differences.add(describe(before, old) + " is dropped"));
    if (changesAnswer() && !before.namesInAnswer().equals(after.namesInAnswer())) {
      differences.add(
          "an answer without names must now give " + after.namesInAnswer() + ", in this order");
    }
  }

  private boolean isReversed(Output old, Output next) {
    return after.objectives().contains(next)
        && !old.hasTarget()
        && !next.hasTarget()
        && old.maximized() != next.maximized();
  }

  private void noteRules(ProblemDefinition with, ProblemDefinition without, String verdict) {
    with.statedRules().stream()
        .filter(rule -> !without.statedRules().contains(rule))
        .forEach(rule -> differences.add("the rule " + Text.quote(rule) + " is " + verdict));
  }

  /** A problem without a name is called after its objectives, and that name changes with them. */
  private static boolean hasDefaultName(ProblemDefinition problem) {
    List<String> objectives = problem.objectives().stream().map(Output::name).toList();
    return problem.name().equals(String.join(" and ", objectives))
        || problem.name().equals(objectives.size() + " objectives");
  }

  /** A unit may be added or left out, but 60 mm must not become 60 m. */
  private static boolean conflict(String oldUnit, String newUnit) {
    return !oldUnit.isEmpty() && !newUnit.isEmpty() && !oldUnit.equals(newUnit);
  }

  private static Optional<Output> find(ProblemDefinition problem, String name) {
    return problem.outputs().stream().filter(o -> o.name().equalsIgnoreCase(name)).findFirst();
  }

  private static List<String> withoutFormula(ProblemDefinition problem) {
    return problem.outputs().stream().filter(o -> o.formula().isEmpty()).map(Output::name).toList();
  }

  private static List<String> describeAll(ProblemDefinition problem) {
    return problem.outputs().stream().map(output -> describe(problem, output)).toList();
  }

  private static String describe(ProblemDefinition problem, Output output) {
    String goal = output.hasTarget() ? "match " : output.maximized() ? "maximize " : "minimize ";
    return "'"
        + (problem.objectives().contains(output) ? goal : "")
        + Text.withUnit(output.name(), output.unit())
        + (output.formula().isEmpty() ? "" : " = " + output.formula())
        + (output.hasTarget() ? " to " + output.describe(output.target()) : "")
        + output.describeLimits()
        + (output.noisy() ? ", noisy" : "")
        + (output.noise() > 0 ? " by " + output.describe(output.noise()) : "")
        + (output.pattern().isEmpty() ? "" : ", found by " + output.pattern())
        + (output.file().isEmpty() ? "" : " in " + output.file())
        + "'";
  }

  private static IllegalArgumentException different(Object stored, Object given) {
    return Text.fault("it has %s, not %s", stored, given);
  }
}
