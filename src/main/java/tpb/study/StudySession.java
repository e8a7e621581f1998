package tpb.study;

import static tpb.history.internal.TrialRecord.CONFIRM_PHASE;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.ModelFit;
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
import tpb.core.internal.running.RunKeeper;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.optimizers.Optimizers;
import tpb.simulators.internal.InputChecksums;
import tpb.simulators.internal.SimulatorSession;
import tpb.space.internal.SearchSpace;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/** One operation on a study, such as run, ask or status, while its journal is open. */
final class StudySession {
  /** The first few failures are shown, so that a user who is watching can stop a hopeless run. */
  private static final int FAILURES_SHOWN = 3;

  private final Journal journal;
  private final History history;
  private final Problem problem;
  private final StudySettings settings;
  private final @Nullable SimulatorSession program;
  private StoredSettings plan;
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

  StudySession(Journal journal, StudySettings settings, @Nullable SimulatorSession program) {
    this.program = program;
    this.journal = journal;
    this.settings = settings;
    history = journal.history();
    problem = journal.problem();
    plan = settings.stageIn(journal, program == null ? null : program.inputs());
  }

  Result run() {
    List<Integer> waiting = List.copyOf(history.pending().keySet());
    if (!history.pending().values().stream()
        .allMatch(t -> t.phase().equals(CONFIRM_PHASE) && canBeMade(t.x()))) {
      throw new IllegalStateException(
          "The points %s wait to be told; tell their values or their failure, or abandon them"
              .formatted(waiting));
    }
    if (!waiting.isEmpty() && !evaluateGiven(waiting)) {
      return summary();
    }
    Result result = search(settings.parallel, null);
    // A program's session holds instant failures back, so the journal may have another order than
    // the run had. The result is then read from the journal again.
    boolean asStored = program == null || result.evaluations().equals(summary().evaluations());
    return (settings.range == null && asStored) || Thread.currentThread().isInterrupted()
        ? result
        : result();
  }

  List<Trial> ask(int count) {
    List<Integer> ruledOut = pending(x -> !canBeMade(x)).map(Trial::id).toList();
    Batch batch = Batch.of(problem, settings.held, pending(this::canBeMade).toList());
    Predicate<double[]> belongs = x -> canBeMade(x) && batch.includes(x);
    int lacking = count - (int) pending(belongs).count();
    int wanted = Math.min(history.pending().size() + lacking, RunSettings.MAX_PARALLEL);
    if (lacking > 0 && history.pending().size() < wanted && spent() < plan.budget()) {
      Result result = search(wanted, batch);
      if (result.stopReason() == StopReason.LITTLE_TO_GAIN) {
        journal.remark(result.stopMessage());
      }
    }
    if (!ruledOut.isEmpty()) {
      journal.remark(
          "The pending points %s are outside the new bounds or rules; tell those that were made, and abandon the others"
              .formatted(ruledOut));
    }
    journal.commit();
    return pending(belongs).limit(count).toList();
  }

  /** Makes sure that {@code count} points are pending at this design, and returns them. */
  List<Trial> ask(double[] given, int count) {
    double[] x = checked(given);
    if (knownAt(x).isPresent() || (count > 1 && !problem.definition().isNoisy())) {
      throw new IllegalArgumentException(
          "That would evaluate one design twice; for replicates, declare the noise of an objective or constraint");
    }
    while (pendingAt(x).count() < count) {
      journal.stage(Fields.of("ask", history.lastId() + 1, CONFIRM_PHASE, x));
    }
    // The user has named the design, and so has agreed to pay for it.
    if (spent() > plan.budget()) {
      plan = plan.with((int) Math.ceil(spent()), plan.seed());
      journal.stage(plan.record());
      journal.remark(
          "The budget was spent, and is raised to " + plan.budget() + " for this design");
    }
    journal.commit();
    return pendingAt(x).limit(count).toList();
  }

  /** A count of 0 stands for all pending points, those that were told in part included. */
  List<Trial> askSheet(int count, Path file) {
    Journal scratch = new Journal(journal.folder, problem, null, warning -> {});
    RunSheet sheet = new RunSheet(scratch, file, false);
    sheet.requireWritable();
    List<Trial> trials = ask(count > 0 || !allPending().isEmpty() ? count : 1);
    if (count == 0) {
      trials =
          allPending().stream().filter(t -> canBeMade(t.x()) || !t.missing().isEmpty()).toList();
    }
    if (!trials.isEmpty()) {
      sheet.write(trials, settings.wells);
    }
    return trials;
  }

