package tpb.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Settings;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.Variable;
import tpb.history.internal.TrialRecord;
import tpb.optimizers.Optimizers;
import tpb.simulators.internal.InputChecksums;
import tpb.storage.internal.Fields;
import tpb.study.Journal.StoredSettings;

/**
 * What a user has said about a study, and how that is merged with what its journal remembers. Null
 * leaves a setting to the journal, or to its default.
 */
final class StudySettings extends Settings<StudySettings> {
  @Nullable Optimizer optimizer;
  @Nullable Integer budget;
  @Nullable Long seed;
  @Nullable Integer failureLimit;
  @Nullable RefinementRange range;
  @Nullable Double leastGain;
  int wells;
  int parallel = 1;
  String source = "";
  boolean sourceMayChange;
  List<Evaluation> earlier = List.of();
  List<RelatedData> related = List.of();
  Supplier<Progress> progress = Progress::standard;
  Consumer<String> warnings = warning -> System.err.println(warning);

  /** The values that new points must have, by name; for a choice, the index of its label. */
  Map<String, Double> held = Map.of();

  /** A preferred part of the front. */
  record RefinementRange(String objective, double from, double to) {}

  /** Returns the optimizer with which a new study begins, or refuses to begin one. */
  Optimizer firstOptimizer(Problem problem) {
    if (budget == null) {
      throw new IllegalArgumentException("A new study needs a budget");
    }
    Optimizer first = requireNonNullElse(optimizer, Optimizers.tpbGp());
    first.requireSupported(problem);
    return first;
  }

  /** Reads a user's numbers and labels, and refuses them if no such design obeys the rules. */
  void hold(Problem problem, Map<String, ?> settings) {
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    held = new LinkedHashMap<>();
    for (String name : settings.keySet()) {
      if (!names.contains(name)) {
        throw Text.fault(
            "There is no variable %s to hold; the names are %s", Text.quote(name), names);
      }
      Variable variable = problem.variables().get(names.indexOf(name));
      held.put(name, variable.parse(String.valueOf(settings.get(name))));
    }
    problem.definition().holding(held);
  }

  /** Adds a source. One whose name is taken gets a number, so that it replaces no other. */
  void relate(RelatedData data) {
    boolean taken = related.stream().anyMatch(other -> other.name().equals(data.name()));
    String name = taken ? data.name() + " " + (related.size() + 1) : data.name();
    related = new ArrayList<>(related);
    related.add(new RelatedData(name, data.rows()));
  }

  /**
   * Stages what is new to the journal.
   *
   * @param inputs the checksums of the input files, if a program is to be run
   */
  void stageIn(Journal journal, @Nullable InputChecksums inputs) {
    stagePlan(journal);
    stageSource(journal, inputs);
    if (!earlier.isEmpty()) {
      new ManualEntries(journal).addAll(earlier);
    }
    related.forEach(data -> data.stageIn(journal));
  }

  /**
   * Returns the record of a program and its input files. A release that knows no checksums reads
   * the name, and passes over the further fields.
   */
  static Fields sourceRecord(String name, InputChecksums inputs) {
    List<String> fields = new ArrayList<>(List.of("source", name, "files"));
    inputs.byName().forEach((file, checksum) -> Collections.addAll(fields, file, checksum));
    return new Fields(fields);
  }

  private void stagePlan(Journal journal) {
    StoredSettings old = journal.plan;
    Optimizer next = old.budget() == 0 ? firstOptimizer(journal.problem()) : optimizer;
    String name = next == null ? old.optimizer() : next.name();
    int most = requireNonNullElse(budget, old.budget());
    StoredSettings plan =
        new StoredSettings(
            name,
            next == null ? old.standard() : isStandard(next),
            most,
            requireNonNullElse(seed, old.seed()));
    boolean changed = !plan.record().all().equals(old.record().all());
    if (budget != null && budget < journal.spent()) {
      journal.remark(
          "The study already has %s, more than the budget of %s",
          journal.problem().definition().levelCosts().isEmpty()
              ? Text.count(journal.history.committed(), "evaluation")
              : "evaluations that cost " + Text.number(journal.spent()),
          budget);
    } else if (changed && old.budget() > 0) {
      String kept = Text.count(journal.history.paid().size(), "evaluation");
      journal.remark(
          "The study goes on with %s (budget %s, seed %s), and keeps its %s of %s",
          name, most, plan.seed(), kept, old.optimizer());
    }
    if (changed) {
      journal.stage(plan.record());
    }
  }

  private static boolean isStandard(Optimizer optimizer) {
    return Optimizers.names().contains(optimizer.name())
        && Optimizers.named(optimizer.name()).settings().equals(optimizer.settings());
  }

  /** Once a value is stored, a change of what computes the values must be allowed. */
  private void stageSource(Journal journal, @Nullable InputChecksums inputs) {
    Fields stored = journal.source;
    String name = source.isEmpty() ? stored.text(1) : source;
    boolean bound = journal.writer != null && !sourceMayChange;
    if (bound && journal.history.paid().stream().anyMatch(TrialRecord::hasValues)) {
      requireSameSource(stored, name, inputs);
      if (inputs != null && journal.answerIsReordered) {
        throw Text.fault(
            "The outputs have a new order, so an answer without names must give %s. Check that the program does, and then allow the change (--same-problem; in Java, withSource)",
            journal.problem().definition().namesInAnswer());
      }
    }
    List<String> renamed = new ArrayList<>(stored.all());
    renamed.set(1, name);
    Fields record = inputs == null ? new Fields(renamed) : sourceRecord(name, inputs);
    if (!record.all().equals(stored.all())) {
      journal.stage(record);
    }
  }

  private static void requireSameSource(Fields stored, String name, @Nullable InputChecksums now) {
    String message =
        "The study seems to be of a different problem: %s. Choose another folder, or allow the change (--same-problem; in Java, withSource)";
    if (!stored.text(1).isEmpty() && !stored.text(1).equals(name)) {
      throw Text.fault(
          message, "its values come from [%s], not [%s]".formatted(stored.text(1), name));
    }
    Map<String, String> checksums = new TreeMap<>();
    for (int at = 3; at < stored.all().size(); at += 2) {
      checksums.put(stored.text(at), stored.text(at + 1));
    }
    List<String> edited =
        now != null && stored.all().size() > 2 ? now.differencesFrom(checksums) : List.of();
    if (!edited.isEmpty()) {
      throw Text.fault(message, "its input files have changed: " + Text.shortened("" + edited));
    }
  }
}
