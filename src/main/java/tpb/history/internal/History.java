package tpb.history.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;

/**
 * All trials of a run or a study. A journal stores it, and a result and an optimizer's observations
 * are views of it. It is not safe for several threads; during a run the executor guards it.
 */
public final class History {
  private final List<TrialRecord> earlier = new ArrayList<>();
  private final List<TrialRecord> paid = new ArrayList<>();
  private final Map<Integer, TrialRecord> pending = new LinkedHashMap<>();
  private final Map<Integer, TrialRecord> abandoned = new LinkedHashMap<>();

  /** What was asked for, by the numbers of the paid trials that were made at another design. */
  private final Map<Integer, TrialRecord> askedFor = new HashMap<>();

  /** The numbers of the partial trials whose other values are still to come, by their ids. */
  private final Map<Integer, Integer> awaited = new LinkedHashMap<>();

  private final Map<String, List<TrialRecord>> related = new LinkedHashMap<>();

  private int lastId;

  /** The least number of a trial that was made for today's outputs. Earlier data have 0. */
  private int firstOfTheseOutputs;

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

  /** Returns the trials that were withdrawn, by their ids. */
  public Map<Integer, TrialRecord> abandoned() {
    return Collections.unmodifiableMap(abandoned);
  }

  /** Returns the design that was asked for, which may differ from the one that was really set. */
  public double[] askedDesign(TrialRecord trial) {
    return askedFor.getOrDefault(trial.number(), trial).x();
  }

  /** Returns the numbers of the partial trials that still await values, by their ids. */
  public Map<Integer, Integer> awaited() {
    return Collections.unmodifiableMap(awaited);
  }

  /** Notes that the missing values of a partial trial will never come. */
  public void stopAwaiting(int id) {
    awaited.remove(id);
  }

  /** Returns the rows of similar problems, by the names of their sources. A setting may be NaN. */
  public Map<String, List<TrialRecord>> related() {
    return Collections.unmodifiableMap(related);
  }

  /** Adds the rows of a related source, or replaces them. */
  public void relate(String source, List<TrialRecord> rows) {
    related.put(source, List.copyOf(rows));
  }

  /** Returns how much of the budget is spent, or reserved for pending trials. */
  public double committedCost(ProblemDefinition problem) {
    return cost(problem, Stream.concat(paid.stream(), pending.values().stream()).toList());
  }

  /** Returns what some trials cost together. */
  public static double cost(ProblemDefinition problem, List<TrialRecord> trials) {
    return spentAfter(problem, trials)[trials.size()];
  }

  /** Returns the cost of the first 0, 1, 2 and so on trials, such that ten tenths make one. */
  public static double[] spentAfter(ProblemDefinition problem, List<TrialRecord> trials) {
    DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
    double[] spent = new double[trials.size() + 1];
    for (int i = 0; i < trials.size(); i++) {
      costs.accept(problem.cost(trials.get(i).x()));
      spent[i + 1] = Math.rint(1e9 * costs.getSum()) / 1e9;
    }
    return spent;
  }

  /** Returns the number of paid and pending trials, whatever they cost. */
  public int committed() {
    return paid.size() + pending.size();
  }

  /** Notes that the function must from now on answer with other outputs. */
  public void changeOutputs() {
    firstOfTheseOutputs = paid.size() + 1;
  }

  /** Returns whether a trial shows that the function can give today's outputs. */
  public boolean hasAnswer() {
    return finished().stream().anyMatch(t -> !t.failed() && t.number() >= firstOfTheseOutputs);
  }

  /** Returns whether a paid trial lacks an output that the problem already had when it was made. */
  public boolean lacksOutput(TrialRecord trial) {
    return trial.isPartial() && trial.number() >= Math.max(1, firstOfTheseOutputs);
  }

