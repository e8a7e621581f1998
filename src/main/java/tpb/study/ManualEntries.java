package tpb.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.history.internal.TrialState;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/** Checks what a person reports, and stages it in a journal: results, corrections, withdrawals. */
final class ManualEntries {
  private final Journal journal;
  private final History history;
  private final Problem problem;

  ManualEntries(Journal journal) {
    this.journal = journal;
    history = journal.history();
    problem = journal.problem();
  }

  /** Enters the result of a pending point, or values that were missing when it was told. */
  Evaluation tell(int id, Measurement measurement) {
    TrialRecord told = journal.toldFor(id);
    if (told != null
        && !told.failed()
        && !MissingValues.names(problem.definition(), told).isEmpty()) {
      return complete(id, told, measurement);
    }
    TrialRecord asked = history.requirePending(id);
    TrialRecord trial =
        replacement(asked, measurement, "Point " + id)
            .numbered(history.paid().size() + 1, asked.phase());
    journal.stage(Records.of(trial, id));
    return Evaluation.of(problem, trial);
  }

  /** Enters an experiment that nobody asked for. Like other earlier data, it costs no budget. */
  Evaluation add(Measurement measurement) {
    TrialRecord trial = measurement.trial(problem, null);
    remarkOnDesign("Earlier evaluation " + (history.earlier().size() + 1), trial);
    journal.stage(Records.of(trial, 0));
    return Evaluation.of(problem, trial);
  }

  /** Enters a correction of what was told for a point. */
  Evaluation amendPoint(int id, Measurement measurement) {
    TrialRecord old = journal.toldFor(id);
    if (old == null) {
      boolean asksNothing = history.lastId() == 0 && !history.paid().isEmpty();
      String hint = asksNothing ? "; name an evaluation of a run by its number (--number)" : "";
      throw new IllegalArgumentException(
          "The point %s %s, so there is nothing to amend%s"
              .formatted(id, history.describePoint(id), hint));
    }
    return amend(old, measurement);
  }

  /** Enters a correction of the earlier or paid evaluation in this place, counted from 1. */
  Evaluation amendAt(int place, boolean earlier, Measurement measurement) {
    List<TrialRecord> trials = earlier ? history.earlier() : history.paid();
    if (place < 1 || place > trials.size()) {
      String what = earlier ? "earlier evaluation" : "evaluation";
      throw new IllegalArgumentException(
          "There is no %s %s; the study has %s"
              .formatted(what, place, Text.count(trials.size(), what)));
    }
    return amend(trials.get(place - 1), measurement);
  }

  /** Enters a correction of an evaluation that the history holds. */
  Evaluation amend(TrialRecord old, Measurement measurement) {
    int place = old.number() > 0 ? 0 : history.earlier().indexOf(old) + 1;
    TrialRecord trial = merged(old, replacement(old, measurement, "The amended evaluation"));
    // A command that is run again after a crash must not add the same correction twice.
    if (!Records.of(trial, place).equals(Records.of(old, place))) {
      journal.stage(Records.of(trial, place).withKind("amend"));
      if (compared().contradiction(trial, old).isPresent()) {
        journal.remark("Before the amendment: " + Evaluation.of(problem, old));
      }
    }
    return Evaluation.of(problem, trial);
  }

  /** Enters that a pending point will not be evaluated, or that it will get no further values. */
  Trial abandon(int id) {
    TrialRecord partial = history.awaited().containsKey(id) ? journal.toldFor(id) : null;
    Trial trial = new Trial(id, problem, partial != null ? partial : history.requirePending(id));
    journal.stage(Fields.of("abandon", id));
    return trial;
  }

  /**
   * Refuses a setting for a point of the search that the variable could never take, since that is
   * probably a slip. Former bounds count too, because the point may have been asked for under them.
   */
  void requireSetting(int j, double value) {
    try {
      if (journal.problems.stream()
          .noneMatch(p -> j < p.dimension() && p.variables().get(j).domain().contains(value))) {
        problem.variables().get(j).domain().require(value);
      }
    } catch (IllegalArgumentException e) {
      String remedy =
          ". If that was really set, allow it in the problem, pass the problem to the study again, and then tell the result";
      throw new IllegalArgumentException(e.getMessage() + remedy, e);
    }
  }

  /** A late measurement that has failed must not take the values that were told with it. */
  private Evaluation complete(int id, TrialRecord told, Measurement measurement) {
    TrialRecord more = measurement.trial(problem, told.x());
    if (!more.hasValues() && history.awaited().containsKey(id)) {
      abandon(id);
      journal.remark(
          "The rest of point %s has failed (%s); what was told is kept"
              .formatted(id, more.failure()));
      return Evaluation.of(problem, told);
    }
    Optional<String> conflict = compared().contradiction(more, told);
    if (conflict.isPresent() || compared().difference(more, told).isEmpty()) {
      throw new IllegalArgumentException(
          "The point %s has already been told as [%s], and lacks only %s%s"
              .formatted(
                  id,
                  Evaluation.of(problem, told),
                  String.join(", ", MissingValues.names(problem.definition(), told)),
                  conflict.map(name -> "; to correct '" + name + "', use amend").orElse("")));
    }
    return amend(told, measurement);
  }

  /** Returns a correction in the place of the old trial, with all that it does not speak of. */
  private TrialRecord merged(TrialRecord old, TrialRecord correction) {
    if (!correction.hasValues()) {
      return correction.numbered(old.number(), old.phase());
    }
    double[] values = correction.values().clone();
    double[] errors = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = Double.isNaN(values[k]) ? old.values()[k] : values[k];
      boolean keepsError = Double.isNaN(correction.error(k)) && values[k] == old.values()[k];
      errors[k] = keepsError ? old.error(k) : correction.error(k);
    }
    Map<String, String> extras = new TreeMap<>(old.extras());
    extras.putAll(correction.extras());
    return TrialRecord.of(problem.definition(), correction.x(), values)
        .with(errors, extras)
        .numbered(old.number(), old.phase());
  }

  private KnownTrials compared() {
    return new KnownTrials(problem, Stream.empty());
  }

  /** Returns what came of a design on record. Only earlier data may move outside the bounds. */
  private TrialRecord replacement(TrialRecord onRecord, Measurement measurement, String subject) {
    TrialRecord trial = measurement.trial(problem, onRecord.x());
    if (!Arrays.equals(trial.x(), onRecord.x())) {
      boolean isEarlier = onRecord.state() != TrialState.PENDING && onRecord.number() == 0;
      IntStream.range(0, problem.dimension())
          .filter(j -> !isEarlier && trial.x()[j] != onRecord.x()[j])
          .forEach(j -> requireSetting(j, trial.x()[j]));
      remarkOnDesign(subject, trial);
    }
    return trial;
  }

  private void remarkOnDesign(String subject, TrialRecord trial) {
    String violations = String.join("; ", problem.definition().space().violations(trial.x()));
    if (!violations.isEmpty() && problem.definition().isTruth(trial.x())) {
      journal.remark(subject + " is kept, but stays off the front: " + violations);
    }
    if (!problem.definition().isNoisy()
        && history.finished().stream().anyMatch(other -> Arrays.equals(other.x(), trial.x()))) {
      journal.remark(
          subject
              + " repeats a design that the study has. If settings are rounded, give those variables"
              + " a step; if measurements scatter, declare the noise");
    }
  }
}
