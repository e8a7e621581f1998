package tpb.files.internal;

import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the word in a column of statuses means. The words are people's, and those of Optuna, Ax,
 * SMAC, Hyperopt and Slurm. Where a row has several statuses, the last of these constants counts.
 */
enum Status {
  SUCCEEDED(
      "|ok|okay|good|done|complete|completed|finished|success|successful|succeeded|pass|passed|valid"
          + "|partial|converged|measured|evaluated|feasible|yes|true|✓|✔"),
  WAITING(
      "-|pending|running|waiting|queued|planned|scheduled|submitted|started|new|open|candidate"
          + "|staged|todo|to do|tbd|in progress|not started"),
  /** The run was given up, which says nothing about the design. */
  WITHDRAWN("abandoned|pruned|early stopped|stopped|cancelled|canceled|skipped|withdrawn|stale"),
  UNKNOWN(""),
  FAILED(
      "fail|failed|failure|error|errored|crash|crashed|aborted|killed|timeout|timed out|memoryout"
          + "|out of memory|node fail|diverged|not converged|invalid|broken|bad|nok|not ok|no|false"
          + "|(fail(ed|ure)?|error)\\W.*");

  /** The headings of columns that hold a status. */
  static final String HEADINGS = "status|state|trial_status|trial_state|run_status|job_status";

  /** The headings of columns that say with yes or no whether the run succeeded. */
  static final String FLAGS = "success|succeeded|converged";

  @SuppressWarnings("ImmutableEnumChecker") // The test has no state.
  private final Predicate<String> words;

  Status(String words) {
    this.words = CellText.matching(words);
  }

  /** Reads a cell. Python prints an enumeration with its type, as in TrialState.COMPLETE. */
  static Status of(String cell, boolean isFlag) {
    String word =
        CellText.fold(cell)
            .replaceFirst("(?<=\\p{L})[.!]$", "")
            .replaceFirst("^(trialstate|trialstatus|statustype)\\.", "")
            .replace('_', ' ');
    if (isFlag && word.matches("[01](\\.0)?")) {
      return word.startsWith("1") ? SUCCEEDED : FAILED;
    }
    return Stream.of(values()).filter(s -> s.words.test(word)).findFirst().orElse(UNKNOWN);
  }
}