  /** Returns the numbers of the trials that {@link #lacksOutput} and await no further value. */
  public List<Integer> incomplete() {
    return paid.stream()
        .filter(trial -> lacksOutput(trial) && !awaited.containsValue(trial.number()))
        .map(TrialRecord::number)
        .toList();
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
    TrialRecord asked = requirePending(id);
    pending.remove(id);
    TrialRecord trial = addPaid(outcome, asked.phase());
    noteDeviation(asked, trial);
    if (trial.isPartial()) {
      awaited.put(id, trial.number());
    }
    return trial;
  }

  /** Withdraws a pending trial, and returns it. */
  public TrialRecord abandon(int id) {
    TrialRecord trial = requirePending(id).abandoned();
    pending.remove(id);
    abandoned.put(id, trial);
    return trial;
  }

  /**
   * Replaces the paid trial that has the correction's number, and returns the old one.
   *
   * @param placeAmongEarlier which earlier trial to replace, from 1, if that number is 0
   */
  public TrialRecord amend(TrialRecord correction, int placeAmongEarlier) {
    List<TrialRecord> trials = correction.number() > 0 ? paid : earlier;
    int place = correction.number() > 0 ? correction.number() : placeAmongEarlier;
    if (place < 1 || place > trials.size()) {
      throw new IllegalArgumentException("there is no evaluation " + place + " to amend");
    }
    TrialRecord old = trials.set(place - 1, correction);
    noteDeviation(old, correction);
    if (!correction.isPartial()) {
      awaited.values().remove(correction.number());
    }
    return old;
  }

  /** Returns a pending trial, or throws {@link IllegalArgumentException} with the reason. */
  public TrialRecord requirePending(int id) {
    TrialRecord trial = pending.get(id);
    if (trial == null) {
      throw Text.fault(
          "The point %s %s; pending: %s",
          id, describePoint(id), pending.isEmpty() ? "none" : pending.keySet());
    }
    return trial;
  }

  /** Returns what became of a point, as the end of a sentence about it. */
  public String describePoint(int id) {
    if (pending.containsKey(id)) {
      return "is pending";
    }
    if (abandoned.containsKey(id)) {
      return "was abandoned";
    }
    return id >= 1 && id <= lastId ? "has already been told" : "is unknown: it was never asked for";
  }

  /** Returns a history with the same trials, which can grow apart from this one. */
  public History copy() {
    return converted(x -> true, trial -> trial, trial -> trial);
  }

  /**
   * Returns a copy in which every trial is converted.
   *
   * @param convertible designs that were never evaluated are forgotten unless they pass this test
   */
  public History converted(
      Predicate<double[]> convertible,
      UnaryOperator<TrialRecord> convert,
      UnaryOperator<TrialRecord> convertRelated) {
    History copy = new History();
    earlier.forEach(trial -> copy.earlier.add(convert.apply(trial)));
    paid.forEach(trial -> copy.paid.add(convert.apply(trial)));
    pending.forEach((id, trial) -> copy.pending.put(id, convert.apply(trial)));
    copy.abandoned.putAll(abandoned);
    copy.askedFor.putAll(askedFor);
    for (Map<Integer, TrialRecord> unmade : List.of(copy.abandoned, copy.askedFor)) {
      unmade.values().removeIf(trial -> !convertible.test(trial.x()));
      unmade.replaceAll((key, trial) -> convert.apply(trial));
    }
    copy.awaited.putAll(awaited);
    copy.awaited.values().removeIf(number -> !copy.paid.get(number - 1).isPartial());
    related.forEach(
        (source, rows) -> copy.relate(source, rows.stream().map(convertRelated).toList()));
    copy.lastId = lastId;
    copy.firstOfTheseOutputs = firstOfTheseOutputs;
    return copy;
  }

  private void noteDeviation(TrialRecord asked, TrialRecord made) {
    if (made.number() > 0 && !Arrays.equals(asked.x(), made.x())) {
      askedFor.putIfAbsent(made.number(), asked);
    }
  }
}
