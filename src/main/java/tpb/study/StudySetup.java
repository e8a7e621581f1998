package tpb.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.RunSettings;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.optimizers.Optimizers;
import tpb.simulators.internal.InputChecksums;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/** What a user has said about a study, merged with what its journal remembers. */
final class StudySetup {
  private final Journal journal;
  private final JournalState state;
  private final History history;
  private final Problem problem;
  private final StudySettings settings;
  private final @Nullable InputChecksums inputs;
  private StoredSettings plan;

  /** Takes the checksums of the input files, if a program is to be run. */
  StudySetup(Journal journal, StudySettings settings, @Nullable InputChecksums inputs) {
    this.inputs = inputs;
    this.journal = journal;
    this.settings = settings;
    state = journal.state();
    history = state.history();
    problem = state.problem();
    plan = resolve(settings, state);
  }

  StoredSettings plan() {
    return plan;
  }

  /** The user's settings, completed by the journal's and the defaults. */
  static StoredSettings resolve(StudySettings settings, JournalState state) {
    StoredSettings stored = state.plan();
    if (stored == null) {
      if (settings.budget == null) {
        throw new IllegalArgumentException("A new study needs a budget");
      }
      Optimizer first = Objects.requireNonNullElse(settings.optimizer, Optimizers.tpbGp());
      first.requireSupported(state.problem());
      stored = StoredSettings.of(first, settings.budget, RunSettings.DEFAULT_SEED);
    }
    int budget =
        Math.max(
            state.history().committed(),
            Objects.requireNonNullElse(settings.budget, stored.budget()));
    long seed = Objects.requireNonNullElse(settings.seed, stored.seed());
    return settings.optimizer != null
        ? StoredSettings.of(settings.optimizer, budget, seed)
        : new StoredSettings(stored.optimizer(), stored.standard(), budget, seed);
  }

  RunSettings runSettings() {
    return runSettings(plan.budget());
  }

  RunSettings runSettings(int budget) {
    RunSettings base =
        RunSettings.budget(budget).withSeed(plan.seed()).withProgress(Progress.silent());
    return settings.failureLimit == null ? base : base.withFailureLimit(settings.failureLimit);
  }

  Optimizer optimizer() {
    if (settings.optimizer == null && !plan.standard()) {
      throw new IllegalArgumentException(
          "The study was made with your own optimizer '%s'; pass it again, or choose another"
              .formatted(plan.optimizer()));
    }
    return settings.optimizer != null ? settings.optimizer : Optimizers.named(plan.optimizer());
  }

  /** Checks all that the user has said, and only then writes what is new of it. */
  void store() {
    List<Fields> records = new ArrayList<>();
    ValueSource source = checkedSource();
    if (!source.equals(state.source())) {
      records.add(source.record());
    }
    List<TrialRecord> added = newEarlier();
    JournalState.requireRoom(
        problem, (long) plan.budget() + history.earlier().size() + added.size());
    added.forEach(evaluation -> records.add(Records.of(evaluation, 0)));
    StoredSettings before = state.plan();
    if (settings.budget != null && settings.budget < plan.budget()) {
      settings.warnings.accept(
          "The study already has %s, more than the budget of %s"
              .formatted(Text.count(plan.budget(), "evaluation"), settings.budget));
    } else if (before != null && !before.equals(plan)) {
      settings.warnings.accept(
          "The study goes on with %s, and keeps its %s of %s"
              .formatted(
                  plan, Text.count(history.paid().size(), "evaluation"), before.optimizer()));
    }
    if (!plan.equals(before)) {
      records.add(0, plan.record());
    }
    journal.append(records);
  }

  /** The user has named the design, and so has agreed to pay for it. */
  void makeRoomFor(int count) {
    int needed = history.committed() + count;
    JournalState.requireRoom(problem, (long) needed + history.earlier().size());
    store();
    if (needed > plan.budget()) {
      plan = new StoredSettings(plan.optimizer(), plan.standard(), needed, plan.seed());
      journal.append(List.of(plan.record()));
      settings.warnings.accept(
          "The budget was spent, and is raised to " + needed + " for this design");
    }
  }

  History withNewEarlier(History stored) {
    History all = stored.copy();
    newEarlier().forEach(all::addEarlier);
    return all;
  }

  /** Stores which files are inputs, after the program has been seen to write to some arguments. */
  void forgetOutputs(InputChecksums files) {
    List<String> outputs = files.dropOutputs();
    if (!outputs.isEmpty()) {
      journal.append(List.of(new ValueSource(state.source().name(), files.byName()).record()));
      settings.warnings.accept(
          "The files %s have changed during the run. They are taken for the program's output, and are not checked for edits"
              .formatted(outputs));
    }
  }

  /** Returns what computes the values now. Once one of them is stored, a change must be allowed. */
  private ValueSource checkedSource() {
    ValueSource stored = state.source();
    String name = settings.source.isEmpty() ? stored.name() : settings.source;
    if (!settings.sourceMayChange && history.paid().stream().anyMatch(TrialRecord::succeeded)) {
      if (!stored.name().isEmpty() && !stored.name().equals(name)) {
        throw otherSource("its values come from [%s], not [%s]".formatted(stored.name(), name));
      }
      Map<String, String> checksums = stored.checksums();
      List<String> edited =
          inputs == null || checksums == null ? List.of() : inputs.differencesFrom(checksums);
      if (!edited.isEmpty()) {
        throw otherSource("its input files have changed: " + Text.shortened(edited.toString()));
      }
    }
    return new ValueSource(name, inputs == null ? stored.checksums() : inputs.byName());
  }

  private static IllegalArgumentException otherSource(String difference) {
    return new IllegalArgumentException(
        "The study seems to be of a different problem: %s. Choose another folder, or allow the change (--same-problem; in Java, withSource)"
            .formatted(difference));
  }

  /** Returns the user's earlier evaluations that the study does not hold yet. */
  private List<TrialRecord> newEarlier() {
    List<TrialRecord> added = new ArrayList<>();
    KnownTrials known =
        new KnownTrials(problem, settings.earlier.isEmpty() ? Stream.empty() : state.everTold());
    for (Evaluation evaluation : settings.earlier) {
      TrialRecord trial = evaluation.trialOf(problem).numbered(0, TrialRecord.EARLIER_PHASE);
      Optional<TrialRecord> same = known.find(trial);
      if (same.isEmpty()) {
        added.add(trial);
      } else if (problem.definition().isNoisy()) {
        known.remove(same.get());
      }
    }
    return added;
  }
}