  Evaluation evaluate(double[] given) {
    double[] x = checked(given);
    Optional<TrialRecord> known = knownAt(x);
    if (known.isEmpty() && !evaluateGiven(List.of(ask(x, 1).get(0).id()))) {
      throw new IllegalStateException("The evaluation was interrupted; its point stays pending");
    }
    journal.commit();
    return Evaluation.of(
        problem, known.orElseGet(() -> history.paid().get(history.paid().size() - 1)));
  }

  /** Returns the points that await all their values or some of them, by their ids. */
  List<Trial> allPending() {
    Stream<Trial> partial =
        history.awaited().entrySet().stream()
            .map(
                point ->
                    new Trial(point.getKey(), problem, history.paid().get(point.getValue() - 1)));
    return Stream.concat(partial, pending(x -> true))
        .sorted(Comparator.comparing(Trial::id))
        .toList();
  }

  /** Returns the points that are still to be made, and whose designs pass a test. */
  private Stream<Trial> pending(Predicate<double[]> test) {
    return history.pending().entrySet().stream()
        .filter(point -> test.test(point.getValue().x()))
        .map(point -> new Trial(point.getKey(), problem, point.getValue()));
  }

  Result result() {
    return replay(history, plan.budget());
  }

  Result summary() {
    return Result.of(problem, plan.optimizer(), runSettings(plan.budget()), history);
  }

  StudyStatus status() {
    boolean inUse = journal.isInUse();
    List<Trial> underWay =
        runFiles(false).designsUnderWay().stream()
            .filter(x -> inUse && canBeMade(x) && pendingAt(x).findAny().isEmpty())
            .map(x -> new Trial(0, problem, TrialRecord.pending(problem.definition(), x, "")))
            .toList();
    String advice = MissingValues.advice(problem.definition(), history).orElse("");
    return new StudyStatus(
        summary(), inUse, allPending(), underWay, List.copyOf(journal.changes), advice);
  }

  /** Returns how much of the budget is spent, or reserved for pending points. */
  private double spent() {
    return history.committedCost(problem.definition());
  }

  /** Returns whether the problem admits a design, at whichever level of its fidelity. */
  private boolean canBeMade(double[] x) {
    double[] truth = x.clone();
    if (!problem.definition().isTruth(x)) {
      truth[x.length - 1] = problem.definition().levelCosts().size() - 1;
    }
    return problem.admits(truth);
  }

  /** Checks a user's design, and gives the variables that do not apply their one value. */
  private double[] checked(double[] x) {
    SearchSpace space = problem.definition().space();
    double[] design = x.length == problem.dimension() ? space.canonical(x) : x;
    space.requireAdmitted(design);
    return design;
  }

  /** Returns the successful trial at a design, unless the problem is noisy. */
  private Optional<TrialRecord> knownAt(double[] x) {
    return history.finished().stream()
        .filter(t -> t.succeeded() && Arrays.equals(t.x(), x) && !problem.definition().isNoisy())
        .findFirst();
  }

  private Stream<Trial> pendingAt(double[] x) {
    return pending(design -> Arrays.equals(design, x));
  }

  /** Evaluates pending points, and returns whether each outcome is stored under its id. */
  private boolean evaluateGiven(List<Integer> ids) {
    journal.commit();
    int paid = history.paid().size();
    Iterator<Integer> next = ids.iterator();
    runAndStore(
        new GivenDesigns(CONFIRM_PHASE, ids.stream().map(history::requirePending).toList()),
        runSettings(plan.budget())
            .withFailureLimit(Integer.MAX_VALUE)
            .withHistory(finished(paid), paid, null),
        trial -> store(trial, next.next()));
    return history.paid().size() == paid + ids.size();
  }

  /** Returns the earlier trials and the first {@code count} paid ones. */
  private History finished(int count) {
    History part = new History();
    history.earlier().forEach(part::addEarlier);
    history.related().forEach(part::relate);
    history.paid().subList(0, count).forEach(trial -> part.addPaid(trial, trial.phase()));
    return part;
  }

