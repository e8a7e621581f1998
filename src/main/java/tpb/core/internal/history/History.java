package tpb.core.internal.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All trials of a run or a study. A journal stores it, and a result and an optimizer's observations
 * are views of it. It is not safe for several threads; during a run the executor guards it.
 */
public final class History {
  private final List<TrialRecord> earlier = new ArrayList<>();
  private final List<TrialRecord> paid = new ArrayList<>();
  private final Map<Integer, TrialRecord> pending = new LinkedHashMap<>();
  private int lastId;

  /** Returns the trials that came from elsewhere and cost no budget. */
  public List<TrialRecord> earlier() {
    return Collections.unmodifiableList(earlier);
  }

  /** Returns the finished trials that the budget paid for, in the order of their numbers. */
  public List<TrialRecord> paid() {
    return Collections.unmodifiableList(paid);
  }

  /** Returns the earlier trials and then the paid ones. */
  public List<TrialRecord> finished() {
    return Stream.concat(earlier.stream(), paid.stream()).toList();
  }

  /** Returns the pending trials by their ids, oldest first. */
  public Map<Integer, TrialRecord> pending() {
    return Collections.unmodifiableMap(pending);
  }

  /** Returns how much of the budget is spent, or reserved for pending trials. */
  public int committed() {
    return paid.size() + pending.size();
  }

  /** Returns the id that the latest pending trial was given, or 0. */
  public int lastId() {
    return lastId;
  }

  /** Adds a finished trial that costs no budget. */
  public void addEarlier(TrialRecord trial) {
    earlier.add(trial.numbered(0, TrialRecord.EARLIER_PHASE));
  }

  /** Adds a finished trial under the next number, and returns it with that number. */
  public TrialRecord addPaid(TrialRecord trial, String phase) {
    paid.add(trial.numbered(paid.size() + 1, phase));
    return paid.get(paid.size() - 1);
  }

  /** Adds a pending trial, and returns its id. */
  public int addPending(TrialRecord trial) {
    pending.put(++lastId, trial);
    return lastId;
  }

  /** Replaces a pending trial by its outcome, and returns that with its number. */
  public TrialRecord finish(int id, TrialRecord outcome) {
    String phase = requirePending(id).phase();
    pending.remove(id);
    return addPaid(outcome, phase);
  }

  /** Returns a pending trial, or throws {@link IllegalArgumentException} with the reason. */
  public TrialRecord requirePending(int id) {
    TrialRecord trial = pending.get(id);
    if (trial == null) {
      String reason =
          id >= 1 && id <= lastId ? "has already been told" : "is unknown: it was never asked for";
      throw new IllegalArgumentException(
          "The point %s %s; pending: %s"
              .formatted(id, reason, pending.isEmpty() ? "none" : pending.keySet()));
    }
    return trial;
  }

  /** Returns a history with the same trials, which can grow apart from this one. */
  public History copy() {
    History copy = new History();
    copy.earlier.addAll(earlier);
    copy.paid.addAll(paid);
    copy.pending.putAll(pending);
    copy.lastId = lastId;
    return copy;
  }
}
