package tpb.study;

import static tpb.history.internal.TrialRecord.CONFIRM_PHASE;

import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.ModelFit;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Evaluator;
import tpb.core.Feature;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.core.RunListener;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.core.TradeOffModel;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.optimizers.Optimizers;
import tpb.simulators.internal.InputChecksums;
import tpb.simulators.internal.SimulatorSession;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/** Runs a study's optimizer over its journal: to evaluate, to propose points, or to replay. */
final class StudySearch {
  /** The first few failures are shown, so that a user who is watching can stop a hopeless run. */
  private static final int FAILURES_SHOWN = 3;

  final Journal journal;
  final StudySettings settings;
  private final History history;
  private final Problem problem;
  private final @Nullable SimulatorSession program;
  private int failures;

  /** Evaluates exactly the designs that a user gave, through the Evaluator as a search does. */
  @SuppressWarnings("serial")
  private record GivenDesigns(String name, List<TrialRecord> trials) implements Optimizer {
    @Override
    public boolean supports(Feature feature) {
      return true;
    }

    @Override
    public boolean paysForRepeats() {
      return true;
    }

    @Override
    public void search(Evaluator evaluator) {
      trials.forEach(evaluator::evaluateExactly);
    }
  }

  /** Stages the settings. The program is null unless one is to be run. */
  StudySearch(Journal journal, StudySettings settings, @Nullable SimulatorSession program) {
    this.journal = journal;
    this.settings = settings;
    this.program = program;
    history = journal.history;
    problem = journal.problem();
    settings.stageIn(journal, program == null ? null : program.inputs());
  }

  /** Evaluates the designs that wait to be confirmed, and then spends the rest of the budget. */
  Result run() {
    List<Integer> waiting = List.copyOf(history.pending().keySet());
    if (!history.pending().values().stream()
        .allMatch(t -> t.phase().equals(CONFIRM_PHASE) && canBeMade(t.x()))) {
      throw new IllegalStateException(
          "The points %s wait to be told; tell their values or their failure, or abandon them"
              .formatted(waiting));
    }
    if (!waiting.isEmpty() && !evaluate(waiting)) {
      return summary();
    }
    Optimizer optimizer = nextOptimizer();
    RunSettings run =
        nextRun(null).withParallel(settings.parallel).withProgress(settings.progress.get());
    Result result = runAndStore(optimizer, run, trial -> store(trial, 0));
    // A program's session holds instant failures back, so the journal may have another order than
    // the run had. The result is then read from the journal again.
    boolean asStored = program == null || result.evaluations().equals(summary().evaluations());
    boolean interrupted = Thread.currentThread().isInterrupted();
    return (settings.range == null && asStored) || interrupted ? result : result();
  }

  /** Stores new points with these held values, until so many are pending or there are no more. */
  void propose(int pending, Map<String, Double> held) {
    Optimizer optimizer = nextOptimizer();
    RunSettings run = nextRun(trial -> journal.commit(askRecord(trial.phase(), trial.x())));
    boolean takesSteps = settings.range == null && optimizer.supports(Feature.ORDERED_VARIABLES);
    Problem stepped =
        takesSteps ? InstrumentSteps.inSteps(problem, history, settings.warnings) : problem;
    Problem offered = held.isEmpty() ? stepped : Problem.of(stepped.definition().holding(held));
    Result result = optimizer.run(offered, run.withParallel(pending));
    if (result.stopReason() == StopReason.LITTLE_TO_GAIN) {
      journal.remark("%s", result.stopMessage());
    }
  }

  /** Evaluates pending points, and returns whether each outcome is stored under its id. */
  boolean evaluate(List<Integer> ids) {
    journal.commit();
    int paid = history.paid().size();
    Iterator<Integer> next = ids.iterator();
    runAndStore(
        new GivenDesigns(CONFIRM_PHASE, ids.stream().map(history::requirePending).toList()),
        runSettings().withFailureLimit(Integer.MAX_VALUE).withHistory(finished(paid), paid, null),
        trial -> store(trial, next.next()));
    return history.paid().size() == paid + ids.size();
  }

  Result result() {
    return replay(history, journal.budget());
  }

  Result summary() {
    return Result.of(problem, journal.plan.optimizer(), runSettings(), history);
  }

  /** Returns whether the problem admits a design, at whichever level of its fidelity. */
  boolean canBeMade(double[] x) {
    return problem.admits(problem.definition().atLevel(x, -1));
  }

  Fields askRecord(String phase, double[] x) {
    return Fields.of("ask", history.lastId() + 1, phase, x);
  }

