package tpb.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Settings;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.RunSettings;
import tpb.history.internal.TrialRecord;
import tpb.optimizers.Optimizers;
import tpb.simulators.internal.InputChecksums;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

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
  Map<String, Double> held = Map.of();
  List<RelatedData> related = List.of();
  int wells;
  int parallel = 1;
  String source = "";
  boolean sourceMayChange;
  List<Evaluation> earlier = List.of();
  Progress progress = Progress.standard();
  Consumer<String> warnings = warning -> System.err.println(warning);

  /** A preferred part of the front. */
  record RefinementRange(String objective, double from, double to) {}

  /** Returns the settings with which a new study begins. */
  StoredSettings firstPlan(Problem problem) {
    if (budget == null) {
      throw new IllegalArgumentException("A new study needs a budget");
    }
    Optimizer first = requireNonNullElse(optimizer, Optimizers.tpbGp());
    first.requireSupported(problem);
    return StoredSettings.of(first, budget, RunSettings.DEFAULT_SEED);
  }

  /**
   * Stages what is new to the journal, and returns the settings that hold from now on.
   *
   * @param inputs the checksums of the input files, if a program is to be run
   */
  StoredSettings stageIn(Journal journal, @Nullable InputChecksums inputs) {
    StoredSettings before = journal.plan();
    StoredSettings base = before != null ? before : firstPlan(journal.problem());
    int wanted = requireNonNullElse(budget, base.budget());
    StoredSettings plan =
        (optimizer == null ? base : StoredSettings.of(optimizer, wanted, base.seed()))
            .with(
                Math.max(
                    wanted,
                    (int)
                        Math.ceil(journal.history().committedCost(journal.problem().definition()))),
                requireNonNullElse(seed, base.seed()));
    if (budget != null && budget < plan.budget()) {
      journal.remark(
          "The study already has %s, more than the budget of %s"
              .formatted(Text.count(plan.budget(), "evaluation"), budget));
    } else if (before != null && !before.equals(plan)) {
      String kept = Text.count(journal.history().paid().size(), "evaluation");
      journal.remark(
          "The study goes on with %s, and keeps its %s of %s"
              .formatted(plan, kept, before.optimizer()));
    }
    if (!plan.equals(before)) {
      journal.stage(plan.record());
    }
    stageSource(journal, inputs);
    if (!earlier.isEmpty()) {
      stageEarlier(journal);
    }
    related.forEach(data -> data.stageIn(journal));
    return plan;
  }

  /** Adds a source. One whose name is taken gets a number, so that it replaces no other. */
  void relate(RelatedData data) {
    boolean taken = related.stream().anyMatch(other -> other.name().equals(data.name()));
    String name = taken ? data.name() + " " + (related.size() + 1) : data.name();
    related =
        Stream.concat(related.stream(), Stream.of(new RelatedData(name, data.rows()))).toList();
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

  /** Once a value is stored, a change of what computes the values must be allowed. */
  private void stageSource(Journal journal, @Nullable InputChecksums inputs) {
    Fields stored = journal.source();
    String name = source.isEmpty() ? stored.text(1) : source;
    if (journal.isWritable()
        && !sourceMayChange
        && journal.history().paid().stream().anyMatch(TrialRecord::hasValues)) {
      requireSameSource(stored, name, inputs);
    }
    List<String> renamed = new ArrayList<>(stored.all());
    renamed.set(1, name);
    Fields record = inputs == null ? new Fields(renamed) : sourceRecord(name, inputs);
    if (!record.equals(stored)) {
      journal.stage(record);
    }
  }

  private static void requireSameSource(
      Fields stored, String name, @Nullable InputChecksums inputs) {
    String message =
        "The study seems to be of a different problem: %s. Choose another folder, or allow the change (--same-problem; in Java, withSource)";
    if (!stored.text(1).isEmpty() && !stored.text(1).equals(name)) {
      String difference = "its values come from [%s], not [%s]".formatted(stored.text(1), name);
      throw new IllegalArgumentException(message.formatted(difference));
    }
    if (inputs != null && stored.all().size() > 2) {
      Map<String, String> checksums = new TreeMap<>();
      for (int at = 3; at < stored.all().size(); at += 2) {
        checksums.put(stored.text(at), stored.text(at + 1));
      }
      List<String> edited = inputs.differencesFrom(checksums);
      if (!edited.isEmpty()) {
        String difference = "its input files have changed: " + Text.shortened(edited.toString());
        throw new IllegalArgumentException(message.formatted(difference));
      }
    }
  }

  /**
   * Leaves out the evaluations that the study holds. With noise, each of those matches one row. A
   * row that has gained values since it was stored fills them in.
   */
  private void stageEarlier(Journal journal) {
    Problem problem = journal.problem();
    KnownTrials known = new KnownTrials(problem, journal.everTold());
    KnownTrials current = new KnownTrials(problem, journal.history().finished().stream());
    for (Evaluation evaluation : earlier) {
      TrialRecord trial = evaluation.trialOf(problem).numbered(0, TrialRecord.EARLIER_PHASE);
      Optional<TrialRecord> same = known.find(trial);
      Optional<TrialRecord> lacking =
          same.isEmpty() ? current.findLacking(trial) : Optional.empty();
      if (lacking.isPresent()) {
        current.remove(lacking.get());
        new ManualEntries(journal)
            .amend(lacking.get(), Measurement.of(trial.at(lacking.get().x())));
      } else if (same.isEmpty()) {
        journal.stage(Records.of(trial, 0));
      } else if (problem.definition().isNoisy()) {
        known.remove(same.get());
      }
    }
  }
}
