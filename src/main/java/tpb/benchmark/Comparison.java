package tpb.benchmark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import tpb.benchmark.internal.coco.Ranges;
import tpb.benchmark.internal.coco.ReferenceData;
import tpb.common.internal.Settings;
import tpb.common.internal.Text;
import tpb.core.Budget;
import tpb.problems.BbobBiobj;

/**
 * Assesses algorithms as cocopp does in its expensive setting, with every run cut at one budget.
 * Immutable; each {@code with} method returns a changed copy.
 *
 * <p>In each dimension, the algorithms that have runs there are compared on the problems that all
 * of them have run. cocopp instead counts a missing function as unsolved.
 *
 * <pre>{@code
 * Comparison comparison = Comparison.of(campaign, "20N").withInstances("6-10");
 * comparison.shareDifference("tpb", "random", 10);
 * }</pre>
 *
 * <p>A method throws {@link IllegalArgumentException} if it is given an algorithm, a dimension or a
 * list for which there is nothing to compare.
 */
public final class Comparison {

  private final Scope scope;

  private static final class Scope extends Settings<Scope> {
    Budget budget = Budget.parse("20N");
    List<Runs> algorithms = List.of();
    List<Integer> dimensions = BbobBiobj.DIMENSIONS;
    List<Integer> functions = Ranges.upTo(BbobBiobj.FUNCTIONS);
    List<Integer> instances = Ranges.upTo(ReferenceData.INSTANCES);
    boolean completeOnly;
  }

  private Comparison(Scope scope) {
    this.scope = scope;
  }

  /** Compares an experiment's optimizers after a budget such as "20N". */
  public static Comparison of(Campaign campaign, String budget) {
    return of(campaign.runs(), budget);
  }

  /** Compares algorithms, whose names must differ, after a budget such as "20N". */
  public static Comparison of(List<Runs> algorithms, String budget) {
    Set<String> names = new HashSet<>();
    for (Runs runs : algorithms) {
      Validate.isTrue(
          names.add(runs.algorithm()),
          "Two algorithms are called '%s'; rename one with withAlgorithm",
          runs.algorithm());
    }
    Scope scope = new Scope().with(copy -> copy.algorithms = List.copyOf(algorithms));
    return new Comparison(scope).withBudget(budget);
  }

  /**
   * Compares the optimizers of several experiments after a budget such as "20N". Runs under one
   * name are pooled; of several on one problem, the first counts, and {@link #warnings()} says if
   * their settings differ.
   */
  public static Comparison pooling(String budget, Campaign... campaigns) {
    Map<String, Runs> pooled = new LinkedHashMap<>();
    for (Campaign campaign : campaigns) {
      campaign.runs().forEach(runs -> pooled.merge(runs.algorithm(), runs, Runs::plus));
    }
    return of(List.copyOf(pooled.values()), budget);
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
    return with(copy -> copy.algorithms = Stream.of(names).distinct().map(this::named).toList());
  }

  /** Chooses the dimensions, such as "2,10". */
  public Comparison withDimensions(String list) {
    return with(copy -> copy.dimensions = Ranges.dimensions(list));
  }

  /** Chooses the functions, such as "28" or "1-10". */
  public Comparison withFunctions(String list) {
    return with(copy -> copy.functions = Ranges.functions(list));
  }

  /** Chooses the functions of one of the {@link #groups()}. */
  public Comparison withGroup(String group) {
    List<Integer> members = CommonProblems.membersOf(group);
    Validate.isTrue(!members.isEmpty(), "There is no group '%s'; there are %s", group, groups());
    return with(copy -> copy.functions = members);
  }

  /** Chooses the instances, such as "6-10". Those above 10 are left out. */
  public Comparison withInstances(String list) {
    List<Integer> scored =
        Ranges.instances(list).stream().filter(i -> i <= ReferenceData.INSTANCES).toList();
    Validate.isTrue(
        !scored.isEmpty(),
        "The instances %s have no reference hypervolume; only 1-10 can be scored",
        list);
    return with(copy -> copy.instances = scored);
  }

  /** Cuts the runs at another budget, such as "10N" or "21". */
  public Comparison withBudget(String budget) {
    return with(copy -> copy.budget = Budget.parse(budget));
  }

