package tpb.study;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.Evaluation;
import tpb.core.Evaluator;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.core.RunListener;
import tpb.core.RunSettings;
import tpb.core.TradeOffModel;
import tpb.core.internal.Text;
import tpb.core.internal.storage.Fields;
import tpb.core.internal.storage.Records;
import tpb.optimizers.Optimizers;

/** One call on a study, while its journal is open. */
final class Visit {
  /** The first few tell a user who is watching whether to stop the run. */
  private static final int FAILURES_SHOWN = 3;

  private final Journal journal;
  private final Contents contents;
  private final Problem problem;
  private final StudySettings settings;
  private final Plan plan;
  private int failures;

  /** Stands in for an optimizer that is not to be run: it waits while there is budget. */
  private record Idle(String name) implements Optimizer {
    @Override
    public void search(Evaluator evaluator) {
      while (evaluator.remaining() > 0) {
        evaluator.evaluate(evaluator.box().centre());
      }
    }

    @Override
    public boolean paysForRepeats() {
      return true;
    }
  }

  Visit(Journal journal, StudySettings settings) {
    this.journal = journal;
    this.settings = settings;
    contents = journal.contents();
    problem = contents.problem();
    plan = plan(settings, contents);
  }

  /** The user's settings, completed by the journal's and the defaults. */
  static Plan plan(StudySettings settings, Contents contents) {
    Plan stored = contents.plan();
    if (stored == null) {
      if (settings.budget == null) {
        throw new IllegalArgumentException("A new study needs a budget");
      }
      Optimizer first = Objects.requireNonNullElse(settings.optimizer, Optimizers.tpbGp());
      first.requireSupported(contents.problem().dimension(), contents.problem().objectiveCount());
      stored = Plan.of(first, settings.budget, RunSettings.DEFAULT_SEED);
    }
    int budget =
        Math.max(
            contents.committed(), Objects.requireNonNullElse(settings.budget, stored.budget()));
    long seed = Objects.requireNonNullElse(settings.seed, stored.seed());
    return settings.optimizer != null
        ? Plan.of(settings.optimizer, budget, seed)
        : new Plan(stored.optimizer(), stored.standard(), budget, seed);
  }

  Result run() {
    if (!pending().isEmpty()) {
      throw new IllegalStateException(
          "The points %s wait to be told; tell their values or their failure first"
              .formatted(pending().stream().map(Trial::id).toList()));
    }
    Result result =
        search(base -> base.withParallel(settings.parallel).withProgress(settings.progress));
    return settings.focus == null || Thread.currentThread().isInterrupted() ? result : result();
  }

  List<Trial> ask(int count) {
    if (pending().size() < count && contents.committed() < plan.budget()) {
      search(
          base ->
              base.withParallel(count).withEvaluationsElsewhere(pendingDesigns(), this::storeAsk));
    } else {
      storeSettings();
    }
    return pending().stream().limit(count).toList();
  }

  Evaluation tell(int id, Function<double[], Evaluation> outcome) {
    Trial trial = contents.requirePending(id);
    Evaluation evaluation =
        outcome.apply(trial.x()).withPlace(contents.paid().size() + 1, trial.phase());
    journal.append(List.of(Records.of(evaluation, id)));
    return evaluation;
  }

  List<Trial> pending() {
    return contents.pending();
  }

  Result result() {
    return retrace(optimizerIfKnown(), contents.paid(), plan.budget(), pendingDesigns());
  }

  Result summary() {
    return retrace(new Idle(plan.optimizer()), contents.paid(), plan.budget(), pendingDesigns());
  }

  private Result search(Function<RunSettings, RunSettings> mode) {
    StudySettings.Focus focus = settings.focus;
    int inView = focus == null ? contents.inView() : beforeRefinement();
    Optimizer optimizer = focus == null ? optimizer() : refinement(focus, inView);
    storeSettings();
    RunListener listener =
        new RunListener() {
          @Override
          public void evaluated(Evaluation evaluation) {
            store(evaluation);
            if (!evaluation.succeeded() && ++failures <= FAILURES_SHOWN) {
              settings.warnings.accept(
                  "Evaluation "
                      + evaluation.number()
                      + " failed: "
                      + evaluation.failure().orElseThrow());
            }
          }

          @Override
          public void startedAfresh(int count) {
            if (focus == null
                && count != contents.inView()
                && contents.committed() < plan.budget()) {
              journal.append(List.of(Fields.of("afresh", count)));
            }
          }
        };
    RunSettings base = base(contents.earlier(), contents.paid(), inView, plan.budget());
    return optimizer.run(problem, mode.apply(base.withListener(listener)));
  }