  /** Runs the optimizer. If it is asked for a batch, its designs are stored as pending points. */
  private Result search(int parallel, @Nullable Batch batch) {
    StudySettings.RefinementRange range = settings.range;
    int visible = range == null ? journal.visibleFromStart() : beforeRefinement();
    Optimizer optimizer = range == null ? optimizer() : refinement(range, visible);
    optimizer.requireSupported(problem);
    journal.commit();
    RunListener listener =
        new RunListener() {
          @Override
          public void evaluated(Evaluation evaluation) {}

          @Override
          @SuppressWarnings("deprecation")
          public void startedAfresh(int count) {
            if (range == null && count != visible && spent() < plan.budget()) {
              journal.commit(Fields.of("afresh", count));
            }
          }
        };
    Consumer<TrialRecord> handOver =
        trial -> journal.commit(Fields.of("ask", history.lastId() + 1, trial.phase(), trial.x()));
    RunSettings run =
        runSettings(plan.budget())
            .withParallel(parallel)
            .withHistory(history, visible, batch == null ? null : handOver)
            .withKeeper(range == null ? runFiles(true) : RunKeeper.NONE)
            .withListener(listener);
    if (settings.leastGain != null && range == null) {
      run = run.withStopWhen(settings.leastGain);
    }
    if (batch == null) {
      return runAndStore(optimizer, run.withProgress(settings.progress), trial -> store(trial, 0));
    }
    boolean takesSteps = range == null && optimizer.supports(Feature.ORDERED_VARIABLES);
    Problem stepped =
        takesSteps ? InstrumentSteps.inSteps(problem, history, settings.warnings) : problem;
    return optimizer.run(batch.restrict(stepped), run);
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
        store.andThen(stored -> forgetOutputs(inputs)),
        Objects.requireNonNullElse(settings.failureLimit, 0));
  }

  private void store(TrialRecord trial, int askId) {
    // After a failed write, a later evaluation may still be stored, under the next free number.
    Fields record = Records.of(trial.numbered(history.paid().size() + 1, trial.phase()), askId);
    try {
      journal.commit(record);
    } catch (UncheckedIOException e) {
      String unsaved =
          String.join(" ", record.all().subList(Records.ASK_ID + 1, record.all().size()));
      throw new UncheckedIOException(
          e.getMessage() + ". This evaluation is not stored: " + unsaved,
          Objects.requireNonNull(e.getCause()));
    }
  }

  /** A file among the arguments that the program has written to is no longer taken for an input. */
  private void forgetOutputs(InputChecksums inputs) {
    List<String> outputs = inputs.dropOutputs();
    if (!outputs.isEmpty()) {
      journal.commit(StudySettings.sourceRecord(journal.source().text(1), inputs));
      settings.warnings.accept(
          "The files %s have changed during the run. They are taken for the program's output, and are not checked for edits"
              .formatted(outputs));
    }
  }

  private void showFailure(Evaluation made) {
    if (made.failure().isPresent() && ++failures <= FAILURES_SHOWN) {
      settings.warnings.accept(
          "Evaluation " + made.number() + " failed: " + made.failure().orElseThrow());
    }
  }

  /** Uses the model from before the refinement, so that a resumed one picks the same designs. */
  @SuppressWarnings("deprecation")
  private Optimizer refinement(StudySettings.RefinementRange range, int before) {
    double left = plan.budget() - finished(before).committedCost(problem.definition());
    return replay(finished(before), Math.max(1, before))
        .model()
        .refinement(range.objective(), range.from(), range.to(), Math.max(1, (int) left));
  }

  private int beforeRefinement() {
    int count = history.paid().size();
    while (count > 0 && history.paid().get(count - 1).phase().equals(ModelFit.REFINE_PHASE)) {
      count--;
    }
    return count;
  }

  /** Runs the optimizer over stored answers to rebuild its models. Nothing is evaluated. */
  private Result replay(History stored, int budget) {
    RunSettings run = runSettings(budget);
    if (plan.standard() ? !optimizer().proposesModel() : settings.optimizer == null) {
      return Result.of(problem, plan.optimizer(), run, stored);
    }
    run = run.withHistory(stored, journal.visibleFromStart(), trial -> {});
    return optimizer().run(problem, run.withKeeper(runFiles(false)));
  }

  private Optimizer optimizer() {
    if (settings.optimizer == null && !plan.standard()) {
      throw new IllegalArgumentException(
          "The study was made with your own optimizer '%s'; pass it again, or choose another"
              .formatted(plan.optimizer()));
    }
    return settings.optimizer != null ? settings.optimizer : Optimizers.named(plan.optimizer());
  }

  private RunSettings runSettings(int budget) {
    RunSettings base =
        RunSettings.budget(budget).withSeed(plan.seed()).withProgress(Progress.silent());
    return settings.failureLimit == null ? base : base.withFailureLimit(settings.failureLimit);
  }

  private RunFiles runFiles(boolean toWrite) {
    return new RunFiles(journal.folder, problem.dimension(), toWrite);
  }
}
