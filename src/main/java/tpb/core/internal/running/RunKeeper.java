package tpb.core.internal.running;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tpb.history.internal.TrialRecord;

/** Keeps what a study knows of a run besides its history. Losing any of it loses no evaluation. */
public interface RunKeeper {
  /** Keeps nothing, for a run outside a study. */
  RunKeeper NONE = new RunKeeper() {};

  /** Returns the latest checkpoint, if there is one. It may belong to other settings or data. */
  default @Nullable Checkpoint checkpoint() {
    return null;
  }

  /** Returns whether checkpoints are worth making. */
  default boolean keepsCheckpoints() {
    return false;
  }

  /** Replaces the checkpoint, or removes it. */
  default void keep(@Nullable Checkpoint checkpoint) {}

  /** Learns which trials the function is working on. */
  default void underWay(Collection<TrialRecord> trials) {}
}
