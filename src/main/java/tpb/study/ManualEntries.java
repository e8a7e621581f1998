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
  private final KnownTrials comparison;

  ManualEntries(Journal journal) {
    this.journal = journal;
    history = journal.history;
    problem = journal.problem();
    comparison = new KnownTrials(problem, Stream.empty());
  }

  /** Enters the result of a pending point, or values that were missing when it was told. */
  Evaluation tell(int id, Measurement measurement) {
    TrialRecord told = journal.toldFor(id);
    if (told != null && !told.failed() && !MissingValues.names(problem, told).isEmpty()) {
      return complete(id, told, measurement);
    }
    TrialRecord asked = history.requirePending(id);
    TrialRecord trial = replacement(asked, measurement, "Point " + id);
    return stage(trial.numbered(history.paid().size() + 1, asked.phase()), id);
  }

  /** Enters an experiment that nobody asked for. Like other earlier data, it costs no budget. */
  Evaluation add(Measurement measurement) {
    TrialRecord trial = measurement.trial(problem, null);
    remarkOnDesign("Earlier evaluation " + (history.earlier().size() + 1), trial);
    return stage(trial, 0);
  }

  /**
   * Enters earlier data, without the evaluations that the study holds. With noise, each of those
   * matches one row. A row that has gained values since it was stored fills them in.
   */
  void addAll(List<Evaluation> earlier) {
    KnownTrials known = new KnownTrials(problem, journal.everTold());
    KnownTrials current = new KnownTrials(problem, history.finished().stream());
    for (Evaluation evaluation : earlier) {
      TrialRecord trial = evaluation.trialOf(problem).numbered(0, TrialRecord.EARLIER_PHASE);
      Optional<TrialRecord> same = known.find(trial);
      TrialRecord lacking = same.isEmpty() ? current.findLacking(trial).orElse(null) : null;
      if (lacking != null) {
        current.remove(lacking);
        amend(lacking, Measurement.of(trial.at(lacking.x())));
      } else if (same.isEmpty()) {
        stage(trial, 0);
      } else if (problem.definition().isNoisy()) {
        known.remove(same.get());
      }
    }
  }

  /** Enters a correction of what was told for a point. */
  Evaluation amendPoint(int id, Measurement measurement) {
    TrialRecord old = journal.toldFor(id);
    if (old == null) {
      boolean asksNothing = history.lastId() == 0 && !history.paid().isEmpty();
      String hint = asksNothing ? "; name an evaluation of a run by its number (--number)" : "";
      String state = history.describePoint(id);
      throw Text.fault("The point %s %s, so there is nothing to amend%s", id, state, hint);
    }
    return amend(old, measurement);
  }

  /** Enters a correction of the earlier or paid evaluation in this place, counted from 1. */
  Evaluation amendAt(int place, boolean earlier, Measurement measurement) {
    List<TrialRecord> trials = earlier ? history.earlier() : history.paid();
    if (place < 1 || place > trials.size()) {
      String what = earlier ? "earlier evaluation" : "evaluation";
      throw Text.fault(
          "There is no %s %s; the study has %s", what, place, Text.count(trials.size(), what));
    }
    return amend(trials.get(place - 1), measurement);
  }

  /** Enters a correction of an evaluation that the history holds. */
  Evaluation amend(TrialRecord old, Measurement measurement) {
    int place = old.number() > 0 ? 0 : history.earlier().indexOf(old) + 1;
    TrialRecord correction = replacement(old, measurement, "The amended evaluation");
    TrialRecord trial =
        (correction.hasValues() ? merged(old, correction) : correction)
            .numbered(old.number(), old.phase());
    // A command that is run again after a crash must not add the same correction twice.
    if (!Records.of(trial, place).equals(Records.of(old, place))) {
      journal.stage(Records.of(trial, place).withKind("amend"));
      if (comparison.contradiction(trial, old).isPresent()) {
        journal.remark("Before the amendment: %s", Evaluation.of(problem, old));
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
      throw Text.fault(
          "%s. If that was really set, allow it in the problem, pass the problem to the study again, and then tell the result",
          e.getMessage());
    }
  }

  private Evaluation stage(TrialRecord trial, int id) {
    journal.stage(Records.of(trial, id));
    return Evaluation.of(problem, trial);
  }

  /** A late measurement that has failed must not take the values that were told with it. */
  private Evaluation complete(int id, TrialRecord told, Measurement measurement) {
    TrialRecord more = measurement.trial(problem, told.x());
    Evaluation kept = Evaluation.of(problem, told);
    if (!more.hasValues() && history.awaited().containsKey(id)) {
      abandon(id);
      journal.remark(
          "The rest of point %s has failed (%s); what was told is kept", id, more.failure());
      return kept;
    } else if (!comparison.fillsIn(more, told)) {
      String missing = String.join(", ", MissingValues.names(problem, told));
      String hint =
          comparison
              .contradiction(more, told)
              .map("; to correct '%s', use amend"::formatted)
              .orElse("");
      throw Text.fault(
          "The point %s has already been told as [%s], and lacks only %s%s",
          id, kept, missing, hint);
    }
    return amend(told, measurement);
  }

  /** Returns a correction with all of the old trial that it does not speak of. */
  private TrialRecord merged(TrialRecord old, TrialRecord correction) {
    double[] values = correction.values().clone();
    double[] errors = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = Double.isNaN(values[k]) ? old.values()[k] : values[k];
      boolean keepsError = Double.isNaN(correction.error(k)) && values[k] == old.values()[k];
      errors[k] = keepsError ? old.error(k) : correction.error(k);
    }
    Map<String, String> extras = new TreeMap<>(old.extras());
    extras.putAll(correction.extras());
    return TrialRecord.of(problem.definition(), correction.x(), values).with(errors, extras);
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
    String violations = String.join("; ", EarlierData.violations(problem, trial));
    if (!violations.isEmpty()) {
      journal.remark("%s is kept, but stays off the front: %s", subject, violations);
    }
    if (!problem.definition().isNoisy()
        && history.finished().stream().anyMatch(other -> Arrays.equals(other.x(), trial.x()))) {
      journal.remark(
          "%s repeats a design that the study has. If settings are rounded, give those variables a step; if measurements scatter, declare the noise",
          subject);
    }
  }
}