  /** The model is that from before the refinement began, so that a resumed one picks the same. */
  private Optimizer refinement(StudySettings.Focus focus, int before) {
    Result searched =
        retrace(
            optimizerIfKnown(), contents.paid().subList(0, before), Math.max(1, before), List.of());
    return searched
        .model()
        .refinement(
            focus.objective(), focus.from(), focus.to(), Math.max(1, plan.budget() - before));
  }

  private int beforeRefinement() {
    List<Evaluation> paid = contents.paid();
    int count = paid.size();
    while (count > 0 && paid.get(count - 1).phase().equals(TradeOffModel.REFINE_PHASE)) {
      count--;
    }
    return count;
  }

  private Result retrace(
      Optimizer optimizer, List<Evaluation> paid, int budget, List<double[]> pending) {
    List<Evaluation> earlier =
        Stream.concat(contents.earlier().stream(), newEarlier().stream()).toList();
    RunSettings base = base(earlier, paid, contents.inView(), budget);
    return optimizer.run(problem, base.withEvaluationsElsewhere(pending, (x, phase) -> {}));
  }

  private RunSettings base(
      List<Evaluation> earlier, List<Evaluation> paid, int inView, int budget) {
    RunSettings base =
        RunSettings.budget(budget)
            .withSeed(plan.seed())
            .withEarlier(earlier)
            .withResumed(paid, inView)
            .withProgress(Progress.silent());
    return settings.failureLimit == null ? base : base.withFailureLimit(settings.failureLimit);
  }

  private Optimizer optimizerIfKnown() {
    return settings.optimizer != null || plan.standard() ? optimizer() : new Idle(plan.optimizer());
  }

  private Optimizer optimizer() {
    if (settings.optimizer == null && !plan.standard()) {
      throw new IllegalArgumentException(
          "The study was made with your own optimizer '%s'; pass it again, or choose another"
              .formatted(plan.optimizer()));
    }
    return settings.optimizer != null ? settings.optimizer : Optimizers.named(plan.optimizer());
  }

  private List<double[]> pendingDesigns() {
    return pending().stream().map(Trial::x).toList();
  }

  /** Checks all that the user has said, and only then writes what is new of it. */
  private void storeSettings() {
    List<Fields> records = new ArrayList<>();
    if (!settings.source.isEmpty() && !settings.source.equals(contents.source())) {
      requireSourceMayChange();
      records.add(Fields.of("source", settings.source));
    }
    List<Evaluation> added = newEarlier();
    Contents.requireRoom(problem, (long) plan.budget() + contents.earlier().size() + added.size());
    added.forEach(evaluation -> records.add(Records.of(evaluation, 0)));
    Plan before = contents.plan();
    if (settings.budget != null && settings.budget < plan.budget()) {
      settings.warnings.accept(
          "The study already has %s, more than the budget of %s"
              .formatted(Text.count(plan.budget(), "evaluation"), settings.budget));
    } else if (before != null && !before.equals(plan)) {
      settings.warnings.accept(
          "The study goes on with %s, and keeps its %s of %s"
              .formatted(
                  plan, Text.count(contents.paid().size(), "evaluation"), before.optimizer()));
    }
    if (!plan.equals(before)) {
      records.add(0, plan.record());
    }
    if (!records.isEmpty()) {
      journal.append(records);
    }
  }

  private void requireSourceMayChange() {
    if (!settings.sourceMayChange
        && !contents.source().isEmpty()
        && contents.paid().stream().anyMatch(Evaluation::succeeded)) {
      throw new IllegalArgumentException(
          "The study seems to be of a different problem: its values come from [%s], not [%s]. Choose another folder, or allow the change (--same-problem)"
              .formatted(contents.source(), settings.source));
    }
  }

  private List<Evaluation> newEarlier() {
    Set<Fields> known =
        settings.earlier.isEmpty()
            ? Set.of()
            : Stream.concat(contents.earlier().stream(), contents.paid().stream())
                .map(Visit::identity)
                .collect(Collectors.toSet());
    // A run of no evaluations checks that they fit the problem, and numbers them as earlier ones.
    return new Idle(plan.optimizer())
            .run(
                problem,
                base(settings.earlier, List.of(), 0, 1)
                    .withEvaluationsElsewhere(List.of(), (x, phase) -> {}))
            .evaluations()
            .stream()
            .filter(evaluation -> !known.contains(identity(evaluation)))
            .toList();
  }

  private void storeAsk(double[] x, String phase) {
    journal.append(List.of(Fields.of("ask", contents.lastId() + 1, phase, x)));
  }

  private void store(Evaluation evaluation) {
    // After a failed write, a later evaluation may still be stored, under the next free number.
    Fields record =
        Records.of(evaluation.withPlace(contents.paid().size() + 1, evaluation.phase()), 0);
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

  private static Fields identity(Evaluation evaluation) {
    return Fields.of(evaluation.x(), evaluation.values());
  }
}
