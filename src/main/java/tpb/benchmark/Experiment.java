package tpb.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import tpb.benchmark.internal.coco.Ranges;
import tpb.common.internal.Settings;
import tpb.core.Budget;
import tpb.core.Optimizer;
import tpb.core.Progress;
import tpb.core.RunSettings;

/**
 * Optimizers on problems of bbob-biobj, one run each. The numbers depend only on the optimizer, the
 * problem, the budget and the seed. Immutable; each {@code with} method returns a changed copy.
 *
 * <p>The defaults are the paper's: N = 2, 3, 5, 10 and 20, all 55 functions and a budget of 20N; on
 * the instances 1-10, which can be scored.
 *
 * <pre>{@code
 * Campaign campaign =
 *     Experiment.of(Optimizers.tpb(), Optimizers.random()).withDimensions("2,10").run();
 * Comparison.of(campaign, "20N").scores();
 * }</pre>
 *
 * <p>A {@code with} method throws {@link IllegalArgumentException} for a value outside its range.
 */
public final class Experiment {
  private static final int MAX_THREADS = 4096;

  private final Setup setup;

  /** The values behind the settings, at their defaults. */
  static final class Setup extends Settings<Setup> {
    List<Optimizer> optimizers = List.of();
    List<Integer> dimensions = Ranges.dimensions("2-20");
    List<Integer> functions = Ranges.functions("1-55");
    List<Integer> instances = Ranges.instances("1-10");
    Budget budget = Budget.parse("20N");
    long seed = RunSettings.DEFAULT_SEED;
    int threads = Runtime.getRuntime().availableProcessors();
    int spotChecks = 12;
    int shard = 1;
    int shards = 1;
    @Nullable Path folder;
    @Nullable String sparkMaster;
    Progress progress = Progress.standard();
  }

  private Experiment(Setup setup) {
    this.setup = setup;
  }

  /** Returns an experiment with these optimizers, whose names must differ. */
  public static Experiment of(Optimizer... optimizers) {
    return of(List.of(optimizers));
  }

  /** Returns an experiment with these optimizers, whose names must differ. */
  public static Experiment of(List<? extends Optimizer> optimizers) {
    Validate.isTrue(!optimizers.isEmpty(), "An experiment needs an optimizer");
    Set<String> folders = new HashSet<>();
    for (Optimizer optimizer : optimizers) {
      String name = optimizer.name();
      boolean isLine = !name.isBlank() && name.chars().noneMatch(Character::isISOControl);
      Validate.isTrue(isLine, "An optimizer's name must be one line of text, not '%s'", name);
      boolean isNew = folders.add(Execution.folderName(optimizer).toLowerCase(Locale.ROOT));
      Validate.isTrue(isNew, "Two optimizers are called '%s'; give each a name of its own", name);
    }
    return new Experiment(new Setup()).with(copy -> copy.optimizers = List.copyOf(optimizers));
  }

  /** Sets the numbers of variables, such as "2,10", from 2, 3, 5, 10, 20 and 40. */
  public Experiment withDimensions(String list) {
    return with(copy -> copy.dimensions = Ranges.dimensions(list));
  }

  /** Sets the functions, such as "1-10,28", from 1 to 55. */
  public Experiment withFunctions(String list) {
    return with(copy -> copy.functions = Ranges.functions(list));
  }

  /** Sets the instances, such as "1-5". Instances 11-15 can be run, but never enter a score. */
  public Experiment withInstances(String list) {
    return with(copy -> copy.instances = Ranges.instances(list));
  }

  /** Sets the budget of each run, such as "40N" or "100". */
  public Experiment withBudget(String budget) {
    return with(copy -> copy.budget = Budget.parse(budget));
  }

