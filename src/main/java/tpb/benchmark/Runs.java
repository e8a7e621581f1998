package tpb.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import tpb.common.internal.Text;
import tpb.core.Budget;
import tpb.core.Optimizer;

/** One algorithm's runs on bbob-biobj, at most one per problem. Immutable. */
public final class Runs {
  private static final String OURS = "TPB for Java;";
  private static final String PLANS = "plans by its budget";

  private final String algorithm;
  private final List<String> warnings;

  /** The comment line of the result folder, which holds the settings if it is ours. */
  final String comment;

  /** Nothing changes this map after the constructor. */
  final NavigableMap<RunKey, Run> byKey = new TreeMap<>();

  /** Of several runs on one problem the first counts, with a warning if they differ. */
  Runs(String algorithm, String comment, Collection<Run> runs, List<String> warnings) {
    this.algorithm = algorithm;
    this.comment = comment;
    runs.forEach(run -> byKey.putIfAbsent(run.key(), run));
    List<Run> ignored = runs.stream().filter(run -> !run.equals(byKey.get(run.key()))).toList();
    List<String> all = new ArrayList<>(warnings);
    if (!ignored.isEmpty()) {
      all.add(
          "%s repeats problems, such as %s; only the first run of each counts, which leaves out %s"
              .formatted(algorithm, ignored.get(0).key(), Text.count(ignored.size(), "run")));
    }
    this.warnings = List.copyOf(all);
  }

  /**
   * Collects runs that were made elsewhere; see {@link Run#of}. Of several runs on one problem the
   * first counts, and {@link #warnings()} says so if they differ.
   */
  public static Runs of(String algorithm, Collection<Run> runs) {
    return new Runs(algorithm, "", runs, List.of());
  }

  /** Returns the algorithm's name, as legends and tables show it. */
  public String algorithm() {
    return algorithm;
  }

  /** Returns the runs in the order of their keys. */
  public List<Run> all() {
    return List.copyOf(byKey.values());
  }

  /** Returns the run on one problem, if there is one. */
  public Optional<Run> on(RunKey key) {
    return Optional.ofNullable(byKey.get(key));
  }

  /** Returns a line for each oddity that was met while making or reading these runs. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the same runs under another name. */
  public Runs withAlgorithm(String name) {
    return new Runs(name, comment, all(), warnings);
  }

  @Override
  public String toString() {
    return algorithm() + ": " + Text.count(byKey.size(), "run");
  }

  /** Returns the comment line of our result folders: all that decides a run's numbers, in ASCII. */
  static String comment(Optimizer optimizer, Budget budget, long seed) {
    String planning = optimizer.plansByBudget() ? PLANS : "ignores its budget";
    String settings = optimizer.settings().isBlank() ? "none" : optimizer.settings();
    String line = "%s box [-5, 5]^N; budget %s; seed %s; %s; settings: %s";
    return line.formatted(OURS, budget, seed, planning, settings).replaceAll("[^ -~]", "?").strip();
  }

  /** Returns whether this library wrote a comment line. */
  static boolean isOurs(String comment) {
    return comment.startsWith(OURS);
  }

  /** Other people's folders do not say so, and for them the paper's account of them is used. */
  boolean dependOnBudget() {
    return isOurs(comment) ? comment.contains(PLANS) : algorithm.matches("(?i)(tpb|k-rvea|kta2).*");
  }

  /** Runs of several budgets may be pooled, since a comparison cuts them at one. */
  private String settings() {
    return isOurs(comment) ? comment.replaceFirst(".*?; seed ", "seed ") : comment;
  }

  /** Returns other runs of the same algorithm, with the same warnings. */
  Runs holding(Collection<Run> runs) {
    return new Runs(algorithm, comment, runs, warnings);
  }

  /** Adds the other's runs on the problems that these lack, and warns if they differ in kind. */
  Runs plus(Runs other) {
    Map<RunKey, Run> both = new TreeMap<>(other.byKey);
    both.putAll(byKey);
    Set<String> all = new LinkedHashSet<>(warnings);
    all.addAll(other.warnings);
    if (!algorithm.equals(other.algorithm)) {
      all.add(
          "%s is taken as a batch of %s, since they share no problem; to keep them apart, name each folder as a source"
              .formatted(other.algorithm, algorithm));
    } else if (!settings().equals(other.settings())
        && !comment.isEmpty()
        && !other.comment.isEmpty()) {
      all.add(
          "%s pools runs of [%s] and of [%s]".formatted(algorithm, settings(), other.settings()));
    }
    return new Runs(algorithm, comment, both.values(), List.copyOf(all));
  }
}
