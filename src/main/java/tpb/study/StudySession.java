package tpb.study;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.core.RunListener;
import tpb.core.RunSettings;
import tpb.core.internal.Text;
import tpb.core.internal.history.History;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.running.RunKeeper;
import tpb.core.internal.storage.Fields;
import tpb.core.internal.storage.Records;
import tpb.core.internal.tradeoff.ModelFit;
import tpb.optimizers.Optimizers;
import tpb.problems.ExternalProgram;
import tpb.simulators.internal.SimulatorSession;

/** One call on a study, while its journal is open. */
final class StudySession {
  /** The first few failures are shown, so that a user who is watching can stop a hopeless run. */
  private static final int FAILURES_SHOWN = 3;

  private final Journal journal;
  private final JournalState state;
  private final History history;
  private final Problem problem;
  private final StudySettings settings;
  private Plan plan;
  private int failures;

  StudySession(Journal journal, StudySettings settings) {
    this.journal = journal;
    this.settings = settings;
    state = journal.state();
    history = state.history();
    problem = state.problem();
    plan = plan(settings, state);
  }

  /** The user's settings, completed by the journal's and the defaults. */
  static Plan plan(StudySettings settings, JournalState state) {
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

  Result run() {
    List<Integer> waiting = pending().stream().map(Trial::id).toList();
    if (!history.pending().values().stream()
        .allMatch(t -> t.phase().equals(GivenDesigns.PHASE) && problem.admits(t.x()))) {
      throw new IllegalStateException(
          "The points %s wait to be told; tell their values or their failure, or abandon them"
              .formatted(waiting));
    }
    if (!waiting.isEmpty()) {
      storeSettings();
      evaluateGiven(List.copyOf(history.pending().values()), waiting);
      if (!history.pending().isEmpty()) {
        return summary();
      }
    }
    Result result =
        search(
            runSettings(plan.budget())
                .withParallel(settings.parallel)
                .withProgress(settings.progress),
            null);
    return settings.focus == null || Thread.currentThread().isInterrupted() ? result : result();
  }

  List<Trial> ask(int count) {
    List<Integer> ruledOut =
        pending().stream().filter(t -> !problem.admits(t.x())).map(Trial::id).toList();
    int wanted = Math.min(count + ruledOut.size(), RunSettings.MAX_PARALLEL);
    if (history.pending().size() < wanted && history.committed() < plan.budget()) {
      search(runSettings(plan.budget()).withParallel(wanted), this::storeAsk);
    } else {
      storeSettings();
    }
    if (!ruledOut.isEmpty()) {
      settings.warnings.accept(
          "The pending points %s are outside the new bounds or rules; tell those that were made, and abandon the others"
              .formatted(ruledOut));
    }
    return pending().stream().filter(t -> !ruledOut.contains(t.id())).limit(count).toList();
  }

  /**
   * Returns so many pending points at a design, of which those that were asked for before count.
   */
  List<Trial> ask(double[] x, int count) {
    TrialRecord trial = given(x);
    if (knownAt(trial.x()) != null || (count > 1 && !problem.definition().isNoisy())) {
      throw new IllegalArgumentException(
          "That would evaluate one design twice; for replicates, declare the noise of an objective or constraint");
    }
    int missing = Math.max(0, count - pendingAt(trial.x()).size());
    makeRoomFor(missing);
    for (int k = 0; k < missing; k++) {
      storeAsk(trial);
    }
    return pendingAt(trial.x()).stream().limit(count).toList();
  }

  Evaluation evaluate(double[] x) {
    TrialRecord trial = given(x);
    TrialRecord known = knownAt(trial.x());
    if (known != null) {
      return Evaluation.of(problem, known);
    }
    int before = history.paid().size();
    evaluateGiven(List.of(trial), List.of(ask(x, 1).get(0).id()));
    if (history.paid().size() == before) {
      throw new IllegalStateException("The evaluation was interrupted; its point stays pending");
    }
    return Evaluation.of(problem, history.paid().get(before));
  }

  List<Trial> pending() {
    return history.pending().entrySet().stream()
        .map(entry -> new Trial(entry.getKey(), problem, entry.getValue()))
        .toList();
  }

  Result result() {
    return replay(history, plan.budget());
  }

  Result summary() {
    return Result.of(
        problem, plan.optimizer(), runSettings(plan.budget()), withNewEarlier(history));
  }

  StudyStatus status() {
    boolean inUse = journal.isInUse();
    List<Trial> underWay =
        (inUse ? journal.runFiles(false).designsUnderWay() : List.<double[]>of())
            .stream()
                .filter(x -> problem.admits(x) && pendingAt(x).isEmpty())
                .map(x -> new Trial(0, problem, TrialRecord.pending(problem.definition(), x, "")))
                .toList();
    return new StudyStatus(summary(), inUse, pending(), underWay, state.changes());
  }

  private TrialRecord given(double[] x) {
    problem.definition().space().requireAdmitted(x);
    return TrialRecord.pending(problem.definition(), x, GivenDesigns.PHASE);
  }

  /** Returns the success at a design, if evaluating that again could tell nothing new. */
  private @Nullable TrialRecord knownAt(double[] x) {
    return history.finished().stream()
        .filter(t -> t.succeeded() && Arrays.equals(t.x(), x) && !problem.definition().isNoisy())
        .findFirst()
        .orElse(null);
  }

  private List<Trial> pendingAt(double[] x) {
    return pending().stream().filter(trial -> Arrays.equals(trial.x(), x)).toList();
  }

  /** The user has named the design, and so has agreed to pay for it. */
  private void makeRoomFor(int count) {
    int needed = history.committed() + count;
    JournalState.requireRoom(problem, (long) needed + history.earlier().size());
    storeSettings();
    if (needed > plan.budget()) {
      plan = new Plan(plan.optimizer(), plan.standard(), needed, plan.seed());
      journal.append(List.of(plan.record()));
      settings.warnings.accept(
          "The budget was spent, and is raised to " + needed + " for this design");
    }
  }

  /** Evaluates pending points, and stores each outcome under its id. */
  private void evaluateGiven(List<TrialRecord> trials, List<Integer> ids) {
    Iterator<Integer> next = ids.iterator();
    runWithPrograms(
        new GivenDesigns(trials),
        runSettings(plan.budget())
            .withFailureLimit(Integer.MAX_VALUE)
            .withHistory(finished(history.paid().size()), history.paid().size(), null)
            .withListener(evaluation -> store(evaluation.trialOf(problem), next.next())));
  }

  /** Returns the earlier trials and the first so many paid ones. */
  private History finished(int count) {
    History part = new History();
    history.earlier().forEach(part::addEarlier);
    history.paid().subList(0, count).forEach(trial -> part.addPaid(trial, trial.phase()));
    return part;
  }

  private Result search(RunSettings base, @Nullable Consumer<TrialRecord> handOver) {
    StudySettings.Focus focus = settings.focus;
    int visible = focus == null ? state.visibleFromStart() : beforeRefinement();
    Optimizer optimizer = focus == null ? optimizer() : refinement(focus, visible);
    optimizer.requireSupported(problem);
    storeSettings();
    RunListener listener =
        new RunListener() {
          @Override
          public void evaluated(Evaluation evaluation) {
            store(evaluation.trialOf(problem), 0);
          }

          @Override
          @SuppressWarnings("deprecation")
          public void startedAfresh(int count) {
            if (focus == null && count != visible && history.committed() < plan.budget()) {
              journal.append(List.of(Fields.of("afresh", count)));
            }
          }
        };
    RunKeeper keeper = focus == null ? journal.runFiles(true) : RunKeeper.NONE;
    return runWithPrograms(
        optimizer,
        base.withHistory(history, visible, handOver).withKeeper(keeper).withListener(listener));
  }

  private Result runWithPrograms(Optimizer optimizer, RunSettings run) {
    try (SimulatorSession programs =
        ExternalProgram.session(
            problem, journal.folder(), history.paid(), settings.parallel, settings.warnings)) {
      return optimizer.run(programs.problem(), run.withListener(programs::stored));
    }
  }

  /**
   * Uses the model from before the refinement began, so that a resumed one picks the same designs.
   */
  @SuppressWarnings("deprecation")
  private Optimizer refinement(StudySettings.Focus focus, int before) {

    int count = Math.max(1, plan.budget() - before);
    return replay(finished(before), Math.max(1, before))
        .model()
        .refinement(focus.objective(), focus.from(), focus.to(), count);
  }

  private int beforeRefinement() {
    int count = history.paid().size();
    while (count > 0 && history.paid().get(count - 1).phase().equals(ModelFit.REFINE_PHASE)) {
      count--;
    }
    return count;
  }

  /**
   * Runs the optimizer over stored answers to rebuild its models. Nothing is evaluated or stored.
   */
  private Result replay(History stored, int budget) {
    History all = withNewEarlier(stored);
    return settings.optimizer == null && !plan.standard()
        ? Result.of(problem, plan.optimizer(), runSettings(budget), all)
        : optimizer()
            .run(
                problem,
                runSettings(budget)
                    .withHistory(all, state.visibleFromStart(), trial -> {})
                    .withKeeper(journal.runFiles(false)));
  }

  private RunSettings runSettings(int budget) {
    RunSettings base =
        RunSettings.budget(budget).withSeed(plan.seed()).withProgress(Progress.silent());
    return settings.failureLimit == null ? base : base.withFailureLimit(settings.failureLimit);
  }

  private Optimizer optimizer() {
    if (settings.optimizer == null && !plan.standard()) {
      throw new IllegalArgumentException(
          "The study was made with your own optimizer '%s'; pass it again, or choose another"
              .formatted(plan.optimizer()));
    }
    return settings.optimizer != null ? settings.optimizer : Optimizers.named(plan.optimizer());
  }

  /** Checks all that the user has said, and only then writes what is new of it. */
  private void storeSettings() {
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

  private void requireSourceMayChange() {
    if (!settings.sourceMayChange
        && !state.source().isEmpty()
        && history.paid().stream().anyMatch(TrialRecord::succeeded)) {
      throw new IllegalArgumentException(
          "The study seems to be of a different problem: its values come from [%s], not [%s]. Choose another folder, or allow the change (--same-problem)"
              .formatted(state.source(), settings.source));
    }
  }

  private History withNewEarlier(History stored) {
    History all = stored.copy();
    newEarlier().forEach(all::addEarlier);
    return all;
  }

  /** Returns the user's earlier evaluations that the study does not hold yet. */
  private List<TrialRecord> newEarlier() {
    Set<Fields> known =
        settings.earlier.isEmpty()
            ? Set.of()
            : state.everTold().map(StudySession::identity).collect(Collectors.toSet());
    return settings.earlier.stream()
        .map(evaluation -> evaluation.trialOf(problem).numbered(0, TrialRecord.EARLIER_PHASE))
        .filter(trial -> !known.contains(identity(trial)))
        .toList();
  }

  private void storeAsk(TrialRecord trial) {
    journal.append(List.of(Fields.of("ask", history.lastId() + 1, trial.phase(), trial.x())));
  }

  private void store(TrialRecord trial, int askId) {
    // After a failed write, a later evaluation may still be stored, under the next free number.
    Fields record = Records.of(trial.numbered(history.paid().size() + 1, trial.phase()), askId);
    try {
      journal.append(List.of(record));
    } catch (UncheckedIOException e) {
      String unsaved =
          String.join(" ", record.all().subList(Records.ASK_ID + 1, record.all().size()));
      throw new UncheckedIOException(
          e.getMessage() + ". This evaluation is not stored: " + unsaved,
          Objects.requireNonNull(e.getCause()));
    }
    if (!trial.succeeded() && ++failures <= FAILURES_SHOWN) {
      settings.warnings.accept("Evaluation " + trial.number() + " failed: " + trial.failure());
    }
  }

  private static Fields identity(TrialRecord trial) {
    return Fields.of(trial.x(), trial.values());
  }
}