  /**
   * Counts an algorithm's runs only on those instances on which it has every chosen function. So an
   * unfinished experiment cannot give some functions more weight than others.
   */
  public Comparison withCompleteInstances() {
    return with(copy -> copy.completeOnly = true);
  }

  /** Returns the algorithms' names, in order. */
  public List<String> algorithms() {
    return scope.algorithms.stream().map(Runs::algorithm).toList();
  }

  /** Returns the dimensions in which there are runs to compare. */
  public List<Integer> dimensions() {
    return compared().map(CommonProblems::dimension).toList();
  }

  /** Returns the share and the gap of each algorithm in each dimension. */
  public List<Score> scores() {
    return algorithms().stream()
        .flatMap(name -> compared().filter(s -> s.has(name)).map(s -> s.score(name)))
        .toList();
  }

  /** Returns the share and the gap of one algorithm in one dimension. */
  public Score score(String algorithm, int dimension) {
    return comparedIn(dimension).score(algorithm);
  }

  /** Returns how much higher the first algorithm's share is, with a paired bootstrap interval. */
  public Difference shareDifference(String first, String second, int dimension) {
    CommonProblems common = comparedIn(dimension);
    return common.difference(first, second, common::share);
  }

  /** Returns how much higher, and so worse, the first algorithm's gap is, with such an interval. */
  public Difference gapDifference(String first, String second, int dimension) {
    CommonProblems common = comparedIn(dimension);
    return common.difference(first, second, common::gap);
  }

  /** Returns the first algorithm's lead in share, on all the problems that these two have run. */
  public Evidence lead(String first, String second, int dimension) {
    CommonProblems common = withAlgorithms(first, second).comparedIn(dimension);
    return common.lead(first + " over " + second, first, second);
  }

  /**
   * Returns the ranks by share that an algorithm may hold, where 1 is the best. It meets each other
   * algorithm as in {@link #lead}, and may lie on either side of one whose interval holds zero. The
   * intervals are not widened for the number of algorithms.
   */
  public Evidence rank(String algorithm, int dimension) {
    CommonProblems all = select(dimension);
    List<String> rivals =
        all.algorithms().stream().filter(name -> !name.equals(algorithm)).toList();
    Validate.isTrue(
        !rivals.isEmpty(), "'%s' has no rival with runs at N = %s", algorithm, dimension);
    List<String> better = new ArrayList<>();
    List<String> close = new ArrayList<>();
    Map<String, String> bySample = new LinkedHashMap<>();
    for (String rival : rivals) {
      CommonProblems common = withAlgorithms(algorithm, rival).comparedIn(dimension);
      Evidence lead = common.lead(rival, algorithm, rival);
      if (lead.low() <= 0) {
        (lead.high() < 0 ? better : close).add(lead.measurement());
      }
      bySample.merge(common.sample(), rival, (a, b) -> a + ", " + b);
    }
    StringJoiner met = new StringJoiner(" and ", "", listed("; without ", absentFrom(all)));
    bySample.forEach((sample, names) -> met.add(names + " (" + sample + ")"));
    // The best possible rank loses only the clear duels, and the worst wins only the clear ones.
    int best = 1 + better.size();
    int worst = best + close.size();
    String rank =
        "rank " + best + (best == worst ? "" : " to " + worst) + " of " + (rivals.size() + 1);
    String others = listed(", behind ", better) + listed(", close to ", close);
    return new Evidence(best, worst, rank + others, all.basis(algorithm, met.toString()));
  }

  /**
   * Returns the share of targets reached over the evaluations, in one dimension. Its note names the
   * algorithms that have no runs there.
   */
  public Ecdf ecdf(int dimension) {
    CommonProblems common = comparedIn(dimension);
    return Ecdf.of(common).withNote(listed("without ", absentFrom(common)));
  }

  /** Returns the expected running times for the targets of cocopp's tables. */
  public List<Ert> expectedRuntimes() {
    return compared().flatMap(TableCell::all).flatMap(TableCell::erts).toList();
  }

  /** Returns the rank-sum test of each pair of algorithms for those targets. */
  public List<RankSum> rankSums() {
    return compared().flatMap(TableCell::all).flatMap(TableCell::rankSums).toList();
  }

