package tpb.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Inputs;
import tpb.core.Problem;
import tpb.core.RunSettings;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.TrainingTable;
import tpb.space.internal.SearchSpace;
import tpb.study.Journal.StoredSettings;

/** Hands out the points to evaluate: those that are pending first, and then new ones. */
final class PointQueue {
  private final StudySearch search;
  private final Journal journal;
  private final Problem problem;

  PointQueue(StudySearch search) {
    this.search = search;
    journal = search.journal;
    problem = journal.problem();
  }

  /** Returns up to so many points, which share the held values and those that are set per batch. */
  List<Trial> ask(int count) {
    Map<String, Double> held = new LinkedHashMap<>(search.settings.held);
    // Pending points that fit in are asked for again, so the oldest decide the batch's values.
    for (Trial trial : toMake(search::canBeMade)) {
      if (has(trial.x(), held)) {
        Inputs inputs = problem.inputs(trial.x());
        problem.variables().stream()
            .filter(variable -> variable.perBatch() && inputs.applies(variable.name()))
            .forEach(variable -> held.put(variable.name(), inputs.get(variable.name())));
      }
    }
    Predicate<double[]> belongs = x -> search.canBeMade(x) && has(x, held);
    int pending = journal.history.pending().size();
    int wanted = Math.min(pending + count - toMake(belongs).size(), RunSettings.MAX_PARALLEL);
    if (pending < wanted && journal.spent() < journal.plan.budget()) {
      search.propose(wanted, held);
    }
    List<Integer> ruledOut = toMake(x -> !search.canBeMade(x)).stream().map(Trial::id).toList();
    if (!ruledOut.isEmpty()) {
      journal.remark(
          "The pending points %s are outside the new bounds or rules; tell those that were made, and abandon the others",
          ruledOut);
    }
    return toMake(belongs).stream().limit(count).toList();
  }

  /** Makes sure that {@code count} points are pending at this design, and returns them. */
  List<Trial> ask(double[] given, int count) {
    double[] x = checked(given);
    if (knownAt(x).isPresent() || (count > 1 && !problem.definition().isNoisy())) {
      throw Text.fault(
          "That would evaluate one design twice; for replicates, declare the noise of an objective or constraint");
    }
    Predicate<double[]> same = design -> Arrays.equals(design, x);
    while (toMake(same).size() < count) {
      journal.stage(search.askRecord(TrialRecord.CONFIRM_PHASE, x));
    }
    // The user has named the design, and so has agreed to pay for it.
    int needed = (int) Math.ceil(journal.spent());
    if (needed > journal.plan.budget()) {
      StoredSettings old = journal.plan;
      journal.stage(
          new StoredSettings(old.optimizer(), old.standard(), needed, old.seed()).record());
      journal.remark("The budget was spent, and is raised to %s for this design", needed);
    }
    return toMake(same).subList(0, count);
  }

  /** A count of 0 stands for all pending points, those that were told in part included. */
  List<Trial> askSheet(int count, Path file) {
    RunSheet.requireWritable(new StudyAccess(journal.folder, problem), file);
    int lastId = journal.history.lastId();
    List<Trial> trials = ask(count == 0 && journal.pending().isEmpty() ? 1 : count);
    if (count == 0) {
      trials =
          journal.pending().stream().filter(t -> t.isMade() || search.canBeMade(t.x())).toList();
    }
    if (search.settings.wells > 0
        && trials.stream().anyMatch(t -> t.id() <= lastId && !t.isMade())) {
      journal.remark(
          "The wells are numbered anew, so those of points on an earlier sheet may differ");
    }
    // The sheet must not name a point that the journal might lose.
    journal.commit();
    if (!trials.isEmpty()) {
      SheetWriter.write(trials, search.settings.wells, file);
    }
    return trials;
  }

  /** Calls the function at a design, unless the study knows its values. */
  Evaluation evaluate(double[] given) {
    Optional<TrialRecord> known = knownAt(checked(given));
    if (known.isEmpty() && !search.evaluate(List.of(ask(given, 1).get(0).id()))) {
      throw new IllegalStateException("The evaluation was interrupted; its point stays pending");
    }
    List<TrialRecord> paid = journal.history.paid();
    return Evaluation.of(problem, known.orElseGet(() -> paid.get(paid.size() - 1)));
  }

  /** Returns the points that are still to be made, and whose designs pass a test. */
  private List<Trial> toMake(Predicate<double[]> test) {
    return journal.pending().stream().filter(t -> !t.isMade() && test.test(t.x())).toList();
  }

  /** Returns whether a design has the held value of each variable that applies to it. */
  private boolean has(double[] x, Map<String, Double> held) {
    return held.entrySet().stream()
        .filter(value -> problem.inputs(x).applies(value.getKey()))
        .allMatch(value -> problem.inputs(x).get(value.getKey()) == value.getValue());
  }

  /** Checks a user's design, and gives the variables that do not apply their one value. */
  private double[] checked(double[] x) {
    SearchSpace space = problem.definition().space();
    double[] design = x.length == problem.dimension() ? space.canonical(x) : x;
    space.requireAdmitted(design);
    return design;
  }

  /** Returns the successful trial at a design, unless the problem is noisy or its value is wild. */
  private Optional<TrialRecord> knownAt(double[] x) {
    List<TrialRecord> trials = journal.history.finished();
    if (problem.definition().isNoisy() || trials.stream().noneMatch(t -> Arrays.equals(t.x(), x))) {
      return Optional.empty();
    }
    TrainingTable table = new TrainingTable(problem.definition(), trials);
    List<Integer> rows = table.rowsOf(x);
    return rows.stream()
        .filter(row -> rows.size() > 1 || table.isUsual(row))
        .map(table::trial)
        .findFirst();
  }
}
