package tpb.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.history.internal.History;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/**
 * Enters in a journal what a person reports: results, corrections and withdrawn points. Each entry
 * is checked when it is made, and {@link #commit} stores all of them together.
 */
final class ManualEntries {
  private final Journal journal;
  private final JournalState state;
  private final History history;
  private final Problem problem;
  private final StudySettings settings;
  private final List<Fields> records = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private int told;
  private int added;

  ManualEntries(Journal journal, StudySettings settings) {
    this.journal = journal;
    this.settings = settings;
    state = journal.state();
    history = state.history();
    problem = state.problem();
  }

  JournalState state() {
    return state;
  }

  /** Enters the result of a pending point. */
  Evaluation tell(int id, Measurement measurement) {
    TrialRecord asked = history.requirePending(id);
    TrialRecord trial =
        checked(measurement, asked).numbered(history.paid().size() + ++told, asked.phase());
    if (!Arrays.equals(trial.x(), asked.x())) {
      remarkOnDesign("Point " + id, trial);
    }
    records.add(Records.of(trial, id));
    return Evaluation.of(problem, trial);
  }

  /** Enters an experiment that nobody asked for. Like other earlier data, it costs no budget. */
  Evaluation add(Measurement measurement) {
    TrialRecord trial = measurement.trial(problem, null);
    StudySetup setup = new StudySetup(journal, settings, null);
    int place = history.earlier().size() + ++added;
    JournalState.requireRoom(problem, (long) setup.plan().budget() + place);
    remarkOnDesign("Earlier evaluation " + place, trial);
    records.add(Records.of(trial, 0));
    return Evaluation.of(problem, trial);
  }

  /** Enters a correction of what was told for a point. */
  Evaluation amendPoint(int id, Measurement measurement) {
    TrialRecord old = state.toldFor(id);
    if (old == null) {
      boolean asksNothing = history.lastId() == 0 && !history.paid().isEmpty();
      throw new IllegalArgumentException(
          "The point %s %s, so there is nothing to amend%s"
              .formatted(
                  id,
                  history.describePoint(id),
                  asksNothing ? "; name an evaluation of a run by its number (--number)" : ""));
    }
    return amend(old, measurement);
  }

  /** Enters a correction of the paid evaluation with this number. */
  Evaluation amendNumber(int number, Measurement measurement) {
    return amend(find(history.paid(), number, "evaluation"), measurement);
  }

  /** Enters a correction of an earlier evaluation, which is counted from 1 among those. */
  Evaluation amendEarlier(int place, Measurement measurement) {
    return amend(find(history.earlier(), place, "earlier evaluation"), measurement);
  }

  /** Enters that a pending point will not be evaluated. */
  Trial abandon(int id) {
    Trial trial = new Trial(id, problem, history.requirePending(id));
    records.add(Fields.of("abandon", id));
    return trial;
  }

  /** Keeps a warning back until the entries are stored, so that an error stands alone. */
  void remark(String sentence) {
    remarks.add(sentence);
  }

  void commit() {
    if (state.plan() == null && added > 0) {
      new StudySetup(journal, settings, null).store();
    }
    journal.append(records);
    remarks.forEach(settings.warnings);
  }

  /** Enters a correction of an evaluation that the history holds. */
  Evaluation amend(TrialRecord old, Measurement measurement) {
    int place = old.number() > 0 ? 0 : history.earlier().indexOf(old) + 1;
    TrialRecord trial =
        (place > 0 ? measurement.trial(problem, old.x()) : checked(measurement, old))
            .numbered(old.number(), old.phase());
    // A command that is run again after a crash must not add the same correction twice.
    if (!Records.of(trial, place).equals(Records.of(old, place))) {
      records.add(Records.of(trial, place).withKind("amend"));
      remark("Before the amendment: " + Evaluation.of(problem, old));
    }
    if (!Arrays.equals(trial.x(), old.x())) {
      remarkOnDesign("The amended evaluation", trial);
    }
    return Evaluation.of(problem, trial);
  }

  /** Returns what came of a point of the search. Unlike earlier data, it must keep the bounds. */
  private TrialRecord checked(Measurement measurement, TrialRecord onRecord) {
    TrialRecord trial = measurement.trial(problem, onRecord.x());
    for (int j = 0; j < problem.dimension(); j++) {
      if (trial.x()[j] != onRecord.x()[j]) {
        state.requireSetting(j, trial.x()[j]);
      }
    }
    return trial;
  }

  private void remarkOnDesign(String subject, TrialRecord trial) {
    List<String> violations = problem.definition().space().violations(trial.x());
    if (!violations.isEmpty()) {
      remark(
          "%s is kept, but stays off the front: %s"
              .formatted(subject, String.join("; ", violations)));
    }
    if (!problem.definition().isNoisy()
        && history.finished().stream().anyMatch(other -> Arrays.equals(other.x(), trial.x()))) {
      remark(
          subject
              + " repeats a design that the study has. If settings are rounded, give those variables"
              + " a step; if measurements scatter, declare the noise");
    }
  }

  private static TrialRecord find(List<TrialRecord> trials, int number, String what) {
    if (number < 1 || number > trials.size()) {
      throw new IllegalArgumentException(
          "There is no %s %s; the study has %s"
              .formatted(what, number, Text.count(trials.size(), what)));
    }
    return trials.get(number - 1);
  }
}
