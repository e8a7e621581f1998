package tpb.core;

/** Why a run ended. {@link Result#stopMessage()} gives the details. */
public enum StopReason {
  /** The whole budget was spent. */
  BUDGET_SPENT,
  /** The optimizer had nothing more to ask for, with budget to spare. */
  OPTIMIZER_FINISHED,
  /** The optimizer kept asking for points that were known, or the box holds no others. */
  NO_NEW_POINTS,
  /** No evaluation succeeded, except perhaps at a cheap level. */
  ALL_FAILED,
  /** The thread was interrupted; its interrupt flag is left set. */
  INTERRUPTED,
  /** Its evaluations are made elsewhere, and it cannot go on without them. */
  WAITING,
  /** The run could not go on; this result is found in the {@link RunException}. */
  ERROR,
  /** The variables allow only so many designs, and each was evaluated. The front is exact. */
  SPACE_EXHAUSTED,
  /** Doubling the run would add less than {@link RunSettings#withStopWhen} asks for. */
  LITTLE_TO_GAIN
}
