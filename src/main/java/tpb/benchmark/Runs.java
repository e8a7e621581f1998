package tpb.benchmark;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import tpb.benchmark.internal.runs.RunSet;
import tpb.core.internal.Text;

/** One algorithm's runs on bbob-biobj, at most one per problem. Immutable. */
public final class Runs {
  final RunSet data;

  Runs(RunSet data) {
    this.data = data;
  }

  /**
   * Collects runs that were made elsewhere; see {@link Run#of}. Of several runs on one problem the
   * first counts, and {@link #warnings()} says so if they differ.
   */
  public static Runs of(String algorithm, Collection<Run> runs) {
    return new Runs(RunSet.of(algorithm, "", runs.stream().map(r -> r.data).toList(), List.of()));
  }

  /** Returns the algorithm's name, as legends and tables show it. */
  public String algorithm() {
    return data.algorithm();
  }

  /** Returns the runs in the order of their keys. */
  public List<Run> all() {
    return data.all().stream().map(Run::new).toList();
  }

  /** Returns the run on one problem, if there is one. */
  public Optional<Run> on(RunKey key) {
    return data.on(key.id()).map(Run::new);
  }

  /** Returns a line for each oddity that was met while making or reading these runs. */
  public List<String> warnings() {
    return data.warnings();
  }

  /** Returns the same runs under another name. */
  public Runs withAlgorithm(String name) {
    return new Runs(new RunSet(name, data.comment(), data.byKey(), data.warnings()));
  }

  @Override
  public String toString() {
    return algorithm() + ": " + Text.count(data.byKey().size(), "run");
  }
}