  /** Returns what a reader of the figures should know: runs left out, cut short or ended early. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    scope.algorithms.forEach(runs -> warnings.addAll(runs.warnings()));
    List<CommonProblems> selected = scope.dimensions.stream().map(this::select).toList();
    for (CommonProblems common : selected) {
      if (common.keys().size() < common.offered()) {
        warnings.add(
            "At N = %s the algorithms have %s of %s in common; only those are compared"
                .formatted(
                    common.dimension(), common.keys().size(), Text.count(common.offered(), "run")));
      }
    }
    scope.algorithms.forEach(runs -> warnOfLengths(runs, selected, warnings));
    return warnings.stream().distinct().toList();
  }

  @Override
  public String toString() {
    return "Comparison of " + algorithms() + " at " + scope.budget;
  }

  private void warnOfLengths(Runs runs, List<CommonProblems> selected, List<String> warnings) {
    String name = runs.algorithm();
    List<CommonProblems> own = selected.stream().filter(common -> common.has(name)).toList();
    if (own.isEmpty()) {
      warnings.add(name + " has no run on the chosen problems; only instances 1-10 are scored");
    }
    List<Long> excess =
        own.stream()
            .flatMap(common -> common.keys().stream())
            .map(
                key ->
                    runs.on(key).orElseThrow().evaluations()
                        - scope.budget.evaluations(key.dimension()))
            .toList();
    long longer = excess.stream().filter(count -> count > 0).count();
    long shorter = excess.stream().filter(count -> count < 0).count();
    if (longer > 0 && runs.dependOnBudget()) {
      warnings.add(
          "%s plans by its budget, and cutting %s short at %s understates it; run it with that budget"
              .formatted(name, Text.count(longer, "run"), scope.budget));
    }
    boolean inexact =
        own.stream()
            .flatMap(common -> common.keys().stream())
            .flatMap(key -> runs.on(key).stream())
            .anyMatch(run -> run.overstatesAt(scope.budget.evaluations(run.key().dimension())));
    if (inexact) {
      warnings.add(
          "%s is stored only at multiples of 10N, so its gap at %s is too large, though its share is right; run it with that budget"
              .formatted(name, scope.budget));
    }
    if (shorter > 0) {
      warnings.add(
          "%s has %s of fewer than %s evaluations, scored as they ended"
              .formatted(name, Text.count(shorter, "run"), scope.budget));
    }
  }

  private Stream<CommonProblems> compared() {
    return scope.dimensions.stream().map(this::select).filter(common -> !common.keys().isEmpty());
  }

  private CommonProblems comparedIn(int dimension) {
    CommonProblems common = select(dimension);
    Validate.isTrue(
        !common.keys().isEmpty(),
        "%s have no run in common at N = %s that can be scored",
        algorithms(),
        dimension);
    return common;
  }

  private CommonProblems select(int dimension) {
    List<RunKey> candidates = RunKey.all(scope.functions, dimension, scope.instances);
    List<Runs> counted = new ArrayList<>(scope.algorithms);
    counted.replaceAll(runs -> scope.completeOnly ? onCompleteInstances(runs, dimension) : runs);
    return CommonProblems.of(counted, candidates, scope.budget);
  }

  private Runs onCompleteInstances(Runs runs, int dimension) {
    return runs.holding(
        scope.instances.stream()
            .map(instance -> RunKey.all(scope.functions, dimension, List.of(instance)))
            .filter(runs.byKey.keySet()::containsAll)
            .flatMap(keys -> keys.stream().map(key -> runs.on(key).orElseThrow()))
            .toList());
  }

  private List<String> absentFrom(CommonProblems common) {
    return algorithms().stream().filter(name -> !common.has(name)).toList();
  }

  /** Returns the opening and the items, or nothing if there are none. */
  private static String listed(String opening, List<String> items) {
    return items.isEmpty() ? "" : opening + String.join(", ", items);
  }

  private Runs named(String name) {
    int index = algorithms().indexOf(name);
    Validate.isTrue(index >= 0, "There is no algorithm '%s' in %s", name, algorithms());
    return scope.algorithms.get(index);
  }

  private Comparison with(Consumer<Scope> change) {
    return new Comparison(scope.with(change));
  }
}
