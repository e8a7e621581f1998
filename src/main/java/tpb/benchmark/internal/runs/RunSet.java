package tpb.benchmark.internal.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import tpb.core.internal.Text;

/**
 * One algorithm's runs, at most one per problem. Nothing changes the map after it is made.
 *
 * @param comment the comment line of the result folder, which holds the settings if it is ours
 */
public record RunSet(
    String algorithm,
    String comment,
    NavigableMap<ProblemId, RunData> byKey,
    List<String> warnings) {
  /** Collects runs. Of several on one problem the first counts, with a warning if they differ. */
  public static RunSet of(
      String algorithm, String comment, List<RunData> runs, List<String> warnings) {
    NavigableMap<ProblemId, RunData> byKey = new TreeMap<>();
    runs.forEach(run -> byKey.putIfAbsent(run.key(), run));
    List<RunData> ignored = runs.stream().filter(run -> !run.equals(byKey.get(run.key()))).toList();
    List<String> all = new ArrayList<>(warnings);
    if (!ignored.isEmpty()) {
      all.add(
          "%s repeats problems, such as %s; only the first run of each counts, which leaves out %s"
              .formatted(algorithm, ignored.get(0).key(), Text.count(ignored.size(), "run")));
    }
    return new RunSet(algorithm, comment, byKey, List.copyOf(all));
  }

  /** Adds the other's runs on the problems that this set lacks. */
  public RunSet plus(RunSet other) {
    NavigableMap<ProblemId, RunData> both = new TreeMap<>(other.byKey);
    both.putAll(byKey);
    return new RunSet(
        algorithm,
        comment,
        both,
        Stream.concat(warnings.stream(), other.warnings.stream()).toList());
  }

  /** Returns the runs in the order of their keys. */
  public List<RunData> all() {
    return List.copyOf(byKey.values());
  }

  /** Returns the run on one problem. */
  public Optional<RunData> on(ProblemId key) {
    return Optional.ofNullable(byKey.get(key));
  }
}
