package tpb.benchmark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tpb.core.Budget;
import tpb.problems.BbobBiobj;

/**
 * Assesses algorithms as cocopp does in its expensive setting, with every run cut at one budget.
 * Immutable; each {@code with} method returns a changed copy.
 *
 * <p>In each dimension, the algorithms that have runs there are compared on the problems that all
 * of them have run. cocopp instead counts a missing function as unsolved.
 */
public final class Comparison {
  private final List<Runs> algorithms;
  private final Budget budget;
  private final List<Integer> dimensions;
  private final List<Integer> functions;
  private final List<Integer> instances;

  private Comparison(
      List<Runs> algorithms,
      Budget budget,
      List<Integer> dimensions,
      List<Integer> functions,
      List<Integer> instances) {
    this.algorithms = algorithms;
    this.budget = budget;
    this.dimensions = dimensions;
    this.functions = functions;
    this.instances = instances;
  }

  /** Compares an experiment's optimizers after a budget such as "20N". */
  public static Comparison of(Campaign campaign, String budget) {
    return of(campaign.runs(), budget);
  }

  /** Compares algorithms, whose names must differ, after a budget such as "20N". */
  public static Comparison of(List<Runs> algorithms, String budget) {
    Set<String> names = new HashSet<>();
    for (Runs runs : algorithms) {
      if (!names.add(runs.algorithm())) {
        throw new IllegalArgumentException(
            "Two algorithms are called '" + runs.algorithm() + "'; rename one with withAlgorithm");
      }
    }
    return new Comparison(
        List.copyOf(algorithms),
        Budget.parse(budget),
        BbobBiobj.DIMENSIONS,
        Ranges.upTo(BbobBiobj.FUNCTIONS),
        Ranges.upTo(ReferenceData.INSTANCES));
  }

  /** Returns COCO's 15 groups of functions, such as "1-separable_2-moderate". */
  public static List<String> groups() {
    return Ranges.upTo(BbobBiobj.FUNCTIONS).stream()
        .map(BbobBiobj::group)
        .distinct()
        .sorted()
        .toList();
  }

  /** Keeps these algorithms, in this order. */
  public Comparison withAlgorithms(String... names) {
    return new Comparison(
        Stream.of(names).distinct().map(this::named).toList(),
        budget,
        dimensions,
        functions,
        instances);
  }

  /** Chooses the dimensions, such as "2,10". */
  public Comparison withDimensions(String list) {
    return new Comparison(algorithms, budget, Ranges.dimensions(list), functions, instances);
  }

  /** Chooses the functions, such as "28" or "1-10". */
  public Comparison withFunctions(String list) {
    return new Comparison(algorithms, budget, dimensions, Ranges.functions(list), instances);
  }

  /** Chooses the functions of one of the {@link #groups()}. */
  public Comparison withGroup(String group) {
    List<Integer> members = Selection.membersOf(group);
    if (members.isEmpty()) {
      throw new IllegalArgumentException(
          "There is no group '" + group + "'; there are " + groups());
    }
    return new Comparison(algorithms, budget, dimensions, members, instances);
  }

  /** Chooses the instances, such as "6-10". Those above 10 are left out. */
  public Comparison withInstances(String list) {
    List<Integer> scored =
        Ranges.instances(list).stream().filter(i -> i <= ReferenceData.INSTANCES).toList();
    if (scored.isEmpty()) {
      throw new IllegalArgumentException(
          "The instances " + list + " have no reference hypervolume; only 1-10 can be scored");
    }
    return new Comparison(algorithms, budget, dimensions, functions, scored);
  }

  /** Returns the algorithms' names, in order. */
  public List<String> algorithms() {
    return algorithms.stream().map(Runs::algorithm).toList();
  }

  /** Returns the dimensions in which there are runs to compare. */
  public List<Integer> dimensions() {
    return selections().map(Selection::dimension).toList();
  }

  /** Returns the share and the gap of each algorithm in each dimension. */
  public List<Score> scores() {
    return algorithms().stream()
        .flatMap(name -> selections().filter(s -> s.has(name)).map(s -> Scoring.score(s, name)))
        .toList();
  }

  /** Returns the share and the gap of one algorithm in one dimension. */
  public Score score(String algorithm, int dimension) {
    return Scoring.score(selection(dimension), algorithm);
  }

  /** Returns how much higher the first algorithm's share is, with a paired bootstrap interval. */
  public Difference shareDifference(String first, String second, int dimension) {
    return Scoring.difference(selection(dimension), first, second, Scoring::share);
  }

  /** Returns how much higher, and so worse, the first algorithm's gap is, with such an interval. */
  public Difference gapDifference(String first, String second, int dimension) {
    return Scoring.difference(selection(dimension), first, second, Scoring::gap);
  }

  /** Returns the share of targets reached over the evaluations, in one dimension. */
  public Ecdf ecdf(int dimension) {
    return Ecdf.of(selection(dimension));
  }

  /** Returns the expected running times for the targets of cocopp's tables. */
  public List<Ert> expectedRuntimes() {
    return selections().flatMap(selection -> RuntimeTables.erts(selection).stream()).toList();
  }

  /** Returns the rank-sum test of each pair of algorithms for those targets. */
  public List<RankSum> rankSums() {
    return selections().flatMap(selection -> RuntimeTables.rankSums(selection).stream()).toList();
  }

  /** Returns what a reader of the figures should know: runs left out, cut short or ended early. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    algorithms.forEach(runs -> warnings.addAll(runs.warnings()));
    warnings.addAll(Caveats.of(algorithms, dimensions.stream().map(this::select).toList(), budget));
    return warnings.stream().distinct().toList();
  }

  @Override
  public String toString() {
    return "Comparison of " + algorithms() + " at " + budget;
  }

  private Stream<Selection> selections() {
    return dimensions.stream().map(this::select).filter(selection -> !selection.keys().isEmpty());
  }

  private Selection selection(int dimension) {
    Selection selection = select(dimension);
    if (selection.keys().isEmpty()) {
      throw new IllegalArgumentException(
          algorithms() + " have no run in common at N = " + dimension + " that can be scored");
    }
    return selection;
  }

  private Selection select(int dimension) {
    return new Selection(algorithms, dimension, functions, instances, budget);
  }

  private Runs named(String name) {
    return algorithms.stream()
        .filter(runs -> runs.algorithm().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no algorithm '" + name + "' in " + algorithms()));
  }
}
