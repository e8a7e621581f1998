package tpb.core;

import java.util.ArrayList;
import java.util.List;

/**
 * One run, from its settings to its result. A resumed run first searches as before, over the stored
 * answers. If the optimizer then takes another way, it starts afresh with all of them in view.
 */
final class Runner {
  private Runner() {}

  static Result run(Optimizer optimizer, Problem problem, RunSettings settings) {
    List<Evaluation> known = known(problem, settings);
    int paid = settings.paid().size();
    try (Progress.Task progress = settings.progress().start(optimizer.name(), settings.budget())) {
      Calls calls = new Calls(problem, settings, known, progress);
      Ledger ledger = new Ledger(problem, known, settings.inView(), settings.pending(), false);
      Evaluator evaluator = new Evaluator(optimizer, problem, settings, ledger, calls);
      search(evaluator::search, calls);
      if (ledger.holdsBack() && calls.goesOn()) {
        ledger = new Ledger(problem, known, paid, settings.pending(), true);
        evaluator = new Evaluator(optimizer, problem, settings, ledger, calls);
        search(() -> settings.listeners().forEach(listener -> listener.startedAfresh(paid)), calls);
        search(evaluator::search, calls);
      }
      calls.drain();
      List<Evaluation> all = calls.evaluations();
      ledger.showRest(all);
      Result result =
          new Result(
              problem,
              optimizer.name(),
              settings,
              all,
              calls.ending(),
              evaluator.proposal(),
              evaluator.surrogate());
      settings.progress().finished(result);
      Throwable error = calls.error();
      // An optimizer that kept the evaluator must not go on with it.
      calls.stop(result.stopReason());
      if (error != null) {
        throw new RunException(result, error);
      }
      return result;
    }
  }

  private static void search(Runnable search, Calls calls) {
    try {
      search.run();
    } catch (RunEnded expected) {
      // The calls know why, or the ledger still holds something back.
    } catch (RuntimeException | Error e) {
      if (calls.goesOn()) {
        calls.fail(e);
      }
    }
  }

  /** Returns the free evaluations, then the paid ones, numbered for this run. */
  private static List<Evaluation> known(Problem problem, RunSettings settings) {
    List<Evaluation> known = new ArrayList<>();
    settings
        .free()
        .forEach(e -> known.add(e.movedTo(problem).withPlace(0, Evaluation.EARLIER_PHASE)));
    int number = 0;
    for (Evaluation evaluation : settings.paid()) {
      known.add(evaluation.movedTo(problem).withPlace(++number, evaluation.phase()));
    }
    settings.pending().forEach(problem::requireInside);
    if (number + settings.pending().size() > settings.budget()) {
      throw new IllegalArgumentException(
          "The budget %s is less than the %s evaluations to resume from"
              .formatted(settings.budget(), number + settings.pending().size()));
    }
    return known;
  }
}