  /**
   * Returns the study's optimizer or a refinement, and stores what is staged. A refinement uses the
   * model from before it began, so that a resumed one picks the same designs.
   */
  @SuppressWarnings("deprecation")
  private Optimizer nextOptimizer() {
    StudySettings.RefinementRange range = settings.range;
    Optimizer next;
    if (range == null) {
      next = optimizer();
    } else {
      History before = finished(visible());
      int left = (int) (journal.plan.budget() - before.committedCost(problem.definition()));
      TradeOffModel model = replay(before, Math.max(1, visible())).model();
      next = model.refinement(range.objective(), range.from(), range.to(), Math.max(1, left));
    }
    next.requireSupported(problem);
    journal.commit();
    return next;
  }

  /** Returns the settings that resume the search or the refinement. */
  private RunSettings nextRun(@Nullable Consumer<TrialRecord> handOver) {
    RunSettings run = runSettings().withHistory(history, visible(), handOver);
    if (settings.range != null) {
      return run;
    }
    RunListener restarts =
        new RunListener() {
          @Override
          public void evaluated(Evaluation evaluation) {}

          @Override
          @SuppressWarnings("deprecation")
          public void startedAfresh(int count) {
            if (count != visible() && journal.spent() < journal.plan.budget()) {
              journal.commit(Fields.of("afresh", count));
            }
          }
        };
    run = run.withKeeper(new RunFiles(journal, true)).withListener(restarts);
    return settings.leastGain == null ? run : run.withStopWhen(settings.leastGain);
  }

  /** Returns how many paid evaluations there were when the search or the refinement began. */
  private int visible() {
    int count = history.paid().size();
    while (count > 0 && history.paid().get(count - 1).phase().equals(ModelFit.REFINE_PHASE)) {
      count--;
    }
    return settings.range == null ? journal.visibleFromStart : count;
  }

  /** Returns the earlier trials and the first {@code count} paid ones. */
  private History finished(int count) {
    History part = new History();
    history.earlier().forEach(part::addEarlier);
    history.related().forEach(part::relate);
    history.paid().subList(0, count).forEach(trial -> part.addPaid(trial, trial.phase()));
    return part;
  }

  /** Runs the optimizer over stored answers to rebuild its models. Nothing is evaluated. */
  private Result replay(History stored, int budget) {
    RunSettings run = runSettings(budget);
    if (journal.plan.standard() ? !optimizer().proposesModel() : settings.optimizer == null) {
      return Result.of(problem, journal.plan.optimizer(), run, stored);
    }
    run = run.withHistory(stored, journal.visibleFromStart, trial -> {});
    return optimizer().run(problem, run.withKeeper(new RunFiles(journal, false)));
  }

  private Result runAndStore(Optimizer optimizer, RunSettings run, Consumer<TrialRecord> store) {
    if (program == null) {
      run = run.withListener(made -> store.accept(made.trialOf(problem)));
      return optimizer.run(problem, run.withListener(this::showFailure));
    }
    int limit = Objects.requireNonNullElse(settings.failureLimit, 0);
    return program.run(optimizer, run.withListener(this::showFailure), history::paid, store, limit);
  }

  private void store(TrialRecord trial, int askId) {
    if (program != null) {
      stageOutputFiles(program.inputs());
    }
    // After a failed write, a later evaluation may still be stored, under the next free number.
    Fields record = Records.of(trial.numbered(history.paid().size() + 1, trial.phase()), askId);
    try {
      journal.commit(record);
    } catch (UncheckedIOException e) {
      List<String> unsaved = record.all().subList(Records.ASK_ID + 1, record.all().size());
      String message =
          e.getMessage() + ". This evaluation is not stored: " + String.join(" ", unsaved);
      throw new UncheckedIOException(message, Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * Stops watching the files among the arguments that the program has written to. This record must
   * precede the evaluation's, or a kill between the two would make those files look edited.
   */
  private void stageOutputFiles(InputChecksums inputs) {
    List<String> outputs = inputs.dropOutputs();
    if (!outputs.isEmpty()) {
      journal.remark(
          "The files %s have changed during the run. They are taken for the program's output, and are not checked for edits",
          outputs);
      journal.stage(StudySettings.sourceRecord(journal.source.text(1), inputs));
    }
  }

  private void showFailure(Evaluation made) {
    if (made.failure().isPresent() && ++failures <= FAILURES_SHOWN) {
      settings.warnings.accept("Evaluation " + made.number() + " failed: " + made.failure().get());
    }
  }

  private Optimizer optimizer() {
    String name = journal.plan.optimizer();
    if (settings.optimizer == null && !journal.plan.standard()) {
      throw Text.fault(
          "The study was made with your own optimizer '%s'; pass it again, or choose another",
          name);
    }
    return settings.optimizer != null ? settings.optimizer : Optimizers.named(name);
  }

  private RunSettings runSettings() {
    return runSettings(journal.budget());
  }

  private RunSettings runSettings(int budget) {
    RunSettings run =
        RunSettings.budget(budget).withSeed(journal.plan.seed()).withProgress(Progress.silent());
    return settings.failureLimit == null ? run : run.withFailureLimit(settings.failureLimit);
  }
}
