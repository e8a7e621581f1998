package tpb.study;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.ModelFit;
import tpb.core.Evaluation;
import tpb.core.Feature;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunListener;
import tpb.core.RunSettings;
import tpb.core.internal.running.RunKeeper;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.simulators.internal.InputChecksums;
import tpb.simulators.internal.SimulatorSession;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/** One call on a study, while its journal is open. */
final class StudySession {
  /** The first few failures are shown, so that a user who is watching can stop a hopeless run. */
  private static final int FAILURES_SHOWN = 3;

  private final Journal journal;
  private final JournalState state;
  private final History history;
  private final Problem problem;
  private final StudySettings settings;
  private final StudySetup setup;
  private final @Nullable SimulatorSession program;
  private int failures;

  StudySession(Journal journal, StudySettings settings, @Nullable SimulatorSession program) {
    this.program = program;
    this.journal = journal;
    this.settings = settings;
    state = journal.state();
    history = state.history();
    problem = state.problem();
    setup = new StudySetup(journal, settings, program == null ? null : program.inputs());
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
      setup.store();
      evaluateGiven(List.copyOf(history.pending().values()), waiting);
      if (!history.pending().isEmpty()) {
        return summary();
      }
    }
    Result result =
        search(
            setup.runSettings().withParallel(settings.parallel).withProgress(settings.progress),
            null);
    // Failures that were held back may be stored later than an evaluation that overlapped them.
    boolean asStored = program == null || result.evaluations().equals(summary().evaluations());
    return (settings.range == null && asStored) || Thread.currentThread().isInterrupted()
        ? result
        : result();
  }

  List<Trial> ask(int count) {
    List<Integer> ruledOut =
        pending().stream().filter(t -> !problem.admits(t.x())).map(Trial::id).toList();
    int wanted = Math.min(count + ruledOut.size(), RunSettings.MAX_PARALLEL);
    if (history.pending().size() < wanted && history.committed() < setup.plan().budget()) {
      search(setup.runSettings().withParallel(wanted), this::storeAsk);
    } else {
      setup.store();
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
    setup.makeRoomFor(missing);
    for (int k = 0; k < missing; k++) {
      storeAsk(trial);
    }
    return pendingAt(trial.x()).stream().limit(count).toList();
  }

  List<Trial> askSheet(int count, Path file) {
    RunSheet sheet = new RunSheet(problem, file);
    sheet.requireWritable(journal);
    List<Trial> trials = ask(count);
    if (!trials.isEmpty()) {
      sheet.write(trials);
    }
    return trials;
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
    return replay(history, setup.plan().budget());
  }

  Result summary() {
    return Result.of(
        problem, setup.plan().optimizer(), setup.runSettings(), setup.withNewEarlier(history));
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

  /** Evaluates pending points, and stores each outcome under its id. */
  private void evaluateGiven(List<TrialRecord> trials, List<Integer> ids) {
    Iterator<Integer> next = ids.iterator();
    runAndStore(
        new GivenDesigns(trials),
        setup
            .runSettings()
            .withFailureLimit(Integer.MAX_VALUE)
            .withHistory(finished(history.paid().size()), history.paid().size(), null),
        trial -> store(trial, next.next()));
  }

  /** Returns the earlier trials and the first so many paid ones. */
  private History finished(int count) {
    History part = new History();
    history.earlier().forEach(part::addEarlier);
    history.paid().subList(0, count).forEach(trial -> part.addPaid(trial, trial.phase()));
    return part;
  }

  private Result search(RunSettings base, @Nullable Consumer<TrialRecord> handOver) {
    StudySettings.RefinementRange range = settings.range;
    int visible = range == null ? state.visibleFromStart() : beforeRefinement();
    Optimizer optimizer = range == null ? setup.optimizer() : refinement(range, visible);
    optimizer.requireSupported(problem);
    setup.store();
    RunListener listener =
        new RunListener() {
          @Override
          public void evaluated(Evaluation evaluation) {}

          @Override
          @SuppressWarnings("deprecation")
          public void startedAfresh(int count) {
            if (range == null && count != visible && history.committed() < setup.plan().budget()) {
              journal.append(List.of(Fields.of("afresh", count)));
            }
          }
        };
    RunKeeper keeper = range == null ? journal.runFiles(true) : RunKeeper.NONE;
    RunSettings run =
        base.withHistory(history, visible, handOver).withKeeper(keeper).withListener(listener);
    return handOver == null
        ? runAndStore(optimizer, run, trial -> store(trial, 0))
        : optimizer.run(problemToAskIn(optimizer), run);
  }

  /**
   * Returns the problem in the steps of the user's instrument, if the search needs to know them.
   */
  private Problem problemToAskIn(Optimizer optimizer) {
    Problem stepped =
        InstrumentSteps.inSteps(problem, history)
            .filter(
                found -> settings.range == null && optimizer.supports(Feature.ORDERED_VARIABLES))
            .orElse(problem);
    // This is said when it begins, and if the steps leave nothing more to ask for.
    List<TrialRecord> paid = history.paid();
    if (!stepped.variables().equals(problem.variables())
        && (!stepped.admits(history.askedDesign(paid.get(paid.size() - 1)))
            || stepped.definition().space().all(history.committed()).isPresent())) {
      settings.warnings.accept(
          "Your settings are rounded, so new points come in the same steps: "
              + stepped.variables());
    }
    return stepped;
  }

  private Result runAndStore(Optimizer optimizer, RunSettings run, Consumer<TrialRecord> store) {
    if (program == null) {
      return optimizer.run(
          problem,
          run.withListener(made -> store.accept(made.trialOf(problem)))
              .withListener(this::showFailure));
    }
    InputChecksums inputs = program.inputs();
    return program.run(
        optimizer,
        run.withListener(this::showFailure),
        history::paid,
        store.andThen(stored -> setup.forgetOutputs(inputs)),
        Objects.requireNonNullElse(settings.failureLimit, 0));
  }

  private void showFailure(Evaluation made) {
    if (!made.succeeded() && ++failures <= FAILURES_SHOWN) {
      settings.warnings.accept(
          "Evaluation " + made.number() + " failed: " + made.failure().orElseThrow());
    }
  }

  /**
   * Uses the model from before the refinement began, so that a resumed one picks the same designs.
   */
  @SuppressWarnings("deprecation")
  private Optimizer refinement(StudySettings.RefinementRange range, int before) {
    int count = Math.max(1, setup.plan().budget() - before);
    return replay(finished(before), Math.max(1, before))
        .model()
        .refinement(range.objective(), range.from(), range.to(), count);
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
    History all = setup.withNewEarlier(stored);
    boolean addsNothing =
        setup.plan().standard() ? !setup.optimizer().proposesModel() : settings.optimizer == null;
    return addsNothing
        ? Result.of(problem, setup.plan().optimizer(), setup.runSettings(budget), all)
        : setup
            .optimizer()
            .run(
                problem,
                setup
                    .runSettings(budget)
                    .withHistory(all, state.visibleFromStart(), trial -> {})
                    .withKeeper(journal.runFiles(false)));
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
  }
}
