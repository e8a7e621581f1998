package tpb.history.internal;

/** Where a trial stands. A trial starts as pending, and ends in one of the other states. */
public enum TrialState {
  /** The design was asked for, and its values are not known yet. */
  PENDING,
  /** The evaluation gave all that its objectives and constraints need. */
  SUCCEEDED,
  /** The evaluation gave some values, but an objective or a constraint is still unknown. */
  PARTIAL,
  /** The evaluation was made and paid for, but gave no usable values. */
  FAILED,
  /** The design was withdrawn before it was evaluated, and costs no budget. */
  ABANDONED
}