  /** Sets the seed from which each run's own is derived. */
  public Experiment withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Sets the number of threads, from 1 to 4096. The default is one per core. */
  public Experiment withThreads(int threads) {
    Validate.inclusiveBetween(
        1,
        MAX_THREADS,
        threads,
        "The number of threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    return with(copy -> copy.threads = threads);
  }

  /**
   * Keeps each optimizer's runs in a COCO result folder below this one. Runs that are already there
   * are not made again; a folder made with another budget, seed or settings is refused.
   */
  public Experiment withFolder(Path folder) {
    return with(copy -> copy.folder = Objects.requireNonNull(folder));
  }

  /** Makes only every {@code count}-th run, for job arrays. Shards count from 1. */
  public Experiment withShard(int index, int count) {
    Validate.isTrue(
        index >= 1 && index <= count,
        "The shard %s/%s must be i/n with i from 1 to n",
        index,
        count);
    return with(copy -> copy.shard = index).with(copy -> copy.shards = count);
  }

  /** Runs on Apache Spark, which must then be on the class path, instead of on threads. */
  public Experiment withSpark(String master) {
    return with(copy -> copy.sparkMaster = Objects.requireNonNull(master));
  }

  /** Sets how many runs per optimizer {@link #runOrLoad} makes again. The default is 12. */
  public Experiment withSpotChecks(int count) {
    Validate.isTrue(count >= 0, "The number of spot checks must be 0 or more, not %s", count);
    return with(copy -> copy.spotChecks = count);
  }

  /** Replaces the progress display. */
  public Experiment withProgress(Progress progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  /**
   * Makes the runs. One that fails is reported and does not end the rest; after an interrupt, the
   * finished ones are returned.
   */
  public Campaign run() {
    List<RunKey> keys = keys();
    return new Execution(setup).run(name -> keys, setup.folder);
  }

  /**
   * Loads the runs from a compact CSV file, makes a sample of them again, and checks that they
   * agree; or, with {@code recompute}, makes them all and puts them into the file, whose other runs
   * stay.
   *
   * @throws DataException if the file is damaged or lacks a run, or the sample shows it to be out
   *     of date
   */
  public Campaign runOrLoad(Path file, boolean recompute) {
    List<RunKey> keys = keys();
    if (!recompute) {
      return CompactRuns.read(file).checked(name -> keys, spotChecks(name -> keys));
    }
    CompactRuns stored = CompactRuns.open(file);
    Campaign outcome = run();
    if (outcome.interrupted() || !outcome.failures().isEmpty()) {
      return outcome;
    }
    stored.add(outcome.runs());
    return CompactRuns.read(file).checked(name -> keys, outcome);
  }

  /**
   * Loads as many of the runs as a compact CSV file holds, which suits an experiment that is not
   * finished. The spot checks are made in the lowest dimension that an optimizer has runs in.
   *
   * @throws DataException if the file is damaged, or the spot checks show it to be out of date
   */
  public Campaign load(Path file) {
    CompactRuns stored = CompactRuns.read(file);
    Function<String, List<RunKey>> held = name -> stored.select(name, keys(), true);
    return stored.checked(held, spotChecks(held.andThen(Experiment::lowest)));
  }

  /**
   * Makes the runs that a compact CSV file lacks, and adds them to it. The file may be new, and
   * must otherwise come from the same budget, seed and settings. It is written at the end or after
   * an interrupt; use {@link #withFolder} as well, so that a killed process loses no run.
   *
   * @return the runs that were added
   * @throws DataException if the file is damaged, or an optimizer's first run in it differs when it
   *     is made again
   * @throws IllegalArgumentException if the file was made with another budget
   */
  public Campaign complete(Path file) {
    CompactRuns stored = CompactRuns.open(file);
    stored.requireBudget(setup.budget);
    Function<String, List<RunKey>> missing = name -> stored.select(name, keys(), false);
    // A check can take as long as any run, so it is made only where runs could be mixed.
    Function<String, List<RunKey>> checks =
        name -> missing.apply(name).isEmpty() ? List.of() : stored.first(name);
    stored.checked(checks, spotChecks(checks));
    Campaign outcome = new Execution(setup).run(missing, setup.folder);
    stored.add(outcome.runs());
    return outcome;
  }

  private Campaign spotChecks(Function<String, List<RunKey>> keys) {
    return new Execution(setup).run(keys.andThen(this::sample), null);
  }

  /** Returns this shard's problems. What an optimizer or the budget rules out is refused here. */
  private List<RunKey> keys() {
    List<RunKey> all = new ArrayList<>();
    for (int dimension : setup.dimensions) {
      setup.optimizers.forEach(optimizer -> optimizer.requireSupported(dimension, 2));
      setup.budget.evaluations(dimension);
      all.addAll(RunKey.all(setup.functions, dimension, setup.instances));
    }
    return IntStream.range(0, all.size())
        .filter(i -> i % setup.shards == setup.shard - 1)
        .mapToObj(all::get)
        .toList();
  }

  private static List<RunKey> lowest(List<RunKey> keys) {
    return keys.stream().filter(key -> key.dimension() == keys.get(0).dimension()).toList();
  }

  /** Returns the problems for the spot checks, spread over dimensions, functions and instances. */
  private List<RunKey> sample(List<RunKey> keys) {
    int count = Math.min(setup.spotChecks, keys.size());
    return IntStream.range(0, count)
        .mapToObj(i -> keys.get((int) ((i + 0.5) * keys.size() / count)))
        .toList();
  }

  private Experiment with(Consumer<Setup> change) {
    return new Experiment(setup.with(change));
  }
}
