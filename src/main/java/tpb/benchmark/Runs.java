package tpb.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import tpb.core.internal.Text;

/** One algorithm's runs on the suite, at most one per problem. Immutable. */
public final class Runs {
  private final String algorithm;
  private final String comment;
  private final NavigableMap<RunKey, Run> byKey = new TreeMap<>();
  private final List<String> warnings;

  /** Of several runs on one problem the first counts, with a warning if they differ. */
  Runs(String algorithm, String comment, Collection<Run> runs, List<String> warnings) {
    this.algorithm = algorithm;
    this.comment = comment;
    List<RunKey> repeated = new ArrayList<>();
    for (Run run : runs) {
      Run first = byKey.putIfAbsent(run.key(), run);
      if (first != null && !first.equals(run)) {
        repeated.add(run.key());
      }
    }
    List<String> all = new ArrayList<>(warnings);
    if (!repeated.isEmpty()) {
      all.add(
          "%s repeats problems, such as %s; only the first run of each counts, which leaves out %s"
              .formatted(algorithm, repeated.get(0), Text.count(repeated.size(), "run")));
    }
    this.warnings = List.copyOf(all);
  }

  /** Collects runs that were made elsewhere; see {@link Run#of}. */
  public static Runs of(String algorithm, Collection<Run> runs) {
    return new Runs(algorithm, "", runs, List.of());
  }

  /** Returns the name for legends and tables. */
  public String algorithm() {
    return algorithm;
  }

  /** Returns the runs in the order of their keys. */
  public List<Run> all() {
    return List.copyOf(byKey.values());
  }

  /** Returns the run on one problem. */
  public Optional<Run> on(RunKey key) {
    return Optional.ofNullable(byKey.get(key));
  }

  /** Returns what was odd about making or reading these runs. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the same runs under another name. */
  public Runs withAlgorithm(String name) {
    return new Runs(name, comment, byKey.values(), warnings);
  }

  @Override
  public String toString() {
    return algorithm + ": " + Text.count(byKey.size(), "run");
  }

  /** Returns the comment line of the result folder, which for ours holds the settings. */
  String comment() {
    return comment;
  }

  NavigableMap<RunKey, Run> byKey() {
    return Collections.unmodifiableNavigableMap(byKey);
  }
}
