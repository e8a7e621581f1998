package tpb.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.RunSettings;
import tpb.core.internal.Text;
import tpb.core.internal.history.History;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.storage.Fields;
import tpb.core.internal.storage.Records;
import tpb.optimizers.Optimizers;

/** What a user has said about a study, merged with what its journal remembers. */
final class StudySetup {
  private final Journal journal;
  private final JournalState state;
  private final History history;
  private final Problem problem;
  private final StudySettings settings;
  private Plan plan;

  StudySetup(Journal journal, StudySettings settings) {
    this.journal = journal;
    this.settings = settings;
    state = journal.state();
    history = state.history();
    problem = state.problem();
    plan = resolve(settings, state);
  }

  Plan plan() {
    return plan;
  }

  /** The user's settings, completed by the journal's and the defaults. */
  static Plan resolve(StudySettings settings, JournalState state) {
    Plan stored = state.plan();
    if (stored == null) {
      if (settings.budget == null) {
        throw new IllegalArgumentException("A new study needs a budget");
      }
      Optimizer first = Objects.requireNonNullElse(settings.optimizer, Optimizers.tpbGp());
      first.requireSupported(state.problem());
      stored = Plan.of(first, settings.budget, RunSettings.DEFAULT_SEED);
    }
    int budget =
        Math.max(
            state.history().committed(),
            Objects.requireNonNullElse(settings.budget, stored.budget()));
    long seed = Objects.requireNonNullElse(settings.seed, stored.seed());
    return settings.optimizer != null
        ? Plan.of(settings.optimizer, budget, seed)
        : new Plan(stored.optimizer(), stored.standard(), budget, seed);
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
    if (!settings.source.isEmpty() && !settings.source.equals(state.source())) {
      requireSourceMayChange();
      records.add(Fields.of("source", settings.source));
    }
    List<TrialRecord> added = newEarlier();
    JournalState.requireRoom(
        problem, (long) plan.budget() + history.earlier().size() + added.size());
    added.forEach(evaluation -> records.add(Records.of(evaluation, 0)));
    Plan before = state.plan();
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
      plan = new Plan(plan.optimizer(), plan.standard(), needed, plan.seed());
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

  private void requireSourceMayChange() {
    if (!settings.sourceMayChange
        && !state.source().isEmpty()
        && history.paid().stream().anyMatch(TrialRecord::succeeded)) {
      throw new IllegalArgumentException(
          "The study seems to be of a different problem: its values come from [%s], not [%s]. Choose another folder, or allow the change (--same-problem)"
              .formatted(state.source(), settings.source));
    }
  }

  /** Returns the user's earlier evaluations that the study does not hold yet. */
  private List<TrialRecord> newEarlier() {
    List<TrialRecord> added = new ArrayList<>();
    Map<Fields, Integer> known = new HashMap<>();
    if (!settings.earlier.isEmpty()) {
      state.everTold().forEach(trial -> known.merge(identity(trial), 1, Integer::sum));
    }
    // Replicates may be equal to the last digit, so each stored one stands for only one row.
    int usedUp = problem.definition().isNoisy() ? 1 : 0;
    for (Evaluation evaluation : settings.earlier) {
      TrialRecord trial = evaluation.trialOf(problem).numbered(0, TrialRecord.EARLIER_PHASE);
      if (known.getOrDefault(identity(trial), 0) > 0) {
        known.merge(identity(trial), -usedUp, Integer::sum);
      } else {
        added.add(trial);
      }
    }
    return added;
  }

  private static Fields identity(TrialRecord trial) {
    return Fields.of(trial.x(), trial.values());
  }
}
